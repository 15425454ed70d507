"""Renders a refused form's page again, in its present state and with all that was typed."""

from collections.abc import Collection
from urllib.parse import unquote, urlsplit

import flask
from flask import g, request
from werkzeug.exceptions import HTTPException

from archipel.errors import ArchipelError, ConflictError
from archipel.server import access, failures


def form_again(action: str, error: Exception, secrets: Collection[str]) -> flask.Response:
    """Renders the page, giving it `typed(action, field)`, and `g.conflict` if it was stale."""
    left_out = {"csrf", "back", "next", *secrets}
    fields = {name: values for name, values in request.form.lists() if name not in left_out}
    g.typed, g.refusal, g.conflict = {action: fields}, str(error), isinstance(error, ConflictError)
    page = _page(access.here()) or flask.render_template("refused.html", fields=fields)
    return flask.Response(page, failures.status_of(error))


def _page(address: str) -> str | None:
    """Renders the page at an address. Returns None if it is gone, or hidden from this visitor."""
    app, parts, state = flask.current_app, urlsplit(address), dict(vars(g))
    path = unquote(parts.path.removeprefix(request.script_root))
    environ = request.environ | {
        "REQUEST_METHOD": "GET",
        "PATH_INFO": path.encode().decode("latin-1"),
        "QUERY_STRING": parts.query.encode().decode("latin-1"),
        "CONTENT_LENGTH": "0",
        "CONTENT_TYPE": "",
    }
    with app.app_context(), app.request_context(environ):
        vars(g).update(state)
        try:
            page = app.dispatch_request() if request.blueprint == "pages" else None
        except (ArchipelError, HTTPException):
            return None
    if isinstance(page, flask.Response) and page.status_code == 200:
        return page.get_data(as_text=True) if page.mimetype == "text/html" else None
    return page if isinstance(page, str) else None
