"""The commands that merge and split units, and show what is learnt."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

import typer

from archipel.cli import options as o
from archipel.cli.review.options import As, Comment, reviewing
from archipel.cli.review.text_output import say, share
from archipel.cli.terminal import counted, print_result, warn

if TYPE_CHECKING:
    from archipel.api.review import Regrouped
    from archipel.union_catalogue.review.training import Learnt

_PENDING = "Stored: it takes effect when the running load ends."
_METHODS = {"none": "untrained scores", "regression": "regression", "tree": "decision tree"}

_Kind = Annotated[str, typer.Option(help="work or agent.")]
_Splits = Annotated[
    int | None, typer.Option(metavar="N", help="Split points that the tree tries in a field.")
]
_Depth = Annotated[int | None, typer.Option(metavar="N", help="The tree's maximum depth.")]


def merge(
    context: typer.Context,
    unit: str,
    other: str,
    comment: Comment = "",
    user: As = None,
    data: o.Data = None,
) -> None:
    """Make one unit of two, each named by its IRI or a member's."""
    with reviewing(context, data, user) as review:
        _confirm(review.merge(unit, other, comment=comment))


def split(
    context: typer.Context,
    members: Annotated[list[str], typer.Argument(metavar="MEMBER...", help="Their IRIs.")],
    comment: Comment = "",
    user: As = None,
    data: o.Data = None,
) -> None:
    """Take members out of their unit, and into one of their own."""
    with reviewing(context, data, user) as review:
        _confirm(review.split(members, comment=comment))


def _confirm(done: "Regrouped") -> None:
    if done.pending:
        say(_PENDING)
    else:
        say(f"The members are now in {' and '.join(done.units)}.")
        if done.held:
            listing = f"archipel review list --kind {done.kind} --status held"
            warn(f"{counted(done.held, 'decision')} not in force. `{listing}` says why.")
    say(f"`archipel review undo --act {done.act}` takes it back.")


def model(
    context: typer.Context,
    kind: _Kind = "work",
    splits: _Splits = None,
    depth: _Depth = None,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """Show the rules that the answers teach, how good they are, and the model in use."""
    with reviewing(context, data) as review:
        learnt = review.model(kind, splits=splits, depth=depth)
    print_result(learnt, format, _described(learnt))


def learn(
    context: typer.Context,
    kind: _Kind = "work",
    method: Annotated[str, typer.Option(help="regression, tree or none.")] = "regression",
    splits: _Splits = None,
    depth: _Depth = None,
    user: As = None,
    data: o.Data = None,
) -> None:
    """Fit a model to the answers, and cluster again with its scores."""
    with reviewing(context, data, user) as review:
        receipt = review.learn(kind, method=method, splits=splits, depth=depth)
        say(_PENDING if receipt.pending else next(_described(review.model(kind))))


def _described(learnt: "Learnt") -> Iterator[str]:
    basis = f", learnt from {counted(learnt.in_use_answers, 'answer')}"
    yield f"In use: {_METHODS[learnt.in_use]}{basis if learnt.in_use_answers else ''}."
    yield f"Answers now: {learnt.same:,} same, {learnt.different:,} different."
    if min(learnt.same, learnt.different) < learnt.least:
        yield f"Learning needs at least {learnt.least} of each."
    elif learnt.same + learnt.different != learnt.in_use_answers:
        yield f"`archipel review learn --kind {learnt.kind}` puts them to use."
    if not learnt.rules:
        return
    yield f"\nRules ({counted(learnt.splits, 'split point')}, maximum depth {learnt.depth})"
    yield from (f"  {rule.text}" for rule in learnt.rules)
    row = "{:18}{:>10}{:>12}{:>8}{:>15}{:>11}{:>8}{:>6}".format
    yield "\n" + row(
        *("Cross-validated", "Right same", "Wrong same", "Missed", "Right distinct"),
        *("Precision", "Recall", "F"),
    )
    for method, e in learnt.evaluations.items():
        cells = (e.true_positives, e.false_positives, e.false_negatives, e.true_negatives)
        yield row(_METHODS[method], *cells, *map(share, (e.precision, e.recall, e.f)))
