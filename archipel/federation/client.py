"""Makes one HTTP exchange with a peer, bounded in time and size. No redirect is followed.

Exchanges run on one event loop in a daemon thread. A socket's own time-outs start afresh with
each byte, whereas a task can be cancelled at any point, which also closes its connection.
"""

import ipaddress
import threading
import zlib
from collections.abc import Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field
from functools import cache
from typing import TYPE_CHECKING, Any
from urllib.parse import urlencode

from archipel.errors import ArchipelError

if TYPE_CHECKING:
    import asyncio
    import ssl

    import httpx

_starting = threading.Lock()


class PeerError(ArchipelError):
    """A peer gave no usable answer. The message is the bare cause, and never has the address."""

    def __init__(
        self, cause: str, status: int | None = None, retry_after: str = "", detail: str = ""
    ) -> None:
        super().__init__(cause)
        self.status = status
        """The HTTP status, where that is the cause."""
        self.retry_after = retry_after
        self.detail = detail
        """The first line of a refusal in plain text."""


@dataclass(frozen=True, slots=True)
class Reply:
    media_type: str
    """In lower case, without parameters."""
    body: bytes
    headers: Mapping[str, str] = field(default_factory=dict, compare=False)
    """By their names in lower case."""


def fetch(
    url: str,
    *,
    seconds: float,
    most_bytes: int,
    body: bytes | None = None,
    query: str | None = None,
    content_type: str = "",
    accept: str = "",
    content_encoding: str = "",
    auth: "httpx.Auth | None" = None,
) -> Reply:
    """Sends a GET, or posts a body or a SPARQL query. Any status but 2xx raises `PeerError`."""
    if seconds <= 0:
        raise PeerError("no time was left to ask it")
    import asyncio

    headers = {"User-Agent": "Archipel", "Accept": accept or "*/*", "Accept-Encoding": "gzip"}
    if query is not None:
        body = urlencode({"query": query}).encode()
        content_type = "application/x-www-form-urlencoded"
    if content_type:
        headers["Content-Type"] = content_type
    if content_encoding:
        headers["Content-Encoding"] = content_encoding
    with _starting:
        loop = _loop()
    asking = _exchange(url, headers, body, most_bytes, auth)
    exchange = asyncio.run_coroutine_threadsafe(asking, loop)
    try:
        return exchange.result(min(seconds, threading.TIMEOUT_MAX))
    except TimeoutError:
        raise PeerError("it did not answer in time") from None
    finally:
        exchange.cancel()


async def _exchange(
    url: str, headers: dict[str, str], body: bytes | None, most: int, auth: "httpx.Auth | None"
) -> Reply:
    import httpx

    try:
        client = _client(direct=_is_loopback(httpx.URL(url).host))
        method = "GET" if body is None else "POST"
        async with client.stream(
            method, url, headers=headers, content=body, auth=auth or httpx.USE_CLIENT_DEFAULT
        ) as response:
            status = response.status_code
            if 300 <= status < 400:
                raise PeerError(f"it redirects (HTTP {status}), which is not followed", status)
            media_type = response.headers.get("Content-Type", "").partition(";")[0].strip().lower()
            if not response.is_success:
                wait = response.headers.get("Retry-After", "")
                detail = await _first_line(response) if media_type == "text/plain" else ""
                raise PeerError(f"it answered with HTTP status {status}", status, wait, detail)
            return Reply(media_type, await _read(response, most), dict(response.headers))
    except (httpx.InvalidURL, httpx.UnsupportedProtocol, ValueError, OverflowError):
        raise PeerError("its address, or that of the proxy, is no valid HTTP address") from None
    except (httpx.HTTPError, OSError, ExceptionGroup) as error:
        raise PeerError(_cause(error)) from None
    except zlib.error:
        raise PeerError("its compressed answer is damaged") from None


async def _first_line(response: "httpx.Response") -> str:
    import asyncio

    import httpx

    try:
        async with asyncio.timeout(0.2):
            start = await anext(response.aiter_raw(), b"")
    except (httpx.HTTPError, TimeoutError):
        return ""
    is_plain = "Content-Encoding" not in response.headers
    return start[:300].decode(errors="replace").strip().partition("\n")[0] if is_plain else ""


async def _read(response: "httpx.Response", most: int) -> bytes:
    """Reads and inflates the body up to `most` bytes. httpx would inflate it unchecked."""
    encoding = response.headers.get("Content-Encoding", "identity").lower()
    if encoding not in ("identity", "gzip"):
        raise PeerError("its answer has a compression that was not asked for")
    inflater = zlib.decompressobj(wbits=31) if encoding == "gzip" else None
    body = bytearray()
    async for chunk in response.aiter_raw():
        body += inflater.decompress(chunk, most + 1 - len(body)) if inflater else chunk
        if len(body) > most or (inflater and len(inflater.unused_data) > most):
            raise PeerError(f"its answer is larger than {most:,} bytes")
    if inflater and not inflater.eof:
        raise PeerError("its answer broke off")
    return bytes(body)


def _cause(error: Exception) -> str:
    """Describes the error in our own words, as the library's may quote a password."""
    import socket
    import ssl

    import httpx

    origin: BaseException | None = error
    while origin:
        if isinstance(origin, socket.gaierror):
            return "its host name is not known"
        if isinstance(origin, ssl.SSLCertVerificationError):
            return "its TLS certificate cannot be verified"
        if isinstance(origin, ssl.SSLError):
            return "no TLS connection could be made"
        origin = origin.__cause__ or origin.__context__
    if isinstance(error, httpx.ProxyError):
        return "the proxy refused the connection"
    if isinstance(error, httpx.ConnectError | ExceptionGroup):
        return "no connection could be made"
    return "its answer broke off, or is not HTTP"


def _is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.rstrip(".").rpartition(".")[2] == "localhost"


@cache
def _client(*, direct: bool) -> "httpx.AsyncClient":
    from http.cookiejar import CookieJar, DefaultCookiePolicy

    import httpx

    return httpx.AsyncClient(
        verify=_tls(),
        trust_env=not direct,
        timeout=None,
        cookies=CookieJar(DefaultCookiePolicy(allowed_domains=[])),
        # No cap on connections: a stalled peer must not take those that the others need.
        limits=httpx.Limits(max_connections=None, max_keepalive_connections=64),
    )


@cache
def _tls() -> "ssl.SSLContext":
    import httpx

    return httpx.create_ssl_context()


@cache
def _loop() -> "asyncio.AbstractEventLoop":
    import asyncio

    loop = asyncio.new_event_loop()
    loop.set_default_executor(Daemons())
    threading.Thread(target=loop.run_forever, name="peers", daemon=True).start()
    return loop


class Daemons(ThreadPoolExecutor):
    """Gives each call a daemon thread, so that one which hangs keeps no command from exiting."""

    def submit(self, function: Any, /, *args: Any, **kwargs: Any) -> Future[Any]:
        future: Future[Any] = Future()
        future.set_running_or_notify_cancel()

        def run() -> None:
            try:
                future.set_result(function(*args, **kwargs))
            except BaseException as error:
                future.set_exception(error)

        threading.Thread(target=run, daemon=True).start()
        return future
