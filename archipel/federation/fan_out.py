"""Asks all peers at once, and again if a sync with one of them changes the question."""

import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import ExitStack
from dataclasses import dataclass, field
from typing import Any

from archipel.errors import NotFoundError
from archipel.federation.client import Daemons, PeerError
from archipel.federation.inquiry import Holdings, Inquiry
from archipel.federation.offers import synced_revision
from archipel.federation.peer_query import Letter, ask
from archipel.federation.peers import Peer, State
from archipel.federation.sync import SyncReport
from archipel.federation.sync_on_demand import cause, refresh
from archipel.queries.find import Reach
from archipel.store import mirrors
from archipel.store.catalogue import Catalogue
from archipel.store.directory import Directory

MOST_WAITING = 32
"""Network queries that may wait for peers at one time. Each holds one of a server's threads."""
_MOST_ROUNDS = 8

_places = threading.Semaphore(MOST_WAITING)


@dataclass(frozen=True, slots=True)
class Outcome:
    """What the peers said to one question, which was made from this state of the catalogue."""

    catalogue: Catalogue
    reach: Reach | NotFoundError
    letter: Letter
    answers: dict[Peer, Holdings]
    unreachable: dict[str, str]
    out_of_date: dict[str, str]


@dataclass(frozen=True, slots=True)
class _Round:
    catalogue: Catalogue
    reach: Reach | NotFoundError
    letter: Letter
    replies: dict[Peer, Future[Holdings]] = field(default_factory=dict)
    syncs: dict[Peer, Future[SyncReport]] = field(default_factory=dict)

    def answers(self) -> dict[Peer, Holdings]:
        done = {peer: reply for peer, reply in self.replies.items() if reply.done()}
        return {peer: reply.result() for peer, reply in done.items() if not reply.exception()}

    def stale(self) -> dict[Peer, str]:
        """Returns the peers whose revision this round's catalogue lacks, with that revision."""
        return {
            peer: answer.revision
            for peer, answer in self.answers().items()
            if answer.revision and answer.revision != synced_revision(self.catalogue, peer.name)
        }


class Consultation:
    """Runs one network query's rounds. `stack` keeps their read transactions open."""

    def __init__(
        self,
        directory: Directory,
        peers: Sequence[Peer],
        reason: Callable[[Catalogue], Reach],
        inquire: Callable[[Reach], Inquiry],
        stack: ExitStack,
    ) -> None:
        self._directory = directory
        self._peers = peers
        self._reason = reason
        self._inquire = inquire
        self._stack = stack
        self._rounds: list[_Round] = []

    def hold(self, seconds: float) -> Outcome:
        first = self._prepare()
        if not _places.acquire(blocking=False):
            busy = "it was not asked, as too many queries here are waiting for peers"
            causes = {peer.name: busy for peer in self._peers}
            return Outcome(first.catalogue, first.reach, first.letter, {}, causes, {})
        try:
            deadline = time.monotonic() + seconds
            self._send(first, deadline)
            while self._advance(deadline):
                pass
        finally:
            _places.release()
        # Use the round with the most answers, as the deadline may have cut the last one short.
        return self._outcome(max(reversed(self._rounds), key=lambda each: len(each.answers())))

    def _prepare(self) -> _Round:
        catalogue = self._stack.enter_context(self._directory.snapshot()).catalogue
        try:
            reach = self._reason(catalogue)
        except NotFoundError as error:
            # The name may be a peer's new concept. An empty inquiry shows who has news.
            return _Round(catalogue, error, Letter(Inquiry([], 0)))
        return _Round(catalogue, reach, Letter(self._inquire(reach)))

    def _send(self, new: _Round, deadline: float) -> None:
        if self._rounds and self._rounds[-1].letter.inquiry == new.letter.inquiry:
            new.replies.update(self._rounds[-1].replies)
        else:
            threads = Daemons()
            for peer in self._peers:
                new.replies[peer] = threads.submit(ask, peer, new.letter, deadline)
        self._rounds.append(new)

    def _advance(self, deadline: float) -> bool:
        """Takes the next step, or waits until there may be one. False when none is left."""
        if (seconds := deadline - time.monotonic()) <= 0:
            return False
        current = self._rounds[-1]
        asking = [reply for reply in current.replies.values() if not reply.done()]
        if len(self._rounds) < _MOST_ROUNDS:
            self._start_syncs(current)
        syncing = [sync for sync in current.syncs.values() if not sync.done()]
        # Stragglers are not waited for: the next round needs the time.
        if not syncing and any(s.result().state == State.SYNCED for s in current.syncs.values()):
            self._send(self._prepare(), deadline)
            return True
        if not (asking or syncing):
            return False
        pending: list[Future[Any]] = [*asking, *syncing]
        wait(pending, min(seconds, threading.TIMEOUT_MAX), FIRST_COMPLETED)
        return True

    def _start_syncs(self, current: _Round) -> None:
        """Starts syncs with the peers that changed, and those that may depend on them."""
        stale = current.stale()
        for peer, answer in current.answers().items():
            if answer.revision and peer not in current.syncs:
                again = peer not in stale
                if not again or self._has_new_parents(peer, current.catalogue):
                    attempt = refresh(self._directory, peer, answer.revision, again=again)
                    current.syncs[peer] = attempt

    def _has_new_parents(self, peer: Peer, catalogue: Catalogue) -> bool:
        """Returns whether the peer depends on others' concepts that changed since its sync."""
        for earlier in self._rounds[-2::-1]:
            if any(sync.result().changed for p, sync in earlier.syncs.items() if p != peer):
                return mirrors.synced(catalogue, peer.name).dependent > 0
            if peer in earlier.syncs:
                break
        return False

    def _outcome(self, chosen: _Round) -> Outcome:
        answers, unreachable = chosen.answers(), {}
        for peer, reply in chosen.replies.items():
            if peer not in answers:
                error = reply.exception() if reply.done() else None
                if error and not isinstance(error, PeerError):
                    raise error
                unreachable[peer.name] = str(error or "it did not answer in time")
        stale = {
            peer.name: cause(chosen.syncs.get(peer)) for peer in chosen.stale() if peer in answers
        }
        return Outcome(chosen.catalogue, chosen.reach, chosen.letter, answers, unreachable, stale)
