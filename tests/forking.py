"""Starts the command line in a process of its own, without paying for its imports each time.

The process is forked from one that has imported Archipel and done nothing else. Tests of start-up
itself, and the tutorial, start a new interpreter instead.
"""

import atexit
import multiprocessing
import os
import signal
import subprocess
import sys
from multiprocessing.reduction import DupFd
from pathlib import Path

CONTEXT = multiprocessing.get_context("forkserver")
CONTEXT.set_forkserver_preload(["tests.preloaded"])


class Forked:
    """As much of `subprocess.Popen` as the tests use. `streams` are three descriptors."""

    def __init__(self, arguments, streams, folder=".", environment=None):
        self.args = list(map(str, arguments))
        self.stdout = None
        passed = [_Passed(descriptor) for descriptor in streams]
        place = Path(folder).absolute(), dict(environment or os.environ)
        self._process = CONTEXT.Process(target=_main, args=(self.args, passed, *place))
        self._process.start()
        self.pid = self._process.pid

    def poll(self):
        return self._process.exitcode

    returncode = property(poll)

    def wait(self, timeout=None):
        self._process.join(timeout)
        if self.returncode is None:
            raise subprocess.TimeoutExpired(self.args, timeout)
        return self.returncode

    def send_signal(self, number):
        if self.poll() is None:
            os.kill(self.pid, number)

    def terminate(self):
        self._process.terminate()

    def kill(self):
        self._process.kill()


class _Passed:
    """A descriptor that travels to the new process."""

    def __init__(self, descriptor):
        self._descriptor = descriptor

    def __getstate__(self):
        return {"arrived": DupFd(self._descriptor)}


def _main(arguments, streams, folder, environment):
    from archipel.cli import main

    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    for number, stream in enumerate(streams):
        os.dup2(descriptor := stream.arrived.detach(), number)
        os.close(descriptor)
    sys.stdin, sys.stdout, sys.stderr = (
        os.fdopen(number, mode, buffering, "utf-8", closefd=False)
        for number, mode, buffering in ((0, "r", -1), (1, "w", -1), (2, "w", 1))
    )
    sys.argv = ["archipel", *arguments]
    signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        main()
    finally:
        atexit._run_exitfuncs()
