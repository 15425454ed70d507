"""Computes equivalents, ancestors and descendants by walking the links between concepts."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from archipel.ontology.graph import Graph, Step

T = TypeVar("T")
Admit = Callable[[Collection[int]], Collection[int]]
"""A filter that is given the nodes which a walk could enter next, and returns those allowed."""


@dataclass(slots=True)
class Walk:
    """The result of a walk: each node reached, its distance, and the way back to a start."""

    distance: dict[int, int] = field(default_factory=dict)
    previous: defaultdict[int, list[int]] = field(default_factory=lambda: defaultdict(list))
    """Each node's neighbours that are one step nearer to a start."""

    def path(self, graph: Graph, node: int) -> list[int]:
        """Returns a shortest path from a start to the node. Ties go to the lowest IRI."""
        path = [node]
        while nearer := self.previous.get(path[-1]):
            if len(nearer) > 1:
                nearer = [min(graph.nodes(nearer).values(), key=lambda other: other.iri).id]
            path.append(nearer[0])
        return path[::-1]


def walk(
    graph: Graph, starts: Iterable[int], steps: Sequence[Step], admit: Admit | None = None
) -> Walk:
    """Walks breadth first from the starts, taking any of the steps any number of times."""
    found = Walk(dict.fromkeys(starts, 0))
    frontier: Collection[int] = list(found.distance)
    distance = 0
    while frontier:
        distance += 1
        ahead: defaultdict[int, list[int]] = defaultdict(list)
        for step in steps:
            for node, neighbour in graph.steps(frontier, step):
                if neighbour not in found.distance:
                    ahead[neighbour].append(node)
        frontier = admit(ahead) if admit and ahead else ahead
        for node in frontier:
            found.distance[node] = distance
            found.previous[node] = ahead[node]
    return found


def descendants(graph: Graph, nodes: Iterable[int]) -> Collection[int]:
    """Returns the nodes, with all that is equivalent to or narrower than one of them."""
    return walk(graph, nodes, (Step.DOWN, Step.SAME)).distance.keys()


class Ancestry:
    """A cache of the parents and equivalents above some nodes. Call `cover` to fetch them."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._known: set[int] = set()
        self.parents: dict[int, list[int]] = {}
        self.twins: dict[int, list[int]] = {}

    def cover(self, nodes: Iterable[int]) -> None:
        frontier = set(nodes) - self._known
        while frontier:
            self._known |= frontier
            ahead = set()
            for step, table in ((Step.UP, self.parents), (Step.SAME, self.twins)):
                for node, neighbour in self._graph.steps(frontier, step):
                    table.setdefault(node, []).append(neighbour)
                    ahead.add(neighbour)
            frontier = ahead - self._known

    def equivalents(self, node: int) -> Iterator[int]:
        """Yields a covered node's equivalents, nearest first, without the node itself."""
        if node in self.twins:
            yield from (other for other in reachable([node], self.twins) if other != node)

    def ancestors(self, node: int) -> Iterator[int]:
        """Yields a covered node's ancestors, nearest first. In a cycle they include itself."""
        level = [node, *self.equivalents(node)]
        parents = [parent for member in level for parent in self.parents.get(member, ())]
        return reachable(parents, self.parents, self.twins)


def reachable(starts: Iterable[T], *tables: Mapping[T, list[T]]) -> Iterator[T]:
    """Yields the starts and all that the tables of neighbours lead to, nearest first."""
    queue = list(dict.fromkeys(starts))
    seen = set(queue)
    for node in queue:
        yield node
        for table in tables:
            for neighbour in table.get(node, ()):
                if neighbour not in seen:
                    seen.add(neighbour)
                    queue.append(neighbour)
