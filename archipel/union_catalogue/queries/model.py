"""The answers about units, as the commands, the API and the pages get them."""

from dataclasses import dataclass
from typing import Literal

Ground = Literal["alone", "decided", "identifier", "alike", "depicts", "grouped"]


@dataclass(frozen=True, slots=True)
class UnitSummary:
    """A work or an agent. `size` counts all members, surrogates too. `image` may be empty."""

    iri: str
    kind: str
    label: str
    size: int
    confidence: float
    creator: str
    date: str
    archives: list[str]
    image: str


@dataclass(frozen=True, slots=True)
class FieldEvidence:
    """One field of two members. The distance runs from 0 (alike) to 1."""

    field: str
    distance: float
    own: str
    other: str


@dataclass(frozen=True, slots=True)
class Belonging:
    """A member's strongest tie, to the `other` member of its unit."""

    ground: Ground
    other: str | None
    score: float | None
    fields: list[FieldEvidence]
    words: str


@dataclass(frozen=True, slots=True)
class UnitMember:
    """A record, an authority file's concept, or a creator's name in an archive's records."""

    iri: str
    kind: Literal["record", "concept", "name"]
    label: str
    archive: str | None
    surrogate: bool
    view: str
    creators: list[str]
    date: str
    place: str
    images: list[str]
    """The web addresses of its pictures."""
    why: Belonging


@dataclass(frozen=True, slots=True)
class View:
    """The surrogates that show the same thing, by IRI."""

    name: str
    members: list[str]
    images: list[str]


@dataclass(frozen=True, slots=True)
class Neighbour:
    """A unit that was compared with this one and kept apart, with the closest pair of members."""

    unit: UnitSummary
    score: float
    pair: str
    member: str
    other: str


@dataclass(frozen=True, slots=True)
class UnitView:
    """`members` and `related` are one page each. A unit that all have left has none."""

    unit: UnitSummary
    redirected_from: str | None
    """The IRI asked for, if that unit was merged into this one."""
    members: list[UnitMember]
    offset: int
    views: list[View]
    near: list[Neighbour]
    related: list[UnitSummary]
    """A work's creators, or an agent's works."""
    related_total: int
    merged: list[str]
    """The IRIs that redirect here."""


@dataclass(frozen=True, slots=True)
class UnitList:
    kind: str
    strategy: str | None
    """Null until `archipel cluster` has run."""
    total: int
    offset: int
    limit: int
    units: list[UnitSummary]


@dataclass(frozen=True, slots=True)
class SizeCount:
    size: int
    units: int


@dataclass(frozen=True, slots=True)
class FieldCount:
    """How many records and units have a field, and how many different values it has."""

    field: str
    records: int
    units: int
    distinct: int


@dataclass(frozen=True, slots=True)
class FilledCount:
    """How many records, and how many units, have just so many fields filled."""

    fields: int
    records: int
    units: int


@dataclass(frozen=True, slots=True)
class UnitReport:
    kind: str
    strategy: str | None
    members: int
    units: int
    sizes: list[SizeCount]
    doubtful: list[UnitSummary]
    """The units of several members with the lowest confidence, lowest first."""
    fields: list[FieldCount]
    filled: list[FilledCount]
