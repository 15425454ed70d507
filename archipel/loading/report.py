"""The report of what a load did, or what a dry run would do."""

from dataclasses import dataclass

from archipel.loading.difference import Difference
from archipel.loading.terms.share import Share
from archipel.ontology.model import Problem


@dataclass(frozen=True, slots=True)
class Tally:
    added: int = 0
    replaced: int = 0
    unchanged: int = 0


@dataclass(frozen=True, slots=True)
class LoadReport:
    concepts: Tally
    records: Tally
    mappings: Tally
    """The decisions in mapping files."""
    withdrawn: int
    unknown: int
    """Withdrawals of what the store never held."""
    orphaned: int
    """Local concepts whose parent is now withdrawn."""
    described: bool
    """Whether statements about resources came or went, beside any concepts and records."""
    removed: int
    """Statements that went because a file replaced its earlier version."""
    created: str | None
    """The archive that this load made."""
    candidates: int
    """New pairs for review."""
    changed: bool
    """False where the store already held all of it."""
    problems: tuple[Problem, ...]
    withheld: str | None = None
    """Why missing items were not withdrawn, though that was asked for."""
    needs_confirming: bool = False
    """Whether the load that a dry run tried would be refused without `withdraw_most`."""
    difference: Difference | None = None
    """Only a dry run has one."""
    share: Share | None = None
    """How many of the archive's records the network finds, if the load bears on that."""
