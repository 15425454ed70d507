"""Defines what one node asks another in a network query, and computes the answer.

The asker does all the reasoning. The peer looks only at its own records and asks nobody, so peers
of each other cannot loop.
"""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from hashlib import blake2b
from itertools import starmap
from typing import Annotated

import msgspec

from archipel.ontology.iris import ROOT
from archipel.queries.filings import Filing, Ranking
from archipel.queries.mentions import Mentions
from archipel.store.catalogue import EACH, Catalogue, many

ROUTE = "api/v1/network/records"
MOST_BYTES = 64 * 1024 * 1024
"""The largest inquiry or answer, uncompressed."""
DIGEST_BYTES = 8

_Count = Annotated[int, msgspec.Meta(ge=0)]


@dataclass(frozen=True, slots=True)
class Inquiry:
    concepts: list[list[str]]
    """IRIs, in one list for each rank, best first."""
    limit: _Count | None = None
    mentions: Mentions | None = None
    """Labels to look for in titles and descriptions. Their ranks follow those of the concepts."""
    start: _Count = 0
    """The best rank whose records are to be listed. Those of better ranks are only counted."""


@dataclass(frozen=True, slots=True)
class Holdings:
    """A node's own records for an inquiry."""

    total: _Count
    records: list[Filing]
    """The best, up to the limit."""
    digests: bytes
    """Unless `records` has them all, the `digest` of each record, in order of rank."""
    revision: str | None
    """Of the concepts and mappings that the node shares."""
    sizes: list[tuple[_Count, _Count]] | None = None
    """Each (rank, number of records). Earlier releases send none, and ignore `start`."""

    def identities(self) -> list[bytes]:
        """Returns the digests of all the records, so that one on two nodes counts once."""
        if len(self.records) == self.total:
            return [digest(filing.record, filing.title) for filing in self.records]
        starts = range(0, len(self.digests), DIGEST_BYTES)
        return [self.digests[start : start + DIGEST_BYTES] for start in starts]


def digest(iri: str, title: str) -> bytes:
    """Returns the digest that identifies a record across nodes.

    Unrelated archives of one name mint the same default IRIs, so there the title must agree too.
    """
    identity = f"{iri} {title}" if iri.startswith(ROOT) else iri
    return blake2b(identity.encode(), digest_size=DIGEST_BYTES).digest()


def digests(catalogue: Catalogue, records: Collection[int]) -> Iterator[bytes]:
    rows = catalogue.sql(f"SELECT iri, label FROM node WHERE id IN {EACH}", (many(records),))
    return starmap(digest, rows)


def ranks(inquiry: Inquiry) -> dict[str, int]:
    """Returns each concept's best rank."""
    ranked = reversed(list(enumerate(inquiry.concepts)))
    return {iri: rank for rank, iris in ranked for iri in iris}


def rank_of(filing: Filing, inquiry: Inquiry, ranked: Mapping[str, int]) -> int | None:
    """Returns a record's rank, or None if the inquiry does not ask for it."""
    if not filing.mentioned_in:
        return ranked.get(filing.concept)
    place = (
        inquiry.mentions.place(filing.concept, filing.mentioned_in) if inquiry.mentions else None
    )
    return None if place is None else len(inquiry.concepts) + place


def own_ranking(catalogue: Catalogue, inquiry: Inquiry, *, collapse: bool = False) -> Ranking[int]:
    """Ranks this node's records for the inquiry."""
    wanted = ranks(inquiry)
    ranked = {node.id: wanted[iri] for iri, node in catalogue.nodes_at(wanted).items()}
    found = inquiry.mentions.in_records(catalogue) if inquiry.mentions else ()
    mentions = (
        (len(inquiry.concepts) + place, concept, field, record)
        for place, concept, field, record in found
    )
    return Ranking(catalogue, ranked, mentions, collapse=collapse)


def holdings(catalogue: Catalogue, inquiry: Inquiry, revision: str | None) -> Holdings:
    ranking = own_ranking(catalogue, inquiry)
    page = ranking.page(0, inquiry.limit, {r for r in ranking.tiers if r >= inquiry.start})
    sizes = [(rank, len(records)) for rank, records in ranking.tiers.items() if records]
    total = sum(size for _, size in sizes)
    tiers = ranking.tiers.values() if len(page) < total else ()
    hashes = b"".join([each for records in tiers for each in digests(catalogue, records)])
    return Holdings(total, page, hashes, revision, sizes)
