"""Timing a call, and running a command to see its time and the peak memory of all its processes."""

import os
import resource
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from tempfile import TemporaryFile
from timeit import repeat

import psutil


@dataclass(frozen=True, slots=True)
class Cost:
    seconds: float
    megabytes: int

    def __str__(self) -> str:
        return f"{self.seconds:.1f} s, {self.megabytes:,} MB"


def seconds(call: Callable[[], object], runs: int = 1) -> float:
    """The median, by the clock."""
    return median(repeat(call, "gc.enable()", number=1, repeat=runs))


def python(*arguments: str | Path, interpreter: str | Path = sys.executable) -> Cost:
    started, ended = time.perf_counter(), threading.Event()
    with TemporaryFile() as log, ThreadPoolExecutor(1) as watcher:
        process = subprocess.Popen([interpreter, *arguments], stdout=log, stderr=log)
        sampled = watcher.submit(_peak_of_tree, psutil.Process(process.pid), ended)
        try:
            _, status, usage = os.wait4(process.pid, 0)
            taken = time.perf_counter() - started
        finally:
            ended.set()
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            log.seek(0)
            sys.exit(log.read().decode(errors="replace") or f"Status {process.returncode}.")
    peak = sampled.result()
    # The kernel's peak misses no moment, but is of one process, and starts at that of its parent.
    if usage.ru_maxrss > resource.getrusage(resource.RUSAGE_SELF).ru_maxrss or not peak:
        peak = max(peak, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024))
    return Cost(taken, peak // 1_000_000)


def _peak_of_tree(root: psutil.Process, ended: threading.Event) -> int:
    """The most bytes that a process and its descendants were seen to hold together."""
    peak, pause = 0, 0.05
    while not ended.wait(pause):
        started = time.thread_time()
        with suppress(psutil.Error):
            tree = [root, *root.children(recursive=True)]
            held = sum(each.memory_info().rss for each in tree)
            if held > peak and len(tree) > 1 and sys.platform == "linux":
                # Slower to read, but it counts a page that forked workers share only once.
                held = sum(each.memory_full_info().pss for each in tree)
            peak = max(peak, held)
        # Watching may take a fiftieth of a core.
        pause = max(0.05, 50 * (time.thread_time() - started))
    return peak


def archipel(*arguments: str | Path) -> Cost:
    return python("-m", "archipel", *arguments)
