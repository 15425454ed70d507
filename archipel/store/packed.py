"""Stores a copy of the hierarchy and subject links as arrays of ids, which are quick to read.

A block has the links that start at one short run of ids. So a write packs a bounded number of links
again for each that it changes, however large the store is and however much a concept is used.
"""

import sys
from array import array
from collections.abc import Iterable
from typing import NamedTuple

import msgspec

from archipel.ontology.graph import DOWNWARD, EQUATING, UPWARD, Force
from archipel.ontology.model import Relation
from archipel.store.catalogue import EACH, Catalogue, many

ID = "<u4"
"""How an id is stored, in NumPy's notation."""

_BLOCK_BITS = 9
"""As in formats/2/catalogue-packed.sql."""
_UNPACKED = "SELECT number FROM edge_block WHERE records IS NULL"
_LINKS = (
    "SELECT json_group_array(source), json_group_array(target) FROM edge"
    f" WHERE source >= ? AND source < ? AND +relation IN {EACH} AND +force = ?"
)
_ROWS = "SELECT json_group_array({0}), json_group_array({1}) FROM {2} WHERE {0} >= ? AND {0} < ?"


class Columns(NamedTuple):
    """The links as parallel arrays of ids.

    Each of `records` has the concept or term at the same position. A search goes from each of
    `uppers` to the matching one of `lowers`: narrower, equivalent, mapped, or a compound of it.
    """

    records: bytes
    concepts: bytes
    uppers: bytes
    lowers: bytes


def unpack(draft: Catalogue, sources: Iterable[int]) -> None:
    """Notes that links from these nodes have changed."""
    if blocks := {source >> _BLOCK_BITS for source in sources}:
        query = "REPLACE INTO edge_block (number) SELECT value FROM json_each(?)"
        draft.sql(query, (many(blocks),))


def pack(draft: Catalogue) -> None:
    if blocks := draft.column(_UNPACKED):
        for block in blocks:
            row = (block, *_block(draft, block))
            draft.sql("REPLACE INTO edge_block VALUES (?, ?, ?, ?, ?)", row)
        draft.sql("UPDATE edge_stamp SET stamp = randomblob(16)")


def stamp(catalogue: Catalogue) -> bytes | None:
    """Returns a stamp of this state of the links, or None if some are not packed."""
    query = f"SELECT stamp FROM edge_stamp WHERE NOT EXISTS ({_UNPACKED})"
    return next(iter(catalogue.column(query)), None)


def read(catalogue: Catalogue) -> Columns:
    rows = catalogue.sql("SELECT records, concepts, uppers, lowers FROM edge_block").fetchall()
    return Columns(*(b"".join([row[column] for row in rows]) for column in range(4)))


def _block(draft: Catalogue, block: int) -> Columns:
    def arrays(query: str, *values: object) -> list[bytes]:
        span = (block << _BLOCK_BITS, (block + 1) << _BLOCK_BITS)
        return [_bytes(ids) for ids in draft.sql(query, (*span, *values)).fetchone()]

    records, concepts = arrays(_LINKS, many([Relation.SUBJECT]), Force.ACTIVE)
    users, terms = arrays(_ROWS.format("record", "term", "term_use"))
    above, below = arrays(_LINKS, many(DOWNWARD + EQUATING), Force.ACTIVE)
    children, parents = arrays(_LINKS, many(UPWARD + EQUATING), Force.ACTIVE)
    mapped, targets = arrays(_LINKS, many(UPWARD + EQUATING), Force.MAPPED)
    wholes, parts = arrays(_ROWS.format("whole", "part", "term_part"))
    uppers, lowers = above + parents + targets + parts, below + children + mapped + wholes
    return Columns(records + users, concepts + terms, uppers, lowers)


def _bytes(listed: str) -> bytes:
    ids = array("I", msgspec.json.decode(listed))
    if sys.byteorder == "big":
        ids.byteswap()
    return ids.tobytes()
