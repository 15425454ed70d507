"""The route by which a peer's network query reaches this node's records."""

import gzip
import zlib
from typing import Any

import flask
import msgspec
from flask import request
from werkzeug.exceptions import RequestEntityTooLarge, UnsupportedMediaType

from archipel.api import Network
from archipel.errors import UsageError
from archipel.federation.inquiry import MOST_BYTES, ROUTE, Inquiry, holdings
from archipel.federation.offers import revision

PATH = f"/{ROUTE}"
_COMPRESS_FROM = 16 * 1024


def blueprint(network: Network) -> flask.Blueprint:
    routes = flask.Blueprint("inquiries", __name__)

    @routes.post(PATH)
    def records() -> flask.Response:
        inquiry = _inquiry()
        with network.directory.snapshot() as snapshot:
            answer = holdings(snapshot.catalogue, inquiry, revision(snapshot.catalogue))
        body = msgspec.json.encode(answer)
        response = flask.Response(body, mimetype="application/json")
        if len(body) >= _COMPRESS_FROM and request.accept_encodings["gzip"]:
            response.set_data(gzip.compress(body, 1))
            response.content_encoding = "gzip"
        return response

    return routes


def described(inquiry: dict[str, Any], answer: dict[str, Any], failure: dict[str, Any]) -> Any:
    """Returns the route's OpenAPI entry, given the content of its three kinds of body."""
    operation = {
        "operationId": "network-records",
        "summary": "This node's own records under some ranked concepts. It changes nothing.",
        "requestBody": {"required": True, "content": inquiry},
        "responses": {
            "200": {"description": "The answer.", "content": answer},
            "default": {"description": "The cause of a refusal.", "content": failure},
        },
    }
    return {"post": operation}


def _inquiry() -> Inquiry:
    encoding = (request.content_encoding or "identity").lower()
    if not request.is_json or encoding not in ("identity", "gzip"):
        raise UnsupportedMediaType('Send "Content-Type: application/json", plain or with gzip.')
    request.max_content_length = MOST_BYTES
    try:
        body = request.get_data()
        if encoding == "gzip":
            body = zlib.decompressobj(wbits=31).decompress(body, MOST_BYTES + 1)
        if len(body) > MOST_BYTES:
            raise RequestEntityTooLarge(f"An inquiry may have {MOST_BYTES:,} bytes, uncompressed.")
        return msgspec.json.decode(body, type=Inquiry)
    except (zlib.error, ValueError, msgspec.DecodeError, RecursionError) as error:
        raise UsageError(f"The body is no inquiry: {error}.") from error
