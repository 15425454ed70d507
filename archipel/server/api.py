"""The JSON API under `/api/v1`."""

from functools import partial

import flask
import msgspec
from werkzeug.utils import secure_filename

from archipel.api import Network
from archipel.converters.names import tail
from archipel.queries import browse
from archipel.server import openapi, parameters
from archipel.server.operation_table import OPERATIONS
from archipel.server.operations import Action, Operation
from archipel.server.public_routes import QUESTIONS, Question
from archipel.server.review import download

_SUFFIXES = {
    "mab2-band": "mab",
    "mab2-diskette": "mab",
    "mabxml": "xml",
    "mab2-aleph-xml": "xml",
    "marc-iso2709": "mrc",
    "marcxml": "xml",
    "vra": "xml",
    "ntriples": "nt",
}


def blueprint(network: Network) -> flask.Blueprint:
    routes = flask.Blueprint("api", __name__, url_prefix="/api/v1")

    def answer(question: Question) -> flask.Response:
        return _json(question.ask(network))

    for name, question in QUESTIONS.items():
        routes.add_url_rule(f"/{name}", name, partial(answer, question))

    def run(operation: Operation) -> flask.Response:
        result = operation.run(network)
        return result if isinstance(result, flask.Response) else _json(result)

    for each in OPERATIONS:
        method = "POST" if isinstance(each, Action) else "GET"
        routes.add_url_rule(f"/{each.name}", each.name, partial(run, each), methods=[method])

    routes.add_url_rule("/review/export", "review/export", partial(download.decisions, network))

    @routes.get("/native")
    def native() -> flask.Response:
        iri = parameters.IRI.read()
        with network.directory.snapshot() as snapshot:
            kept = browse.native(snapshot.catalogue, iri)
        # Never the record's own media type: a browser would run what an XML record holds.
        response = flask.Response(kept.content, mimetype="application/octet-stream")
        stem = secure_filename(tail(iri))[:100] or "record"
        name = f"{stem}.{_SUFFIXES.get(kept.format, 'dat')}"
        response.headers.set("Content-Disposition", "attachment", filename=name)
        return response

    @routes.get("/openapi.json")
    def description() -> flask.Response:
        return _json(openapi.document(flask.request.script_root))

    return routes


def _json(value: object) -> flask.Response:
    return flask.Response(msgspec.json.encode(value), mimetype="application/json")
