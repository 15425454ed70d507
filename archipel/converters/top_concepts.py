"""Gives the top concepts of any vocabulary format the parent that `--under` names."""

from msgspec.structs import replace

from archipel.converters.reading import Options, Reading
from archipel.converters.tables.concepts import link_to
from archipel.ontology.model import Concept, Entry, Item, Link, Place, Problem, Relation
from archipel.ontology.terms import fold


def parent_link(options: Options, child: Concept) -> Link:
    """Returns the link that puts the concept under the parent."""
    label = child.labels[0].value if child.labels else ""
    return link_to(Relation.BROADER, options.under, label, options.language)


def with_parent(reading: Reading, options: Options) -> Reading:
    """Yields the reading, with a broader link added to each concept that has no parent.

    Those concepts come last, since any later entry may name one of them as narrower.
    """
    waiting: dict[str, list[Entry]] = {}
    placed: set[str] = set()
    for found in reading:
        if isinstance(found, Entry):
            item = found.item
            for link in item.links:
                if link.relation == Relation.NARROWER:
                    placed.update(filter(None, (link.iri, fold(link.id), fold(link.label))))
            if _has_parent(item):
                placed.add(item.iri)
            if item.iri in waiting or (isinstance(item, Concept) and not _has_parent(item)):
                waiting.setdefault(item.iri, []).append(found)
                continue
        yield found
    is_used = False
    for entries in waiting.values():
        for entry in entries:
            item = entry.item
            if isinstance(item, Concept) and _is_top(item, placed, options.under):
                is_used = True
                links = (*item.links, parent_link(options, item))
                yield replace(entry, item=replace(item, links=links))
            else:
                yield entry
    if not is_used:
        message = "the files hold no concept that lacks a parent."
        yield Problem(Place(f"--under {options.under}"), "under-unused", message)


def _has_parent(item: Item) -> bool:
    return any(link.relation == Relation.BROADER for link in item.links)


def _is_top(concept: Concept, placed: set[str], under: str) -> bool:
    names = [*concept.ids, *(label.value for label in concept.labels)]
    return concept.iri != under and placed.isdisjoint([concept.iri, *map(fold, names)])
