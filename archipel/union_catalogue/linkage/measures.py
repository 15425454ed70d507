"""Measures a clustering's compression, compactness and isolation, to compare strategies."""

import numpy as np
from msgspec import Struct

from archipel.union_catalogue.linkage.model import Pairs, Rows


class Measures(Struct, frozen=True):
    compression: float
    """Clusters per record: 1 if nothing was joined."""
    compactness: float
    """The mean distance from a full match within a cluster: 0 is best."""
    isolation: float
    """The mean distance from a cluster to the nearest record outside it: 1 is best."""


def measure(labels: Rows, pairs: Pairs) -> Measures:
    """Computes the measures, with 1 minus the score as distance. Each cluster weighs the same.

    Compactness is over the pairs given, and so over clusters that hold one.
    """
    if not len(labels):
        return Measures(1.0, 0.0, 1.0)
    distinct, labels = np.unique(labels, return_inverse=True)  # type: ignore[assignment]
    one, other = labels[pairs.left], labels[pairs.right]
    inside = one == other
    compared = np.bincount(one[inside])
    spread = (
        np.bincount(one[inside], 1 - pairs.scores[inside])[compared > 0] / compared[compared > 0]
    )
    nearest = np.zeros(len(distinct), dtype=np.float32)
    for side in (one, other):
        np.maximum.at(nearest, side[~inside], pairs.scores[~inside])
    return Measures(
        compression=len(distinct) / len(labels),
        compactness=float(spread.mean()) if len(spread) else 0.0,
        isolation=1 - float(nearest.mean(dtype=np.float64)),
    )
