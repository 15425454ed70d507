"""Keeps the RDF half of the store: one immutable Oxigraph directory for each committed state.

Oxigraph allows one writer and no reader beside it, so a writer works on a hard-link copy.
A reader holds a shared lock on its generation, which keeps it from being swept away.
"""

import fcntl
import os
import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from archipel.store.spool import Spool
from archipel.store.touched import INHERITED, Note, stamp

if TYPE_CHECKING:
    from pyoxigraph import Store

UNMERGED = "UNMERGED"
"""Marks a generation that has been bulk loaded into since it was last compacted."""
_SMALL_BYTES = 1 << 20
_BULK_BYTES = 4 << 20
_MOST_FILES = 100
"""Small writes each leave a few files, and each file slows every lookup."""


def lease(path: Path) -> int | None:
    """Returns a descriptor that keeps the generation until it is closed; None if it is gone."""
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


def copy(source: Path, target: Path) -> None:
    """Copies a committed generation by hard links, without opening it, which is slow."""
    target.mkdir()
    for file in source.iterdir():
        if file.name.startswith(("LOG", "LOCK", INHERITED)):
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


def merge(path: Path) -> None:
    """Rewrites a copy whole, into files that do not overlap."""
    from pyoxigraph import Store

    Store(path).optimize()
    (path / UNMERGED).unlink(missing_ok=True)


class NextGeneration:
    """A generation under construction: empty, or a copy of the one before."""

    def __init__(self, path: Path, copy_of: Path | None = None, merged: Path | None = None) -> None:
        """Starts from `copy_of`, or from `merged`, a compacted copy with the same quads."""
        from pyoxigraph import Store

        if copy_of:
            copy(merged or copy_of, path)
            if merged:
                (path / INHERITED).write_text(stamp(copy_of))
        self._path = path
        self._note = Note(path, copy_of)
        stored_bytes = sum(file.stat().st_size for file in path.glob("*.sst"))
        self._store = Store(path)
        self._spool = Spool(self._store, path, stored_bytes)

    def add(self, nquads: str) -> None:
        """Adds quads, in the background while the caller prepares more."""
        self._note.add(nquads)
        self._spool.add(nquads)

    def send(self) -> None:
        """Sends the queued quads to Oxigraph without waiting for a full chunk."""
        self._spool.send()

    def replace(self, subjects: Iterable[str], nquads: str) -> None:
        """Makes these quads all that is said of the subjects, touching only the difference."""
        from pyoxigraph import RdfFormat, parse

        from archipel.store.descriptions import quads_of

        self._spool.drain()
        self._note.add(nquads, subjects := list(subjects))
        old = quads_of(self._store, subjects)
        new = set(parse(nquads, RdfFormat.N_QUADS, lenient=True))
        for quad in old - new:
            self._store.remove(quad)
        self._store.extend(new - old)

    def parts(self, subjects: Iterable[str], prefix: str) -> list[str]:
        """Returns the IRIs with this prefix that the subjects lead to, directly or not."""
        from pyoxigraph import NamedNode

        self._spool.drain()
        found: dict[str, None] = {}
        for subject in (due := list(subjects)):
            for quad in self._store.quads_for_pattern(NamedNode(subject), None, None):
                part = quad.object.value if isinstance(quad.object, NamedNode) else ""
                if part.startswith(prefix) and part not in found:
                    found[part] = None
                    due.append(part)
        return list(found)

    def finish(self) -> None:
        """Waits until everything is on disk."""
        self._spool.drain()
        self._store.flush()
        if self._small_files() > _MOST_FILES:
            self._store.optimize()
            (self._path / UNMERGED).unlink(missing_ok=True)
        elif self._spool.sent_bytes >= _BULK_BYTES:
            (self._path / UNMERGED).touch()

    def _small_files(self) -> int:
        count = 0
        for file in self._path.glob("*.sst"):
            # RocksDB merges files in the background, so one may go while we look.
            with suppress(FileNotFoundError):
                count += file.stat().st_size < _SMALL_BYTES
        return count

    def close(self) -> None:
        self._spool.close()
        # Oxigraph has no close(); it lets go of the directory with its last reference.
        del self._store
        self._note.save()
