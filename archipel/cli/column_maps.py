"""The commands that help to write a column map for a table or an XML file."""

import sys
from pathlib import Path
from typing import Annotated

import typer

import archipel
from archipel.cli import options as o

app = typer.Typer(help="Map the columns of a table, or the elements of XML.", no_args_is_help=True)


@app.command()
def suggest(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A CSV, TSV, XLSX or XML file.")],
    output: o.Output = None,
    encoding: o.Encoding = None,
) -> None:
    """Draft a column map from a file's column names and contents."""
    archipel.suggest_mapping(file, output or sys.stdout.buffer, encoding=encoding)
