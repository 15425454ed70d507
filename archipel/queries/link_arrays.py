"""The packed links in memory, where a walk takes a few array operations for each level."""

import threading
from collections.abc import Collection

import numpy as np
from numpy.typing import NDArray

from archipel.store import packed
from archipel.store.catalogue import Catalogue

Ids = NDArray[np.integer]

_MOST_KEPT = 2
"""Readers of the state before a write may still be at work beside those of the next."""
_kept: dict[bytes, "LinkArrays"] = {}
_keeping = threading.Lock()


class _Lists:
    """For each node below `size`, the ends of the links that start there."""

    def __init__(self, starts: Ids, ends: Ids, size: int) -> None:
        # Sorting both halves as one number is much quicker than sorting one by the other.
        links = starts.astype(np.int64)
        links <<= 32
        links |= ends
        links.sort()
        self._ends = links.astype(np.uint32)
        self._first = np.zeros(size + 1, np.intp)
        np.cumsum(np.bincount(starts, minlength=size), out=self._first[1:])

    def of(self, nodes: Ids) -> Ids:
        stops = self._first[nodes + 1]
        sizes = stops - self._first[nodes]
        shifts = (stops - sizes.cumsum()).repeat(sizes)
        return self._ends.take(shifts + np.arange(shifts.size))


class LinkArrays:
    def __init__(self, columns: packed.Columns) -> None:
        records, concepts, uppers, lowers = (np.frombuffer(ids, packed.ID) for ids in columns)
        self._size = 1 + max(int(ids.max(initial=0)) for ids in (concepts, uppers, lowers))
        self._last_record = int(records.max(initial=0))
        self._below = _Lists(uppers, lowers, self._size)
        self._filed = _Lists(concepts, records, self._size)

    def total(self, tops: Collection[int], others: Collection[int]) -> int:
        """The records at or below `tops`, together with those directly under `others`."""
        unreached = np.ones(self._size, np.bool_)
        places = np.empty(self._size, np.intp)
        levels = [self._linked(others), self._linked(tops)]
        while levels[-1].size:
            unreached[levels[-1]] = False
            ahead = self._below.of(levels[-1]).astype(np.intp)
            ahead = ahead.compress(unreached[ahead])
            # Of a concept that is met twice, only one place stays noted.
            places[ahead] = numbers = np.arange(ahead.size)
            levels.append(ahead.compress(places[ahead] == numbers))
        found = np.zeros(self._last_record + 1, np.bool_)
        found[self._filed.of(np.concatenate(levels)).astype(np.intp)] = True
        return int(np.count_nonzero(found))

    def _linked(self, ids: Collection[int]) -> Ids:
        """A concept after the last in the arrays has no link."""
        return np.array([node for node in ids if node < self._size], np.intp)


def of(catalogue: Catalogue, stamp: bytes) -> LinkArrays:
    """Read once for each state of the links."""
    with _keeping:
        arrays = _kept[stamp] = _kept.pop(stamp, None) or LinkArrays(packed.read(catalogue))
        if len(_kept) > _MOST_KEPT:
            del _kept[next(iter(_kept))]
        return arrays
