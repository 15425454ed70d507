"""Stores the archives' dictionaries in the user data: field, variant and standard value."""

import sqlite3
from collections.abc import Iterable

from archipel.store.user_data import transaction


def rows(people: sqlite3.Connection, archive: str) -> list[tuple[str, str, str]]:
    query = "SELECT field, variant, standard FROM variant WHERE archive = ? ORDER BY rowid"
    return people.execute(query, (archive,)).fetchall()


def put(people: sqlite3.Connection, archive: str, new: Iterable[tuple[str, ...]]) -> int:
    """Replaces the archive's dictionary, and returns how many rows it had."""
    with transaction(people):
        removed = people.execute("DELETE FROM variant WHERE archive = ?", (archive,)).rowcount
        people.executemany("INSERT INTO variant VALUES (?, ?, ?, ?)", ((archive, *r) for r in new))
    return removed
