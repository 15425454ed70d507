"""Checks files without a store. Optional parts are imported late, to keep start-up short."""

from collections.abc import Sequence
from pathlib import Path

from msgspec.structs import replace

from archipel.converters.arguments import File, Files, as_options, as_paths, with_mapping
from archipel.converters.reading import Options
from archipel.errors import InputError, UsageError
from archipel.ontology.model import Severity
from archipel.progress import Progress, quiet
from archipel.reasoning.validation import rules
from archipel.reasoning.validation.file_statements import Gathered
from archipel.reasoning.validation.report import (
    CheckReport,
    Finding,
    Repair,
    of_problem,
    placed,
    report,
)
from archipel.reasoning.validation.rules.statements import Statements
from archipel.reasoning.validation.rules.vocabulary import Vocabulary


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
    return report(*examined(gathered, gathered.statements, owl, progress))


def _linked(paths: Sequence[Path], options: Options, progress: Progress) -> Gathered:
    gathered = Gathered(paths, options, progress)
    if gathered.unlinked:
        from archipel.reasoning.validation.item_statements import link

        link(gathered, gathered.statements, options)
    return gathered


def examined(
    gathered: Gathered, statements: Statements, owl: bool, progress: Progress
) -> tuple[Vocabulary, list[Finding]]:
    progress("Checking", 0, 0)
    vocabulary = Vocabulary(statements)
    faults = list(rules.faults(vocabulary))
    if owl:
        from archipel.reasoning.validation import consistency

        faults += consistency.faults(vocabulary, progress)
    return vocabulary, [*map(of_problem, gathered.problems), *placed(faults, gathered.places.get)]


def _fixed(
    paths: Sequence[Path], output: Path, options: Options, owl: bool, progress: Progress
) -> CheckReport:
    from archipel.reasoning.validation.repair import write_repaired

    target = output.resolve()
    if output.exists():
        if any(p.exists() and (p.samefile(output) or p.resolve() in target.parents) for p in paths):
            raise UsageError(f"{output} is also an input, and would be lost. Name another output.")
        if not output.is_file():
            raise UsageError(f"{output} is not a regular file. Name a file for the repaired copy.")
    gathered = _linked(paths, options, progress)
    if refused := [str(p) for p in gathered.problems if p.severity == Severity.REFUSED]:
        raise InputError("\n".join([*refused, "No repaired copy was written."]))
    vocabulary, findings = examined(gathered, gathered.statements, False, progress)
    before = report(vocabulary, findings).counts
    progress("Repairing", 0, 0)
    removed, added = write_repaired(vocabulary, output)
    copy = _linked([output], Options(options.namespace), progress)
    # What could not be read is missing from the copy, which is no repair.
    copy.problems += [p for p in gathered.problems if not p.code.startswith("repaired-")]
    after = report(*examined(copy, copy.statements, owl, progress))
    fewer = {code: count - after.counts.get(code, 0) for code, count in before.items()}
    repaired = {code: count for code, count in fewer.items() if count > 0}
    return replace(after, repair=Repair(str(output), repaired, removed, added))
