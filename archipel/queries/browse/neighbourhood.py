"""Chooses the concepts around one concept for its diagram, those of other archives first."""

from collections.abc import Iterable
from dataclasses import dataclass

from archipel.ontology.graph import DOWNWARD, UPWARD, Node, Step
from archipel.queries.browse.reader_language import Reading
from archipel.queries.browse.references import Reference, reference

_ROOM = {"broader": 4, "narrower": 7, "linked": 4, "sibling": 3}


@dataclass(frozen=True, slots=True)
class Nearby:
    """A broader or narrower concept, one linked in another way, or a sibling in another archive.

    `through` is the IRI of the broader concept that a sibling shares.
    """

    relation: str
    concept: Reference
    through: str | None = None


@dataclass(frozen=True, slots=True)
class Neighbourhood:
    concepts: list[Nearby]
    left_out: int


def neighbourhood(reading: Reading, node: Node, links: Iterable[Nearby]) -> Neighbourhood:
    """Returns the concepts to draw. `links` are those in force, apart from the hierarchy."""

    def foreign_first(other: Node) -> bool:
        return not other.archive or other.archive == node.archive

    parents = reading.in_order({parent for _, parent in reading.steps([node.id], Step.UP)})
    children = sorted(reading.narrower(node.id), key=foreign_first)
    linked = [link for link in links if link.relation not in UPWARD + DOWNWARD]
    met = {link.concept.iri for link in linked} | {each.iri for each in parents + children}
    siblings = {
        other.id: Nearby("sibling", reference(reading, other), parent.iri)
        for parent in parents[: _ROOM["broader"]]
        for other in reading.narrower(parent.id)
        if not foreign_first(other) and other.iri not in met
    }
    linked.sort(key=lambda link: link.concept.archive in (None, node.archive))
    shown = [
        *(Nearby("broader", reference(reading, n)) for n in parents[: _ROOM["broader"]]),
        *(Nearby("narrower", reference(reading, n)) for n in children[: _ROOM["narrower"]]),
        *linked[: _ROOM["linked"]],
        *list(siblings.values())[: _ROOM["sibling"]],
    ]
    total = len(parents) + len(children) + len(linked) + len(siblings)
    return Neighbourhood(shown, total - len(shown))
