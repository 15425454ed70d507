"""Holds the hierarchy and the filings in NumPy arrays, to count a large subtree's records fast."""

import threading
from collections.abc import Collection

import numpy as np
from numpy.typing import NDArray

from archipel.store import packed
from archipel.store.catalogue import Catalogue

Ids = NDArray[np.intp]

_MOST_KEPT = 2
"""Readers of the previous commit may still be running beside those of the latest."""
_kept: dict[bytes, "LinkArrays"] = {}
_keeping = threading.Lock()


class LinkArrays:
    def __init__(self, columns: packed.Columns) -> None:
        records, concepts, uppers, lowers = (np.frombuffer(ids, packed.ID) for ids in columns)
        self._size = 1 + max(int(ids.max(initial=0)) for ids in (concepts, uppers, lowers))
        # Sorting the filings by concept would take as long as fifty passes over them.
        self._records, self._concepts = records, concepts.astype(np.intp)
        self._last_record = int(records.max(initial=0))
        # Sorting both halves as one number is much quicker than sorting one by the other.
        self._lowers = np.sort(uppers.astype(np.int64) << 32 | lowers) & 0xFFFFFFFF
        self._first = np.zeros(self._size + 1, np.intp)
        np.cumsum(np.bincount(uppers, minlength=self._size), out=self._first[1:])

    def total(self, tops: Collection[int], others: Collection[int]) -> int:
        """Counts the records at or below `tops`, together with those directly under `others`."""
        reached = self._reached(self._linked(tops))
        reached[self._linked(others)] = True
        filings = np.flatnonzero(reached.take(self._concepts, mode="wrap"))
        found = np.zeros(self._last_record + 1, np.bool_)
        found[self._records.take(filings).astype(np.intp)] = True
        return int(np.count_nonzero(found))

    def _reached(self, level: Ids) -> NDArray[np.bool_]:
        reached, places = np.zeros(self._size, np.bool_), np.empty(self._size, np.intp)
        while level.size:
            reached[level] = True
            ahead = self._below(level)
            ahead = ahead.compress(~reached[ahead])
            # Of a concept that is met twice, only one place stays noted.
            places[ahead] = numbers = np.arange(ahead.size)
            level = ahead.compress(places[ahead] == numbers)
        return reached

    def _below(self, level: Ids) -> Ids:
        stops = self._first[level + 1]
        sizes = stops - self._first[level]
        shifts = (stops - sizes.cumsum()).repeat(sizes)
        below: Ids = self._lowers.take(shifts + np.arange(shifts.size))
        return below

    def _linked(self, ids: Collection[int]) -> Ids:
        """Returns the ids that lie within the arrays. The others have no links."""
        return np.array([node for node in ids if node < self._size], np.intp)


def of(catalogue: Catalogue, stamp: bytes) -> LinkArrays:
    """Returns the arrays for this state of the links, reading them only the first time."""
    with _keeping:
        arrays = _kept.pop(stamp) if stamp in _kept else LinkArrays(packed.read(catalogue))
        _kept[stamp] = arrays
        if len(_kept) > _MOST_KEPT:
            del _kept[next(iter(_kept))]
        return arrays
