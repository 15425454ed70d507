"""Opens the user data, `people.sqlite`, which stays writable while a load holds the catalogue."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

from archipel.store import connections, migrations

FILE = "people.sqlite"


def connect(folder: Path, spares: connections.Spares | None = None) -> sqlite3.Connection:
    """Opens the user data. Each statement commits durably, unless inside a `transaction`."""
    connection = connections.connect(folder / FILE, spares)
    connection.execute("PRAGMA synchronous = FULL")
    connection.execute("PRAGMA foreign_keys = ON")
    return connection


def connect_if_current(
    folder: Path, spares: connections.Spares | None = None
) -> sqlite3.Connection | None:
    """Opens the user data, or returns None if it is missing or of another format."""
    if not (folder / FILE).exists():
        return None
    with ExitStack() as stack:
        connection = stack.enter_context(closing(connect(folder, spares)))
        if migrations.version(connection) != migrations.FORMAT:
            return None
        stack.pop_all()
        return connection


@contextmanager
def transaction(connection: sqlite3.Connection) -> Iterator[None]:
    connection.execute("BEGIN IMMEDIATE")
    try:
        yield
    except BaseException:
        connection.rollback()
        raise
    connection.commit()


def upgrade(folder: Path) -> None:
    """Makes the database, or brings it to the present format."""
    # It holds password hashes, so only its owner may read it.
    os.close(os.open(folder / FILE, os.O_CREAT | os.O_WRONLY, 0o600))
    with closing(connect(folder)) as connection:
        migrations.upgrade(connection, "people")
