"""Stores the digest of the table row that each record was made from."""

from archipel.ontology.graph import Kind
from archipel.store.catalogue import Catalogue


def known(catalogue: Catalogue, archive: str) -> frozenset[bytes]:
    """Returns the row digests of the archive's records that nothing has changed since."""
    query = (
        "SELECT seal FROM node CROSS JOIN seal ON seal.node = id CROSS JOIN item ON item.node = id"
        f" WHERE kind = {Kind.RECORD} AND archive = ?1 AND seal.digest = item.digest"
        " AND iri NOT IN (SELECT iri FROM overlay WHERE overlay.archive = ?1)"
    )
    return frozenset(catalogue.column(query, archive))


def put(draft: Catalogue, rows: list[tuple[int, bytes, bytes]]) -> None:
    """Stores each (node, row digest, item digest)."""
    if rows:
        draft.sql("").executemany("REPLACE INTO seal VALUES (?, ?, ?)", rows)
