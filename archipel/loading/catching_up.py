"""Carrying what people decided and corrected into the catalogue and the RDF."""

import logging
from contextlib import suppress

from archipel.errors import DiskFullError, StoreError
from archipel.loading import media
from archipel.loading.changes import Changes
from archipel.loading.correcting import Correcting, is_behind
from archipel.loading.deciding import Deciding
from archipel.loading.profiling import following as profiles
from archipel.loading.publishing import Publishing
from archipel.loading.uniting import following
from archipel.progress import quiet
from archipel.store.corrections import Logbook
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
        deciding = Deciding(changes, journal)
        correcting = Correcting(changes, deciding, journal)
        correcting.run(Logbook(people))
        deciding.run(correcting.redefined, quiet)
        Publishing(write, changes).finish(quiet)
        write.publish()
    return True


def _is_behind(directory: Directory) -> bool:
    with directory.snapshot() as snapshot, directory.people() as people:
        unreviewed = snapshot.catalogue.reviewed() < Journal(people).last_number()
        uncorrected = is_behind(snapshot.catalogue, Logbook(people))
        derived = (
            each.is_behind(snapshot.catalogue, people) for each in (following, media, profiles)
        )
        return unreviewed or uncorrected or any(derived)
