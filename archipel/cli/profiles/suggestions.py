"""The command that suggests conflict rules."""

import typer

from archipel.cli import options as o
from archipel.cli.review.options import As, reviewing
from archipel.cli.review.text_output import say, suggestion_effect
from archipel.cli.terminal import counted, print_json


def suggest(
    context: typer.Context,
    format: o.FormatOption = o.Format.TEXT,
    user: As = None,
    data: o.Data = None,
) -> None:
    """Look for rules that the conflicts suggest, and put them up for review."""
    with reviewing(context, data, user) as review:
        found = review.suggest_rules()
    if format == o.Format.JSON:
        print_json(found)
        return
    for each in found.suggestions:
        say(f"{each.id}  {each.reason}\n  {suggestion_effect(each.objects, each.settled)}")
    if not found.suggestions:
        say("The conflicts suggest no rule.")
        return
    say(
        f"{counted(len(found.suggestions), 'suggestion')}, {found.new:,} new. None is in force yet."
        "\n`archipel review settle ID same` confirms one, and `distinct` rejects it."
    )
