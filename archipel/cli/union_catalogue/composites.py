"""The commands for composite records: field rules and substitutions."""

from collections.abc import Callable
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated, TypeVar

import typer

from archipel.cli import options as o
from archipel.cli.review.options import As, Limit
from archipel.cli.terminal import print_result
from archipel.cli.union_catalogue import conflicts, text_output

if TYPE_CHECKING:
    from archipel.union_catalogue.editing.service import Composites

app = typer.Typer(help="Choose the values of composite records.", no_args_is_help=True)
app.add_typer(conflicts.app, name="conflicts")

T = TypeVar("T")
Scope = Annotated[str, typer.Option("--scope", metavar="SCOPE", help="work, agent or view.")]
Id = Annotated[str, typer.Argument(metavar="ID", help="The substitution's id.")]
All = Annotated[bool, typer.Option("--all", help="Mine every unit of a large network.")]


class Verdict(StrEnum):
    CORRECT = "correct"
    INCORRECT = "incorrect"


def _composites(
    context: typer.Context, data: o.Data, user: As = None, everything: bool = False
) -> "Composites":
    return o.network(context, data).composites(user, everything=everything)


def _print(answer: T, format: o.Format, text: Callable[[T], list[str]]) -> None:
    print_result(answer, format, text(answer))


@app.command()
def show(
    context: typer.Context,
    unit: Annotated[str, typer.Argument(metavar="IRI", help="A unit's, or a member's.")],
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Show a unit's composite record, with sources and variants."""
    _print(_composites(context, data).of(unit), format, text_output.composite)


@app.command()
def rules(
    context: typer.Context,
    scope: Scope = "work",
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """List the rule of each field."""
    _print(_composites(context, data).rules(scope), format, text_output.rules)


@app.command()
def rule(
    context: typer.Context,
    field: Annotated[str, typer.Argument(metavar="FIELD")],
    rule: Annotated[
        str,
        typer.Argument(
            metavar="RULE",
            help="most-frequent, majority, most-central, longest, first-submitted, average,"
            " keep-all, trusted-archive or default.",
        ),
    ],
    archives: Annotated[
        list[str] | None, typer.Argument(metavar="[ARCHIVE...]", help="The most trusted first.")
    ] = None,
    scope: Scope = "work",
    user: As = None,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Set the rule of a field."""
    made = _composites(context, data, user).set_rule(
        field, rule, scope=scope, archives=archives or ()
    )
    _print(made, format, text_output.action)


@app.command()
def substitutions(
    context: typer.Context,
    status: Annotated[
        str, typer.Option("--status", metavar="STATUS", help="open, yes, no or maybe.")
    ] = "open",
    limit: Limit = 20,
    everything: All = False,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """List mined substitutions, the most frequent first, with samples."""
    found = _composites(context, data, None, everything).substitutions(status, limit=limit)
    _print(found, format, text_output.offers)


@app.command()
def answer(
    context: typer.Context,
    id: Id,
    reply: Annotated[str, typer.Argument(metavar="yes|no|maybe")],
    everything: All = False,
    user: As = None,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Apply a substitution, discard it, or open it to tagging."""
    _print(
        _composites(context, data, user, everything).answer(id, reply), format, text_output.action
    )


@app.command()
def cases(
    context: typer.Context,
    id: Id,
    limit: Limit = 20,
    everything: All = False,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """List a substitution's cases, and the tree that its tags give."""
    found = _composites(context, data, None, everything).substitution(id, limit=limit)
    _print(found, format, text_output.tagging)


@app.command()
def tag(
    context: typer.Context,
    id: Id,
    case: Annotated[str, typer.Argument(metavar="CASE", help="The case's id.")],
    verdict: Annotated[Verdict, typer.Argument(metavar="correct|incorrect")],
    everything: All = False,
    user: As = None,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Say whether a substitution is right in one case."""
    composites = _composites(context, data, user, everything)
    _print(composites.tag(id, case, correct=verdict == Verdict.CORRECT), format, text_output.action)


@app.command()
def adopt(
    context: typer.Context,
    id: Id,
    user: As = None,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Let a substitution's tree decide its untagged cases."""
    _print(_composites(context, data, user).adopt(id), format, text_output.action)


@app.command()
def history(
    context: typer.Context,
    limit: Limit = 50,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """List rules, answers, tags and trees, the latest first."""
    _print(_composites(context, data).history(limit=limit), format, text_output.history)


@app.command()
def undo(
    context: typer.Context,
    number: Annotated[int, typer.Argument(metavar="NUMBER", help="From the history.")],
    user: As = None,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Undo an entry of the history."""
    _print(_composites(context, data, user).undo(number), format, text_output.action)
