"""The command line, with one module or subpackage for each group of commands.

Commands import what they need when they run, so that help is quick.
"""

import os
import sys
from copy import copy
from typing import Annotated

import typer

from archipel.cli import (
    accounts,
    administration,
    archives,
    check,
    column_maps,
    corrections,
    dictionaries,
    files,
    harvest,
    match,
    museum,
    peers,
    publish,
    queries,
    review,
    search,
    serve,
    terms,
)
from archipel.cli.options import Data
from archipel.cli.profiles import analysis, commands, rules, suggestions
from archipel.cli.terminal import warn
from archipel.cli.union_catalogue import composites, link, units
from archipel.errors import ArchipelError, UsageError

app = typer.Typer(
    help="Joins independent archives into one searchable network.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for _command in (
    serve.demo,
    files.convert,
    files.load,
    harvest.harvest,
    check.check,
    queries.find,
    search.search,
    queries.why,
    queries.query,
    files.export,
    match.match,
    units.cluster,
    link.link,
    serve.serve,
    administration.settings,
    administration.compact,
    administration.backup,
    administration.restore,
    publish.publish,
    administration.snapshot,
):
    app.command()(_command)
app.add_typer(column_maps.app, name="map")
app.add_typer(archives.app, name="archive")
app.add_typer(corrections.app, name="correct")
app.add_typer(terms.app, name="terms")
app.add_typer(review.app, name="review")
app.add_typer(composites.app, name="composite")
app.add_typer(units.app, name="unit")
app.add_typer(dictionaries.app, name="dictionary")
commands.app.command()(suggestions.suggest)
commands.app.add_typer(rules.app)
commands.app.add_typer(analysis.app)
app.add_typer(commands.app, name="profile")
app.add_typer(museum.app, name="museum")
app.add_typer(peers.app, name="peer")
app.add_typer(accounts.user, name="user")
app.add_typer(accounts.token, name="token")


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"archipel {version('archipel')}")
        raise typer.Exit


@app.callback()
def _before_any_command(
    context: typer.Context,
    data: Data = None,
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Show the version and exit.")
    ] = False,
) -> None:
    context.obj = data


def _narrowed(first_word: list[str]) -> typer.Typer:
    """Returns the app with only the command asked for, since Typer builds all before any runs."""
    narrow = copy(app)
    narrow.registered_groups = []
    narrow.registered_commands = [
        each
        for each in app.registered_commands
        if each.callback and [each.callback.__name__] == first_word
    ]
    return narrow if narrow.registered_commands else app


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if reconfigure := getattr(stream, "reconfigure", None):
            reconfigure(errors="backslashreplace")
    try:
        _narrowed(sys.argv[1:2])(prog_name="archipel")
    except ArchipelError as error:
        warn(str(error))
        sys.exit(2 if isinstance(error, UsageError) else 1)
    except BrokenPipeError:
        # The reader, such as `head`, has seen enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        warn(f"{error.filename or 'archipel'}: {error.strerror or error}.")
        sys.exit(1)
