"""The results that the service for composite records returns."""

from dataclasses import dataclass

from archipel.queries.browse.references import Page
from archipel.union_catalogue.composites.model import Composite
from archipel.union_catalogue.composites.rule_log import (
    Act,
    Branch,
    Reply,
    Rule,
    Scope,
    Substitution,
)


@dataclass(frozen=True, slots=True)
class FieldRule:
    scope: Scope
    field: str
    rule: Rule
    archives: tuple[str, ...]
    default: Rule


@dataclass(frozen=True, slots=True)
class FieldRules:
    """The field rules, the archives that may be trusted, and any composite record asked for."""

    scope: Scope
    rules: list[FieldRule]
    archives: list[str]
    composite: Composite | None = None


@dataclass(frozen=True, slots=True)
class Occurrence:
    """A unit in which a substitution would let one value count for another."""

    case: str
    unit: str
    label: str
    view: str
    shorter: str
    shorter_archives: list[str]
    longer: str
    longer_archives: list[str]
    applied: bool
    tagged: bool | None


@dataclass(frozen=True, slots=True)
class Offer:
    """A suggested substitution. `count` is how often it occurs in the units that were read."""

    id: str
    substitution: Substitution
    reply: Reply | None
    count: int
    samples: list[Occurrence]


@dataclass(frozen=True, slots=True)
class Offers:
    """A page of substitutions. Of the `units` with several members, `units_read` were mined."""

    status: str
    offers: Page[Offer]
    units_read: int
    units: int


@dataclass(frozen=True, slots=True)
class Tagging:
    """A substitution's cases, the tree `fitted` to the present tags, and the one `adopted`."""

    offer: Offer | None
    cases: Page[Occurrence]
    tags: int = 0
    fitted: tuple[Branch, ...] = ()
    fitted_applies: int = 0
    """In how many of the cases the fitted tree would apply it."""
    adopted: tuple[Branch, ...] = ()


@dataclass(frozen=True, slots=True)
class CompositeAct:
    number: int
    time: str
    actor: str
    act: Act
    words: str
    undone_by: int | None
    may_undo: bool


@dataclass(frozen=True, slots=True)
class CompositeHistory:
    acts: Page[CompositeAct]
