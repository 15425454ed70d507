"""Maps a pure function over partitions: inline, in threads, in processes or on Dask workers.

    with partitions.workers(cluster, locally=partitions.Threads()) as workers:
        for result in workers.map(function, shared, parts):  # function(shared, part)
            ...

Results come in the order of the partitions, which are drawn only a few ahead. The function must
stand at a module's top level and read no file of the caller's. It may run twice for a partition,
and in several threads over one `shared`. All that goes in or out must pickle.
"""

import gc
import os
import pickle
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from functools import partial
from itertools import chain, islice
from queue import SimpleQueue
from typing import Any, Protocol, TypeVar

from archipel.parallel.dask_client import Scheduler, connected
from archipel.parallel.worker_process import Process

Shared = TypeVar("Shared")
Part = TypeVar("Part")
Result = TypeVar("Result")
_Result_co = TypeVar("_Result_co", covariant=True)

_MOST_LOCALLY = 8


class Workers(Protocol):
    @property
    def width(self) -> int:
        """How many partitions are worked on at once."""

    def map(
        self, function: Callable[[Shared, Part], Result], shared: Shared, parts: Iterable[Part]
    ) -> Generator[Result, None, None]:
        """Yields `function(shared, part)` for each part in order, sending `shared` once."""


class Inline:
    """The calling thread."""

    width = 1

    def map(
        self, function: Callable[[Shared, Part], Result], shared: Shared, parts: Iterable[Part]
    ) -> Generator[Result, None, None]:
        return (function(shared, part) for part in parts)


INLINE = Inline()


class Threads:
    """Threads of this process, for work that releases the interpreter's lock."""

    def __init__(self, width: int | None = None) -> None:
        self.width = width or cores()

    def map(
        self, function: Callable[[Shared, Part], Result], shared: Shared, parts: Iterable[Part]
    ) -> Generator[Result, None, None]:
        rest = iter(parts)
        first = list(islice(rest, 2))
        if len(first) < 2:
            yield from INLINE.map(function, shared, first)
            return
        with ThreadPoolExecutor(self.width) as threads:
            job = partial(function, shared)
            yield from in_order(
                lambda p: threads.submit(job, p), chain(first, rest), 4 * self.width
            )


class Processes:
    """Processes that last for one `map`, and end when their caller does.

    Those of `multiprocessing` would run the caller's script again, and outlive a killed caller.
    """

    def __init__(self, width: int | None = None) -> None:
        self.width = width or cores()

    def map(
        self, function: Callable[[Shared, Part], Result], shared: Shared, parts: Iterable[Part]
    ) -> Generator[Result, None, None]:
        job = pickle.dumps(partial(function, shared), pickle.HIGHEST_PROTOCOL)
        idle: SimpleQueue[Process] = SimpleQueue()

        def ask(part: Part) -> Any:
            process = idle.get()
            try:
                return process.ask(part)
            finally:
                idle.put(process)

        with ExitStack() as stack:
            threads = stack.enter_context(ThreadPoolExecutor(self.width))
            for _ in range(self.width):
                process = Process(job)
                stack.callback(process.end)
                idle.put(process)
            yield from in_order(lambda part: threads.submit(ask, part), parts, 2 * self.width)


class _Cluster:
    def __init__(self, scheduler: Scheduler) -> None:
        self._scheduler = scheduler
        self.width = scheduler.threads

    def map(
        self, function: Callable[[Shared, Part], Result], shared: Shared, parts: Iterable[Part]
    ) -> Generator[Result, None, None]:
        return in_order(self._scheduler.job(partial(function, shared)), parts, 4 * self.width)


@contextmanager
def workers(cluster: str | None, *, locally: Workers = INLINE) -> Iterator[Workers]:
    """Yields the workers of the Dask scheduler at `cluster`, or without one `locally`."""
    if cluster is None:
        yield locally
        return
    with connected(cluster) as scheduler:
        yield _Cluster(scheduler)


class _Pending(Protocol[_Result_co]):
    def result(self) -> _Result_co: ...

    def cancel(self) -> object: ...


@contextmanager
def meanwhile(job: Callable[[], Result], *, worthwhile: bool) -> Iterator[Callable[[], Result]]:
    """Starts a job in a second process, and yields a function that returns its result.

    Where that is not `worthwhile`, or there is one core, that call runs the job itself.
    """
    if not worthwhile or cores() < 2:
        yield job
        return
    with ThreadPoolExecutor(1) as thread:
        pending = thread.submit(lambda: list(Processes(1).map(_call, None, [job])))
        yield lambda: pending.result()[0]


def _call(_: None, job: Callable[[], Result]) -> Result:
    gc.disable()  # The process ends with the job.
    return job()


def in_order(
    submit: Callable[[Part], _Pending[Result]], parts: Iterable[Part], in_flight: int
) -> Generator[Result, None, None]:
    """Submits each part and yields the results in order, with at most `in_flight` pending."""
    pending: deque[_Pending[Result]] = deque()
    try:
        for part in parts:
            pending.append(submit(part))
            if len(pending) >= in_flight:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        for unwanted in pending:
            unwanted.cancel()


def cores() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(usable or 1, _MOST_LOCALLY)
