"""Tells which links are mappings of terms or own concepts, and lets a walk follow them."""

from collections.abc import Collection, Container, Mapping

from archipel.ontology.graph import EQUATING, Kind, MappedGraph, Node, Step
from archipel.reasoning.closure import walk


def as_mapping(one: Node, other: Node) -> tuple[Node, Node] | None:
    """Returns (the term or own concept, its target) if a link between the two is a mapping.

    A term may be mapped to any concept. An own concept is mapped to base concepts only: a link to
    another archive's concept is an ordinary one.
    """
    for source, target in ((one, other), (other, one)):
        if source.kind == Kind.TERM or (source.own and target.is_base):
            return source, target
    return None


class WithMappings:
    """A graph in which a concept leads on to all that is mapped to it.

    The way back, from a term or own concept to its target, is open only for the nodes in
    `crossing`. Were it open for all, a term that is mapped to two base concepts would join them.
    """

    def __init__(self, graph: MappedGraph, crossing: Container[int] = ()) -> None:
        self._graph = graph
        self._crossing = crossing

    def nodes(self, ids: Collection[int]) -> Mapping[int, Node]:
        return self._graph.nodes(ids)

    def steps(self, nodes: Collection[int], step: Step) -> list[tuple[int, int]]:
        found = list(self._graph.steps(nodes, step))
        same = step is Step.SAME
        if same or step is Step.DOWN:
            mappings = self._graph.mappings_to(nodes)
            found += [(m.target, m.source) for m in mappings if (m.relation in EQUATING) == same]
        if (same or step is Step.UP) and (crossing := [n for n in nodes if n in self._crossing]):
            mappings = self._graph.mappings_from(crossing)
            found += [(m.source, m.target) for m in mappings if (m.relation in EQUATING) == same]
        return found


class Everything:
    """Contains every node, to open all mappings in both directions."""

    def __contains__(self, node: object) -> bool:
        return True


def own_branch(graph: MappedGraph, starts: Collection[int], direction: Step) -> set[int]:
    """Returns the own concepts and terms at, equal to, and below or above the starts."""

    def own(ids: Collection[int]) -> list[int]:
        return [node.id for node in graph.nodes(ids).values() if node.own]

    both_ways = WithMappings(graph, Everything())
    return set(walk(both_ways, own(starts), (direction, Step.SAME), own).distance)
