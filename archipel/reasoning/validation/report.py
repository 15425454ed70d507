"""Builds the report of a check: its findings, each with place, severity and remedy."""

from collections import Counter
from collections.abc import Callable, Iterable

from msgspec import Struct

from archipel.ontology import model
from archipel.ontology.model import Place, Problem
from archipel.reasoning.validation.rules.codes import CODES, Fault, Severity
from archipel.reasoning.validation.rules.vocabulary import RECORD_CLASSES, Vocabulary

_SUSPECT = {"repaired-iri", "repaired-language", "repeated", "ambiguous"}
"""The codes of the readers' notes that show a fault in the file, and so become warnings."""
_RANK = {severity: rank for rank, severity in enumerate(Severity)}


class Finding(Struct, frozen=True, gc=False):
    """One fault. `file`, `position` and `iri` may be empty; `others` are other IRIs involved."""

    code: str
    severity: Severity
    file: str
    position: str
    iri: str
    message: str
    remedy: str
    others: tuple[str, ...] = ()


class Repair(Struct, frozen=True):
    """A repaired copy: how many findings of each code went, and the triples that differ."""

    output: str
    repaired: dict[str, int]
    removed: tuple[str, ...]
    added: tuple[str, ...]


class CheckReport(Struct, frozen=True):
    clean: bool
    """Whether there is nothing worse than a note."""
    concepts: int
    records: int
    counts: dict[str, int]
    """The number of findings with each code, the gravest first."""
    findings: tuple[Finding, ...]
    repair: Repair | None = None


def report(vocabulary: Vocabulary, findings: Iterable[Finding]) -> CheckReport:
    ordered = sorted(findings, key=lambda finding: (_RANK[finding.severity], finding.code))
    return CheckReport(
        clean=not ordered or ordered[0].severity == Severity.NOTE,
        concepts=len(vocabulary.concepts),
        records=len(vocabulary.instances(*RECORD_CLASSES)),
        counts=dict(Counter([finding.code for finding in ordered])),
        findings=tuple(ordered),
    )


def placed(faults: Iterable[Fault], place_of: Callable[[str], Place | None]) -> list[Finding]:
    """Returns the faults as findings, placed where their subject or another term is described."""
    findings = []
    for fault in faults:
        severity, remedy = CODES[fault.code]
        place = place_of(fault.subject) or next(filter(None, map(place_of, fault.others)), None)
        file, position = (place.file, place.position) if place else ("", "")
        iri = fault.subject[1:-1] if fault.subject[:1] == "<" else ""
        others = tuple([term[1:-1] for term in fault.others if term[0] == "<"])
        findings.append(
            Finding(fault.code, severity, file, position, iri, fault.message, remedy, others)
        )
    return findings


def of_problem(problem: Problem) -> Finding:
    if problem.severity != model.Severity.NOTE:
        severity, remedy = Severity.ERROR, "Correct the file there; a load would leave this out."
    elif problem.code in _SUSPECT:
        severity, remedy = Severity.WARNING, "Correct the file, so that no reader has to guess."
    else:
        severity, remedy = Severity.NOTE, "See that the file was read as you meant it."
    place = problem.place
    return Finding(problem.code, severity, place.file, place.position, "", problem.message, remedy)
