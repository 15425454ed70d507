"""Compares identifiers and accession numbers, which can prove or rule out a match."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from archipel.ontology.search_keys import key_of
from archipel.union_catalogue.linkage.blocking import Keys
from archipel.union_catalogue.linkage.model import Entity
from archipel.union_catalogue.linkage.ragged import Codes, Ragged, coded, crossed, hashed

_PARTS = re.compile(r"[^\W\d_]+|[1-9]\d*|0(?!\d)")
_NO_NUMBER = frozenset({"", "0", "n a", "na", "none", "null", "nan", "unknown", "s n", "o nr"})
"""Stored keys depend on this list, so it cannot be that of `is_no_value`."""


class Identifier(NamedTuple):
    issuer: str
    number: str
    """Less case, punctuation and leading zeros, as two sources may differ in those."""
    spelling: str
    """As written. In one source, 07.8 and 07.08 are two numbers."""


def identifiers_of(entity: Entity) -> list[Identifier]:
    """Returns an entity's identifiers, less those that say that there is none.

    >>> identifiers_of(Entity("1", identifiers=(("Tate", "N 00530"), ("Tate", "n/a"))))
    [Identifier(issuer='tate', number='n 530', spelling='N 00530')]
    """
    return [
        Identifier(_issuer(issuer), number, " ".join(text.split()))
        for issuer, text in entity.identifiers
        if (number := _plain(text)) not in _NO_NUMBER
    ]


def _plain(text: str) -> str:
    return " ".join(_PARTS.findall(key_of(text)))


_issuer = lru_cache(maxsize=4096)(_plain)


class Identifiers:
    def __init__(self, entities: Sequence[Entity]) -> None:
        lists = [
            [(each, entity.source) for each in identifiers_of(entity)] if entity.identifiers else ()
            for entity in entities
        ]
        self._lists, cited = Ragged.of(lists)
        self._issuers, _ = coded(each.issuer for each, _ in cited)
        self._spellings, _ = coded(each.spelling for each, _ in cited)
        self._sources, _ = coded(source for _, source in cited)
        self._is_sourced = np.array([bool(source) for _, source in cited], bool)
        self._hashes = hashed(f"{each.issuer}\n{each.number}" for each, _ in cited)
        uses, _ = coded((each.issuer, each.number, source) for each, source in cited)
        is_respelt = (np.bincount(uses)[uses] > 1) & self._is_sourced
        self._is_ambiguous = np.isin(self._hashes, self._hashes[is_respelt])
        """Some source spells the number in two ways, so only its spelling says which is meant."""

    def keys(self) -> Keys:
        rows, codes = self._lists.flat()
        return Keys(rows, self._hashes[codes])

    def decide(self, left: Codes, right: Codes) -> NDArray[np.int8]:
        """Returns -1 where one issuer's numbers for the two all differ, else 1 for a shared one."""
        pairs, lefts, rights = crossed(self._lists.take(left), self._lists.take(right))
        one, other = self._lists.values[lefts], self._lists.values[rights]
        issued = pairs << 32 | self._issuers[one]
        is_alike = self._hashes[one] == self._hashes[other]
        is_sure = (self._spellings[one] == self._spellings[other]) | ~self._is_ambiguous[one]
        is_possible = is_alike & (is_sure | (self._sources[one] != self._sources[other]))
        disputed = issued[self._issuers[one] == self._issuers[other]]
        decided = np.zeros(len(left), np.int8)
        decided[pairs[is_alike & is_sure]] = 1
        decided[disputed[~np.isin(disputed, issued[is_possible])] >> 32] = -1
        return decided
