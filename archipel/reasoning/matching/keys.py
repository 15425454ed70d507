"""The keys under which a concept is indexed, and by which its partners are found."""

from collections.abc import Iterator

from archipel.reasoning.matching.lexicon import Lexicon
from archipel.reasoning.matching.names import Name

WORD = "w:"
_FRAGMENT = 4


def label_keys(name: Name) -> set[str]:
    """Shared by labels that are equal, or equal but for inflection and word order."""
    return {"=" + name.plain, "~" + " ".join(sorted(name.stems))}


def sense_keys(name: Name, lexicon: Lexicon) -> set[str]:
    """Shared by labels that WordNet has as synonyms."""
    return {f"s:{sense}" for sense in lexicon.senses(name.term)}


def word_keys(name: Name) -> set[str]:
    """Its stems, and the fragments by which misspellings and compounds find them."""
    return {key for stem in name.stems for key in (WORD + stem, *_fragments(stem))}


def _fragments(stem: str) -> Iterator[str]:
    padded = f" {stem[:60]} "
    return (padded[start : start + _FRAGMENT] for start in range(len(padded) - _FRAGMENT + 1))
