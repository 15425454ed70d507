"""Stores the perceptual hashes of images: those of all media, and those that clustering uses."""

import sqlite3
from collections.abc import Collection, Mapping

from archipel.store.catalogue import EACH, Catalogue, many
from archipel.store.media_files import last_change

Hashes = dict[str, tuple[str, ...]]
"""By a member's IRI."""


class PictureLog:
    def __init__(self, people: sqlite3.Connection) -> None:
        self._people, self._sql = people, people.execute

    def put(self, medium: str, hash: str) -> None:
        self._sql("INSERT INTO picture VALUES (?, ?)", (medium, hash))

    def all(self) -> list[tuple[str, str]]:
        """Returns each (medium, hash), whether it is public or not."""
        return self._sql("SELECT object, hash FROM picture").fetchall()

    def public(self) -> list[tuple[str, str]]:
        """Returns each (record, hash) that everyone may see."""
        return self._sql(
            "SELECT record, hash FROM picture JOIN medium USING (object)"
            " JOIN object_user USING (object) WHERE record != '' AND object_user.name = '*'"
        ).fetchall()

    def last_number(self) -> int:
        return last_change(self._people)


class UnitPictures:
    """The hashes that clustering last saw. Writing needs the draft of a write."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._sql = catalogue.sql

    def of(self, iris: Collection[str]) -> Hashes:
        return self._where(f"iri IN {EACH}", many(iris))

    def replace(self, hashes: Mapping[str, tuple[str, ...]]) -> list[str]:
        """Replaces all hashes, and returns the members whose pictures changed."""
        old = self._where("1")
        changed = [iri for iri in {*old, *hashes} if old.get(iri) != hashes.get(iri)]
        self._sql(f"DELETE FROM unit_picture WHERE iri IN {EACH}", (many(changed),))
        rows = [(iri, " ".join(hashes[iri])) for iri in changed if iri in hashes]
        self._sql("").executemany("INSERT INTO unit_picture VALUES (?, ?)", rows)
        return changed

    def _where(self, condition: str, *values: object) -> Hashes:
        rows = self._sql(f"SELECT iri, hashes FROM unit_picture WHERE {condition}", values)
        return {iri: tuple(hashes.split()) for iri, hashes in rows}
