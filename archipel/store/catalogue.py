"""Reads the catalogue, the SQLite half of the store. See formats/ for its tables."""

import sqlite3
from collections.abc import Collection, Iterable, Iterator
from itertools import starmap
from typing import Any

import msgspec

from archipel.ontology.graph import INVERSE, Edge, Force, Kind, Node, Role, Step
from archipel.ontology.iris import may_define
from archipel.ontology.model import Item, Native, Place, Relation, Text
from archipel.ontology.namespaces import DEFINING

EACH = "(SELECT value FROM json_each(?))"
"""Stands for a collection of any size in SQL; bind it with `many`."""

FILINGS = (
    "SELECT target AS concept, source AS record FROM edge"
    " WHERE target IN (SELECT value FROM json_each(?1))"
    f" AND relation = '{Relation.SUBJECT}' AND force = {Force.ACTIVE}"
    " UNION ALL SELECT term, record FROM term_use WHERE term IN (SELECT value FROM json_each(?1))"
    " UNION ALL SELECT part, record FROM term_part CROSS JOIN term_use ON term = whole"
    " WHERE part IN (SELECT value FROM json_each(?1))"
)
"""Selects each (concept, record) for the concepts and terms that its first parameter lists."""

_decode_item = msgspec.json.Decoder(Item).decode


def many(values: Iterable[int | str]) -> str:
    return msgspec.json.encode(list(values)).decode()


class Catalogue:
    """One consistent state of the catalogue, as a graph and as the items behind it."""

    def __init__(self, connection: sqlite3.Connection) -> None:
        self.sql = connection.execute

    def column(self, query: str, *values: object) -> list[Any]:
        return [row[0] for row in self.sql(query, values)]

    def generation(self) -> int:
        return int(self.column("SELECT generation FROM state")[0])

    def reviewed(self) -> int:
        return int(self.column("SELECT reviewed FROM state")[0])

    def archives(self) -> list[str]:
        return self.column("SELECT name FROM archive ORDER BY name")

    def own_archives(self) -> list[str]:
        """Returns the archives that are not copies of a peer's."""
        return self.column("SELECT name FROM archive WHERE peer = '' ORDER BY name")

    def mapped_archives(self) -> list[str]:
        """Returns the archives that this node's matcher maps: its own, and plain endpoints'."""
        return self.column("SELECT name FROM archive WHERE peer = '' OR is_plain ORDER BY name")

    def counts(self) -> dict[tuple[Kind, str | None], int]:
        """Counts the nodes of each kind and owner."""
        rows = self.sql("SELECT kind, archive, count(*) FROM node GROUP BY kind, archive")
        return {(Kind(kind), archive): count for kind, archive, count in rows}

    def last_id(self) -> int:
        return int(self.column("SELECT coalesce(max(id), 0) FROM node")[0])

    def nodes(self, ids: Collection[int]) -> dict[int, Node]:
        rows = self.sql(f"SELECT * FROM node WHERE id IN {EACH}", (many(ids),))
        return {row[0]: Node(*row) for row in rows}

    def nodes_at(self, iris: Collection[str]) -> dict[str, Node]:
        rows = self.sql(f"SELECT * FROM node WHERE iri IN {EACH}", (many(iris),))
        return {row[1]: Node(*row) for row in rows}

    def iris(self, ids: Collection[int]) -> dict[int, str]:
        return dict(self.sql(f"SELECT id, iri FROM node WHERE id IN {EACH}", (many(ids),)))

    def named(self, keys: Collection[str]) -> Iterator[tuple[str, int, str, Node]]:
        """Returns each (key, role, label, node) that one of the folded keys names."""
        rows = self.sql(
            "SELECT key, role, name.label, node.* FROM name JOIN node ON node.id = name.node"
            f" WHERE key IN {EACH}",
            (many(keys),),
        )
        return ((row[0], row[1], row[2], Node(*row[3:])) for row in rows)

    def items(self, ids: Collection[int]) -> dict[int, Item]:
        rows = self.sql(f"SELECT node, body FROM item WHERE node IN {EACH}", (many(ids),))
        return {node: _decode_item(body) for node, body in rows}

    def digests(self, ids: Collection[int]) -> dict[int, bytes]:
        return dict(self.sql(f"SELECT node, digest FROM item WHERE node IN {EACH}", (many(ids),)))

    def namespaces(self, ids: Collection[int]) -> dict[int, str]:
        query = f"SELECT node, namespace FROM item WHERE node IN {EACH}"
        return dict(self.sql(query, (many(ids),)))

    def place(self, node: int) -> Place | None:
        row = self.sql("SELECT file, position FROM item WHERE node = ?", (node,)).fetchone()
        return Place(*row) if row else None

    def native(self, node: int) -> Native | None:
        row = self.sql(
            "SELECT native_format, native_encoding, native FROM item"
            " WHERE node = ? AND native IS NOT NULL",
            (node,),
        ).fetchone()
        return Native(*row) if row else None

    def steps(self, nodes: Collection[int], step: Step) -> list[tuple[int, int]]:
        ids = many(nodes)
        return self.sql(
            f"SELECT source, target FROM edge WHERE source IN {EACH} AND +relation IN {EACH}"
            f" AND force = {Force.ACTIVE} UNION ALL"
            f" SELECT target, source FROM edge WHERE target IN {EACH} AND relation IN {EACH}"
            f" AND force = {Force.ACTIVE}",
            (ids, many(step.value), ids, many(INVERSE[relation] for relation in step.value)),
        ).fetchall()

    def edges_from(self, ids: Collection[int]) -> list[Edge]:
        return self._edges(f"source IN {EACH}", many(ids))

    def edges_to(self, ids: Collection[int]) -> list[Edge]:
        """Returns the links that end at these nodes, except records' subject links."""
        # Two index ranges skip the subject links, of which one concept may have very many.
        return [
            edge
            for side in "<>"
            for edge in self._edges(
                f"target IN {EACH} AND relation {side} ?", many(ids), Relation.SUBJECT
            )
        ]

    def edges_of(self, owners: Collection[int]) -> list[Edge]:
        ids = many(owners)
        return self._edges(f"source IN {EACH} AND +owner = source", ids) + self._edges(
            f"owner IN {EACH} AND owner != source", ids
        )

    def mappings_from(self, ids: Collection[int]) -> list[Edge]:
        """Returns the mappings in force of these terms and own concepts."""
        return self._edges(f"source IN {EACH} AND +force = {Force.MAPPED}", many(ids))

    def mappings_to(self, ids: Collection[int]) -> list[Edge]:
        """Returns the mappings in force that lead to these concepts."""
        query = "SELECT * FROM edge INDEXED BY edge_mapped"
        query += f" WHERE target IN {EACH} AND force = {Force.MAPPED}"
        return list(starmap(Edge, self.sql(query, (many(ids),))))

    def _edges(self, condition: str, *values: object) -> list[Edge]:
        return list(starmap(Edge, self.sql(f"SELECT * FROM edge WHERE {condition}", values)))

    def filings(self, concepts: Collection[int]) -> list[tuple[int, int]]:
        """Returns each (concept, record) where the record has one of the concepts or terms."""
        return self.sql(FILINGS, (many(concepts),)).fetchall()

    def held(self, archive: str, *kinds: Kind) -> list[int]:
        """Returns the archive's nodes of these kinds."""
        query = f"SELECT id FROM node WHERE kind IN {EACH} AND archive = ?"
        return self.column(query, many(kinds), archive)

    def terms(self, owners: Collection[int]) -> list[tuple[int, Text]]:
        rows = self.sql(f"SELECT * FROM term WHERE owner IN {EACH}", (many(owners),))
        return [(owner, Text(label, language)) for owner, label, language in rows]

    def mentions(self, ids: Collection[int]) -> list[tuple[int, str, str, str]]:
        """Returns each (node, predicate, object, graph) that other items state, once.

        An archive's label for a concept is left out once another owner has defined that concept.
        """
        rows = self.sql(
            "SELECT node, predicate, object, graph, archive FROM mention JOIN node ON id = node"
            f" WHERE node IN {EACH} ORDER BY graph",
            (many(ids),),
        )
        said: dict[tuple[int, str, str], str] = {}
        for node, predicate, value, graph, owner in rows:
            if owner is None or may_define(graph, owner) or not predicate.startswith(DEFINING):
                said.setdefault((node, predicate, value), graph)
        return [(*triple, graph) for triple, graph in said.items()]

    def dependants(self, keys: Collection[str], ids: Collection[int]) -> set[int]:
        """Returns the items whose links may resolve differently after these changes."""
        found: set[int] = set()
        for query, values in (
            (f"SELECT owner FROM lookup WHERE key IN {EACH}", keys),
            (f"SELECT node FROM name WHERE key IN {EACH} AND role = {Role.SYNONYM}", keys),
            (f"SELECT owner FROM edge WHERE target IN {EACH}", ids),
            (f"SELECT owner FROM edge WHERE source IN {EACH}", ids),
        ):
            found.update(self.column(query, many(values)))
        return found
