"""Upgrades a database to the present format. A new one starts at version 0 and takes every step.

`formats/N/` holds the scripts that lead to version N, each named after its database. The scripts
of a released version never change.
"""

import sqlite3
from importlib.resources import files

FORMAT = 3
"""The directory's format version, kept as each database's `user_version`."""


def version(connection: sqlite3.Connection) -> int:
    return int(connection.execute("PRAGMA user_version").fetchone()[0])


def upgrade(connection: sqlite3.Connection, database: str) -> None:
    """Runs all outstanding scripts in one transaction. The caller keeps other upgrades out."""
    if (present := version(connection)) >= FORMAT:
        return
    scripts = [
        script.read_text("utf-8")
        for number in range(present + 1, FORMAT + 1)
        for script in sorted(files(__package__).joinpath(f"formats/{number}").iterdir(), key=str)
        if script.name.startswith(database) and script.name.endswith(".sql")
    ]
    connection.execute("PRAGMA journal_mode = WAL")
    connection.executescript(
        "\n".join(["BEGIN IMMEDIATE;", *scripts, f"PRAGMA user_version = {FORMAT}; COMMIT;"])
    )
