"""The command that harvests an OAI-PMH repository."""

from typing import Annotated

import typer

from archipel.cli import options as o
from archipel.cli.files import losses, summary
from archipel.cli.terminal import counted, list_problems, print_json, printable, progress_bars
from archipel.cli.terms import print_share
from archipel.parallel.garbage_collector import collect_rarely


def harvest(
    context: typer.Context,
    url: Annotated[str, typer.Argument(metavar="URL", help="The repository's base URL.")],
    archive: Annotated[str, typer.Option(metavar="NAME", help="The archive to load into.")],
    prefix: Annotated[
        str | None, typer.Option(metavar="NAME", help="The metadata format; else the richest.")
    ] = None,
    set_spec: Annotated[
        str | None, typer.Option("--set", metavar="SPEC", help="Only this set of the repository.")
    ] = None,
    full: Annotated[
        bool, typer.Option("--full", help="Fetch everything, and withdraw what is not listed.")
    ] = False,
    withdraw_most: o.WithdrawMost = False,
    language: o.Language = None,
    own_vocabulary: o.OwnVocabulary = False,
    strict: o.Strict = False,
    verbose: o.Verbose = False,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Load what has changed in an OAI-PMH repository into an archive."""
    collect_rarely()
    with o.network(context, data) as network, progress_bars() as progress:
        report = network.harvest(
            url,
            archive=archive,
            prefix=prefix,
            set=set_spec,
            full=full,
            withdraw_most=withdraw_most,
            language=language,
            own_vocabulary=own_vocabulary,
            strict=strict,
            progress=progress,
        )
    if report.load:
        list_problems(report.load.problems, verbose=verbose)
    if format == o.Format.JSON:
        print_json(report)
        return
    listed = f"{counted(report.received, 'record')} and {counted(report.deleted, 'deletion')}"
    since = f" since {report.since}" if report.since else ""
    print(f"Harvested {listed} as {printable(report.prefix)}{since}.")
    print(
        summary(report.load) + losses(report.load.problems) if report.load else "Nothing changed."
    )
    print_share(report.load.share if report.load else None)
