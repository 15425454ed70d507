"""Review's journal: an append-only log of every answer, decision and undo."""

import sqlite3
from collections.abc import Collection, Iterable
from typing import Any

import msgspec
from msgspec.structs import asdict

from archipel.ontology.review import ACT, CONCEPT, PART, Action, Event
from archipel.store import log
from archipel.store.catalogue import EACH, many
from archipel.store.user_data import transaction

DEFAULT_QUORUM = 2

_decode_provenance = msgspec.json.Decoder(tuple[tuple[str, str], ...]).decode

_FIRST = f"""instr(provenance, '["{PART}",') = 0"""


def _event(*row: Any) -> Event:
    return Event(*row[:-1], provenance=_decode_provenance(row[-1]))  # type: ignore[misc]


class Journal(log.Log[Event]):
    """The events of one kind of pair. Numbers and the quorum are common to all kinds."""

    def __init__(self, connection: sqlite3.Connection, kind: str = CONCEPT) -> None:
        prefix = kind.replace("'", "''")
        scope = "instr(pair, '-') = 0" if kind == CONCEPT else f"pair GLOB '{prefix}-*'"
        super().__init__(connection, "event", _event, scope)
        self.kind = kind

    def about(self, kind: str) -> "Journal":
        """Returns the journal of another kind of pair."""
        return Journal(self.connection, kind)

    def add(self, events: Iterable[Event]) -> int:
        """Commits the events together, all with one time, and returns the last number."""
        time = log.now()
        with transaction(self.connection):
            for event in events:
                provenance = msgspec.json.encode(event.provenance).decode()
                row = asdict(event) | {"number": None, "time": time, "provenance": provenance}
                log.append(self.connection, "event", **row)
            return self.last_number()

    def last_number(self) -> int:
        return log.last_number(self.connection, "event")

    def latest(self, limit: int, offset: int) -> list[Event]:
        """Returns the first event of each user action, the latest first."""
        return self._where(f"{_FIRST} ORDER BY number DESC LIMIT ? OFFSET ?", limit, offset)

    def count_actions(self) -> int:
        return self._count(_FIRST)

    def of_action(self, act: str) -> list[Event]:
        """Returns the events whose provenance names this kind of action, in order."""
        entry = msgspec.json.encode((ACT, act)).decode()
        return self._where("instr(provenance, ?) ORDER BY number", entry)

    def by_actor(self, actor: str) -> list[Event]:
        return self._where("actor = ? ORDER BY number", actor)

    def of_pairs(self, pairs: Collection[str]) -> dict[str, list[Event]]:
        found: dict[str, list[Event]] = {}
        for event in self._where(f"pair IN {EACH} ORDER BY number", many(pairs)):
            found.setdefault(event.pair, []).append(event)
        return found

    def last_of_pair(self, pair: str) -> Event | None:
        return next(iter(self._where("pair = ? ORDER BY number DESC LIMIT 1", pair)), None)

    def touching(self, iris: Collection[str]) -> list[Event]:
        ends = many(iris)
        return self._where(f"(source IN {EACH} OR target IN {EACH})", ends, ends)

    def quorums(self) -> list[tuple[int, int]]:
        """Returns each (event number, quorum from then on), the present one last."""
        query = "SELECT number, value FROM event WHERE pair = '' AND action = ? ORDER BY number"
        return [(0, DEFAULT_QUORUM), *self.connection.execute(query, (Action.QUORUM,))]
