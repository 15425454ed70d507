"""One worker process, which is given a job once and then answers questions through a pipe."""

import fcntl
import gc
import os
import pickle
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from typing import IO, Any

from archipel.errors import WorkerError


class Process:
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
