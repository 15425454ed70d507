"""Finds the items that a full export no longer has, for `--withdraw-missing`."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import PurePath

from archipel.converters.names import tail
from archipel.converters.rdf.exports import OTHER_OWNER
from archipel.converters.reading import Reading
from archipel.loading.changes import batches
from archipel.loading.stage.replacement import authority_file
from archipel.ontology.corrections import Operation
from archipel.ontology.graph import BASE, Kind
from archipel.ontology.model import (
    Concept,
    Entry,
    Native,
    Place,
    Problem,
    Record,
    Severity,
    Withdrawal,
)
from archipel.store.catalogue import Catalogue
from archipel.store.corrections import Overlays

PLACE = Place("--withdraw-missing")

_HIDE_NO_ITEM = ("other-record-type", "broken-mapping", "unusable-mapping", OTHER_OWNER)
_CUT_SHORT = ("unreadable-rest", "unreadable-file", "truncated")
_PASSED_OVER = ("unknown-format", "not-a-file")
_stated_id = re.compile(r".*?\(id (.+)\)|([a-z][a-z0-9+.-]*:\S+)").fullmatch


@dataclass(slots=True)
class Missing:
    """The records, or the concepts, that are to be withdrawn."""

    noun: str
    held: int = 0
    """How many stored items the export covers, present or missing."""
    withdrawals: list[Entry] = field(default_factory=list)

    @property
    def is_most(self) -> bool:
        return 2 * len(self.withdrawals) > self.held


class MissingItems:
    """Compares an export with the store while it is read. Create it before staging begins."""

    def __init__(self, catalogue: Catalogue, archive: str) -> None:
        self._catalogue = catalogue
        self._archive = archive
        query = "SELECT id FROM node WHERE kind = ? AND archive = ? ORDER BY id"
        self._records = set(catalogue.column(query, Kind.RECORD, archive))
        self._concepts = set(catalogue.column(query, Kind.CONCEPT, archive))
        self._discount_corrections()
        self._met: set[str] = set()
        self._has_records = False
        self._scopes: set[tuple[str, str | None]] = set()
        self._authority_files: dict[tuple[str, str], str | None] = {}
        self._broken: set[str] = set()
        """The ids and IRIs of the records that were skipped."""
        self._last_broken: dict[str, Problem] = {}
        """For each file, a skipped record that no sound one has followed yet."""
        self._unread_files: set[str] = set()
        self._doubts: list[str] = []

    def _discount_corrections(self) -> None:
        """Leaves out the items that editors created, and includes those that they withdrew."""
        overlays = Overlays(self._catalogue)
        for iri, node in self._catalogue.nodes_at(overlays.iris(self._archive)).items():
            overlay = overlays.of(iri)
            if any(each.operation == Operation.CREATE for each in overlay.corrections):
                self._concepts.discard(node.id)
            elif isinstance(overlay.contributed, Concept):
                self._concepts.add(node.id)
            elif overlay.is_catalogued:
                self._records.discard(node.id)
            elif isinstance(overlay.contributed, Record):
                self._records.add(node.id)

    def watch(self, reading: Reading) -> Reading:
        for found in reading:
            if isinstance(found, Entry):
                self._meet(found)
            elif isinstance(found, Problem):
                self._weigh(found)
            yield found

    def _meet(self, entry: Entry) -> None:
        item = entry.item
        self._met.add(item.iri)
        self._last_broken.pop(entry.place.file, None)
        if isinstance(item, Record):
            self._has_records = True
        elif isinstance(item, Concept) and not item.untyped:
            key = (entry.place.file, item.kind)
            if key not in self._authority_files:
                self._authority_files[key] = authority_file(entry.native)
            self._scopes.add((_vocabulary(item), self._authority_files[key]))

    def _weigh(self, problem: Problem) -> None:
        if problem.severity == Severity.REFUSED:
            self._doubts.append(f"{problem.place.file} was refused")
        elif problem.code in _CUT_SHORT:
            self._doubts.append(f"{problem.place.file} may be cut short")
        elif problem.code in _PASSED_OVER:
            self._unread_files.add(PurePath(problem.place.file).name)
        elif problem.severity == Severity.SKIPPED:
            if stated := _stated_id(problem.place.position):
                self._broken.add(stated[1] or stated[2])
            if problem.code in _HIDE_NO_ITEM:
                return
            if stated:
                self._last_broken[problem.place.file] = problem
            else:
                self._doubts.append(f"what was skipped at {problem.place} has no known id")

    def doubt(self) -> str | None:
        """Returns why the export may be incomplete, or None. Call it after all is read."""
        ends = [
            f"{file} ends in a broken record, and may be cut short" for file in self._last_broken
        ]
        return next(iter(self._doubts + ends), None)

    def missing(self) -> list[Missing]:
        kinds = [("records", sorted(self._records))] if self._has_records else []
        kinds += [("concepts", sorted(self._concepts))] if self._scopes else []
        return [self._among(Missing(noun), ids) for noun, ids in kinds]

    def notes(self) -> Iterator[Problem]:
        if self._records and not self._has_records:
            yield Problem(PLACE, "not-covered", "the export has no records, so none is withdrawn.")

    def _among(self, missing: Missing, ids: list[int]) -> Missing:
        catalogue, overlays = self._catalogue, Overlays(self._catalogue)
        corrected = overlays.iris(self._archive)
        for batch in batches(ids):
            absent = [node for node, iri in catalogue.iris(batch).items() if iri not in self._met]
            missing.held += len(batch) - len(absent)
            for node, stored in catalogue.items(absent).items():
                item = overlays.of(stored.iri).contributed if stored.iri in corrected else stored
                assert isinstance(item, Concept | Record)
                if self._archive == BASE and not self._covers(item, catalogue.native(node)):
                    continue
                missing.held += 1
                if not self._is_excused(node, item):
                    gone = Withdrawal(item.iri, isinstance(item, Record), ids=item.ids)
                    missing.withdrawals.append(Entry(gone, Place("missing from a full export")))
        return missing

    def _covers(self, item: Concept | Record, native: Native | None) -> bool:
        return (_vocabulary(item), authority_file(native)) in self._scopes

    def _is_excused(self, node: int, item: Concept | Record) -> bool:
        if self._broken.intersection((item.iri, tail(item.iri), *item.ids)):
            return True
        place = self._catalogue.place(node) if self._unread_files else None
        return place is not None and PurePath(place.file).name in self._unread_files


def _vocabulary(item: Concept | Record) -> str:
    """Returns a concept's scheme, or else its IRI's namespace."""
    if isinstance(item, Concept) and item.scheme:
        return item.scheme
    start = item.iri.rstrip("/")
    return start[: next((start.rfind(mark) for mark in "#/:" if mark in start), 0) + 1]
