"""Talks to a Dask scheduler on behalf of `partitions`. Dask is imported only on connecting."""

import pickle
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from archipel.errors import UsageError, WorkerError

_CONNECT_SECONDS = 10.0
_SECONDS_WITHOUT_WORKERS = 30.0


@contextmanager
def connected(address: str) -> Iterator["Scheduler"]:
    try:
        import distributed
    except ImportError:
        raise UsageError("--cluster needs Dask: pip install 'archipel[cluster]'.") from None
    dask: Any = distributed
    try:
        client = dask.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise WorkerError(f"No Dask scheduler answers at {address}: {error}") from None
    with client:
        yield Scheduler(client, address)


class Scheduler:
    def __init__(self, client: Any, address: str) -> None:
        self._client = client
        self.threads: int = sum(client.nthreads().values())
        if not self.threads:
            raise WorkerError(f"The cluster at {address} has no workers.")

    def job(self, function: Callable[[Any], Any]) -> Callable[[Any], Any]:
        parcel = self._client.submit(_Parcel, pickle.dumps(function), pure=False)
        return lambda part: self._client.submit(
            _run, parcel, _Parcel(pickle.dumps(part)), pure=False
        )


class _Parcel:
    def __init__(self, packed: bytes) -> None:
        self.packed = packed


def _run(job: _Parcel, part: _Parcel) -> Any:
    return pickle.loads(job.packed)(pickle.loads(part.packed))
