"""Expands a network query: finds the concepts that it reaches, with their ranks and paths."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from enum import IntEnum

from archipel.ontology.archive_terms import SUBJECT
from archipel.ontology.graph import EQUATING, Graph, MappedGraph, Node, Step
from archipel.ontology.iris import term_field
from archipel.reasoning.closure import Admit, Ancestry, Walk, walk
from archipel.reasoning.mappings import WithMappings, own_branch


class Match(IntEnum):
    """How a concept was reached, best first."""

    ASKED = 0
    EQUIVALENT = 1
    NARROWER = 2
    LIFTED = 3
    RELATED = 4
    MENTIONED = 5
    """No concept has this rank: it is that of a record whose text has a concept's label."""


Rank = tuple[Match, float, str]
"""A sort key, lowest first: the kind of match, then the depth. A lifted concept has its
dissimilarity and its IRI instead, which keeps each concept's records together."""

_FIELD_PLACES = {"work_type": 0, "genre": 0, SUBJECT: 1}
_OTHER = 2

Enough = Callable[[Collection[int]], bool]
"""A test of whether these concepts already have as many records as are wanted."""


@dataclass(frozen=True, slots=True)
class _Route:
    """The walks that lead from an asked concept to those of one kind of match, in order."""

    legs: tuple[Walk, ...]
    bridges: dict[int, int] | None = None
    """For each start of the last walk, the node from which a related link led to it."""

    def path(self, graph: Graph, concept: int) -> list[int]:
        path = self.legs[-1].path(graph, concept)
        if self.bridges:
            path.insert(0, self.bridges[path[0]])
        for leg in self.legs[-2::-1]:
            path = leg.path(graph, path[0])[:-1] + path
        return path


class Expansion:
    """The concepts whose records answer a query, each with its best rank.

    A walk down ends at the first depth that is `enough`, and the concept asked is then among
    `unfinished`. Ranks and paths are right down to that depth.
    """

    def __init__(
        self,
        graph: MappedGraph,
        asked: Collection[int],
        *,
        direct: bool = False,
        related: bool = False,
        enough: Enough | None = None,
        namesakes: Collection[int] = (),
    ) -> None:
        """Expands the query. Those of `asked` that are `namesakes` rank as last equivalents."""
        self._namesakes = namesakes
        self._graph = graph
        self._enough = enough
        self.unfinished: list[int] = []
        self.ranks: dict[int, Rank] = {}
        self._routes: dict[int, _Route] = {}
        for node in sorted(graph.nodes(asked).values(), key=lambda node: node.iri):
            for route, ranked in self._reach(node, direct, related):
                for concept, rank in ranked.items():
                    if concept not in self.ranks or rank < self.ranks[concept]:
                        self.ranks[concept] = rank
                        self._routes[concept] = route

    def path(self, concept: int) -> list[int]:
        """Returns the path from the concept asked to this one."""
        return self._routes[concept].path(self._graph, concept)

    def _reach(
        self, asked: Node, direct: bool, related: bool
    ) -> Iterator[tuple[_Route, dict[int, Rank]]]:
        # A search goes from own concepts into the base only at or below the concept asked.
        crossing = own_branch(self._graph, [asked.id], Step.DOWN) if asked.own else ()
        graph = WithMappings(self._graph, crossing)
        same = walk(graph, [asked.id], (Step.SAME,))
        yield _Route((same,)), self._rank_same(asked, same)
        if not direct:
            wanted = None if asked.own else self._wanted(asked, same)
            below = walk(graph, same.distance, (Step.DOWN, Step.SAME), wanted)
            depths = below.distance.items()
            yield _Route((same, below)), {c: (Match.NARROWER, depth, "") for c, depth in depths}
            if lifted := self._lift(asked, same):
                yield lifted
        if related:
            steps = list(graph.steps(same.distance, Step.RELATED))
            near = graph.nodes(same.distance)
            steps.sort(key=lambda step: near[step[0]].iri, reverse=True)
            bridges = {far: start for start, far in steps}
            beside = walk(graph, bridges, (Step.SAME,))
            ranked: dict[int, Rank] = dict.fromkeys(beside.distance, (Match.RELATED, 0, ""))
            yield _Route((same, beside), bridges), ranked

    def _rank_same(self, asked: Node, same: Walk) -> dict[int, Rank]:
        """Ranks the concept asked and its equivalents: work types and genres before subjects."""
        ranks: dict[int, Rank] = {}
        for node in self._graph.nodes(same.distance).values():
            place = _FIELD_PLACES.get(term_field(node.iri) or SUBJECT, _OTHER) if node.own else 0
            ranks[node.id] = (Match.EQUIVALENT, place, "")
        is_namesake = asked.id in self._namesakes
        ranks[asked.id] = (
            (Match.EQUIVALENT, _OTHER + 1, "") if is_namesake else (Match.ASKED, 0, "")
        )
        return ranks

    def _wanted(self, asked: Node, same: Walk) -> Admit:
        reached = list(same.distance)

        def admit(ahead: Collection[int]) -> Collection[int]:
            if self._enough and self._enough(reached):
                self.unfinished.append(asked.id)
                return ()
            reached.extend(ahead)
            return ahead

        return admit

    def _lift(self, asked: Node, same: Walk) -> tuple[_Route, dict[int, Rank]] | None:
        """Goes up to the closest base concepts, and down again through local concepts only."""
        climbed, firsts = self._mapped_above(asked) if asked.own else self._base_above(same)
        if not firsts:
            return None
        graph = WithMappings(self._graph)
        closest = walk(graph, _lowest(self._graph, firsts), (Step.SAME,))
        down = walk(_NotDownOwn(graph), closest.distance, (Step.DOWN, Step.SAME), self._archives)
        # The way to a concept in the same local branch turns before it reaches the base.
        ways = _LiftedWays(WithMappings(self._graph, climbed), climbed, down.distance)
        near = walk(ways, same.distance, (Step.UP, Step.SAME, Step.DOWN))
        ranked: dict[int, Rank] = {}
        for node in graph.nodes(down.distance).values():
            similarity = _similarity(asked, node, near.distance[node.id])
            ranked[node.id] = (Match.LIFTED, 1 - similarity, node.iri)
        return _Route((same, near)), ranked

    def _base_above(self, same: Walk) -> tuple[set[int], list[int]]:
        """Returns the local concepts on the ways up, and the first base concept on each way."""
        if not any(map(_refines, self._graph.nodes(same.distance).values())):
            return set(), []
        up = walk(_LocalWays(self._graph), same.distance, (Step.UP, Step.SAME))
        nodes = self._graph.nodes(up.distance).values()
        return {n.id for n in nodes if _refines(n)}, [n.id for n in nodes if n.is_base]

    def _mapped_above(self, asked: Node) -> tuple[set[int], list[int]]:
        """Returns a term or own concept with its parents, and the concepts that lift it."""
        graph = self._graph
        if any(mapping.relation in EQUATING for mapping in graph.mappings_from([asked.id])):
            return set(), []
        climbed = {asked.id, *(parent for _, parent in graph.steps([asked.id], Step.BROADER))}
        return climbed, sorted({mapping.target for mapping in graph.mappings_from(climbed)})

    def _archives(self, ids: Collection[int]) -> list[int]:
        return [node.id for node in self._graph.nodes(ids).values() if node.archive]


def _refines(node: Node) -> bool:
    return node.is_local and not node.own


class _LocalWays:
    """The graph with steps only from concepts that refine the base, so a walk ends at the base."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph

    def nodes(self, ids: Collection[int]) -> dict[int, Node]:
        return dict(self._graph.nodes(ids))

    def steps(self, nodes: Collection[int], step: Step) -> list[tuple[int, int]]:
        local = [node.id for node in self.nodes(nodes).values() if _refines(node)]
        return list(self._graph.steps(local, step))


class _NotDownOwn(_LocalWays):
    """The graph without steps down from own concepts, as lifting never follows their hierarchy."""

    def steps(self, nodes: Collection[int], step: Step) -> list[tuple[int, int]]:
        if step is Step.DOWN:
            nodes = [node.id for node in self.nodes(nodes).values() if not node.own]
        return list(self._graph.steps(nodes, step))


class _LiftedWays(_LocalWays):
    """The graph with steps up from the concepts climbed, and down between those found."""

    def __init__(self, graph: Graph, climbed: Collection[int], found: Collection[int]) -> None:
        super().__init__(graph)
        self._climbed = set(climbed)
        self._found = set(found)
        self._either = self._climbed | self._found

    def steps(self, nodes: Collection[int], step: Step) -> list[tuple[int, int]]:
        starts = {Step.UP: self._climbed, Step.DOWN: self._found}.get(step, self._either)
        steps = self._graph.steps(starts.intersection(nodes), step)
        return [(node, other) for node, other in steps if other in self._either]


def _lowest(graph: Graph, concepts: list[int]) -> list[int]:
    """Drops each concept that is an ancestor of another; two in one cycle are equally low."""
    ancestry = Ancestry(graph)
    ancestry.cover(concepts)
    above = {concept: set(ancestry.ancestors(concept)) for concept in concepts}
    return [
        concept
        for concept in concepts
        if not any(concept in above[other] and other not in above[concept] for other in concepts)
    ]


def _similarity(asked: Node, other: Node, steps: int) -> float:
    """From 0 to 1: half nearness in the hierarchy, half likeness of the labels."""
    from rapidfuzz.fuzz import token_sort_ratio

    likeness = token_sort_ratio(asked.label.casefold(), other.label.casefold()) / 100
    return round((1 / max(steps, 1) + likeness) / 2, 4)
