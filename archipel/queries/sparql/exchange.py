"""The messages between the pool and its workers: limits, requests, answers and failures."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from archipel.errors import ArchipelError, LimitError, QueryError, StoreError
from archipel.ontology.namespaces import ARCHIPEL

if TYPE_CHECKING:
    from archipel.store.settings import Settings

MIB = 1024 * 1024
NETWORK = ARCHIPEL + "network"
MOST_CALLS = 32
EXTERNAL = "external"
"""The key of the call that hands a whole query to the external store."""


@dataclass(frozen=True, slots=True)
class Limits:
    """What one query may cost. The defaults suit a public endpoint; None lifts a limit.

    `memory` is in bytes, for the whole worker, and `query_length` in characters.
    """

    seconds: float | None = 30
    memory: int | None = 1024 * MIB
    result_bytes: int | None = 64 * MIB
    query_length: int | None = 1_000_000

    @classmethod
    def unlimited(cls) -> "Limits":
        return cls(None, None, None, None)

    @classmethod
    def of(cls, settings: "Settings") -> "Limits":
        return cls(
            settings.query_seconds or None,
            settings.query_memory_mib * MIB or None,
            settings.query_result_mib * MIB or None,
            settings.query_length or None,
        )


@dataclass(frozen=True, slots=True)
class Request:
    """A query and how to run it.

    `accept` has media types, best first; without any, the answer is JSON or Turtle.
    Graphs given here replace the query's own dataset. `bindings` maps the names of variables,
    which a SELECT must project, to terms in N-Triples spelling.
    """

    text: str
    accept: tuple[str, ...] = ()
    default_graphs: tuple[str, ...] = ()
    named_graphs: tuple[str, ...] = ()
    bindings: Mapping[str, str] = field(default_factory=dict)
    published: tuple[str, ...] | None = None
    """The graphs of an up-to-date external store, if that store is to answer."""


@dataclass(frozen=True, slots=True)
class Answer:
    """A whole result, in UTF-8."""

    media_type: str
    body: bytes
    unreachable: tuple[str, ...] = ()
    """The peers whose part is missing from it."""
    source: str = ""
    """With an external store: `external`, or `local` and the reason."""


@dataclass(frozen=True, slots=True)
class Search:
    """A network query for one concept, named by IRI, label or id."""

    name: str
    direct: bool
    related: bool
    limit: int | None
    offset: int
    mentions: bool = False
    field: str | None = None


@dataclass(frozen=True, slots=True)
class Call:
    """A query for a peer's endpoint, or else a search. `key` is unique within one query."""

    key: str
    address: str
    query: str = ""
    search: Search | None = None


@dataclass(frozen=True, slots=True)
class Wanted:
    """The calls that can be made now, and every address that the query calls, now or later."""

    addresses: list[str]
    calls: list[Call]


@dataclass(frozen=True, slots=True)
class Record:
    """The part of a network query's hit that SPARQL sees."""

    record: str
    title: str
    archive: str
    concept: str
    match: str
    path: list[str]
    why: str
    field: str = ""


@dataclass(frozen=True, slots=True)
class Records:
    total: int
    results: list[Record]
    unreachable: list[str]


@dataclass(frozen=True, slots=True)
class Outcome:
    """What a call gave: a peer's reply, still unread, or a search's records, or a failure."""

    peer: str = ""
    body: bytes = b""
    records: Records | None = None
    failure: str = ""
    overran: bool = False


class RefusedError(QueryError):
    """The query is an update, or calls an endpoint that is no peer's."""


class ServiceError(QueryError):
    """A peer that the query calls gave no usable answer."""


class NotAcceptableError(QueryError):
    """None of the accepted media types can hold this kind of result."""


class BusyError(LimitError):
    """No worker came free in time; the same query may succeed later."""


_ERRORS = (RefusedError, ServiceError, NotAcceptableError, LimitError, QueryError, StoreError)


@dataclass(frozen=True, slots=True)
class Failure:
    """An error on its way from a worker to the caller."""

    kind: str
    message: str

    @classmethod
    def of(cls, error: ArchipelError) -> "Failure":
        return cls(type(error).__name__, str(error))

    def error(self) -> ArchipelError:
        kinds = {kind.__name__: kind for kind in _ERRORS}
        return kinds.get(self.kind, QueryError)(self.message)


@dataclass(frozen=True, slots=True)
class Job:
    generation: bytes
    """Its path, as the file system spells it."""
    request: Request
    mark: str
    """Random letters and digits, the same in each round of one query."""
    outcomes: dict[str, Outcome]
    """Of the calls made so far, by key."""


@dataclass(frozen=True, slots=True)
class Reply:
    """A worker's reply: an answer, the calls that it needs first, or a failure."""

    answer: Answer | None = None
    wanted: Wanted | None = None
    failure: Failure | None = None


def in_units(size: int) -> str:
    """
    >>> in_units(64 * MIB), in_units(1000)
    ('64 MiB', '1,000 bytes')
    """
    return f"{size // MIB:,} MiB" if size and size % MIB == 0 else f"{size:,} bytes"
