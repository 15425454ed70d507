"""Writes the catalogue, inside the one transaction of a write."""

import sqlite3
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import chain

from msgspec import msgpack
from msgspec.structs import astuple

from archipel.ontology.alphabets import loose
from archipel.ontology.graph import BASE, Edge, Node
from archipel.ontology.model import Native, Place, Text
from archipel.store import packed
from archipel.store.catalogue import EACH, Catalogue, many
from archipel.store.labels import Event, Labelled, event_rows, label_rows

NameRow = tuple[str, int, int, str]
"""Key, role, node, label."""
Mention = tuple[int, str, str, str]
"""Node, predicate, object, graph."""

_ROWS_A_STATEMENT = 100


class Draft(Catalogue):
    """The catalogue as a writer sees it. Nobody else sees a change until it is committed."""

    def __init__(self, connection: sqlite3.Connection) -> None:
        super().__init__(connection)
        self.each = connection.executemany
        self.first_new_id = self.last_id() + 1
        self._next_id = self.first_new_id

    def new_id(self) -> int:
        self._next_id += 1
        return self._next_id - 1

    def insert(self, command: str, rows: Iterable[Sequence[object]]) -> None:
        """Runs `command VALUES …` on many rows at once, which is twice as fast as one by one."""
        if not (rows := list(rows)):
            return
        # The round trip makes plain values of enumerations, which sqlite3 is slow to bind.
        values = msgpack.decode(msgpack.encode(list(chain.from_iterable(rows))))
        width = len(rows[0])
        row, step = f"({', '.join('?' * width)})", width * _ROWS_A_STATEMENT
        whole = len(values) - len(values) % step
        statement = f"{command} VALUES {', '.join([row] * _ROWS_A_STATEMENT)}"
        for start in range(0, whole, step):
            self.sql(statement, values[start : start + step])
        self.each(
            f"{command} VALUES {row}",
            (values[start : start + width] for start in range(whole, len(values), width)),
        )

    def set_reviewed(self, number: int) -> None:
        self.sql("UPDATE state SET reviewed = ?", (number,))

    def add_archive(
        self, name: str, peer: str = "", name_at_peer: str = "", is_plain: bool = False
    ) -> None:
        self.sql("INSERT INTO archive VALUES (?, ?, ?, ?)", (name, peer, name_at_peer, is_plain))

    def remove_archive(self, name: str) -> None:
        self.sql("DELETE FROM archive WHERE name = ?", (name,))

    def stamp_base(self) -> None:
        self.sql("UPDATE state SET base_stamp = hex(randomblob(8))")

    def put_offers(self, digests: Iterable[tuple[int, str]]) -> None:
        self.each("INSERT INTO offer VALUES (?, ?)", digests)

    def put_nodes(self, nodes: Iterable[Node]) -> None:
        self.insert("REPLACE INTO node", map(astuple, nodes))

    def remove_nodes(self, ids: Collection[int]) -> None:
        self.sql(f"DELETE FROM node WHERE id IN {EACH}", (many(ids),))

    def put_items(
        self, namespace: str, items: Iterable[tuple[int, bytes, bytes, Place, Native | None]]
    ) -> None:
        """Stores each (node, digest, JSON body, place, native record)."""
        self.each(
            "REPLACE INTO item VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
            (
                (node, digest, namespace, place.file, place.position, body)
                + (astuple(native) if native else (None, None, None))
                for node, digest, body, place, native in items
            ),
        )

    def change_names(self, removed: Iterable[NameRow], added: Iterable[NameRow]) -> None:
        self.each("DELETE FROM name WHERE (key, role, node, label) = (?, ?, ?, ?)", removed)
        self.insert("INSERT OR IGNORE INTO name", added)

    def put_words(
        self,
        stale: Collection[int],
        concepts: Iterable[tuple[int, str]],
        records: Iterable[tuple[int, str]],
    ) -> None:
        """Replaces the text index's rows. It deletes `stale` labels, so call `put_labels` after."""
        self.sql(f"DELETE FROM label WHERE node IN {EACH}", (many(stale),))
        concepts = [(node, loose(text)) for node, text in concepts]
        for table, rows in (("concept_text", concepts), ("record_text", records)):
            if stale:
                self.sql(f"DELETE FROM {table} WHERE rowid IN {EACH}", (many(stale),))
            self.each(f"INSERT INTO {table} (rowid, words) VALUES (?, ?)", rows)

    def put_labels(self, concepts: Iterable[Labelled], *, listed: bool = True) -> None:
        rows = label_rows(concepts, listed=listed)
        self.insert("REPLACE INTO label", rows)

    def put_events(self, events: Iterable[tuple[int, Event]]) -> None:
        """Stores concepts' history events. Any later event ends a deprecation."""
        rows = event_rows(events)
        ended = f"DELETE FROM history WHERE node IN {EACH} AND +event = ?"
        self.sql(ended, (many(node for node, *_ in rows), Event.DEPRECATED.value))
        self.insert("REPLACE INTO history", rows)

    def count_mentions(self, differences: Mapping[Mention, int]) -> set[int]:
        """Adds to the uses of each mention, and returns the nodes where one came or went."""
        changed = set()
        for mention, difference in differences.items():
            [(uses,)] = self.sql(
                "INSERT INTO mention VALUES (?, ?, ?, ?, ?)"
                " ON CONFLICT DO UPDATE SET uses = uses + excluded.uses RETURNING uses",
                (*mention, difference),
            )
            if uses in (0, difference):
                changed.add(mention[0])
        self.sql(f"DELETE FROM mention WHERE node IN {EACH} AND uses = 0", (many(changed),))
        return changed

    def change_edges(self, removed: Iterable[Edge], added: Iterable[Edge]) -> None:
        removed, added = list(removed), list(added)
        packed.unpack(self, (edge.source for edges in (removed, added) for edge in edges))
        self.each(
            "DELETE FROM edge WHERE (source, relation, target, owner) = (?, ?, ?, ?)",
            ((edge.source, edge.relation, edge.target, edge.owner) for edge in removed),
        )
        self.insert("INSERT OR FAIL INTO edge", map(astuple, added))

    def put_lookups(self, owners: Collection[int], rows: Iterable[tuple[str, int]]) -> None:
        self.sql(f"DELETE FROM lookup WHERE owner IN {EACH}", (many(owners),))
        self.insert("INSERT OR FAIL INTO lookup", rows)

    def put_terms(self, owners: Collection[int], rows: Iterable[tuple[int, Text]]) -> None:
        self.sql(f"DELETE FROM term WHERE owner IN {EACH}", (many(owners),))
        self.each(
            "INSERT OR IGNORE INTO term VALUES (?, ?, ?)",
            ((owner, text.value, text.language) for owner, text in rows),
        )

    def uses(self, ids: Collection[int]) -> dict[int, tuple[bool, bool, bool]]:
        """Returns for each node whether it is used, cited as an authority, and so by the base."""
        rows = self.sql(
            "SELECT value,"
            " EXISTS (SELECT 1 FROM edge WHERE target = value)"
            "  OR EXISTS (SELECT 1 FROM edge WHERE source = value)"
            "  OR EXISTS (SELECT 1 FROM mention WHERE node = value),"
            " EXISTS (SELECT 1 FROM edge WHERE target = value AND authorised),"
            " EXISTS (SELECT 1 FROM edge WHERE target = value AND authorised AND archive = ?)"
            " FROM json_each(?)",
            (BASE, many(ids)),
        )
        return {node: (used, vouched, by_base) for node, used, vouched, by_base in rows}
