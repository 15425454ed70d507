"""The commands for archives' own records."""

from typing import TYPE_CHECKING, Annotated

import typer

from archipel.cli import options as o
from archipel.cli.review.options import As
from archipel.cli.terminal import print_json, printable, warn

if TYPE_CHECKING:
    from archipel.editing.archives import ArchiveRecord

app = typer.Typer(help="List archives, and keep their own records.", no_args_is_help=True)

Name = Annotated[str, typer.Argument(metavar="NAME", help="The archive's name.")]
Text = str | None


@app.command("set")
def set_record(
    context: typer.Context,
    name: Name,
    full_name: Annotated[Text, typer.Option(help="The institution's full name.")] = None,
    contact: Annotated[Text, typer.Option(help="The person or office to ask.")] = None,
    email: Annotated[Text, typer.Option(help="The contact's e-mail address.")] = None,
    telephone: Annotated[Text, typer.Option(help="The contact's number.")] = None,
    address: Annotated[Text, typer.Option(help="The postal address.")] = None,
    homepage: Annotated[Text, typer.Option(metavar="URL", help="The home page.")] = None,
    terms: Annotated[Text, typer.Option(help="Terms of use, shown with each record.")] = None,
    licence: Annotated[Text, typer.Option(metavar="URL", help="The records' licence.")] = None,
    user: As = None,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Change an archive's record. What is left out stays, and an empty text clears."""
    with o.network(context, data) as network:
        record = network.archives(user).set(
            name,
            full_name=full_name,
            contact=contact,
            email=email,
            telephone=telephone,
            address=address,
            homepage=homepage,
            terms=terms,
            licence=licence,
        )
    _show(record, format)


@app.command()
def show(
    context: typer.Context, name: Name, format: o.FormatOption = o.Format.TEXT, data: o.Data = None
) -> None:
    """Show an archive's record."""
    with o.network(context, data) as network:
        _show(network.archives().get(name), format)


@app.command("list")
def list_archives(
    context: typer.Context, format: o.FormatOption = o.Format.TEXT, data: o.Data = None
) -> None:
    """List the archives."""
    with o.network(context, data) as network:
        records = network.archives().listed()
    if format == o.Format.JSON:
        print_json(records)
        return
    width = max((len(record.name) for record in records), default=0)
    for record in records:
        about = f"at the peer {record.peer}" if record.peer else record.institution.full_name
        print(printable(f"{record.name:{width}}  {about}".rstrip()))
    if not records:
        warn("There are no archives yet.")


def _show(record: "ArchiveRecord", format: o.Format) -> None:
    from msgspec.structs import asdict

    if format == o.Format.JSON:
        print_json(record)
        return
    print(printable(record.name + (f", at the peer {record.peer}" if record.peer else "")))
    for field, text in asdict(record.institution).items():
        if text:
            print(printable(f"  {field.replace('_', ' '):10} {text}"))
