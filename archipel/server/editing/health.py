"""Counts the findings of `archipel check` for the overview, once for each state of the data."""

import logging
import os
import sys
import threading
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import msgspec

from archipel.parallel import worker_process
from archipel.progress import quiet
from archipel.reasoning.validation.rules.codes import CODES, Severity
from archipel.reasoning.validation.stored import check_store
from archipel.store.directory import Directory, Snapshot

_log = logging.getLogger(__name__)

MOST_NODES_AT_ONCE = 1000
"""A larger store is checked by another process, so that no request waits for it."""


@dataclass(frozen=True, slots=True)
class FaultCount:
    code: str
    severity: Severity
    findings: int
    remedy: str


@dataclass(frozen=True, slots=True)
class Health:
    """Findings by kind. Unless `state` is current, `counts` are from earlier data, or null."""

    state: Literal["current", "checking", "failed"]
    counts: list[FaultCount] | None


class _Checker:
    """Runs one check at a time for a data directory."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._lock = threading.Lock()
        self._tried: object = None
        self._health = Health("current", None)

    def health(self, snapshot: Snapshot) -> Health:
        # A restore may bring a generation's number back, but not its folder.
        state = snapshot.rdf.name, snapshot.rdf.stat().st_mtime_ns
        with self._lock:
            if state != self._tried and self._health.state != "checking":
                if snapshot.catalogue.last_id() <= MOST_NODES_AT_ONCE:
                    self._health = Health("current", _counts(snapshot))
                else:
                    self._health = Health("checking", self._health.counts)
                    threading.Thread(target=self._check_in_worker, daemon=True).start()
                self._tried = state
            return self._health

    def _check_in_worker(self) -> None:
        job, said = (f"{__name__}:_print_counts", str(self._path)), b""
        try:
            with worker_process.running(*job, capture_errors=True) as process:
                printed, said = process.communicate()
            health = Health("current", msgspec.json.decode(printed, type=list[FaultCount]))
        except (OSError, msgspec.DecodeError) as error:
            _log.error("The overview's check failed: %s %s", error, said.decode(errors="replace"))
            health = Health("failed", self._health.counts)
        with self._lock:
            self._health = health


_checkers: dict[Path, _Checker] = {}


def health(directory: Directory, snapshot: Snapshot) -> Health:
    path = directory.path.absolute()
    return _checkers.setdefault(path, _Checker(path)).health(snapshot)


def _counts(snapshot: Snapshot) -> list[FaultCount]:
    counts = check_store(snapshot.catalogue, owl=False, progress=quiet).counts
    return [FaultCount(code, CODES[code][0], n, CODES[code][1]) for code, n in counts.items()]


def _print_counts() -> None:
    os.nice(10)
    with Directory(Path(sys.argv[1])).snapshot() as latest:
        sys.stdout.buffer.write(msgspec.json.encode(_counts(latest)))
