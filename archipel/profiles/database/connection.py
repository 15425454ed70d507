"""Opens DuckDB for profiles: in this process, in bounded memory, and never on the network."""

import glob
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

import msgspec

from archipel.errors import StoreError
from archipel.parallel.partitions import cores

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

Connection: TypeAlias = "DuckDBPyConnection"

MEMORY = "1500MB"
"""Beyond this, DuckDB spills to disk."""
_MOST_THREADS = 4
"""Each needs its share of the memory."""


@contextmanager
def connected(scratch: Path) -> Iterator[Connection]:
    import duckdb

    connection = duckdb.connect(
        config={
            "autoinstall_known_extensions": False,
            "autoload_known_extensions": False,
            "python_enable_replacements": False,
            "memory_limit": MEMORY,
            "threads": min(cores(), _MOST_THREADS),
            "temp_directory": str(scratch.absolute() / "spill"),
        }
    )
    with closing(connection):
        connection.execute("SET enable_progress_bar = false")
        try:
            yield connection
        except (
            duckdb.IOException,
            duckdb.OutOfMemoryException,
            duckdb.InvalidInputException,
        ) as error:
            raise StoreError(
                f"The profile cannot be worked on: {str(error).splitlines()[0]}. Check the room"
                " on the disk; if a file is damaged, restore a backup."
            ) from error


def literal(path: Path) -> str:
    return "'" + str(path.absolute()).replace("'", "''") + "'"


def pattern(path: Path) -> str:
    """Quotes a path for reading, with its wildcards escaped, as DuckDB takes it for a glob."""
    return literal(Path(glob.escape(str(path.absolute()))))


def parquet(*files: Path) -> str:
    return f"read_parquet([{', '.join(map(pattern, files))}], hive_partitioning = false)"


def fill(
    connection: Connection, table: str, rows: Iterable[tuple[object, ...]], **columns: str
) -> None:
    """Creates a temporary table. The rows go as one JSON text, as binding each is slow."""
    cells = (f'row[{n}]::{kind} AS "{name}"' for n, (name, kind) in enumerate(columns.items(), 1))
    connection.execute(
        f"CREATE OR REPLACE TEMP TABLE {table} AS SELECT {', '.join(cells)}"
        """ FROM (SELECT unnest(from_json($1, '[["VARCHAR"]]')) AS row)""",
        [msgspec.json.encode(list(rows)).decode()],
    )
