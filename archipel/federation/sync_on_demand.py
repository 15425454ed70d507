"""Syncs a peer when a network query finds that it has changed.

Queries that find the same news share one attempt, and one that failed is not repeated at once.
"""

import threading
import time
from concurrent.futures import Future
from dataclasses import dataclass
from pathlib import Path

from archipel.errors import StoreError
from archipel.federation.client import Daemons
from archipel.federation.peers import Peer, State
from archipel.federation.sync import SyncReport, sync
from archipel.store.directory import Directory

_SECONDS_TO_FETCH = 60.0
"""Longer than a query waits: on a server, a later query finds the work done."""
_SECONDS_TO_RETRY = 10.0


@dataclass(frozen=True, slots=True)
class _Attempt:
    revision: str
    started: float
    report: Future[SyncReport]

    def stands_for(self, revision: str) -> bool:
        if not self.report.done():
            return True
        failed = not self.report.exception() and self.report.result().state == State.UNREACHABLE
        is_recent = time.monotonic() < self.started + _SECONDS_TO_RETRY
        return failed and is_recent and revision == self.revision


_lock = threading.Lock()
_latest: dict[tuple[Path, Peer], _Attempt] = {}


def refresh(directory: Directory, peer: Peer, revision: str, *, again: bool) -> Future[SyncReport]:
    """Starts or joins a sync. `again` repeats a revision whose parents may now be here."""
    with _lock:
        attempt = _latest.get((directory.path, peer))
        if attempt is None or not attempt.stands_for(revision):
            report = Daemons().submit(_sync, directory, peer, revision, again)
            attempt = _latest[directory.path, peer] = _Attempt(revision, time.monotonic(), report)
        return attempt.report


def _sync(directory: Directory, peer: Peer, revision: str, again: bool) -> SyncReport:
    try:
        return sync(directory, peer, seconds=_SECONDS_TO_FETCH, wait=again, revision=revision)
    except StoreError:
        return SyncReport(peer.name, State.POSTPONED, "the data directory cannot be written")


def cause(attempt: Future[SyncReport] | None) -> str:
    """Returns why a peer is still out of date. This is public, so it quotes no refused data."""
    report = attempt.result() if attempt and attempt.done() else None
    if report is None or report.state == State.SYNCED:
        return "there was no time to sync them; `archipel peer sync` does it"
    if report.state == State.REFUSED:
        return "they were refused; `archipel peer list` gives the cause"
    fate = "was put off" if report.state == State.POSTPONED else "failed"
    return f"the sync {fate}, as {report.cause.rstrip('.')}"
