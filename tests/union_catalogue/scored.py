"""Pairs with scores given by hand, to test what follows comparison."""

from collections.abc import Mapping

import numpy as np

from archipel.union_catalogue.linkage.model import Pairs


def scored(scores: Mapping[tuple[int, int], float], **distances: list[float]) -> Pairs:
    left, right = np.array(list(scores), dtype=np.int32).reshape(-1, 2).T
    return Pairs(
        left,
        right,
        np.array(list(scores.values()), dtype=np.float32),
        tuple(distances),
        np.array(list(distances.values()), dtype=np.float32).reshape(len(distances), len(scores)).T,
        np.zeros(len(scores), dtype=np.int8),
    )
