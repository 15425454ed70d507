"""Talks to a Dask scheduler on behalf of `partitions`. Dask is imported only on connecting."""

import hashlib
import logging
import pickle
import threading
import time
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, wait
from contextlib import ExitStack, contextmanager
from functools import cache
from itertools import cycle
from pathlib import Path
from typing import Any
from uuid import uuid4
from weakref import WeakValueDictionary

from archipel.errors import UsageError, WorkerError

_SECONDS_TO_CONNECT = 5.0
_SECONDS_WITHOUT_WORKERS = 60.0
"""Time for the last worker to be started again, if it dies midway."""
_SECONDS_BETWEEN_LOOKS = 1.0


@contextmanager
def connected(address: str) -> Iterator["Scheduler"]:
    try:
        import distributed
    except ImportError:
        raise UsageError(
            "A cluster needs Dask. Install it with: pip install 'archipel[cluster]'"
        ) from None
    host, _, port = address.rpartition("://")[2].rpartition(":")
    if not (host and port.isdecimal() and int(port) < 1 << 16):
        raise UsageError(f"{address!r} is no address of a cluster. Write it as tcp://HOST:PORT.")
    dask: Any = distributed
    with ExitStack() as stack:
        # Dask logs a traceback for each mishap, even one that it gets over.
        for log in map(logging.getLogger, ("distributed", "distributed.client")):
            stack.callback(log.setLevel, log.level)
            log.setLevel(logging.CRITICAL)
        try:
            client = dask.Client(address, timeout=_SECONDS_TO_CONNECT, set_as_default=False)
        except Exception as error:  # Whatever else listens there can cause any of them.
            raise WorkerError(
                f"No Dask scheduler answers at {address} ({error}). "
                "Check the address, and that `dask scheduler` runs there."
            ) from None
        stack.callback(client.close)
        yield Scheduler(client, address)


@cache
def release() -> str:
    """Returns the version with a digest of the code, since many commits share a version."""
    from importlib import metadata

    digest = hashlib.sha256()
    for file in sorted(Path(__file__).parents[1].rglob("*.py")):
        digest.update(file.read_bytes())
    return f"{metadata.version('archipel')} ({digest.hexdigest()[:8]})"


class Scheduler:
    """A scheduler that has workers, all with the caller's Archipel."""

    def __init__(self, client: Any, address: str) -> None:
        self._client, self._address = client, address
        with self._explained():
            self.threads = len(self._places())
            self._check_releases()

    def job(self, function: Callable[[Any], Any]) -> Callable[[Any], "_Task"]:
        """Sends the function once to each worker, and returns a callable that submits a part."""
        parcel = _Parcel(uuid4().hex, release(), pickle.dumps(function, pickle.HIGHEST_PROTOCOL))
        with self._explained():
            # Scattered data dies with its worker, but the scheduler can run a task again.
            sent = self._submit(_keep, parcel)
            # Dask drops spare copies of a result, so each worker gets a result of its own.
            places = self._places()
            kept = {
                worker: self._submit(_keep, sent, workers=[worker], allow_other_workers=True)
                for worker in dict.fromkeys(places)
            }
        turns = cycle(places)

        def submit(part: object) -> _Task:
            # As bytes, since Dask would search the part for tasks and keys.
            packed = pickle.dumps(part, pickle.HIGHEST_PROTOCOL)
            with self._explained():
                return _Task(self, self._submit(_run, kept[next(turns)], packed))

        return submit

    def fetch(self, future: Any) -> Any:
        """Returns a task's result, and fails if no worker is left, where Dask would wait."""
        import asyncio

        attended = time.monotonic()
        with self._explained():
            # A timeout of Dask's own would cut off a slow transfer, again and again.
            fetching = self._client.gather(future, asynchronous=True)
            fetched = asyncio.run_coroutine_threadsafe(fetching, self._client.loop.asyncio_loop)
            while not wait([fetched], _SECONDS_BETWEEN_LOOKS).done:
                if self._client.nthreads():
                    attended = time.monotonic()
                elif time.monotonic() - attended > _SECONDS_WITHOUT_WORKERS:
                    fetched.cancel()
                    raise WorkerError(
                        f"The cluster at {self._address} has lost all its workers. "
                        "Start them, and try again."
                    )
            return fetched.result()

    def _submit(self, function: Callable[..., Any], *arguments: object, **where: object) -> Any:
        key = f"archipel{function.__name__}-{uuid4().hex}"
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")
            return self._client.submit(function, *arguments, key=key, **where)

    def _places(self) -> list[str]:
        """Returns each worker's address, once for each of its threads."""
        threads: dict[str, int] = self._client.nthreads()
        if not threads:
            raise WorkerError(
                f"The cluster at {self._address} has no workers. "
                f"Start some with: dask worker {self._address}"
            )
        return [w for turn in range(max(threads.values())) for w in threads if turn < threads[w]]

    def _check_releases(self) -> None:
        answers = self._client.run(release, on_error="return")
        found = {f"The worker {worker}": answer for worker, answer in answers.items()}
        try:
            found[f"The scheduler {self._address}"] = self._client.run_on_scheduler(release)
        except ImportError as error:
            found[f"The scheduler {self._address}"] = error
        for who, theirs in found.items():
            # One that has just died is no obstacle.
            if theirs != release() and not isinstance(theirs, OSError):
                raise _mismatch(who, theirs, release())

    @contextmanager
    def _explained(self) -> Iterator[None]:
        from distributed import KilledWorker

        try:
            yield
        except KilledWorker:
            raise WorkerError(
                f"At {self._address}, one worker after another died over the same partition. "
                "Their logs say why; they may need more memory."
            ) from None
        except (Exception, CancelledError) as error:
            is_cut_off = isinstance(error, CancelledError | OSError)
            if not is_cut_off and self._client.status == "running":
                raise
            raise WorkerError(
                f"The work at {self._address} broke off ({type(error).__name__}). "
                "Check that the scheduler still runs, and try again."
            ) from error


class _Task:
    def __init__(self, scheduler: Scheduler, future: Any) -> None:
        self._scheduler, self._future = scheduler, future

    def result(self) -> Any:
        return pickle.loads(self._scheduler.fetch(self._future))

    def cancel(self) -> None:
        self._future.release()


class _Parcel:
    """A function with its shared data, which only workers unpack, and each of them once."""

    def __init__(self, name: str, sender: str, packed: bytes) -> None:
        self._name, self._sender, self._packed = name, sender, packed
        self._function: Callable[[Any], Any] | None = None
        self._lock = threading.Lock()

    def __reduce__(self) -> tuple[Any, ...]:
        return _arrived, (self._name, self._sender, self._packed)

    def __sizeof__(self) -> int:
        """Returns the packed size, by which Dask judges whether to move a task."""
        return len(self._packed)

    def opened(self) -> Callable[[Any], Any]:
        if self._sender != release():
            raise _mismatch("A worker that joined later", release(), self._sender)
        with self._lock:
            if self._function is None:
                self._function = pickle.loads(self._packed)
            return self._function


_PARCELS: WeakValueDictionary[str, _Parcel] = WeakValueDictionary()


def _arrived(name: str, sender: str, packed: bytes) -> _Parcel:
    return _PARCELS.setdefault(name, _Parcel(name, sender, packed))


def _keep(parcel: _Parcel) -> _Parcel:
    return parcel


def _run(parcel: _Parcel, part: bytes) -> bytes:
    return pickle.dumps(parcel.opened()(pickle.loads(part)), pickle.HIGHEST_PROTOCOL)


def _mismatch(who: str, theirs: object, ours: str) -> WorkerError:
    has = f"Archipel {theirs}" if isinstance(theirs, str) else "no Archipel, or an older one"
    return WorkerError(
        f"{who} has {has}, and this is {ours}. Install the same there, and start it again."
    )
