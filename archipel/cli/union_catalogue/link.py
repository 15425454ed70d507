"""The command that links two tables."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import archipel
from archipel.cli import options as o
from archipel.cli.files import exit_if_refused, losses
from archipel.cli.terminal import counted, list_problems, progress_bars, warn
from archipel.errors import UsageError
from archipel.parallel.garbage_collector import collect_rarely

if TYPE_CHECKING:
    from archipel.union_catalogue.table_linking.reader import LinkedTable


def link(
    left: Annotated[Path, typer.Argument(metavar="LEFT", help="A table: CSV, TSV or XLSX.")],
    right: Annotated[Path, typer.Argument(metavar="RIGHT", help="The one to link it with.")],
    kind: Annotated[str, typer.Option(metavar="agent|work", help="What the rows describe.")],
    output: o.Output = None,
    column: Annotated[
        list[str] | None,
        typer.Option(metavar="FIELD=COLUMN", help="Name a field's column. May be repeated."),
    ] = None,
    authority: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="Take synonyms from this file. May be repeated."),
    ] = None,
    top: Annotated[
        int | None, typer.Option(metavar="N", help="List up to N candidates for each left row.")
    ] = None,
    explain: Annotated[
        bool, typer.Option("--explain", help="Add both rows, and how alike each field is.")
    ] = False,
    encoding: o.Encoding = None,
    strict: o.Strict = False,
    cluster: o.Cluster = None,
    verbose: o.Verbose = False,
    data: Annotated[str | None, typer.Option(hidden=True)] = None,
) -> None:
    """Link two tables of agents or of works. Needs no store."""
    collect_rarely()
    with progress_bars() as progress:
        report = archipel.link(
            left,
            right,
            output or sys.stdout.buffer,
            kind=kind,
            columns=_named(column or []),
            authority=authority or (),
            top=top,
            explain=explain,
            encoding=encoding,
            strict=strict,
            cluster=cluster,
            progress=progress,
        )
    for table in (report.left, report.right):
        warn(_recognised(table))
    list_problems(report.problems, verbose=verbose)
    compared = f"{counted(len(report.left.entities), 'row')} with {len(report.right.entities):,}"
    rings = f", using {counted(report.rings, 'synonym ring')}" if report.rings else ""
    found = counted(len(report.links), "candidate" if top else "link")
    warn(f"Compared {compared}{rings}: {found}.{losses(report.problems)}")
    exit_if_refused(report.problems)


def _named(options: list[str]) -> dict[str, list[str]]:
    named: dict[str, list[str]] = {}
    for option in options:
        field, sign, column = option.partition("=")
        if not sign:
            raise UsageError(f"--column {option} lacks a field. Write it as FIELD=COLUMN.")
        named.setdefault(field.strip().lower(), []).append(column.strip())
    return named


def _recognised(table: "LinkedTable") -> str:
    read = ", ".join(
        field if columns == (field,) else f"{field} ({', '.join(columns)})"
        for field, columns in table.columns.items()
    )
    ignored = f" Ignored: {', '.join(table.ignored)}." if table.ignored else ""
    numbered = "" if "id" in table.columns else " It has no ids, so its rows are numbered from 1."
    return f"{table.name}: recognised {read}.{ignored}{numbered}"
