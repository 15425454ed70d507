"""The step of every write that brings units up to date. Without units it costs one look."""

import sqlite3

from archipel.loading.changes import Changes
from archipel.progress import Progress
from archipel.store.catalogue import Catalogue
from archipel.store.composite_rules import CompositeLog
from archipel.store.conflict_rules import ConflictLog
from archipel.store.directory import Write
from archipel.store.journal import Journal
from archipel.store.pictures import PictureLog
from archipel.store.units import Units


def follow(write: Write, changes: Changes, rebuilt: bool, progress: Progress) -> None:
    """`rebuilt` says that the RDF was made afresh, and so lacks all units."""
    if Units(write.draft).states():
        from archipel.loading.uniting.course import Uniting

        with write.people() as people:
            Uniting(write, people, progress).follow(changes, rebuilt)


def is_behind(catalogue: Catalogue, people: sqlite3.Connection) -> bool:
    return any(
        state.reviewed < Journal(people).last_number()
        or state.composed < CompositeLog(people).last_number()
        or state.ruled < ConflictLog(people, "units").last_number()
        or state.pictured < PictureLog(people).last_number()
        for state in Units(catalogue).states().values()
    )
