"""Finds a concept's paths to the top of the hierarchy, and its inferred links."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import islice
from typing import Literal

from archipel.ontology.graph import Step
from archipel.queries.browse.chains import STEP_OF_RELATION, Stop, stops
from archipel.queries.browse.references import Reference, references
from archipel.reasoning.closure import Walk, walk
from archipel.store.catalogue import Catalogue

MOST_PATHS = 20
MOST_DEPTH = 50
MOST_INFERRED = 50


@dataclass(frozen=True, slots=True)
class Lineage:
    """A concept's ancestors on one path, highest first, and why the path goes no higher."""

    concepts: list[Reference]
    end: Literal["top", "cycle", "limit"]


@dataclass(frozen=True, slots=True)
class Inference:
    """A link that nobody stated: this concept is the same, narrower or related."""

    relation: str
    concept: Reference
    path: list[Stop]


def lineages(catalogue: Catalogue, concept: int) -> tuple[list[Lineage], bool]:
    """Returns the concept's paths to the top, and whether some were left out."""

    @cache
    def parents(node: int) -> list[int]:
        above = catalogue.nodes([parent for _, parent in catalogue.steps([node], Step.UP)])
        return sorted(above, key=lambda parent: (above[parent].label, above[parent].iri))

    # Every branch ends in a path that is shown, so the limits also bound the work.
    def climb(path: list[int]) -> Iterator[Lineage]:
        if path[0] in path[1:]:
            yield Lineage(references(catalogue, path[:-1]), "cycle")
        elif not parents(path[0]):
            yield Lineage(references(catalogue, path[:-1]), "top")
        elif len(path) > MOST_DEPTH:
            yield Lineage(references(catalogue, path[:-1]), "limit")
        else:
            for parent in parents(path[0]):
                yield from climb([parent, *path])

    found = list(islice(climb([concept]), MOST_PATHS + 1))
    return [path for path in found[:MOST_PATHS] if path.concepts], len(found) > MOST_PATHS


def inferences(catalogue: Catalogue, concept: int) -> tuple[list[Inference], bool]:
    """Returns the concept's nearest inferred links, and whether there may be more."""
    same, more_same = _nearest(catalogue, concept, Step.SAME)
    above, more_above = _nearest(catalogue, concept, Step.UP, Step.SAME)
    paths = {
        ("same" if node in same.distance else "narrower", node): found.path(catalogue, node)
        for found in (above, same)
        for node, distance in found.distance.items()
        if distance > 1
    }
    beside = catalogue.steps(same.distance, Step.RELATED)
    stated = {far for near, far in beside if near == concept} | {concept}
    for near, far in beside:
        if far not in stated:
            paths.setdefault(("related", far), [*same.path(catalogue, near), far])
    chosen = sorted(paths.items(), key=lambda entry: len(entry[1]))[:MOST_INFERRED]
    named = [
        (relation, stops(catalogue, path, STEP_OF_RELATION.get(relation, Step.UP)))
        for (relation, _), path in chosen
    ]
    return (
        [Inference(relation, path[-1].concept, path) for relation, path in named],
        more_same or more_above or len(paths) > MOST_INFERRED,
    )


def _nearest(catalogue: Catalogue, concept: int, *steps: Step) -> tuple[Walk, bool]:
    room = MOST_INFERRED

    def admit(ahead: Collection[int]) -> list[int]:
        nonlocal room
        admitted = sorted(ahead)[: max(room, 0)]
        room -= len(ahead)
        return admitted

    found = walk(catalogue, [concept], steps, admit)
    return found, room < 0
