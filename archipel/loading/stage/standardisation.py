"""Standardises a load's records with the archive's dictionary and its stored slides."""

from collections.abc import Collection
from dataclasses import astuple
from pathlib import Path

from archipel.converters.reading import Reading
from archipel.converters.standardising import Split, Variant, standardise
from archipel.converters.standardising.dictionary_file import read_dictionary
from archipel.ontology.graph import BASE
from archipel.ontology.iris import Namespace
from archipel.ontology.model import Record
from archipel.store import dictionaries
from archipel.store.catalogue import EACH, many
from archipel.store.directory import Directory


def standardised(
    directory: Directory,
    reading: Reading,
    archive: str,
    namespace: Namespace,
    split: Split,
    is_full: bool,
) -> Reading:
    """Yields the standardised reading. It is lazy, so the store is read under the write lock."""
    if archive == BASE:
        yield from reading
        return
    # A dry run may have no directory, and a full export replaces all earlier slides.
    exists = directory.exists()
    variants = dictionary_of(directory, archive) if exists else []
    stored = _Stored(directory, archive) if exists and not is_full else None
    yield from standardise(reading, namespace, variants, split, stored)


def dictionary_of(directory: Directory, archive: str) -> list[Variant]:
    with directory.people() as people:
        return [Variant(*row) for row in dictionaries.rows(people, archive)]


def set_dictionary(directory: Directory, archive: str, file: Path) -> list[Variant]:
    variants = read_dictionary(file)
    directory.create()
    with directory.people() as people:
        dictionaries.put(people, archive, map(astuple, variants))
    return variants


def clear_dictionary(directory: Directory, archive: str) -> int:
    with directory.people() as people:
        return dictionaries.put(people, archive, ())


class _Stored:
    def __init__(self, directory: Directory, archive: str) -> None:
        self._directory = directory
        self._archive = archive

    def starting(self, prefix: str) -> list[Record]:
        return self._records("iri >= ? AND iri < ?", prefix, prefix + "~")

    def at(self, iris: Collection[str]) -> list[Record]:
        return self._records(f"iri IN {EACH}", many(iris))

    def _records(self, condition: str, *values: str) -> list[Record]:
        with self._directory.snapshot() as snapshot:
            query = f"SELECT id FROM node WHERE {condition} AND +archive = ?"
            ids = snapshot.catalogue.column(query, *values, self._archive)
            items = snapshot.catalogue.items(ids).values()
        return [item for item in items if isinstance(item, Record)]
