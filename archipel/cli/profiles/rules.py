"""The commands that make, try, apply and withdraw the rules of content profiles."""

import sys
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from archipel.cli import options as o
from archipel.cli.profiles.commands import DEFAULT, Collection
from archipel.cli.terminal import counted, print_json, printable, warn

if TYPE_CHECKING:
    from archipel.ontology.observations import ConflictRule
    from archipel.profiles.database.results import RuleEffect

app = typer.Typer()

RuleFile = Annotated[
    Path, typer.Argument(metavar="FILE", help="Rules in their text form; - for standard input.")
]


@app.command()
def rule(
    context: typer.Context,
    object: Annotated[str, typer.Argument(metavar="OBJECT", help="One with the conflict.")],
    property: Annotated[str, typer.Argument(metavar="PROPERTY", help="Such as format.")],
    value: Annotated[str, typer.Argument(metavar="[VALUE]", help="The right value.")] = "",
    merge: Annotated[
        bool, typer.Option("--map", help="Map the other values to VALUE, not remove them.")
    ] = False,
    prefer: Annotated[
        str, typer.Option(metavar="TOOL", help="In place of VALUE: keep whatever this tool says.")
    ] = "",
    also: Annotated[
        list[str] | None,
        typer.Option(metavar="PROPERTY", help="Only where this is as in OBJECT. Repeatable."),
    ] = None,
    any_version: Annotated[
        bool, typer.Option("--any-version", help="For every version of the tools.")
    ] = False,
    name: Annotated[str | None, typer.Option(metavar="TEXT", help="The rule's name.")] = None,
    at_once: Annotated[bool, typer.Option("--apply", help="Apply it at once.")] = False,
    collection: Collection = DEFAULT,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Make a rule from an object. Prints the rule, and says what it would do."""
    from archipel.ontology.observations import Claim
    from archipel.reasoning.conflicts.syntax import write_rules

    if bool(value) == bool(prefer):
        raise typer.BadParameter("Give either VALUE or --prefer TOOL.")
    with o.network(context, data) as network:
        profiles = network.profiles(collection=collection)
        drafted = profiles.rule_from(
            object,
            Claim(property, value, prefer),
            also=also or (),
            name=name,
            merge=merge,
            versions=not any_version,
        )
        effect = profiles.apply(drafted) if at_once else profiles.preview(drafted)
    if format == o.Format.TEXT:
        sys.stdout.buffer.write(write_rules([drafted]).encode())
        sys.stdout.flush()
    _report(effect, format, warn, applied=at_once)


@app.command()
def preview(
    context: typer.Context,
    file: RuleFile,
    collection: Collection = DEFAULT,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Show what a file's rules would do, and change nothing."""
    with o.network(context, data) as network:
        effect = network.profiles(collection=collection).preview(_read(file))
    _report(effect, format, print, applied=False)


@app.command()
def apply(
    context: typer.Context,
    file: RuleFile,
    collection: Collection = DEFAULT,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Apply a file's rules to every collection and to later loads: all of them, or none."""
    with o.network(context, data) as network:
        effect = network.profiles(collection=collection).apply(_read(file))
    _report(effect, format, print, applied=True)


@app.command()
def withdraw(
    context: typer.Context,
    name: Annotated[str, typer.Argument(metavar="NAME", help="The rule's name.")],
    data: o.Data = None,
) -> None:
    """Take a rule back, as if it had never been applied."""
    with o.network(context, data) as network:
        withdrawn = network.profiles().withdraw(name)
    print(printable(f'Withdrew "{withdrawn.name}".'))


@app.command()
def rules(
    context: typer.Context,
    output: o.Output = None,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Print the rules in force, as text that `apply` reads in any data directory."""
    from archipel.converters.arguments import opened

    if output and format == o.Format.JSON:
        raise typer.BadParameter("--output writes the text form; leave out --format json.")
    with o.network(context, data) as network:
        if format == o.Format.JSON:
            print_json(network.profiles().rules())
        elif text := network.profiles().export_rules():
            with opened(output or sys.stdout.buffer) as stream:
                stream.write(text.encode())
        else:
            warn("No rule is in force, so nothing was written.")


@app.command()
def rates(
    context: typer.Context,
    collection: Collection = DEFAULT,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Show the conflict rate with no rule, and after each rule in force."""
    with o.network(context, data) as network:
        steps = network.profiles(collection=collection).rates()
    if format == o.Format.JSON:
        print_json(steps)
        return
    print(f"{'Rate':>7} {'Conflicted':>11} {'Matched':>10}  Rule")
    for step in steps:
        name = printable(step.rule or "(none)")
        print(f"{step.rate:7.1%} {step.conflicted:11,} {step.matched:10,}  {name}")


def _read(file: Path) -> "list[ConflictRule]":
    from archipel.reasoning.conflicts.syntax import parse_rules, read_rules

    if str(file) == "-":
        return parse_rules(sys.stdin.buffer.read(), "standard input")
    return read_rules(file)


def _report(
    effect: "RuleEffect", format: o.Format, say: Callable[[str], None], *, applied: bool
) -> None:
    if format == o.Format.JSON:
        print_json(effect)
    elif effect.refusals:
        warn("This would be refused:" + "".join(f"\n  {each}" for each in effect.refusals))
    else:
        if effect.known:
            say(f"Passed over {counted(effect.known, 'rule')} already in force.")
        if effect.rules:
            say(printable(_summary(effect, applied=applied)))
    if effect.refusals:
        raise typer.Exit(1)


def _summary(effect: "RuleEffect", *, applied: bool) -> str:
    example = f", such as {effect.samples[0]}" if effect.samples else ""
    unmoved = effect.resolved and effect.conflicted_before == effect.conflicted_after
    return (
        f"{'Applied' if applied else 'Preview of'} {counted(len(effect.rules), 'rule')}:"
        f" {counted(effect.matched, 'object')} matched{example}.\n"
        f"{counted(effect.resolved, 'conflict')} settled. Objects in conflict:"
        f" {effect.conflicted_before:,} ({effect.rate_before:.1%}) before,"
        f" {effect.conflicted_after:,} ({effect.rate_after:.1%}) after."
        + (
            "\nAn object counts until its format, version and MIME type all agree."
            if unmoved
            else ""
        )
    )
