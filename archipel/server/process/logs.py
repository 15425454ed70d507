"""Writes the server's log to standard error: JSON lines, or text on a terminal."""

import json
import logging
import os
import queue
import re
import threading
import time
import traceback
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from typing import Any
from urllib.parse import quote
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

import flask
from werkzeug.wsgi import ClosingIterator

from archipel.server.access import current_account

log = logging.getLogger("archipel.server")

_ACCOUNT = "archipel.account"
_MOST_WAITING = 10_000
_LONGEST_PATH = 500


class Lines(logging.Handler):
    """Writes from a thread of its own, so that a stalled reader of the log stalls no request."""

    def __init__(self, descriptor: int) -> None:
        super().__init__()
        self._descriptor = descriptor
        self._render = _as_text if os.isatty(descriptor) else json.dumps
        self._waiting: queue.Queue[str | None] = queue.Queue(_MOST_WAITING)
        self._dropped = 0
        self._writer = threading.Thread(target=self._write, daemon=True)
        self._writer.start()

    def emit(self, record: logging.LogRecord) -> None:
        entry = _entry(record) | ({"dropped": self._dropped} if self._dropped else {})
        try:
            self._waiting.put_nowait(self._render(entry))
            self._dropped = 0
        except queue.Full:
            self._dropped += 1

    def finish(self) -> None:
        with suppress(queue.Full):
            self._waiting.put(None, timeout=1)
        self._writer.join(1)

    def _write(self) -> None:
        while (line := self._waiting.get()) is not None:
            data = f"{line}\n".encode(errors="backslashreplace")
            with suppress(OSError):
                while data:
                    data = data[os.write(self._descriptor, data) :]


@contextmanager
def to_standard_error() -> Iterator[None]:
    handler, root = Lines(2), logging.getLogger()
    log.setLevel(logging.INFO)
    # Waitress warns whenever a request waits for a thread, which is no fault.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    root.addHandler(handler)
    try:
        yield
    finally:
        root.removeHandler(handler)
        handler.finish()


def with_request_log(app: flask.Flask) -> WSGIApplication:
    """Logs each request, but not its query string, headers or body, which may hold secrets."""

    @app.after_request
    def name_the_account(response: flask.Response) -> flask.Response:
        if account := current_account():
            flask.request.environ[_ACCOUNT] = account.name
        return response

    def logged(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        started = time.perf_counter()
        fields: dict[str, object] = {
            "method": environ["REQUEST_METHOD"],
            "path": quote(environ["PATH_INFO"][:_LONGEST_PATH], encoding="latin-1"),
        }

        def start(status: str, headers: list[tuple[str, str]], *rest: Any) -> Any:
            fields["status"] = int(status[:3])
            return start_response(status, headers, *rest)

        def finish() -> None:
            fields["ms"] = round((time.perf_counter() - started) * 1000, 1)
            fields["address"] = environ.get("REMOTE_ADDR")
            if _ACCOUNT in environ:
                fields["account"] = environ[_ACCOUNT]
            log.info("request", extra={"fields": fields})

        return ClosingIterator(app(environ, start), finish)

    return logged


def _entry(record: logging.LogRecord) -> dict[str, Any]:
    moment = datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds")
    entry = {"time": moment.replace("+00:00", "Z"), "level": record.levelname.lower()}
    if hasattr(record, "fields"):
        return entry | {"event": record.getMessage(), **record.fields}
    event = "error" if record.levelno >= logging.ERROR else "note"
    entry |= {"event": event, "message": record.getMessage()}
    if flask.has_request_context():
        entry |= {"method": flask.request.method, "path": flask.request.path[:_LONGEST_PATH]}
    if record.exc_info:
        entry["trace"] = "".join(traceback.format_exception(*record.exc_info))
    return entry


def _as_text(entry: dict[str, Any]) -> str:
    clock, level, event = entry.pop("time")[11:19], entry.pop("level"), entry.pop("event")
    trace = entry.pop("trace", "")
    if event == "request":
        said = "{status} {method} {path} {ms} ms {address} ".format_map(entry)
        said += entry.get("account", "")
    else:
        details = " ".join(f"{name}={value}" for name, value in entry.items() if name != "message")
        said = f"{level}: {entry.get('message', event)} {details}"
    # What a client sent must not steer the terminal.
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", "\ufffd", f"{clock} {said}\n{trace}".rstrip())
