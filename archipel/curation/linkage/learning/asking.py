"""Chooses the pairs whose answers teach most."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from archipel.curation.linkage.model import THRESHOLD, Pairs


def uncertain(pairs: Pairs, n: int, answered: Sequence[int] = ()) -> NDArray[np.intp]:
    """The positions in `pairs` of up to `n` to ask about, the most doubtful first.

    Pairs that identifiers decide are left out, as are the positions in `answered`.
    """
    askable = pairs.decided == 0
    askable[list(answered)] = False
    rows = np.flatnonzero(askable)
    return rows[np.argsort(np.abs(pairs.scores[rows] - THRESHOLD), kind="stable")[: max(n, 0)]]
