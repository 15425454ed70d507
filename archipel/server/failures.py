"""Turns errors into responses: JSON for programs, a page for people, and never a traceback."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import flask
import msgspec
from werkzeug.exceptions import HTTPException, MethodNotAllowed

from archipel.accounts.throttle import ThrottledError
from archipel.errors import (
    ConflictError,
    DeniedError,
    DiskFullError,
    InputError,
    LimitError,
    NotFoundError,
    QueryError,
    RefinementError,
    StoreError,
    UsageError,
)
from archipel.queries.sparql import BusyError, NotAcceptableError, RefusedError
from archipel.server import access
from archipel.server.languages import _

# The first kind that fits decides.
_STATUSES = (
    (ConflictError, 409),
    (UsageError, 400),
    (RefinementError, 409),
    (access.AnonymousError, 401),
    (ThrottledError, 429),
    (DeniedError, 403),
    (NotFoundError, 404),
    (BusyError, 503),
    (LimitError, 422),
    (NotAcceptableError, 406),
    (RefusedError, 403),
    (QueryError, 400),
)


@dataclass(frozen=True, slots=True)
class Failure:
    status: int
    error: str


def respond(error: Exception) -> flask.Response:
    failure = _failure(error)
    if flask.request.path.startswith(("/api/", "/health", "/rest/v1/", "/reconcile")):
        body = msgspec.json.encode(failure)
        response = flask.Response(body, failure.status, mimetype="application/json")
    elif flask.request.endpoint in ("sparql.endpoint", "linked.store"):
        response = flask.Response(f"{failure.error}\n", failure.status, mimetype="text/plain")
    elif isinstance(error, access.AnonymousError):
        if flask.request.method == "POST":
            flask.session.clear()
            flask.flash(_("You are not logged in, so nothing was done."), "refused")
        login = flask.url_for(access.LOG_IN, next=access.here())
        return flask.Response(status=303, headers={"Location": login})
    else:
        page = flask.render_template("failure.html", failure=failure)
        response = flask.Response(page, failure.status)
    if isinstance(error, MethodNotAllowed):
        response.allow.update(error.valid_methods or ())
    if isinstance(error, access.AnonymousError):
        response.headers["WWW-Authenticate"] = 'Bearer realm="Archipel"'
    if isinstance(error, ThrottledError):
        response.headers["Retry-After"] = str(error.seconds)
    if isinstance(error, BusyError):
        response.headers["Retry-After"] = "5"
    if seconds := getattr(error, "retry_after", None):
        response.headers["Retry-After"] = str(seconds)
    return response


@contextmanager
def as_bad_request(hidden: str = "") -> Iterator[None]:
    """Reports an input error as a bad request, without the server's `hidden` folder."""
    try:
        yield
    except InputError as error:
        raise UsageError(str(error).replace(hidden, "")) from error


def status_of(error: Exception) -> int:
    return _failure(error).status


def _failure(error: Exception) -> Failure:
    for kind, status in _STATUSES:
        if isinstance(error, kind):
            return Failure(status, str(error))
    if isinstance(error, HTTPException):
        message = (
            _("Nothing is served at this address.") if error.code == 404 else error.description
        )
        return Failure(error.code or 500, str(message))
    # These causes name paths on this machine, which are the operator's business.
    if isinstance(error, StoreError):
        flask.current_app.logger.error("%s", error)
        if isinstance(error, DiskFullError):
            return Failure(503, _("The node's disk is full. Try again once there is room."))
        return Failure(503, _("The node cannot read its data now. Its log has the cause."))
    flask.current_app.logger.error("%r failed", flask.request.path, exc_info=error)
    return Failure(500, _("The node failed to answer. Its log has the cause."))
