"""The Reconciliation Service API 0.2, as OpenRefine uses it, under `/reconcile`."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated, Any

import flask
import msgspec
from flask import request

from archipel.errors import UsageError
from archipel.ontology.namespaces import SKOS
from archipel.queries import browse
from archipel.queries.reconciliation import Option, options
from archipel.queries.thesaurus import Thesaurus
from archipel.server import cross_origin
from archipel.server import parameters as p
from archipel.server.languages import current_language
from archipel.store.directory import Directory

MOST_QUERIES = 1000

_CONCEPT = {"id": SKOS + "Concept", "name": "Concept"}
_BROADER = {"id": SKOS + "broader", "name": "Broader concept"}
_PAGE = 10
_PREFIX = p.Text("prefix", "What has been typed.")
_CURSOR = p.Count("cursor", "How many suggestions to pass over.", most=1000)
# OpenRefine shows the preview in a frame.
_PREVIEW_POLICY = "default-src 'none'; style-src 'self'; base-uri 'none'; frame-ancestors *"


class _Entity(msgspec.Struct):
    id: str


_Value = str | float | bool | _Entity


class _Property(msgspec.Struct):
    pid: str
    v: _Value | list[_Value]


class _Query(msgspec.Struct):
    query: str = ""
    type: str | list[str] | None = None
    limit: Annotated[float, msgspec.Meta(ge=0)] = _PAGE
    properties: list[_Property] = []


def blueprint(directory: Directory, public_url: str) -> flask.Blueprint:
    routes = flask.Blueprint("reconciliation", __name__, url_prefix="/reconcile")

    @contextmanager
    def opened() -> Iterator[Thesaurus]:
        with directory.snapshot() as snapshot:
            yield Thesaurus(snapshot, request.args.get("lang") or current_language())

    @routes.route("", methods=["GET", "POST"])
    @routes.route("/", methods=["GET", "POST"])
    def service() -> dict[str, Any]:
        with opened() as thesaurus:
            if "queries" not in request.values:
                return _manifest(thesaurus, public_url or request.url_root)
            queries = _queries(request.values["queries"])
            return {key: {"result": _answer(thesaurus, query)} for key, query in queries.items()}

    @routes.get("/suggest/entity")
    def entities() -> dict[str, Any]:
        cursor = _CURSOR.read()
        with opened() as thesaurus:
            found = options(thesaurus, _PREFIX.read(), cursor + _PAGE)[cursor:]
        return {"result": [_named(option) | {"notable": _types(option)} for option in found]}

    @routes.get("/suggest/type")
    def types() -> dict[str, Any]:
        with opened() as thesaurus:
            return _suggested(_all_types(thesaurus))

    @routes.get("/suggest/property")
    def properties() -> dict[str, Any]:
        return _suggested([_BROADER])

    @routes.get("/preview")
    def preview() -> flask.Response:
        with directory.snapshot() as snapshot:
            view = browse.concept(snapshot.catalogue, p.Words("id", "A concept's IRI.").read())
        page = flask.render_template("preview.html", view=view)
        return flask.Response(page, headers={"Content-Security-Policy": _PREVIEW_POLICY})

    routes.after_request(cross_origin.share)
    return routes


def _manifest(thesaurus: Thesaurus, root: str) -> dict[str, Any]:
    here = root + "reconcile"
    return {
        "versions": ["0.2"],
        "name": f"Archipel at {root}",
        "identifierSpace": "https://www.rfc-editor.org/rfc/rfc3987",
        "schemaSpace": SKOS,
        "defaultTypes": _all_types(thesaurus),
        "view": {"url": root + "concept?iri={{id}}"},
        "preview": {"url": here + "/preview?id={{id}}", "width": 420, "height": 200},
        "suggest": {
            kind: {"service_url": here, "service_path": f"/suggest/{kind}"}
            for kind in ("entity", "type", "property")
        },
    }


def _queries(text: str) -> dict[str, _Query]:
    try:
        queries = msgspec.json.decode(text, type=dict[str, _Query])
    except (msgspec.DecodeError, RecursionError) as error:
        raise UsageError(f'"queries" is not a batch of reconciliation queries: {error}.') from error
    if len(queries) > MOST_QUERIES:
        raise UsageError(f"A batch may hold {MOST_QUERIES:,} queries, not {len(queries):,}.")
    return queries


def _answer(thesaurus: Thesaurus, query: _Query) -> list[dict[str, Any]]:
    kinds = {query.type} if isinstance(query.type, str) else set(query.type or ())
    parts = [part for part in thesaurus.parts.values() if part.iri in kinds]
    if kinds & {_CONCEPT["id"], "skos:Concept", ""}:
        parts = []
    elif kinds and not parts:
        return []
    under = [
        value.id if isinstance(value, _Entity) else str(value)
        for each in query.properties
        if each.pid in (_BROADER["id"], "skos:broader", "broader")
        for value in (each.v if isinstance(each.v, list) else [each.v])
    ]
    return [
        _named(option)
        | {"score": round(100 * option.score, 1), "match": option.sure, "type": _types(option)}
        for option in options(
            thesaurus, query.query[:2000], int(min(query.limit, 100)), parts, under
        )
    ]


def _named(option: Option) -> dict[str, Any]:
    return {"id": option.iri, "name": option.label, "description": option.context}


def _types(option: Option) -> list[dict[str, str]]:
    part = option.part
    return [_CONCEPT, {"id": part.iri, "name": part.title}] if part else [_CONCEPT]


def _all_types(thesaurus: Thesaurus) -> list[dict[str, str]]:
    return [_CONCEPT, *({"id": part.iri, "name": part.title} for part in thesaurus.parts.values())]


def _suggested(choices: list[dict[str, str]]) -> dict[str, Any]:
    typed = _PREFIX.read().casefold()
    found = [each for each in choices if typed in f"{each['name']} {each['id']}".casefold()]
    return {"result": found[_CURSOR.read() :]}
