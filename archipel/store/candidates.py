"""Reads and writes the catalogue's table of pairs under review."""

from collections.abc import Collection

import msgspec

from archipel.ontology.review import Candidate, Status
from archipel.store.catalogue import EACH, Catalogue, many

_decode = msgspec.json.Decoder(Candidate).decode


class Candidates:
    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue

    def _where(self, condition: str, *values: object) -> list[Candidate]:
        query = f"SELECT body FROM candidate WHERE {condition}"
        return [_decode(body) for body in self._catalogue.column(query, *values)]

    def of_pairs(self, pairs: Collection[str]) -> dict[str, Candidate]:
        return {found.pair: found for found in self._where(f"pair IN {EACH}", many(pairs))}

    def of_nodes(self, nodes: Collection[int]) -> list[Candidate]:
        return self._where(f"node IN {EACH}", many(nodes))

    def touching(self, iris: Collection[str]) -> list[Candidate]:
        ends = many(iris)
        return self._where(f"source IN {EACH} OR target IN {EACH}", ends, ends)

    def with_status(self, status: Status, limit: int = -1, offset: int = 0) -> list[Candidate]:
        """Returns the candidates with this status, best score first."""
        order = "ORDER BY score DESC, pair LIMIT ? OFFSET ?"
        return self._where(f"status = ? {order}", status, limit, offset)

    def judged(self) -> list[Candidate]:
        """Returns the pairs between archives that reviewers have agreed or disagreed with."""
        return self._where("judged ORDER BY pair")

    def any(self) -> bool:
        return bool(self._catalogue.column("SELECT 1 FROM candidate LIMIT 1"))

    def counts(self) -> dict[str, int]:
        rows = dict(self._catalogue.sql("SELECT status, count(*) FROM candidate GROUP BY status"))
        return {status.value: rows.get(status, 0) for status in Status}

    def put(self, candidate: Candidate) -> None:
        judged = candidate.between_archives and candidate.right is not None
        keys = (candidate.node, candidate.pair, candidate.source, candidate.target)
        self._catalogue.sql(
            "REPLACE INTO candidate VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
            (*keys, candidate.status, candidate.score, judged, msgspec.json.encode(candidate)),
        )

    def remove(self, candidate: Candidate) -> None:
        self._catalogue.sql("DELETE FROM candidate WHERE node = ?", (candidate.node,))
