"""Writes a collection's next state: its observations merged with new reports.

It also stores an index that no rule changes: each object's signature, which is its claims on the
properties in `SIGNED`. Even a large collection has few distinct ones.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from archipel.ontology.observations import source_key
from archipel.profiles.database.connection import Connection, fill, literal, parquet
from archipel.profiles.database.signatures import SIGNED

_DIGEST = "sum(hash(concat_ws(chr(31), property, value, source)))"


@dataclass(frozen=True, slots=True)
class Tally:
    added: int
    replaced: int
    unchanged: int


def compare(connection: Connection, parts: Sequence[Path]) -> Tally:
    """Counts the objects that were reported on, and defines `merged` for `write`."""
    connection.execute(f"CREATE TEMP VIEW staged AS FROM {parquet(*parts)}")
    spellings = connection.execute(
        "SELECT source FROM staged WHERE source IS NOT NULL UNION SELECT source FROM original"
    ).fetchall()
    tools: dict[tuple[str, str], int] = {}
    numbered = [(name, tools.setdefault(source_key(name), len(tools))) for (name,) in spellings]
    fill(connection, "tools", numbered, source="VARCHAR", tool="INTEGER")
    connection.execute(
        f"""
        CREATE TEMP TABLE latest AS
            SELECT object, tool, max(report) AS report
            FROM staged LEFT JOIN tools USING (source) GROUP BY ALL;
        CREATE TEMP VIEW fresh AS
            SELECT object, property, value, source
            FROM staged JOIN tools USING (source) SEMI JOIN latest USING (report, tool);
        CREATE TEMP VIEW earlier AS FROM original JOIN tools USING (source);
        CREATE TEMP VIEW merged AS
            SELECT object, property, value, source
            FROM earlier ANTI JOIN latest USING (object, tool)
            UNION ALL FROM fresh;
        CREATE TEMP TABLE touched AS
            SELECT object, object IN (FROM objects) AS known
            FROM (SELECT DISTINCT object FROM latest);
        CREATE TEMP TABLE changed AS
            SELECT object FROM (
                SELECT object, {_DIGEST} AS digest
                FROM fresh SEMI JOIN objects USING (object) GROUP BY object
            ) AS new LEFT JOIN (
                SELECT object, {_DIGEST} AS digest
                FROM earlier SEMI JOIN latest USING (object, tool) GROUP BY object
            ) AS old USING (object)
            WHERE new.digest IS DISTINCT FROM old.digest
        """
    )
    ((added, known, replaced),) = connection.execute(
        "SELECT count(*) FILTER (NOT known), count(*) FILTER (known),"
        " (SELECT count(*) FROM changed) FROM touched"
    ).fetchall()
    return Tally(added, replaced, known - replaced)


def write(connection: Connection, folder: Path) -> tuple[int, int]:
    """Writes the Parquet files, and returns the numbers of objects and of observations."""

    def copy(table: str, rows: str) -> int:
        file = literal(folder / f"{table}.parquet")
        written = connection.execute(f"COPY ({rows}) TO {file} (FORMAT parquet, COMPRESSION zstd)")
        return int(written.fetchall()[0][0])

    # In order, so that one object is found without reading the others.
    observations = copy("observations", "FROM merged ORDER BY object")
    connection.execute(
        f"""
        DROP TABLE latest;
        CREATE TEMP VIEW signing AS
            FROM {parquet(folder / "observations.parquet")} WHERE property IN {SIGNED};
        CREATE TEMP TABLE claims AS
            SELECT row_number() OVER ()::INTEGER AS claim, *
            FROM (SELECT DISTINCT property, value, source FROM signing);
        CREATE TEMP TABLE held AS
            SELECT object, list_sort(list(claim)) AS claims
            FROM signing JOIN claims USING (property, value, source) GROUP BY object;
        CREATE TEMP TABLE kinds AS
            SELECT row_number() OVER ()::INTEGER AS signature, claims
            FROM (SELECT DISTINCT claims FROM held)
        """
    )
    copy(
        "signatures",
        "SELECT signature, property, value, source"
        " FROM (SELECT signature, unnest(claims) AS claim FROM kinds) JOIN claims USING (claim)",
    )
    objects = copy(
        "objects",
        """SELECT object, coalesce(signature, 0) AS signature
        FROM (FROM objects UNION SELECT object FROM touched)
        LEFT JOIN (FROM held JOIN kinds USING (claims)) USING (object) ORDER BY object""",
    )
    return objects, observations
