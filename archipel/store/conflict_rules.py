"""The log of conflict rules: who added or withdrew which, and when. Its JSON is data format."""

import sqlite3
from datetime import UTC, datetime
from typing import Literal

from msgspec import Struct, json

from archipel.errors import NotFoundError, UsageError
from archipel.ontology.observations import ConflictRule

RuleScope = Literal["profile", "units"]


class LoggedRule(Struct, frozen=True):
    """`withdrawal` is the number of the act that withdrew the rule, and 0 while it is in force."""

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
        self._sql = people.execute
        self._scope = scope

    def entries(self) -> list[LoggedRule]:
        """Every rule that was ever added, the oldest first."""
        rows = self._sql(_ENTRIES, (self._scope,))
        return [LoggedRule(n, time, by, _decode(rule), *gone) for n, time, by, rule, *gone in rows]

    def in_force(self, after: int | None = None) -> list[ConflictRule]:
        """Now, or as things stood just `after` the act of that number."""
        if after is None:
            return [each.rule for each in self.entries() if not each.withdrawal]
        return [
            each.rule
            for each in self.entries()
            if each.number <= after and not 0 < each.withdrawal <= after
        ]

    def last_number(self) -> int:
        """Grows with every addition and withdrawal."""
        query = "SELECT coalesce(max(number), 0) FROM conflict_act WHERE scope = ?"
        return int(self._sql(query, (self._scope,)).fetchone()[0])

    def add(self, rule: ConflictRule, actor: str) -> LoggedRule:
        """No two rules in force share a name. That of a withdrawn rule is free again."""
        if any(name_key(each.name) == name_key(rule.name) for each in self.in_force()):
            raise UsageError(
                f'A rule named "{rule.name}" is in force. Choose another name, or withdraw it.'
            )
        try:
            body = json.encode(rule)
        except UnicodeEncodeError:
            raise UsageError(f"The rule {rule.name!a} has bytes that are not UTF-8.") from None
        return LoggedRule(*self._append(actor, body, None), actor, rule)

    def withdraw(self, name: str, actor: str) -> LoggedRule:
        for each in self.entries():
            if not each.withdrawal and name_key(each.rule.name) == name_key(name):
                number, time = self._append(actor, None, each.number)
                return LoggedRule(
                    each.number, each.time, each.actor, each.rule, number, time, actor
                )
        raise NotFoundError(f'No rule named "{name}" is in force. List the rules for their names.')

    def _append(self, actor: str, rule: bytes | None, withdraws: int | None) -> tuple[int, str]:
        time = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
        [(number,)] = self._sql(
            "INSERT INTO conflict_act VALUES (NULL, ?, ?, ?, ?, ?) RETURNING number",
            (self._scope, time, actor, rule, withdraws),
        )
        return number, time


def name_key(name: str) -> str:
    """Names that differ only in case or spacing are one name."""
    return " ".join(name.casefold().split())
