"""The log of conflict rules: who added or withdrew which, and when. Its JSON is data format."""

import sqlite3
from typing import Literal

from msgspec import Struct, json
from msgspec.structs import replace

from archipel.errors import NotFoundError, UsageError
from archipel.ontology.observations import ConflictRule
from archipel.store import log

RuleScope = Literal["profile", "units"]


class LoggedRule(Struct, frozen=True):
    """A rule as logged. `withdrawal` is the number of the entry that withdrew it, or else 0."""

    number: int
    time: str
    actor: str
    rule: ConflictRule
    withdrawal: int = 0
    withdrawn_at: str = ""
    withdrawn_by: str = ""


_decode = json.Decoder(ConflictRule).decode
_ENTRIES = """
    SELECT added.number, added.time, added.actor, added.rule,
        coalesce(gone.number, 0), coalesce(gone.time, ''), coalesce(gone.actor, '')
    FROM conflict_act added LEFT JOIN conflict_act gone ON gone.withdraws = added.number
    WHERE added.scope = ? AND added.rule IS NOT NULL ORDER BY added.number"""


class ConflictLog:
    """One scope's rules. The caller holds a transaction around checking and adding."""

    def __init__(self, people: sqlite3.Connection, scope: RuleScope) -> None:
        self._people = people
        self._scope = scope

    def entries(self) -> list[LoggedRule]:
        """Returns every rule that was ever added, the oldest first."""
        rows = self._people.execute(_ENTRIES, (self._scope,))
        return [LoggedRule(n, time, by, _decode(rule), *gone) for n, time, by, rule, *gone in rows]

    def in_force(self, after: int | None = None) -> list[ConflictRule]:
        """Returns the rules in force now, or just `after` the entry of that number."""
        if after is None:
            return [each.rule for each in self.entries() if not each.withdrawal]
        return [
            each.rule
            for each in self.entries()
            if each.number <= after and not 0 < each.withdrawal <= after
        ]

    def last_number(self) -> int:
        return log.last_number(self._people, "conflict_act", f"scope = '{self._scope}'")

    def add(self, rule: ConflictRule, actor: str) -> LoggedRule:
        """Adds a rule, unless one of the same name is in force."""
        if any(name_key(each.name) == name_key(rule.name) for each in self.in_force()):
            raise UsageError(
                f'A rule named "{rule.name}" is in force. Choose another name, or withdraw it.'
            )
        try:
            body = json.encode(rule)
        except UnicodeEncodeError:
            raise UsageError(f"The rule {rule.name!a} has bytes that are not UTF-8.") from None
        return LoggedRule(*self._append(actor, rule=body), actor, rule)

    def withdraw(self, name: str, actor: str) -> LoggedRule:
        for each in self.entries():
            if not each.withdrawal and name_key(each.rule.name) == name_key(name):
                number, time = self._append(actor, withdraws=each.number)
                return replace(each, withdrawal=number, withdrawn_at=time, withdrawn_by=actor)
        raise NotFoundError(f'No rule named "{name}" is in force. List the rules for their names.')

    def _append(self, actor: str, **columns: object) -> tuple[int, str]:
        return log.append(self._people, "conflict_act", scope=self._scope, actor=actor, **columns)


def name_key(name: str) -> str:
    """Returns a key under which names that differ only in case or spacing are equal."""
    return " ".join(name.casefold().split())
