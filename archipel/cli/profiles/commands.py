"""The commands that load content profiles and list their conflicts. Others add to this group."""

from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from archipel.cli import options as o
from archipel.cli.files import exit_if_refused, losses
from archipel.cli.terminal import counted, list_problems, print_json, printable, progress_bars, warn

if TYPE_CHECKING:
    from archipel.profiles.database.results import ConflictTable

app = typer.Typer(help="Profile files, and settle what tools disagree on.", no_args_is_help=True)

Collection = Annotated[str, typer.Option(metavar="NAME", help="The collection of files.")]
DEFAULT = "default"


def share(typed: str, option: str, whole: int = 1) -> float:
    """
    >>> share("2,5 %", "--a"), share("0.8", "--a"), share("3", "--a", whole=100)
    (0.025, 0.8, 0.03)
    """
    number, sign, rest = typed.replace(",", ".").partition("%")
    with suppress(ValueError):
        if not rest.strip() and 0 <= (found := float(number) / (100 if sign else whole)) <= 1:
            return round(found, 12)
    message = f'"{typed}" is no number from 0 to {whole}, and no percentage such as 80%.'
    raise typer.BadParameter(message, param_hint=option)


@app.command()
def load(
    context: typer.Context,
    paths: Annotated[
        list[Path], typer.Argument(metavar="PATH...", help="Reports, plain files or folders.")
    ],
    collection: Collection = DEFAULT,
    kind: Annotated[
        str, typer.Option("--as", metavar="KIND", help="Take them as: auto, reports or files.")
    ] = "auto",
    under: Annotated[
        str, typer.Option(metavar="FOLDER", help="Where the reports' relative paths begin.")
    ] = "",
    encoding: o.Encoding = None,
    strict: o.Strict = False,
    verbose: o.Verbose = False,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Add what FITS, DROID, Siegfried, Fido or C3PO report, and identify plain files."""
    with o.network(context, data) as network, progress_bars() as progress:
        report = network.profiles(collection=collection).load(
            paths, kind=kind, under=under, encoding=encoding, strict=strict, progress=progress
        )
    list_problems(report.problems, verbose=verbose)
    if format == o.Format.JSON:
        print_json(report)
    else:
        print(
            f"Added {counted(report.added, 'object')}; {report.replaced:,} changed,"
            f" {report.unchanged:,} unchanged.{losses(report.problems)}\n"
            f'"{collection}" has {counted(report.objects, "object")},'
            f" {report.conflicted:,} in conflict."
        )
    if report.held_back:
        warn(f"{_held(report.held_back)}. To see why: archipel profile conflicts")
    exit_if_refused(report.problems)


@app.command()
def conflicts(
    context: typer.Context,
    collection: Collection = DEFAULT,
    target: Annotated[str, typer.Option(metavar="PERCENT", help="The rate to reach.")] = "3",
    limit: Annotated[
        int | None,
        typer.Option(metavar="N", min=0, help="Groups to list; else 20, or all in JSON."),
    ] = None,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Show the conflict rate, and the groups of conflicts from the most frequent down."""
    if limit is None and format == o.Format.TEXT:
        limit = 20
    with o.network(context, data) as network:
        profiles = network.profiles(collection=collection)
        table = profiles.conflicts(target=share(target, "--target", whole=100), limit=limit)
        others = [each.name for each in profiles.collections()]
    if not table.objects:
        remedy = f"Choose with --collection: {', '.join(others)}." if others else _LOAD
        warn(f'The collection "{collection}" is empty. {remedy}')
    if format == o.Format.JSON:
        print_json(table)
    elif table.objects:
        _print_table(table)
    if table.held_back:
        warn("\n  ".join((f"{_held(table.held_back)}:", *table.harms)))


@app.command()
def collections(
    context: typer.Context, format: o.FormatOption = o.Format.TEXT, data: o.Data = None
) -> None:
    """List the collections."""
    with o.network(context, data) as network:
        found = network.profiles().collections()
    if format == o.Format.JSON:
        print_json(found)
        return
    if not found:
        warn(f"There is no collection yet. {_LOAD}")
    for each in found:
        sizes = counted(each.objects, "object"), counted(each.observations, "observation")
        print(f"{each.name}: {', '.join(sizes)}")


@app.command()
def remove(
    context: typer.Context,
    collection: Annotated[str, typer.Argument(metavar="COLLECTION", help="Its name.")],
    data: o.Data = None,
) -> None:
    """Delete a collection's profile. The rules, and the files described, stay."""
    with o.network(context, data) as network:
        removed = network.profiles(collection=collection).remove()
    print(f'Removed "{removed.name}" with {counted(removed.objects, "object")}.')


_LOAD = "Add reports with: archipel profile load PATH"


def _print_table(table: "ConflictTable") -> None:
    unruled = f"; {table.original_rate:.1%} without rules" * (table.original_rate != table.rate)
    print(
        f"{table.conflicted:,} of {counted(table.objects, 'object')} in conflict"
        f" ({table.rate:.1%}{unruled}), in {counted(table.total_groups, 'group')}."
    )
    target = f"{table.target * 100:g}%"
    if table.groups_to_target:
        print(f"Settle the first {counted(table.groups_to_target, 'group')} to reach {target}.")
    else:
        print(f"The target of {target} is met.")
    for number, group in enumerate(table.groups, 1):
        print(
            f"\n{number}. {group.property}: {counted(group.objects, 'object')},"
            f" leaving {group.rate_after:.1%}  ({group.filter})"
        )
        for each in group.values:
            print(printable(f'   "{each.value}"  {", ".join(each.sources)}'))
        print(printable(f"   Example: {group.samples[0]}"))
    if more := table.total_groups - len(table.groups):
        print(f"\n{counted(more, 'more group')}; --limit lists more.")


def _held(count: int) -> str:
    return f"In {counted(count, 'object')} a property stays as reported, as the rules would harm it"
