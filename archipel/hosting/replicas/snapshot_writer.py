"""Writes a snapshot while the server runs. Nothing private is written, even for a moment."""

import fcntl
import os
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from archipel.errors import InputError, UsageError
from archipel.federation import offers, peers
from archipel.federation.services import without_password
from archipel.hosting.replicas import public_rows, snapshot_folder
from archipel.loading.pending import apply_pending
from archipel.museum import on_write
from archipel.museum.collections import arrivals
from archipel.museum.model import Kind
from archipel.museum.transactions import reading
from archipel.progress import Progress, quiet
from archipel.store import generations, media_files, migrations, restore, user_data
from archipel.store.directory import Directory, Snapshot
from archipel.store.restore import CATALOGUE

_PARTIAL = ".partial"


@dataclass(frozen=True, slots=True)
class SnapshotReport:
    """A snapshot, its `size` in bytes, and `warnings` of what replicas answer differently."""

    path: Path
    files: int
    size: int
    warnings: tuple[str, ...]


def take(
    directory: Directory, folder: Path, keep: int, progress: Progress = quiet
) -> SnapshotReport:
    """Adds a snapshot to the folder once it is whole, and deletes all but the `keep` newest."""
    if keep < 2:
        raise UsageError("Keep at least 2 snapshots, as servers still answer from the last one.")
    if folder.resolve().is_relative_to(directory.path.resolve()):
        raise UsageError(f"{folder} is inside the data directory. Put the snapshots elsewhere.")
    if folder.exists() and not folder.is_dir():
        raise UsageError(f"{folder} is a file. Name a folder for the snapshots.")
    warnings = [
        f'The password of the peer "{peer.name}" is left out, so it may refuse read-only servers.'
        for peer in peers.registered(directory)
        if without_password(peer.url) != peer.url
    ]
    # Refuses a snapshot of a snapshot.
    directory.create()
    partial = folder / _PARTIAL
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with restore.locked(folder, fcntl.LOCK_EX):
            try:
                warnings += _fill(directory, partial, progress)
                progress("Sealing", 0, 0)
                manifest = snapshot_folder.finish(partial)
                path = partial.rename(folder / snapshot_folder.next_name(folder))
            finally:
                restore.remove(partial)
            restore.sync(folder)
            for old in snapshot_folder.snapshots(folder)[keep:]:
                restore.remove(old)
    except (OSError, sqlite3.DatabaseError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"{folder}: cannot write the snapshot: {cause}.") from error
    return SnapshotReport(path, len(manifest.files), manifest.size, tuple(warnings))


def _fill(directory: Directory, target: Path, progress: Progress) -> list[str]:
    while True:
        restore.remove(target)
        target.mkdir()
        apply_pending(directory)
        _look_ahead(directory)
        with media_files.held(directory.path), ExitStack() as stack:
            progress("Copying", 0, 0)
            with (
                _new(target / CATALOGUE, "catalogue", directory) as loaded,
                _new(target / user_data.FILE, "people", directory) as typed,
            ):
                if not (state := _pin(directory, loaded, typed, target, stack, progress)):
                    continue
                public_rows.copy_catalogue(loaded)
                loaded.commit()
                public_rows.copy_people(typed)
                typed.commit()
                digests = [digest for (digest,) in typed.execute(public_rows.MEDIA_FILES)]
            earlier = snapshot_folder.snapshots(target.parent)[:1]
            lost = [each for each in digests if not _copy_medium(directory, target, each, earlier)]
            progress("Writing the RDF", 0, 0)
            _copy_rdf(state.rdf, target / "rdf" / state.rdf.name)
        # A write may have come between the first call and the copy.
        _look_ahead(Directory(target))
        return [f"{media_files.path(directory.path, each)} is missing." for each in lost]


def _look_ahead(directory: Directory) -> None:
    """Stores what a public request would otherwise store when it first needs it."""
    offers.base_digest(directory)
    with reading(directory, None) as objects:
        collections = objects.select("o.kind = :kind", kind=Kind.COLLECTION)
    for collection in collections:
        arrivals.look(directory, collection)


@contextmanager
def _new(file: Path, database: str, directory: Directory) -> Iterator[sqlite3.Connection]:
    with closing(sqlite3.connect(file.absolute().as_uri(), uri=True, isolation_level=None)) as new:
        new.execute("PRAGMA synchronous = OFF")
        migrations.upgrade(new, database)
        new.execute("PRAGMA journal_mode = OFF")
        new.execute("PRAGMA cache_size = -262144")
        new.execute("PRAGMA busy_timeout = 60000")
        origin = (directory.path / file.name).absolute().as_uri()
        new.execute("ATTACH ? AS origin", (f"{origin}?mode=ro",))
        yield new


def _pin(
    directory: Directory,
    loaded: sqlite3.Connection,
    typed: sqlite3.Connection,
    target: Path,
    stack: ExitStack,
    progress: Progress,
) -> Snapshot | None:
    """Begins to read both databases and the RDF at one state, or returns None if a write came."""
    typed.execute("ATTACH ? AS catalogue", ((target / CATALOGUE).absolute().as_uri(),))
    state = stack.enter_context(directory.snapshot())
    with restore.locked(directory.path, fcntl.LOCK_SH):
        if (directory.path / restore.READY).exists():
            return None
        typed.execute("BEGIN")
        [(changed,)] = typed.execute("SELECT coalesce(max(number), 0) FROM origin.medium_change")
        loaded.execute("BEGIN")
        [(generation,)] = loaded.execute("SELECT generation FROM origin.state")
    if generation != state.catalogue.generation():
        return None
    if changed != on_write.last_applied(state.catalogue):
        # The RDF may still describe a medium that was made private during a load.
        with directory.exclusively(progress):
            return None
    return state


def _copy_medium(directory: Directory, target: Path, digest: str, earlier: list[Path]) -> bool:
    """Copies a medium's file, or hard-links an earlier snapshot's. The origin's mode differs."""
    source, copy = (media_files.path(folder, digest) for folder in (directory.path, target))
    if not source.is_file():
        return False
    copy.parent.mkdir(parents=True, exist_ok=True)
    for snapshot in earlier:
        with suppress(OSError):
            if snapshot_folder.digest(same := media_files.path(snapshot, digest)) == digest:
                os.link(same, copy)
    if not copy.exists():
        shutil.copyfile(source, copy)
    return True


def _copy_rdf(source: Path, target: Path) -> None:
    """Copies the RDF quad by quad, since Oxigraph's files keep deleted quads and texts."""
    from pyoxigraph import RdfFormat, Store

    target.parent.mkdir()
    quads = target.with_suffix(".nq")
    generations.read(source).dump(quads, RdfFormat.N_QUADS)
    store = Store(target)
    store.bulk_load(path=quads, format=RdfFormat.N_QUADS, lenient=True)
    quads.unlink()
    store.optimize()
    store.flush()
    # Oxigraph has no close(); it lets go of the directory with its last reference.
    del store
    for file in [*target.glob("LOG*"), target / "LOCK"]:
        file.unlink(missing_ok=True)
