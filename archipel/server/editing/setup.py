"""Registers the template functions of the editors' pages, and cleans up old uploads."""

from functools import partial

import flask

from archipel.api import Network
from archipel.editing.uploads.service import sweep
from archipel.server.access import current_account
from archipel.server.editing.figures import figures


def install(app: flask.Flask, network: Network) -> None:
    @app.template_global()
    def edited_archives() -> list[str]:
        account = current_account()
        with network.directory.snapshot() as snapshot:
            own = snapshot.catalogue.own_archives()
        return [name for name in own if account and account.edits_any([name])]

    app.add_template_global(partial(figures, network.directory), "figures")
    sweep(network.directory)
