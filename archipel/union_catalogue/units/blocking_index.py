"""Stores members' entities and blocking keys, so that a new record finds its neighbours."""

import struct
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import starmap

from msgspec import Struct
from msgspec.json import decode

from archipel.store.catalogue import EACH, Catalogue, many

_HOSTS = (
    "SELECT d.image, min(d.work) FROM unit_depiction d"
    " JOIN unit_entity w ON w.iri = d.work AND w.kind = 'work' AND NOT w.image"
    " JOIN unit_entity i ON i.iri = d.image AND i.image"
)


class Entry(Struct, frozen=True, gc=False):
    """One member, with its entity as JSON. `id` orders members by arrival."""

    id: int
    iri: str
    kind: str
    node: int | None
    image: bool
    caption: str
    body: bytes


class UnitIndex:
    """The index's tables in the catalogue. To change them, pass a write's draft."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._column = catalogue.column
        self._sql = catalogue.sql
        self._each = catalogue.sql("").connection.executemany

    def at(self, iris: Collection[str]) -> list[Entry]:
        return list(self._where(f"iri IN {EACH}", many(iris)))

    def of_nodes(self, nodes: Collection[int]) -> list[Entry]:
        return list(self._where(f"node IN {EACH}", many(nodes)))

    def of_kind(self, kind: str) -> Iterator[Entry]:
        return self._where("kind = ?", kind)

    def sharing(self, keys: Collection[int], most: int) -> list[Entry]:
        """Returns the entries with one of the keys, at most `most` for each key."""
        query = "SELECT entity FROM unit_key WHERE key = ? LIMIT ?"
        ids = {entity for key in keys for entity in self._column(query, key, most)}
        return list(self._where(f"id IN {EACH}", many(ids)))

    def _where(self, condition: str, *values: object) -> Iterator[Entry]:
        query = "SELECT id, iri, kind, node, image, caption, body FROM unit_entity"
        return starmap(Entry, self._sql(f"{query} WHERE {condition} ORDER BY id", values))

    def put(self, entries: Iterable[Entry]) -> None:
        """Stores entries. A known one keeps its id, and a new one gets the next."""
        self._each(
            "INSERT INTO unit_entity VALUES (NULL, ?1, ?2, ?3, ?4, ?5, ?6, x'')"
            " ON CONFLICT DO UPDATE SET kind = ?2, node = ?3, image = ?4, caption = ?5, body = ?6",
            ((e.iri, e.kind, e.node, e.image, e.caption, e.body) for e in entries),
        )

    def remove(self, entries: Collection[Entry]) -> None:
        self.put_keys({entry.id: () for entry in entries})
        self._each("DELETE FROM unit_entity WHERE id = ?", ((entry.id,) for entry in entries))

    def put_keys(self, keys: Mapping[int, Sequence[int]]) -> None:
        """Replaces these entries' blocking keys."""
        packed = {id: struct.pack(f"<{len(own)}q", *sorted(own)) for id, own in keys.items()}
        rows = self._sql(f"SELECT id, keys FROM unit_entity WHERE id IN {EACH}", (many(keys),))
        old = {id: before for id, before in rows if before != packed[id]}
        self._each(
            "DELETE FROM unit_key WHERE (key, entity) = (?, ?)",
            (
                (key, id)
                for id, before in old.items()
                for (key,) in struct.iter_unpack("<q", before)
            ),
        )
        added = sorted((key, id) for id in old for key in keys[id])
        self._each("INSERT OR IGNORE INTO unit_key VALUES (?, ?)", added)
        self._each("UPDATE unit_entity SET keys = ? WHERE id = ?", ((packed[id], id) for id in old))

    def credits(self, nodes: Collection[int]) -> list[tuple[int, str]]:
        """Returns a (record, creator) pair for each creator that these records name."""
        query = f"SELECT node, agent FROM unit_credit WHERE node IN {EACH}"
        return self._sql(query, (many(nodes),)).fetchall()

    def put_credits(self, nodes: Collection[int], credits: Iterable[tuple[int, str]]) -> None:
        self._sql(f"DELETE FROM unit_credit WHERE node IN {EACH}", (many(nodes),))
        self._each("INSERT OR IGNORE INTO unit_credit VALUES (?, ?)", credits)

    def uncredited(self, agents: Collection[str]) -> list[str]:
        return self._column(
            "SELECT value FROM json_each(?)"
            " WHERE NOT EXISTS (SELECT 1 FROM unit_credit WHERE agent = value)",
            many(agents),
        )

    def put_depictions(
        self, nodes: Collection[int], depictions: Collection[tuple[int, str, str]]
    ) -> set[str]:
        """Replaces these records' (image, work) pairs. Returns the images whose pairs changed."""
        query = f"DELETE FROM unit_depiction WHERE node IN {EACH} RETURNING *"
        old = set(self._sql(query, (many(nodes),)))
        self._each("INSERT INTO unit_depiction VALUES (?, ?, ?)", depictions)
        return {image for _, image, _ in old.symmetric_difference(depictions)}

    def images_of(self, works: Collection[str]) -> list[str]:
        return self._column(f"SELECT image FROM unit_depiction WHERE work IN {EACH}", many(works))

    def hosts(self, images: Collection[str] | None = None) -> dict[str, str]:
        """Maps all images, or these, to the work that each shows: of several, the first."""
        if images is None:
            return dict(self._sql(f"{_HOSTS} GROUP BY d.image"))
        return dict(
            self._sql(f"{_HOSTS} WHERE d.image IN {EACH} GROUP BY d.image", (many(images),))
        )

    def put_rings(self, nodes: Collection[int], rings: Mapping[int, Sequence[str]]) -> set[str]:
        """Replaces these nodes' synonym rings, and returns the labels of those that changed."""
        query = f"DELETE FROM unit_ring WHERE node IN {EACH} RETURNING *"
        old = set(self._sql(query, (many(nodes),)))
        new = {(node, many(labels)) for node, labels in rings.items()}
        self._each("INSERT INTO unit_ring VALUES (?, ?)", new)
        return {label for _, labels in old ^ new for label in decode(labels)}

    def rings(self, keys: Collection[str] | None = None) -> tuple[tuple[str, ...], ...]:
        """Returns all synonym rings, or those with a label whose loose form is among the keys."""
        if keys is None:
            found = self._column("SELECT labels FROM unit_ring ORDER BY node")
        else:
            found = self._column(
                "SELECT labels FROM unit_ring"
                f" WHERE node IN (SELECT node FROM label WHERE key IN {EACH}) ORDER BY node",
                many(keys),
            )
        return tuple(tuple(decode(labels)) for labels in found)
