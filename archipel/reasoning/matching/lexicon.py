"""Weighs single words by their rarity, and tells which are synonyms."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import combinations
from math import log
from typing import Any

from archipel.reasoning.matching.names import Name, is_mark
from archipel.reasoning.matching.spelling import spelling
from archipel.reasoning.matching.wordnet import WordNet

_SYNONYM = 0.85
_ATTESTED = 2
"""How many concepts must use two words in each other's place before they count as synonyms."""
_NAMES_TO_LEARN_FROM = 12


class Lexicon:
    """Word weights and synonyms. `uses` counts the concepts, of `concepts`, that use a stem."""

    def __init__(self, uses: Callable[[str], int], concepts: int, wordnet: WordNet | None) -> None:
        self._uses = uses
        self._concepts = concepts
        self._wordnet = wordnet
        self.synonyms: dict[str, set[str]] = {}
        self._begin_caches()

    def __getstate__(self) -> tuple[Any, ...]:
        return self._uses, self._concepts, self._wordnet, self.synonyms

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self._uses, self._concepts, self._wordnet, self.synonyms = state
        self._begin_caches()

    def _begin_caches(self) -> None:
        """Creates this instance's caches, which are not pickled when it is sent to a worker."""
        self.weight = cache(self._weight)
        self.senses = cache(self._senses)
        self.broader = cache(self._broader)
        self.meanings = cache(self._meanings)

    def learn(self, concepts: Iterable[Sequence[Name]]) -> None:
        """Finds synonyms in the labels of one concept that differ by one word."""
        swaps: Counter[tuple[str, str]] = Counter()
        for names in concepts:
            found = set()
            for one, other in combinations(names[:_NAMES_TO_LEARN_FROM], 2):
                if one.language == other.language:
                    ours, theirs = set(one.stems), set(other.stems)
                    if len(ours) == len(theirs) and len(differing := ours ^ theirs) == 2:
                        found.add((min(differing), max(differing)))
            swaps.update(found)
        for (stem, twin), count in swaps.items():
            if count >= _ATTESTED and not (is_mark(stem) or is_mark(twin)):
                self.synonyms.setdefault(stem, set()).add(twin)
                self.synonyms.setdefault(twin, set()).add(stem)

    def likeness(self, one: tuple[str, str], other: tuple[str, str], english: bool) -> float:
        """Returns the similarity of two different words, each given as (spelling, stem)."""
        if other[1] in self.synonyms.get(one[1], ()):
            return _SYNONYM
        if spelled := spelling(one[0], other[0]):
            return spelled
        if english and not self.meanings(one[0]).isdisjoint(self.meanings(other[0])):
            return _SYNONYM
        return 0.0

    def _weight(self, stem: str) -> float:
        # The constant keeps a handful of concepts from making a shared word look common.
        return log((self._concepts + 100) / (self._uses(stem) + 2))

    def _senses(self, term: str) -> tuple[int, ...]:
        return self._wordnet.senses(term) if self._wordnet else ()

    def _broader(self, term: str) -> frozenset[int]:
        return self._wordnet.broader(self.senses(term)) if self._wordnet else frozenset()

    def _meanings(self, word: str) -> frozenset[int]:
        if not self._wordnet or len(word) < 3:
            return frozenset()
        as_adjective = self._wordnet.pertains_to(word) + self._wordnet.qualities(word)[:1]
        return frozenset(self.senses(word) + as_adjective)
