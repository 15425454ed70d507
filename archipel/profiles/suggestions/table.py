"""Stores the suggested rules, and how far the decision on each has been carried out."""

import sqlite3
from collections.abc import Collection, Iterable
from dataclasses import dataclass

from msgspec import json

from archipel.ontology.suggestions import Suggestion
from archipel.store.catalogue import EACH, many

_decode = json.Decoder(Suggestion).decode


@dataclass(frozen=True, slots=True)
class Offer:
    """A row of `rule_suggestion`. Its columns are explained in formats/2/people-suggestions.sql."""

    suggestion: Suggestion
    current: bool
    decision: int
    rule: int
    tried: int
    refusal: str


class Offers:
    """The table of suggestions. The caller holds a transaction around `renew`."""

    def __init__(self, people: sqlite3.Connection) -> None:
        self._people = people

    def all(self) -> dict[str, Offer]:
        rows = self._people.execute("SELECT * FROM rule_suggestion")
        return {id: Offer(_decode(body), bool(now), *rest) for id, body, now, *rest in rows}

    def renew(self, suggestions: Iterable[Suggestion], decided: Collection[str]) -> None:
        """Stores the current suggestions. Earlier ones stay, as the journal may name them.

        One in force keeps its wording. Those `decided` stay current, to be asked again if revoked.
        Refused ones are tried again.
        """
        self._people.execute(
            f"UPDATE rule_suggestion SET current = id IN {EACH}, tried = -1", (many(decided),)
        )
        self._people.executemany(
            "INSERT INTO rule_suggestion (id, body) VALUES (?, ?) ON CONFLICT DO UPDATE"
            " SET current = 1, body = iif(rule, body, excluded.body)",
            ((each.id, json.encode(each)) for each in suggestions),
        )

    def note(
        self, id: str, *, decision: int = 0, rule: int = 0, tried: int = 0, refusal: str = ""
    ) -> None:
        self._people.execute(
            "UPDATE rule_suggestion SET decision = ?, rule = ?, tried = ?, refusal = ?"
            " WHERE id = ?",
            (decision, rule, tried, refusal, id),
        )
