"""Explains how two concepts are related, as a path of IRIs and in words."""

from dataclasses import dataclass

from archipel.ontology.graph import Node, Step
from archipel.queries.lookup import concepts_named
from archipel.queries.path_graph import PathGraph
from archipel.reasoning.closure import walk
from archipel.reasoning.explanation import Reason, explain, narrate
from archipel.reasoning.mappings import WithMappings, own_branch
from archipel.store.catalogue import Catalogue


@dataclass(frozen=True, slots=True)
class Explanation:
    relation: str | None
    """same, narrower, broader or related; None where no link follows."""
    path: list[str]
    """From the first concept to the second, each a stated link from the one before."""
    why: str


def why(catalogue: Catalogue, name: str, other: str) -> Explanation:
    sources, targets = concepts_named(catalogue, name), concepts_named(catalogue, other)
    for source in sources:
        for target in targets:
            if found := _explained(catalogue, source, target):
                relation, chain = found
                path = catalogue.nodes([source.id, *(step.target for step in chain)])
                iris = [source.iri, *(path[step.target].iri for step in chain)]
                return Explanation(relation, iris, in_words(path, chain) or "It is one concept.")
    return Explanation(
        None, [], f"No link leads from {quoted(sources[0])} to {quoted(targets[0])}."
    )


def _explained(catalogue: Catalogue, source: Node, target: Node) -> tuple[str, list[Reason]] | None:
    """Finds the links, also through mappings, but never puts a base concept under an own one."""
    if found := explain(catalogue, source.id, target.id):
        return found
    for lower, upper, relation in ((source, target, "narrower"), (target, source, "broader")):
        graph = WithMappings(catalogue, own_branch(catalogue, [lower.id], Step.UP))
        for steps in ([Step.SAME], [Step.UP, Step.SAME]) if lower.own else ():
            if upper.id in (reached := walk(graph, [lower.id], steps)).distance:
                path = reached.path(graph, upper.id)[:: 1 if lower is source else -1]
                chain = narrate(
                    PathGraph(catalogue), path, Step.UP if lower is source else Step.DOWN
                )
                return relation if Step.UP in steps else "same", chain
    return None


def in_words(nodes: dict[int, Node], chain: list[Reason]) -> str:
    if not chain:
        return ""
    steps = ", which ".join(f"{_WORDS[s.relation]} {quoted(nodes[s.target])}" for s in chain)
    return f"{quoted(nodes[chain[0].source])} {steps}."


def quoted(node: Node) -> str:
    return f"“{node.label or node.iri}”"


_WORDS = {
    "same": "is the same as",
    "narrower": "is narrower than",
    "broader": "is broader than",
    "related": "is related to",
}
