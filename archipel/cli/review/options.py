"""The arguments and options that the commands of review share."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Annotated

import typer

from archipel.cli import options as o

if TYPE_CHECKING:
    from archipel.api.review import Review

Kind = Annotated[str, typer.Option(help="concept, work, agent or rule.")]
Pair = Annotated[str, typer.Argument(metavar="PAIR", help="A candidate's id.")]
As = Annotated[
    str | None, typer.Option("--as", metavar="USER", help="Act as this account, not the operator.")
]
Comment = Annotated[str, typer.Option(metavar="TEXT", help="Kept in the pair's history.")]
Limit = Annotated[int, typer.Option(min=0, metavar="N", help="Show at most N.")]


@contextmanager
def reviewing(context: typer.Context, data: o.Data, user: str | None = None) -> Iterator["Review"]:
    with o.network(context, data) as network:
        yield network.review(user)
