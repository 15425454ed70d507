"""Maps a pure function over partitions: inline, in threads, in processes or on a Dask cluster.

    with partitions.workers(cluster, locally=partitions.Threads()) as workers:
        for result in workers.map(function, shared, parts):  # function(shared, part)
            ...

Results come in the order of the partitions, which are drawn only a few ahead. The function must
stand at a module's top level and read no file of the caller's. It may run twice for a partition,
and in several threads over one `shared`. All that goes in or out must pickle.
"""

import fcntl
import gc
import os
import pickle
import signal
import subprocess
import sys
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from itertools import chain, islice
from pathlib import Path
from queue import SimpleQueue
from typing import IO, Any, Protocol, TypeVar

from archipel.errors import WorkerError
from archipel.scheduler import Scheduler, connected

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
        """`function(shared, part)` for each part, in order. Each worker gets `shared` once."""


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
        idle: SimpleQueue[_Process] = SimpleQueue()

        def ask(part: Part) -> Any:
            process = idle.get()
            try:
                return process.ask(part)
            finally:
                idle.put(process)

        with ExitStack() as stack:
            threads = stack.enter_context(ThreadPoolExecutor(self.width))
            for _ in range(self.width):
                process = _Process(job)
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
    """The workers of the Dask scheduler at the address `cluster`, or without one `locally`."""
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
    """Runs a job in a second process beside the block, which calls what it gets for the result.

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
    """The results of submitting each part, with at most `in_flight` of them not yet taken."""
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


class _Process:
    """A fork where that is safe, since it has done its imports; else a fresh interpreter."""

    def __init__(self, job: bytes) -> None:
        self._unsent = job
        self._child: _Fork | subprocess.Popen[bytes]
        if sys.platform == "linux" and _is_only_thread():
            self._child = _Fork()
            return
        start = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import _serve; _serve()"
        self._child = subprocess.Popen(
            [sys.executable, "-c", start, *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            start_new_session=True,  # Ctrl-C is for the caller to handle.
        )

    def ask(self, part: object) -> Any:
        questions, answers = self._child.stdin, self._child.stdout
        assert questions and answers
        question = pickle.dumps(part, pickle.HIGHEST_PROTOCOL)
        try:
            questions.writelines((self._unsent, question))
            questions.flush()
            self._unsent = b""
            error, result = pickle.load(answers)
        except (OSError, EOFError, pickle.UnpicklingError):
            raise WorkerError(
                "A worker process ended early, perhaps for lack of memory. Try again."
            ) from None
        if error is not None:
            raise error
        return result

    def end(self) -> None:
        self._child.kill()
        self._child.wait()
        for pipe in filter(None, (self._child.stdout, self._child.stdin)):
            with suppress(OSError):
                pipe.close()


def _is_only_thread() -> bool:
    """A lock that another thread holds would stay locked in a fork."""
    with suppress(OSError):
        return len(list(Path("/proc/self/task").iterdir())) == 1
    return False


class _Fork:
    def __init__(self) -> None:
        (questions, asking), (hearing, answers) = os.pipe(), os.pipe()
        for pipe in (asking, hearing):
            with suppress(OSError):  # A wide one is filled and emptied in one go.
                fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, 1 << 20)
        self._pid = os.fork()
        if not self._pid:
            try:
                os.setsid()
                gc.freeze()  # The caller's garbage is not ours to finalise.
                os.close(asking)
                os.close(hearing)
                _answer(os.fdopen(questions, "rb"), os.fdopen(answers, "wb", buffering=0))
            finally:
                os._exit(0)
        os.close(questions)
        os.close(answers)
        self.stdin, self.stdout = os.fdopen(asking, "wb"), os.fdopen(hearing, "rb")

    def kill(self) -> None:
        with suppress(ProcessLookupError):
            os.kill(self._pid, signal.SIGKILL)

    def wait(self) -> None:
        with suppress(ChildProcessError):
            os.waitpid(self._pid, 0)


def _serve() -> None:
    _answer(sys.stdin.buffer, os.fdopen(os.dup(1), "wb", buffering=0))


def _answer(questions: IO[bytes], answers: IO[bytes]) -> None:
    os.dup2(2, 1)  # A stray print must not end up among the answers.
    with suppress(EOFError, pickle.UnpicklingError, BrokenPipeError):  # The caller has gone.
        job = pickle.load(questions)
        while True:
            part = pickle.load(questions)
            try:
                answer = pickle.dumps((None, job(part)), pickle.HIGHEST_PROTOCOL)
            except Exception as error:
                answer = pickle.dumps((error, None))
            rest = memoryview(answer)
            while rest:
                rest = rest[answers.write(rest) :]
