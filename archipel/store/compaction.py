"""Compacts the files that bulk loads leave in the RDF, so that no small write has to.

While they overlap, RocksDB cannot merge the files of later small writes either, and within twenty
of those it stops to rewrite the store. This does so on a copy, and keeps nobody waiting.
"""

import os
import shutil
from contextlib import ExitStack
from pathlib import Path
from tempfile import mkdtemp

from archipel.errors import DiskFullError
from archipel.store import generations
from archipel.store.directory import Directory


def is_due(directory: Directory) -> bool:
    with directory.snapshot() as snapshot:
        return (snapshot.rdf / generations.UNMERGED).exists()


def compact(directory: Directory) -> bool:
    """Compacts the RDF if it is due. Returns False, changing nothing, if a write interfered."""
    if not is_due(directory):
        return True
    with directory.explained(), ExitStack() as stack:
        # No writer may sweep between the making of the folder and its lease.
        with directory.write_unless_loading() as write:
            if write is None:
                return False
            number = write.draft.generation()
            current = directory.path / "rdf" / str(number)
            _check_room(directory.path, current)
            scratch = Path(mkdtemp(prefix="merging-", dir=current.parent))
            stack.callback(_sweep, directory)
            if (lease := generations.lease(scratch)) is not None:
                stack.callback(os.close, lease)
            generations.copy(current, merged := scratch / "rdf")
        generations.merge(merged)
        with directory.write_unless_loading() as write:
            if write is None or write.draft.generation() != number:
                return False
            write.take_merged(merged)
            write.publish()
    return True


def _sweep(directory: Directory) -> None:
    """Deletes unused generations, by opening an empty write, since only a writer may do so."""
    with directory.write_unless_loading():
        pass


def _check_room(folder: Path, generation: Path) -> None:
    """Raises `DiskFullError` unless the disk has room for twice the generation."""
    needed = 2 * sum(file.stat().st_size for file in generation.iterdir())
    if needed > (free := shutil.disk_usage(folder).free):
        raise DiskFullError(
            f"{folder}: compacting needs {needed >> 20:,} MiB, and {free >> 20:,} MiB are free."
        )
