"""The data directory: snapshots for readers, and all-or-nothing writes.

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
from archipel.store import generations, people, restoring, stamps, upgrading
from archipel.store.catalogue import Catalogue
from archipel.store.draft import Draft
from archipel.store.migrations import FORMAT, version

_CATALOGUE = "catalogue.sqlite"
_LOCK = "write.lock"
_TURN = "turn.lock"


@dataclass(frozen=True, slots=True)
class Snapshot:
    """One published state. Later writes do not change it."""

    catalogue: Catalogue
    rdf: Path


class Write:
    """A write in progress. Unless `publish` is called, it leaves no trace."""

    def __init__(self, folder: Path, connection: sqlite3.Connection, stack: ExitStack) -> None:
        self.draft = Draft(connection)
        self._folder = folder
        self._connection = connection
        self._stack = stack
        self._number = self.draft.generation()
        self._next: generations.NextGeneration | None = None

    def rdf(self) -> generations.NextGeneration:
        """The next generation, which starts as a copy of the current one."""
        return self._next or self._start(self._folder / str(self._number))

    def people(self) -> "closing[sqlite3.Connection]":
        return closing(people.connect(self._folder.parent))

    def directory(self) -> "Directory":
        """For reading what is published."""
        return Directory(self._folder.parent)

    def clear_rdf(self) -> None:
        """Starts the next generation again, from nothing."""
        self._stack.close()
        generations.sweep(self._folder / str(self._number))
        self._start(None)

    def _start(self, copy_of: Path | None) -> generations.NextGeneration:
        self._next = generations.NextGeneration(self._folder / str(self._number + 1), copy_of)
        self._stack.callback(self._next.close)
        return self._next

    def publish(self) -> None:
        if self._next:
            self._next.finish()
            self._stack.close()
            _sync(self._folder)
            self.draft.sql("UPDATE state SET generation = generation + 1")
        self._connection.commit()
        # The write has happened, and the next one dates its records if this fails.
        with suppress(sqlite3.OperationalError):
            stamps.date(self.draft)


class Directory:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._generations = path / "rdf"

    @contextmanager
    def snapshot(self) -> Iterator[Snapshot]:
        with self._explained():
            self._check_presence()
            connection = self._connect()
        with closing(connection):
            with self._explained():
                catalogue = Catalogue(connection)
                rdf, descriptor = self._lease(catalogue)
            try:
                yield Snapshot(catalogue, rdf)
            except sqlite3.DatabaseError as error:
                raise StoreError(f"{self.path}: {error}.") from error
            finally:
                os.close(descriptor)

    @contextmanager
    def write(self, progress: Progress = quiet) -> Iterator[Write]:
        with self._explained():
            self.create()
            with self._lock(progress), self._write() as write:
                yield write

    @contextmanager
    def write_unless_loading(self) -> Iterator[Write | None]:
        """For brief writes, which wait for each other but not for a load."""
        with (
            self._explained(),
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
        """A catalogue to try a change on, never published. Beside a load it is a private copy."""
        with self.write_unless_loading() as write:
            if write:
                yield write.draft
                return
            with (
                closing(self._connect()) as published,
                closing(sqlite3.connect("", isolation_level=None)) as copy,
            ):
                published.backup(copy)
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
            try:
                with ExitStack() as stack:
                    yield Write(self._generations, connection, stack)
            finally:
                connection.rollback()
                self._sweep(connection)

    @contextmanager
    def people(self) -> Iterator[sqlite3.Connection]:
        """A connection to what people typed. It takes no part in the writers' lock."""
        with self._explained():
            restoring.complete(self.path)
            if not (connection := people.connect_if_current(self.path)):
                self._check_presence()
                self._connect().close()
                connection = upgrading.upgraded_people(self.path)
        with closing(connection):
            try:
                yield connection
            except sqlite3.DatabaseError as error:
                raise StoreError(f"{self.path / people.FILE}: {error}.") from error

    def exists(self) -> bool:
        with self._explained():
            restoring.complete(self.path)
            return (self.path / _CATALOGUE).exists()

    def create(self) -> None:
        """Makes an empty store, unless there is one."""
        with self._explained():
            self.path.mkdir(parents=True, exist_ok=True)
            if (self.path / restoring.SCRATCH).exists() and not self.exists():
                # A restore that found the folder empty would overwrite what we add.
                with self._lock(quiet):
                    pass
            self._connect().close()

    @contextmanager
    def exclusively(self, progress: Progress = quiet) -> Iterator[None]:
        """Keeps all writers out, whatever state the data is in."""
        with self._explained():
            self.path.mkdir(parents=True, exist_ok=True)
            with self._lock(progress):
                restoring.complete(self.path)
                yield

    def _check_presence(self) -> None:
        restoring.complete(self.path)
        if not self.path.is_dir():
            raise StoreError(
                f"{self.path}: there is no data directory here. Load something first, or"
                " name the right one with --data."
            )
        if not (self.path / _CATALOGUE).exists() and self._holds_other_files():
            raise StoreError(f"{self.path}: this folder holds no Archipel data.")

    def _holds_other_files(self) -> bool:
        return any(entry.name != _LOCK for entry in self.path.iterdir())

    def _connect(self) -> sqlite3.Connection:
        restoring.complete(self.path)
        connection = sqlite3.connect(self.path / _CATALOGUE, timeout=60, isolation_level=None)
        try:
            if version(connection) != FORMAT:
                upgrading.upgrade(self.path, connection)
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
            # A writer published and swept between our two looks.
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
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except (OSError, sqlite3.DatabaseError) as error:
            cause = getattr(error, "strerror", None) or error
            if not all(map(_is_writable, (self.path, self.path / _CATALOGUE))):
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


def _sync(folder: Path) -> None:
    descriptor = os.open(folder, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)
