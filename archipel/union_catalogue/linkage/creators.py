"""Compares the lists of creators of two works."""

from collections.abc import Sequence

import numpy as np

from archipel.union_catalogue.linkage.blocking import Keys
from archipel.union_catalogue.linkage.model import Rings, Scores
from archipel.union_catalogue.linkage.names import NameIndex
from archipel.union_catalogue.linkage.ragged import (
    Codes,
    Ragged,
    coded,
    crossed,
    hashed,
    once_each,
    spans,
)
from archipel.union_catalogue.linkage.title_words import words_of

MOST_CREATORS = 8
_KEYED_CREATORS = 2
_NOBODY = frozenset(
    words_of(
        "unknown anonymous anon anonym anonyme anonimo anoniem unbekannt inconnu ignoto okänd"
        " desconocido onbekend unidentified artist maker künstler konstnär"
    )
)


class Creators:
    def __init__(self, creators: Sequence[tuple[str, ...]], rings: Rings) -> None:
        self._rows, lists = coded(creators)
        named = [[n for n in names[:MOST_CREATORS] if _is_somebody(n)] for names in lists]
        self._lists, names = Ragged.of(named)
        self._index = NameIndex(names, rings)
        self._keys, self._key_texts = Ragged.of([self._index.keys(n) for n in range(len(names))])
        identities, _ = coded(words_of(name.partition(",")[0])[-1:] for name in names)
        self.first: Codes = np.append(identities, -1)[self._lists.firsts()][self._rows]
        """A number for each row's first creator's surname. -1 for none."""

    def keys(self) -> Keys:
        """Returns the blocking keys of each work's first creators, in order of rows."""
        lists = self._lists.take(self._rows)
        rows, at = spans(lists.starts, np.minimum(lists.sizes, _KEYED_CREATORS))
        owners, keys = self._keys.take(lists.values[at]).flat()
        return Keys(rows[owners], hashed(self._key_texts)[keys])

    def distance(self, left: Codes, right: Codes) -> Scores:
        return 1 - once_each(self._similarity, self._rows[left], self._rows[right])

    def _similarity(self, left: Codes, right: Codes) -> Scores:
        """Scores mostly how well the shorter list is found in the longer. NaN if one is empty."""
        sides = [self._lists.take(lists) for lists in (left, right)]
        sides = [Ragged.sized(side.sizes, side.flat()[1]) for side in sides]
        _, lefts, rights = crossed(*sides)
        alike = once_each(self._names, sides[0].values[lefts], sides[1].values[rights])
        shares = []
        for side, positions in zip(sides, (lefts, rights), strict=True):
            found = np.zeros(len(side.values), np.float32)
            np.fmax.at(found, positions, alike)
            shares.append(np.bincount(side.flat()[0], found, len(left)) / np.maximum(side.sizes, 1))
        similarity = 0.8 * np.maximum(*shares) + 0.2 * np.minimum(*shares)
        known = (sides[0].sizes > 0) & (sides[1].sizes > 0)
        return np.where(known, similarity, np.nan).astype(np.float32)

    def _names(self, left: Codes, right: Codes) -> Scores:
        return self._index.similarity(left.astype(np.int32), right.astype(np.int32))


def _is_somebody(name: str) -> bool:
    return not _NOBODY.issuperset(words_of(name))
