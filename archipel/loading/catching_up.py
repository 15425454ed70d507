"""Carrying what people decided and corrected into the catalogue and the RDF."""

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
    """Does nothing while a load is running, which then does it as its last step."""
    while _is_behind(directory):
        with directory.write_unless_loading() as write, directory.people() as people:
            if write is None:
                return
            changes, journal = Changes(write.draft), Journal(people)
            deciding = Deciding(changes, journal)
            correcting = Correcting(changes, deciding, journal)
            correcting.run(Logbook(people))
            deciding.run(correcting.redefined, quiet)
            Publishing(write, changes).finish(quiet)
            write.publish()


def _is_behind(directory: Directory) -> bool:
    with directory.snapshot() as snapshot, directory.people() as people:
        unreviewed = snapshot.catalogue.reviewed() < Journal(people).last_number()
        uncorrected = is_behind(snapshot.catalogue, Logbook(people))
        derived = (
            each.is_behind(snapshot.catalogue, people) for each in (following, media, profiles)
        )
        return unreviewed or uncorrected or any(derived)
