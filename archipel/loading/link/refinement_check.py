"""Checks a load against the refinement rule, and refuses it or suspends links."""

from collections.abc import Collection, Iterable

from msgspec.structs import replace

from archipel.converters.linker import Note
from archipel.errors import RefinementError
from archipel.loading.changes import Changes, batches
from archipel.loading.link.edges import EdgeUpdate
from archipel.loading.stage.items import ItemStage
from archipel.ontology.graph import BASE, EQUATING, Edge, Force
from archipel.ontology.model import Place
from archipel.reasoning import refinement
from archipel.reasoning.closure import descendants
from archipel.store.corrections import Overlays
from archipel.store.draft import Draft


def enforce(
    changes: Changes,
    affected: set[int],
    stagings: Collection[ItemStage],
    edge_update: EdgeUpdate,
    *,
    with_places: bool = True,
) -> None:
    """Refuses the load if `affected` or written nodes break the rule; suspends others' links."""
    draft = changes.draft
    if retried := _retry_suspended(changes, affected):
        affected = affected.union(descendants(draft, changes.moved))
    refused = edge_update.violations
    checked = affected.union(*(each.written for each in stagings)) if draft.archives() else ()
    unanchored = set()
    for violation in list(refinement.violations(draft, checked)):
        edges = _equating(draft, violation.node, violation.twin)
        owner = draft.nodes([violation.node])[violation.node].archive
        authors = {edge.archive for edge in edges} or {owner or BASE}
        if authors & {*edge_update.archives, BASE} and retried.isdisjoint(edges):
            refused.setdefault(violation.node, []).append(violation.message)
            if violation.is_unanchored and with_places:
                unanchored.add(violation.message)
        else:
            # The base vocabulary and other archives must stay free to change.
            changes.change_edges(edges, [replace(edge, force=Force.CLAIMED) for edge in edges])
            message = violation.message + (" The link is out of force." if edges else "")
            edge_update.notes.setdefault(violation.node, []).append(Note("suspended", message))
    listed = {
        f"{place_of(draft, node)}: {why}{_corrections(draft, node)}" if with_places else why: why
        for node in sorted(refused)
        for why in refused[node]
    }
    if found := [why for staging in stagings for why in staging.admission.violations] + [*listed]:
        raise RefinementError(
            list(dict.fromkeys(found)),
            of_base=BASE in edge_update.archives,
            unanchored=[line for line, why in listed.items() if why in unanchored],
        )


def _corrections(draft: Draft, node: int) -> str:
    """Returns a sentence on each correction that placed the node, as it may be the cause."""
    corrections = Overlays(draft).of(draft.iris([node]).get(node, "")).corrections
    return "".join(
        f" It is placed by correction {each.number} ({each}), which can be withdrawn."
        for each in corrections
        if each.places
    )


def _retry_suspended(changes: Changes, affected: Collection[int]) -> set[Edge]:
    """Puts the affected nodes' suspended equivalences back in force, to be checked again."""
    draft = changes.draft
    old = [node for node in affected if node < draft.first_new_id] if draft.archives() else []
    claims = {
        edge
        for batch in batches(old)
        for edge in draft.edges_from(batch) + draft.edges_to(batch)
        if edge.force == Force.CLAIMED and edge.relation in EQUATING
    }
    nodes = draft.nodes({end for edge in claims for end in (edge.source, edge.target)})
    suspended = [
        e
        for e in claims
        if refinement.force_of(e.archive, nodes[e.source], e.relation, nodes[e.target])
        == Force.ACTIVE
    ]
    retried = {replace(edge, force=Force.ACTIVE) for edge in suspended}
    changes.change_edges(suspended, retried)
    return retried


def _equating(draft: Draft, node: int, twin: int | None) -> list[Edge]:
    edges: Iterable[Edge] = draft.edges_from([node, twin]) if twin else ()
    return [e for e in edges if e.relation in EQUATING and {e.source, e.target} == {node, twin}]


def place_of(draft: Draft, node: int) -> Place:
    return draft.place(node) or Place(draft.iris([node])[node])
