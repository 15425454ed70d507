"""Keeps the matcher's index of local concepts: the `match_` tables of the catalogue."""

from collections import Counter
from collections.abc import Collection, Mapping

from archipel.store.catalogue import EACH, Catalogue, many

_EVERY_CONCEPT = ""
"""The key whose uses count the indexed concepts."""


class MatchIndex:
    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._sql = catalogue.sql

    def take_backlog(self) -> list[int]:
        """Returns and clears the nodes whose keys are out of date. The caller must `put` them."""
        return sorted(self._catalogue.column("DELETE FROM match_backlog RETURNING node"))

    def put(self, nodes: Collection[int], keys: Mapping[int, tuple[str, set[str]]]) -> None:
        """Gives each node its archive and keys; one that `keys` lacks leaves the index."""
        uses: Counter[str] = Counter()
        query = f"DELETE FROM match_key WHERE node IN {EACH} RETURNING key"
        uses.subtract(self._catalogue.column(query, many(nodes)))
        for node, (archive, own) in keys.items():
            filed = [_EVERY_CONCEPT, *own]
            uses.update(filed)
            self._sql(
                "INSERT INTO match_key SELECT value, ?, ? FROM json_each(?)",
                (archive, node, many(filed)),
            )
        for key, difference in uses.items():
            if difference:
                self._sql(
                    "INSERT INTO match_use VALUES (?, ?)"
                    " ON CONFLICT DO UPDATE SET uses = uses + excluded.uses",
                    (key, difference),
                )
        fewer = many(key for key, difference in uses.items() if difference < 0)
        self._sql(f"DELETE FROM match_use WHERE key IN {EACH} AND uses = 0", (fewer,))

    def size(self) -> int:
        return self.uses([_EVERY_CONCEPT]).get(_EVERY_CONCEPT, 0)

    def uses(self, keys: Collection[str]) -> dict[str, int]:
        """Returns how many concepts have each key, leaving out the keys that none has."""
        return dict(self._sql(f"SELECT * FROM match_use WHERE key IN {EACH}", (many(keys),)))

    def holders(self, key: str, but_not: str, limit: int) -> list[tuple[str, int]]:
        """Returns (archive, node) with the key outside one archive; of a common key, only some."""
        # Two ranges step over the archive's own concepts, which may be very many.
        query = "SELECT archive, node FROM match_key WHERE key = ? AND archive {} ? LIMIT ?"
        values = (key, but_not, limit)
        return [row for side in "<>" for row in self._sql(query.format(side), values)]
