"""Compacts the store in the background of a server, after a large load."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from archipel.errors import StoreError
from archipel.parallel import worker_process
from archipel.store.compaction import is_due
from archipel.store.directory import Directory

_log = logging.getLogger(__name__)
_PAUSE_SECONDS = 5.0
_LONGEST_PAUSE_SECONDS = 3600.0


@contextmanager
def compacting_in_background(directory: Directory) -> Iterator[None]:
    ended = threading.Event()
    watcher = threading.Thread(target=_watch, args=(directory, ended), name="compact", daemon=True)
    watcher.start()
    try:
        yield
    finally:
        ended.set()
        watcher.join(1)


def _watch(directory: Directory, ended: threading.Event) -> None:
    pause = _PAUSE_SECONDS
    while not ended.wait(pause):
        with suppress(StoreError, OSError):
            failed = is_due(directory) and not directory.is_busy() and not _run(directory, ended)
            pause = min(2 * pause, _LONGEST_PAUSE_SECONDS) if failed else _PAUSE_SECONDS


def _run(directory: Directory, ended: threading.Event) -> bool:
    """Compacts in a worker, since a thread in Oxigraph cannot be stopped. Returns its success."""
    command = ("compact", f"--data={directory.path}")
    with worker_process.running("archipel.cli:main", *command, capture_errors=True) as process:
        while process.poll() is None:
            if ended.wait(0.2):
                return False
        if said := process.communicate()[1].decode(errors="replace").strip():
            _log.warning("%s", said)
    return process.returncode == 0
