"""The command that keeps an external SPARQL store in step."""

import os
import signal
import sys
from contextlib import suppress
from typing import TYPE_CHECKING, Annotated

import typer

from archipel.cli import options as o
from archipel.cli.terminal import counted, print_json, progress_bars, warn

if TYPE_CHECKING:
    from archipel.hosting.external_store.sender import PublishReport


def publish(
    context: typer.Context,
    url: Annotated[str, typer.Argument(metavar="URL", help="The store's SPARQL Update endpoint.")],
    query_url: Annotated[
        str | None,
        typer.Option(metavar="URL", help="Its query endpoint, if that is another. It is kept."),
    ] = None,
    user: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="The password is $ARCHIPEL_STORE_PASSWORD, or asked."),
    ] = None,
    full: Annotated[
        bool, typer.Option("--full", help="Drop this node's graphs there, and send them again.")
    ] = False,
    watch: Annotated[
        bool, typer.Option("--watch", help="Go on, and publish each change as it comes.")
    ] = False,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Bring an external SPARQL 1.1 store in step with this node."""
    from archipel.hosting.external_store import endpoint, watcher

    password = None
    if user and endpoint.PASSWORD not in os.environ and sys.stdin.isatty():
        password = typer.prompt(f"Password of {user}", hide_input=True, err=True)

    def run() -> "PublishReport":
        nonlocal full
        with progress_bars() as bars:
            report = network.publish(
                url, query_url=query_url, user=user, password=password, full=full, progress=bars
            )
        full = False
        return report

    with o.network(context, data) as network:
        if not watch:
            _show(run(), format)
            return
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        with suppress(KeyboardInterrupt):
            for outcome in watcher.watch(network.directory, run):
                if isinstance(outcome, Exception):
                    warn(f"{outcome} It will be tried again.")
                else:
                    _show(outcome, format)


def _show(report: "PublishReport", format: o.Format) -> None:
    if report.as_text:
        values = counted(report.as_text, "value")
        warn(f"The store refused {values} with a datatype, and was given plain text for:")
        for line in report.as_text_examples:
            warn(f"  {line}")
    for graph in report.resent:
        warn(f"The store's count of <{graph}> was off, so that graph was sent again.")
    if report.merged:
        warn(f"The store counts {counted(report.merged, 'triple')} fewer: it merges equal values.")
    if format == o.Format.JSON:
        print_json(report)
    else:
        print(
            f"Sent {counted(report.triples_sent, 'triple')}: {counted(report.added, 'subject')}"
            f" added, {report.changed:,} changed, {report.removed:,} removed. The store is in step,"
            f" with {counted(report.triples, 'triple')} in {counted(report.graphs, 'graph')}."
        )
    sys.stdout.flush()
