"""Lists the undecided candidate links of some concepts. They do not change the results."""

from collections.abc import Collection
from dataclasses import dataclass

from archipel.ontology.review import Status
from archipel.store.candidates import Candidates
from archipel.store.catalogue import Catalogue

MOST_FLAGS = 100


@dataclass(frozen=True, slots=True)
class Flag:
    """`concept` may be the same as, narrower than or broader than `other`."""

    id: str
    concept: str
    label: str
    archive: str | None
    relation: str
    other: str
    other_label: str
    other_archive: str | None
    score: float
    status: str
    """open or disputed."""


def flags(catalogue: Catalogue, iris: Collection[str]) -> list[Flag]:
    """Returns the concepts' undecided candidates, each read from the end that is listed first."""
    order = {iri: position for position, iri in enumerate(dict.fromkeys(iris))}
    undecided = [
        candidate
        for candidate in Candidates(catalogue).touching(order)
        if candidate.status in (Status.OPEN, Status.DISPUTED)
    ]
    nodes = catalogue.nodes_at({iri for each in undecided for iri in (each.source, each.target)})
    found = []
    for each in undecided:
        near, far = sorted((each.source, each.target), key=lambda iri: order.get(iri, len(order)))
        relation = each.relation if near == each.source else each.relation.inverse
        ours, theirs = nodes[near], nodes[far]
        found.append(
            Flag(
                each.pair,
                *(ours.iri, ours.label, ours.archive or None),
                relation.value,
                *(theirs.iri, theirs.label, theirs.archive or None),
                round(each.score, 3),
                each.status.value,
            )
        )
    return sorted(found, key=lambda flag: (order[flag.concept], -flag.score, flag.id))[:MOST_FLAGS]
