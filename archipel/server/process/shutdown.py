"""Runs the server's loop, and shuts it down with time for the requests in flight."""

import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from waitress import wasyncore

from archipel.server.process.logs import log

_LAST_SECONDS = 2
"""For the refusals of abandoned queries to reach their clients."""


class Loop:
    """Drives a waitress server, whose own loop would drop the answers not yet sent."""

    def __init__(self, server: Any, sockets: dict[int, Any]) -> None:
        self._server = server
        self._sockets = sockets
        self._signals = 0

    @contextmanager
    def stopped_by_signals(self) -> Iterator[None]:
        def note(*_: object) -> None:
            self._signals += 1

        on_main_thread = threading.current_thread() is threading.main_thread()
        numbers = (signal.SIGINT, signal.SIGTERM) if on_main_thread else ()
        earlier = {number: signal.signal(number, note) for number in numbers}
        try:
            yield
        finally:
            for number, handler in earlier.items():
                signal.signal(number, handler)

    def run(self, grace: float, abandon: Callable[[], None]) -> None:
        """Serves until a signal, then gives requests `grace` seconds. A second signal ends it."""
        while not self._signals:
            self._turn(0.2)
        self._turn(0)
        wasyncore.dispatcher.close(self._server)
        self._turn(0)
        log.info("stopping", extra={"fields": {"requests": self._in_flight()}})
        self._drain(grace, lambda: self._signals > 1)
        abandon()
        self._drain(_LAST_SECONDS, lambda: False)
        log.info("stopped", extra={"fields": {"unfinished": self._in_flight()}})
        self._server.task_dispatcher.shutdown(timeout=1)
        wasyncore.close_all(self._sockets)

    def _drain(self, seconds: float, hurried: Callable[[], bool]) -> None:
        end = time.monotonic() + seconds
        while self._in_flight() and time.monotonic() < end and not hurried():
            for channel in self._server.active_channels.values():
                # An idle connection must not bring a new request.
                channel.will_close |= not _is_busy(channel)
            self._turn(0.05)

    def _in_flight(self) -> int:
        return sum(map(_is_busy, list(self._server.active_channels.values())))

    def _turn(self, seconds: float) -> None:
        wasyncore.loop(seconds, use_poll=True, map=self._sockets, count=1)


def _is_busy(channel: Any) -> bool:
    return bool(channel.requests or channel.request or channel.total_outbufs_len)
