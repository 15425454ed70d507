"""The records of this node that are filed under some ranked concepts, best first."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeVar

from archipel.reasoning.network import Rank
from archipel.store.catalogue import EACH, Catalogue, many

R = TypeVar("R", Rank, int)


@dataclass(frozen=True, slots=True)
class Filing:
    """A record under the best of the concepts wanted."""

    record: str
    title: str
    archive: str
    concept: str

    @property
    def order(self) -> tuple[bytes, str]:
        """Its place within a rank. Like SQLite's NOCASE below, this folds ASCII letters only."""
        return self.title.encode().lower(), self.record


def best(
    catalogue: Catalogue,
    ranks: Mapping[int, R],
    offset: int,
    limit: int | None,
    collapse: bool = False,
) -> tuple[set[int], list[Filing]]:
    """All the records, and one page of them. Only the ranks on the page are sorted.

    With `collapse`, the best record of each work unit stands for the others.
    """
    by_rank: defaultdict[R, list[tuple[int, int]]] = defaultdict(list)
    for filing in catalogue.filings(ranks):
        by_rank[ranks[filing[0]]].append(filing)
    seen: set[int] = set()
    page: dict[int, list[int]] = {}
    units: set[int] = set()
    for rank in sorted(by_rank):
        records = {record for _, record in by_rank[rank]} - seen
        if collapse:
            records -= _repeating(catalogue, records, units)
        skip = max(offset - len(seen), 0)
        room = len(records) if limit is None else min(limit - len(page), len(records))
        seen |= records
        if skip < len(records) and room > 0:
            chosen: dict[int, list[int]] = {
                record: []
                for record in catalogue.column(
                    f"SELECT id FROM node WHERE id IN {EACH}"
                    " ORDER BY label COLLATE NOCASE, iri LIMIT ? OFFSET ?",
                    many(records),
                    room,
                    skip,
                )
            }
            for concept, record in by_rank[rank]:
                if record in chosen:
                    chosen[record].append(concept)
            page |= chosen
    return seen, _described(catalogue, page)


def _repeating(catalogue: Catalogue, records: set[int], units: set[int]) -> set[int]:
    """The records whose unit has a hit already. Adds to those `units`; a work beats an image."""
    repeating = set()
    query = f"SELECT node, unit FROM unit_member WHERE node IN {EACH} ORDER BY surrogate, arrival"
    for record, unit in catalogue.sql(query, (many(records),)):
        if unit in units:
            repeating.add(record)
        units.add(unit)
    return repeating


def _described(catalogue: Catalogue, page: dict[int, list[int]]) -> list[Filing]:
    nodes = catalogue.nodes(set(page).union(*page.values()))
    filings = []
    for record_id, concepts in page.items():
        record, concept = nodes[record_id], min(nodes[node].iri for node in concepts)
        filings.append(Filing(record.iri, record.label, record.archive or "", concept))
    return filings
