"""The command that checks files or the store."""

from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import archipel
from archipel.cli import options as o
from archipel.cli.terminal import counted, print_result, progress_bars
from archipel.errors import UsageError
from archipel.parallel.garbage_collector import collect_rarely

if TYPE_CHECKING:
    from archipel.reasoning.validation.report import CheckReport, Repair

_SHOWN = 10


def check(
    context: typer.Context,
    files: Annotated[
        list[Path] | None, typer.Argument(metavar="[FILE...]", help="Without any, the store.")
    ] = None,
    archive: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Check the files as this archive's, against the store."),
    ] = None,
    fix: Annotated[bool, typer.Option("--fix", help="Write a repaired copy.")] = False,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="OUT", help="The copy; else NAME.fixed.ttl."),
    ] = None,
    owl: Annotated[bool, typer.Option("--owl", help="Also check OWL consistency.")] = False,
    base_uri: o.BaseUri = None,
    language: o.Language = None,
    encoding: o.Encoding = None,
    mapping: o.MappingOption = None,
    under: o.Under = None,
    own_vocabulary: o.OwnVocabulary = False,
    form: o.FormatOption = o.Format.TEXT,
    verbose: Annotated[bool, typer.Option("--verbose", "-v", help="List every finding.")] = False,
    data: o.Data = None,
) -> None:
    """Check vocabularies and records, in files or in the store."""
    if output and not fix:
        raise UsageError("--output names the repaired copy. Give --fix too.")
    if fix and (not files or archive is not None):
        raise UsageError("--fix repairs files by themselves. Name some, and give no --archive.")
    if own_vocabulary and archive is None:
        raise UsageError("--own-vocabulary is for an archive's files. Give --archive NAME too.")
    collect_rarely()
    reading = {
        "base_uri": base_uri,
        "language": language,
        "encoding": encoding,
        "mapping": mapping,
        "under": under,
    }
    with progress_bars() as progress:
        if files and archive is None:
            copy = (output or _beside(files[0])) if fix else None
            report = archipel.check(files, fix=copy, owl=owl, progress=progress, **reading)
        else:
            with o.network(context, data) as network:
                report = network.check(
                    files or None,
                    archive=archive,
                    own_vocabulary=own_vocabulary,
                    owl=owl,
                    progress=progress,
                    **reading,
                )
    print_result(report, form, _lines(report, None if verbose else _SHOWN))
    if not report.clean:
        raise typer.Exit(1)


def _beside(file: Path) -> Path:
    named = file if file.name not in ("", "..") else file.resolve()
    copy = named.parent / f"{named.stem}.fixed.ttl"
    if copy.exists():
        raise UsageError(f"{copy} exists. To replace it, name it with --output.")
    return copy


def _lines(report: "CheckReport", limit: int | None) -> list[str]:
    lines = _repair_lines(report.repair, limit) if report.repair else []
    totals = {"error": 0, "warning": 0, "note": 0}
    for (severity, code), group in groupby(report.findings, lambda f: (f.severity, f.code)):
        findings = list(group)
        totals[severity] += len(findings)
        lines.append(f"{severity} {code} ({len(findings):,})")
        for finding in findings[:limit]:
            place = ", ".join(filter(None, (finding.file, finding.position)))
            lines.append(f"  {place}: {finding.message}" if place else f"  {finding.message}")
        lines += [*_rest(len(findings), limit), f"  Remedy: {findings[0].remedy}", ""]
    checked = f"{counted(report.concepts, 'concept')} and {counted(report.records, 'record')}"
    found = ", ".join(counted(count, severity) for severity, count in totals.items() if count)
    if report.clean:
        found = f"no problems, {found}" if found else "no problems"
    return [*lines, f"Checked {checked}: {found}."]


def _repair_lines(repair: "Repair", limit: int | None) -> list[str]:
    repaired = ", ".join(f"{count:,} {code}" for code, count in repair.repaired.items())
    lines = [f"Wrote {repair.output}. Repaired: {repaired or 'nothing'}."]
    for verb, triples in (("Removed", repair.removed), ("Added", repair.added)):
        if triples:
            lines.append(f"{verb} {counted(len(triples), 'triple')}:")
            lines += [f"  {triple}" for triple in triples[:limit]] + _rest(len(triples), limit)
    return [*lines, ""]


def _rest(count: int, limit: int | None) -> list[str]:
    return [f"  {count - limit:,} more; --verbose lists them."] if limit and count > limit else []
