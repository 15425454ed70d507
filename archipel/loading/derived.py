"""Lists the features that update graphs of their own as the last steps of every write.

They are named and not imported, so that loading depends on none of them. The list is fixed: were
features to register themselves, a process that had not imported one would rebuild the RDF without
its graph.
"""

import sqlite3
from importlib import import_module
from typing import Protocol, cast

from archipel.loading.changes import Changes
from archipel.progress import Progress
from archipel.store.catalogue import Catalogue
from archipel.store.directory import Write

STEPS = (
    "archipel.union_catalogue.on_write",
    "archipel.profiles.on_write",
    "archipel.museum.on_write",
)


class Step(Protocol):
    """The functions that each module in `STEPS` defines."""

    def refresh(self, write: Write, changes: Changes, rebuilt: bool, progress: Progress) -> None:
        """Updates the feature's data. `rebuilt` says that the RDF was made afresh without it."""

    def is_behind(self, catalogue: Catalogue, people: sqlite3.Connection) -> bool:
        """Returns whether users have entered something that the feature's data does not show."""


def steps() -> list[Step]:
    """Imports the steps, and returns them in the order in which they run."""
    return [cast(Step, import_module(name)) for name in STEPS]
