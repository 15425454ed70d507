"""Starts and stops Archipel's worker processes. Only the SPARQL pool starts its own.

`running` runs a function beside a block, `Process` answers calls of a function through a pipe, and
`start_detached` runs a module that outlives its caller.
"""

import fcntl
import gc
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from pkgutil import resolve_name
from subprocess import DEVNULL, PIPE
from typing import IO, Any

from archipel.errors import WorkerError


@contextmanager
def running(
    function: str, *arguments: str, capture_errors: bool = False, seconds_to_stop: float = 0
) -> Iterator[subprocess.Popen[bytes]]:
    """Runs `"module:function"` in a new process, which ends with the block or with its parent.

    The function finds the arguments in `sys.argv`. Its standard input and output are pipes.
    With `seconds_to_stop`, it is asked to stop that long before it is killed.
    """
    process = _start_attached(function, *arguments, stderr=PIPE if capture_errors else None)
    try:
        yield process
    finally:
        if seconds_to_stop:
            process.terminate()
            with suppress(subprocess.TimeoutExpired):
                process.wait(seconds_to_stop)
        _kill(process)


def start_detached(module: str, *arguments: str, lock: IO[str]) -> None:
    """Runs a module in a process that outlives its parent, and holds `lock` until it ends."""
    process = _start(module, *arguments, stdin=DEVNULL, stdout=DEVNULL, pass_fds=[lock.fileno()])
    threading.Thread(target=process.wait, daemon=True).start()


def _start_attached(function: str, *arguments: str, **options: Any) -> subprocess.Popen[bytes]:
    parent = str(os.getpid())
    return _start(__name__, parent, function, *arguments, stdin=PIPE, stdout=PIPE, **options)


def _start(module: str, *arguments: str, **options: Any) -> subprocess.Popen[bytes]:
    # With -P and absolute paths, a worker that enters a folder of uploads imports none of them.
    paths = os.pathsep.join(str(Path(path).absolute()) for path in sys.path)
    return subprocess.Popen(
        [sys.executable, "-P", "-m", module, *arguments],
        env=os.environ | {"PYTHONPATH": paths},
        start_new_session=True,  # Ctrl+C reaches only the parent, which then stops its workers.
        **options,
    )


def _kill(process: "subprocess.Popen[bytes] | _Fork") -> None:
    process.kill()
    process.wait()
    for pipe in filter(None, (process.stdout, process.stderr, process.stdin)):
        with suppress(OSError):
            pipe.close()


class Process:
    """A worker that is given a pickled function once, and calls it for each `ask`.

    It is a fork where that is safe, which saves the imports, and otherwise a new interpreter.
    """

    def __init__(self, job: bytes) -> None:
        self._unsent = job
        can_fork = sys.platform == "linux" and _is_only_thread()
        self._child = _Fork() if can_fork else _start_attached(f"{__name__}:_serve")

    def ask(self, part: object) -> Any:
        """Returns the function's result for `part`, or raises its error."""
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
        _kill(self._child)


def _is_only_thread() -> bool:
    """Tells whether no other thread runs. A lock that one holds would stay locked in a fork."""
    with suppress(OSError):
        return len(list(Path("/proc/self/task").iterdir())) == 1
    return False


class _Fork:
    stderr = None

    def __init__(self) -> None:
        (questions, asking), (hearing, answers) = os.pipe(), os.pipe()
        for pipe in (asking, hearing):
            with suppress(OSError):  # A wide pipe is filled and emptied in one go.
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


def _end_with(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(0.2)
    os.kill(os.getpid(), signal.SIGTERM)


if __name__ == "__main__":
    threading.Thread(target=_end_with, args=[int(sys.argv.pop(1))], daemon=True).start()
    resolve_name(sys.argv.pop(1))()
