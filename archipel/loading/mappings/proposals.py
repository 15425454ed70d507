"""Proposes pairs of local concepts for review, after a load and on request."""

from collections.abc import Collection

from archipel.ontology.graph import BASE, Kind
from archipel.ontology.review import Proposal
from archipel.progress import Progress
from archipel.store.catalogue import Catalogue, many
from archipel.store.draft import Draft


def proposals(draft: Draft, changed: Collection[int], progress: Progress) -> list[Proposal]:
    """Proposes pairs, best first, of a `changed` (or removed) concept and another archive's."""
    draft.sql(
        "INSERT OR IGNORE INTO match_backlog SELECT value FROM json_each(?)", (many(changed),)
    )
    # A lone archive has nobody to be matched with, so its concepts wait to be indexed.
    if not changed or not _several_archives_have_concepts(draft):
        return []
    from archipel.loading.mappings import blocking

    return blocking.propose(draft, changed, progress)


def assess(catalogue: Catalogue, pairs: Collection[tuple[int, int]]) -> list[Proposal]:
    """Scores each pair of concept nodes, in order, however unlike they are."""
    if not pairs:
        return []
    from archipel.loading.mappings import blocking

    return blocking.assess(catalogue, pairs)


def _several_archives_have_concepts(catalogue: Catalogue) -> bool:
    holders = catalogue.column(
        "SELECT name FROM archive WHERE name != ?"
        " AND EXISTS (SELECT 1 FROM node WHERE kind = ? AND node.archive = name) LIMIT 2",
        BASE,
        Kind.CONCEPT,
    )
    return len(holders) > 1
