"""Makes the keys under which a concept's labels are indexed and its candidates are found."""

from collections.abc import Iterator

from archipel.reasoning.matching.lexicon import Lexicon
from archipel.reasoning.matching.names import Name

WORD = "w:"
_FRAGMENT = 4


def label_keys(name: Name) -> set[str]:
    """Returns the keys that labels share if they differ at most in inflection and word order."""
    return {"=" + name.plain, "~" + " ".join(sorted(name.stems))}


def sense_keys(name: Name, lexicon: Lexicon) -> set[str]:
    """Returns the keys that labels share if WordNet lists them as synonyms."""
    return {f"s:{sense}" for sense in lexicon.senses(name.term)}


def word_keys(name: Name) -> set[str]:
    """Returns keys for a label's stems, and for fragments that find misspellings and compounds."""
    return {key for stem in name.stems for key in (WORD + stem, *_fragments(stem))}


def _fragments(stem: str) -> Iterator[str]:
    padded = f" {stem[:60]} "
    return (padded[start : start + _FRAGMENT] for start in range(len(padded) - _FRAGMENT + 1))
