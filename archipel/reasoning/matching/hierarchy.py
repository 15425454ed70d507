"""Computes a concept's ancestors and its information content."""

from collections.abc import Callable, Iterable
from math import log

MOST_ANCESTORS = 60
"""Only this many nearest ancestors are used, so that a deep or tangled hierarchy stays cheap."""


def ancestors(concept: int, parents: Callable[[int], Iterable[int]]) -> dict[int, int]:
    """Returns the concept's ancestors, nearest first, each with the number of steps to it."""
    steps = {concept: 0}
    queue = [concept]
    for lower in queue:
        for parent in parents(lower):
            if parent not in steps and len(steps) <= MOST_ANCESTORS:
                steps[parent] = steps[lower] + 1
                queue.append(parent)
    del steps[concept]
    return steps


def information(subsumed: int, concepts: int) -> float:
    """Returns Resnik's information content, -log p, scaled to the range from 0 to 1.

    p is the share of all `concepts` that a concept subsumes, itself included.

    >>> information(1, 100), information(10, 100), information(100, 100)
    (1.0, 0.5, 0.0)
    """
    return round(1 - log(subsumed) / log(concepts), 6) if concepts > subsumed else 0.0
