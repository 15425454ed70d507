"""Makes a new data directory, or upgrades an earlier one to the present format.

This takes the folder's own lock, which a restore holds while it copies, and not the writers' lock,
which the caller may hold already.
"""

import fcntl
import sqlite3
from contextlib import closing
from pathlib import Path

from archipel.errors import StoreError
from archipel.store import generations, migrations, restore, user_data
from archipel.store.migrations import FORMAT


def upgrade(folder: Path, catalogue: sqlite3.Connection) -> None:
    """Upgrades both databases. The catalogue goes last, so that a killed upgrade is resumed."""
    with restore.locked(folder, fcntl.LOCK_EX):
        if _known_version(folder, catalogue) == 0:
            _start_rdf(folder)
            user_data.upgrade(folder)
        elif _people_version(folder):
            user_data.upgrade(folder)
        migrations.upgrade(catalogue, "catalogue")


def upgraded_people(folder: Path) -> sqlite3.Connection:
    """Upgrades and opens the user data, which may have been absent during the main upgrade."""
    with restore.locked(folder, fcntl.LOCK_EX):
        if not _people_version(folder):
            raise StoreError(f"{folder}: {user_data.FILE} is missing or empty. Restore a backup.")
        user_data.upgrade(folder)
        return user_data.connect(folder)


def _people_version(folder: Path) -> int:
    if not (folder / user_data.FILE).exists():
        return 0
    with closing(user_data.connect(folder)) as connection:
        return _known_version(folder, connection)


def _known_version(folder: Path, connection: sqlite3.Connection) -> int:
    if (found := migrations.version(connection)) > FORMAT:
        raise StoreError(
            f"{folder}: its format is version {found}, and this Archipel reads up"
            f" to version {FORMAT}. Upgrade Archipel."
        )
    return found


def _start_rdf(folder: Path) -> None:
    rdf = folder / "rdf"
    if rdf.is_dir() and any(path.name != "0" and path.suffix != ".swept" for path in rdf.iterdir()):
        raise StoreError(f"{folder}: {restore.CATALOGUE} is missing or empty. Restore a backup.")
    rdf.mkdir(exist_ok=True)
    generations.sweep(rdf / "none")
    with closing(generations.NextGeneration(rdf / "0")) as first:
        first.finish()
