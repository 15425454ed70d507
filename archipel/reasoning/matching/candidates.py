"""Indexes one vocabulary's labels, to find the few concepts that are worth comparing."""

from collections import Counter, defaultdict
from heapq import nlargest

from rapidfuzz import fuzz, process

from archipel.reasoning.matching.keys import WORD, label_keys, sense_keys, word_keys
from archipel.reasoning.matching.lexicon import Lexicon
from archipel.reasoning.matching.names import Name
from archipel.reasoning.matching.vocabulary import Vocabulary

_POSTINGS = 700
"""The index entries read for one label, rarest keys first. It bounds the cost of a look-up."""
_SKIMMED = 40
_EQUALS = 25
_SIMILAR = 10
_SHORTEST_HEAD = 4


class Candidates:
    def __init__(self, vocabulary: Vocabulary, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._owners: list[int] = []
        self._spellings: list[str] = []
        self._labels: defaultdict[str, list[int]] = defaultdict(list)
        self._words: defaultdict[str, list[int]] = defaultdict(list)
        for concept, names in enumerate(vocabulary.names):
            for link in vocabulary.headings[concept].links:
                self._labels[link].append(concept)
            for name in names:
                for key in label_keys(name) | sense_keys(name, lexicon):
                    self._labels[key].append(concept)
                number = len(self._owners)
                for key in word_keys(name):
                    self._words[key].append(number)
                self._owners.append(concept)
                self._spellings.append(_spelling(name))

    def near(self, names: tuple[Name, ...], links: tuple[str, ...]) -> set[int]:
        """Returns the concepts with an equal label, sense or link, or the most similar labels."""
        keys = set(links)
        likeness: dict[int, float] = {}
        for name in names:
            keys |= label_keys(name) | sense_keys(name, self._lexicon)
            if name.preferred:
                keys |= self._broader_keys(name)
            for label, score in self._alike(name):
                owner = self._owners[label]
                likeness[owner] = max(score + 10 * name.preferred, likeness.get(owner, 0))
        found = {concept for key in keys for concept in self._labels.get(key, ())[:_EQUALS]}
        rest = sorted(likeness.keys() - found)
        return found.union(nlargest(_SIMILAR, rest, key=likeness.__getitem__))

    def _broader_keys(self, name: Name) -> set[str]:
        """Returns the keys of the label's head noun, and of its broader senses in WordNet."""
        ends = range(min(len(name.head), 40) - _SHORTEST_HEAD + 1)
        keys = {"~" + name.head[start:] for start in ends}
        return keys.union(f"s:{sense}" for sense in self._lexicon.broader(name.term))

    def _alike(self, name: Name) -> list[tuple[int, float]]:
        twins = (twin for stem in name.stems for twin in self._lexicon.synonyms.get(stem, ()))
        keys = word_keys(name).union(WORD + twin for twin in twins)
        postings = sorted((len(self._words[key]), key) for key in keys if key in self._words)
        votes: Counter[int] = Counter()
        budget = _POSTINGS
        for size, key in postings:
            if size > budget and votes:
                break
            votes.update(self._words[key][:budget])
            budget -= size
        skimmed = {label: self._spellings[label] for label, _ in votes.most_common(_SKIMMED)}
        best = process.extract(_spelling(name), skimmed, scorer=fuzz.ratio, limit=_SIMILAR)
        return [(label, score) for _, score, label in best]


def _spelling(name: Name) -> str:
    return " ".join(sorted(name.stems))
