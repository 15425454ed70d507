"""Tests whether a decided link may come into force, and whether other links already imply it."""

from collections.abc import Collection, Mapping

from archipel.ontology.graph import EQUATING, Graph, Kind, MappedGraph, Node, Step
from archipel.ontology.review import OUTCOMES, Outcome
from archipel.reasoning import refinement
from archipel.reasoning.closure import Ancestry, descendants, walk
from archipel.reasoning.mappings import as_mapping
from archipel.reasoning.refinement import describe


def obstacle(graph: Graph, source: Node, outcome: Outcome, target: Node) -> str | None:
    """Returns why a link between two concepts must be held back, or None if it may take effect."""
    if outcome == Outcome.BROADER:
        return obstacle(graph, target, Outcome.NARROWER, source)
    if outcome not in (Outcome.SAME, Outcome.NARROWER):
        return None
    ours, theirs = (walk(graph, [end.id], (Step.SAME,)).distance for end in (source, target))
    if outcome == Outcome.SAME:
        if target.id in ours:
            return None
        bases = [_first_base(graph, ours), _first_base(graph, theirs)]
        if bases[0] and bases[1]:
            return f"It would equate {describe(bases[0])} with {describe(bases[1])}."
    elif source.is_base and target.is_local:
        return f"It would put {describe(target)} above {describe(source)}."
    for lower, upper in [(target, source), (source, target)][: 2 if outcome == Outcome.SAME else 1]:
        above = walk(graph, [lower.id], (Step.UP, Step.SAME))
        if upper.id in above.distance:
            nodes = graph.nodes(path := above.path(graph, upper.id))
            chain = " → ".join(f'"{nodes[node].label or nodes[node].iri}"' for node in path)
            return f"It would close a cycle, as other links already lead up {chain}."
    if source.is_base and target.is_base:
        return None
    tried = _WithLink(graph, source.id, outcome, target.id)
    moved = [
        end.id for end in (source, target)[: 2 if outcome == Outcome.SAME else 1] if end.is_local
    ]
    breaches = refinement.violations(tried, descendants(tried, moved))
    return next((f"It would move a base concept: {v.message}" for v in breaches if v.twin), None)


def mapping_obstacle(source: Node, outcome: Outcome, target: Node) -> str | None:
    """Returns why a mapping from a term or own concept must be held back, if it must."""
    if target.kind == Kind.TERM:
        return "Both are terms. Map each to a concept."
    if outcome == Outcome.BROADER:
        return f"It would put {describe(source)} above {describe(target)}."
    return None


def implied(ancestry: Ancestry, source: int, target: int) -> Outcome | None:
    """Returns the relation that the links in force imply between two covered concepts, if any."""
    if target in ancestry.equivalents(source):
        return Outcome.SAME
    if target in ancestry.ancestors(source):
        return Outcome.NARROWER
    return Outcome.BROADER if source in ancestry.ancestors(target) else None


def implied_mapping(
    graph: MappedGraph, ancestry: Ancestry, source: Node, proposed: Outcome, target: Node
) -> Outcome | None:
    """Returns what the mappings in force already say of a proposed one, read from the source.

    A file may state it, or it may add nothing: the mapped end lies under the concept already.
    """
    mapped, concept = as_mapping(source, target) or (source, target)
    if mapped is not source:
        found = implied_mapping(graph, ancestry, target, proposed.inverse, source)
        return found.inverse if found else None
    above = list(graph.mappings_from([mapped.id, *ancestry.ancestors(mapped.id)]))
    own = [mapping for mapping in above if mapping.source == mapped.id]
    if stated := [mapping for mapping in own if mapping.target == concept.id]:
        return OUTCOMES[stated[0].relation]
    if proposed == Outcome.NARROWER:
        ancestry.cover(targets := {mapping.target for mapping in above})
        if concept.id in targets.union(*map(ancestry.ancestors, targets)):
            return Outcome.NARROWER
    same = {mapping.target for mapping in own if mapping.relation in EQUATING}
    theirs = graph.mappings_from([concept.id]) if same and concept.own else ()
    is_same = any(each.target in same and each.relation in EQUATING for each in theirs)
    return Outcome.SAME if is_same else None


def _first_base(graph: Graph, ids: Collection[int]) -> Node | None:
    bases = [node for node in graph.nodes(ids).values() if node.is_base]
    return min(bases, key=lambda node: node.iri, default=None)


class _WithLink:
    """A graph as it would be with one more link."""

    def __init__(self, graph: Graph, source: int, outcome: Outcome, target: int) -> None:
        self._graph = graph
        forth, back = (source, target), (target, source)
        is_same = outcome == Outcome.SAME
        self._more = (
            {Step.SAME: [forth, back]} if is_same else {Step.UP: [forth], Step.DOWN: [back]}
        )

    def nodes(self, ids: Collection[int]) -> Mapping[int, Node]:
        return self._graph.nodes(ids)

    def steps(self, nodes: Collection[int], step: Step) -> list[tuple[int, int]]:
        more = [pair for pair in self._more.get(step, ()) if pair[0] in nodes]
        return [*self._graph.steps(nodes, step), *more]
