"""Carrying what people decided and corrected into the catalogue and the RDF."""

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


def catch_up(directory: Directory) -> None:
    """Does nothing while a load is running, which then does it as its last step.

    Nor on a full disk: what people stored stays pending, and readers see the state before it.
    """
    while _is_behind(directory):
        try:
            if not _apply(directory):
                return
        except DiskFullError as error:
            logging.getLogger(__name__).warning("Some changes are pending. %s", error)
            return


def after_write(directory: Directory) -> None:
    """Applies the answers that waited for the lock. The write's own outcome is what is reported."""
    with suppress(StoreError):
        catch_up(directory)


def _apply(directory: Directory) -> bool:
    with directory.write_unless_loading() as write, directory.people() as people:
        if write is None:
            return False
        changes, journal = Changes(write.draft), Journal(people)
        deciding = MappingUpdate(changes, journal)
        correcting = CorrectionUpdate(changes, deciding, journal)
        correcting.run(CorrectionLog(people))
        deciding.run(correcting.redefined, quiet)
        RdfUpdate(write, changes).finish(quiet)
        write.publish()
    return True


def _is_behind(directory: Directory) -> bool:
    with directory.snapshot() as snapshot, directory.people() as people:
        unreviewed = snapshot.catalogue.reviewed() < Journal(people).last_number()
        uncorrected = is_behind(snapshot.catalogue, CorrectionLog(people))
        behind = (step.is_behind(snapshot.catalogue, people) for step in derived.steps())
        return unreviewed or uncorrected or any(behind)
