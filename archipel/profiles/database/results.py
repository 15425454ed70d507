"""The results of loading a profile, listing its conflicts and trying rules on it.

A rate is the share of objects, from 0 to 1, that disagree on an identifying property.
"""

from dataclasses import dataclass

from archipel.ontology.model import Problem
from archipel.ontology.observations import Claim, ConflictRule


@dataclass(frozen=True, slots=True)
class ProfileLoad:
    collection: str
    added: int
    replaced: int
    unchanged: int
    objects: int
    """In the collection now, as are the next three."""
    observations: int
    conflicted: int
    held_back: int
    problems: tuple[Problem, ...]


@dataclass(frozen=True, slots=True)
class Reported:
    value: str
    sources: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class ConflictGroup:
    """The objects on which the same tools report the same differing values of one property."""

    id: str
    """Depends only on the property, the values and the tools."""
    property: str
    objects: int
    values: tuple[Reported, ...]
    samples: tuple[str, ...]
    filter: str
    """Selects exactly these objects in the analysis."""
    rate_after: float
    """The rate once this group and all before it are settled."""

    def claims(self) -> tuple[Claim, ...]:
        return tuple(Claim(self.property, v.value, s) for v in self.values for s in v.sources)


@dataclass(frozen=True, slots=True)
class ConflictTable:
    collection: str
    objects: int
    conflicted: int
    rate: float
    original_rate: float
    """Without any rule."""
    target: float
    groups_to_target: int
    """How many of the first groups must be settled to reach the target."""
    held_back: int
    """Objects with a property left as it was, since the rules would harm it."""
    total_groups: int
    groups: tuple[ConflictGroup, ...]
    harms: tuple[str, ...] = ()
    """Why objects are held back: which rules would do what, and where."""


@dataclass(frozen=True, slots=True)
class RuleEffect:
    """The effect of new rules on a collection. With any refusal, none of them is applied."""

    rules: tuple[ConflictRule, ...]
    objects: int
    matched: int
    """Objects that meet a trigger."""
    resolved: int
    """Conflicts that end, each being one property of one object."""
    conflicted_before: int
    conflicted_after: int
    rate_before: float
    rate_after: float
    samples: tuple[str, ...]
    refusals: tuple[str, ...]
    known: int = 0
    """Further rules that were passed over, as they are in force already."""


@dataclass(frozen=True, slots=True)
class RateStep:
    """The state after a rule and all before it. The first step has no rule."""

    rule: str | None
    conflicted: int
    rate: float
    matched: int
