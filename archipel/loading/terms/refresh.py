"""Finds and maps the terms of everything that is loaded."""

from collections.abc import Collection

from archipel.loading.catching_up import after_write
from archipel.loading.changes import Changes
from archipel.loading.deciding import Deciding
from archipel.loading.publishing import Publishing
from archipel.loading.relinking import Relinking
from archipel.ontology.graph import Kind
from archipel.progress import Progress
from archipel.store.directory import Directory
from archipel.store.journal import Journal
from archipel.store.terms import TermTables


def refresh(directory: Directory, archives: Collection[str], progress: Progress) -> None:
    """Matches all terms and local concepts of the archives again, in one write."""
    try:
        with directory.write(progress) as write, directory.people() as people:
            draft, changes = write.draft, Changes(write.draft)
            waiting = [each for each in archives if TermTables(draft).take_from_backlog(each)]
            records = {node for each in waiting for node in draft.held(each, Kind.RECORD)}
            Relinking(changes).run(records, progress)
            for archive in archives:
                changes.terms_to_match.update(draft.held(archive, Kind.CONCEPT, Kind.TERM))
            Deciding(changes, Journal(people)).run((), progress)
            Publishing(write, changes).finish(progress)
            write.publish()
    finally:
        after_write(directory)
