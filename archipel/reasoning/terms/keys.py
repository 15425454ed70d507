"""Makes the keys by which a term finds the few concepts that are worth comparing with it.

A concept is filed under `concept_keys`, and a term looks under its own key and its `near_keys`.
The catalogue stores both, so their form is part of the data format.
"""

import re
from collections.abc import Iterator
from enum import Enum

from msgspec.structs import replace

from archipel.ontology.function_words import CONJUNCTIONS, PREPOSITIONS, in_any_language
from archipel.ontology.inflection import base_form
from archipel.ontology.label_words import Label, key_for, label_of, without_qualifier, words_of

_MOST_WORDS = 5
"""A longer label is a description, which is matched only by an equal one."""
_HEAD_COMES_FIRST = ("ca", "es", "fr", "it", "pt", "ro")
_WRITES_COMPOUNDS_CLOSED = ("da", "de", "nb", "nl", "no", "sv")
_LONGEST_JOINED_QUALIFIER = 2
_SHORTEST_HEAD = 4
_LONGEST_COMPOUND = 40
_SEGMENT = re.compile(r"[,:;/]|\s[-–~]\s|--")
_PREPOSITIONS = in_any_language(PREPOSITIONS) - {"al", "an", "dei", "dell", "delle", "uit"}
_PREPOSITIONS |= {"after", "nach"}
_CONJUNCTIONS = in_any_language(CONJUNCTIONS) - {"en", "o", "of"}
_SPELLINGS = {"our": "or", "ae": "e", "oe": "o", "ue": "u", "ph": "f", "ey": "ai", "re": "r"}
_SPELLINGS |= {"er": "r", "z": "s", "y": "i", "k": "c", "th": "t", "e ": "", " ": ""}
_VARIABLE = re.compile("our|ae|oe|ue|ph|ey|re(?= )|er(?= )|z|y|k|th|e | ")
_DOUBLED = re.compile(r"([a-z])(?=\1)")


class Likeness(Enum):
    """How a term's label is like a concept's, where the two are not equal."""

    SPELLING = "spelling"
    HEAD = "head noun"
    """The concept's label is the noun that the term's other words modify."""
    SEGMENT = "segment"
    """The concept's label is what follows the comma, as in "dog, greyhound"."""
    WORDS = "shared words"


def readings(label: Label) -> list[Label]:
    """Returns the label, and it with a short qualifier among its words.

    So "miniatures (paintings)" equals the heading "Painting--Miniature".
    """
    if not label.qualifier or len(words_of(label.qualifier)) > _LONGEST_JOINED_QUALIFIER:
        return [label]
    joined = label_of(f"{without_qualifier(label.text)}, {label.qualifier}", label.language)
    return [label, replace(joined, text=label.text)]


def concept_keys(label: Label) -> set[str]:
    """Returns the keys under which a concept with this label is indexed.

    >>> sorted(concept_keys(label_of("oil colours", "en")))
    ['+en:colour', '+en:oil', 'en:colour oil', '~en:oilcolor']
    """
    keys = {each.key for each in readings(label) if each.key}
    if 0 < len(label.bases) <= _MOST_WORDS:
        keys.add(_spelling(label))
        keys.update("+" + key for key in _less_one_word(label))
    return keys


def near_keys(label: Label, *, is_name: bool = False) -> dict[str, Likeness]:
    """Returns where to look for labels that are like this one. A name has no head noun."""
    keys: dict[str, Likeness] = {}
    is_short = 0 < len(label.bases) <= _MOST_WORDS
    if is_short:
        keys[_spelling(label)] = Likeness.SPELLING
    if is_name:
        return keys
    first, *others = _SEGMENT.split(without_qualifier(label.text))
    if len(others) == 1:
        second = (base_form(word, label.language) for word in words_of(others[0]))
        keys[key_for(second, label.language)] = Likeness.SEGMENT
    keys.update(dict.fromkeys(_heads(words_of(first), label.language), Likeness.HEAD))
    if is_short and not others:
        keys["+" + label.key] = Likeness.WORDS
        for key in _less_one_word(label) if len(label.bases) > 2 else ():
            keys.setdefault(key, Likeness.WORDS)
            keys["+" + key] = Likeness.WORDS
    keys.pop(label.key, None)
    keys.pop("", None)
    return keys


def head_of(label: Label) -> str:
    """Returns the base form of the noun that the other words modify."""
    phrase = _head_phrase(words_of(_SEGMENT.split(without_qualifier(label.text))[0]))
    noun = phrase[0 if label.language in _HEAD_COMES_FIRST else -1] if phrase else ""
    return base_form(noun, label.language)


def is_plain_phrase(label: Label) -> bool:
    """Whether the order of its words carries meaning: it is no list and no inverted heading."""
    text = without_qualifier(label.text)
    is_inverted = _SEGMENT.search(text) or (text != label.text and not label.qualifier)
    return not is_inverted and _CONJUNCTIONS.isdisjoint(label.words)


def _head_phrase(words: tuple[str, ...]) -> tuple[str, ...]:
    ends = (end for end, word in enumerate(words) if end and word in _PREPOSITIONS)
    return words[: next(ends, None)]


def _heads(words: tuple[str, ...], language: str) -> Iterator[str]:
    """Yields the keys of the head noun with ever fewer of its modifiers."""
    phrase = _head_phrase(words)
    if not phrase or len(phrase) > _MOST_WORDS or not _CONJUNCTIONS.isdisjoint(phrase):
        return
    bases = [base_form(word, language) for word in phrase]
    for size in range(len(bases), 0, -1):
        yield key_for(bases[:size] if language in _HEAD_COMES_FIRST else bases[-size:], language)
    if language in _WRITES_COMPOUNDS_CLOSED and len(noun := phrase[-1]) <= _LONGEST_COMPOUND:
        for start in range(3, len(noun) - _SHORTEST_HEAD + 1):
            yield key_for([base_form(noun[start:], language)], language)


def _less_one_word(label: Label) -> Iterator[str]:
    if 1 < len(label.bases) < _MOST_WORDS and _PREPOSITIONS.isdisjoint(label.words):
        for gap in range(len(label.bases)):
            yield key_for(label.bases[:gap] + label.bases[gap + 1 :], label.language)


def _spelling(label: Label) -> str:
    """Returns the words run together, with the letters that spellings differ in made alike."""
    plain = _VARIABLE.sub(lambda found: _SPELLINGS[found[0]], " ".join(label.bases) + " ")
    return "~" + key_for([_DOUBLED.sub("", plain)], label.language)
