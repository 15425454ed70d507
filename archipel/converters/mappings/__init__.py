"""Reads and writes mapping files as SSSOM/TSV and OAEI alignments, and writes them as SKOS."""

from collections.abc import Iterable, Mapping
from importlib import import_module
from pathlib import Path
from types import MappingProxyType
from typing import IO

from archipel.converters.mappings.skos import as_entries
from archipel.errors import UsageError
from archipel.ontology.review import Correspondence

__all__ = ["SYNTAXES", "as_entries", "choose", "write"]

SYNTAXES = {"sssom": "tsv", "oaei": "rdf", "skos": "ttl"}
"""Each syntax with its usual file extension."""

_BY_EXTENSION = {extension: syntax for syntax, extension in SYNTAXES.items()} | {"xml": "oaei"}
_WRITERS = {"sssom": "sssom_writer", "oaei": "oaei", "skos": "skos"}


def choose(asked: str | None, output_path: Path | None) -> str:
    """Returns the syntax asked for, else the one that the output's name implies, else SSSOM."""
    implied = _BY_EXTENSION.get(output_path.suffix[1:].lower()) if output_path else None
    syntax = asked or implied or "sssom"
    if syntax not in SYNTAXES:
        known = ", ".join(SYNTAXES)
        raise UsageError(f'Cannot write mappings as "{syntax}". Choose one of: {known}.')
    return syntax


def write(
    rows: Iterable[Correspondence],
    output: IO[bytes],
    syntax: str,
    metadata: Mapping[str, str] = MappingProxyType({}),
) -> int:
    """Writes the rows, and returns how many were left out because the syntax cannot say them.

    `metadata` holds the SSSOM slots of the whole set, such as mapping_set_id and license.
    """
    writer = import_module(f"{__name__}.{_WRITERS[choose(syntax, None)]}")
    left_out: int = writer.write(rows, output, metadata)
    return left_out
