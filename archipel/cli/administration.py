"""The commands that look after a node: its settings, backups and snapshots."""

import os
from pathlib import Path
from typing import Annotated

import typer

from archipel.cli import options as o
from archipel.cli.terminal import print_json, printable, progress_bars, warn
from archipel.errors import StoreError, UsageError


def settings(
    context: typer.Context,
    name: Annotated[str | None, typer.Argument(help="Leave it out to list them all.")] = None,
    value: Annotated[str | None, typer.Argument(help="Leave it out to see the value.")] = None,
    reset: Annotated[bool, typer.Option("--reset", help="Return NAME to its default.")] = False,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Show or change the node's settings."""
    from archipel.store import settings as table

    if reset and (name is None or value is not None):
        raise UsageError("--reset takes the name of one setting, and no value.")
    described = {row[0]: row for row in table.described()}
    if name is not None:
        name = name.lower().replace("-", "_")
        if name not in described:
            raise UsageError(f'"{name}" is no setting. The settings are: {", ".join(described)}.')
    with o.network(context, data) as network:
        if name is not None and (reset or value is not None):
            table.change(network.directory, name, value)
            if (variable := f"ARCHIPEL_{name.upper()}") in os.environ:
                warn(f"${variable} is set here, and overrides what is stored.")
            warn(f"{name} is {'reset' if reset else 'stored'}. Restart a running server to use it.")
            return
        current = table.read(network.directory)
    values = {each: getattr(current, each) for each in ([name] if name else described)}
    if format == o.Format.JSON:
        print_json(values)
    elif name:
        print(printable(str(values[name])))
    else:
        for each, default, text in described.values():
            changed = "" if values[each] == default else f"  (default {default!r})"
            print(printable(f"{each} = {values[each]!r}{changed}\n  {text}"))


def compact(context: typer.Context, data: o.Data = None) -> None:
    """Merge the files that large loads left, as a running server does by itself."""
    with o.network(context, data) as network:
        if not network.compact():
            raise StoreError("The store was not compacted, as it is being written to. Try again.")
    print("The store is compact.")


def backup(
    context: typer.Context,
    output: Annotated[Path, typer.Argument(metavar="OUT", help="The file to write, a ZIP.")],
    data: o.Data = None,
) -> None:
    """Write all of the node's data to one file, also while it serves."""
    with o.network(context, data) as network, progress_bars() as progress:
        network.backup(output, progress=progress)
    print(printable(f"Backed up to {output} ({output.stat().st_size:,} bytes)."))


def snapshot(
    context: typer.Context,
    folder: Annotated[Path, typer.Argument(metavar="FOLDER", help="Where snapshots are kept.")],
    keep: Annotated[int, typer.Option(metavar="N", help="Delete all but the N newest.")] = 3,
    data: o.Data = None,
) -> None:
    """Write what the public may read, for read-only servers."""
    with o.network(context, data) as network, progress_bars() as progress:
        report = network.snapshot(folder, keep=keep, progress=progress)
    for warning in report.warnings:
        warn(warning)
    warn(f"The snapshot has {report.files:,} files and {report.size:,} bytes.")
    print(printable(str(report.path)))


def restore(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A file made by backup.")],
    replace: Annotated[
        bool, typer.Option("--replace", help="Discard the data that is there now.")
    ] = False,
    check: Annotated[
        bool, typer.Option("--check", help="Test the file as a restore does, and stop.")
    ] = False,
    data: o.Data = None,
) -> None:
    """Bring a backup back, also while the node serves."""
    from archipel.store import backup as backups

    with o.network(context, data) as network, progress_bars() as progress:
        if check:
            said = f"The backup of {backups.check(file, progress).created} is whole."
        else:
            report = network.restore(file, replace=replace, progress=progress)
            said = f"Restored the backup of {report.created} to {network.directory.path}."
    print(printable(said))
