"""The `/sparql` route: the query half of the SPARQL 1.1 Protocol."""

from collections.abc import Callable
from urllib.parse import parse_qsl, quote

import flask
from werkzeug.datastructures import MultiDict
from werkzeug.exceptions import (
    BadRequest,
    HTTPException,
    MethodNotAllowed,
    RequestEntityTooLarge,
    UnsupportedMediaType,
)

from archipel.errors import ArchipelError, QueryError
from archipel.queries.sparql import (
    Answer,
    BusyError,
    NotAcceptableError,
    RefusedError,
    Request,
    ServiceError,
)
from archipel.queries.sparql.exchange import MIB, in_units
from archipel.queries.sparql.formats import GRAPH_TYPES, TABLE_TYPES
from archipel.queries.sparql.guard import READ_ONLY
from archipel.server.failures import status_of
from archipel.store.settings import Settings

MAX_BODY_BYTES = Settings().query_request_mib * MIB
UNREACHABLE = "Archipel-Unreachable"
SOURCE = "Archipel-Source"

_FORM = "application/x-www-form-urlencoded"
_QUERY = "application/sparql-query"
_UPDATE = "application/sparql-update"
_METHODS = ("GET", "HEAD", "POST", "OPTIONS")
# Routed here only so that the refusal is plain text with CORS headers, like every other.
_WRITING_METHODS = ("PUT", "PATCH", "DELETE")


def body_limit(settings: Settings) -> int:
    return max(settings.query_request_mib, 1) * MIB


def blueprint(
    run: Callable[[Request], Answer], *, most_bytes: int = MAX_BODY_BYTES
) -> flask.Blueprint:
    routes = flask.Blueprint("sparql", __name__)

    @routes.route("/sparql", methods=_METHODS + _WRITING_METHODS, strict_slashes=False)
    def endpoint() -> flask.Response:
        try:
            response = _respond(flask.request, run, most_bytes)
        except HTTPException as error:
            response = _plain(str(error.description), error.code or 400)
        except ArchipelError as error:
            response = _explain(error)
        response.headers["Allow"] = ", ".join(_METHODS)
        response.headers["Access-Control-Allow-Origin"] = "*"
        response.headers["X-Content-Type-Options"] = "nosniff"
        response.vary.add("Accept")
        return response

    return routes


def _respond(
    http: flask.Request, run: Callable[[Request], Answer], most_bytes: int
) -> flask.Response:
    if http.method == "OPTIONS":
        return _preflight(http)
    if http.method in _WRITING_METHODS:
        raise MethodNotAllowed(description=f"Send queries by GET or POST. {READ_ONLY}")
    parameters = _parameters(http, most_bytes)
    if "update" in parameters:
        raise RefusedError(READ_ONLY)
    queries = parameters.getlist("query")
    if len(queries) > 1:
        return _plain(f"The request holds {len(queries)} queries. Send one at a time.", 400)
    if not queries or not queries[0].strip():
        return _plain(
            "This is a SPARQL 1.1 endpoint, and the request holds no query. "
            f"Send one in the `query` parameter, or POST it as {_QUERY}.",
            400,
        )
    answer = run(
        Request(
            queries[0],
            accept=_accepted(http),
            # Forms send a field that was left blank.
            default_graphs=tuple(filter(None, parameters.getlist("default-graph-uri"))),
            named_graphs=tuple(filter(None, parameters.getlist("named-graph-uri"))),
        )
    )
    response = flask.Response(answer.body, mimetype=answer.media_type)
    if answer.unreachable:
        response.headers[UNREACHABLE] = ", ".join(quote(name, "") for name in answer.unreachable)
    if answer.source:
        response.headers[SOURCE] = answer.source
    if told := [name for name in (UNREACHABLE, SOURCE) if name in response.headers]:
        response.headers["Access-Control-Expose-Headers"] = ", ".join(told)
    return response


def _preflight(http: flask.Request) -> flask.Response:
    response = flask.Response(status=204)
    response.headers["Access-Control-Allow-Methods"] = ", ".join(_METHODS)
    response.access_control_allow_headers = http.access_control_request_headers
    response.access_control_max_age = 86400
    return response


def _parameters(http: flask.Request, most_bytes: int) -> MultiDict[str, str]:
    """Returns the parameters of the URL and the body. A query posted directly is `query`."""
    # Decoded here, because Werkzeug would quietly replace bytes that are not UTF-8.
    try:
        pairs = _fields(http.query_string)
        if http.method == "POST":
            body = _body(http, most_bytes)
            pairs += _fields(body) if http.mimetype == _FORM else [("query", body.decode())]
    except UnicodeDecodeError as error:
        raise BadRequest("The request is not valid UTF-8. Encode the query as UTF-8.") from error
    return MultiDict(pairs)


def _fields(encoded: bytes) -> list[tuple[str, str]]:
    return parse_qsl(encoded.decode(), keep_blank_values=True, errors="strict")


def _body(http: flask.Request, most_bytes: int) -> bytes:
    if http.mimetype == _UPDATE:
        raise RefusedError(READ_ONLY)
    if http.mimetype not in (_FORM, _QUERY):
        raise UnsupportedMediaType(f"The Content-Type of a POST must be {_QUERY} or {_FORM}.")
    charset = http.mimetype_params.get("charset", "utf-8").lower()
    if http.mimetype == _QUERY and charset not in ("utf-8", "utf8", "us-ascii"):
        raise UnsupportedMediaType(f"The query must be in UTF-8, not {charset}.")
    body = bytearray()
    while chunk := http.stream.read(65536):
        body += chunk
        if len(body) > most_bytes:
            raise RequestEntityTooLarge(f"The request is larger than {in_units(most_bytes)}.")
    return bytes(body)


def _accepted(http: flask.Request) -> tuple[str, ...]:
    """Returns the Accept header's media types, best first, with wildcards spelled out."""
    # Werkzeug puts the most specific ranges first, so the first range to cover a type decides.
    qualities: dict[str, float] = {}
    for media_range, quality in http.accept_mimetypes:
        wanted = media_range.partition(";")[0].strip().lower()
        if wanted.endswith("*"):
            family = wanted.partition("*")[0]
            covered = [name for name in TABLE_TYPES | GRAPH_TYPES if name.startswith(family)]
        else:
            covered = [wanted]
        for media_type in covered:
            qualities.setdefault(media_type, quality)
    accepted = [media_type for media_type, quality in qualities.items() if quality > 0]
    if http.accept_mimetypes and not accepted:
        offered = ", ".join(TABLE_TYPES | GRAPH_TYPES)
        raise NotAcceptableError(f"The Accept header rules out every format: {offered}.")
    return tuple(sorted(accepted, key=lambda media_type: -qualities[media_type]))


def _explain(error: ArchipelError) -> flask.Response:
    if isinstance(error, QueryError):
        response = _plain(str(error), 502 if isinstance(error, ServiceError) else status_of(error))
        if isinstance(error, BusyError):
            response.headers["Retry-After"] = "5"
        return response
    # The cause may name paths on this machine, which are the operator's business.
    flask.current_app.logger.error("A SPARQL query failed: %s", error)
    return _plain("The node cannot answer queries now. Its log has the cause.", 500)


def _plain(message: str, status: int) -> flask.Response:
    return flask.Response(message + "\n", status, mimetype="text/plain")
