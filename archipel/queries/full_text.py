"""Turns typed text into an FTS5 expression in which no word acts as an operator."""

from collections.abc import Iterable

from archipel.ontology.search_keys import WORD

_MOST_WORDS = 20


def words_of(text: str) -> list[str]:
    return WORD.findall(text)[:_MOST_WORDS]


def term(word: str, *, whole: bool = False) -> str:
    """Quotes a word for FTS5, as a prefix unless it is `whole`."""
    return f'"{word}"' if whole else f'"{word}"*'


def having_all(words: Iterable[str], *, whole: bool = False) -> str:
    return " ".join(term(word, whole=whole) for word in words)
