"""Limits each request's size and each address's rate, and opens public answers to other sites."""

import ipaddress
import math
import threading
import time
from collections import OrderedDict

import flask
from flask import request
from werkzeug.exceptions import RequestEntityTooLarge, TooManyRequests

from archipel.server.access import MEDIA_UPLOADS, UPLOADS
from archipel.server.cross_origin import share
from archipel.server.languages import _, number
from archipel.server.operation_table import OPERATIONS
from archipel.store.settings import Settings

_UNCOUNTED = ("health", "static")
_PRIVATE = {f"api.{operation.name}" for operation in OPERATIONS} | {"api.review/export"}
_PUBLIC = ("api.", "linked.", "sparql.", "health")


class Allowances:
    """A bucket for each address, which holds a minute's requests and refills evenly."""

    def __init__(self, most_addresses: int = 50_000) -> None:
        self._most = most_addresses
        self._buckets: OrderedDict[str, tuple[float, float]] = OrderedDict()
        self._lock = threading.Lock()

    def wait(self, address: str, per_minute: int, now: float) -> float:
        """Takes one request and returns 0, or else the seconds until there is one to take."""
        with self._lock:
            left, then = self._buckets.pop(address, (per_minute, now))
            left = min(per_minute, left + max(0, now - then) * per_minute / 60)
            self._buckets[address] = (left - 1 if left >= 1 else left, now)
            if len(self._buckets) > self._most:
                self._buckets.popitem(last=False)
        return 0 if left >= 1 else (1 - left) * 60 / per_minute

    def __len__(self) -> int:
        return len(self._buckets)


def install(app: flask.Flask, settings: Settings) -> None:
    """Installs the limits. Call it before other hooks, so that a refusal costs nothing."""
    allowances = Allowances()

    @app.before_request
    def admit() -> None:
        if request.endpoint in _UNCOUNTED:
            return
        place, local = _place(request.remote_addr or "")
        rate = settings.local_requests_per_minute if local else settings.requests_per_minute
        if rate and (seconds := math.ceil(allowances.wait(place, rate, time.monotonic()))):
            raise TooManyRequests(
                _(
                    "This address may make %(rate)s requests a minute. Try again in %(seconds)s s.",
                    rate=number(rate),
                    seconds=seconds,
                ),
                retry_after=seconds,
            )
        most = settings.upload_mib if request.endpoint in UPLOADS else settings.request_mib
        if request.endpoint in MEDIA_UPLOADS:
            # The form around a file of the largest size must fit, too.
            most = settings.media_mib and settings.media_mib + 1
        if 0 < most << 20 < (request.content_length or 0):
            raise RequestEntityTooLarge(
                _("The request is larger than %(size)s MiB.", size=number(most))
            )

    app.after_request(_share_if_public)


def _share_if_public(response: flask.Response) -> flask.Response:
    endpoint = request.endpoint or ""
    public = endpoint.startswith(_PUBLIC) and endpoint not in _PRIVATE
    return share(response) if public else response


def _place(address: str) -> tuple[str, bool]:
    """Returns the key that a request counts against, and whether it is from this machine."""
    try:
        parsed = ipaddress.ip_address(address.strip("[]"))
    except ValueError:
        return address[:64], False
    if isinstance(parsed, ipaddress.IPv6Address):
        if parsed.ipv4_mapped is None:
            # One IPv6 subscriber has a whole /64.
            return parsed.packed[:8].hex(), parsed.is_loopback
        parsed = parsed.ipv4_mapped
    return str(parsed), parsed.is_loopback
