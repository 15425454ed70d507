"""The log of what people decided about composite records. Its JSON is part of the data format."""

import sqlite3
from enum import StrEnum
from hashlib import blake2b

import msgspec
from msgspec import Struct

from archipel.store import log


class Scope(StrEnum):
    """What a composite record describes."""

    WORK = "work"
    AGENT = "agent"
    VIEW = "view"


class Rule(StrEnum):
    FREQUENT = "most-frequent"
    MAJORITY = "majority"
    CENTRAL = "most-central"
    LONGEST = "longest"
    FIRST = "first-submitted"
    AVERAGE = "average"
    ALL = "keep-all"
    TRUSTED = "trusted-archive"


class Reply(StrEnum):
    YES = "yes"
    NO = "no"
    MAYBE = "maybe"


class Substitution(Struct, frozen=True, order=True):
    """Two phrases, folded. Of two values that differ only in these, the longer stands for both."""

    scope: Scope
    field: str
    shorter: str
    longer: str

    @property
    def id(self) -> str:
        name = "\n".join((self.scope, self.field, self.shorter, self.longer))
        return blake2b(name.encode(), digest_size=6).hexdigest()


class Condition(Struct, frozen=True):
    """A test of whether a feature of a case is `above` a bound."""

    feature: str
    above: bool
    bound: float


class Branch(Struct, frozen=True):
    """One path through a decision tree, with the counts of the tagged cases that take it."""

    conditions: tuple[Condition, ...]
    applies: bool
    correct: int
    incorrect: int


class SetRule(Struct, frozen=True, tag="rule", tag_field="act"):
    """Sets a field's rule, or with None its default. The most trusted of `archives` is first."""

    scope: Scope
    field: str
    rule: Rule | None
    archives: tuple[str, ...] = ()


class Answer(Struct, frozen=True, tag="answer", tag_field="act"):
    substitution: Substitution
    reply: Reply


class Tag(Struct, frozen=True, tag="tag", tag_field="act"):
    """Whether a substitution is right for one value of one unit, and the case's features then."""

    substitution: Substitution
    case: str
    unit: str
    value: str
    correct: bool
    features: dict[str, float]


class AdoptTree(Struct, frozen=True, tag="tree", tag_field="act"):
    substitution: Substitution
    branches: tuple[Branch, ...]


class Undo(Struct, frozen=True, tag="undo", tag_field="act"):
    number: int


Act = SetRule | Answer | Tag | AdoptTree | Undo


class Logged(Struct, frozen=True):
    number: int
    time: str
    actor: str
    act: Act


_decode = msgspec.json.Decoder(Act).decode


class CompositeLog(log.Log[Logged]):
    def __init__(self, people: sqlite3.Connection) -> None:
        super().__init__(
            people, "composite_act", lambda n, at, by, act: Logged(n, at, by, _decode(act))
        )

    def add(self, act: Act, actor: str) -> Logged:
        body = msgspec.json.encode(act)
        number, time = log.append(self.connection, "composite_act", actor=actor, body=body)
        return Logged(number, time, actor, act)

    def entries(self) -> list[Logged]:
        return self.after(0)
