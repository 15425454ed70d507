"""Finds damage in an SQLite database."""

import re
import sqlite3
from contextlib import closing

_NULL_VALUE = re.compile(r"NULL value in (\w+)\.(\w+)")
_EVERY_FAULT = 2**31 - 1
"""SQLite stops after 100 faults by default, so false ones could hide a real one."""


def damage(database: sqlite3.Connection) -> str | None:
    """Returns the first real fault that `PRAGMA quick_check` reports, or None.

    SQLite 3.40 reports a NULL in every row of some sound tables: those WITHOUT ROWID whose last
    column is part of the key, such as `image_clue`. So a reported NULL counts only if it is there.
    """
    harmless = {"ok"}
    with closing(database.execute(f"PRAGMA quick_check({_EVERY_FAULT})")) as faults:
        for (fault,) in faults:
            if fault in harmless:
                continue
            null = _NULL_VALUE.fullmatch(fault)
            if not null or _holds_null(database, *null.groups()):
                return " ".join(fault.splitlines()[:2])
            harmless.add(fault)
    return None


def _holds_null(database: sqlite3.Connection, table: str, column: str) -> bool:
    # SQLite would answer `IS NULL` from the column's NOT NULL, without reading a row.
    query = f"SELECT 1 FROM [{table}] NOT INDEXED WHERE typeof([{column}]) = 'null' LIMIT 1"
    return bool(database.execute(query).fetchall())
