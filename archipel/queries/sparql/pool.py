"""Starts, reuses and stops the worker processes that run SPARQL queries."""

import os
import secrets
import signal
import subprocess
import sys
import threading
import time
import weakref
from collections.abc import Callable
from multiprocessing import Pipe
from pathlib import Path
from typing import TYPE_CHECKING, Self

import msgspec

from archipel.errors import ArchipelError, LimitError, QueryError
from archipel.queries.sparql.exchange import (
    Answer,
    BusyError,
    Job,
    Limits,
    Outcome,
    RefusedError,
    Reply,
    Request,
    Wanted,
    in_units,
)

if TYPE_CHECKING:
    from archipel.store.settings import Settings

_START_SECONDS = 60
_CLOSED = "The query was not answered, because the node is shutting down."

Caller = Callable[[Wanted, float | None], dict[str, Outcome]]
"""Makes the calls that a query wants, within the seconds that it has left."""


class _Clock:
    """The time that a query has left. It runs while the query is worked on or calls are made."""

    def __init__(self, seconds: float | None) -> None:
        self.left = seconds

    def __enter__(self) -> None:
        self._started = time.monotonic()

    def __exit__(self, *exception: object) -> None:
        if self.left is not None:
            self.left = max(self.left - (time.monotonic() - self._started), 0)


class _Worker:
    """One process, used by one thread at a time."""

    def __init__(self, limits: Limits) -> None:
        self._limits = limits
        self._ready = False
        self._channel, far_end = Pipe()
        arguments = [str(os.getpid()), msgspec.json.encode(limits).decode()]
        with far_end:
            self.process = subprocess.Popen(
                # -P and our own path: the worker imports what we do, wherever it is started.
                [sys.executable, "-P", "-m", f"{__package__}.worker", *arguments],
                env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
                stdin=far_end.fileno(),
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                # Ctrl-C is for the owner, which then decides what becomes of its queries.
                start_new_session=True,
            )

    def ask(self, job: bytes, clock: _Clock) -> Reply:
        """Sends a job and returns the reply. After an error the worker must not be used again."""
        try:
            self._await_start()
            with clock:
                self._channel.send_bytes(job)
                answered = self._channel.poll(clock.left)
            if not answered:
                raise LimitError(
                    f"The query was stopped at the time limit of {self._limits.seconds:g} s. "
                    "Make its patterns more selective, or add a LIMIT."
                )
            reply: Reply = msgspec.msgpack.decode(self._channel.recv_bytes(), type=Reply)
        except (EOFError, OSError):
            raise self._cause_of_death() from None
        return reply

    def stop(self) -> None:
        self.process.kill()
        self.process.wait()
        self._channel.close()

    def _await_start(self) -> None:
        """Waits until the worker is ready, so that its start does not count as query time."""
        if not self._ready:
            if not self._channel.poll(_START_SECONDS):
                raise BusyError(f"No query worker started within {_START_SECONDS} s. Try again.")
            self._channel.recv_bytes()
            self._ready = True

    def _cause_of_death(self) -> ArchipelError:
        status = self.process.wait()
        if not self._ready:
            return ArchipelError(
                f"A query worker could not start (exit status {status}). "
                f"Check that {sys.executable} can import archipel and pyoxigraph."
            )
        if status in (-signal.SIGSEGV, -signal.SIGBUS):
            return LimitError(
                "The query is nested too deeply, or chains too many parts, for the engine. "
                "Flatten it, or list alternatives with VALUES."
            )
        if status == -signal.SIGABRT and self._limits.memory is not None:
            return LimitError(
                f"The query was stopped at the memory limit of {in_units(self._limits.memory)}. "
                "Sort, group or join fewer rows."
            )
        if status == -signal.SIGKILL:
            return LimitError(
                "The query was killed, perhaps because the machine ran out of memory."
            )
        return QueryError(f"The query crashed the engine (exit status {status}). Try another form.")


class Workers:
    """Runs up to `size` queries at once, each in a process that is started when first needed."""

    def __init__(self, limits: Limits | None = None, size: int = 4) -> None:
        if size < 1:
            raise ValueError("A pool needs at least one worker.")
        self.limits = limits or Limits()
        self._slots = threading.Semaphore(size)
        self._lock = threading.Lock()
        self._idle: list[_Worker] = []
        self._busy: set[_Worker] = set()
        self._closed = False
        weakref.finalize(self, _stop_all, self._idle)

    @classmethod
    def of(cls, settings: "Settings") -> Self:
        return cls(Limits.of(settings), max(settings.query_workers, 1))

    def run(self, generation: Path, request: Request, call: Caller | None = None) -> Answer:
        """Answers from the store at `generation`, which must not change or go during the call.

        No worker is held while `call` waits, so peers that call each other cannot lock up.
        """
        job = Job(os.fsencode(generation.absolute()), request, secrets.token_hex(8), {})
        clock = _Clock(self.limits.seconds)
        while wanted := (reply := self._round(self._encode(job), clock)).wanted:
            if call is None:
                called = ", ".join(wanted.addresses) or "archipel:network"
                raise RefusedError(f"SERVICE is not allowed here, so {called} is not called.")
            with clock:
                job.outcomes.update(call(wanted, clock.left))
        if reply.failure:
            raise reply.failure.error()
        assert reply.answer is not None
        return reply.answer

    def _round(self, job: bytes, clock: _Clock) -> Reply:
        # Long enough to outlast every query that is running now.
        patience = None if self.limits.seconds is None else 2 * self.limits.seconds + 1
        if not self._slots.acquire(timeout=patience):
            raise BusyError("All query workers are busy. Try again in a moment.")
        try:
            return self._ask(job, clock)
        finally:
            self._slots.release()

    def close(self) -> None:
        """Ends every worker. Queries that are still running raise `BusyError`."""
        with self._lock:
            self._closed = True
            _stop_all(self._idle)
            for worker in self._busy:
                worker.process.kill()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _encode(self, job: Job) -> bytes:
        request, longest = job.request, self.limits.query_length
        if longest is not None and len(request.text) > longest:
            raise LimitError(
                f"The query has {len(request.text):,} characters, and the limit is {longest:,}."
            )
        try:
            return msgspec.msgpack.encode(job)
        except UnicodeEncodeError as error:
            raise QueryError("The query is not valid Unicode. Save it as UTF-8.") from error

    def _ask(self, job: bytes, clock: _Clock) -> Reply:
        worker = self._take()
        reusable = False
        try:
            reply = worker.ask(job, clock)
            reusable = True
            return reply
        except ArchipelError:
            if self._closed:
                raise BusyError(_CLOSED) from None
            raise
        finally:
            self._give_back(worker, reusable)

    def _take(self) -> _Worker:
        with self._lock:
            if self._closed:
                raise BusyError(_CLOSED)
            # A worker that died while idle must not fail the next query.
            while self._idle and self._idle[-1].process.poll() is not None:
                self._idle.pop().stop()
            try:
                worker = self._idle.pop() if self._idle else _Worker(self.limits)
            except OSError as error:
                raise BusyError(f"A query worker could not start: {error.strerror}.") from error
            self._busy.add(worker)
            return worker

    def _give_back(self, worker: _Worker, reusable: bool) -> None:
        with self._lock:
            self._busy.remove(worker)
            if reusable and not self._closed:
                self._idle.append(worker)
                return
        worker.stop()


def _stop_all(workers: list[_Worker]) -> None:
    while workers:
        workers.pop().stop()
