"""The commands that correct records and local concepts."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Annotated

import typer

from archipel.cli import options as o
from archipel.cli.review.options import As, Limit
from archipel.cli.terminal import print_json, print_result, warn

if TYPE_CHECKING:
    from archipel.editing.corrections import Corrections, Logged

app = typer.Typer(help="Correct an archive's records and local concepts.", no_args_is_help=True)

Item = Annotated[
    str, typer.Argument(metavar="ITEM", help="A record's IRI, or a concept's IRI, label or id.")
]
Concept = Annotated[str, typer.Argument(metavar="CONCEPT", help="By IRI, label or id.")]
Broader = Annotated[list[str], typer.Argument(metavar="BROADER...", help="Its broader concepts.")]
Language = Annotated[str, typer.Option(metavar="TAG", help="The language of the text.")]
Reason = Annotated[str, typer.Option(metavar="TEXT", help="Why; shown with the correction.")]


@contextmanager
def _corrections(context: typer.Context, data: o.Data, user: As) -> Iterator["Corrections"]:
    with o.network(context, data) as network:
        yield network.corrections(user)


def _change(
    context: typer.Context,
    item: Item,
    field: Annotated[str, typer.Argument(metavar="FIELD", help="title, creator, label, …")],
    values: Annotated[list[str] | None, typer.Argument(metavar="VALUE...")] = None,
    language: Language = "",
    detail: Annotated[
        list[str] | None, typer.Option(metavar="NAME=TEXT", help="Such as role=painter.")
    ] = None,
    reason: Reason = "",
    user: As = None,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    from archipel.editing.typed import detail_pairs

    with _corrections(context, data, user) as corrections:
        made = corrections.change(
            context.info_name or "",
            item,
            field,
            values or (),
            language=language,
            details=detail_pairs(detail or ()),
            reason=reason,
        )
    _show(made, format)


app.command("set", help="Replace a field's values; with none, clear it.")(_change)
app.command("add", help="Add values to a field.")(_change)
app.command("remove", help="Take values out of a field.")(_change)


@app.command()
def create(
    context: typer.Context,
    archive: Annotated[str, typer.Argument(metavar="ARCHIVE")],
    label: Annotated[str, typer.Argument(metavar="LABEL")],
    broader: Broader,
    language: Language = "",
    id: Annotated[str, typer.Option("--id", metavar="ID", help="The end of its IRI.")] = "",
    reason: Reason = "",
    user: As = None,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Make a local concept."""
    with _corrections(context, data, user) as corrections:
        made = corrections.create(archive, label, broader, language=language, id=id, reason=reason)
    _show(made, format)


@app.command()
def move(
    context: typer.Context,
    concept: Concept,
    broader: Broader,
    reason: Reason = "",
    user: As = None,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Put a local concept under other broader concepts."""
    with _corrections(context, data, user) as corrections:
        _show(corrections.change("set", concept, "broader", broader, reason=reason), format)


@app.command()
def retire(
    context: typer.Context,
    concept: Concept,
    successor: Annotated[
        str, typer.Option(metavar="CONCEPT", help="Takes over its records and narrower concepts.")
    ] = "",
    reason: Reason = "",
    user: As = None,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Withdraw a local concept."""
    with _corrections(context, data, user) as corrections:
        _show(corrections.retire(concept, successor=successor, reason=reason), format)


@app.command()
def withdraw(
    context: typer.Context,
    number: Annotated[int, typer.Argument(metavar="NUMBER")],
    reason: Reason = "",
    user: As = None,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Take a correction back."""
    with _corrections(context, data, user) as corrections:
        _show(corrections.withdraw(number, reason=reason), format)


@app.command()
def history(
    context: typer.Context,
    item: Annotated[str, typer.Argument(metavar="[ITEM]", help="Only this one's.")] = "",
    archive: Annotated[str, typer.Option(metavar="NAME", help="Only this archive's.")] = "",
    limit: Limit = 50,
    user: As = None,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """List corrections, latest first, and what has become of each."""
    with _corrections(context, data, user) as corrections:
        found = corrections.history(item, archive=archive, limit=limit)
    if format == o.Format.JSON:
        print_json(found)
        return
    for logged in found.items:
        _show(logged, format)
    if not found.total or found.total > len(found.items):
        warn(f"{len(found.items):,} of {found.total:,} shown." if found.total else "None yet.")


def _show(logged: "Logged", format: o.Format) -> None:
    made = logged.correction
    lines = [
        f"Correction {made.number} ({logged.standing}): {logged.words}",
        made.iri,
        f"contributed: {', '.join(map(str, made.contributed))}" if made.contributed else "",
        f"by {logged.account}, {made.time}" + (f": {made.reason}" if made.reason else ""),
        logged.held_because,
    ]
    print_result(logged, format, ["\n  ".join(filter(None, lines))])
