"""Compares titles by the share of words that they have in common, rare words counting most."""

from collections.abc import Sequence

import numpy as np
from rapidfuzz.distance import OSA, Indel, Postfix, Prefix
from rapidfuzz.process import cpdist
from scipy.sparse import csr_array

from archipel.union_catalogue.linkage.model import Scores
from archipel.union_catalogue.linkage.ragged import Codes, Mask, Ragged, coded, crossed, hashed
from archipel.union_catalogue.linkage.title_words import UNTITLED, Synonyms, Words, read_title

MOST_TITLES = 6
_SMALLEST_SAMPLE = 2000
"""Among fewer records than this, a word that occurs twice would pass for common."""
_OPENING = 4
_SHORTEST_PART = 4


class Titles:
    """Numbers the distinct titles. `of_rows` holds each row's, and `words` each title's."""

    def __init__(
        self, names: Sequence[tuple[str, ...]], synonyms: Synonyms, population: int
    ) -> None:
        rows, lists = coded(names)
        read = [_forms(texts, synonyms) for texts in lists]
        forms, titles = Ragged.of([words for words, _ in read])
        self.of_rows = forms.take(rows)
        self.has_view: Mask = np.array([view for _, view in read], bool)[rows]
        self.is_untitled: Mask = np.array([title == UNTITLED for title in titles], bool)
        self.words, vocabulary = Ragged.of(titles)
        self._vocabulary = np.array(vocabulary, object)
        self._lengths = np.array([len(word) for word in vocabulary], np.float32)
        self._is_mark = np.array([_is_mark(word) for word in vocabulary], bool)
        self._letters = np.array([_letters(word) for word in vocabulary], np.uint32)
        self._ends = [
            coded(word[end] for word in vocabulary)[0]
            for end in (slice(_SHORTEST_PART), slice(-_SHORTEST_PART, None))
        ]
        self._sorted = np.array([" ".join(sorted(title)) for title in titles], object)
        owners, words = self.words.flat()
        self.word_hashes = hashed(vocabulary)
        self.opening_hashes = hashed(word[:_OPENING] for word in vocabulary)
        self.hashes = np.zeros(len(titles), np.uint64)
        """Equal for titles of the same words in any order."""
        np.add.at(self.hashes, owners, self.word_hashes[words])
        self.marks = np.zeros(len(titles), np.uint64)
        """Equal for titles with the same numbers and single letters. 0 for those with none."""
        np.add.at(self.marks, owners, self.word_hashes[words] * self._is_mark[words])
        sample = max(population, _SMALLEST_SAMPLE)
        self._rarity = np.log1p(sample / np.bincount(words)).astype(np.float32)
        self.information = np.bincount(owners, self._rarity[words], len(titles)).astype(np.float32)
        shape = len(titles), len(vocabulary)
        self._matrix = csr_array((np.ones(len(words), np.int8), (owners, words)), shape)

    def similarity(self, left: Codes, right: Codes) -> Scores:
        # 1 for a word of the left title alone, 2 for one of the right alone, 3 for one of both.
        both = self._matrix[left] + self._matrix[right] * np.int8(2)
        pairs = np.repeat(np.arange(len(left)), np.diff(both.indptr))
        words, sides = both.indices, both.data
        shared = np.bincount(pairs, self._rarity[words] * (sides == 3), len(left))
        one, other = self.information[left], self.information[right]
        found = np.stack([shared, shared])
        # Spellings are looked at only where they could make the difference.
        near = 2 * shared > 0.3 * (one + other)
        far = np.flatnonzero(~near)
        texts = self._sorted[left[far]], self._sorted[right[far]]
        near[far] = cpdist(*texts, scorer=Indel.normalized_similarity, score_cutoff=0.66) > 0
        chosen = [near[pairs] & (sides == side) for side in (1, 2)]
        rests = [Ragged.sized(np.bincount(pairs[c], minlength=len(left)), words[c]) for c in chosen]
        for side, credit in enumerate(self._respelt(*rests)):
            weights = credit * self._rarity[rests[side].values]
            found[side] += np.bincount(pairs[chosen[side]], weights, len(left))
        # A title that only adds to another is nearer to it than one that says something else.
        within = np.maximum(found[0] / one, found[1] / other)
        overlap = found.sum(axis=0) / (one + other)
        similarity: Scores = (overlap + 0.4 * within**4 * (within - overlap)).astype(np.float32)
        return np.minimum(similarity, np.float32(1))

    def _respelt(self, left: Ragged, right: Ragged) -> list[Scores]:
        """Rates how far the other side has each word: misspelt, inflected or in a compound."""
        _, *positions = crossed(left, right)
        codes = left.values[positions[0]], right.values[positions[1]]
        lengths = [self._lengths[words] for words in codes]
        shorter, longer = np.minimum(*lengths), np.maximum(*lengths)
        is_word = ~(self._is_mark[codes[0]] | self._is_mark[codes[1]])
        allowed = np.minimum((longer - (longer == shorter)) // 4, 3)
        # An edit changes the length by one at most, and which letters occur by two.
        differing = np.bitwise_count(self._letters[codes[0]] ^ self._letters[codes[1]])
        near = np.flatnonzero(is_word & (longer - shorter <= allowed) & (differing <= 2 * allowed))
        some = [self._vocabulary[words[near]] for words in codes]
        edits = cpdist(*some, scorer=OSA.distance, score_cutoff=3, dtype=np.float32)
        alike = np.zeros(len(longer), np.float32)
        alike[near] = np.where(edits <= allowed[near], 1 - 0.6 * edits / longer[near], 0)
        is_part = is_word & (shorter >= _SHORTEST_PART) & (longer - shorter >= 2)
        is_part &= np.logical_or(*(end[codes[0]] == end[codes[1]] for end in self._ends))
        some = [self._vocabulary[words[is_part]] for words in codes]
        ends = [cpdist(*some, scorer=end.similarity) for end in (Prefix, Postfix)]
        is_part[is_part] = np.maximum(*ends) == shorter[is_part]
        credits = []
        for side, at, length in zip((left, right), positions, lengths, strict=True):
            size = len(side.values)
            parts = np.bincount(at[is_part], (shorter / length)[is_part], size)
            credit = (0.9 * np.minimum(parts, 1)).astype(np.float32)
            np.maximum.at(credit, at, alike)
            credits.append(credit)
        return credits


def _forms(texts: tuple[str, ...], synonyms: Synonyms) -> tuple[tuple[Words, ...], bool]:
    forms: dict[Words, None] = {}
    has_view = False
    for text in texts[:MOST_TITLES]:
        words, view = read_title(text)
        has_view |= view
        if words:
            forms[words] = forms[synonyms.reworded(words)] = None
    return tuple(forms), has_view


def _letters(word: str) -> int:
    """Sets a bit for each letter that occurs. Beyond the Latin alphabet, several share one."""
    return sum({1 << ord(letter) % 32 for letter in word})


def _is_mark(word: str) -> bool:
    return word.isdigit() or (len(word) == 1 and word.isascii())
