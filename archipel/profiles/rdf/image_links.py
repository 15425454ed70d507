"""Stores which objects of a profile are in the RDF, and the image record matched to each."""

from collections.abc import Collection, Mapping, Sequence

from msgspec import Struct, json

from archipel.store.catalogue import EACH, Catalogue, many

Clue = tuple[int, str, str, int]
"""An image record's node and IRI, a text that may name a file, and 1 if that is an identifier."""
Published = tuple[str, str]
"""An object's image record or "", and the digest of its values."""


class Ties(Struct, frozen=True):
    """Counts of a collection's `objects`: in the RDF, matched to an image record, or ambiguous.

    `examples` names some of the ambiguous ones.
    """

    objects: int = 0
    published: int = 0
    tied: int = 0
    ambiguous: int = 0
    examples: tuple[str, ...] = ()


class ProfileTies:
    def __init__(self, catalogue: Catalogue) -> None:
        self._sql = catalogue.sql

    def states(self) -> dict[str, tuple[str, int]]:
        """Returns the folder and the last rule change that each collection's RDF reflects."""
        rows = self._sql("SELECT collection, folder, ruled FROM profile_published")
        return {name: (folder, ruled) for name, folder, ruled in rows}

    def summary(self, collection: str) -> Ties:
        row = self._sql(
            """SELECT objects, (SELECT count(*) FROM profile_file WHERE collection = :name),
                (SELECT count(*) FROM profile_file WHERE collection = :name AND record != ''),
                ambiguous, examples
            FROM profile JOIN profile_published USING (collection) WHERE collection = :name""",
            {"name": collection},
        ).fetchone()
        if not row:
            return Ties()
        objects, published, tied, ambiguous, examples = row
        return Ties(objects, published, tied, ambiguous, tuple(json.decode(examples)))

    def files(self, collection: str) -> dict[str, Published]:
        query = "SELECT object, record, digest FROM profile_file WHERE collection = ?"
        return {name: (record, digest) for name, record, digest in self._sql(query, (collection,))}

    def records(self, collection: str, name: str) -> tuple[str, ...]:
        query = "SELECT record FROM profile_file WHERE collection = ? AND object = ?"
        return tuple(record for (record,) in self._sql(query, (collection, name)) if record)

    def clues(self, nodes: Collection[int] | None = None) -> list[Clue]:
        if nodes is None:
            return self._sql("SELECT * FROM image_clue").fetchall()
        query = f"SELECT * FROM image_clue WHERE node IN {EACH}"
        return self._sql(query, (many(nodes),)).fetchall()

    def put_clues(self, nodes: Collection[int], clues: Collection[Clue]) -> None:
        self._sql(f"DELETE FROM image_clue WHERE node IN {EACH}", (many(nodes),))
        self._each("INSERT INTO image_clue VALUES (?, ?, ?, ?)", list(clues))

    def put_files(
        self, collection: str, gone: Collection[str], files: Mapping[str, Published]
    ) -> None:
        query = "DELETE FROM profile_file WHERE collection = ? AND object = ?"
        self._each(query, [(collection, name) for name in gone])
        rows = [(collection, name, *published) for name, published in files.items()]
        self._each("REPLACE INTO profile_file VALUES (?, ?, ?, ?)", rows)

    def put_state(
        self, collection: str, folder: str, ruled: int, ambiguous: int, examples: Sequence[str]
    ) -> None:
        self._sql(
            "REPLACE INTO profile_published VALUES (?, ?, ?, ?, ?)",
            (collection, folder, ruled, ambiguous, many(examples)),
        )

    def forget(self, collection: str) -> None:
        """Deletes a collection's rows, and all clues if it was the last collection."""
        for table in ("profile_published", "profile_file"):
            self._sql(f"DELETE FROM {table} WHERE collection = ?", (collection,))
        self._sql("DELETE FROM image_clue WHERE NOT EXISTS (SELECT 1 FROM profile)")

    def forget_files(self) -> None:
        self._sql("DELETE FROM profile_file")

    def _each(self, query: str, rows: Sequence[tuple[object, ...]]) -> None:
        self._sql("SELECT 1").executemany(query, rows)
