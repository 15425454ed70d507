"""Opens the data directory: read transactions for readers, and all-or-nothing writes.

The catalogue names the RDF generation that belongs to it. A writer builds the next generation
beside the current one, then commits the catalogue: that commit is the only switch.
"""

import fcntl
import os
import sqlite3
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from archipel.errors import StoreError
from archipel.progress import Progress, quiet
from archipel.store import disk_space, generations, packed, restore, stamps, upgrade, user_data
from archipel.store.catalogue import Catalogue
from archipel.store.connections import Spares, connect, require_sqlite
from archipel.store.draft import Draft
from archipel.store.migrations import FORMAT, version
from archipel.store.restore import sync

_LOCK = "write.lock"
_TURN = "turn.lock"


@dataclass(frozen=True, slots=True)
class Snapshot:
    """A read transaction on one committed state. Later writes do not change it."""

    catalogue: Catalogue
    rdf: Path


class Write:
    """A write in progress. Unless it is committed, it leaves no trace."""

    def __init__(self, folder: Path, connection: sqlite3.Connection, stack: ExitStack) -> None:
        self.draft = Draft(connection)
        self._folder = folder
        self._connection = connection
        self._stack = stack
        self._number = self.draft.generation()
        self._next: generations.NextGeneration | None = None

    def rdf(self) -> generations.NextGeneration:
        """Returns the next RDF generation, which starts as a copy of the current one."""
        return self._next or self._start(self._folder / str(self._number))

    def people(self) -> "closing[sqlite3.Connection]":
        return closing(user_data.connect(self._folder.parent))

    def directory(self) -> "Directory":
        """Returns the directory, for reading the last committed state."""
        return Directory(self._folder.parent)

    def clear_rdf(self) -> None:
        """Starts the next generation again, from nothing."""
        self._stack.close()
        generations.sweep(self._folder / str(self._number))
        self._start(None)

    def take_merged(self, merged: Path) -> None:
        """Starts the next generation from a compacted copy of the current one."""
        self._start(self._folder / str(self._number), merged)

    def _start(
        self, copy_of: Path | None, merged: Path | None = None
    ) -> generations.NextGeneration:
        path = self._folder / str(self._number + 1)
        self._next = generations.NextGeneration(path, copy_of, merged)
        self._stack.callback(self._next.close)
        return self._next

    def publish(self) -> None:
        packed.pack(self.draft)
        if self._next:
            self._next.finish()
            self._stack.close()
            sync(self._folder)
            self.draft.sql("UPDATE state SET generation = generation + 1")
        self._connection.commit()
        # The write has happened, and the next one dates its records if this fails.
        with suppress(sqlite3.OperationalError):
            stamps.date(self.draft)


class Directory:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._generations = path / "rdf"
        self._spares: Spares | None = None

    @contextmanager
    def kept_open(self) -> Iterator[None]:
        """Reuses database connections within the block, as a server needs."""
        self._spares = Spares()
        with closing(self._spares):
            yield

    @contextmanager
    def snapshot(self) -> Iterator[Snapshot]:
        with self.explained():
            self._check_presence()
            connection = self._connect(self._spares)
        with closing(connection):
            with self.explained():
                catalogue = Catalogue(connection)
                rdf, descriptor = self._lease(catalogue)
            try:
                yield Snapshot(catalogue, rdf)
            except sqlite3.DatabaseError as error:
                disk_space.check(self.path, error)
                raise StoreError(f"{self.path}: {error}.") from error
            finally:
                os.close(descriptor)

    @contextmanager
    def write(self, progress: Progress = quiet) -> Iterator[Write]:
        with self.explained():
            self.create()
            with self._lock(progress), self._write() as write:
                yield write

    @contextmanager
    def write_unless_loading(self) -> Iterator[Write | None]:
        """Opens a brief write, which waits for other brief ones. Yields None during a load."""
        with (
            self.explained(),
            (self.path / _TURN).open("a") as turn,
            (self.path / _LOCK).open("a") as lock,
        ):
            fcntl.flock(turn, fcntl.LOCK_EX)
            if not _lock_at_once(lock):
                yield None
                return
            with self._write() as write:
                yield write

    @contextmanager
    def rehearsal(self) -> Iterator[Draft]:
        """Yields a catalogue for a trial that is never committed. During a load it is a copy."""
        with self.write_unless_loading() as write:
            if write:
                yield write.draft
                return
            with (
                closing(self._connect()) as committed,
                closing(sqlite3.connect("", isolation_level=None)) as copy,
            ):
                committed.backup(copy)
                copy.execute("BEGIN")
                yield Draft(copy)

    @contextmanager
    def _write(self) -> Iterator[Write]:
        with closing(self._connect()) as connection:
            connection.execute("PRAGMA cache_size = -262144")
            connection.execute("PRAGMA temp_store = MEMORY")
            connection.execute("PRAGMA synchronous = FULL")
            self._sweep(connection)
            connection.execute("BEGIN IMMEDIATE")
            failed = True
            try:
                with ExitStack() as stack:
                    yield Write(self._generations, connection, stack)
                failed = False
            finally:
                connection.rollback()
                self._sweep(connection)
                disk_space.shorten_log(connection, self.path / restore.CATALOGUE, failed=failed)

    @contextmanager
    def people(self) -> Iterator[sqlite3.Connection]:
        """Yields a connection to the user data, without taking the write lock."""
        with self.explained():
            restore.complete(self.path)
            if not (connection := user_data.connect_if_current(self.path, self._spares)):
                self._check_presence()
                self._connect().close()
                connection = upgrade.upgraded_people(self.path)
        with closing(connection):
            try:
                yield connection
            except sqlite3.DatabaseError as error:
                disk_space.check(self.path, error)
                raise StoreError(f"{self.path / user_data.FILE}: {error}.") from error

    def is_busy(self) -> bool:
        """Returns whether a load is running."""
        with self.write_unless_loading() as write:
            return write is None

    def exists(self) -> bool:
        with self.explained():
            restore.complete(self.path)
            return (self.path / restore.CATALOGUE).exists()

    def create(self) -> None:
        """Makes an empty store, unless there is one."""
        require_sqlite()
        with self.explained():
            self.path.mkdir(parents=True, exist_ok=True)
            if (self.path / restore.SCRATCH).exists() and not self.exists():
                # A restore that found the folder empty would overwrite what we add.
                with self._lock(quiet):
                    pass
            self._connect().close()

    @contextmanager
    def exclusively(self, progress: Progress = quiet) -> Iterator[None]:
        """Keeps all writers out, whatever state the data is in."""
        require_sqlite()
        with self.explained():
            self.path.mkdir(parents=True, exist_ok=True)
            with self._lock(progress):
                restore.complete(self.path)
                yield

    def _check_presence(self) -> None:
        restore.complete(self.path)
        if not self.path.is_dir():
            raise StoreError(
                f"{self.path}: there is no data directory here. Load something first, or"
                " name the right one with --data."
            )
        if not (self.path / restore.CATALOGUE).exists() and self._holds_other_files():
            raise StoreError(f"{self.path}: this folder holds no Archipel data.")

    def _holds_other_files(self) -> bool:
        return any(entry.name != _LOCK for entry in self.path.iterdir())

    def _connect(self, spares: Spares | None = None) -> sqlite3.Connection:
        restore.complete(self.path)
        connection = connect(self.path / restore.CATALOGUE, spares)
        try:
            if version(connection) != FORMAT:
                upgrade.upgrade(self.path, connection)
        except BaseException:
            connection.close()
            raise
        return connection

    def _lease(self, catalogue: Catalogue) -> tuple[Path, int]:
        missed = None
        while True:
            catalogue.sql("BEGIN")
            rdf = self._generations / str(catalogue.generation())
            if (descriptor := generations.lease(rdf)) is not None:
                return rdf, descriptor
            if rdf == missed:
                raise StoreError(f"{rdf} is missing. Restore a backup.")
            # A writer committed and deleted this generation before we could lease it.
            missed = rdf
            catalogue.sql("ROLLBACK")

    def _sweep(self, connection: sqlite3.Connection) -> None:
        generations.sweep(self._generations / str(Catalogue(connection).generation()))

    @contextmanager
    def _lock(self, progress: Progress) -> Iterator[None]:
        with (self.path / _LOCK).open("a") as lock:
            if not _lock_at_once(lock):
                progress("Waiting for another load", 0, 0)
                fcntl.flock(lock, fcntl.LOCK_EX)
            yield

    @contextmanager
    def explained(self) -> Iterator[None]:
        """Turns the faults of files and databases into a `StoreError`."""
        try:
            yield
        except (OSError, sqlite3.DatabaseError) as error:
            disk_space.check(self.path, error)
            cause = getattr(error, "strerror", None) or error
            if not all(map(_is_writable, (self.path, self.path / restore.CATALOGUE))):
                cause = (
                    "it is read-only for this user, and even reading it may write, as an upgrade"
                    " of its format does. Allow writing, or work on a copy"
                )
            raise StoreError(f"{self.path}: cannot use the data directory: {cause}.") from error


def _lock_at_once(file: IO[str]) -> bool:
    try:
        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    return True


def _is_writable(path: Path) -> bool:
    return os.access(path, os.W_OK) or not os.access(path, os.F_OK)
