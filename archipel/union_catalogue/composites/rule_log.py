"""The log of what people decided about composite records. Its JSON is part of the data format."""

import sqlite3
from datetime import UTC, datetime
from enum import StrEnum
from hashlib import blake2b

import msgspec
from msgspec import Struct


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
    """Where two values of a unit differ only in these folded words, the longer stands for both."""

    scope: Scope
    field: str
    shorter: str
    longer: str

    @property
    def id(self) -> str:
        name = "\n".join((self.scope, self.field, self.shorter, self.longer))
        return blake2b(name.encode(), digest_size=6).hexdigest()


class Condition(Struct, frozen=True):
    """A feature of a case is `above` a bound, or is not."""

    feature: str
    above: bool
    bound: float


class Branch(Struct, frozen=True):
    """One path through a decision tree, and how the tagged cases that took it were tagged."""

    conditions: tuple[Condition, ...]
    applies: bool
    correct: int
    incorrect: int


class SetRule(Struct, frozen=True, tag="rule", tag_field="act"):
    """No `rule` restores the default. `archives` are the trusted ones, the most trusted first."""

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


class CompositeLog:
    def __init__(self, people: sqlite3.Connection) -> None:
        self._sql = people.execute

    def add(self, act: Act, actor: str) -> Logged:
        time = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
        [(number,)] = self._sql(
            "INSERT INTO composite_act VALUES (NULL, ?, ?, ?) RETURNING number",
            (time, actor, msgspec.json.encode(act)),
        )
        return Logged(number, time, actor, act)

    def last_number(self) -> int:
        return int(self._sql("SELECT coalesce(max(number), 0) FROM composite_act").fetchone()[0])

    def entries(self) -> list[Logged]:
        """The oldest first."""
        rows = self._sql("SELECT * FROM composite_act ORDER BY number")
        return [Logged(number, time, actor, _decode(body)) for number, time, actor, body in rows]
