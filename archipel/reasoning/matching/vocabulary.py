"""Holds one side of an alignment: its concepts by number, with their hierarchy."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cache, cached_property
from typing import Any

from archipel.reasoning.matching import hierarchy
from archipel.reasoning.matching.evidence import Profile
from archipel.reasoning.matching.headings import Heading
from archipel.reasoning.matching.names import language_of, names_of


class Vocabulary:
    """Concepts and their hierarchy, numbered by IRI so that a file's order does not matter."""

    def __init__(self, headings: Sequence[Heading], untagged: str) -> None:
        self.headings = sorted(headings, key=lambda heading: heading.iri)
        self.names = [names_of(heading, untagged) for heading in self.headings]
        self._untagged = untagged
        numbers = {heading.iri: number for number, heading in enumerate(self.headings)}
        self.parents = [tuple(numbers[p] for p in h.parents if p in numbers) for h in self.headings]
        self._children: defaultdict[int, list[int]] = defaultdict(list)
        for child, parents in enumerate(self.parents):
            for parent in parents:
                self._children[parent].append(child)
        self._begin_caches()

    def __getstate__(self) -> tuple[Any, ...]:
        return self.headings, self.names, self._untagged, self.parents, self._children

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self.headings, self.names, self._untagged, self.parents, self._children = state
        self._begin_caches()

    def _begin_caches(self) -> None:
        self.ancestors = cache(self._ancestors)
        self.profile = cache(self._profile)

    def __len__(self) -> int:
        return len(self.headings)

    def children(self, concept: int) -> Sequence[int]:
        return self._children.get(concept, ())

    def information(self, concept: int) -> float:
        return hierarchy.information(self._descendants[concept] + 1, len(self))

    @cached_property
    def _descendants(self) -> Counter[int]:
        lower = (concept for concept, parents in enumerate(self.parents) if parents)
        return Counter(upper for concept in lower for upper in self.ancestors(concept))

    def _ancestors(self, concept: int) -> dict[int, int]:
        return hierarchy.ancestors(concept, self.parents.__getitem__)

    def _profile(self, concept: int) -> Profile:
        names = (n for upper in self.ancestors(concept) for n in self.names[upper] if n.preferred)
        above = frozenset(stem for name in names for stem in name.stems)
        return Profile(self.headings[concept], self.names[concept], self._untagged, above)


def untagged_language(headings: Sequence[Heading], others: Sequence[Heading]) -> str:
    """Guesses the language of untagged labels from the other vocabulary's words; else English."""
    words = {
        word
        for heading in headings
        for label in heading.labels
        if not label.language
        for word in label.value.lower().split()
    }
    met = {
        (language_of(label, "en"), word)
        for heading in (others if words else ())
        for label in heading.labels
        for word in words.intersection(label.value.lower().split())
    }
    votes = Counter(language for language, _ in met)
    return max(sorted(votes), key=lambda tag: (votes[tag], tag == "en"), default="en")
