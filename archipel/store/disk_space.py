"""Tells a full disk from other faults, and frees the space that a write's log took."""

import errno
import os
import sqlite3
from contextlib import suppress
from pathlib import Path

from archipel.errors import DiskFullError

_CODES = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
# SQLite has a code for a full disk only, and none for a quota or for its shared memory.
_SQLITE_CODES = (
    sqlite3.SQLITE_FULL,
    sqlite3.SQLITE_IOERR_SHMOPEN,
    sqlite3.SQLITE_IOERR_SHMSIZE,
    sqlite3.SQLITE_IOERR_WRITE,
)
_KEPT_LOG_BYTES = 8 << 20
"""Twice what SQLite lets its log reach between checkpoints."""


def check(folder: Path, error: OSError | sqlite3.DatabaseError) -> None:
    """Raises `DiskFullError` if that is what the error means."""
    # Oxigraph passes on the system's words without their number.
    causes = [words for words in map(os.strerror, _CODES) if words in str(error)]
    if causes or getattr(error, "sqlite_errorcode", None) in _SQLITE_CODES:
        raise DiskFullError(
            f"{folder}: there is no room to write ({causes[0] if causes else error}). What was"
            " stored before is safe. Free some space on the disk, and try again."
        ) from error


def shorten_log(connection: sqlite3.Connection, database: Path, *, failed: bool) -> None:
    """Truncates the write-ahead log, which otherwise keeps the size of the largest write."""
    with suppress(OSError, sqlite3.OperationalError):
        if failed or Path(f"{database}-wal").stat().st_size > _KEPT_LOG_BYTES:
            # Where a reader still needs the log, a later write shortens it.
            connection.execute("PRAGMA busy_timeout = 0")
            connection.execute("PRAGMA wal_checkpoint(TRUNCATE)")
