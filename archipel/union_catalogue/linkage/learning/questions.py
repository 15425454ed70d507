"""Chooses the pairs whose answers teach most."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from archipel.union_catalogue.linkage.model import Pairs

BANDS = 5
"""Scores are divided into so many equal bands."""


def uncertain(pairs: Pairs, n: int, answered: Sequence[int] = ()) -> NDArray[np.intp]:
    """Returns the positions in `pairs` of up to `n` to ask about, the most doubtful first.

    Each further pair from one band counts for less, so that a crowd of like pairs at the
    threshold does not take every question.
    Pairs that identifiers decide are left out, as are the positions in `answered`.
    """
    askable = pairs.decided == 0
    askable[list(answered)] = False
    rows = np.flatnonzero(askable)
    scores = pairs.scores[rows].astype(np.float64)
    doubt = scores * (1 - scores)
    order = np.argsort(-doubt, kind="stable")
    rows, doubt = rows[order], doubt[order]
    turns = _turns((scores[order] * BANDS).astype(np.int64))
    return rows[np.argsort(-doubt / turns, kind="stable")[: max(n, 0)]]


def _turns(bands: NDArray[np.int64]) -> NDArray[np.intp]:
    """Numbers the rows within each band, from 1."""
    order = np.argsort(bands, kind="stable")
    turns = np.empty(len(bands), dtype=np.intp)
    turns[order] = np.arange(1, len(order) + 1) - np.searchsorted(bands[order], bands[order])
    return turns
