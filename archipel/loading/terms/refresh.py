"""Finds and maps the terms of everything that is loaded."""

from collections.abc import Collection

from archipel.loading.changes import Changes
from archipel.loading.link.edges import EdgeUpdate
from archipel.loading.mappings.decisions import MappingUpdate
from archipel.loading.pending import after_write
from archipel.loading.project.rdf_update import RdfUpdate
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
            EdgeUpdate(changes).run(records, progress)
            for archive in archives:
                changes.terms_to_match.update(draft.held(archive, Kind.CONCEPT, Kind.TERM))
            MappingUpdate(changes, Journal(people)).run((), progress)
            RdfUpdate(write, changes).finish(progress)
            write.publish()
    finally:
        after_write(directory)
