"""Brings units up to date, as a step of every write. Without units it costs one query."""

import sqlite3

from archipel.loading.changes import Changes
from archipel.progress import Progress
from archipel.store.catalogue import Catalogue
from archipel.store.conflict_rules import ConflictLog
from archipel.store.directory import Write
from archipel.store.journal import Journal
from archipel.store.units import Units
from archipel.union_catalogue.composites.rule_log import CompositeLog
from archipel.union_catalogue.units.image_hashes import PictureLog


def refresh(write: Write, changes: Changes, rebuilt: bool, progress: Progress) -> None:
    """Clusters changed records again, and writes all units' RDF if the RDF was `rebuilt`."""
    if Units(write.draft).states():
        from archipel.union_catalogue.units.pipeline import UnitUpdate

        with write.people() as people:
            UnitUpdate(write, people, progress).refresh(changes, rebuilt)


def is_behind(catalogue: Catalogue, people: sqlite3.Connection) -> bool:
    return any(
        state.reviewed < Journal(people).last_number()
        or state.composed < CompositeLog(people).last_number()
        or state.ruled < ConflictLog(people, "units").last_number()
        or state.pictured < PictureLog(people).last_number()
        for state in Units(catalogue).states().values()
    )
