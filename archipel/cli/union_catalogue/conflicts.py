"""The commands for conflict rules inside units."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from archipel.cli import options as o
from archipel.cli.review.options import As
from archipel.cli.terminal import counted, print_result, warn

if TYPE_CHECKING:
    from archipel.union_catalogue.editing.conflicts import UnitConflicts, UnitRuleEffect

app = typer.Typer(help="Settle what archives disagree on, by rules.", no_args_is_help=True)

Unit = Annotated[str, typer.Argument(metavar="IRI", help="A unit's, or a member's.")]


def _conflicts(context: typer.Context, data: o.Data, user: As = None) -> "UnitConflicts":
    return o.network(context, data).composites(user).conflicts()


def _told(effect: "UnitRuleEffect", applied: bool) -> list[str]:
    trial = effect.trial
    if trial.refusals:
        return [f"Refused: {each}" for each in trial.refusals]
    lines = [
        f"{'Applied' if applied else 'Would apply'} {counted(len(effect.names), 'new rule')}."
        f" Of {counted(trial.units, 'unit')} with several members: {trial.touched:,} touched,"
        f" {trial.changed:,} with another preferred value."
    ]
    lines += [f"In force already: {counted(effect.known, 'rule')}."] if effect.known else []
    lines += [
        f"  {each.label}, {each.field}: {'; '.join(each.before)} → {'; '.join(each.after)}"
        for each in trial.samples
    ]
    return [*lines, *effect.notes, *(f"Held back: {each}" for each in trial.held)]


@app.command()
def show(
    context: typer.Context, unit: Unit, format: o.FormatOption = o.Format.TEXT, data: o.Data = None
) -> None:
    """List the fields on which a unit's records still disagree."""
    found, lines = _conflicts(context, data).of(unit), []
    for each in found:
        lines.append(each.field + (f" ({each.view})" if each.view else ""))
        lines += [f"  {value.text}  ({', '.join(value.archives)})" for value in each.values]
    print_result(found, format, lines or ["No disagreement is left."])


@app.command()
def draft(
    context: typer.Context,
    unit: Unit,
    field: Annotated[str, typer.Argument(metavar="FIELD", help="Such as date or view.creator.")],
    keep: Annotated[str, typer.Option(metavar="VALUE", help="Remove the other values.")] = "",
    map_to: Annotated[str, typer.Option(metavar="VALUE", help="Map the other values to it.")] = "",
    prefer: Annotated[
        str, typer.Option(metavar="ARCHIVE", help="Remove what the other archives say.")
    ] = "",
    also: Annotated[
        list[str] | None, typer.Option(metavar="FIELD", help="Its values join the trigger.")
    ] = None,
    view: Annotated[str, typer.Option("--view", metavar="NAME", help="For a view's field.")] = "",
    name: Annotated[str, typer.Option("--name", metavar="NAME", help="The rule's name.")] = "",
    apply: Annotated[bool, typer.Option("--apply", help="Put the rule in force.")] = False,
    user: As = None,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Make a rule from a unit, print it, and preview its effect."""
    conflicts = _conflicts(context, data, user)
    rule = conflicts.draft(
        unit, field, keep=keep, map_to=map_to, prefer=prefer, also=also or (), view=view, name=name
    )
    effect = conflicts.apply([rule]) if apply else conflicts.preview([rule])
    print_result(effect, format, effect.text.splitlines())
    if format != o.Format.JSON:
        warn("\n".join(_told(effect, apply)))
    raise typer.Exit(bool(effect.trial.refusals))


@app.command()
def preview(
    context: typer.Context,
    file: Annotated[Path | None, typer.Argument(metavar="[FILE]", help="Rules as text.")] = None,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Show what a file's rules would do, and where those in force are held back."""
    effect = _conflicts(context, data).preview(file or ())
    print_result(effect, format, _told(effect, applied=False))
    raise typer.Exit(bool(effect.trial.refusals))


@app.command("import")
def import_rules(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="Rules as text.")],
    user: As = None,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Put a file's rules in force: all of them, or none."""
    effect = _conflicts(context, data, user).apply(file)
    print_result(effect, format, _told(effect, applied=True))


@app.command("list")
def list_rules(
    context: typer.Context, format: o.FormatOption = o.Format.TEXT, data: o.Data = None
) -> None:
    """List the rules, also the withdrawn ones."""
    entries = _conflicts(context, data).rules()
    lines = [
        f"{each.rule.name}  ({each.actor}, {each.time}"
        + (f"; withdrawn by {each.withdrawn_by}, {each.withdrawn_at})" if each.withdrawal else ")")
        for each in entries
    ]
    print_result(entries, format, lines or ["None yet."])


@app.command()
def withdraw(
    context: typer.Context,
    name: Annotated[str, typer.Argument(metavar="NAME", help="The rule's name.")],
    user: As = None,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Take a rule back."""
    entry = _conflicts(context, data, user).withdraw(name)
    print_result(entry, format, [f'Withdrew "{entry.rule.name}".'])


@app.command()
def export(context: typer.Context, data: o.Data = None) -> None:
    """Print the rules in force, as text that import reads."""
    print(_conflicts(context, data).export(), end="")
