"""Finds the concepts with a similar label, for an editor to see before choosing one."""

from dataclasses import dataclass

from rapidfuzz.fuzz import token_sort_ratio

from archipel.ontology.alphabets import loose
from archipel.ontology.graph import Step
from archipel.queries.autocomplete import suggest
from archipel.queries.browse.references import Reference, references
from archipel.store.catalogue import Catalogue

_SHOWN = 8
_CONSIDERED = 50
_MOST_WORDS = 4
_SHORTEST_WORD = 3
_LEAST_LIKENESS = 0.65


@dataclass(frozen=True, slots=True)
class LookAlike:
    """`matched` is its label that resembles. A `likeness` of 1 means the same words."""

    concept: Reference
    matched: str
    likeness: float
    broader: list[Reference]


def look_alikes(catalogue: Catalogue, label: str, *, but_not: str = "") -> list[LookAlike]:
    """Returns the similar concepts of the base and of all archives, most alike first."""
    key = loose(label)
    words = sorted((w for w in key.split() if len(w) >= _SHORTEST_WORD), key=len, reverse=True)
    best: dict[str, tuple[float, str, Reference]] = {}
    for text in dict.fromkeys([label, *words[:_MOST_WORDS]]):
        for found in suggest(catalogue, text, limit=_CONSIDERED):
            likeness = token_sort_ratio(key, loose(found.matched)) / 100
            iri = found.concept.iri
            # A concept found by the whole label is shown even if its own label is much longer.
            is_alike = iri != but_not and (text == label or likeness >= _LEAST_LIKENESS)
            if is_alike and (iri not in best or likeness > best[iri][0]):
                best[iri] = likeness, found.matched, found.concept
    chosen = sorted(best.values(), key=lambda each: (-each[0], each[2].iri))[:_SHOWN]
    nodes = catalogue.nodes_at([concept.iri for _, _, concept in chosen])
    return [
        LookAlike(concept, matched, round(likeness, 2), parents(catalogue, nodes[concept.iri].id))
        for likeness, matched, concept in chosen
    ]


def parents(catalogue: Catalogue, node: int) -> list[Reference]:
    return references(catalogue, sorted({up for _, up in catalogue.steps([node], Step.BROADER)}))
