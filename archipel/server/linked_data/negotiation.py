"""Negotiates between HTML and the RDF syntaxes, and builds RDF responses."""

from collections.abc import Iterable

import flask
from flask import request
from werkzeug.exceptions import NotAcceptable

from archipel.errors import UsageError
from archipel.queries import graphs
from archipel.server.cross_origin import share

HTML = "html"
MEDIA_TYPES = {
    "turtle": "text/turtle",
    "ntriples": "application/n-triples",
    "rdfxml": "application/rdf+xml",
    "jsonld": "application/ld+json",
}
_LOOSER = {
    "turtle": ("application/turtle", "application/x-turtle"),
    "ntriples": ("text/plain",),
    "rdfxml": ("application/xml", "text/xml"),
    "jsonld": ("application/json",),
    HTML: ("application/xhtml+xml",),
}
RDF = tuple(MEDIA_TYPES)
RDF_FIRST = (*RDF, HTML)
HTML_FIRST = (HTML, *RDF)


def preferred(offered: tuple[str, ...]) -> str | None:
    """Returns the syntax named by `format`, else the best for the Accept header, or None."""
    if asked := request.args.get("format"):
        if asked not in offered:
            raise UsageError(f'"format" must be one of {", ".join(offered)}, not "{asked}".')
        return asked
    accept = request.accept_mimetypes
    ranges = {name.partition(";")[0].strip().lower(): quality for name, quality in accept[::-1]}
    # A browser lists XML only as a fallback for pages.
    loosely = "text/html" not in ranges

    def rank(syntax: str) -> tuple[float, int]:
        exact = MEDIA_TYPES.get(syntax, "text/html")
        names = (exact, *(_LOOSER[syntax] if loosely else ()), f"{exact.split('/')[0]}/*", "*/*")
        for name in names:
            if name in ranges:
                return ranges[name], (name == exact) - name.count("*")
        return (0 if ranges else 1), 0

    best = max(offered, key=rank)
    return best if rank(best)[0] > 0 else None


def chosen(offered: tuple[str, ...]) -> str:
    if syntax := preferred(offered):
        return syntax
    names = ", ".join(MEDIA_TYPES.get(syntax, "text/html") for syntax in offered)
    raise NotAcceptable(f"The Accept header rules out every format: {names}.")


def rdf_response(body: bytes | Iterable[bytes], syntax: str) -> flask.Response:
    response = flask.Response(body, mimetype=MEDIA_TYPES[syntax])
    response.vary.add("Accept")
    return share(response)


def described(statements: Iterable[graphs.Statement], syntax: str) -> flask.Response:
    return rdf_response(graphs.serialised(statements, syntax), syntax)
