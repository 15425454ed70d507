"""A worker process: answers the jobs that arrive on standard input, one at a time."""

import os
import sys
import threading
import time
from multiprocessing.connection import Connection
from pathlib import Path

import msgspec
import pyoxigraph as ox

from archipel.errors import ArchipelError, StoreError
from archipel.queries.sparql import confinement, engine
from archipel.queries.sparql.exchange import Failure, Job, Limits, Reply

_WATCH_SECONDS = 0.25


class _LatestStore:
    """Keeps the generation that was last asked for open."""

    def __init__(self) -> None:
        self._open: tuple[Path, ox.Store] | None = None

    def at(self, generation: Path) -> ox.Store:
        if (current := self._open) and current[0] == generation:
            return current[1]
        self._open = current = None
        try:
            store = ox.Store.read_only(str(generation))
        except (OSError, RuntimeError, ValueError) as error:
            raise StoreError(f"The store at {generation} cannot be opened: {error}") from error
        self._open = (generation, store)
        return store

    def drop_if_deleted(self) -> None:
        """Closes the store if its generation was deleted, to free the disk space."""
        if (current := self._open) and not os.access(current[0], os.F_OK):
            self._open = None


def _watch(parent: int, stores: _LatestStore) -> None:
    # PR_SET_PDEATHSIG would not do: it fires when the thread that started us ends.
    while os.getppid() == parent:
        stores.drop_if_deleted()
        time.sleep(_WATCH_SECONDS)
    os._exit(0)


def _reply(stores: _LatestStore, job: Job, limits: Limits) -> Reply:
    try:
        store = stores.at(Path(os.fsdecode(job.generation)))
        return engine.answer(store, job, limits.result_bytes)
    except ArchipelError as error:
        return Reply(failure=Failure.of(error))


def serve(parent: int, limits: Limits) -> None:
    confinement.forbid_sockets()
    stores = _LatestStore()
    threading.Thread(target=_watch, args=(parent, stores), daemon=True).start()
    jobs = msgspec.msgpack.Decoder(Job)
    channel = Connection(sys.stdin.fileno())
    confinement.limit_memory(limits.memory)
    channel.send_bytes(b"ready")
    try:
        while True:
            job = jobs.decode(channel.recv_bytes())
            channel.send_bytes(msgspec.msgpack.encode(_reply(stores, job, limits)))
    except (EOFError, ConnectionError):
        os._exit(0)
    except MemoryError:
        # The engine aborts when it runs out, so the pool has one sign to read.
        os.abort()


if __name__ == "__main__":
    serve(int(sys.argv[1]), msgspec.json.decode(sys.argv[2], type=Limits))
