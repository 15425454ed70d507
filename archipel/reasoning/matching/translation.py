"""Translates labels word for word, with a glossary drawn from the two vocabularies alone.

A word is known if one concept has it as its label beside a label in the other language, or if
the other vocabulary has its cognate. A compound is known by its parts. Further words are
inferred: one that keeps standing beside known words where the other vocabulary keeps one word
of its own is taken to mean that word.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from msgspec.structs import replace
from rapidfuzz.distance import Levenshtein

from archipel.reasoning.matching.names import Name, is_mark, name_of
from archipel.reasoning.matching.spelling import root

Concepts = Sequence[tuple[Name, ...]]
_Phrase = tuple[str, ...]

_ATTESTED = 3
"""How many labels must suggest a translation before it is inferred."""
_SHORTEST_PART = 3
_LONGEST_WORD = 60
_RIVALS = 20
"""If this many different words complete the same known words to a label, none is inferred."""


def add_translations(one: list[tuple[Name, ...]], other: list[tuple[Name, ...]]) -> None:
    """Adds translated labels to the vocabulary whose translations hit more labels of the other.

    The direction matters, since a glossary splits compounds well but joins words badly.
    """
    options = []
    for ours, theirs in ((one, other), (other, one)):
        if added := _translations(ours, theirs):
            goals = {frozenset(name.stems) for names in theirs for name in names}
            hits = sum(frozenset(name.stems) in goals for names in added.values() for name in names)
            options.append((hits, ours, added))
    if options:
        _, ours, added = max(options, key=lambda option: option[0])
        for concept, names in added.items():
            ours[concept] += names


def _translations(ours: Concepts, theirs: Concepts) -> dict[int, tuple[Name, ...]]:
    """Returns translated labels for our concepts that have none in a main language of theirs."""
    spoken = Counter(tag for names in theirs for tag in {name.language for name in names})
    usual = [tag for tag in sorted(spoken) if 2 * spoken[tag] >= len(theirs)]
    if not usual:
        return {}
    wanted = max(usual, key=lambda tag: (spoken[tag], tag == "en"))
    foreign: defaultdict[str, list[tuple[int, Name]]] = defaultdict(list)
    for concept, names in enumerate(ours):
        if not any(name.language in usual for name in names):
            for name in names:
                foreign[name.language].append((concept, name))
    added: dict[int, tuple[Name, ...]] = {}
    for language, labels in sorted(foreign.items()):
        glossary = _Glossary(language, wanted, ours, theirs)
        glossary.infer([name for _, name in labels])
        for concept, name in labels:
            known, unknown = glossary.translate(name)
            if not unknown and (words := name_of(" ".join(known), wanted, preferred=False)).words:
                text = f"{name.text} → {words.text}"
                translated = replace(words, text=text, qualifier=name.qualifier, translated=True)
                added[concept] = (*added.get(concept, ()), translated)
    return added


class _Glossary:
    """A dictionary from word roots in one language to phrases in another."""

    def __init__(self, language: str, wanted: str, ours: Concepts, theirs: Concepts) -> None:
        self._goals = [name.words for names in theirs for name in names if name.language == wanted]
        uses = Counter(word for words in self._goals for word in words)
        # Of several words with one root, the commonest comes last and stays.
        rising = sorted(uses, key=lambda word: (uses[word], word))
        self._phrases: dict[str, _Phrase] = {root(word): (word,) for word in rising}
        self._parallel = [
            (one, other)
            for names in (*ours, *theirs)
            for one in names
            if one.preferred and one.language == language
            for other in names
            if other.preferred and other.language == wanted
        ]
        for one, other in self._parallel:
            if len(one.words) == 1:
                self._phrases[root(one.words[0])] = other.words

    def translate(self, name: Name) -> tuple[list[str], list[str]]:
        """Returns the translations of a label's known words, and the roots of the others."""
        known: list[str] = []
        unknown: list[str] = []
        for word, stem in zip(name.words, name.stems, strict=True):
            for piece in [] if is_mark(stem) else self._pieces(root(word)):
                known += self._phrases.get(piece, ())
                unknown += [] if piece in self._phrases else [piece]
            known += [word] if is_mark(stem) else []
        return known, unknown

    def infer(self, names: Sequence[Name]) -> None:
        """Gives each unknown word its best attested meaning, and each meaning to one word."""
        votes = Counter(self._completions(names))
        stated = Counter(
            (piece, word)
            for one, other in self._parallel
            for piece in {piece for word in one.words for piece in self._pieces(root(word))}
            for word in other.words
        )
        support = {
            (piece, word): count
            + 2 * stated[piece, word]
            + 4 * Levenshtein.normalized_similarity(piece, root(word), score_cutoff=0.55)
            for (piece, word), count in votes.items()
            if count >= _ATTESTED
        }
        while support:
            best = max(support.values())
            leaders = [pair for pair, value in support.items() if value == best]
            pieces, words = Counter(p for p, _ in leaders), Counter(w for _, w in leaders)
            # A tie leaves its words untranslated rather than guessed.
            self._phrases |= {p: (w,) for p, w in leaders if pieces[p] == words[w] == 1}
            support = {k: v for k, v in support.items() if k[0] not in pieces and k[1] not in words}

    def _completions(self, names: Sequence[Name]) -> Iterator[tuple[str, str]]:
        """Yields each unknown word with a translation that completes a label of the other side."""
        missing: defaultdict[frozenset[str], set[str]] = defaultdict(set)
        for words in self._goals:
            for word in words:
                if len(words) > 1 and not is_mark(word):
                    missing[frozenset(map(root, words)) - {root(word)}].add(word)
        gaps = {
            (frozenset(map(root, known)), unknown[0])
            for known, unknown in map(self.translate, names)
            if known and len(unknown) == 1
        }
        for context, piece in gaps:
            if len(fitting := missing.get(context, ())) < _RIVALS:
                yield from ((piece, word) for word in fitting)

    def _pieces(self, word: str) -> list[str]:
        """Splits an unknown word before its longest known ending, if it has one."""
        if word not in self._phrases and len(word) <= _LONGEST_WORD:
            for seam in range(_SHORTEST_PART, len(word) - _SHORTEST_PART):
                if word[seam:] in self._phrases:
                    return [root(word[:seam]), word[seam:]]
        return [word]
