"""The OAI-PMH provider's route, and its entry in the OpenAPI description."""

from typing import Any

import flask
from flask import request

from archipel.queries import oai
from archipel.server import cross_origin
from archipel.store.directory import Directory
from archipel.store.settings import Settings

PATH = "/oai"

_MOST_BYTES = 64 * 1024
_ARGUMENTS = {
    "identifier": "A record's IRI.",
    "metadataPrefix": "oai_dc or vra.",
    "from": "The earliest datestamp, as a day or a second in UTC.",
    "until": "The latest datestamp.",
    "set": "An archive, as ListSets names it.",
    "resumptionToken": "From the end of the page before.",
}


def blueprint(directory: Directory, settings: Settings) -> flask.Blueprint:
    routes = flask.Blueprint("oai", __name__)

    @routes.route(PATH, methods=["GET", "POST"])
    def endpoint() -> flask.Response:
        request.max_content_length = _MOST_BYTES
        root = settings.public_url or request.url_root
        repository = oai.Repository(f"Archipel at {root}", root + PATH[1:], settings.admin_email)
        pairs = [*request.args.items(multi=True), *request.form.items(multi=True)]
        return flask.Response(oai.answer(directory, repository, pairs), mimetype="text/xml")

    routes.after_request(cross_origin.share)
    return routes


def described() -> dict[str, Any]:
    schemas: dict[str, Any] = {"verb": {"type": "string", "enum": list(oai.VERBS)}}
    schemas |= {name: {"type": "string", "description": text} for name, text in _ARGUMENTS.items()}
    operation = {
        "summary": "The node's own records by OAI-PMH 2.0.",
        "responses": {
            "200": {
                "description": "The reply, or the protocol's error.",
                "content": {"text/xml": {}},
            },
            "default": {"description": "The cause of a refusal."},
        },
    }
    parameters = [
        {"name": name, "in": "query", "required": name == "verb", "schema": schema}
        for name, schema in schemas.items()
    ]
    form = {"type": "object", "properties": schemas, "required": ["verb"]}
    body = {"required": True, "content": {"application/x-www-form-urlencoded": {"schema": form}}}
    return {
        "get": operation | {"operationId": "oai", "parameters": parameters},
        "post": operation | {"operationId": "oaiByPost", "requestBody": body},
    }
