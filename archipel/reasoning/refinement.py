"""Checks the local-refinement rule: an archive may refine the base vocabulary, but not alter it."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter

from archipel.ontology.graph import (
    BASE,
    CONCEPT_KINDS,
    DOWNWARD,
    RELATING,
    UPWARD,
    Force,
    Graph,
    Kind,
    Node,
    Step,
)
from archipel.ontology.model import Relation
from archipel.reasoning.closure import Ancestry, reachable, walk
from archipel.reasoning.mappings import as_mapping

_HIERARCHY = (Relation.BROADER, Relation.NARROWER)
_Group = tuple[int, ...]


@dataclass(frozen=True, slots=True)
class Violation:
    node: int
    message: str
    twin: int | None = None
    """The base concept, where the fault lies in the node's equivalence with it."""
    is_unanchored: bool = False
    """Whether the fault is the lack of a path to the base, which an own vocabulary may lack."""


def describe(node: Node) -> str:
    """Returns a node's label, IRI and owner, worded for a message."""
    name = f'"{node.label}" <{node.iri}>' if node.label else f"<{node.iri}>"
    noun = "record" if node.kind in (Kind.RECORD, Kind.WITHDRAWN_RECORD) else "concept"
    if node.kind == Kind.TERM:
        noun = "term"
    if node.archive is None:
        return name
    return f"{node.archive}'s {noun} {name}" if node.archive else f"the base {noun} {name}"


def force_of(archive: str, source: Node, relation: str, target: Node) -> Force | str:
    """Returns the force of a link that `archive` states, or the reason why it may not state it."""
    if relation == Relation.SUBJECT:
        if source.kind == Kind.RECORD and source.archive != archive:
            return f"files {describe(source)} under a subject; only its archive may."
        is_filing = source.kind == Kind.RECORD and target.kind != Kind.RECORD
        return Force.ACTIVE if is_filing else Force.KEPT
    ends = (source, target)
    if relation == Relation.REPLACED_BY or not any(end.kind in CONCEPT_KINDS for end in ends):
        return Force.KEPT
    if any(end.kind in (Kind.RECORD, Kind.WITHDRAWN_RECORD) for end in ends):
        return Force.KEPT
    lower, upper = (target, source) if relation in DOWNWARD else (source, target)
    is_vertical = relation in UPWARD or relation in DOWNWARD
    mapping = None if relation in (*_HIERARCHY, *RELATING) else as_mapping(source, target)
    if mapping and archive in (BASE, mapping[0].archive):
        is_in_force = lower is mapping[0] if is_vertical else relation != Relation.CLOSE_MATCH
        return Force.MAPPED if is_in_force else Force.KEPT
    if any(end.kind == Kind.TERM for end in ends):
        return Force.KEPT
    if is_vertical and lower.is_base and upper.is_local:
        return f"puts {describe(upper)} above {describe(lower)}; local concepts go below."
    if archive == BASE:
        return Force.ACTIVE
    if relation in _HIERARCHY:
        if lower.archive is None:
            return Force.KEPT
        if lower.archive == archive:
            return Force.ACTIVE
        return f"moves {describe(lower)} under {describe(upper)}; only its owner may."
    if any(end.is_local and end.archive != archive for end in ends):
        return Force.CLAIMED
    if source.is_base and target.is_base:
        return f"links {describe(source)} to {describe(target)}; only the base vocabulary may."
    if any(end.archive is None for end in ends):
        return Force.ACTIVE if relation == Relation.RELATED else Force.KEPT
    return Force.ACTIVE


def violations(graph: Graph, changed: Collection[int]) -> Iterator[Violation]:
    """Yields the breaches of the rule among `changed`, which must hold all below a changed link."""
    ancestry = Ancestry(graph)
    checked = [
        node
        for node in graph.nodes(changed).values()
        if node.is_local and node.kind == Kind.CONCEPT
    ]
    ancestry.cover(node.id for node in checked)
    ids = {node.id for node in checked}
    for table in (ancestry.parents, ancestry.twins):
        ids.update(table, *table.values())
    nodes = graph.nodes(ids)
    local_parents = {
        node: parents for node, parents in ancestry.parents.items() if nodes[node].is_local
    }
    for cycle in _cycles(_merged(local_parents, ancestry.twins)):
        chain = " under ".join(
            " = ".join(f'"{nodes[member].label or nodes[member].iri}"' for member in group)
            for group in cycle
        )
        for member in (member for group in cycle[:-1] for member in group):
            yield Violation(member, f"{describe(nodes[member])} is in a cycle: {chain}.")
    # A mapping can be revoked, so only skos:broader ties a concept to the base.
    stated: dict[int, list[int]] = {}
    for child, parent in graph.steps(local_parents, Step.BROADER):
        stated.setdefault(child, []).append(parent)
    anchored = _at_or_below(stated, {node.id for node in nodes.values() if node.is_base})
    for node in checked:
        if node.id not in anchored and not node.own:
            parents = [nodes[parent] for parent in stated.get(node.id, ())]
            yield Violation(node.id, _unanchored(node, parents), is_unanchored=True)
        for twin in ancestry.twins.get(node.id, ()):
            if nodes[twin].is_base and (reason := _moves_base(graph, node, nodes[twin])):
                yield Violation(node.id, reason, twin)


def own_concepts(graph: Graph, changed: Collection[int], permitted: Collection[str]) -> set[int]:
    """Returns those of the changed local concepts that belong to an own vocabulary.

    Such a concept has no skos:broader path to the base. Also, its archive is among the `permitted`,
    or it was an own concept before, or it lies under one of its archive's.
    """

    def local(ids: Collection[int]) -> list[int]:
        return [node.id for node in graph.nodes(ids).values() if node.is_local]

    above = walk(graph, local(changed), (Step.BROADER,), local).distance
    steps = list(graph.steps(above, Step.BROADER))
    nodes = graph.nodes({*above, *(parent for _, parent in steps)})
    parents: dict[int, list[int]] = {}
    in_archive: dict[int, list[int]] = {}
    for child, parent in steps:
        parents.setdefault(child, []).append(parent)
        if nodes[child].archive == nodes[parent].archive:
            in_archive.setdefault(child, []).append(parent)
    anchored = _at_or_below(parents, {node.id for node in nodes.values() if node.is_base})
    loose = {node for node in above if node not in anchored and nodes[node].kind == Kind.CONCEPT}
    tops = {node for node in loose if nodes[node].own or nodes[node].archive in permitted}
    return _at_or_below(in_archive, tops) & loose.intersection(changed)


def _merged(
    parents: dict[int, list[int]], twins: dict[int, list[int]]
) -> dict[_Group, set[_Group]]:
    """Returns the hierarchy among the keys of `parents`, with equivalent concepts merged."""
    groups: dict[int, _Group] = {}
    for node in parents:
        if node not in groups:
            members = [node]
            for member in members:
                members += {t for t in twins.get(member, ()) if t in parents} - set(members)
            groups |= dict.fromkeys(members, tuple(members))
    merged: dict[_Group, set[_Group]] = {}
    for node, above in parents.items():
        merged.setdefault(groups[node], set()).update(groups[p] for p in above if p in groups)
    return merged


def _cycles(parents: dict[_Group, set[_Group]]) -> Iterator[list[_Group]]:
    """Yields cycles with no node in common, each from a node upwards and back to it."""
    remaining = dict(parents)
    while True:
        try:
            TopologicalSorter(remaining).prepare()
        except CycleError as error:
            cycle = error.args[1][::-1]
            yield cycle
            for member in cycle:
                remaining.pop(member, None)
        else:
            return


def _at_or_below(parents: dict[int, list[int]], tops: set[int]) -> set[int]:
    children: dict[int, list[int]] = {}
    for child, above in parents.items():
        for parent in above:
            children.setdefault(parent, []).append(child)
    return set(reachable(tops, children))


def _unanchored(node: Node, parents: list[Node]) -> str:
    start = f"{describe(node)} has no skos:broader path to a base concept"
    if not parents:
        return f"{start}. Give it a broader concept; for a sheet or tag list, --under does so."
    parent = parents[0]
    if parent.kind == Kind.WITHDRAWN:
        return f"{start}: {describe(parent)} is withdrawn. Move it first."
    if parent.archive is None:
        return f"{start}: {describe(parent)} is not in the base vocabulary. Load that first."
    return f"{start}: nor has {describe(parent)}, above it."


def _moves_base(graph: Graph, local: Node, base: Node) -> str | None:
    """Returns a message if equating the two would give the base concept a new ancestor."""

    def in_base(ids: Collection[int]) -> list[int]:
        return [node.id for node in graph.nodes(ids).values() if not node.is_local]

    upward = (Step.UP, Step.SAME)
    allowed = walk(graph, [base.id], upward, in_base).distance
    for above in graph.nodes(walk(graph, [local.id], upward).distance).values():
        if above.id in allowed or above.archive is None:
            continue
        twins = graph.nodes(walk(graph, [above.id], (Step.SAME,)).distance)
        if above.is_base or not any(twin.is_base for twin in twins.values()):
            how = "the same as" if base.id in twins else "narrower than"
            return (
                f"{describe(local)} is equated with {describe(base)}, which would make that"
                f" {how} {describe(above)}. Use skos:closeMatch or skos:broader instead."
            )
    return None
