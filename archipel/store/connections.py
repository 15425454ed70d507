"""Opens SQLite connections and keeps them for reuse, as a new one must read the whole schema."""

import sqlite3
import threading
from contextlib import closing, suppress
from functools import cache
from pathlib import Path
from typing import Any
from weakref import WeakSet

from archipel.errors import StoreError

OLDEST_SQLITE = (3, 35)
"""The first version with RETURNING, and ON CONFLICT DO UPDATE without a conflict target."""
_EXTENSIONS = {"JSON1": "SELECT json('1')", "FTS5": "CREATE VIRTUAL TABLE t USING fts5 (c)"}
"""What a build of SQLite may leave out, each with a statement that needs it."""
_MOST_IDLE = 4
"""The most idle connections that are kept for each database."""
_OPTIONS: dict[str, Any] = {"timeout": 60, "isolation_level": None, "uri": True}


class _Pooled(sqlite3.Connection):
    """A connection that returns to its pool when it is closed."""

    lender: "Spares"
    file: Path
    state: tuple[int, ...]
    cursors: "WeakSet[sqlite3.Cursor]"

    def execute(self, sql: str, parameters: Any = (), /) -> sqlite3.Cursor:
        self.cursors.add(cursor := self.cursor())
        return cursor.execute(sql, parameters)

    def close(self) -> None:
        with suppress(sqlite3.Error):
            # A half-read cursor would hold the next user to this state of the data.
            for cursor in list(self.cursors):
                cursor.close()
            self.rollback()
            if self.lender.keep(self):
                return
        self.discard()

    def discard(self) -> None:
        super().close()


class Spares:
    """A pool of idle connections for any thread. They hold no transaction, so delay no writer."""

    def __init__(self) -> None:
        self._idle: dict[Path, list[_Pooled]] = {}
        self._lock = threading.Lock()
        self._closed = False

    def lend(self, file: Path, address: str) -> sqlite3.Connection:
        state = _state(file)
        with self._lock:
            idle = self._idle.setdefault(file, [])
            while idle:
                if (connection := idle.pop()).state == state:
                    return connection
                connection.discard()
        connection = sqlite3.connect(address, factory=_Pooled, check_same_thread=False, **_OPTIONS)
        connection.lender, connection.file, connection.state = self, file, state
        connection.cursors = WeakSet()
        return connection

    def keep(self, connection: _Pooled) -> bool:
        with self._lock:
            if self._closed or len(idle := self._idle[connection.file]) >= _MOST_IDLE:
                return False
            idle.append(connection)
            return True

    def close(self) -> None:
        with self._lock:
            self._closed = True
            for idle in self._idle.values():
                while idle:
                    idle.pop().discard()


def connect(
    file: Path, spares: Spares | None = None, *, frozen: bool = False
) -> sqlite3.Connection:
    """Opens an autocommit connection. A `frozen` file never changes, so needs no lock or log."""
    require_sqlite()
    address = file.absolute().as_uri() + ("?mode=ro&immutable=1" if frozen else "")
    if spares and file.exists():
        return spares.lend(file, address)
    connection: sqlite3.Connection = sqlite3.connect(address, **_OPTIONS)
    return connection


def require_sqlite() -> None:
    """Raises a `StoreError` if Python's SQLite library cannot run our SQL."""
    if sqlite3.sqlite_version_info < OLDEST_SQLITE:
        found = "is version " + ".".join(map(str, sqlite3.sqlite_version_info))
    elif missing := _missing_extensions():
        found = "lacks " + " and ".join(missing)
    else:
        return
    raise StoreError(
        f"Archipel needs SQLite {'.'.join(map(str, OLDEST_SQLITE))} or later with"
        f" {' and '.join(_EXTENSIONS)}, and the one that this Python uses {found}."
        " Upgrade the system's SQLite library, or use a Python that brings its own."
    )


@cache
def _missing_extensions() -> tuple[str, ...]:
    missing = []
    with closing(sqlite3.connect(":memory:")) as trial:
        for name, statement in _EXTENSIONS.items():
            try:
                trial.execute(statement)
            except sqlite3.OperationalError:
                missing.append(name)
    return tuple(missing)


def _state(file: Path) -> tuple[int, ...]:
    """Returns a fingerprint that changes when the file is replaced or written to."""
    found = file.stat()
    return found.st_dev, found.st_ino, found.st_size, found.st_ctime_ns
