"""Proposes mappings from an archive's terms and local concepts, and says which are automatic."""

from collections.abc import Collection

from msgspec.structs import replace

from archipel.loading.changes import Changes
from archipel.loading.mappings.affected_pairs import Ends, ends
from archipel.loading.terms.label_links import linked_labels
from archipel.ontology.graph import Kind, Step
from archipel.ontology.review import Outcome, Proposal
from archipel.reasoning.closure import walk
from archipel.store import settings
from archipel.store.catalogue import EACH, many
from archipel.store.draft import Draft
from archipel.store.journal import Journal
from archipel.store.terms import Terms


def proposed_mappings(
    draft: Draft, journal: Journal, changed: Collection[int]
) -> tuple[dict[Ends, Proposal], set[str]]:
    """Rematches what the changed nodes concern. Returns the proposals, and all IRIs matched."""
    # Without an archive there is nothing to match, and the base is not indexed.
    if not draft.archives() and not draft.column("SELECT 1 FROM label_key_language LIMIT 1"):
        return {}, set()
    from archipel.loading.terms.rematch import Rematch

    proposals, matched = Rematch(draft).run(changed)
    made = {ends(each.source, each.target): each for each in proposals}
    if not settings.stored_in(journal.connection).automatic_mappings:
        made = {pair: replace(each, sure=each.sure and each.cited) for pair, each in made.items()}
    for linked in linked_labels(draft, matched):
        seen = made.get(pair := ends(linked.source, linked.target), linked)
        if not seen.refuted:
            made[pair] = replace(seen, relation=Outcome.SAME, sure=True)
    return made, matched


def terms_with_new_evidence(changes: Changes) -> set[int]:
    """Returns the terms to match again because records have changed.

    They are those records' subjects, and the terms mapped to an own concept that gained or lost
    records: such a mapping is automatic only while no record has the concept as a subject.
    """
    draft = changes.draft
    query = f"SELECT id FROM node WHERE id IN {EACH} AND +own AND +kind = {Kind.CONCEPT}"
    above = walk(draft, draft.column(query, many(changes.refiled)), [Step.BROADER]).distance
    parts = {part for part, _ in Terms(draft).parts(changes.subjects_met)}
    return changes.subjects_met | parts | {each.source for each in draft.mappings_to(above)}
