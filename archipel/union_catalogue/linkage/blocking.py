"""Blocking: chooses the pairs worth comparing, so their number grows linearly with the records.

Records that share a key form a block. Each record meets the members of its smallest blocks until
its allowance is spent, so that rare words count and common ones cost nothing.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from archipel.union_catalogue.linkage.ragged import (
    THREADS,
    Codes,
    Hashes,
    Mask,
    Ragged,
    distinct,
    hashed,
    ordered,
)

SMALL_BLOCK = 12
"""A block of this size is compared in full, whatever is left of the allowance."""
WINDOW = 8
"""How many neighbours a record meets in the first block that exceeds its allowance."""
_PROBES_AT_ONCE = 30_000
_Blocks = tuple[Codes, Codes, Codes, Codes]


@dataclass(frozen=True, slots=True)
class Keys:
    """Row `rows[i]` has the key `hashes[i]`."""

    rows: Codes
    hashes: Hashes

    @classmethod
    def of(cls, keys: Sequence[Sequence[str]]) -> "Keys":
        lists, texts = Ragged.of(keys)
        rows, codes = lists.flat()
        return cls(rows, hashed(texts)[codes])

    @classmethod
    def joined(cls, *parts: "Keys") -> "Keys":
        rows = np.concatenate([part.rows for part in parts], dtype=np.int32)
        return cls(rows, np.concatenate([part.hashes for part in parts]))


def allowance(count: int) -> int:
    """Returns how many others each of `count` records may meet. Small tables can afford more."""
    return min(max(3_000_000 // max(count, 1), 48), 400)


def candidates(keys: Keys, count: int, split: int | None, new: Codes | None) -> Codes:
    """Returns the candidate pairs, sorted, each packed as `lower row << 32

    higher row`.
    """
    if not len(keys.rows):
        return np.zeros(0, np.int64)
    blocks = rows, _, sizes, _ = _blocks(keys, count, split)
    own = int(split is None)
    probes = np.flatnonzero((sizes > own) & (True if new is None else np.isin(rows, new)))
    # Each part has all the probes of some rows. Sorting values is faster than finding their order.
    order = ordered(rows[probes].astype(np.int64) << 32 | probes)
    cuts = np.searchsorted(order, order[_PROBES_AT_ONCE::_PROBES_AT_ONCE] >> 32 << 32)
    # Never on Dask workers: these pairs take longer to send than to make.
    found = THREADS.map(_met, (blocks, own, allowance(count)), np.split(order, cuts))
    return distinct(np.concatenate(list(found)))


def _blocks(keys: Keys, count: int, split: int | None) -> _Blocks:
    """Returns the rows by block, and for each its partners' start and count, and its place."""
    # Rows with the same keys lie side by side, so that a window holds a record's duplicates.
    likeness = np.zeros(count, np.uint64)
    np.add.at(likeness, keys.rows, keys.hashes)
    by_rank = np.lexsort((likeness, np.arange(count) >= (split or 0))).astype(np.int32)
    ranks = np.argsort(by_rank).astype(np.uint64)
    # The rank takes the place of the key's last bits, so that one plain sort does everything.
    bits = np.uint64(count.bit_length())
    entries = distinct(keys.hashes >> bits << bits | ranks[keys.rows])
    rows = by_rank[entries - (entries >> bits << bits)]
    entries = entries >> bits
    firsts = np.flatnonzero(np.r_[True, entries[1:] != entries[:-1]]).astype(np.int32)
    lengths = np.diff(firsts, append=np.int32(len(rows)))
    starts, sizes = np.repeat(firsts, lengths), np.repeat(lengths, lengths)
    places = np.arange(len(rows), dtype=np.int32) - starts
    if split is None:
        return rows, starts, sizes, places
    is_left = rows < split
    lefts = np.repeat(np.add.reduceat(is_left.astype(np.int32), firsts), lengths)
    theirs = np.where(is_left, sizes - lefts, lefts)
    share = np.where(is_left, places, places - lefts) / (sizes - theirs)
    return rows, starts + lefts * is_left, theirs, (share * theirs).astype(np.int32)


def _afforded(rows: Codes, sizes: Codes, most: int) -> tuple[Mask, Mask]:
    """Marks each row's blocks, smallest first: those compared in full, and the one in part."""
    costs = np.where(sizes > SMALL_BLOCK, sizes, 0)
    spent = np.cumsum(costs)
    is_first = np.diff(rows, prepend=-1) != 0
    spent -= np.maximum.accumulate(np.where(is_first, spent - costs, 0))
    return spent <= most, (spent > most) & (spent - costs <= most)


def _met(shared: tuple[_Blocks, int, int], probes: Codes) -> Codes:
    """Returns some rows' pairs. A probe is packed as `row << 32

    place in the blocks`.
    """
    (members, starts, sizes, places), own, most = shared
    rows, at = probes >> 32, probes & 0xFFFFFFFF
    others = sizes[at] - own
    order = np.argsort(rows << 16 | np.minimum(others, 0xFFFF), kind="stable")
    whole, in_part = _afforded(rows[order], others[order], most)
    order, in_part = order[whole | in_part], in_part[whole | in_part]
    rows, at = rows[order], at[order]
    starts, sizes = starts[at], sizes[at]
    starts[in_part] += np.clip(places[at[in_part]] - WINDOW // 2, 0, sizes[in_part] - WINDOW - 1)
    sizes[in_part] = WINDOW + 1
    owners, other = Ragged(starts, sizes, members).flat()
    one = rows[owners]
    packed = np.minimum(one, other) << 32 | np.maximum(one, other)
    return distinct(packed[one != other])
