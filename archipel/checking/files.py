"""Checking files. What only some checks need is imported late: start-up is a third of a run."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from msgspec.structs import replace

from archipel.checking.gathering import Gathered
from archipel.checking.report import CheckReport, Finding, Repair, of_problem, placed, report
from archipel.converters.arguments import File, Files, as_options, as_paths, with_mapping
from archipel.converters.reading import Options
from archipel.errors import InputError, UsageError
from archipel.ontology.model import Severity
from archipel.progress import Progress, quiet
from archipel.reasoning import checks
from archipel.reasoning.checks.statements import Statements
from archipel.reasoning.checks.vocabulary import Vocabulary

if TYPE_CHECKING:
    from archipel.store.directory import Directory


def check(
    files: Files,
    *,
    fix: File | None = None,
    owl: bool = False,
    base_uri: str | None = None,
    language: str | None = None,
    encoding: str | None = None,
    mapping: File | None = None,
    under: str | None = None,
    progress: Progress = quiet,
) -> CheckReport:
    """Checks files as one vocabulary with its records. Needs no store.

    `fix` names a repaired copy to write, and the report is then of that copy.
    """
    paths = as_paths(files)
    options = with_mapping(as_options(base_uri, language, encoding), mapping, under)
    if fix is not None:
        return _fixed(paths, Path(fix), options, owl, progress)
    gathered = _linked(paths, options, progress)
    return report(*_examined(gathered, gathered.statements, owl, progress))


def check_archive(
    directory: "Directory",
    paths: Sequence[Path],
    options: Options,
    owl: bool,
    progress: Progress,
    own_vocabulary: bool = False,
) -> CheckReport:
    """Checks an archive's files against the store, whose own faults are left out."""
    from archipel.checking import linking, refining

    gathered = Gathered(paths, options, progress)
    around = refining.context(directory, gathered, options.owner or "")
    if gathered.unlinked:
        linking.link(gathered, _joined(around, gathered.statements), options)
    _, findings = _examined(gathered, _joined(around, gathered.statements), owl, progress)
    findings = [finding for finding in findings if finding.file or not finding.iri]
    if gathered.places:
        places = gathered.places
        findings += refining.violations(directory, paths, options, places, progress, own_vocabulary)
    return report(Vocabulary(gathered.statements), findings)


def _joined(*parts: Statements) -> Statements:
    joined = Statements()
    for part in parts:
        joined.update(part)
    return joined


def _linked(paths: Sequence[Path], options: Options, progress: Progress) -> Gathered:
    gathered = Gathered(paths, options, progress)
    if gathered.unlinked:
        from archipel.checking.linking import link

        link(gathered, gathered.statements, options)
    return gathered


def _examined(
    gathered: Gathered, statements: Statements, owl: bool, progress: Progress
) -> tuple[Vocabulary, list[Finding]]:
    progress("Checking", 0, 0)
    vocabulary = Vocabulary(statements)
    faults = list(checks.faults(vocabulary))
    if owl:
        from archipel.checking import consistency

        faults += consistency.faults(vocabulary, progress)
    return vocabulary, [*map(of_problem, gathered.problems), *placed(faults, gathered.places.get)]


def _fixed(
    paths: Sequence[Path], output: Path, options: Options, owl: bool, progress: Progress
) -> CheckReport:
    from archipel.checking.repair import write_repaired

    target = output.resolve()
    if output.exists():
        if any(p.exists() and (p.samefile(output) or p.resolve() in target.parents) for p in paths):
            raise UsageError(f"{output} is also an input, and would be lost. Name another output.")
        if not output.is_file():
            raise UsageError(f"{output} is not a regular file. Name a file for the repaired copy.")
    gathered = _linked(paths, options, progress)
    if refused := [str(p) for p in gathered.problems if p.severity == Severity.REFUSED]:
        raise InputError("\n".join([*refused, "No repaired copy was written."]))
    vocabulary, findings = _examined(gathered, gathered.statements, False, progress)
    before = report(vocabulary, findings).counts
    progress("Repairing", 0, 0)
    removed, added = write_repaired(vocabulary, output)
    copy = _linked([output], Options(options.namespace), progress)
    # What could not be read is missing from the copy, which is no repair.
    copy.problems += [p for p in gathered.problems if not p.code.startswith("repaired-")]
    after = report(*_examined(copy, copy.statements, owl, progress))
    fewer = {code: count - after.counts.get(code, 0) for code, count in before.items()}
    repaired = {code: count for code, count in fewer.items() if count > 0}
    return replace(after, repair=Repair(str(output), repaired, removed, added))
