"""The commands that take a collection from one node to another."""

from pathlib import Path
from typing import Annotated

import typer

from archipel.cli import options as o
from archipel.cli.review.options import As
from archipel.cli.terminal import counted, print_json, printable, warn


def export(
    context: typer.Context,
    id: Annotated[str, typer.Argument(metavar="ID", help="The id in the collection's address.")],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="OUT", help="The ZIP file.")],
    account: As = None,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Write a collection with its records, concepts and media as one package."""
    with o.network(context, data) as network:
        done = network.museum(account).packages.export(id, output)
    if format == o.Format.JSON:
        print_json(done)
        return
    said = f"{counted(done.records, 'record')}, {counted(done.concepts, 'concept')}"
    print(f"Packed {said} and {counted(done.media, 'media file')}.")
    if done.previews or done.withheld:
        warn(f"Watermarked: {done.previews:,} went as previews, and {done.withheld:,} not at all.")


def receive(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The package.")],
    archive: Annotated[
        str, typer.Option(metavar="NAME", help="The archive for all new records.")
    ] = "",
    account: As = None,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Add a package's collection, and what this node lacks of its contents."""
    with o.network(context, data) as network:
        done = network.museum(account).packages.receive(file, archive=archive)
    for note in done.notes:
        warn(note)
    if format == o.Format.JSON:
        print_json(done)
        return
    lead = "Made" if done.created else "Kept"
    size = counted(done.members, "record")
    print(printable(f'{lead} the collection "{done.title}" ({done.collection}), with {size}.'))
    for name in ("records", "concepts", "media"):
        count = getattr(done, name)
        print(f"{name.capitalize()}: {count.added:,} added, {count.present:,} here already.")
