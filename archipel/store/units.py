"""Reads and writes the union catalogue's units, their members, and the compared pairs."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from itertools import starmap

import msgspec
from msgspec import Struct
from msgspec.structs import astuple

from archipel.store.catalogue import EACH, Catalogue, many

_decode_distances = msgspec.json.Decoder(dict[str, float]).decode


class Unit(Struct, frozen=True, gc=False):
    """A work or an agent. `size` counts all members, so it is 0 once merged or emptied."""

    id: int
    iri: str
    kind: str
    label: str
    size: int
    confidence: float
    successor: int | None = None


class Member(Struct, frozen=True, gc=False):
    """A record, a concept, or a creator as an archive's records name it, which has no node."""

    iri: str
    node: int | None
    unit: int
    archive: str
    surrogate: bool
    view: str
    arrival: int


class Pair(Struct, frozen=True, gc=False):
    """Two compared members. `decided` is 1 or -1 where identifiers say same or different."""

    pair: str
    kind: str
    source: str
    target: str
    score: float
    decided: int
    distances: dict[str, float]
    prior: float
    """The score without any learnt model."""


class State(Struct, frozen=True):
    """How a kind was clustered, and how much of the user data its units reflect."""

    kind: str
    strategy: str
    population: int = 0
    model: bytes | None = None
    reviewed: int = 0
    composed: int = 0
    ruled: int = 0
    pictured: int = 0


class Units:
    """Reads the units of a catalogue, and changes them if it is a write's `Draft`."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._sql = catalogue.sql

    def states(self) -> dict[str, State]:
        """Returns the clustering state by kind, which is empty if nothing was clustered."""
        return {row[0]: State(*row) for row in self._sql("SELECT * FROM unit_state")}

    def get(self, ids: Collection[int]) -> dict[int, Unit]:
        rows = self._sql(f"SELECT * FROM unit WHERE id IN {EACH}", (many(ids),))
        return {row[0]: Unit(*row) for row in rows}

    def at(self, iri: str) -> Unit | None:
        """Returns the unit with this IRI, or the one that it was merged into."""
        row = self._sql(
            "SELECT b.* FROM unit a JOIN unit b ON b.id = coalesce(a.successor, a.id)"
            " WHERE a.iri = ?",
            (iri,),
        ).fetchone()
        return Unit(*row) if row else None

    def of(self, members: Collection[str]) -> dict[str, Unit]:
        """Returns the unit of each member, by the member's IRI."""
        rows = self._sql(
            "SELECT m.iri, unit.* FROM unit_member m JOIN unit ON unit.id = m.unit"
            f" WHERE m.iri IN {EACH}",
            (many(members),),
        )
        return {row[0]: Unit(*row[1:]) for row in rows}

    def ids(self, kind: str, least: int = 1) -> list[int]:
        """Returns the ids of the units with at least `least` members, oldest first."""
        query = "SELECT id FROM unit WHERE kind = ? AND size > 0 AND size >= ? ORDER BY id"
        return self._catalogue.column(query, kind, least)

    def members(self, units: Collection[int]) -> dict[int, list[Member]]:
        """Returns each unit's members, in the order of their arrival."""
        found: dict[int, list[Member]] = {}
        for member in self._members(f"unit IN {EACH} ORDER BY arrival", many(units)):
            found.setdefault(member.unit, []).append(member)
        return found

    def members_at(self, iris: Collection[str]) -> dict[str, Member]:
        return {member.iri: member for member in self._members(f"iri IN {EACH}", many(iris))}

    def _members(self, condition: str, *values: object) -> Iterator[Member]:
        rows = self._sql(f"SELECT * FROM unit_member WHERE {condition}", values)
        return (Member(i, n, u, a, bool(s), v, r) for i, n, u, a, s, v, r in rows)

    def pairs(self, ids: Collection[str]) -> dict[str, Pair]:
        return {pair.pair: pair for pair in self.pairs_where(f"pair IN {EACH}", many(ids))}

    def pairs_touching(self, iris: Collection[str]) -> list[Pair]:
        ends = many(iris)
        return list(self.pairs_where(f"source IN {EACH} OR target IN {EACH}", ends, ends))

    def pairs_where(self, condition: str, *values: object) -> Iterator[Pair]:
        for pair, kind, source, target, score, decided, distances, prior in self._sql(
            f"SELECT * FROM unit_pair WHERE {condition}", values
        ):
            prior = score if prior is None else prior
            fields = _decode_distances(distances)
            yield Pair(pair, kind, source, target, score, decided, fields, prior)

    def decisions(self, iris: Collection[str] | None = None) -> set[tuple[str, str, bool]]:
        """Returns each (source, target, same) in force: all, or those that touch the IRIs."""
        if iris is None:
            rows = self._sql("SELECT * FROM unit_decision")
        else:
            query = f"SELECT * FROM unit_decision WHERE source IN {EACH} OR target IN {EACH}"
            rows = self._sql(query, (many(iris),) * 2)
        return {(source, target, bool(same)) for source, target, same in rows}

    def formers(self, iris: Collection[str]) -> Iterator[tuple[str, Unit]]:
        """Returns each member with a unit that it was once in, and that is empty now."""
        rows = self._sql(
            "SELECT f.iri, unit.* FROM unit_former f JOIN unit ON unit.id = f.unit"
            f" WHERE f.iri IN {EACH} AND +size = 0 ORDER BY unit.id",
            (many(iris),),
        )
        return ((row[0], Unit(*row[1:])) for row in rows)

    def merged_into(self, units: Collection[int]) -> list[Unit]:
        rows = self._sql(f"SELECT * FROM unit WHERE successor IN {EACH}", (many(units),))
        return list(starmap(Unit, rows))

    def last_id(self) -> int:
        return int(self._catalogue.column("SELECT coalesce(max(id), 0) FROM unit")[0])

    def put_state(self, state: State) -> None:
        self._put("unit_state", 8, [astuple(state)])

    def put(self, units: Iterable[Unit]) -> None:
        self._put("unit", 7, map(astuple, units))

    def redirect(self, successors: Mapping[int, int]) -> list[int]:
        """Marks units as merged, and returns the older merged units that it redirects too."""
        query = "UPDATE unit SET successor = ?2 WHERE id = ?1"
        self._sql("").executemany(query, successors.items())
        older = self.merged_into(successors)
        onward = [(unit.id, successors[unit.successor or 0]) for unit in older]
        self._sql("").executemany(query, onward)
        return [unit.id for unit in older]

    def put_members(self, members: Iterable[Member]) -> None:
        self._put("unit_member", 7, map(astuple, members))

    def remove_members(self, iris: Collection[str]) -> None:
        self._sql(f"DELETE FROM unit_member WHERE iri IN {EACH}", (many(iris),))

    def put_formers(self, formers: Iterable[tuple[str, int]]) -> None:
        self._put("unit_former", 2, formers)

    def put_pairs(self, pairs: Iterable[Pair]) -> None:
        encode = msgspec.json.encode
        rows = ((*astuple(p)[:6], encode(p.distances).decode(), p.prior) for p in pairs)
        self._put("unit_pair", 8, rows)

    def remove_pairs(self, iris: Collection[str]) -> None:
        query = f"DELETE FROM unit_pair WHERE source IN {EACH} OR target IN {EACH}"
        self._sql(query, (many(iris),) * 2)

    def clear_pairs(self, kind: str) -> None:
        self._sql("DELETE FROM unit_pair WHERE kind = ?", (kind,))

    def change_decisions(
        self, removed: Iterable[tuple[str, str, bool]], added: Iterable[tuple[str, str, bool]]
    ) -> None:
        for row in removed:
            self._sql("DELETE FROM unit_decision WHERE (source, target, same) = (?, ?, ?)", row)
        self._put("unit_decision", 3, added)

    def _put(self, table: str, width: int, rows: Iterable[tuple[object, ...]]) -> None:
        query = f"REPLACE INTO {table} VALUES ({', '.join('?' * width)})"
        self._sql("").executemany(query, rows)
