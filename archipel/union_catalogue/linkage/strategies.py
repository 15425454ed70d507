"""The four ways to build work units, as settings of the one clustering."""

from dataclasses import dataclass

import numpy as np

from archipel.union_catalogue.linkage.model import Pairs, Scores

ALIKE = 0.25
"""The greatest distance in the field that a strategy groups by."""
TOLERATED = 0.5
"""The greatest distance in a field that it filters by."""


@dataclass(frozen=True, slots=True)
class Strategy:
    first: str = ""
    """The field in which both must have a value, and be alike."""
    filters: tuple[str, ...] = ()
    """Fields that part two records if both have a value and the values differ."""
    seeded: bool = False
    """Whether the groups of each archive are kept as they are, for other records to join."""

    def scores(self, pairs: Pairs) -> Scores:
        """Returns the scores, with 0 for pairs ruled out. Uncompared fields rule out none."""
        allowed = np.ones(len(pairs), dtype=bool)
        for field, distances in zip(pairs.fields, pairs.distances.T, strict=True):
            if field == self.first:
                allowed &= distances <= ALIKE
            elif field in self.filters:
                allowed &= ~(distances > TOLERATED)
        return np.where(allowed | (pairs.decided > 0), pairs.scores, 0).astype(np.float32)


STRATEGIES = {
    "title": Strategy("title", ("creator", "date", "type")),
    "creator": Strategy("creator", ("title", "date", "type")),
    "all": Strategy(),
    "hierarchy": Strategy(seeded=True),
}
