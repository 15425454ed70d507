"""Adds the CORS headers that let the pages of other sites read an answer."""

import flask
from flask import request


def share(response: flask.Response) -> flask.Response:
    """Lets pages of any origin read the answer. Browsers then send no cookie."""
    response.headers["Access-Control-Allow-Origin"] = "*"
    response.headers.setdefault("Access-Control-Expose-Headers", "Retry-After, Content-Disposition")
    if request.method == "OPTIONS":
        response.headers.setdefault("Access-Control-Allow-Methods", "GET, HEAD, OPTIONS")
        response.access_control_allow_headers = request.access_control_request_headers
        response.access_control_max_age = 86400
    return response
