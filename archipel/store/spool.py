"""Queues quads for Oxigraph, which loads them in the background, a chunk at a time.

After every second chunk RocksDB rewrites the indexes that the chunks overlap, which is most of the
store. So chunks grow with the store, and wait in files.
"""

from collections import deque
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pyoxigraph import Store

_SMALL_BYTES = 1 << 20
"""Below this, a transaction is cheaper than the bulk loader and leaves fewer files."""
_FIRST_BYTES = 32 << 20
_GROWN_BYTES = 128 << 20
"""Chunks grow to this in an empty store. A larger last one would leave a core idle."""
_MOST_BYTES = 560 << 20
"""The most that is being loaded at once. The bulk loader takes up to five times this in memory."""
_LOADERS = 2


class Spool:
    def __init__(self, store: "Store", folder: Path, stored_bytes: int) -> None:
        self._store = store
        self._folder = folder
        self._stored_bytes = stored_bytes
        self.sent_bytes = self._pending_bytes = 0
        self._loaders = ThreadPoolExecutor(_LOADERS)
        self._loading: deque[tuple[Future[None], int]] = deque()

    def add(self, nquads: str) -> None:
        if not nquads:
            return
        with self._file().open("ab") as file:
            self._pending_bytes += file.write(nquads.encode())
        chunk = max(_FIRST_BYTES, self._stored_bytes, min(self.sent_bytes, _GROWN_BYTES))
        if self._pending_bytes >= min(chunk, _MOST_BYTES):
            self.send()

    def send(self) -> None:
        """Starts to load what has been added."""
        if not (size := self._pending_bytes):
            return
        while self._loading and (
            len(self._loading) > _LOADERS or size + sum(n for _, n in self._loading) > _MOST_BYTES
        ):
            self._loading.popleft()[0].result()
        self._loading.append((self._loaders.submit(self._load, self._file(), size), size))
        self.sent_bytes += size
        self._pending_bytes = 0

    def drain(self) -> None:
        self.send()
        while self._loading:
            self._loading.popleft()[0].result()

    def close(self) -> None:
        self._loaders.shutdown(cancel_futures=True)
        self._loading.clear()
        del self._store

    def _file(self) -> Path:
        return self._folder / f"spool-{self.sent_bytes}.nq"

    def _load(self, file: Path, size: int) -> None:
        from pyoxigraph import RdfFormat

        if size < _SMALL_BYTES:
            self._store.load(path=file, format=RdfFormat.N_QUADS, lenient=True)
        else:
            self._store.bulk_load(path=file, format=RdfFormat.N_QUADS, lenient=True)
        file.unlink()
