"""Opens one state of a collection and of its rules, as relations for SQL.

| Relation | Columns |
|---|---|
| `original`, `resolved` | object, property, value, source |
| `objects` | object |
| `conflicts` | object, property, conflict (the id of a group in the overview table) |
"""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from archipel.errors import NotFoundError
from archipel.ontology.observations import Claim, ConflictRule
from archipel.profiles.database import connection_cache, relations
from archipel.profiles.database.connection import Connection, connected, parquet
from archipel.profiles.database.scratch_files import escaped
from archipel.store import profile_files
from archipel.store.conflict_rules import ConflictLog
from archipel.store.directory import Directory

DEFAULT = "default"
_EMPTY = {
    "observations": "'' AS object, '' AS property, '' AS value, '' AS source",
    "objects": "'' AS object, 0 AS signature",
    "signatures": "0 AS signature, '' AS property, '' AS value, '' AS source",
}


@contextmanager
def opened(directory: Directory, collection: str = DEFAULT) -> Iterator[Connection]:
    """Opens a collection with its rules applied. Later loads and rules do not change it."""
    with stored(directory, collection) as connection:
        relations.define(connection, rules(directory))
        yield connection


def rules(directory: Directory) -> list[ConflictRule]:
    """Returns the rules in force, the oldest first."""
    with directory.people() as typed:
        return ConflictLog(typed, "profile").in_force()


def claims_of(directory: Directory, collection: str, name: str) -> list[Claim]:
    """Returns one object's original claims."""
    with stored(directory, collection) as connection:
        name = named(connection, name)
        rows = connection.execute(
            "SELECT property, value, source FROM original WHERE object = $1", [name]
        )
        return [Claim(*row) for row in rows.fetchall()]


def named(connection: Connection, typed: str) -> str:
    """Finds the object of that name, or else the only one whose path ends so, ignoring case."""
    typed = escaped(typed)
    if connection.execute("FROM objects WHERE object = $1", [typed]).fetchall():
        return typed
    [(count, names)] = connection.execute(
        "SELECT count(*), min(object, 5) FROM objects"
        " WHERE ends_with('/' || lower(object), '/' || lower(nfc_normalize($1)))",
        [typed.strip().replace("\\", "/")],
    ).fetchall()
    if count == 1:
        return str(names[0])
    if count:
        raise NotFoundError(
            f'"{typed}" fits {count:,} objects. Give more of the path, as in: {", ".join(names)}'
        )
    raise NotFoundError(f'There is no object "{typed}". List the objects for their names.')


@contextmanager
def stored(
    directory: Directory, collection: str, scratch: Path | None = None
) -> Iterator[Connection]:
    """Opens a collection without rules. A writer gives `scratch`, and may name a new one."""
    with ExitStack() as stack:
        needed = not scratch and collection != DEFAULT
        files, size = _pinned(directory, collection, stack, needed=needed)
        reader = (
            connection_cache.borrowed if size <= connection_cache.SMALL else connection_cache.fresh
        )
        connection = stack.enter_context(connected(scratch) if scratch else reader())
        for table, columns in _EMPTY.items():
            rows = f"FROM {parquet(files[table])}" if files else f"SELECT {columns} LIMIT 0"
            connection.execute(f"CREATE TEMP VIEW stored_{table} AS {rows}")
        connection.execute("CREATE TEMP VIEW original AS FROM stored_observations")
        connection.execute("CREATE TEMP VIEW objects AS SELECT object FROM stored_objects")
        yield connection


def _pinned(
    directory: Directory, name: str, stack: ExitStack, *, needed: bool
) -> tuple[dict[str, Path], int]:
    """Holds the collection's files open, and returns them with the number of observations."""
    while True:
        with directory.snapshot() as snapshot:
            known = profile_files.collections(snapshot.catalogue)
        if name not in known:
            if not needed:
                return {}, 0
            raise unknown(name, list(known))
        if paths := profile_files.pin(directory, [known[name]], stack):
            files = {table: paths[known[name].file(table)] for table in profile_files.TABLES}
            return files, known[name].observations


def unknown(name: str, known: list[str]) -> NotFoundError:
    names = ", ".join(known) or "none yet"
    return NotFoundError(f'There is no collection "{name}". The collections are: {names}.')
