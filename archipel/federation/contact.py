"""Makes the requests of one sync under one deadline, and reads the RDF that they bring."""

import time
from collections.abc import Iterable, Iterator
from contextlib import closing
from functools import partial
from io import BytesIO
from typing import Any, TypeVar, cast

import msgspec

from archipel.converters.reading import Options, Reading, Source
from archipel.errors import InputError
from archipel.federation.client import PeerError, fetch
from archipel.ontology.model import Problem, Severity
from archipel.progress import quiet

_T = TypeVar("_T")

MOST_BYTES = 256 << 20
GREETING_SECONDS = 15.0
_REQUEST_SECONDS = 120.0
_PAUSE_SECONDS = 1.0


class Contact:
    def __init__(self, seconds: float) -> None:
        self._deadline = time.monotonic() + seconds

    def left(self) -> float:
        return max(self._deadline - time.monotonic(), 0)

    def get(self, url: str, kind: type[_T], seconds: float = _REQUEST_SECONDS) -> _T:
        body = self._fetch(url, seconds, accept="application/json")
        return _decoded(body, kind, "that of an Archipel node")

    def query(self, url: str, text: str, kind: type[_T]) -> _T:
        body = self._fetch(
            url, _REQUEST_SECONDS, query=text, accept="application/sparql-results+json"
        )
        return _decoded(body, kind, "a SPARQL result in JSON")

    def _fetch(self, url: str, seconds: float, **request: Any) -> bytes:
        """Fetches a body, and retries after HTTP 429, as a large sync outruns rate limits."""
        end = min(time.monotonic() + seconds, self._deadline)
        while True:
            try:
                left = end - time.monotonic()
                return fetch(url, seconds=left, most_bytes=MOST_BYTES, **request).body
            except PeerError as error:
                if error.status != 429 or time.monotonic() + 2 * _PAUSE_SECONDS > end:
                    raise
            time.sleep(_PAUSE_SECONDS)


def _decoded(body: bytes, kind: type[_T], expected: str) -> _T:
    try:
        return msgspec.json.decode(body, type=kind)
    except (msgspec.DecodeError, UnicodeError, RecursionError):
        raise PeerError(f"its answer is not {expected}") from None


def read(peer: str, pages: Iterable[str]) -> Reading:
    """Takes in all pages of N-Triples at once, and then gives their items as for a file."""
    from archipel.converters.rdf import Batch

    def reading() -> Iterator[object]:
        with closing(Batch(Options())) as batch:
            for page in filter(None, pages):
                content = page.encode()
                source = Source(f"peer {peer}", content[: 1 << 16], partial(BytesIO, content))
                try:
                    problems = batch.add(source)
                except InputError as error:
                    raise PeerError(f"its RDF cannot be read: {str(error).rstrip('.')}") from None
                if lost := [each for each in problems if each.severity != Severity.NOTE]:
                    raise PeerError(f"its RDF is faulty: {lost[0].message.rstrip('.')}")
            yield None
            for found in batch.read(quiet):
                if not isinstance(found, Problem) or found.code != "derived-resources":
                    yield found

    # Run up to the first `yield`, so that no lock is held while the peer is waited for.
    next(started := reading())
    return cast(Reading, started)
