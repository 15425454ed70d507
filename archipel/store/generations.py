"""The RDF half of the store: one immutable Oxigraph directory for each published state.

Oxigraph allows one writer and no reader beside it, so a writer works on a hard-link copy.
A reader holds a shared lock on its generation, which keeps it from being swept away.
"""

import fcntl
import os
import shutil
from collections import deque
from collections.abc import Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pyoxigraph import Store

_CHUNK_BYTES = 32 << 20
"""Oxigraph's bulk loader takes about eight times a chunk in memory."""
_LOADERS = 2
_SMALL_BYTES = 1 << 20
"""Below this, a transaction is cheaper than the bulk loader and leaves fewer files."""
_MOST_FILES = 100
"""Small writes each leave a few files, and each file slows every lookup."""


def lease(path: Path) -> int | None:
    """A descriptor that keeps the generation alive until it is closed; None if it is gone."""
    try:
        descriptor = os.open(path, os.O_RDONLY)
    except FileNotFoundError:
        return None
    fcntl.flock(descriptor, fcntl.LOCK_SH)
    if path.exists():
        return descriptor
    os.close(descriptor)
    return None


def sweep(current: Path) -> None:
    """Deletes the generations that nobody reads, and what killed writers left behind."""
    for path in list(current.parent.iterdir()):
        if path == current or not path.is_dir():
            continue
        descriptor = os.open(path, os.O_RDONLY)
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
            # Renamed first, so that no reader can lease a half-deleted generation.
            shutil.rmtree(path.rename(path.with_suffix(".swept")))
        except BlockingIOError:
            continue
        finally:
            os.close(descriptor)


def read(path: Path) -> "Store":
    from pyoxigraph import Store

    return Store.read_only(str(path))


def _copy(source: Path, target: Path) -> None:
    """A published generation is closed, so it need not be opened, which is slow, to be copied."""
    target.mkdir()
    for file in source.iterdir():
        if file.name.startswith(("LOG", "LOCK")):
            continue
        # RocksDB never changes a table file. Some file systems have no hard links.
        if file.suffix == ".sst":
            with suppress(OSError):
                os.link(file, target / file.name)
                continue
        with file.open("rb") as old, (target / file.name).open("xb") as new:
            shutil.copyfileobj(old, new)
            new.flush()
            os.fsync(new.fileno())


class NextGeneration:
    """A generation under construction: empty, or a copy of the one before."""

    def __init__(self, path: Path, copy_of: Path | None = None) -> None:
        from pyoxigraph import Store

        if copy_of:
            _copy(copy_of, path)
        self._path = path
        self._store = Store(path)
        self._pending: list[bytes] = []
        self._pending_bytes = 0
        self._loaders = ThreadPoolExecutor(_LOADERS)
        self._loading: deque[Future[None]] = deque()

    def add(self, nquads: str) -> None:
        """Adds quads, in the background while the caller prepares more."""
        data = nquads.encode()
        self._pending.append(data)
        self._pending_bytes += len(data)
        if self._pending_bytes >= _CHUNK_BYTES:
            self._load_pending()

    def replace(self, subjects: Iterable[str], nquads: str) -> None:
        """Makes these quads all that is said of the subjects, touching only the difference."""
        from pyoxigraph import NamedNode, RdfFormat, parse

        self._drain()
        match = self._store.quads_for_pattern
        old = {quad for iri in subjects for quad in match(NamedNode(iri), None, None)}
        new = set(parse(nquads, RdfFormat.N_QUADS, lenient=True))
        for quad in old - new:
            self._store.remove(quad)
        self._store.extend(new - old)

    def parts(self, subjects: Iterable[str], prefix: str) -> list[str]:
        """The IRIs with this prefix that the subjects lead to, directly or through each other."""
        from pyoxigraph import NamedNode

        self._drain()
        found: dict[str, None] = {}
        for subject in (due := list(subjects)):
            for quad in self._store.quads_for_pattern(NamedNode(subject), None, None):
                part = quad.object.value if isinstance(quad.object, NamedNode) else ""
                if part.startswith(prefix) and part not in found:
                    found[part] = None
                    due.append(part)
        return list(found)

    def _load_pending(self) -> None:
        from pyoxigraph import RdfFormat

        data = b"".join(self._pending)
        self._pending, self._pending_bytes = [], 0
        while len(self._loading) >= _LOADERS:
            self._loading.popleft().result()
        load = self._store.load if len(data) < _SMALL_BYTES else self._store.bulk_load
        self._loading.append(self._loaders.submit(load, data, RdfFormat.N_QUADS, lenient=True))

    def _drain(self) -> None:
        if self._pending:
            self._load_pending()
        while self._loading:
            self._loading.popleft().result()

    def finish(self) -> None:
        """Waits until everything is on disk."""
        self._drain()
        self._store.flush()
        if self._small_files() > _MOST_FILES:
            self._store.optimize()

    def _small_files(self) -> int:
        count = 0
        for file in self._path.glob("*.sst"):
            # RocksDB merges files in the background, so one may go while we look.
            with suppress(FileNotFoundError):
                count += file.stat().st_size < _SMALL_BYTES
        return count

    def close(self) -> None:
        self._loaders.shutdown(cancel_futures=True)
        self._loading.clear()
        # Oxigraph has no close(); it lets go of the directory with its last reference.
        del self._store
