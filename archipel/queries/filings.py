"""Ranks and pages the records that are filed under some ranked concepts."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import Generic, TypeVar

from archipel.reasoning.network import Rank
from archipel.store.catalogue import EACH, Catalogue, many

R = TypeVar("R", Rank, int)

_Source = int | tuple[str, str]
"""The node that a record is filed under, or the IRI that it mentions and the field where."""


@dataclass(frozen=True, slots=True)
class Filing:
    """A record, with the best of the wanted concepts that it is filed under."""

    record: str
    title: str
    archive: str
    concept: str
    mentioned_in: str = ""
    """The field that has the concept's label, if the record is not filed under it."""

    @property
    def order(self) -> tuple[bytes, str]:
        """Returns the sort key within a rank. Like SQLite's NOCASE, it folds ASCII only."""
        return self.title.encode().lower(), self.record


class Ranking(Generic[R]):
    """Records grouped by their best rank. Only the ranks that a page needs are sorted."""

    def __init__(
        self,
        catalogue: Catalogue,
        ranks: Mapping[int, R],
        mentions: Iterable[tuple[R, str, str, int]] = (),
        *,
        collapse: bool = False,
        among: set[int] | None = None,
    ) -> None:
        """`mentions` are each (rank, concept, field, record). With `collapse`, the best record of
        each work unit stands for the others. `among` leaves out all other records."""
        self._catalogue = catalogue
        self._sources: defaultdict[R, list[tuple[_Source, int]]] = defaultdict(list)
        for filing in catalogue.filings(ranks):
            self._sources[ranks[filing[0]]].append(filing)
        for rank, concept, field, record in mentions:
            self._sources[rank].append(((concept, field), record))
        self.tiers: dict[R, set[int]] = {}
        """The records of each rank, best rank first."""
        seen: set[int] = set()
        units: set[int] = set()
        for rank in sorted(self._sources):
            records = {record for _, record in self._sources[rank]} - seen
            if among is not None:
                records &= among
            if collapse:
                records -= repeated_units(catalogue, records, units)
            seen |= records
            self.tiers[rank] = records

    def page(
        self, offset: int, limit: int | None, ranks: Collection[R] | None = None
    ) -> list[Filing]:
        """Returns a page of all records, or of those that have one of the ranks."""
        page: dict[int, list[_Source]] = {}
        for rank, records in self.tiers.items():
            if ranks is not None and rank not in ranks:
                continue
            room = len(records) if limit is None else min(limit - len(page), len(records))
            if offset < len(records) and room > 0:
                chosen: dict[int, list[_Source]] = {
                    record: []
                    for record in self._catalogue.column(
                        f"SELECT id FROM node WHERE id IN {EACH}"
                        " ORDER BY label COLLATE NOCASE, iri LIMIT ? OFFSET ?",
                        many(records),
                        room,
                        offset,
                    )
                }
                for source, record in self._sources[rank]:
                    if record in chosen:
                        chosen[record].append(source)
                page |= chosen
            offset = max(offset - len(records), 0)
        return _described(self._catalogue, page)


def repeated_units(catalogue: Catalogue, records: set[int], units: set[int]) -> set[int]:
    """Returns the records whose unit is in `units`, which it extends. Works precede images."""
    repeating = set()
    query = f"SELECT node, unit FROM unit_member WHERE node IN {EACH} ORDER BY surrogate, arrival"
    for record, unit in catalogue.sql(query, (many(records),)):
        if unit in units:
            repeating.add(record)
        units.add(unit)
    return repeating


def _described(catalogue: Catalogue, page: dict[int, list[_Source]]) -> list[Filing]:
    concepts = {each for sources in page.values() for each in sources if isinstance(each, int)}
    nodes = catalogue.nodes(concepts.union(page))
    filings = []
    for record_id, sources in page.items():
        record = nodes[record_id]
        best = min((nodes[each].iri, "") if isinstance(each, int) else each for each in sources)
        filings.append(Filing(record.iri, record.label, record.archive or "", *best))
    return filings
