"""A real Dask scheduler and its workers, each a process of its own on the loopback interface."""

import asyncio
import os
import signal
import sys
from contextlib import suppress

import dask
import distributed

from tests.forking import CONTEXT

_LOCAL = {"host": "127.0.0.1", "dashboard": False, "dashboard_address": "127.0.0.1:0"}
_SECONDS = 60


class Cluster:
    """Its workers refuse to open any file below `hidden`, as if on another machine."""

    def __init__(self, folder, hidden):
        self._folder, self._hidden = str(folder), str(hidden)
        self._workers = []
        receiving, sending = CONTEXT.Pipe(duplex=False)
        self._scheduler = CONTEXT.Process(
            target=_schedule, args=(sending, self._folder), daemon=True
        )
        self._scheduler.start()
        assert receiving.poll(_SECONDS)
        self.address = receiving.recv()
        self.client = distributed.Client(self.address, set_as_default=False)

    def staff(self, count):
        """Starts or kills workers until there are that many."""
        self._workers = [worker for worker in self._workers if worker.is_alive()]
        while len(self._workers) > count:
            _end(self._workers.pop())
        while len(self._workers) < count:
            self.add_worker()
        self.client.run_on_scheduler(_until_there_are, count)

    def add_worker(self):
        arguments = self.address, self._folder, self._hidden
        self._workers.append(CONTEXT.Process(target=_work, args=arguments, daemon=True))
        self._workers[-1].start()

    def partitions_begun(self):
        """By each worker, since this was last asked."""
        return list(self.client.run(_begun).values())

    def doom_one(self):
        """One worker will get SIGKILL as it begins its second partition. Returns its process."""
        self.partitions_begun()
        address, pid = min(self.client.run(os.getpid).items())
        self.client.run(_doom, workers=[address])
        return next(worker for worker in self._workers if worker.pid == pid)

    def kill_scheduler(self):
        _end(self._scheduler)

    def close(self):
        with suppress(OSError):
            self.client.close(timeout=1)
        for process in (*self._workers, self._scheduler):
            _end(process)


def _end(process):
    process.kill()
    process.join()


def _schedule(sending, folder):
    async def serve():
        async with distributed.Scheduler(port=0, **_LOCAL) as scheduler:
            sending.send(scheduler.address)
            await scheduler.finished()

    with dask.config.set(temporary_directory=folder):
        asyncio.run(serve())


def _work(address, folder, hidden):
    def hide(event, arguments):
        if event in ("open", "sqlite3.connect"):
            path = str(arguments[0])
            if path.startswith(hidden) and not path.startswith(folder):
                raise FileNotFoundError(path)

    async def serve():
        watch = _Watch()
        async with distributed.Worker(address, nthreads=1, plugins=(watch,), **_LOCAL) as worker:
            await worker.finished()

    os.chdir(folder)
    os.environ["WNSEARCHDIR"] = folder
    sys.addaudithook(hide)
    with dask.config.set(temporary_directory=folder):
        asyncio.run(serve())


class _Watch(distributed.WorkerPlugin):
    name = "watch"
    begun = 0
    doomed = False

    def transition(self, key, start, finish, **details):
        if finish == "executing" and key.startswith("archipel_run"):
            _Watch.begun += 1
            if _Watch.doomed and _Watch.begun == 2:
                os.kill(os.getpid(), signal.SIGKILL)


def _begun():
    begun, _Watch.begun = _Watch.begun, 0
    return begun


def _doom():
    _Watch.doomed = True


async def _until_there_are(count, dask_scheduler):
    async with asyncio.timeout(_SECONDS):
        while not len(dask_scheduler.workers) == len(dask_scheduler.running) == count:
            await asyncio.sleep(0.02)
