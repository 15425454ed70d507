"""Applies pending answers and corrections from the user data to the catalogue and the RDF."""

import logging
from contextlib import suppress

from archipel.errors import DiskFullError, StoreError
from archipel.loading import derived
from archipel.loading.changes import Changes
from archipel.loading.corrections import CorrectionUpdate, is_behind
from archipel.loading.mappings.decisions import MappingUpdate
from archipel.loading.project.rdf_update import RdfUpdate
from archipel.progress import quiet
from archipel.store.corrections import CorrectionLog
from archipel.store.directory import Directory
from archipel.store.journal import Journal


def apply_pending(directory: Directory) -> None:
    """Applies all pending answers and corrections, unless a running load will do so.

    On a full disk they stay pending, and readers see the earlier state.
    """
    while _is_behind(directory):
        try:
            if not _apply(directory):
                return
        except DiskFullError as error:
            logging.getLogger(__name__).warning("Some changes are pending. %s", error)
            return


def after_write(directory: Directory) -> None:
    """Applies the changes that waited for a write, and lets no `StoreError` hide its outcome."""
    with suppress(StoreError):
        apply_pending(directory)


def _apply(directory: Directory) -> bool:
    with directory.write_unless_loading() as write, directory.people() as people:
        if write is None:
            return False
        changes, journal = Changes(write.draft), Journal(people)
        mapping_update = MappingUpdate(changes, journal)
        correction_update = CorrectionUpdate(changes, mapping_update, journal)
        correction_update.run(CorrectionLog(people))
        mapping_update.run(correction_update.redefined, quiet)
        RdfUpdate(write, changes).finish(quiet)
        write.publish()
    return True


def _is_behind(directory: Directory) -> bool:
    with directory.snapshot() as snapshot, directory.people() as people:
        unreviewed = snapshot.catalogue.reviewed() < Journal(people).last_number()
        uncorrected = is_behind(snapshot.catalogue, CorrectionLog(people))
        behind = (step.is_behind(snapshot.catalogue, people) for step in derived.steps())
        return unreviewed or uncorrected or any(behind)
