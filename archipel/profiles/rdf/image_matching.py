"""Matches files to their image records.

The longest common end of the file's path and a clue wins, and after all of those an identifier
that equals the file's name without its extension. The ends are joined as keys, so a name that
thousands share costs no more than any other.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

from archipel.profiles.database.connection import Connection, fill
from archipel.profiles.rdf.image_links import Clue

_EXAMPLES = 20

# An object's path may lead into a container, and a namesake has its checksum in brackets.
_TYING = r"""
    CREATE TEMP MACRO ends(path) AS TABLE
        SELECT depth, array_to_string(steps[-depth:], '/') AS key FROM (
            SELECT steps, unnest(range(1, len(steps) + 1)) AS depth
            FROM (SELECT string_split(path, '/') AS steps)
        );
    CREATE TEMP TABLE lead AS
        SELECT DISTINCT record, lower(clue) AS path, is_identifier,
            string_split(path, '/')[-1] AS name
        FROM clue WHERE NOT ends_with(clue, '/');
    CREATE TEMP VIEW file AS
        SELECT object, path, string_split(path, '/')[-1] AS name,
            regexp_replace(name, '\.[^.]*$', '') AS stem
        FROM (
            SELECT object, if(contains(object, '#') OR ends_with(object, ']'), regexp_replace(
                regexp_replace(lower(object), ' \[[^\]]*\]$', ''), '(\.\w{2,4})#', '\1/', 'g'
            ), lower(object)) AS path FROM objects
        );
    CREATE TEMP TABLE near AS FROM file
        WHERE name IN (SELECT name FROM lead)
            OR stem IN (SELECT path FROM lead WHERE is_identifier);
    CREATE TEMP TABLE file_key AS
        SELECT object, name, depth, key FROM near, ends(near.path)
        UNION ALL SELECT object, name, 0, stem FROM near;
    CREATE TEMP TABLE record_key AS
        SELECT depth, key, min(record) AS record, min(record) = max(record) AS sole FROM (
            FROM (SELECT record, path, depth, key FROM lead, ends(lead.path))
            SEMI JOIN file_key USING (depth, key)
            QUALIFY depth = max(depth) OVER (PARTITION BY record, path)
            UNION ALL SELECT record, path, 0, path FROM lead WHERE is_identifier
        ) GROUP BY depth, key;
    CREATE TEMP TABLE tie AS
        SELECT object, arg_max(if(sole, record, ''), depth) AS record FROM (
            SELECT object, record, depth,
                sole AND count(*) OVER (PARTITION BY depth, key, name) = 1 AS sole
            FROM file_key JOIN record_key USING (depth, key)
        ) GROUP BY object"""


@dataclass(frozen=True, slots=True)
class Tied:
    records: dict[str, str] = field(default_factory=dict)
    """For each object that has one."""
    ambiguous: int = 0
    examples: Sequence[str] = ()


def tie(connection: Connection, clues: Sequence[Clue]) -> Tied:
    if not clues:
        return Tied()
    rows = (clue[1:] for clue in clues)
    fill(connection, "clue", rows, record="VARCHAR", clue="VARCHAR", is_identifier="BOOLEAN")
    connection.execute(_TYING)
    [(ambiguous, examples)] = connection.execute(
        f"SELECT count(*), min(object, {_EXAMPLES}) FROM tie WHERE record = ''"
    ).fetchall()
    records = dict(connection.execute("FROM tie WHERE record != ''").fetchall())
    return Tied(records, ambiguous, examples or ())
