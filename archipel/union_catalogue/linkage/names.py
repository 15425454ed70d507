"""Compares personal and corporate names, many pairs at a time.

The parts of two names are paired off, the most alike first, in whatever order they stand. What is
paired speaks for one bearer, by its rarity. What is left over on both sides speaks against.
"""

from collections.abc import Sequence
from itertools import combinations
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

from archipel.union_catalogue.linkage.model import Rings, Rows, Scores
from archipel.union_catalogue.linkage.name_forms import MAX_PARTS, Form, Name, Role, read_name
from archipel.union_catalogue.linkage.name_parts import INITIAL, Numbers, Parts, family, numbered

UNSEEN = 4000
"""Names imagined beside those given, so that a short list makes no part common."""
_PLACED = (Role.FORENAME, Role.SURNAME)
_BATCH = 50_000
_FURTHER_PARTS = np.array([1, 0.8, 0.4, 0.3, 0.2, 0.2], dtype=np.float32)
"""The parts of a name go together, so each further one tells less."""

# Evidence, in bits.
_AN_INITIAL = 3.0
_WHOLE = 2.0
_FULLER = -1.5
_CONFLICT = -6.0
_OTHER_SURNAME = -3.0
_OTHER_GENERATION = -18.0
_OTHER_RELATION = -40.0
_RING = 16.0


def keys_of(name: Name) -> list[str]:
    """Returns blocking keys, of which two forms of a name are likely to share one."""
    keys = []
    for form in name.forms:
        words = sorted({family(word) for word, _ in form if len(word) > 1})
        keys += words
        keys += [f"{a[:4]} {b[:4]}" for a, b in combinations(words, 2)]
    return list(dict.fromkeys(keys))


def crossed(starts: Numbers, left: Numbers, right: Numbers) -> tuple[Numbers, Numbers, Numbers]:
    """Pairs each member of a left group with each of the right one, and says from which pair.

    Group `g` has the members from `starts[g]` up to `starts[g + 1]`.
    """
    sizes = np.diff(starts)
    counts = sizes[left] * sizes[right]
    pair = np.repeat(np.arange(len(left)), counts)
    step = np.arange(len(pair)) - np.repeat(np.cumsum(counts) - counts, counts)
    width = sizes[right][pair]
    return starts[left][pair] + step // width, starts[right][pair] + step % width, pair


def best(values: Scores, pair: Numbers, count: int) -> Scores:
    """Returns the highest value of each pair, or NaN."""
    highest = np.full(count, np.nan, dtype=np.float32)
    np.fmax.at(highest, pair, values)
    return highest


def starts_of(sizes: Sequence[int]) -> Numbers:
    return np.concatenate([[0], np.cumsum(sizes, dtype=np.intp)])


class NameIndex:
    """Compares names by their rows in `texts`. An empty or anonymous name compares as NaN."""

    def __init__(self, texts: Sequence[str], rings: Rings = (), population: int = 0) -> None:
        self._name_of = numbered(texts)
        self._names = names = [read_name(text) for text in dict.fromkeys(texts)]
        self._generations = np.array([name.generation for name in names], dtype=np.int8)
        self._relations = np.array([name.relation for name in names], dtype=np.int8)
        self._corporate = np.array([name.is_corporate for name in names], dtype=bool)
        self._starts = starts_of([len(name.forms) for name in names])
        self._lay_out([form for name in names for form in name.forms])
        self._rings = _rings_of(names, rings)
        families = self._parts.families
        own = self._words[self._starts[:-1][np.diff(self._starts) > 0]]
        counts = np.bincount(families[own[own >= 0]], minlength=len(families))[families]
        self.bits = float(np.log2(max(len(names), population) + UNSEEN))
        """The evidence that it takes to tell one name from all the others."""
        # The last place serves the padding.
        self._rarity = np.append(self.bits - np.log2(np.maximum(counts, 2)), 0).astype(np.float32)
        self._is_initial = np.append(self._parts.lengths == 1, False)
        self._rarity[self._is_initial] = _AN_INITIAL

    def _lay_out(self, forms: list[Form]) -> None:
        words = [word for form in forms for word, _ in form]
        sizes = np.array([len(form) for form in forms], dtype=np.intp)
        filled = np.arange(MAX_PARTS) < sizes[:, None]
        self._parts = Parts(list(dict.fromkeys(words)))
        self._words = np.full(filled.shape, -1, dtype=np.intp)
        self._words[filled] = numbered(words)
        self._roles = np.zeros(filled.shape, dtype=np.int8)
        self._roles[filled] = [role for form in forms for _, role in form]
        self._sizes = sizes

    def keys(self, row: int) -> list[str]:
        """Returns the `keys_of` this row's name, and a key for its synonym ring."""
        name = self._name_of[row]
        ring = self._rings[name]
        return keys_of(self._names[name]) + ([f"ring {ring}"] if ring else [])

    def similarity(self, left: Rows | Numbers, right: Rows | Numbers) -> Scores:
        """Returns each pair's similarity, from 0 to 1."""
        return self.compare(left, right)[0]

    def compare(self, left: Rows | Numbers, right: Rows | Numbers) -> tuple[Scores, Scores]:
        """Returns the similarity, and the evidence in bits that both name one bearer."""
        size = max(len(self._names), 1)
        a, b = self._name_of[left], self._name_of[right]
        pairs, back = np.unique(np.minimum(a, b) * size + np.maximum(a, b), return_inverse=True)
        found = np.empty((2, len(pairs)), dtype=np.float32)
        for at in range(0, len(pairs), _BATCH):
            batch = pairs[at : at + _BATCH]
            found[:, at : at + _BATCH] = self._of_names(batch // size, batch % size)
        return found[0, back], found[1, back]

    def _of_names(self, left: Numbers, right: Numbers) -> tuple[Scores, Scores]:
        a, b, pair = crossed(self._starts, left, right)
        found = np.empty((2, len(pair)), dtype=np.float32)
        # Most names are short, and need not pay for the width of the longest.
        widths = np.maximum(self._sizes[a], self._sizes[b])
        for width in np.unique(widths):
            chosen = widths == width
            found[:, chosen] = self._of_forms(a[chosen], b[chosen], width)
        alike, bits = best(found[0], pair, len(left)), best(found[1], pair, len(left))
        ringed = (self._rings[left] == self._rings[right]) & (self._rings[left] != 0)
        first, second = self._generations[left], self._generations[right]
        for differs, cost, factor in (
            ((first != second) & (first > 0) & (second > 0), _OTHER_GENERATION, 0.4),
            ((first != second) & (np.maximum(first, second) == 2), _FULLER, 0.9),
            (self._corporate[left] != self._corporate[right], _CONFLICT, 0.8),
            # One word more makes another body: a museum of art, and that of one city.
            (self._corporate[left] & self._corporate[right] & (alike < 0.95), _CONFLICT, 0.8),
            (self._relations[left] != self._relations[right], _OTHER_RELATION, 0.5),
        ):
            bits[differs] += cost
            alike[differs] *= factor
        alike[ringed] = 1
        bits[ringed] = np.maximum(bits[ringed], _RING)
        return alike, bits

    def _of_forms(self, a: Numbers, b: Numbers, width: int) -> tuple[Scores, Scores]:
        words = self._words[a, :width], self._words[b, :width]
        roles = self._roles[a, :width], self._roles[b, :width]
        alike, partners = self._paired_off(*words)
        rows = np.arange(len(a))[:, None]
        paired = alike > 0
        taken = np.zeros((len(a), width + 1), dtype=bool)
        taken[rows, np.where(paired, partners, width)] = True
        left_over = [
            (words[side] >= 0) & ~used & (roles[side] != Role.BYNAME)
            for side, used in enumerate((paired, taken[:, :width]))
        ]
        fewer, more = np.sort([each.sum(axis=1) for each in left_over], axis=0)
        other_surname = sum(
            (roles[side] == Role.SURNAME).any(axis=1)
            & ~((roles[side] == Role.SURNAME) & used).any(axis=1)
            for side, used in enumerate((alike > INITIAL, taken[:, :width]))
        )
        partner_roles = roles[1][rows, partners]
        both_known = np.isin(roles[0], _PLACED) & np.isin(partner_roles, _PLACED)
        swapped = (paired & both_known & (roles[0] != partner_roles)).any(axis=1) & ~(
            paired & (roles[0] == Role.SURNAME) & (partner_roles == Role.SURNAME)
        ).any(axis=1)

        rarity = np.minimum(self._rarity[words[0]], self._rarity[words[1][rows, partners]])
        gains = -np.sort(-rarity * alike**2, axis=1) @ _FURTHER_PARTS[:width]
        bits = np.minimum(gains, self.bits + 6) + _OTHER_SURNAME * (other_surname + 3 * swapped)
        bits += _WHOLE * ((more == 0) & ~np.any(np.equal(roles, Role.BYNAME), axis=(0, 2)))
        bits += _CONFLICT * (fewer > 0) + _FULLER * np.minimum(more, 2)

        has_word = ((alike > INITIAL) & ~self._is_initial[words[0]]).any(axis=1)
        count = paired.sum(axis=1)
        agreed = np.where(paired, (1 + alike) / 2, 0).sum(axis=1)
        similarity = agreed / np.maximum(count + 1.5 * fewer + 0.2 * (more - fewer), 1)
        similarity *= np.where(other_surname + swapped, 0.6, 1) * (has_word | (more == 0))
        return similarity, bits

    def _paired_off(self, left: Numbers, right: Numbers) -> tuple[Scores, Numbers]:
        """Pairs off parts greedily. Returns each left part's likeness and its partner's place."""
        count, width = left.shape
        a, b = np.broadcast_arrays(left[:, :, None], right[:, None, :])
        filled = (a >= 0) & (b >= 0)
        grid = np.zeros(filled.shape, dtype=np.float32)
        grid[filled] = self._parts.likeness(a[filled], b[filled])
        alike = np.zeros(left.shape, dtype=np.float32)
        partners = np.zeros(left.shape, dtype=np.intp)
        rows = np.arange(count)
        for _ in range(width):
            i, j = np.divmod(grid.reshape(count, -1).argmax(axis=1), width)
            live = grid[rows, i, j] > 0
            at, i, j = rows[live], i[live], j[live]
            alike[at, i], partners[at, i] = grid[at, i, j], j
            grid[at, i, :] = grid[at, :, j] = 0
        return alike, partners


def _rings_of(names: Sequence[Name], rings: Rings) -> NDArray[np.uint32]:
    """Returns a stable number for each name's ring; 0 if it has none, or several."""
    ring_of: dict[object, int] = {}
    for ring in rings:
        number = crc32("\n".join(sorted(ring)).encode(errors="replace"))
        for key in {_whole(read_name(label)) for label in ring} - {None}:
            ring_of[key] = number if ring_of.get(key, number) == number else 0
    return np.array([ring_of.get(_whole(name), 0) if rings else 0 for name in names], np.uint32)


def _whole(name: Name) -> object:
    if not name.forms:
        return None
    return tuple(sorted(word for word, _ in name.forms[0])), name.generation, name.relation
