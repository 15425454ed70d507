"""Telling two spellings of one word, in one language or two, from two words."""

import re
from functools import lru_cache

from rapidfuzz.distance import Levenshtein, Prefix

from archipel.reasoning.matching.names import is_mark

_ALTERNATIONS = (
    ("ae", "e"),
    ("oe", "e"),
    ("ou", "o"),
    ("ph", "f"),
    ("th", "t"),
    ("k", "c"),
    ("z", "s"),
    ("y", "i"),
)
_DOUBLED = re.compile(r"([a-z])\1")
_ENDING = re.compile(r"(?<=.{4})(isch(e[mnrs]?)?|icum|ique|ic(al|[aeio])?|i?an[ao]?|um|[aeo])$")
"""The endings that those languages put on a borrowed root."""


@lru_cache(maxsize=1 << 16)
def spelling(one: str, other: str) -> float:
    """How alike two words are as spellings or cognates of one word, or 0 if they are two words.

    Words that begin differently are taken as different: prefixes make opposites.

    >>> spelling("moulding", "molding") > 0.8, spelling("inorganic", "organic")
    (True, 0.0)
    """
    shorter = min(len(one), len(other))
    if shorter < 4 or is_mark(one) or is_mark(other):
        return 0.0
    one, other = _sound(one), _sound(other)
    if one == other:
        return 0.97
    start = Prefix.similarity(one, other)
    if start < 2 or shorter < 5:
        return 0.0
    edits = Levenshtein.distance(one, other)
    similarity = 1 - edits / max(len(one), len(other))
    only_endings_differ = start >= 5 and start >= shorter - 2 and edits <= 3
    if only_endings_differ:
        return max(similarity, 0.85)
    return similarity if edits == 1 or (edits == 2 and shorter >= 10 and start >= 5) else 0.0


@lru_cache(maxsize=1 << 16)
def root(word: str) -> str:
    """What cognates have in common.

    >>> root("keramisch"), root("ceramic"), root("ceramique")
    ('ceram', 'ceram', 'ceram')
    """
    return word if is_mark(word) else _ENDING.sub("", _DOUBLED.sub(r"\1", _sound(word)))


@lru_cache(maxsize=1 << 16)
def _sound(word: str) -> str:
    """Levels the spellings in which European languages write the same Greek and Latin roots."""
    for spelled, levelled in _ALTERNATIONS:
        word = word.replace(spelled, levelled)
    return word
