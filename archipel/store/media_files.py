"""Stores the files of media, each named by its SHA-256 and never changed."""

import fcntl
import hashlib
import os
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from archipel.store import log, restore
from archipel.store.restore import MEDIA
from archipel.store.user_data import transaction

_LOCK = "media.lock"
_UNUSED = """SELECT DISTINCT file FROM medium_released WHERE file != '' AND NOT EXISTS (
    SELECT 1 FROM medium WHERE original = file OR preview = file OR thumbnail = file)"""
_NAMED = """SELECT original FROM medium
    UNION SELECT preview FROM medium UNION SELECT thumbnail FROM medium EXCEPT SELECT ''"""


def path(folder: Path, digest: str) -> Path:
    return folder / MEDIA / digest[:2] / digest


def flush_and_hash(file: Path) -> str:
    """Flushes a finished file to disk, and returns its SHA-256."""
    file.chmod(0o600)
    with file.open("rb") as stream:
        os.fsync(stream.fileno())
        return hashlib.file_digest(stream, "sha256").hexdigest()


def keep(folder: Path, file: Path, digest: str) -> None:
    """Moves a flushed file in. Call it in the transaction that names it, to keep `sweep` out."""
    target = path(folder, digest)
    target.parent.mkdir(parents=True, exist_ok=True)
    # An equal file is replaced too, so that an upload cannot reveal what others have stored.
    file.replace(target)
    for parent in target.parents[:3]:
        restore.sync(parent)


def sweep(folder: Path, people: sqlite3.Connection) -> None:
    """Deletes the files that lost their last medium. During a backup they wait for a later call."""
    if not people.execute("SELECT 1 FROM medium_released").fetchone():
        return
    with (folder / _LOCK).open("a") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            return
        with transaction(people):
            for (digest,) in people.execute(_UNUSED).fetchall():
                path(folder, digest).unlink(missing_ok=True)
            people.execute("DELETE FROM medium_released")


@contextmanager
def held(folder: Path) -> Iterator[None]:
    """Keeps `sweep` from deleting any file meanwhile."""
    with (folder / _LOCK).open("a") as lock:
        fcntl.flock(lock, fcntl.LOCK_SH)
        yield


def named(folder: Path, people: sqlite3.Connection) -> dict[str, Path]:
    """Returns all media files by relative path. Lost ones are left out, so a backup still works."""
    files = (path(folder, digest) for (digest,) in people.execute(_NAMED))
    return {file.relative_to(folder).as_posix(): file for file in files if file.is_file()}


def last_change(people: sqlite3.Connection) -> int:
    """Returns a number that rises whenever the media of a record change."""
    return log.last_number(people, "medium_change")
