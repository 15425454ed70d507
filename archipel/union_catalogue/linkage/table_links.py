"""Chooses the links between two tables."""

import numpy as np

from archipel.union_catalogue.linkage.model import THRESHOLD, Pairs


def one_to_one(pairs: Pairs) -> Pairs:
    """Chooses matching pairs greedily, the surest first, so that no row has two links."""
    order = np.lexsort((pairs.right, pairs.left, -pairs.scores))
    order = order[pairs.scores[order] >= THRESHOLD]
    taken: set[int] = set()
    chosen = []
    for pair, left, right in zip(
        order.tolist(), pairs.left[order].tolist(), pairs.right[order].tolist(), strict=True
    ):
        if left not in taken and right not in taken:
            taken.update((left, right))
            chosen.append(pair)
    return pairs.take(np.array(chosen, dtype=np.intp))
