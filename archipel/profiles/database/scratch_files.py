"""Reports on their way into a collection: streamed to scratch files, a batch at a time."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import msgspec

from archipel.ontology.model import Problem
from archipel.ontology.observations import Characterised, Claim
from archipel.profiles.database import connection as engine

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

_BATCH_BYTES = 32 << 20
_COLUMNS = (
    "{report: 'BIGINT', object: 'VARCHAR',"
    " claims: 'STRUCT(property VARCHAR, value VARCHAR, source VARCHAR)[]'}"
)


def stage(
    connection: "DuckDBPyConnection", reports: Iterable[Characterised | Problem], scratch: Path
) -> tuple[list[Path], list[Problem]]:
    """Parquet files of (report, object, property, value, source). Later reports number higher.

    A report with no claims has one row of nulls, as its object still counts.
    """
    parts: list[Path] = []
    problems: list[Problem] = []
    lines = scratch / "batch.json"
    for batch in _batches(reports, problems):
        lines.write_bytes(batch)
        parts.append(scratch / f"{len(parts)}.parquet")
        connection.execute(
            f"""COPY (
                SELECT report, object, claim.* FROM (
                    SELECT report, object, unnest(if(len(claims) = 0, [NULL], claims)) AS claim
                    FROM read_json({engine.pattern(lines)}, columns = {_COLUMNS},
                        format = 'newline_delimited', hive_partitioning = false,
                        maximum_object_size = {max(len(batch), _BATCH_BYTES)}))
            ) TO {engine.literal(parts[-1])} (FORMAT parquet)"""
        )
    return parts, problems


def _batches(
    reports: Iterable[Characterised | Problem], problems: list[Problem]
) -> Iterator[bytearray]:
    encode, batch = msgspec.json.Encoder().encode, bytearray()
    for number, report in enumerate(reports):
        if isinstance(report, Problem):
            problems.append(report)
            continue
        # A missing value is no observation.
        claims = list({claim: None for claim in report.claims if claim.value})
        try:
            batch += encode({"report": number, "object": report.object, "claims": claims})
        except UnicodeEncodeError:
            claims = [Claim(*map(escaped, msgspec.structs.astuple(claim))) for claim in claims]
            batch += encode({"report": number, "object": escaped(report.object), "claims": claims})
        batch += b"\n"
        if len(batch) >= _BATCH_BYTES:
            yield batch
            batch = bytearray()
    if batch:
        yield batch


def escaped(text: str) -> str:
    """A file's name need not be UTF-8."""
    return text.encode(errors="backslashreplace").decode()
