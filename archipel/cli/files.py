"""The commands that convert, load and export files."""

import atexit
import gc
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import archipel
from archipel.cli import options as o
from archipel.cli.difference import print_difference
from archipel.cli.terminal import counted, list_problems, print_json, progress_bars, warn
from archipel.cli.terms import print_share
from archipel.parallel.garbage_collector import collect_rarely

if TYPE_CHECKING:
    from archipel.loading.report import LoadReport
    from archipel.ontology.model import Problem


def convert(
    files: o.Inputs,
    output: o.Output = None,
    to: Annotated[
        str | None,
        typer.Option(
            metavar="SYNTAX", help="turtle, ntriples, rdfxml or jsonld; else by OUT's name."
        ),
    ] = None,
    base_uri: o.BaseUri = None,
    language: o.Language = None,
    owl: Annotated[bool, typer.Option("--owl", help="Write concepts as OWL classes.")] = False,
    encoding: o.Encoding = None,
    mapping: o.MappingOption = None,
    under: o.Under = None,
    dictionary: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A table of variant and standard values.")
    ] = None,
    split: o.Split = "slides",
    strict: o.Strict = False,
    cluster: o.Cluster = None,
    verbose: o.Verbose = False,
    data: Annotated[str | None, typer.Option(hidden=True)] = None,
) -> None:
    """Convert files to RDF. Needs no store."""
    collect_rarely()
    atexit.register(gc.freeze)  # Nor need Python look for cycles as it ends.
    # Workers start quickest before the bars' thread does.
    with progress_bars(after=0.3) as progress:
        report = archipel.convert(
            files,
            output or sys.stdout.buffer,
            to=to,
            base_uri=base_uri,
            language=language,
            encoding=encoding,
            mapping=mapping,
            under=under,
            owl=owl,
            dictionary=dictionary,
            split=split,
            strict=strict,
            cluster=cluster,
            progress=progress,
        )
    list_problems(report.problems, verbose=verbose)
    _warn_of_extension(output, to, "Turtle")
    parts = [counted(report.concepts, "concept"), counted(report.records, "record")]
    parts += [counted(report.mappings, "mapping")] if report.mappings else []
    parts += [counted(report.placeholders, "placeholder")] if report.placeholders else []
    parts += [counted(report.withdrawn, "withdrawal")] if report.withdrawn else []
    warn(f"Converted {', '.join(parts)}.{losses(report.problems)}")
    exit_if_refused(report.problems)


def load(
    context: typer.Context,
    files: o.Inputs,
    archive: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Load into this archive, not the base vocabulary."),
    ] = None,
    base_uri: o.BaseUri = None,
    language: o.Language = None,
    encoding: o.Encoding = None,
    mapping: o.MappingOption = None,
    under: o.Under = None,
    own_vocabulary: o.OwnVocabulary = False,
    split: o.Split = "slides",
    strict: o.Strict = False,
    withdraw_missing: Annotated[
        bool, typer.Option("--withdraw-missing", help="Withdraw what this full export lacks.")
    ] = False,
    withdraw_most: o.WithdrawMost = False,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Show the difference, and change nothing.")
    ] = False,
    verbose: o.Verbose = False,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Add to the base vocabulary, or add an archive's concepts and records."""
    collect_rarely()
    with o.network(context, data) as network, progress_bars() as progress:
        report = network.load(
            files,
            archive=archive,
            base_uri=base_uri,
            language=language,
            encoding=encoding,
            mapping=mapping,
            under=under,
            own_vocabulary=own_vocabulary,
            split=split,
            strict=strict,
            withdraw_missing=withdraw_missing,
            withdraw_most=withdraw_most,
            dry_run=dry_run,
            progress=progress,
        )
    list_problems(report.problems, verbose=verbose)
    if format == o.Format.JSON:
        print_json(report)
    else:
        lead = "Dry run; nothing is stored. " if dry_run else ""
        print(lead + summary(report) + losses(report.problems))
        print_share(report.share, stored=not dry_run)
        if report.difference:
            print_difference(report.difference, verbose=verbose)
    if report.withheld:
        warn(report.withheld)
    if report.withheld or report.needs_confirming:
        raise typer.Exit(1)
    exit_if_refused(report.problems)


def export(
    context: typer.Context,
    output: o.Output = None,
    to: Annotated[
        str | None,
        typer.Option(
            metavar="SYNTAX",
            help="nquads, trig, turtle, ntriples, rdfxml or jsonld; else by OUT's name.",
        ),
    ] = None,
    archive: Annotated[
        str | None, typer.Option(metavar="NAME", help="Only this archive's concepts and records.")
    ] = None,
    inferences: Annotated[bool, typer.Option(help="Include the inferred links.")] = True,
    data: o.Data = None,
) -> None:
    """Write the store's RDF."""
    with o.network(context, data) as network, progress_bars() as progress:
        target = output or sys.stdout.buffer
        network.export(target, to=to, archive=archive, inferences=inferences, progress=progress)
    _warn_of_extension(output, to, "N-Quads")


def _warn_of_extension(output: Path | None, to: str | None, default: str) -> None:
    from archipel.converters.rdf_writer import is_unknown_extension

    if output and not to and is_unknown_extension(output):
        warn(
            f'{output}: "{output.suffix}" names no RDF syntax that Archipel writes, so the file'
            f" holds {default}. Choose another with --to."
        )


def summary(report: "LoadReport") -> str:
    sentences = []
    for noun, tally in (
        ("Concepts", report.concepts),
        ("Records", report.records),
        ("Mappings", report.mappings),
    ):
        counts = {"added": tally.added, "replaced": tally.replaced, "unchanged": tally.unchanged}
        if parts := [f"{count:,} {outcome}" for outcome, count in counts.items() if count]:
            sentences.append(f"{noun}: {', '.join(parts)}.")
    for what, count in (
        ("Withdrawn", report.withdrawn),
        ("Withdrawals of unknown ids", report.unknown),
        ("Local concepts that lost a parent", report.orphaned),
        ("Statements removed", report.removed),
        ("New candidates for review", report.candidates),
    ):
        if count:
            sentences.append(f"{what}: {count:,}.")
    if report.described and not sentences:
        sentences.append("Statements added; no concept or record among them.")
    if report.created:
        sentences.append(
            f'{"Would create" if report.difference else "Created"} the archive "{report.created}".'
        )
    if not report.changed:
        sentences.append("Nothing would change." if report.difference else "Nothing changed.")
    return " ".join(sentences)


def losses(problems: "Sequence[Problem]") -> str:
    skips = [problem for problem in problems if problem.severity == "skipped"]
    # Nobody can count the records in what could not be read.
    rests = sum(problem.code in ("unreadable-rest", "unreadable-file") for problem in skips)
    known = sum(problem.count for problem in skips) - rests
    parts = [f"{known:,}"] if known else []
    parts += [f"the rest of {counted(rests, 'file')}"] if rests else []
    text = f" Skipped: {', and '.join(parts)}." if parts else ""
    refused = sum(problem.severity == "refused" for problem in problems)
    return text + (f" Refused: {counted(refused, 'file')}." if refused else "")


def exit_if_refused(problems: "Sequence[Problem]") -> None:
    if any(problem.severity == "refused" for problem in problems):
        raise typer.Exit(1)
