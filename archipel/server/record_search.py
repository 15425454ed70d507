"""The record search's parameters, its index of terms and its downloads."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack
from enum import StrEnum
from typing import Any

import flask
from werkzeug.utils import secure_filename

from archipel.api import Network
from archipel.converters.names import tail
from archipel.queries import records
from archipel.queries.browse.record import standard_form
from archipel.queries.records.syntax import MOST_CHARACTERS
from archipel.server import parameters as p
from archipel.server.field_labels import field_label
from archipel.server.request_values import twin_address


class FileFormat(StrEnum):
    CSV = "csv"
    VRA = "vra"
    TURTLE = "turtle"


QUERY = p.Text("q", "A record query; without one, all records.", MOST_CHARACTERS)
ORDER = p.Choice("order", "By default, relevance.", records.Order, required=False)
LITERAL = p.Flag("literal", "Add no name variants from authority records.")
SEARCH_OPTIONS = (
    ORDER,
    p.Text("group", "A field to group the records by.", 200),
    LITERAL,
    p.Count("limit", "The most records or groups to return.", default=50, most=1000),
    p.OFFSET,
)
FIELD = p.Text("field", "The field whose values are listed; by default, creator.", 200)
TERM_OPTIONS = (
    p.Text("start", "The value or year from which to list."),
    p.Choice("order", "By default, value.", records.TermOrder, required=False),
    p.Count("limit", "The most values to return.", default=100, most=10_000),
    p.OFFSET,
)
_TO = p.Choice("to", "The file's format.", FileFormat)


def paths(get: Callable[..., dict[str, Any]]) -> dict[str, Any]:
    """Returns the OpenAPI entries of the downloads."""
    text = {"schema": {"type": "string"}}
    files = {each.media_type: text for each in records.FORMATS.values()}
    return {
        "/api/v1/records/download": get(
            "records-download", "All results as a file.", [QUERY, _TO, ORDER, LITERAL], files
        ),
        "/api/v1/record/vra": get(
            "record-vra", "A record as VRA Core 4 XML.", [p.IRI], {"application/xml": text}
        ),
    }


def add_routes(
    network: Network, pages: flask.Blueprint, api: flask.Blueprint, ask: Callable[[str], object]
) -> None:
    """Adds the index of terms and the downloads. `ask` answers a public route by its name."""

    @pages.get("/records/terms", endpoint="records/terms")
    def terms() -> str:
        view, twin = ask("records/terms"), twin_address("records/terms")
        return flask.render_template("record_terms.html", view=view, twin=twin)

    @api.get("/records/download", endpoint="records/download")
    def download() -> flask.Response:
        to = str(_TO.read())
        with ExitStack() as stack:
            catalogue = stack.enter_context(network.directory.snapshot()).catalogue
            options: dict[str, Any] = {"order": ORDER.read(), "literal": LITERAL.read()}
            response = _file(
                records.download(catalogue, QUERY.read(), to, **options), "records", to
            )
            # The read transaction lasts until the last piece is sent, or the client has gone.
            response.call_on_close(stack.pop_all().close)
        return response

    @api.get("/record/vra", endpoint="record/vra")
    def standard() -> flask.Response:
        iri = p.IRI.read()
        with network.directory.snapshot() as snapshot:
            content = standard_form(snapshot.catalogue, iri)
        return _file(content, secure_filename(tail(iri))[:100] or "record", FileFormat.VRA)

    pages.add_app_template_global(field_label)


def _file(content: bytes | Iterator[bytes], stem: str, to: str) -> flask.Response:
    kind = records.FORMATS[to]
    response = flask.Response(content, mimetype=kind.media_type)
    response.headers.set("Content-Disposition", "attachment", filename=f"{stem}.{kind.extension}")
    return response
