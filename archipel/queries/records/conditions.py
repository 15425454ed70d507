"""The conditions of a parsed record query. An empty `field` stands for the full text."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Words:
    """Words that follow each other in one value. Unless `quoted`, they may have wildcards."""

    field: str
    text: str
    quoted: bool = False


@dataclass(frozen=True, slots=True)
class Exact:
    field: str
    text: str


@dataclass(frozen=True, slots=True)
class Between:
    """A range of values. An empty end is open, and a `strict` range excludes its ends."""

    field: str
    low: str
    high: str
    strict: bool = False


@dataclass(frozen=True, slots=True)
class Has:
    field: str


@dataclass(frozen=True, slots=True)
class Under:
    """The network query for a concept."""

    concept: str


@dataclass(frozen=True, slots=True)
class Not:
    part: "Condition"


@dataclass(frozen=True, slots=True)
class All:
    parts: "tuple[Condition, ...]"


@dataclass(frozen=True, slots=True)
class Either:
    parts: "tuple[Condition, ...]"


Condition = Words | Exact | Between | Has | Under | Not | All | Either
