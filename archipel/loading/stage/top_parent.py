"""Checks that `--under` names exactly one concept, in the store or in the files."""

from msgspec.structs import replace

from archipel.converters.linker import Linker
from archipel.converters.names import Index, names_of, node_of
from archipel.converters.reading import Options, Reading
from archipel.converters.top_concepts import parent_link
from archipel.errors import UsageError
from archipel.loading.changes import batches
from archipel.ontology.graph import BASE, Kind
from archipel.ontology.model import Concept, Entry
from archipel.ontology.terms import fold
from archipel.store.directory import Directory


def checked(directory: Directory, reading: Reading, options: Options) -> Reading:
    """Yields the reading, and raises `UsageError` if its top concepts' parent is unclear.

    The parent itself stays a top concept, as does one that the files only repeat from the base.
    """
    owner, key = options.owner or BASE, fold(options.under)
    tops: list[tuple[Entry, Concept]] = []
    namesakes: list[Concept] = []
    for found in reading:
        if isinstance(found, Entry) and isinstance(item := found.item, Concept):
            if item.iri == options.under or any(fold(name) == key for _, name in names_of(item)):
                namesakes.append(item)
            if item.links and item.links[-1] == parent_link(options, item):
                tops.append((found, item))
                continue
        yield found
    index, foreign = _stored(directory, options, [concept.iri for _, concept in tops])
    for number, concept in enumerate(namesakes, 1):
        if concept.iri not in index.at:
            index.add(node_of(concept, -number, owner), names_of(concept))
    for entry, concept in tops:
        if concept.iri in foreign or _parent(index, concept, options) == concept.iri:
            yield replace(entry, item=replace(concept, links=concept.links[:-1]))
        else:
            yield entry


def _stored(directory: Directory, options: Options, tops: list[str]) -> tuple[Index, set[str]]:
    """Returns the stored concepts that `--under` may mean, and the tops that others own."""
    index = Index()
    if not directory.exists():
        return index, set()
    with directory.snapshot() as snapshot:
        catalogue = snapshot.catalogue
        index.at |= catalogue.nodes_at([options.under])
        for key, role, label, node in catalogue.named({fold(options.under)}):
            index.named[key].append((role, label, node))
            index.at[node.iri] = node
        return index, {
            iri
            for batch in batches(tops)
            for iri, node in catalogue.nodes_at(batch).items()
            if node.archive not in (None, options.owner or BASE)
        }


def _parent(index: Index, top: Concept, options: Options) -> str:
    """Returns the IRI of the concept that the top concept's last link leads to."""
    asker = node_of(top, 0, options.owner or BASE)
    linked = Linker(index).resolve(Concept(top.iri, links=top.links[-1:]), asker, options.namespace)
    if not linked.targets:
        among = linked.notes[0].message.partition("; not linked")[0]
        raise UsageError(f"Nothing was loaded: --under {among}. Give the IRI of the one you mean.")
    parent = linked.targets[0][1]
    if parent.kind == Kind.PLACEHOLDER and parent.iri not in index.at:
        raise UsageError(
            f'Nothing was loaded: --under "{options.under}" names no concept.'
            " Give the label, id or IRI of one that is loaded."
        )
    return parent.iri
