"""Proposes mappings from an archive's terms and local concepts to the base."""

from collections.abc import Collection
from dataclasses import dataclass

from archipel.ontology.review import Proposal
from archipel.progress import Progress
from archipel.store.draft import Draft


@dataclass(frozen=True, slots=True)
class Proposed:
    proposals: list[Proposal]
    rematched: set[str]
    """The IRIs of the terms and local concepts for which `proposals` is the complete list."""


def propose(
    draft: Draft, changed: Collection[int], progress: Progress, *, everything: bool = False
) -> Proposed:
    """Matches the terms and local concepts that the changes concern, or else all of them.

    `changed` are the nodes that are new, changed or gone, or are to be tried again.
    """
    # Without an archive there is nothing to match, and the base is not indexed.
    if not draft.archives() and not draft.column("SELECT 1 FROM label_key_language LIMIT 1"):
        return Proposed([], set())
    from archipel.loading.terms.rematch import Rematch

    return Proposed(*Rematch(draft).run(changed, everything=everything))
