"""Reads and writes the catalogue's tables of archives' terms, their records and their parts."""

from collections.abc import Collection, Iterable, Mapping

import msgspec
from msgspec import Struct

from archipel.ontology.archive_terms import SUBJECT, Term
from archipel.ontology.graph import Force, Kind, Node
from archipel.ontology.terms import fold
from archipel.store import packed
from archipel.store.catalogue import EACH, Catalogue, many
from archipel.store.draft import Draft

_decode = msgspec.json.Decoder(Term).decode


class StoredTerm(Struct, frozen=True, gc=False):
    """A row of `archive_term`, which formats/3/catalogue-terms.sql explains."""

    node: int
    term: Term
    records: int = 0
    linked: int = 0
    barred: int = 0


class Terms:
    """Reads the terms of one state of the catalogue."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._sql = catalogue.sql

    def of(self, ids: Collection[int]) -> dict[int, StoredTerm]:
        """Returns those of the nodes that are terms."""
        rows = self._sql(f"SELECT * FROM archive_term WHERE node IN {EACH}", (many(ids),))
        return {node: StoredTerm(node, _decode(body), *rest) for node, body, *rest in rows}

    def uses(self, records: Collection[int]) -> list[tuple[int, int]]:
        """Returns each (term, record) for the whole values of these records."""
        query = f"SELECT term, record FROM term_use WHERE record IN {EACH}"
        return self._sql(query, (many(records),)).fetchall()

    def records(self, term: int) -> list[int]:
        """Returns the records that have the term as a whole value."""
        return self._catalogue.column("SELECT record FROM term_use WHERE term = ?", term)

    def in_use(self, ids: Collection[int]) -> set[int]:
        """Returns those of the terms that some record has as a whole value."""
        query = "SELECT value FROM json_each(?)"
        query += " WHERE EXISTS (SELECT 1 FROM term_use WHERE term = value)"
        return set(self._catalogue.column(query, many(ids)))

    def parts(self, wholes: Collection[int]) -> list[tuple[int, int]]:
        """Returns each (part, whole) for these compound values."""
        query = f"SELECT part, whole FROM term_part WHERE whole IN {EACH}"
        return self._sql(query, (many(wholes),)).fetchall()

    def wholes(self, parts: Collection[int]) -> list[tuple[int, int]]:
        """Returns each (part, whole) for the compound values that have these parts."""
        query = f"SELECT part, whole FROM term_part WHERE part IN {EACH}"
        return self._sql(query, (many(parts),)).fetchall()

    def mapped_subjects(self, archive: str) -> set[str]:
        """Returns the folded subject terms that are mapped, as a whole or in part."""
        mapped = self._catalogue.column(
            "SELECT source FROM edge INDEXED BY edge_mapped CROSS JOIN node ON id = source"
            f" WHERE force = {Force.MAPPED} AND node.archive = ?",
            archive,
        )
        stored = self.of([*mapped, *(whole for _, whole in self.wholes(mapped))]).values()
        return {fold(each.term.text) for each in stored if each.term.field == SUBJECT}

    def backlog(self) -> list[str]:
        """Returns the archives of an upgraded directory that have no terms yet."""
        return self._catalogue.column("SELECT archive FROM term_backlog ORDER BY archive")


class TermTables(Terms):
    """Changes the terms inside a write."""

    def __init__(self, draft: Draft) -> None:
        super().__init__(draft)
        self._draft = draft

    def put(self, terms: Iterable[tuple[int, str, str, Term]]) -> None:
        """Stores each (node, IRI, archive, term) as a term without records."""
        terms = list(terms)
        self._draft.put_nodes(
            Node(node, iri, Kind.TERM, archive, term.text, term.kind, "", term.language, True)
            for node, iri, archive, term in terms
        )
        rows = [(node, msgspec.json.encode(term)) for node, _, _, term in terms]
        self._draft.insert("REPLACE INTO archive_term (node, body)", rows)

    def remove(self, ids: Collection[int]) -> None:
        self._sql(f"DELETE FROM archive_term WHERE node IN {EACH}", (many(ids),))

    def set_linked(self, term: int, concept: int) -> None:
        self._sql("UPDATE archive_term SET linked = ? WHERE node = ?", (concept, term))

    def set_barred(self, term: int, concept: int) -> None:
        self._sql("UPDATE archive_term SET barred = ? WHERE node = ?", (concept, term))

    def change_uses(
        self, removed: Collection[tuple[int, int]], added: Collection[tuple[int, int]]
    ) -> None:
        """Removes and adds rows of (term, record)."""
        self._change("term_use", "term, record", removed, added)

    def change_parts(
        self, removed: Collection[tuple[int, int]], added: Collection[tuple[int, int]]
    ) -> None:
        """Removes and adds rows of (part, whole), and counts those parts' records again."""
        self._change("term_part", "part, whole", removed, added)
        self._sql(
            "UPDATE archive_term SET records = (SELECT count(DISTINCT record) FROM term_use"
            " WHERE term IN (SELECT whole FROM term_part WHERE part = node UNION SELECT node))"
            f" WHERE node IN {EACH}",
            (many({part for part, _ in (*removed, *added)}),),
        )

    def add_to_counts(self, differences: Mapping[int, int]) -> None:
        self._draft.each(
            "UPDATE archive_term SET records = records + ? WHERE node = ?",
            [(difference, term) for term, difference in differences.items() if difference],
        )

    def take_from_backlog(self, archive: str) -> bool:
        """Takes the archive off the backlog, and returns whether it was on it."""
        query = "DELETE FROM term_backlog WHERE archive = ? RETURNING archive"
        return bool(self._draft.column(query, archive))

    def _change(
        self,
        table: str,
        columns: str,
        removed: Collection[tuple[int, int]],
        added: Collection[tuple[int, int]],
    ) -> None:
        packed.unpack(self._draft, (lower for rows in (removed, added) for _, lower in rows))
        self._draft.each(f"DELETE FROM {table} WHERE ({columns}) = (?, ?)", removed)
        self._draft.insert(f"INSERT OR FAIL INTO {table}", sorted(added))
