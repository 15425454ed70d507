"""Applies editors' corrections and institutional records from their log to the catalogue."""

from functools import reduce
from itertools import groupby

from archipel.converters.findings import Findings
from archipel.errors import RefinementError
from archipel.loading.changes import Changes
from archipel.loading.fields.overlay import lay, with_correction
from archipel.loading.institution import archive_entry
from archipel.loading.link.edges import EdgeUpdate
from archipel.loading.link.refinement_check import enforce
from archipel.loading.mappings.decisions import MappingUpdate
from archipel.loading.removal import remove
from archipel.loading.stage.items import ItemStage
from archipel.ontology.corrections import Correction, Operation
from archipel.ontology.iris import Namespace
from archipel.ontology.model import Record
from archipel.progress import quiet
from archipel.store.catalogue import Catalogue
from archipel.store.corrections import CorrectionLog, Overlays
from archipel.store.draft import Draft
from archipel.store.journal import Journal


def is_behind(catalogue: Catalogue, log: CorrectionLog) -> bool:
    overlays = Overlays(catalogue)
    return overlays.applied() < log.last_number() or overlays.institutions() != log.institutions()


def objections(draft: Draft, journal: Journal, correction: Correction) -> tuple[str, ...]:
    """Returns how the correction would break the refinement rule, by a trial that is undone."""
    draft.sql("SAVEPOINT trial")
    try:
        changes = Changes(draft)
        CorrectionUpdate(changes, MappingUpdate(changes, journal), journal).apply(correction)
    except RefinementError as error:
        return error.violations
    finally:
        draft.sql("ROLLBACK TO trial")
        draft.sql("RELEASE trial")
    return ()


def _is_of_record(overlays: Overlays, correction: Correction) -> bool:
    overlay = overlays.of(correction.iri)
    is_new = correction.operation == Operation.CATALOGUE
    return is_new or overlay.is_catalogued or isinstance(overlay.contributed, Record)


class CorrectionUpdate:
    """Applies corrections inside a write. Run `MappingUpdate` and `RdfUpdate` afterwards."""

    def __init__(self, changes: Changes, mapping_update: MappingUpdate, journal: Journal) -> None:
        self._changes = changes
        self._draft = changes.draft
        self._overlays = Overlays(changes.draft)
        self._mapping_update = mapping_update
        self._journal = journal
        self.redefined: set[int] = set()

    def run(self, log: CorrectionLog) -> None:
        """Applies the new corrections, and holds back those that a load has made impossible."""
        overlays = self._overlays
        for _, group in groupby(log.after(overlays.applied()), lambda c: (c.archive, c.iri)):
            batch = list(group)
            if _is_of_record(overlays, batch[0]) and not self._is_foreign(batch[0]):
                # A form sends one for each field, and the record need be stored only once.
                self.apply(*batch)
            else:
                for correction in batch:
                    self._apply_or_hold(correction)
            overlays.set_applied(batch[-1].number)
        known = overlays.institutions()
        for archive, institution in log.institutions().items():
            if known.get(archive) != institution:
                overlays.put_institution(archive, institution)
                staging = self._staging(archive)
                staging.stage([archive_entry(archive, institution)])
                self._link(staging, archive)

    def _apply_or_hold(self, correction: Correction) -> None:
        if found := objections(self._draft, self._journal, correction):
            self._overlays.hold(correction.number, " ".join(found))
        else:
            self.apply(correction)

    def _is_foreign(self, correction: Correction) -> bool:
        node = self._draft.nodes_at([correction.iri]).get(correction.iri)
        return node is not None and node.archive not in (None, correction.archive)

    def apply(self, *corrections: Correction) -> None:
        """Applies corrections that all concern one item, then stores and links that item again."""
        iri, archive = corrections[0].iri, corrections[0].archive
        node = self._draft.nodes_at([iri]).get(iri)
        if self._is_foreign(corrections[0]):
            raise RefinementError([f"{iri} does not belong to {archive}."])
        before = self._overlays.of(iri)
        item, overlay = lay(
            before.contributed, reduce(with_correction, corrections, before.corrections)
        )
        self._overlays.put(iri, archive, overlay)
        staging = self._staging(archive)
        if item:
            staging.restage(item)
        elif node and node.archive:
            remove(self._changes, staging, self._mapping_update, [node.id])
        if node and any(each.places for each in (*corrections, *before.corrections)):
            # Other items may have named it as their narrower concept.
            self._changes.keys.add(iri)
            self._changes.shifted.add(node.id)
        self._link(staging, archive)

    def _staging(self, archive: str) -> ItemStage:
        return ItemStage(self._changes, None, Findings(strict=False), archive, Namespace())

    def _link(self, staging: ItemStage, archive: str) -> None:
        changes = self._changes
        staging.finish()
        edge_update = EdgeUpdate(changes, archive)
        edge_update.run(staging.written, quiet)
        self.redefined |= staging.redefined | changes.moved
        affected = changes.take_affected()
        self._mapping_update.suspend(affected)
        enforce(changes, affected, [staging], edge_update, with_places=False)
