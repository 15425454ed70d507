"""Detects which records have joined a collection, and stores them as numbered arrivals.

Writes do not notify collections. A reader compares the present members with those stored at the
last check, so it does not matter what made a record meet the criteria.
"""

import sqlite3
import zlib
from collections.abc import Collection

import msgspec

from archipel.errors import NotFoundError, UsageError
from archipel.museum.collections.criteria import Criteria
from archipel.museum.model import SimpleObject
from archipel.museum.objects import now
from archipel.store.catalogue import EACH, many
from archipel.store.directory import Directory
from archipel.store.user_data import transaction

_LOOK = "SELECT generation, criteria, latest FROM collection_look WHERE collection = ?"


def behind(directory: Directory, collections: Collection[SimpleObject]) -> list[SimpleObject]:
    """Returns the collections whose members may have changed since they were last checked."""
    with directory.snapshot() as snapshot:
        generation = snapshot.catalogue.generation()
    with directory.people() as people:
        rows = people.execute(
            "SELECT collection, criteria FROM collection_look"
            f" WHERE collection IN {EACH} AND generation = ?",
            (many(each.id for each in collections), generation),
        )
        current = dict(rows)
    return [each for each in collections if current.get(each.id) != _key(each)]


def look(directory: Directory, collection: SimpleObject) -> None:
    """Stores new members as an arrival, except at the first check or after a change of criteria."""
    id, criteria = collection.id, _key(collection)
    with directory.people() as people:
        before = people.execute(_LOOK, (id,)).fetchone()
        _, earlier, latest = before or (None, "", 0)
        with directory.snapshot() as snapshot:
            catalogue = snapshot.catalogue
            generation = catalogue.generation()
            if before == (generation, criteria, latest):
                return
            try:
                nodes = Criteria.of(collection.attributes).members(catalogue)
                members = set(catalogue.iris(nodes).values())
            except (UsageError, NotFoundError):
                # The collection's page tells the cause.
                members = set()
        with transaction(people):
            stored = people.execute("SELECT 1 FROM simple_object WHERE id = ?", (id,)).fetchone()
            if not stored or people.execute(_LOOK, (id,)).fetchone() != before:
                return
            joined = _drop_leavers(people, id, members)
            if joined and criteria == earlier:
                latest += 1
                _store(people, id, latest, now(), joined)
            elif joined:
                _store(people, id, 0, now(), [*joined, *records(people, id, 0)])
            people.execute(
                "REPLACE INTO collection_look VALUES (?, ?, ?, ?)",
                (id, generation, criteria, latest),
            )


def records(people: sqlite3.Connection, collection: str, number: int) -> list[str]:
    """Returns the IRIs of the records that came with one arrival and are still members."""
    query = "SELECT records FROM collection_arrival WHERE (collection, number) = (?, ?)"
    row = people.execute(query, (collection, number)).fetchone()
    return _unpacked(row[0]) if row else []


def _drop_leavers(people: sqlite3.Connection, id: str, members: set[str]) -> set[str]:
    """Removes former members from the arrivals, and returns the members that no arrival has."""
    joined = set(members)
    query = "SELECT number, time, records FROM collection_arrival WHERE collection = ?"
    for number, time, packed in people.execute(query, (id,)).fetchall():
        came = _unpacked(packed)
        joined.difference_update(came)
        if not members.issuperset(came):
            _store(people, id, number, time, members.intersection(came))
    people.execute("DELETE FROM collection_arrival WHERE collection = ? AND size = 0", (id,))
    return joined


def _store(
    people: sqlite3.Connection, id: str, number: int, time: str, iris: Collection[str]
) -> None:
    packed = zlib.compress(msgspec.json.encode(sorted(iris)), 1)
    people.execute(
        "REPLACE INTO collection_arrival VALUES (?, ?, ?, ?, ?)",
        (id, number, time, len(iris), packed),
    )


def _unpacked(packed: bytes) -> list[str]:
    return msgspec.json.decode(zlib.decompress(packed), type=list[str])


def _key(collection: SimpleObject) -> str:
    return msgspec.json.encode(Criteria.of(collection.attributes)).decode()
