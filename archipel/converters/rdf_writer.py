"""Writes RDF in the syntaxes that users can ask for."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import IO, TYPE_CHECKING, cast

from archipel.errors import InputError, UsageError
from archipel.ontology.namespaces import PREFIXES

if TYPE_CHECKING:
    from pyoxigraph import Quad, Triple

TRIPLE_SYNTAXES = {"turtle": "ttl", "ntriples": "nt", "rdfxml": "rdf", "jsonld": "jsonld"}
"""Each syntax with its usual file extension."""
SYNTAXES = TRIPLE_SYNTAXES | {"nquads": "nq", "trig": "trig"}

_BY_EXTENSION = {extension: syntax for syntax, extension in SYNTAXES.items()} | {
    "xml": "rdfxml",
    "owl": "rdfxml",
    "json": "jsonld",
}


def choose(asked: str | None, output: Path | None, allowed: Iterable[str], default: str) -> str:
    """Returns the syntax asked for, else the one that the output's name implies, else `default`."""
    implied = _BY_EXTENSION.get(output.suffix[1:].lower()) if output else None
    syntax = asked or implied or default
    if syntax not in allowed:
        raise UsageError(f'Cannot write "{syntax}" here. Choose one of: {", ".join(allowed)}.')
    return syntax


def is_unknown_extension(output: Path) -> bool:
    return bool(output.suffix) and output.suffix[1:].lower() not in _BY_EXTENSION


def write(statements: "Iterable[Quad] | Iterable[Triple]", output: IO[bytes], syntax: str) -> None:
    from pyoxigraph import RdfFormat, serialize

    form = RdfFormat.from_extension(SYNTAXES[syntax])
    # JSON-LD readers differ in how they expand prefixes, so it gets whole IRIs.
    prefixes = None if syntax == "jsonld" else PREFIXES
    if syntax == "rdfxml":
        output = cast(IO[bytes], _XmlOutput(output))
    try:
        serialize(statements, output, form, prefixes=prefixes)
    except ValueError as error:
        raise InputError(f"This data cannot be written as {syntax}: {error}") from error


class _XmlOutput:
    """A stream that refuses characters which XML forbids, as Oxigraph would write them."""

    _forbidden = re.compile(rb"[\x00-\x08\x0b\x0c\x0e-\x1f]|\xef\xbf[\xbe\xbf]").search

    def __init__(self, output: IO[bytes]) -> None:
        self._write = output.write
        self.flush = output.flush

    def write(self, data: bytes) -> int:
        if found := self._forbidden(data):
            before = data[: found.start()][-40:].decode(errors="ignore")
            raise InputError(
                f"XML cannot hold the character U+{ord(found[0].decode()):04X}, which follows"
                f" {before!r}. Remove it from the source, or write turtle instead."
            )
        return self._write(data)
