"""Finds the entries that the store already holds unchanged, which are most of a reload."""

from collections import Counter
from collections.abc import Container
from hashlib import blake2b

import msgspec

from archipel.converters.row_digests import is_stub
from archipel.ontology.graph import Kind
from archipel.ontology.model import Concept, Entry, Record, Withdrawal
from archipel.store.catalogue import EACH, Catalogue, many

_encode = msgspec.json.Encoder().encode
_STORED = f"""
    SELECT iri, id, kind, digest FROM node CROSS JOIN item ON item.node = id
    WHERE iri IN {EACH} AND +archive = ? AND +kind IN ({Kind.CONCEPT}, {Kind.RECORD})"""

Held = tuple[int, int, bytes, bytes]
"""Node, kind, the row digest if a row was converted, and the item's digest."""


def digest_of(entry: Entry, body: bytes) -> bytes:
    """Hashes the item as the file gave it, so that an inherited label makes no new version."""
    return blake2b(body + (entry.native.content if entry.native else b""), digest_size=16).digest()


def sift(
    catalogue: Catalogue, archive: str, entries: list[Entry], met: Container[int]
) -> tuple[list[Held], list[Entry]]:
    """Splits entries into the unchanged and the rest, which include all whose order matters."""
    iris = [entry.item.iri for entry in entries]
    stored = {row[0]: row for row in catalogue.sql(_STORED, (many(iris), archive))}
    if not stored:
        return [], entries
    uses = Counter(iris)
    # A deletion without a label may turn out to mean a concept at another IRI.
    is_aimed = any(
        isinstance(item := entry.item, Withdrawal) and not (item.labels or item.of_record)
        for entry in entries
    )
    held, others = [], []
    for iri, entry in zip(iris, entries, strict=True):
        item, row = entry.item, stored.get(iri)
        if row and uses[iri] > 1:
            others.append(whole(catalogue, entry) if is_stub(entry) else entry)
        elif row and (
            is_stub(entry)
            or (
                (isinstance(item, Record) or (_is_typed(item) and not is_aimed))
                and row[1] not in met
                and digest_of(entry, _encode(item)) == row[3]
            )
        ):
            held.append((row[1], row[2], entry.row_digest if entry.native else b"", row[3]))
        else:
            others.append(entry)
    return held, others


def whole(catalogue: Catalogue, stub: Entry) -> Entry:
    node = catalogue.nodes_at([stub.item.iri])[stub.item.iri].id
    return Entry(catalogue.items([node])[node], stub.place, catalogue.native(node), stub.row_digest)


def _is_typed(item: object) -> bool:
    return isinstance(item, Concept) and not item.untyped
