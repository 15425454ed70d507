"""The commands of review."""

import sys
from typing import Annotated

import typer

from archipel.cli import options as o
from archipel.cli.review import units
from archipel.cli.review.options import As, Comment, Kind, Limit, Pair, reviewing
from archipel.cli.review.text_output import confirm, detail_lines, happening, line, say, share
from archipel.cli.terminal import counted, print_json, print_result, warn
from archipel.errors import UsageError

app = typer.Typer(
    help="Judge pairs of concepts, works or agents, and suggested rules.", no_args_is_help=True
)


@app.command("list")
def list_(
    context: typer.Context,
    status: Annotated[
        str | None,
        typer.Option(help="open, disputed, accepted, held, distinct or implied; else your queue."),
    ] = None,
    kind: Kind = "concept",
    limit: Limit = 50,
    format: o.FormatOption = o.Format.TEXT,
    user: As = None,
    data: o.Data = None,
) -> None:
    """List the questions that await you, or the candidates of one status."""
    with reviewing(context, data, user) as review:
        if status:
            candidates = review.candidates(status, kind=kind, limit=limit)
            page: object = candidates
            lines = [*map(line, candidates.items), counted(candidates.total or 0, "candidate")]
        else:
            page = waiting = review.queue(kind=kind, limit=limit)
            lines = [
                f"{each.candidate.id}  {each.question:8}  {each.text}" for each in waiting.items
            ]
            lines.append(counted(waiting.total or 0, "question"))
    print_result(page, format, [*lines[:-1], f"{lines[-1]}."])


@app.command()
def show(
    context: typer.Context, pair: Pair, format: o.FormatOption = o.Format.TEXT, data: o.Data = None
) -> None:
    """Show both sides of a pair, the evidence and the history."""
    with reviewing(context, data) as review:
        details = review.pair(pair)
    print_result(details, format, [*detail_lines(details), *map(happening, details.history)])


@app.command()
def ask(
    context: typer.Context, kind: Kind = "concept", user: As = None, data: o.Data = None
) -> None:
    """Answer the waiting questions, one after another."""
    with reviewing(context, data, user) as review:
        while waiting := review.queue(kind=kind, limit=1).items:
            pair, question = waiting[0].candidate.id, waiting[0].question
            say("\n".join(["", *detail_lines(review.pair(pair)), waiting[0].text]))
            print("1 strongly disagree … 5 strongly agree [comment], s skip, u undo, q quit")
            key, _, comment = (sys.stdin.readline() or "q").strip().partition(" ")
            try:
                if key == "q":
                    return
                if key in ("s", "u"):
                    confirm(review.skip(pair) if key == "s" else review.undo(kind=kind))
                else:
                    value = int(key) if key.isdecimal() and len(key) == 1 else 0
                    confirm(review.answer(pair, question, value, comment=comment))
            except UsageError as error:
                warn(str(error))
        print("No question is waiting.")


@app.command()
def answer(
    context: typer.Context,
    pair: Pair,
    question: Annotated[str, typer.Argument(help="same, narrower or broader.")],
    value: Annotated[int, typer.Argument(help="1 (strongly disagree) to 5 (strongly agree).")],
    comment: Comment = "",
    user: As = None,
    data: o.Data = None,
) -> None:
    """Answer one question about a pair."""
    with reviewing(context, data, user) as review:
        confirm(review.answer(pair, question, value, comment=comment))


@app.command()
def skip(context: typer.Context, pair: Pair, user: As = None, data: o.Data = None) -> None:
    """Move a pair to the end of your queue."""
    with reviewing(context, data, user) as review:
        confirm(review.skip(pair))


@app.command()
def undo(
    context: typer.Context,
    kind: Kind = "concept",
    act: Annotated[
        int | None, typer.Option(metavar="N", help="The merge or split with this number instead.")
    ] = None,
    user: As = None,
    data: o.Data = None,
) -> None:
    """Take back your latest answer, skip, merge or split."""
    with reviewing(context, data, user) as review:
        confirm(review.undo(kind=kind, act=act))


@app.command()
def comment(
    context: typer.Context, pair: Pair, text: str, user: As = None, data: o.Data = None
) -> None:
    """Add a comment to a pair's history."""
    with reviewing(context, data, user) as review:
        confirm(review.comment(pair, text))


@app.command()
def propose(
    context: typer.Context,
    concept: str,
    other: str,
    relation: Annotated[str, typer.Option(help="same, narrower or broader.")] = "same",
    comment: Comment = "",
    user: As = None,
    data: o.Data = None,
) -> None:
    """Put two concepts, by IRI or label, before the reviewers."""
    with reviewing(context, data, user) as review:
        receipt = review.propose(concept, other, relation=relation, comment=comment)
    confirm(receipt)
    if (pair := receipt.candidate) and pair.relation != relation.lower():
        warn(
            f'The pair is read from "{pair.source.label}": answer or settle it as {pair.relation}.'
        )


@app.command()
def settle(
    context: typer.Context,
    pair: Pair,
    outcome: Annotated[
        str, typer.Argument(help="same, narrower, broader, related, close or distinct.")
    ],
    comment: Comment = "",
    user: As = None,
    data: o.Data = None,
) -> None:
    """Decide a pair as an editor, whatever the answers."""
    with reviewing(context, data, user) as review:
        confirm(review.settle(pair, outcome, comment=comment))


@app.command()
def revoke(
    context: typer.Context, pair: Pair, comment: Comment = "", user: As = None, data: o.Data = None
) -> None:
    """Withdraw a decision, so that the pair is asked afresh."""
    with reviewing(context, data, user) as review:
        confirm(review.revoke(pair, comment=comment))


@app.command()
def quorum(
    context: typer.Context,
    reviewers: Annotated[int | None, typer.Argument(help="Leave it out to see it.")] = None,
    data: o.Data = None,
) -> None:
    """Set how many reviewers must answer a question."""
    with reviewing(context, data) as review:
        if reviewers is not None:
            review.set_quorum(reviewers)
        print(f"The quorum is {review.quality().quorum}.")


@app.command()
def history(
    context: typer.Context,
    kind: Kind = "concept",
    limit: Limit = 50,
    format: o.FormatOption = o.Format.TEXT,
    data: o.Data = None,
) -> None:
    """List what people did, latest first."""
    with reviewing(context, data) as review:
        page = review.history(kind=kind, limit=limit)
    lines = [*map(happening, page.items)] or ["Nobody has reviewed anything yet."]
    print_result(page, format, lines)


@app.command()
def quality(
    context: typer.Context, format: o.FormatOption = o.Format.TEXT, data: o.Data = None
) -> None:
    """Show the matcher's precision and recall, and how far reviewers agree."""
    with reviewing(context, data) as review:
        found = review.quality()
    if format == o.Format.JSON:
        print_json(found)
        return

    print(", ".join(f"{count:,} {status}" for status, count in found.statuses.items()) + ".")
    print("\nFrom score  Precision  Recall  Learned precision  Learned recall")
    for ours, learned in zip(found.matcher, found.learned, strict=True):
        figures = map(share, (ours.precision, ours.recall, learned.precision, learned.recall))
        print("{:>10}  {:>9}  {:>6}  {:>17}  {:>14}".format(ours.threshold, *figures))
    print(f"\nKrippendorff's alpha over all reviewers: {share(found.alpha).strip()}")
    for concord in found.concords:
        shared = counted(concord.questions, "question")
        say(
            f"{' and '.join(concord.reviewers)}: on one side in {concord.same_side:.0%} of {shared}"
        )


@app.command()
def export(
    context: typer.Context,
    output: o.Output = None,
    to: Annotated[
        str | None, typer.Option(metavar="FORMAT", help="sssom, oaei or skos; else by OUT's name.")
    ] = None,
    data: o.Data = None,
) -> None:
    """Write the decisions as a mapping file."""
    with reviewing(context, data) as review:
        if left_out := review.export(output or sys.stdout.buffer, to=to):
            warn(f"{counted(left_out, 'decision')} left out, which only SSSOM can express.")


for _command in (units.merge, units.split, units.model, units.learn):
    app.command()(_command)
