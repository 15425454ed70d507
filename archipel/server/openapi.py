"""Builds the OpenAPI description from the parameters and answer types that the routes use."""

from collections.abc import Callable, Iterable
from importlib.metadata import version
from typing import Any

import msgspec

from archipel.federation.inquiry import Holdings, Inquiry
from archipel.museum.media.model import Variant
from archipel.queries.sparql import FORMATS
from archipel.server import oai, record_search
from archipel.server import parameters as p
from archipel.server.failures import Failure
from archipel.server.federation import inquiries
from archipel.server.linked_data import openapi as openapi_linked
from archipel.server.operation_table import OPERATIONS
from archipel.server.operations import Action, Operation, View, Visit
from archipel.server.public_routes import QUESTIONS
from archipel.server.review import download
from archipel.server.schema_names import with_stable_names

Json = dict[str, Any]

_FAILURES = {
    "400": "A parameter is missing or wrong.",
    "404": "Nothing answers to the name or IRI.",
    "503": "The node cannot read its data.",
}
_REFUSALS = {
    "401": "The token is missing, wrong or revoked.",
    "403": "The account may not do this.",
}
_TOKEN = {"type": "http", "scheme": "bearer", "description": "From the account page."}
_TEXT = {"schema": {"type": "string"}}


def document(root: str) -> Json:
    questions = list(QUESTIONS.values())
    (failure, *answers), schemas = msgspec.json.schema_components(
        [Failure, *(each.answer for each in questions), *(each.answer for each in OPERATIONS)],
        ref_template="#/components/schemas/{name}",
    )

    def get(name: str, summary: str, parameters: Iterable[p.Parameter], content: Json) -> Json:
        responses = {"200": {"description": "The answer.", "content": content}} | {
            status: {"description": meaning, "content": _as_json(failure)}
            for status, meaning in _FAILURES.items()
        }
        described = [parameter.describe() for parameter in parameters]
        operation = {"operationId": name, "summary": summary, "parameters": described}
        return {"get": operation | {"responses": responses}}

    def guarded(each: Operation, answer: Json) -> Json:
        name, summary = each.name.replace("/", "-"), each.summary
        files = dict.fromkeys(each.files, _TEXT) if isinstance(each, View) else {}
        entry = get(name, summary, each.parameters, files or _as_json(answer))["get"]
        entry["description"] = f"Needs the role {each.role} or a higher one."
        entry["security"] = [{"token": []}]
        if isinstance(each, Visit):
            entry["description"] = "Without a token, only what is public is given."
            entry["security"].append({})
        for status, meaning in _REFUSALS.items():
            entry["responses"][status] = {"description": meaning, "content": _as_json(failure)}
        if isinstance(each, Action):
            stale = "What is to be changed has changed meanwhile, or is in use."
            entry["responses"]["409"] = {"description": stale, "content": _as_json(failure)}
            body = _body(entry.pop("parameters"))
            if p.takes_files(each.parameters):
                body["content"] = {"multipart/form-data": body["content"]["application/json"]}
            return {"post": entry | {"requestBody": body}}
        return {"get": entry}

    paths = {
        f"/api/v1/{q.name}": get(
            q.name.replace("/", "-"), q.summary, q.subjects + q.options, _as_json(answer)
        )
        for q, answer in zip(questions, answers[: len(questions)], strict=True)
    }
    for each, answer in zip(OPERATIONS, answers[len(questions) :], strict=True):
        paths.setdefault(f"/api/v1/{each.name}", {}).update(guarded(each, answer))
    export = get(
        "review-export",
        "The decisions of review as a mapping file.",
        [download.TO],
        dict.fromkeys(download.MEDIA_TYPES.values(), _TEXT),
    )
    export["get"]["security"] = [{"token": []}]
    responses = export["get"]["responses"]
    responses["401"] = {"description": _REFUSALS["401"], "content": _as_json(failure)}
    left_out = {"description": "Decisions that the format cannot express."}
    responses["200"]["headers"] = {download.LEFT_OUT: left_out | {"schema": {"type": "integer"}}}
    (inquiry, held), more = msgspec.json.schema_components(
        [Inquiry, Holdings], ref_template="#/components/schemas/{name}"
    )
    schemas |= more
    paths[inquiries.PATH] = inquiries.described(*map(_as_json, (inquiry, held, failure)))
    an_object = _as_json({"type": "object"})
    paths |= {
        "/api/v1/review/export": export,
        "/api/v1/native": get(
            "native",
            "The bytes of a concept's or record's native form.",
            [p.IRI],
            {"application/octet-stream": {}},
        ),
        "/api/v1/openapi.json": get("openapi", "This description.", [], an_object),
        "/health": get("health", "200 once the node answers queries.", [], an_object),
        "/media/{id}/{variant}": _medium_file(get),
        "/sparql": _sparql(),
        oai.PATH: oai.described(),
        **openapi_linked.paths(),
        **record_search.paths(get),
    }
    described = {
        "openapi": "3.1.0",
        "info": {"title": "Archipel", "version": version("archipel")},
        "servers": [{"url": root or "/"}],
        "paths": paths,
        "components": {"schemas": schemas, "securitySchemes": {"token": _TOKEN}},
    }
    return with_stable_names(described)


def _medium_file(get: Callable[..., Json]) -> Json:
    path = get(
        "medium-file",
        "A file of a medium that you may read.",
        [p.Words("id", "The medium's id."), p.Choice("variant", "Which file.", Variant)],
        {media_type: {} for media_type in ("image/*", "audio/*", "video/*")},
    )
    path["get"]["security"] = [{}, {"token": []}]
    for parameter in path["get"]["parameters"]:
        parameter["in"] = "path"
    return path


def _as_json(schema: Json) -> Json:
    return {"application/json": {"schema": schema}}


def _body(parameters: list[Json]) -> Json:
    schema = {
        "type": "object",
        "properties": {
            each["name"]: each["schema"] | {"description": each["description"]}
            for each in parameters
        },
        "required": [each["name"] for each in parameters if each.get("required")],
        "additionalProperties": False,
    }
    return {"required": bool(schema["required"]), "content": _as_json(schema)}


def _sparql() -> Json:
    operation = {
        "summary": "A read-only query by the SPARQL 1.1 Protocol.",
        "responses": {
            "200": {"description": "The result.", "content": {t: {} for t in FORMATS.values()}},
            "default": {"description": "The cause of a refusal.", "content": {"text/plain": _TEXT}},
        },
    }
    form = {"type": "object", "properties": {"query": _TEXT["schema"]}, "required": ["query"]}
    bodies = {
        "application/sparql-query": _TEXT,
        "application/x-www-form-urlencoded": {"schema": form},
    }
    query = p.Words("query", "The query.").describe()
    return {
        "get": operation | {"operationId": "sparql", "parameters": [query]},
        "post": operation
        | {"operationId": "sparqlByPost", "requestBody": {"required": True, "content": bodies}},
    }
