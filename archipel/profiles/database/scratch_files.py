"""Streams reports to scratch files in batches, before they are merged into a collection."""

from collections.abc import Iterable, Iterator
from pathlib import Path

import msgspec

from archipel.ontology.model import Problem
from archipel.ontology.observations import Characterised, Claim
from archipel.profiles.database.connection import Connection, literal, pattern

_BATCH_BYTES = 32 << 20
_COLUMNS = (
    "{report: 'BIGINT', object: 'VARCHAR',"
    " claims: 'STRUCT(property VARCHAR, value VARCHAR, source VARCHAR)[]'}"
)


def stage(
    connection: Connection, reports: Iterable[Characterised | Problem], scratch: Path
) -> tuple[list[Path], list[Problem]]:
    """Writes numbered reports to Parquet files, as (report, object, property, value, source).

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
                    FROM read_json({pattern(lines)}, columns = {_COLUMNS},
                        format = 'newline_delimited', hive_partitioning = false,
                        maximum_object_size = {max(len(batch), _BATCH_BYTES)}))
            ) TO {literal(parts[-1])} (FORMAT parquet)"""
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
    """Escapes what UTF-8 cannot encode, as a file's name may hold any bytes."""
    return text.encode(errors="backslashreplace").decode()
