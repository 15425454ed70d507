"""Keeps the files of content profiles: one immutable folder for each state of a collection.

The catalogue names a folder once it is whole. Readers and backups use open descriptors, so a
folder that nothing names any more can be deleted under them.
"""

import os
from collections.abc import Iterable
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

from archipel.errors import StoreError
from archipel.store import restore
from archipel.store.catalogue import Catalogue
from archipel.store.directory import Directory

TABLES = ("observations", "objects", "signatures")


@dataclass(frozen=True, slots=True)
class Collection:
    name: str
    folder: str
    """Changes with every load that changes the collection."""
    objects: int
    observations: int

    def file(self, table: str) -> str:
        return f"{restore.PROFILES}/{self.folder}/{table}.parquet"


def collections(catalogue: Catalogue) -> dict[str, Collection]:
    rows = catalogue.sql("SELECT collection, folder, objects, observations FROM profile ORDER BY 1")
    return {row[0]: Collection(*row) for row in rows}


def pin(
    directory: Directory, wanted: Iterable[Collection], stack: ExitStack
) -> dict[str, Path] | None:
    """Opens the files, and returns paths valid as long as the stack; None if they changed."""
    paths = {}
    for collection in wanted:
        for name in map(collection.file, TABLES):
            try:
                paths[name] = held(directory.path / name, stack)
            except OSError as error:
                with directory.snapshot() as now:
                    if collections(now.catalogue).get(collection.name) != collection:
                        return None
                try:
                    # A restore takes the folder away for a moment.
                    paths[name] = held(directory.path / name, stack)
                except OSError:
                    raise StoreError(
                        f"{error.filename}: {error.strerror}. Restore a backup, or remove the"
                        f' collection "{collection.name}" and load it again.'
                    ) from error
    return paths


def held(file: Path, stack: ExitStack) -> Path:
    descriptor = os.open(file, os.O_RDONLY)
    stack.callback(os.close, descriptor)
    return Path(f"/dev/fd/{descriptor}")


def sweep(directory: Directory) -> None:
    """Deletes the folders that the catalogue does not name. The caller holds the write lock."""
    with directory.snapshot() as committed:
        named = {collection.folder for collection in collections(committed.catalogue).values()}
    for path in list((directory.path / restore.PROFILES).glob("*")):
        if path.name not in named:
            restore.remove(path)
