"""An append-only table of the user data, in which each entry has a number, a time and an actor."""

import sqlite3
from collections.abc import Callable
from datetime import UTC, datetime
from typing import Generic, TypeVar

Entry = TypeVar("Entry")


def now() -> str:
    return datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")


def append(people: sqlite3.Connection, table: str, **columns: object) -> tuple[int, str]:
    """Adds an entry, and returns its number and its time, which is now unless it is given."""
    row = {"time": now()} | columns
    query = f"INSERT INTO {table} ({', '.join(row)}) VALUES ({', '.join('?' * len(row))})"
    return people.execute(query, tuple(row.values())).lastrowid or 0, str(row["time"])


def last_number(people: sqlite3.Connection, table: str, scope: str = "1") -> int:
    """Returns the number of the latest entry that meets the SQL condition `scope`, or 0."""
    [(number,)] = people.execute(f"SELECT coalesce(max(number), 0) FROM {table} WHERE {scope}")
    return int(number)


class Log(Generic[Entry]):
    """Reads the rows that meet `scope`. `decode` makes an entry of a row's columns."""

    def __init__(
        self, people: sqlite3.Connection, table: str, decode: Callable[..., Entry], scope: str = "1"
    ) -> None:
        self.connection, self._table, self._decode, self._scope = people, table, decode, scope

    def last_number(self) -> int:
        return last_number(self.connection, self._table, self._scope)

    def after(self, number: int) -> list[Entry]:
        return self._where("number > ? ORDER BY number", number)

    def _where(self, condition: str, *values: object) -> list[Entry]:
        query = f"SELECT * FROM {self._table} WHERE {self._scope} AND {condition}"
        return [self._decode(*row) for row in self.connection.execute(query, values)]

    def _count(self, condition: str, *values: object) -> int:
        query = f"SELECT count(*) FROM {self._table} WHERE {self._scope} AND {condition}"
        return int(self.connection.execute(query, values).fetchone()[0])
