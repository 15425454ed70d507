"""The commands for media."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

from archipel.cli import options as o
from archipel.cli.terminal import counted, print_json, printable, warn
from archipel.errors import UsageError

app = typer.Typer(help="Add pictures, sound and video.", no_args_is_help=True)


@app.command()
def add(
    context: typer.Context,
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Files or folders.")],
    record: Annotated[str, typer.Option(metavar="IRI", help="The record of all files.")] = "",
    archive: Annotated[
        str,
        typer.Option(metavar="NAME", help="Give each file to the record whose id begins its name."),
    ] = "",
    public: Annotated[bool, typer.Option("--public", help="Let everyone read them.")] = False,
    watermark: Annotated[str, typer.Option(metavar="TEXT", help="Lay this over previews.")] = "",
    account: Annotated[
        str | None, typer.Option("--as", metavar="ACCOUNT", help="Who owns them.")
    ] = None,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Store media files. One that its record already has is passed over."""
    from archipel.converters.containers import cause, shown
    from archipel.museum.media.batches import RecordNames, is_attached
    from archipel.museum.transactions import deferred_rdf_update

    if record and archive:
        raise UsageError("Give --record or --archive, not both.")
    added, refused, known = [], [], 0
    with o.network(context, data) as network, deferred_rdf_update(network.directory):
        media = network.museum(account).media
        names = RecordNames(network.directory, archive) if archive else None
        for path in _files(files):
            try:
                iri = names.record_of(path) if names else record
                if iri and is_attached(media, iri, path):
                    known += 1
                    continue
                with path.open("rb") as content:
                    medium = media.add(
                        path.name, content, record=iri, public=public, watermark=watermark
                    )
            except (OSError, UsageError) as error:
                why = f"{shown(path)}: {cause(error)}" if isinstance(error, OSError) else str(error)
                refused.append(why)
                warn(why)
                continue
            added.append(medium)
            for remark in filter(None, (medium.note, *medium.warnings)):
                warn(f"{medium.name}: {remark}")
            if format == o.Format.TEXT:
                print(printable(f"{medium.id}  {medium.name}  {medium.record}".rstrip()))
    if format == o.Format.JSON:
        print_json({"added": added, "refused": refused, "known": known})
    else:
        print(
            f"Added {counted(len(added), 'file')}; {known} already there, {len(refused)} refused."
        )
    if added and not (public or account or record or archive):
        warn("No account can see these media. Use --public or --as ACCOUNT for that.")
    if refused:
        raise typer.Exit(1)


def _files(paths: list[Path]) -> Iterator[Path]:
    from archipel.converters.containers import is_litter

    for path in paths:
        if not path.is_dir():
            yield path
            continue
        found = (each for each in path.rglob("*") if each.is_file())
        yield from sorted(each for each in found if not is_litter(os.path.relpath(each, path)))
