"""Runs the application under waitress until a signal ends it."""

import errno
import ipaddress
import socket
import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, closing, contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit
from wsgiref.types import WSGIApplication

from waitress.server import create_server

from archipel.api import Network
from archipel.errors import ArchipelError, UsageError
from archipel.federation.fan_out import MOST_WAITING
from archipel.queries.sparql import Workers
from archipel.server.app import MOST_QUERIES, create_app
from archipel.server.process import logs
from archipel.server.process.compaction import compacting_in_background
from archipel.server.process.peer_sync import syncing_in_background
from archipel.server.process.replica import Replica
from archipel.server.process.shutdown import Loop
from archipel.store import settings

THREADS = MOST_QUERIES + MOST_WAITING + 8
"""However many queries wait, some threads are left for the pages."""
_CONNECTIONS = 500
_STALLED_SECONDS = 120


def run(
    network: Network,
    host: str,
    port: int,
    announce: Callable[[str], None],
    proxy: str | None = None,
) -> None:
    """Serves until SIGINT or SIGTERM. `announce` gets the root URL once the server listens."""
    chosen = settings.read(network.directory)

    @contextmanager
    def application(workers: Workers) -> Iterator[WSGIApplication]:
        app = create_app(network, workers)
        with (
            network.directory.kept_open(),
            syncing_in_background(network),
            compacting_in_background(network.directory),
        ):
            yield logs.with_request_log(app) if chosen.log_requests else app

    _serve(application, chosen, host, port, announce, proxy)


def run_read_only(
    folder: Path, host: str, port: int, announce: Callable[[str], None], proxy: str | None = None
) -> None:
    """Serves a folder of snapshots, read-only, and otherwise as `run` does."""
    replica = Replica(folder)
    _serve(replica.following, replica.settings, host, port, announce, proxy)


def _serve(
    application: Callable[[Workers], AbstractContextManager[WSGIApplication]],
    chosen: settings.Settings,
    host: str,
    port: int,
    announce: Callable[[str], None],
    proxy: str | None,
) -> None:
    trust = {} if proxy is None else _trusting(proxy)
    sizes = chosen.request_mib, chosen.upload_mib, chosen.media_mib
    with (
        _listen(host, port) as listener,
        closing(Workers.of(chosen)) as workers,
        application(workers) as app,
    ):
        sockets: dict[int, Any] = {}
        server = create_server(
            app,
            map=sockets,
            sockets=[listener],
            threads=THREADS,
            connection_limit=_CONNECTIONS,
            ident="Archipel",
            url_prefix=urlsplit(chosen.public_url).path.removesuffix("/"),
            # Above the application's own limit, whose refusal explains itself.
            max_request_body_size=2 * max(sizes) << 20 if all(sizes) else sys.maxsize,
            **trust,
        )
        loop = Loop(server, sockets)
        with loop.stopped_by_signals(), logs.to_standard_error():
            announce(_root_url(listener))
            loop.run(chosen.shutdown_seconds, workers.close)


def _trusting(proxy: str) -> dict[str, Any]:
    try:
        address = ipaddress.ip_address(proxy.strip("[]"))
    except ValueError:
        raise UsageError(f"--proxy takes an IP address such as 127.0.0.1, not {proxy!r}.") from None
    headers = {"x-forwarded-for", "x-forwarded-proto"}
    return {"trusted_proxy": str(address), "trusted_proxy_headers": headers}


def _listen(host: str, port: int) -> socket.socket:
    try:
        found = socket.getaddrinfo(host.strip("[]"), port, type=socket.SOCK_STREAM)
        family, _, _, _, address = min(found, key=lambda entry: entry[0] != socket.AF_INET)
        listener = socket.create_server(address, family=family)
    except (OSError, UnicodeError) as error:
        code = getattr(error, "errno", None)
        if code == errno.EADDRINUSE:
            cause = "the port is in use. Choose another with --port; 0 picks a free one"
        elif code == errno.EACCES:
            cause = "this user may not use the port. Choose one above 1023 with --port"
        else:
            cause = "that is no address of this machine. Check --host"
        raise ArchipelError(f"Cannot listen on {host}, port {port}: {cause}.") from error
    # A client that stops reading a download would otherwise hold its thread for ever.
    if option := getattr(socket, "TCP_USER_TIMEOUT", None):
        listener.setsockopt(socket.IPPROTO_TCP, option, _STALLED_SECONDS * 1000)
    return listener


def _root_url(listener: socket.socket) -> str:
    address, port = listener.getsockname()[:2]
    # "Every address" is not one that a browser can open.
    address = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(address, address)
    return f"http://[{address}]:{port}/" if ":" in address else f"http://{address}:{port}/"
