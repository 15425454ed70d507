"""Splits a label into words, and makes a key that ignores case, inflection, order and qualifier."""

import re
from collections.abc import Iterable

from msgspec import Struct

from archipel.ontology.inflection import base_form, grammar_of
from archipel.ontology.search_keys import key_of

_BRACKETS = {")": "(", ">": "<", "]": "["}
# Signs and marks belong to their word: "C++", and the vowels of Indic scripts.
_WORD = re.compile(r"[^\W_](?:[^\W_]|[+#\u0900-\u0963\u0981-\u0dff\u0e31-\u0e4e])*")
_POSSESSIVE = re.compile(r"(?<=\w)'s\b")


class Label(Struct, frozen=True, gc=False):
    """A label, ready to compare. `words` and `bases` run in step, and leave out the qualifier."""

    text: str
    language: str
    qualifier: str
    words: tuple[str, ...]
    bases: tuple[str, ...]
    key: str


def label_of(text: str, language: str) -> Label:
    """
    >>> label_of("Paintings, mural (visual works)", "en").key
    'en:mural painting'
    """
    main = without_qualifier(text)
    words = words_of(main)
    bases = tuple([base_form(word, language) for word in words])
    qualifier = text[len(main) :].strip()[1:-1]
    return Label(text, language, qualifier, words, bases, key_for(bases, language))


def key_for(bases: Iterable[str], language: str) -> str:
    """Returns the key of a label with these base forms. A label without words has none."""
    joined = " ".join(sorted(bases))
    return joined and f"{grammar_of(language)}:{joined}"


def words_of(text: str) -> tuple[str, ...]:
    """Returns the folded words, less "the" and the possessive ending."""
    folded = key_of(text)
    if "'" in folded:
        folded = _POSSESSIVE.sub("", folded)
    words = _WORD.findall(folded.replace(" & ", " and "))
    return tuple([word for word in words if word != "the"] or words)


def without_qualifier(text: str) -> str:
    """Returns the label less the brackets at its end.

    >>> without_qualifier("jars (vessels (containers))"), without_qualifier("(untitled)")
    ('jars', '(untitled)')
    """
    trimmed = text.rstrip()
    if not (opening := _BRACKETS.get(trimmed[-1:])):
        return text
    depth = 0
    for position in range(len(trimmed) - 1, 0, -1):
        depth += (trimmed[position] == trimmed[-1]) - (trimmed[position] == opening)
        if not depth:
            main = trimmed[:position].rstrip()
            return main if main and len(main) < position else text
    return text
