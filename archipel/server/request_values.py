"""Reads a request's values in one way from its query string, its form or its JSON object."""

from typing import Any

import msgspec
from flask import g, request, url_for
from werkzeug.datastructures import MultiDict
from werkzeug.exceptions import UnsupportedMediaType

from archipel.errors import UsageError


def sent_values() -> MultiDict[str, str]:
    if request.method != "POST" or request.blueprint != "api" or g.get("multipart"):
        return request.form if request.method == "POST" else request.args
    if "members" not in g:
        g.members = _members()
    members: MultiDict[str, str] = g.members
    return members


def twin_address(name: str) -> str:
    """Returns the address of a JSON route, with this request's query string."""
    query = request.query_string.decode(errors="replace")
    return url_for(f"api.{name}") + (f"?{query}" if query else "")


def _members() -> MultiDict[str, str]:
    if request.content_length and not request.is_json:
        raise UnsupportedMediaType('Send a JSON object, with "Content-Type: application/json".')
    try:
        sent = msgspec.json.decode(request.get_data() or b"{}", type=dict[str, Any])
        for name in sent.keys() & g.get("nested", ()):
            sent[name] = msgspec.json.encode(sent[name]).decode()
        body = msgspec.convert(sent, dict[str, str | bool | int | float | list[str] | None])
    except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
        raise UsageError(f"The body is not a JSON object of parameters: {error}.") from error
    return MultiDict(
        (name, str(each))
        for name, value in body.items()
        for each in (value if isinstance(value, list) else [value])
        if each is not None
    )
