"""Lists of unequal length held in flat arrays, so that millions are handled at once."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from hashlib import blake2b
from itertools import chain
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from archipel.parallel.partitions import Threads, cores
from archipel.union_catalogue.linkage.model import Scores

Codes = NDArray[np.integer[Any]]
Hashes = NDArray[np.uint64]
Mask = NDArray[np.bool_]
Similarity = Callable[[Codes, Codes], Scores]
Value = TypeVar("Value", bound=Hashable)
THREADS = Threads(min(cores(), 4))
"""Work on arrays mostly runs outside the interpreter's lock."""
_WORTH_THREADS = 4_000_000


@dataclass(frozen=True, slots=True)
class Ragged:
    """List `i` is `values[starts[i] : starts[i] + sizes[i]]`."""

    starts: Codes
    sizes: Codes
    values: Codes

    @classmethod
    def sized(cls, sizes: Codes, values: Codes) -> "Ragged":
        return cls(np.cumsum(sizes) - sizes, sizes, values)

    @classmethod
    def of(cls, lists: Sequence[Sequence[Value]]) -> tuple["Ragged", list[Value]]:
        """Returns the lists as codes, and the value of each code."""
        codes, distinct = coded(chain.from_iterable(lists))
        return cls.sized(np.fromiter(map(len, lists), np.int32, len(lists)), codes), distinct

    def take(self, rows: Codes) -> "Ragged":
        return Ragged(self.starts[rows], self.sizes[rows], self.values)

    def flat(self) -> tuple[Codes, Codes]:
        """Returns the list that each value is in, and the values."""
        owners, positions = spans(self.starts, self.sizes)
        return owners, self.values[positions]

    def firsts(self) -> Codes:
        """Returns each list's first value, or -1 for an empty list."""
        firsts = np.full(len(self.sizes), -1, np.int32)
        firsts[self.sizes > 0] = self.values[self.starts[self.sizes > 0]]
        return firsts


def coded(values: Iterable[Value]) -> tuple[Codes, list[Value]]:
    """Returns a number for each value, in order of first appearance, and the distinct values."""
    seen: dict[Value, int] = {}
    return np.array([seen.setdefault(v, len(seen)) for v in values], np.int32), list(seen)


def spans(starts: Codes, sizes: Codes) -> tuple[Codes, Codes]:
    """Expands ranges: returns for each position in them its range, and the position."""
    owners = np.repeat(np.arange(len(sizes)), sizes)
    return owners, np.arange(len(owners)) + (starts - (np.cumsum(sizes) - sizes))[owners]


def crossed(left: Ragged, right: Ragged) -> tuple[Codes, Codes, Codes]:
    """Pairs all values of each left and right list. Returns the list and both positions."""
    owners, lefts = spans(left.starts, left.sizes)
    again, rights = spans(right.starts[owners], right.sizes[owners])
    return owners[again], lefts[again], rights


def ordered(values: Codes) -> Codes:
    """Returns a sorted copy. A long array is split at its median, for two threads."""
    if len(values) < _WORTH_THREADS:
        return np.sort(values)
    middle = len(values) // 2
    values = np.partition(values, middle)
    list(THREADS.map(_sort, None, (values[:middle], values[middle:])))
    return values


def _sort(_: None, values: Codes) -> None:
    values.sort()


def distinct(values: Codes) -> Codes:
    """Returns the distinct values, sorted. Much faster than `np.unique`, which hashes them."""
    values = ordered(values)
    return values[np.r_[True, values[1:] != values[:-1]]] if len(values) else values


def once_each(similarity: Similarity, left: Codes, right: Codes) -> Scores:
    """Computes a symmetric similarity of codes, only once for each distinct pair."""
    if not len(left):
        return np.zeros(0, np.float32)
    packed = np.minimum(left, right).astype(np.int64) << 32 | np.maximum(left, right)
    pairs, again = np.unique(packed, return_inverse=True)
    return similarity(pairs >> 32, pairs & 0xFFFFFFFF)[again]


def best(similarity: Similarity, left: Ragged, right: Ragged) -> Scores:
    """Returns the highest similarity between each two lists' values, or NaN if one is empty."""
    owners, lefts, rights = crossed(left, right)
    found = np.full(len(left.sizes), np.nan, np.float32)
    np.fmax.at(found, owners, once_each(similarity, left.values[lefts], right.values[rights]))
    return found


def hashed(texts: Iterable[str]) -> Hashes:
    """Hashes texts to 64 bits, the same in every process and on every machine."""
    encoded = (text.encode(errors="replace") for text in texts)
    return np.frombuffer(b"".join(blake2b(e, digest_size=8).digest() for e in encoded), "<u8")


def mixed(first: Hashes, second: Hashes) -> Hashes:
    """Combines two hashes into one that depends on their order."""
    return (first ^ first >> np.uint64(29)) * np.uint64(0x9E3779B97F4A7C15) + second
