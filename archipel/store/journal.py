"""The journal of review: every act by a person, in order, never changed."""

import sqlite3
from collections.abc import Collection, Iterable
from datetime import UTC, datetime

import msgspec
from msgspec.structs import astuple

from archipel.ontology.review import ACT, CONCEPT, PART, Action, Event
from archipel.store.catalogue import EACH, many
from archipel.store.user_data import transaction

DEFAULT_QUORUM = 2

_decode_provenance = msgspec.json.Decoder(tuple[tuple[str, str], ...]).decode

_FIRST = f"""instr(provenance, '["{PART}",') = 0"""


class Journal:
    """Reads the events of one kind of pair. Numbers and the quorum are common to all kinds."""

    def __init__(self, connection: sqlite3.Connection, kind: str = CONCEPT) -> None:
        self.connection = connection
        self.kind = kind
        self._scope = "instr(pair, '-') = ?" if kind == CONCEPT else "pair GLOB ?"
        self._scoped = 0 if kind == CONCEPT else f"{kind}-*"

    def about(self, kind: str) -> "Journal":
        return Journal(self.connection, kind)

    def add(self, events: Iterable[Event]) -> int:
        """Commits the events together, numbered in turn and timed, and returns the last number."""
        now = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
        with transaction(self.connection):
            self.connection.executemany(
                "INSERT INTO event VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                (
                    (now, *astuple(event)[2:-1], msgspec.json.encode(event.provenance).decode())
                    for event in events
                ),
            )
            return self.last_number()

    def _where(self, condition: str, *values: object) -> list[Event]:
        query = f"SELECT * FROM event WHERE {self._scope} AND {condition}"
        rows = self.connection.execute(query, (self._scoped, *values))
        return [Event(*row[:-1], provenance=_decode_provenance(row[-1])) for row in rows]  # type: ignore[misc]

    def last_number(self) -> int:
        query = "SELECT coalesce(max(number), 0) FROM event"
        return int(self.connection.execute(query).fetchone()[0])

    def after(self, number: int) -> list[Event]:
        return self._where("number > ? ORDER BY number", number)

    def latest(self, limit: int, offset: int) -> list[Event]:
        """The first event of each act."""
        return self._where(f"{_FIRST} ORDER BY number DESC LIMIT ? OFFSET ?", limit, offset)

    def count_acts(self) -> int:
        query = f"SELECT count(*) FROM event WHERE {self._scope} AND {_FIRST}"
        return int(self.connection.execute(query, (self._scoped,)).fetchone()[0])

    def of_act(self, act: str) -> list[Event]:
        """Returns the events whose provenance names this kind of act, in order."""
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
        """Each (event number, quorum from then on), the present one last."""
        query = "SELECT number, value FROM event WHERE pair = '' AND action = ? ORDER BY number"
        return [(0, DEFAULT_QUORUM), *self.connection.execute(query, (Action.QUORUM,))]
