"""The figures that the overview plots."""

from dataclasses import dataclass

from archipel.queries.records import Coverage, coverage
from archipel.server.editing.health import Health, health
from archipel.store.candidates import Candidates
from archipel.store.directory import Directory


@dataclass(frozen=True, slots=True)
class Figures:
    """The overview's figures. `review` counts the pairs of each status."""

    coverage: list[Coverage]
    health: Health
    review: dict[str, int]


def figures(directory: Directory) -> Figures:
    with directory.snapshot() as snapshot:
        catalogue = snapshot.catalogue
        return Figures(
            coverage(catalogue), health(directory, snapshot), Candidates(catalogue).counts()
        )
