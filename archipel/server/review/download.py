"""Serves the decisions of review as a mapping file."""

from enum import StrEnum
from io import BytesIO

import flask

from archipel.api import Network
from archipel.converters.mappings import SYNTAXES
from archipel.server import access
from archipel.server import parameters as p
from archipel.server.review.views import review_of


class Syntax(StrEnum):
    SSSOM = "sssom"
    OAEI = "oaei"
    SKOS = "skos"


MEDIA_TYPES: dict[str, str] = {
    Syntax.SSSOM: "text/tab-separated-values",
    Syntax.OAEI: "application/rdf+xml",
    Syntax.SKOS: "text/turtle",
}
TO = p.Choice("to", "The file's format; by default, sssom.", Syntax, required=False)
LEFT_OUT = "Archipel-Left-Out"
"""The header that counts the decisions which the format cannot express."""


def decisions(network: Network) -> flask.Response:
    review = review_of(network, access.required())
    syntax = TO.read() or Syntax.SSSOM
    left_out = review.export(content := BytesIO(), to=syntax)
    response = flask.Response(content.getvalue(), mimetype=MEDIA_TYPES[syntax])
    name = f"mappings.{syntax}.{SYNTAXES[syntax]}"
    response.headers.set("Content-Disposition", "attachment", filename=name)
    response.headers[LEFT_OUT] = str(left_out)
    return response
