"""Defines an upload, with its options, state and result."""

from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Self

from archipel.converters.problem_groups import EXAMPLES, grouped
from archipel.loading.difference import Difference
from archipel.loading.report import LoadReport
from archipel.ontology.model import Problem, Severity

MOST_LISTED = 200


class UploadState(StrEnum):
    PREVIEWING = "previewing"
    PREVIEWED = "previewed"
    LOADING = "loading"
    LOADED = "loaded"
    REFUSED = "refused"
    """Nothing was stored, and `error` says why."""
    INTERRUPTED = "interrupted"
    """Its process ended without a result. A load was stored whole or not at all."""


RUNNING = (UploadState.PREVIEWING, UploadState.LOADING)
FINISHED = (UploadState.LOADED, UploadState.REFUSED)


@dataclass(frozen=True, slots=True)
class UploadOptions:
    """As for `archipel load`. `mapping` names a shipped mapping."""

    base_uri: str = ""
    language: str = ""
    encoding: str = ""
    mapping: str = ""
    under: str = ""
    split: str = "slides"
    strict: bool = False
    withdraw_missing: bool = False
    withdraw_most: bool = False
    own_vocabulary: bool = False


@dataclass(frozen=True, slots=True)
class UploadProgress:
    """`total` is 0 where it is unknown."""

    stage: str = "Starting"
    done: int = 0
    total: int = 0


@dataclass(frozen=True, slots=True)
class ProblemKind:
    """The first of a kind's `lines` problems, which stand for `count` records or statements."""

    severity: Severity
    heading: str
    count: int
    lines: int
    examples: tuple[Problem, ...]


@dataclass(frozen=True, slots=True)
class UploadResult:
    """The report lists the first 200 of each kind, gravest problems first. `totals` count all."""

    report: LoadReport
    totals: dict[str, int]
    kinds: tuple[ProblemKind, ...] = ()

    @classmethod
    def of(cls, report: LoadReport) -> Self:
        problems = sorted(report.problems, key=lambda each: list(Severity).index(each.severity))
        totals = {"problems": len(problems)}
        totals |= {kind.value: sum(p.severity == kind for p in problems) for kind in Severity}
        if whole := report.difference:
            lists = {"added": whole.added, "changed": whole.changed, "withdrawn": whole.withdrawn}
            totals |= {name: len(items) for name, items in lists.items()}
            first = {name: items[:MOST_LISTED] for name, items in lists.items()}
            report = replace(report, difference=Difference(**first))
        kinds = tuple(
            ProblemKind(g.severity, g.heading, g.count, len(g.problems), g.problems[:EXAMPLES])
            for g in grouped(problems)
        )
        return cls(replace(report, problems=tuple(problems[:MOST_LISTED])), totals, kinds)


@dataclass(frozen=True, slots=True)
class Upload:
    """`archive` is null for the base. An `outdated` preview saw an earlier state of the data."""

    id: str
    account: str
    archive: str | None
    time: str
    files: tuple[str, ...]
    mapping_file: str
    options: UploadOptions
    state: UploadState = UploadState.PREVIEWING
    progress: UploadProgress | None = None
    result: UploadResult | None = None
    error: str = ""
    generation: int = 0
    outdated: bool = False
    unanchored: int = 0
    """How many concepts were refused for lack of a path to the base. Its files are then kept."""

    @property
    def holds_files(self) -> bool:
        return self.state not in FINISHED or self.unanchored > 0

    @property
    def names(self) -> tuple[str, ...]:
        """Returns the names of all stored files, in the order of their numbers."""
        return (*self.files, self.mapping_file) if self.mapping_file else self.files
