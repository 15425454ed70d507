"""Writes items into the catalogue, with the names, words and mentions that follow from them."""

from collections import Counter

from archipel.converters import triples
from archipel.converters.names import names_of, names_of_placeholder
from archipel.loading.changes import Changes
from archipel.loading.project.triples import graph_of
from archipel.loading.stage.history import changed_records, events
from archipel.loading.stage.name_index import NameIndex, labels, words
from archipel.ontology.graph import Kind, Node
from archipel.ontology.model import Concept, Entry, Item, Record, Statement
from archipel.store import stamps

Rewrite = tuple[Node | None, Node, Entry, bytes, bytes]
"""The old node, the new one, its entry, the digest of its source, and its item as JSON."""


class ItemWriter:
    def __init__(self, changes: Changes, placeholders: str) -> None:
        self._changes = changes
        self._draft = changes.draft
        self._placeholders = placeholders
        self._name_index = NameIndex(changes)

    def write(self, changed: list[Rewrite], earlier: dict[int, Item]) -> list[tuple[Node, Item]]:
        """Replaces the `earlier` items, and returns the new ones."""
        rewrites = []
        for old, node, entry, _, _ in changed:
            old_names = []
            if previous := earlier.get(node.id):
                old_names = names_of(previous)
                self._outdate_blanks(node, previous)
            elif old and old.kind == Kind.PLACEHOLDER:
                old_names = names_of_placeholder(old)
            rewrites.append((old, old_names, node, names_of(entry.item)))
        self._changes.put(rewrites)
        self._draft.put_items(
            self._placeholders,
            ((node.id, digest, body, e.place, e.native) for _, node, e, digest, body in changed),
        )
        items = [(node, entry.item) for _, node, entry, _, _ in changed]
        self._draft.put_words(
            [old.id for old, *_ in changed if old],
            [(node.id, words(item)) for node, item in items if isinstance(item, Concept)],
            [(node.id, words(item)) for node, item in items if isinstance(item, Record)],
        )
        for kind in (Kind.CONCEPT, Kind.WITHDRAWN):
            labelled = [(node.id, labels(item)) for node, item in items if node.kind == kind]
            self._draft.put_labels(labelled, listed=kind == Kind.CONCEPT)
        self._draft.put_events(events(items, earlier))
        stamps.mark(self._draft, changed_records(items, earlier))
        before = [(old, earlier[old.id]) for old, *_ in changed if old and old.id in earlier]
        self._write_mentions(before, items)
        self._name_index.note([old.id for old, *_ in changed if old], ())
        return items

    def retract(self, items: list[tuple[Node, Item]]) -> None:
        self._name_index.forget([node.id for node, _ in items])
        for node, item in items:
            self._outdate_blanks(node, item)
        self._write_mentions(items, [])

    def finish(self) -> None:
        self._name_index.run()

    def _outdate_blanks(self, node: Node, item: Item) -> None:
        said = triples.statements(item, node.iri, skolem=True)
        blanks = {subject[1:-1] for subject, _, _ in said if triples.is_skolem(subject)}
        self._changes.stale.setdefault(node.id, []).extend(blanks)

    def _write_mentions(
        self, before: list[tuple[Node, Item]], after: list[tuple[Node, Item]]
    ) -> None:
        counts = _mentions(after)
        counts.subtract(_mentions(before))
        differences = {mention: count for mention, count in counts.items() if count}
        about = self._changes.outside({iri: None for iri, *_ in differences})
        mentions = {
            (about[iri].id, p, o, graph): n for (iri, p, o, graph), n in differences.items()
        }
        changed = self._draft.count_mentions(mentions)
        self._name_index.note((), mentions)
        self._changes.abandoned |= changed
        self._changes.touched |= changed


def _mentions(items: list[tuple[Node, Item]]) -> Counter[tuple[str, str, str, str]]:
    """Counts the items' statements about other nodes, by (IRI, predicate, object, graph)."""
    # Each concept of an authority file says the same of its scheme, so that is serialised once.
    alike: dict[tuple[object, ...], list[tuple[str, str, str, str]]] = {}
    said = []
    for node, item in items:
        if node.kind == Kind.DESCRIPTION:
            said += _said_of_others(node, item)
        elif others := tuple([s for s in item.statements if s.subject[:1] == "<"]):
            if (key := (others, node.archive, node.scheme, node.kind)) in alike:
                said += alike[key]
                continue
            said += (found := _said_of_others(node, item))
            if not any(map(_leads_to_blank, others)):
                alike[key] = found
    return Counter(said)


def _leads_to_blank(statement: Statement) -> bool:
    """Returns whether the object is a blank node, whose name differs from item to item."""
    return statement.object[0] == "_"


def _said_of_others(node: Node, item: Item) -> list[tuple[str, str, str, str]]:
    graph, is_description = graph_of(node), node.kind == Kind.DESCRIPTION
    return [
        (subject[1:-1] or item.iri, predicate, value, graph)
        for subject, predicate, value in triples.statements(item, node.iri, skolem=True)
        if (subject or is_description) and not triples.is_skolem(subject)
    ]
