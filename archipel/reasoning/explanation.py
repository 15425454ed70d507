"""Explains how two concepts are related, by the chain of stated links between them."""

from collections.abc import Collection
from dataclasses import dataclass
from itertools import pairwise

from archipel.ontology.graph import Graph, Step
from archipel.reasoning.closure import walk

_RELATIONS = {Step.SAME: "same", Step.UP: "narrower", Step.DOWN: "broader", Step.RELATED: "related"}


@dataclass(frozen=True, slots=True)
class Reason:
    """One stated link of a chain: the source is the same, narrower, broader or related."""

    source: int
    relation: str
    target: int


class Narrator:
    """Turns paths among some nodes into chains of links. It fetches each kind of link once."""

    def __init__(self, graph: Graph, nodes: Collection[int]) -> None:
        self._graph = graph
        self._nodes = nodes
        self._joined: dict[Step, set[tuple[int, int]]] = {}

    def chain(self, path: list[int], meant: Step) -> list[Reason]:
        chain = []
        for pair in pairwise(path):
            step = next(s for s in (Step.SAME, meant, *_RELATIONS) if pair in self._pairs(s))
            chain.append(Reason(pair[0], _RELATIONS[step], pair[1]))
        return chain

    def _pairs(self, step: Step) -> set[tuple[int, int]]:
        if step not in self._joined:
            self._joined[step] = set(self._graph.steps(self._nodes, step))
        return self._joined[step]


def narrate(graph: Graph, path: list[int], meant: Step = Step.UP) -> list[Reason]:
    """Names the link between each two neighbours on a path; of several, the kind `meant`."""
    return Narrator(graph, path).chain(path, meant)


def explain(graph: Graph, source: int, target: int) -> tuple[str, list[Reason]] | None:
    """Returns the relation of `source` to `target` with a shortest chain of links, or None."""
    same = walk(graph, [source], (Step.SAME,))
    if target in same.distance:
        return _RELATIONS[Step.SAME], narrate(graph, same.path(graph, target))
    above = walk(graph, [source], (Step.UP, Step.SAME))
    if target in above.distance:
        return _RELATIONS[Step.UP], narrate(graph, above.path(graph, target))
    below = walk(graph, [target], (Step.UP, Step.SAME))
    if source in below.distance:
        return _RELATIONS[Step.DOWN], narrate(graph, below.path(graph, source)[::-1], Step.DOWN)
    twins = walk(graph, [target], (Step.SAME,))
    paths = [
        same.path(graph, near) + twins.path(graph, far)[::-1]
        for near, far in graph.steps(same.distance, Step.RELATED)
        if far in twins.distance
    ]
    if not paths:
        return None
    nodes = graph.nodes({node for path in paths for node in path})
    shortest = min(paths, key=lambda path: (len(path), [nodes[node].iri for node in path]))
    return _RELATIONS[Step.RELATED], narrate(graph, shortest, Step.RELATED)
