"""Fetches records and public media from registered peers, and from no other address."""

import re
import threading
import time
from collections.abc import Callable, Iterable
from functools import partial
from typing import TypeVar
from urllib.parse import urlencode

import msgspec
from msgspec import Struct

from archipel.federation import plain_records
from archipel.federation.client import Daemons, PeerError, fetch
from archipel.federation.peers import Peer, Protocol, registered
from archipel.federation.search import record_page
from archipel.museum.media.formats import FORMATS
from archipel.museum.model import RESOURCES, Kind
from archipel.museum.scenarios.model import Citation, Content, Exhibit
from archipel.ontology.namespaces import DCTERMS
from archipel.ontology.terms import clean
from archipel.store import settings
from archipel.store.directory import Directory

EXHIBITS = "museum/exhibits"
MOST_EXHIBITS = 20
MOST_RELAYED_BYTES = 64 * 1024 * 1024
_MOST_ANSWER_BYTES = 4 * 1024 * 1024
_MOST_FACTS = 6
_MOST_CHARACTERS = 1000
_RELAY_PATIENCE = 6
"""A file gets this many times `peer_seconds`."""

_relaying = threading.BoundedSemaphore(8)
"""Each file is held in memory while it comes."""
_is_id = re.compile("[0-9a-f]{16}").fullmatch

T = TypeVar("T")
K = TypeVar("K")


class _Value(Struct):
    text: str


class _Property(Struct):
    predicate: str
    label: str
    values: list[_Value]


class _Named(Struct):
    label: str
    kind: str
    archive: str | None


class Described(Struct):
    """The part of an answer of `/api/v1/record` that a citation needs."""

    record: _Named
    properties: list[_Property]

    def citation(self, iri: str, page: str | None = None) -> Citation | None:
        if self.record.kind != "record":
            return None
        facts = [
            (_short(each.label), _short("; ".join(value.text for value in each.values)))
            for each in self.properties
            if each.predicate != DCTERMS + "title" and any(value.text for value in each.values)
        ]
        title, archive = _short(self.record.label), _short(self.record.archive or "")
        return Citation(iri, title, archive, tuple(facts[:_MOST_FACTS]), page)


class PeerMedia:
    """Asks peers under one shared deadline. Methods raise PeerError without a usable answer."""

    def __init__(self, directory: Directory) -> None:
        self.peers = {peer.name: peer for peer in registered(directory)}
        self._seconds = settings.read(directory).peer_seconds
        self._deadline = time.monotonic() + self._seconds

    def record(self, node: str, iri: str) -> Citation | None:
        peer = self._peer(node)
        if peer.protocol == Protocol.SPARQL:
            title = plain_records.title(peer, iri, self._deadline)
            page = record_page(peer, iri, plain=True)
            return None if title is None else Citation(iri, _short(title or iri), node, (), page)
        found = self._ask(peer, "record", Described, iri=iri)
        return found.citation(iri, record_page(peer, iri, plain=False)) if found else None

    def exhibits(self, node: str, **asked: str) -> list[Exhibit]:
        peer = self._peer(node)
        if peer.protocol == Protocol.SPARQL:
            return []
        found = self._ask(peer, EXHIBITS, list[Exhibit], **asked) or []
        return [
            Exhibit(each.id, each.kind, _short(each.title))
            for each in found[:MOST_EXHIBITS]
            if _is_id(each.id) and each.kind in RESOURCES - {Kind.TEXT}
        ]

    def content(self, node: str, medium: str, kind: Kind) -> Content:
        peer = self._peer(node)
        if peer.protocol == Protocol.SPARQL or not _is_id(medium):
            raise PeerError("it has no such medium")
        seconds = self._seconds * _RELAY_PATIENCE
        get = partial(fetch, seconds=seconds, most_bytes=MOST_RELAYED_BYTES)
        folder = f"{peer.url.rstrip('/')}/media/{medium}"
        if not _relaying.acquire(timeout=self._seconds):
            raise PeerError("too many files are being fetched from peers just now")
        try:
            reply = get(f"{folder}/preview")
        except PeerError as error:
            if error.status != 404 or kind == Kind.IMAGE:
                raise
            # A node without ffmpeg has no previews of recordings.
            reply = get(f"{folder}/original")
        finally:
            _relaying.release()
        for format in FORMATS:
            named = (format.mime, format.nature.value) == (reply.media_type, kind.value)
            if named and re.match(format.start, reply.body[:512], re.DOTALL):
                return Content.of(format.mime, reply.body)
        raise PeerError(f"what it sent is no {kind} of a format that is relayed")

    def _peer(self, node: str) -> Peer:
        if node not in self.peers:
            raise PeerError("it is not a peer of this node")
        return self.peers[node]

    def _ask(self, peer: Peer, route: str, answer: type[T], **asked: str) -> T | None:
        url = f"{peer.url.rstrip('/')}/api/v1/{route}?{urlencode(asked)}"
        seconds = self._deadline - time.monotonic()
        try:
            reply = fetch(url, seconds=seconds, most_bytes=_MOST_ANSWER_BYTES)
            return msgspec.json.decode(reply.body, type=answer)
        except PeerError as error:
            if error.status == 404:
                return None
            raise
        except (msgspec.DecodeError, UnicodeError, RecursionError):
            raise PeerError("its answer is not that of an Archipel node") from None


def at_once(ask: Callable[[K], T], questions: Iterable[K]) -> dict[K, T | PeerError]:
    threads = Daemons()
    futures = {each: threads.submit(ask, each) for each in dict.fromkeys(questions)}
    answers: dict[K, T | PeerError] = {}
    for each, future in futures.items():
        try:
            answers[each] = future.result()
        except PeerError as error:
            answers[each] = error
    return answers


def _short(text: str) -> str:
    return clean(text[:_MOST_CHARACTERS])
