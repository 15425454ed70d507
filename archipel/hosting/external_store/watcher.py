"""Publishes again whenever the data has changed."""

import time
from collections.abc import Callable, Iterator

from archipel.errors import ConflictError
from archipel.hosting.external_store.endpoint import ExternalStoreError
from archipel.hosting.external_store.sender import PublishReport
from archipel.store import touched
from archipel.store.directory import Directory

_LOOK_SECONDS = 1
_RETRY_SECONDS = 15
_CHECK_SECONDS = 600


def watch(
    directory: Directory, publish: Callable[[], PublishReport]
) -> Iterator[PublishReport | ExternalStoreError | ConflictError]:
    """Yields each run's outcome, for ever. It retries a store that is down, but not a login."""
    while True:
        published, pause = _stamp(directory), _CHECK_SECONDS
        try:
            yield publish()
        except (ExternalStoreError, ConflictError) as error:
            if isinstance(error, ExternalStoreError) and error.status in (401, 403):
                raise
            pause = _RETRY_SECONDS
            yield error
        due = time.monotonic() + pause
        while time.monotonic() < due:
            time.sleep(_LOOK_SECONDS)
            if _stamp(directory) != published:
                break


def _stamp(directory: Directory) -> str:
    with directory.snapshot() as snapshot:
        return touched.stamp(snapshot.rdf)
