"""Opens a replica's snapshot as a read-only data directory, without a lock or a log."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from archipel.errors import StoreError
from archipel.store import user_data
from archipel.store.connections import Spares, connect
from archipel.store.directory import Directory, Write
from archipel.store.migrations import FORMAT, version
from archipel.store.restore import CATALOGUE

MANIFEST = "archipel-snapshot.json"


def directory_at(path: Path) -> Directory:
    try:
        is_frozen = (path / MANIFEST).is_file()
    except OSError:
        is_frozen = False
    return FrozenDirectory(path) if is_frozen else Directory(path)


class FrozenDirectory(Directory):
    def create(self) -> None:
        """Raises `StoreError`. Every write calls this first, so none can begin."""
        raise StoreError(f"{self.path}: a snapshot is never changed. Work on its origin.")

    @contextmanager
    def _lock(self, progress: object) -> Iterator[None]:
        self.create()
        yield

    @contextmanager
    def write_unless_loading(self) -> Iterator[Write | None]:
        """Yields None, so that pending changes wait for the next snapshot."""
        yield None

    @contextmanager
    def people(self) -> Iterator[sqlite3.Connection]:
        try:
            with closing(self._open(user_data.FILE, self._spares)) as connection:
                yield connection
        except sqlite3.DatabaseError as error:
            raise StoreError(f"{self.path / user_data.FILE}: {error}.") from error

    def _connect(self, spares: Spares | None = None) -> sqlite3.Connection:
        return self._open(CATALOGUE, spares)

    def _open(self, name: str, spares: Spares | None) -> sqlite3.Connection:
        file, connection = self.path / name, None
        try:
            connection = connect(file, spares, frozen=True)
            if version(connection) == FORMAT:
                return connection
            cause = "it is not in this release's format. Make a new snapshot"
        except (OSError, sqlite3.DatabaseError) as error:
            cause = f"{error}. Ship the snapshot again"
        if connection:
            connection.close()
        raise StoreError(f"{file}: {cause}.")
