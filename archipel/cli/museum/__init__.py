"""`archipel museum …`: what an operator does with the virtual museum."""

import typer

app = typer.Typer(help="Look after the virtual museum.", no_args_is_help=True)
