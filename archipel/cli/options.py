"""The arguments and options that several commands share."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import archipel

if TYPE_CHECKING:
    from archipel.api import Network


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"


Data = Annotated[
    Path | None,
    typer.Option(
        "--data", metavar="DIR", help="The data directory; else $ARCHIPEL_DATA or ./archipel-data."
    ),
]
Inputs = Annotated[
    list[Path], typer.Argument(metavar="FILE...", help="Files or folders, packed or not.")
]
Output = Annotated[
    Path | None,
    typer.Option("--output", "-o", metavar="OUT", help="Write here, not to standard output."),
]
BaseUri = Annotated[
    str | None,
    typer.Option(metavar="IRI", help="Put before a record's id where the record states no IRI."),
]
Language = Annotated[
    str | None, typer.Option(metavar="TAG", help="The language of labels that state none.")
]
Encoding = Annotated[
    str | None, typer.Option(metavar="NAME", help="The encoding, where detection gets it wrong.")
]
MappingOption = Annotated[
    str | None,
    typer.Option(metavar="FILE|NAME", help="How to read a table or XML: a file, or a shipped one."),
]
Under = Annotated[
    str | None,
    typer.Option(metavar="CONCEPT", help="The parent of a vocabulary's top concepts."),
]
OwnVocabulary = Annotated[
    bool,
    typer.Option("--own-vocabulary", help="The archive's concepts need no path to the base."),
]
WithdrawMost = Annotated[
    bool, typer.Option("--withdraw-most", help="Confirm that more than half may go.")
]
Split = Annotated[
    str,
    typer.Option(
        metavar="WHICH", help="Flat records to split into work and image: none, slides, views, all."
    ),
]
Cluster = Annotated[
    str | None,
    typer.Option(metavar="ADDRESS", help="Share out the work through this Dask scheduler."),
]
Strict = Annotated[bool, typer.Option("--strict", help="Refuse everything if a record is broken.")]
Verbose = Annotated[
    bool, typer.Option("--verbose", "-v", help="List every note, not three of a kind.")
]
FormatOption = Annotated[Format, typer.Option("--format", help="How to print the result.")]


def chosen_data(context: typer.Context, data: Path | None) -> Path | None:
    """Returns the `--data` given after the command, or else the one before it."""
    return data or context.obj


def network(context: typer.Context, data: Path | None) -> "Network":
    return archipel.open(chosen_data(context, data))
