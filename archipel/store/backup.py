"""Backs a data directory up to one file and restores it, both beside a running server."""

import fcntl
import os
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from archipel.errors import InputError, StoreError, UsageError
from archipel.progress import Progress, quiet
from archipel.store import generations, media_files, migrations, profile_files, user_data
from archipel.store import restore as restore_steps
from archipel.store.backup_file import BackupFile, Manifest, pack
from archipel.store.catalogue import Catalogue
from archipel.store.connections import connect
from archipel.store.corrections import CorrectionLog, Overlays
from archipel.store.directory import Directory
from archipel.store.integrity import damage
from archipel.store.journal import Journal
from archipel.store.restore import CATALOGUE, EXTRAS, MEDIA, PROFILES


@dataclass(frozen=True, slots=True)
class BackupReport:
    """When a backup was made, and how many files and unpacked bytes it holds."""

    created: str
    files: int
    size: int


def back_up(directory: Directory, output: Path, progress: Progress = quiet) -> BackupReport:
    """Writes a backup, which appears only once it is complete and only its owner may read."""
    target = output.resolve()
    if target.is_relative_to(directory.path.resolve()):
        raise UsageError(f"{output} is inside the data directory. Put the backup elsewhere.")
    if target.exists() and not target.is_file():
        raise UsageError(f"{output} is not a file. Name the backup, such as node.zip.")
    if target.exists() and target.stat().st_size and not _is_backup(target):
        raise InputError(f"{output} exists and is no backup, so it was kept. Choose another name.")
    try:
        with (
            TemporaryDirectory(prefix=f".{target.name[:100]}.", dir=target.parent) as scratch,
            _consistent_files(directory, Path(scratch), progress) as files,
        ):
            partial = Path(scratch, "partial")
            partial.touch(0o600)
            with partial.open("wb") as stream:
                manifest = pack(files, stream, progress)
            restore_steps.sync(partial)
            partial.replace(target)
            restore_steps.sync(target.parent)
    except OSError as error:
        raise InputError(f"{output}: cannot write it: {error.strerror or error}.") from error
    return _report(manifest)


def _is_backup(file: Path) -> bool:
    with suppress(InputError, StoreError), _opened(file):
        return True
    return False


def check(file: Path, progress: Progress = quiet) -> BackupReport:
    """Tests a backup as a restore would, on a copy in a temporary folder."""
    with _opened(file) as backup:
        try:
            with TemporaryDirectory(prefix="archipel-check-") as scratch:
                backup.unpack(Path(scratch), progress, extras=False)
                _test_and_upgrade(Path(scratch), backup)
        except (OSError, sqlite3.OperationalError) as error:
            raise StoreError(
                f"{file}: cannot unpack it for the check: {error}."
                " Set TMPDIR to a folder with room for its databases and its RDF."
            ) from error
        return _report(backup.manifest)


def restore(
    directory: Directory, file: Path, *, replace: bool = False, progress: Progress = quiet
) -> BackupReport:
    """Replaces the directory's whole content with the backup. A refusal changes nothing."""
    folder = directory.path
    scratch = folder / restore_steps.SCRATCH
    with _opened(file) as backup, directory.exclusively(progress):
        if not replace and _holds_data(folder):
            raise InputError(f"{folder} holds data. To put the backup in its place, add --replace.")
        with restore_steps.locked(folder, fcntl.LOCK_EX):
            restore_steps.remove(scratch)
        _check_room(folder, backup)
        scratch.mkdir(0o700)
        try:
            backup.unpack(scratch, progress)
            number = _prepare(scratch, backup, _last_generation(folder))
            # Waits for backups that have copied one database and not yet the other.
            with restore_steps.locked(folder, fcntl.LOCK_EX):
                scratch.rename(folder / restore_steps.READY)
                restore_steps.sync(folder)
        except BaseException:
            restore_steps.remove(scratch)
            raise
        progress("Restoring", 0, 0)
        restore_steps.complete(folder)
        generations.sweep(folder / "rdf" / str(number))
        return _report(backup.manifest)


def _report(manifest: Manifest) -> BackupReport:
    return BackupReport(manifest.created, len(manifest.files), manifest.size)


@contextmanager
def _consistent_files(
    directory: Directory, scratch: Path, progress: Progress
) -> Iterator[dict[str, Path]]:
    progress("Copying", 0, 0)
    while True:
        with directory.snapshot() as snapshot, directory.people() as typed, ExitStack() as pins:
            named = profile_files.collections(snapshot.catalogue).values()
            if (profiles := profile_files.pin(directory, named, pins)) is None:
                continue
            pins.enter_context(media_files.held(directory.path))
            with restore_steps.locked(directory.path, fcntl.LOCK_SH):
                if _restored_since(directory.path, snapshot.catalogue):
                    continue
                # Copied after the read began, so the journal cannot be behind the catalogue.
                _copy(typed, scratch / user_data.FILE)
            _copy(snapshot.catalogue.sql("SELECT 1").connection, scratch / CATALOGUE)
            files = {name: scratch / name for name in (CATALOGUE, user_data.FILE)}
            files |= {f"rdf/{path.name}": path for path in sorted(snapshot.rdf.iterdir())}
            for extra in (
                directory.path / name for name in EXTRAS if name not in (PROFILES, MEDIA)
            ):
                for path in filter(Path.is_file, [extra, *sorted(extra.rglob("*"))]):
                    files[path.relative_to(directory.path).as_posix()] = path
            with closing(sqlite3.connect(scratch / user_data.FILE)) as copied:
                files |= media_files.named(directory.path, copied)
            yield files | profiles
            return


def _restored_since(folder: Path, catalogue: Catalogue) -> bool:
    """Returns whether a restore may have run since the read began. A load looks the same."""
    if (folder / restore_steps.READY).exists():
        return True
    with closing(sqlite3.connect(folder / CATALOGUE, timeout=60)) as live:
        return Catalogue(live).generation() != catalogue.generation()


def _copy(source: sqlite3.Connection, path: Path) -> None:
    with closing(sqlite3.connect(path)) as target:
        target.execute("PRAGMA synchronous = OFF")
        source.backup(target)


@contextmanager
def _opened(file: Path) -> Iterator[BackupFile]:
    with ExitStack() as stack:
        try:
            stream = stack.enter_context(file.open("rb"))
        except OSError as error:
            raise InputError(f"{file}: cannot read it: {error.strerror}.") from error
        yield BackupFile(file, stream)


def _holds_data(folder: Path) -> bool:
    """Returns whether the folder holds any data. What cannot be read counts as data."""
    if not any((folder / name).exists() for name in (CATALOGUE, user_data.FILE, "rdf", *EXTRAS)):
        return False
    if not all((folder / name).exists() for name in (CATALOGUE, user_data.FILE)):
        return True
    if any((folder / PROFILES).glob("*")):
        return True
    try:
        with (
            closing(sqlite3.connect(folder / CATALOGUE)) as loaded,
            closing(user_data.connect(folder)) as typed,
        ):
            # Even an empty store has an identity.
            tables = typed.execute(
                "SELECT name FROM sqlite_master WHERE type = 'table' AND name != 'identity'"
            ).fetchall()
            return bool(Catalogue(loaded).last_id()) or any(
                typed.execute(f'SELECT 1 FROM "{name}"').fetchone() for (name,) in tables
            )
    except sqlite3.DatabaseError:
        return True


def _check_room(folder: Path, backup: BackupFile) -> None:
    # Each database is written twice more: to the live one's log, and from there into it.
    files = backup.manifest.files
    needed = backup.manifest.size + 2 * (files[CATALOGUE].size + files[user_data.FILE].size)
    if needed > (free := shutil.disk_usage(folder).free):
        raise StoreError(
            f"{folder}: the restore needs {needed >> 20:,} MiB, and {free >> 20:,} MiB are free."
        )


def _last_generation(folder: Path) -> int:
    numbers = [int(path.stem) for path in (folder / "rdf").glob("*") if path.stem.isdecimal()]
    if (folder / CATALOGUE).exists():
        with (
            suppress(sqlite3.DatabaseError, IndexError),
            closing(sqlite3.connect(folder / CATALOGUE)) as live,
        ):
            numbers.append(Catalogue(live).generation())
    return max(numbers, default=0)


def _test_and_upgrade(scratch: Path, backup: BackupFile) -> int:
    """Tests that the unpacked parts open and agree, upgrades them, and returns their generation."""
    try:
        with (
            closing(connect(scratch / CATALOGUE)) as loaded,
            closing(user_data.connect(scratch)) as typed,
        ):
            for name, database in ((CATALOGUE, loaded), (user_data.FILE, typed)):
                if not 1 <= migrations.version(database) <= migrations.FORMAT:
                    raise backup.refusal("a database in the backup has an unknown format")
                if fault := damage(database):
                    raise backup.refusal(f"{name} in the backup is damaged ({fault})")
            # Before it goes live, so that a running server never meets an earlier format.
            migrations.upgrade(typed, "people")
            migrations.upgrade(loaded, "catalogue")
            catalogue = Catalogue(loaded)
            if (
                Journal(typed).last_number() < catalogue.reviewed()
                or CorrectionLog(typed).last_number() < Overlays(catalogue).applied()
            ):
                raise backup.refusal("the backup's journal is behind its catalogue")
            generation = catalogue.generation()
            # Sessions that were ended after the backup must not come back.
            typed.execute("DELETE FROM session")
        generations.read(scratch / "rdf")
    except (sqlite3.DatabaseError, OSError, RuntimeError, ValueError, IndexError) as error:
        if getattr(error, "sqlite_errorcode", None) == sqlite3.SQLITE_FULL:
            raise
        raise backup.refusal(f"the data in the backup cannot be opened ({error})") from error
    return generation


def _prepare(scratch: Path, backup: BackupFile, last: int) -> int:
    """Makes the unpacked parts ready to go live, and returns their generation's new number."""
    # Query workers keep a generation open by its path, so no number may come twice.
    number = max(last, _test_and_upgrade(scratch, backup)) + 1
    with closing(connect(scratch / CATALOGUE)) as loaded:
        loaded.execute("UPDATE state SET generation = ?", (number,))
    generation = (scratch / "rdf").rename(scratch / "generation")
    (scratch / "rdf").mkdir()
    generation.rename(scratch / "rdf" / str(number))
    for parent, _, names in os.walk(scratch):
        for name in (*names, "."):
            restore_steps.sync(Path(parent, name))
    return number
