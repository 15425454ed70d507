"""Identifiers and accession numbers, which decide both ways."""

import re
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from archipel.curation.linkage.blocking import Keys
from archipel.curation.linkage.model import Entity
from archipel.curation.linkage.ragged import Codes, Ragged, coded, crossed, hashed
from archipel.ontology.search_keys import key_of

_PARTS = re.compile(r"[^\W\d_]+|[1-9]\d*|0(?!\d)")
_NO_NUMBER = frozenset({"", "0", "n a", "na", "none", "null", "nan", "unknown", "s n", "o nr"})


def identifiers_of(entity: Entity) -> list[tuple[str, str]]:
    """Its identifiers, less case, punctuation, leading zeros and placeholders.

    >>> identifiers_of(Entity("1", identifiers=(("Tate", "N 00530"), ("Tate", "n/a"))))
    [('tate', 'n 530')]
    """
    plain = ((_issuer(issuer), _plain(number)) for issuer, number in entity.identifiers)
    return [(issuer, number) for issuer, number in plain if number not in _NO_NUMBER]


def _plain(text: str) -> str:
    return " ".join(_PARTS.findall(key_of(text)))


_issuer = lru_cache(maxsize=4096)(_plain)


class Identifiers:
    def __init__(self, entities: Sequence[Entity]) -> None:
        lists = [identifiers_of(entity) if entity.identifiers else () for entity in entities]
        self._lists, identifiers = Ragged.of(lists)
        self._issuers, _ = coded(issuer for issuer, _ in identifiers)
        self._hashes = hashed(f"{issuer}\n{number}" for issuer, number in identifiers)

    def keys(self) -> Keys:
        rows, codes = self._lists.flat()
        return Keys(rows, self._hashes[codes])

    def decide(self, left: Codes, right: Codes) -> NDArray[np.int8]:
        """-1 if some issuer knows both and gives them no number in common, else 1 if one does."""
        pairs, lefts, rights = crossed(self._lists.take(left), self._lists.take(right))
        one, other = self._lists.values[lefts], self._lists.values[rights]
        issued = pairs << 32 | self._issuers[one]
        agreed = issued[one == other]
        disputed = issued[self._issuers[one] == self._issuers[other]]
        decided = np.zeros(len(left), np.int8)
        decided[agreed >> 32] = 1
        decided[disputed[~np.isin(disputed, agreed)] >> 32] = -1
        return decided
