"""Syncs with the peers at intervals while the server runs."""

import logging
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from archipel.api import Network
from archipel.errors import ArchipelError
from archipel.store import settings

_log = logging.getLogger(__name__)


@contextmanager
def syncing_in_background(network: Network) -> Iterator[None]:
    """Runs the sync in a thread, which may be cut off at exit since it then stores nothing."""
    ended = threading.Event()
    threading.Thread(target=_keep_syncing, args=(network, ended), name="sync", daemon=True).start()
    try:
        yield
    finally:
        ended.set()


def _keep_syncing(network: Network, ended: threading.Event) -> None:
    last, pause = time.monotonic(), 1.0
    warned: set[str] = set()
    while not ended.wait(pause):
        warnings, pause = set(), 60.0
        try:
            seconds = settings.read(network.directory).sync_seconds
            pause = min(seconds or 5.0, 5.0)
            if not seconds or time.monotonic() - last < seconds:
                continue
            warnings = {line for report in network.peers.sync() for line in report.warnings()}
        except ArchipelError as error:
            warnings = {f"The peers were not synced: {error}"}
        except Exception:
            if not ended.is_set():
                _log.exception("The peers were not synced")
        for line in sorted(warnings - warned):
            _log.warning("%s", line)
        last, warned = time.monotonic(), warnings
