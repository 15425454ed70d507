"""Defines what a reader is given (`Source`, `Options`) and what it yields (`Reading`)."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from typing import IO, TYPE_CHECKING

from archipel.converters.row_digests import KnownRows
from archipel.ontology.iris import Namespace
from archipel.ontology.model import Entry, Place, Problem
from archipel.ontology.review import Correspondence

if TYPE_CHECKING:
    from archipel.converters.tables.column_map import FieldMap


@dataclass(frozen=True, slots=True)
class Source:
    """One file's content, already unpacked. `open` may be called again, from the start."""

    name: str
    head: bytes
    """The first 64 KiB, for sniffing."""
    open: Callable[[], AbstractContextManager[IO[bytes]]]


@dataclass(frozen=True, slots=True)
class Options:
    namespace: Namespace = field(default_factory=Namespace)
    language: str = ""
    """The tag for labels whose file gives none."""
    encoding: str = ""
    """The encoding of files that do not declare theirs; detected if empty."""
    owner: str | None = None
    """Whom a load is for: an archive's name or `BASE`. A conversion is for nobody."""
    mapping: "FieldMap | None" = None
    """The column map for tables, or for XML of no known format."""
    under: str = ""
    """The parent of the concepts that have none."""
    known_rows: KnownRows | None = None
    """The digests of the rows that the store holds already, which a load need not convert."""


@dataclass(frozen=True, slots=True)
class Mapped:
    """A row of a mapping file. It defines no item: a load takes it as a decision or a claim."""

    row: Correspondence
    place: Place


Reading = Iterator[Entry | Mapped | Problem]
"""A reader yields a problem for a broken record and goes on. For a broken file it raises
`InputError` with the place and the cause."""
