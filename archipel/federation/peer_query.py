"""Sends an inquiry to one peer, and checks that its answer is consistent."""

import gzip
import threading
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property

import msgspec

from archipel.federation import plain_records
from archipel.federation.client import PeerError, fetch
from archipel.federation.inquiry import (
    DIGEST_BYTES,
    MOST_BYTES,
    ROUTE,
    Holdings,
    Inquiry,
    digest,
    rank_of,
)
from archipel.federation.inquiry import ranks as ranks_of
from archipel.federation.peers import Peer, Protocol
from archipel.ontology.terms import is_iri
from archipel.queries.filings import Filing
from archipel.queries.mentions import PLACES

_COMPRESS_FROM = 16 * 1024
_STALLED_AFTER = 1.0
_MOST_PROBES = 2
"""The inquiries that may wait at one time for a peer which last failed to answer in time."""

_lock = threading.Lock()
_waiting: Counter[str] = Counter()
_stalled: set[str] = set()


class Letter:
    """An inquiry, encoded once for all peers."""

    def __init__(self, inquiry: Inquiry) -> None:
        self.inquiry = inquiry
        self.ranks = ranks_of(inquiry)

    def rank(self, filing: Filing) -> int | None:
        return rank_of(filing, self.inquiry, self.ranks)

    @cached_property
    def encoded(self) -> tuple[bytes, str]:
        """Returns the body and its content encoding."""
        body = msgspec.json.encode(self.inquiry)
        return (body, "") if len(body) < _COMPRESS_FROM else (gzip.compress(body, 4), "gzip")


def ask(peer: Peer, letter: Letter, deadline: float) -> Holdings:
    """Returns the peer's records, or raises `PeerError`. The deadline is in monotonic time."""
    with _admitted(peer, deadline):
        answer = _by_protocol(peer, letter, deadline)
    if fault := _fault(answer, letter):
        raise PeerError(f"its answer makes no sense: {fault}")
    return answer


@contextmanager
def _admitted(peer: Peer, deadline: float) -> Iterator[None]:
    with _lock:
        if peer.url in _stalled and _waiting[peer.url] >= _MOST_PROBES:
            raise PeerError("it has stopped answering, and earlier queries still wait for it")
        _waiting[peer.url] += 1
    started = time.monotonic()
    try:
        yield
    finally:
        with _lock:
            _waiting[peer.url] -= 1
            if time.monotonic() < deadline:
                _stalled.discard(peer.url)
            elif deadline - started >= _STALLED_AFTER:
                _stalled.add(peer.url)


def _by_protocol(peer: Peer, letter: Letter, deadline: float) -> Holdings:
    if peer.protocol != Protocol.SPARQL:
        try:
            return _of_node(peer, letter, deadline)
        except PeerError as error:
            if peer.protocol == Protocol.ARCHIPEL or not 400 <= (error.status or 0) < 500:
                raise
    return plain_records.holdings(peer, letter.ranks, deadline)


def _of_node(peer: Peer, letter: Letter, deadline: float) -> Holdings:
    body, encoding = letter.encoded
    reply = fetch(
        f"{peer.url.removesuffix('/')}/{ROUTE}",
        seconds=deadline - time.monotonic(),
        most_bytes=MOST_BYTES,
        body=body,
        content_type="application/json",
        content_encoding=encoding,
        accept="application/json",
    )
    try:
        answer = msgspec.json.decode(reply.body, type=Holdings)
    except (ValueError, msgspec.DecodeError, RecursionError):
        raise PeerError("its answer is not that of an Archipel node") from None
    limit = letter.inquiry.limit
    due = answer.total - sum(n for rank, n in answer.sizes or () if rank < letter.inquiry.start)
    if len(answer.records) != (due if limit is None else min(due, limit)):
        raise PeerError("its answer makes no sense: the total does not fit the records")
    return answer


def _fault(answer: Holdings, letter: Letter) -> str | None:
    records = {filing.record for filing in answer.records}
    if len(records) < len(answer.records):
        return "a record is listed twice"
    if any(letter.rank(filing) is None for filing in answer.records):
        return "a record is under a concept that was not asked for"
    if not all(map(is_iri, records)):
        return "a record has no valid IRI"
    if not all(filing.archive for filing in answer.records):
        return "a record has no archive"
    if len(records) < answer.total:
        identities = set(answer.identities())
        sizes = {answer.total, len(identities), len(answer.digests) / DIGEST_BYTES}
        if len(sizes) > 1 or not identities.issuperset(
            digest(each.record, each.title) for each in answer.records
        ):
            return "the total does not fit the digests"
    if answer.sizes is not None:
        ranks = len(letter.inquiry.concepts) + (PLACES if letter.inquiry.mentions else 0)
        is_whole = sum(size for _, size in answer.sizes) == answer.total
        if not is_whole or any(rank >= ranks for rank, _ in answer.sizes):
            return "the total does not fit the ranks"
    return None
