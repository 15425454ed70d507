"""`archipel museum …`: what an operator does with the virtual museum."""

import typer

from archipel.cli.museum import media, packages

app = typer.Typer(help="Look after the virtual museum.", no_args_is_help=True)
app.add_typer(media.app, name="media")
app.command("export")(packages.export)
app.command("import")(packages.receive)
