"""The errors that reach users. Each message says what is wrong, where, and what to do."""

from collections.abc import Sequence

_EXAMPLES = 3


class ArchipelError(Exception):
    """The base of every error that Archipel raises on purpose."""


class UsageError(ArchipelError):
    """An argument or option is wrong."""


class ConflictError(UsageError):
    """Somebody else has changed the object meanwhile, or still uses it."""


class InputError(ArchipelError):
    """A file cannot be read."""


class RefinementError(InputError):
    """A change would cross the line between the base vocabulary and the archives that refine it.

    `violations` lists every fault. `unanchored` are those among them which say that a concept has
    no path to the base; the message gives their number and three of them.
    """

    def __init__(
        self,
        violations: Sequence[str],
        *,
        of_base: bool = False,
        lead: str = "Nothing was loaded",
        unanchored: Sequence[str] = (),
    ) -> None:
        self.violations = tuple(violations)
        self.unanchored = tuple(unanchored)
        left_out = set(unanchored[_EXAMPLES:])
        lines = "".join(f"\n  {each}" for each in violations if each not in left_out)
        if left_out:
            lines += f"\nIn all, {len(unanchored):,} concepts have no such path."
        if unanchored:
            lines += "\nIf this is the archive's own vocabulary, load it with --own-vocabulary."
        rule = "archives may only refine the base vocabulary."
        if of_base:
            rule = "the base vocabulary may not redefine, or depend on, what an archive owns."
            lines += "\nIf the files are an archive's, load them with --archive NAME."
        super().__init__(f"{lead}: {rule}{lines}")


class StoreError(ArchipelError):
    """The data directory is missing, damaged, unwritable or from a later release."""


class DiskFullError(StoreError):
    """The data directory has no room for a write."""


class NotFoundError(ArchipelError):
    """No concept, record or archive answers to the name given."""


class DeniedError(ArchipelError):
    """The account's role does not allow this."""


class WorkerError(ArchipelError):
    """The Dask workers cannot be used, or a worker's share of the work was lost."""


class QueryError(ArchipelError):
    """A SPARQL query is malformed or not allowed."""


class LimitError(QueryError):
    """A query overran a limit on time, memory or size."""
