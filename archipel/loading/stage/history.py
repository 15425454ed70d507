"""Finds the concepts that a write adds, changes or deprecates, and the records that it changes."""

from collections.abc import Iterable, Iterator, Mapping

from archipel.ontology.graph import RECORD_KINDS, Kind, Node
from archipel.ontology.model import Concept, Item, Withdrawal
from archipel.ontology.namespaces import OWL
from archipel.store.labels import Event

_DEPRECATED = OWL + "deprecated"
_TRUE = ('"true"', '"1"')


def events(
    items: Iterable[tuple[Node, Item]], earlier: Mapping[int, Item]
) -> Iterator[tuple[int, Event]]:
    """Yields each concept's history event. A change only in the native bytes makes none."""
    for node, item in items:
        before = earlier.get(node.id)
        if node.kind not in (Kind.CONCEPT, Kind.WITHDRAWN) or item == before:
            continue
        if not _is_deprecated(item):
            yield node.id, Event.CHANGED if isinstance(before, Concept) else Event.NEW
        elif not _is_deprecated(before):
            yield node.id, Event.DEPRECATED


def _is_deprecated(item: Item | None) -> bool:
    """Returns whether the concept is withdrawn, or marked `owl:deprecated` as in SKOS files."""
    if not isinstance(item, Concept):
        return isinstance(item, Withdrawal)
    return any(
        said.predicate == _DEPRECATED and not said.subject and said.object.startswith(_TRUE)
        for said in item.statements
    )


def changed_records(items: Iterable[tuple[Node, Item]], earlier: Mapping[int, Item]) -> list[int]:
    return [n.id for n, item in items if n.kind in RECORD_KINDS and item != earlier.get(n.id)]
