"""Remembers each OAI-PMH source's time at the last harvest, and the items that it gave."""

import sqlite3
from collections.abc import Iterable, Mapping

_SOURCE = "archive = ? AND url = ? AND set_spec = ?"


class Harvests:
    """The harvest state of one set of one repository, harvested into one archive."""

    def __init__(self, people: sqlite3.Connection, archive: str, url: str, set_spec: str) -> None:
        self._people = people
        self._source = (archive, url, set_spec)

    def since(self, prefix: str) -> str:
        query = f"SELECT since FROM harvest WHERE {_SOURCE} AND prefix = ?"
        row = self._people.execute(query, (*self._source, prefix)).fetchone()
        return str(row[0]) if row else ""

    def given(self) -> list[tuple[str, str, bool]]:
        """Returns each harvested (OAI identifier, IRI, whether it came through this set)."""
        archive, url, set_spec = self._source
        query = "SELECT identifier, iri, set_spec = ? FROM harvested WHERE archive = ? AND url = ?"
        return self._people.execute(query, (set_spec, archive, url)).fetchall()

    def expect(self, iris: Mapping[str, Iterable[str]]) -> None:
        """Records the harvested IRIs. Call it before the load commits, so none goes unrecorded."""
        with self._people:
            self._people.execute("BEGIN IMMEDIATE")
            self._people.executemany(
                "INSERT OR IGNORE INTO harvested VALUES (?, ?, ?, ?, ?)",
                ((*self._source, name, iri) for name, each in iris.items() for iri in each),
            )

    def finish(self, prefix: str, since: str, ended: Iterable[tuple[str, str, bool]]) -> None:
        """Forgets the rows of `given` that have ended, and notes where the next harvest starts."""
        archive, url, set_spec = self._source
        with self._people:
            self._people.execute("BEGIN IMMEDIATE")
            self._people.executemany(
                "DELETE FROM harvested WHERE archive = ? AND url = ? AND identifier = ? AND iri = ?"
                " AND (set_spec = ?) = ?",
                ((archive, url, name, iri, set_spec, here) for name, iri, here in ended),
            )
            row = (*self._source, prefix, since)
            self._people.execute("REPLACE INTO harvest VALUES (?, ?, ?, ?, ?)", row)
