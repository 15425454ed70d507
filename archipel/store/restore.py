"""Completes a restore, by putting a checked backup in the place of the live data.

A restore takes effect when its unpacked folder is renamed to `READY`. From then on, whoever opens
the data directory first completes it, so a killed restore leaves the old state or the new one.
"""

import fcntl
import os
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from archipel.store import user_data

CATALOGUE = "catalogue.sqlite"
READY = "restore.ready"
SCRATCH = "restore.scratch"

PROFILES = "profiles"
MEDIA = "media"
EXTRAS = ("example", PROFILES, MEDIA)
"""Further files and folders of a data directory that a backup carries. Files must not change once
written, and must be written before a database names them."""


def complete(folder: Path) -> None:
    """Moves a ready backup into place, if there is one. Every step is safe to repeat."""
    ready = folder / READY
    if not ready.exists():
        return
    with locked(folder, fcntl.LOCK_EX):
        if not ready.exists():
            return
        (folder / "rdf").mkdir(exist_ok=True)
        for generation in list((ready / "rdf").iterdir()):
            generation.rename(folder / "rdf" / generation.name)
        sync(folder / "rdf")
        for name in EXTRAS:
            remove(folder / name)
            if (ready / name).is_dir():
                shutil.copytree(ready / name, folder / name, copy_function=os.link)
            elif (ready / name).exists():
                os.link(ready / name, folder / name)
        # The journal goes first, as it may be ahead of the catalogue and never behind.
        _overwrite(ready / user_data.FILE, folder / user_data.FILE, 0o600)
        _overwrite(ready / CATALOGUE, folder / CATALOGUE, 0o644)
        ready.rename(folder / SCRATCH)
        sync(folder)
        remove(folder / SCRATCH)


def _overwrite(source: Path, target: Path, mode: int) -> None:
    """Copies a database over the target through SQLite, as others may have it open."""
    try:
        _copy_pages(source, target, mode)
    except sqlite3.DatabaseError as error:
        if error.sqlite_errorcode & 0xFF not in (sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_CORRUPT):
            raise
        for suffix in ("-wal", "-shm", ""):
            Path(f"{target}{suffix}").unlink(missing_ok=True)
        _copy_pages(source, target, mode)


def _copy_pages(source: Path, target: Path, mode: int) -> None:
    if not target.exists():
        target.touch(mode)
    with (
        closing(sqlite3.connect(source)) as new,
        closing(sqlite3.connect(target, timeout=60, isolation_level=None)) as live,
    ):
        live.execute("PRAGMA journal_mode = WAL")
        live.execute("PRAGMA synchronous = FULL")
        new.backup(live)


@contextmanager
def locked(folder: Path, how: int) -> Iterator[None]:
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        fcntl.flock(descriptor, how)
        yield
    finally:
        os.close(descriptor)


def sync(path: Path) -> None:
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def remove(path: Path) -> None:
    if path.is_dir() and not path.is_symlink():
        shutil.rmtree(path)
    else:
        path.unlink(missing_ok=True)
