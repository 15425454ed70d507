"""Compares single words of names: by spelling, by sound, as initials and as forenames."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import Indel, Postfix, Prefix
from rapidfuzz.process import cpdist

from archipel.union_catalogue.linkage.model import Scores
from archipel.union_catalogue.linkage.name_forms import sound
from archipel.union_catalogue.linkage.name_words import FORENAMES

Numbers = NDArray[np.intp]

INITIAL = 0.6
"""The likeness of an initial and a word that begins with it. Any less is no likeness."""
SHORTENED = 0.75
TRANSLATED = 0.85
SAME_SOUND = 0.95
_FORENAME = {sound(form): sound(line.split()[0]) for line in FORENAMES for form in line.split()}


def family(word: str) -> str:
    """Returns a key shared by words that sound alike, and by the forms of one forename."""
    return _FORENAME.get(sound(word), sound(word))


def numbered(values: Sequence[object]) -> Numbers:
    """Numbers the distinct values from 0, in order of appearance."""
    seen: dict[object, int] = {}
    return np.array([seen.setdefault(value, len(seen)) for value in values], dtype=np.intp)


class Parts:
    """The distinct words of a list of names, by number."""

    def __init__(self, words: Sequence[str]) -> None:
        self._words = np.array(words, dtype=object)
        sounds = [sound(word) for word in words]
        self._sounds = np.array(sounds, dtype=object)
        self._sound_lengths = np.array([len(each) for each in sounds], dtype=np.intp)
        self._is_number = np.array([word.isdigit() for word in words], dtype=bool)
        self.lengths = np.array([len(word) for word in words], dtype=np.intp)
        self.families = numbered([_FORENAME.get(each, each) for each in sounds])

    def likeness(self, left: Numbers, right: Numbers) -> Scores:
        alike: Scores = (left == right).astype(np.float32)
        unequal = left != right
        if unequal.any():
            size = len(self._words)
            pairs, back = np.unique(left[unequal] * size + right[unequal], return_inverse=True)
            alike[unequal] = self._of_unequal(pairs // size, pairs % size)[back]
        return alike

    def _of_unequal(self, left: Numbers, right: Numbers) -> Scores:
        a, b = self._sounds[left], self._sounds[right]
        shorter = np.minimum(self._sound_lengths[left], self._sound_lengths[right])
        ratio = cpdist(a, b, scorer=Indel.normalized_similarity, dtype=np.float32)
        start = cpdist(a, b, scorer=Prefix.similarity, dtype=np.int32)
        end = cpdist(a, b, scorer=Postfix.similarity, dtype=np.int32)
        is_near = (shorter >= 4) & (ratio >= np.where((start > 0) | (end >= 5), 0.76, 0.85))
        alike = np.where(is_near, np.minimum(ratio, 0.92), 0)
        is_shortened = ((start == shorter) & (shorter >= 2)) | (start >= 6)
        alike = np.maximum(alike, SHORTENED * is_shortened)
        alike = np.maximum(alike, TRANSLATED * (self.families[left] == self.families[right]))
        alike[ratio == 1] = SAME_SOUND
        is_initial = np.minimum(self.lengths[left], self.lengths[right]) == 1
        a, b = self._words[left[is_initial]], self._words[right[is_initial]]
        alike[is_initial] = INITIAL * cpdist(a, b, scorer=Prefix.similarity, dtype=np.int32)
        alike[self._is_number[left] | self._is_number[right]] = 0
        return np.asarray(alike, dtype=np.float32)
