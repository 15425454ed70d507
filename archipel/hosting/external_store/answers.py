"""Answers queries from the external store while it is up to date, and otherwise locally."""

import logging
import math
import threading
import time
from dataclasses import replace
from pathlib import Path

from archipel.errors import LimitError
from archipel.hosting.external_store import marks
from archipel.hosting.external_store.endpoint import Endpoint, ExternalStoreError, Login
from archipel.hosting.external_store.marks import Mark
from archipel.queries.sparql import Answer, BusyError, Request, Workers
from archipel.queries.sparql.exchange import EXTERNAL, Outcome, Wanted
from archipel.queries.sparql.pool import Caller
from archipel.store import touched
from archipel.store.directory import Directory
from archipel.store.identity import node_id
from archipel.store.settings import Settings

_MARK_SECONDS = 2
_REST_SECONDS = 5
"""How long a store that is down is left alone, so that not every query waits for it."""
_JSON_FACTOR = 8
"""The store's JSON may be this much larger than the limit on the format that was asked for."""

_log = logging.getLogger(__name__)


class ExternalAnswers:
    def __init__(self, directory: Directory, chosen: Settings, workers: Workers) -> None:
        self._directory, self._workers = directory, workers
        self._endpoint = Endpoint(chosen.query_store, Login.of())
        self._slots = threading.Semaphore(max(chosen.query_workers, 1))
        self._down_until = 0.0

    def run(self, generation: Path, request: Request, services: Caller) -> Answer:
        """Runs a query like `Workers.run`. The answer's `source` says who answered, and why."""
        if isinstance(mark := self._mark(generation), str):
            answer = self._workers.run(generation, request, services)
            return replace(answer, source=f"local; reason={mark}")

        def call(wanted: Wanted, seconds: float | None) -> dict[str, Outcome]:
            if [each.key for each in wanted.calls] != [EXTERNAL]:
                return services(wanted, seconds)
            outcome = self._ask(wanted.calls[0].query, math.inf if seconds is None else seconds)
            # A publication that began meanwhile may have shown the query half of its changes.
            if not outcome.failure and (after := self._mark(generation)) != mark:
                outcome = Outcome(failure=after if isinstance(after, str) else "behind")
            return {EXTERNAL: outcome}

        return self._workers.run(generation, replace(request, published=mark.graphs), call)

    def _mark(self, generation: Path) -> Mark | str:
        """Returns the store's mark if it holds this generation, or else why not to ask it."""
        if time.monotonic() < self._down_until:
            return "down"
        try:
            found = marks.read(self._endpoint, _MARK_SECONDS)
        except ExternalStoreError as error:
            _log.warning("%s Queries are answered from the node's own data.", error)
            self._down_until = time.monotonic() + _REST_SECONDS
            return "down"
        wanted = (node_id(self._directory), touched.stamp(generation))
        return found[0] if [(each.node, each.stamp) for each in found] == [wanted] else "behind"

    def _ask(self, query: str, seconds: float) -> Outcome:
        limits, deadline = self._workers.limits, time.monotonic() + seconds
        if not self._slots.acquire(timeout=min(seconds, threading.TIMEOUT_MAX)):
            raise BusyError("The store is busy with other queries. Try again in a moment.")
        try:
            most = _JSON_FACTOR * (limits.result_bytes or 2**40)
            most = min(most, limits.memory // 8) if limits.memory else most
            return Outcome(body=self._endpoint.query(query, deadline - time.monotonic(), most))
        except ExternalStoreError as error:
            if time.monotonic() >= deadline:
                raise LimitError(
                    f"The query was stopped at the time limit of {limits.seconds:g} s. "
                    "Make its patterns more selective, or add a LIMIT."
                ) from None
            return Outcome(failure="failed" if error.status else "incomplete")
        finally:
            self._slots.release()
