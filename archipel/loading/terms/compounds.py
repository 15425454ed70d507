"""Splits compound values into terms, and removes the terms that no record has any more."""

from collections.abc import Collection

from archipel.loading.changes import Changes, batches
from archipel.loading.terms.uses import ensure_terms, remove_terms
from archipel.ontology.archive_terms import Term
from archipel.ontology.graph import EQUATING
from archipel.reasoning.terms.compounds import parts
from archipel.store.terms import TermTables


def split_compounds(changes: Changes, ids: Collection[int]) -> None:
    """Updates these terms' parts. A value that is mapped whole ("Arts and Crafts") has none."""
    draft, tables = changes.draft, TermTables(changes.draft)
    own = set(draft.own_archives())
    doubted = set(ids)
    removed: set[tuple[int, int]] = set()
    added: set[tuple[int, int]] = set()
    for batch in batches(sorted(ids)):
        whole = {m.source for m in draft.mappings_from(batch) if m.relation in EQUATING}
        nodes = draft.nodes(batch)
        pieces = [
            (node, (nodes[node].archive or "", Term(term.field, text, term.language, term.kind)))
            for node, stored in sorted(tables.of(tables.in_use(batch) - whole).items())
            for term in [stored.term]
            for text in parts(term.text, term.field, term.language)
        ]
        part_ids = ensure_terms(changes, [part for _, part in pieces])
        wanted = {(part, node) for part, (node, _) in zip(part_ids, pieces, strict=True)}
        wanted = {(part, node) for part, node in wanted if part != node}
        old = set(tables.parts(batch))
        removed |= old - wanted
        added |= wanted - old
    tables.change_parts(removed, added)
    for part, compound in removed | added:
        changes.touched.add(compound)
        changes.refiled.add(part)
        doubted.add(part)
    unused = [node for node, stored in tables.of(doubted).items() if not stored.records]
    remove_terms(changes, [n.id for n in draft.nodes(unused).values() if n.archive in own])
