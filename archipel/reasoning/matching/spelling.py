"""Tells whether two words are spellings or cognates of one word."""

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
"""The endings that European languages put on a Greek or Latin root."""


@lru_cache(maxsize=1 << 16)
def spelling(one: str, other: str) -> float:
    """Returns the similarity of two spellings or cognates of a word, or 0 for different words.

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
    """Returns the root that a word shares with its cognates in other languages.

    >>> root("keramisch"), root("ceramic"), root("ceramique")
    ('ceram', 'ceram', 'ceram')
    """
    return word if is_mark(word) else _ENDING.sub("", _DOUBLED.sub(r"\1", _sound(word)))


@lru_cache(maxsize=1 << 16)
def _sound(word: str) -> str:
    """Normalises the ways in which European languages spell the same Greek and Latin roots."""
    for spelled, levelled in _ALTERNATIONS:
        word = word.replace(spelled, levelled)
    return word
