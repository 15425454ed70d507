"""The commands for peers."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated

import typer

from archipel.cli import options as o
from archipel.cli.terminal import counted, list_problems, print_json, printable, progress_bars, warn

if TYPE_CHECKING:
    from archipel.federation.sync import SyncReport

app = typer.Typer(help="Add, list, sync and remove peers.", no_args_is_help=True)

Name = Annotated[str, typer.Argument(metavar="NAME", help="What the peer is called here.")]
Base = Annotated[
    bool, typer.Option("--base", help="Load its base vocabulary, even if this node has one.")
]
NoTrust = Annotated[
    bool,
    typer.Option("--no-trust", help="Take its mappings only where one of our archives is party."),
]


@app.command()
def add(
    context: typer.Context,
    name: Name,
    url: Annotated[str, typer.Argument(metavar="URL", help="A node's root or a SPARQL endpoint.")],
    base: Base = False,
    no_trust: NoTrust = False,
    own_vocabulary: Annotated[
        bool,
        typer.Option(
            "--own-vocabulary",
            help="Take a SPARQL endpoint's concepts even without a path to the base, and map them.",
        ),
    ] = False,
    verbose: o.Verbose = False,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Federate with another node or a SPARQL endpoint, and sync at once."""
    with o.network(context, data) as network, progress_bars() as progress:
        report = network.peers.add(
            name,
            url,
            base=base,
            trusted=not no_trust,
            own_vocabulary=own_vocabulary,
            progress=progress,
        )
    warn(f"Added the peer {report.peer}.")
    _show([report], report, format, verbose)
    if report.state == "refused":
        raise typer.Exit(1)


@app.command("list")
def list_peers(
    context: typer.Context, format: o.FormatOption = o.Format.TEXT, data: o.Data = None
) -> None:
    """List the peers, each with the state of its last sync."""
    with o.network(context, data) as network:
        peers = network.peers.listed()
    if format == o.Format.JSON:
        print_json(peers)
        return
    if not peers:
        warn("No peers.")
    for peer in peers:
        trust = "trusted" if peer.trusted else "not trusted"
        lines = [f"{peer.name}  {peer.url}  {peer.protocol}, {trust}"]
        if peer.synced:
            archives = ", ".join(peer.archives) or "no archives"
            lines.append(f"synced {peer.synced}: {counted(peer.concepts, 'concept')}; {archives}")
        if peer.state != "synced":
            lines.append(f"{peer.state} {peer.tried}: {peer.cause}" if peer.tried else "not synced")
        if peer.base_differs:
            lines.append("its base vocabulary differs from ours")
        print(printable("\n  ".join(lines)))


@app.command()
def sync(
    context: typer.Context,
    name: Annotated[str | None, typer.Argument(metavar="[NAME]", help="Else all peers.")] = None,
    base: Base = False,
    verbose: o.Verbose = False,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Fetch what has changed in the peers' local concepts and confirmed mappings."""
    with o.network(context, data) as network, progress_bars() as progress:
        reports = network.peers.sync(name, base=base, progress=progress)
    if not reports:
        warn("No peers.")
    _show(reports, reports, format, verbose)
    if any(report.state != "synced" for report in reports):
        raise typer.Exit(1)


@app.command()
def trust(
    context: typer.Context, name: Name, no_trust: NoTrust = False, data: o.Data = None
) -> None:
    """Take a peer's mappings also where none of our archives is party, or stop doing so."""
    with o.network(context, data) as network, progress_bars() as progress:
        peer = network.peers.trust(name, not no_trust, progress=progress)
    warn(f"{peer.name} is {'trusted' if peer.trusted else 'not trusted'}.")


@app.command()
def remove(context: typer.Context, name: Name, data: o.Data = None) -> None:
    """Remove a peer with its archives, concepts and mappings."""
    with o.network(context, data) as network, progress_bars() as progress:
        report = network.peers.remove(name, progress=progress)
    _show([report], report, o.Format.TEXT, verbose=False)


def _show(reports: Sequence["SyncReport"], whole: object, format: o.Format, verbose: bool) -> None:
    for report in reports:
        list_problems(report.problems, verbose=verbose)
        for line in report.warnings():
            warn(line)
        if format == o.Format.TEXT and (report.changed or not report.cause):
            print(printable(report.summary()))
    if format == o.Format.JSON:
        print_json(whole)
