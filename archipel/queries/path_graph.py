"""Presents the catalogue as a graph, for naming the links of one path."""

from collections.abc import Collection

from archipel.ontology.graph import EQUATING, Node, Step
from archipel.store.catalogue import Catalogue


class PathGraph:
    """The links and mappings among a path's nodes. They are read from below, where they are few."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue

    def nodes(self, ids: Collection[int]) -> dict[int, Node]:
        return self._catalogue.nodes(ids)

    def steps(self, nodes: Collection[int], step: Step) -> list[tuple[int, int]]:
        if step is Step.DOWN:
            return [(upper, lower) for lower, upper in self.steps(nodes, Step.UP)]
        found = self._catalogue.steps(nodes, step)
        for edge in self._catalogue.mappings_from(nodes) if step in (Step.UP, Step.SAME) else ():
            if edge.relation in EQUATING and step is Step.SAME:
                found += [(edge.source, edge.target), (edge.target, edge.source)]
            elif edge.relation not in EQUATING and step is Step.UP:
                found.append((edge.source, edge.target))
        return found
