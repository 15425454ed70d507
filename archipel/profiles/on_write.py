"""Keeps content profiles in the RDF, as a step of every write. It is cheap if there are none."""

import sqlite3

from archipel.loading.changes import Changes
from archipel.profiles.rdf.image_links import ProfileTies
from archipel.progress import Progress
from archipel.store import profile_files
from archipel.store.catalogue import Catalogue
from archipel.store.conflict_rules import ConflictLog
from archipel.store.directory import Write


def refresh(write: Write, changes: Changes, rebuilt: bool, progress: Progress) -> None:
    """Updates the RDF of changed profiles, or of all if the RDF was `rebuilt` without them."""
    if profile_files.collections(write.draft) or ProfileTies(write.draft).states():
        from archipel.profiles.rdf.projection import ProfileProjection

        ProfileProjection(write, progress).refresh(changes.touched, rebuilt)


def is_behind(catalogue: Catalogue, people: sqlite3.Connection) -> bool:
    due = {
        name: (collection.folder, ConflictLog(people, "profile").last_number())
        for name, collection in profile_files.collections(catalogue).items()
    }
    return due != ProfileTies(catalogue).states()
