"""Takes a label apart into its words, their stems, its head noun and its qualifier.

The matcher's stored keys are made of these parts, so they may not change.
"""

import re
import unicodedata
from functools import lru_cache

import Stemmer  # type: ignore[import-not-found]
from msgspec import Struct

from archipel.ontology.alphabets import ROMAN, UMLAUTS, CharacterTable, latin
from archipel.ontology.function_words import BY_LANGUAGE, PREPOSITIONS, function_words
from archipel.ontology.model import Text
from archipel.reasoning.matching.headings import Heading

MOST_WORDS = 24
"""The words read of a label. With `MOST_NAMES` for a concept, it bounds a comparison's cost."""
MOST_NAMES = 200

_HEAD_COMES_FIRST = frozenset({"ar", "ca", "es", "fr", "it", "pt", "ro"})
_QUALIFIER = re.compile(r"(?<=\S)\s+(?:\(([^()]*)\)|<([^<>]*)>|\[([^\[\]]*)\])\s*$")
_CAMEL_HUMP = re.compile(r"(?<=[a-z]{2})(?=[A-Z][a-z])")
_NUMBER = re.compile(r"(\d+)(?:st|nd|rd|th|er|e)?")
_ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth"
_NUMERALS = {
    word: str(value) for row in (ROMAN[:12], _ORDINALS.split()) for value, word in enumerate(row, 1)
}


class Name(Struct, frozen=True, gc=False):
    """A label, ready to compare. `words` and `stems` run in step and omit function words."""

    text: str
    language: str
    preferred: bool
    plain: str
    """The label less its qualifier, case, accents, spaces and punctuation."""
    term: str
    """How WordNet would list it, if it is English."""
    words: tuple[str, ...]
    stems: tuple[str, ...]
    head: str
    """The stem of the noun that the other words modify."""
    qualifier: tuple[str, ...]
    translated: bool = False


def _blank_punctuation(character: str) -> str:
    """Keeps only letters, digits, and the signs that tell C++ from C#."""
    return character if unicodedata.category(character)[0] in "LMN" or character in "+#" else " "


_SEPARATORS = CharacterTable(_blank_punctuation)
_SEPARATORS.update({ord(","): " , ", ord("\N{SOFT HYPHEN}"): ""})


def names_of(heading: Heading, untagged: str = "en") -> tuple[Name, ...]:
    """Returns a concept's distinct labels, the preferred first. `untagged` stands for no tag."""
    names: dict[tuple[str, str, tuple[str, ...]], Name] = {}
    for labels, preferred in ((heading.labels, True), (heading.variants, False)):
        for label in sorted(labels, key=lambda label: (label.language, label.value)):
            name = name_of(label.value, language_of(label, untagged), preferred)
            if name.words:
                names.setdefault((name.plain, name.language, name.qualifier), name)
    return tuple(names.values())[:MOST_NAMES]


def language_of(text: Text, untagged: str) -> str:
    return text.language.partition("-")[0] or untagged


def name_of(text: str, language: str = "en", preferred: bool = True) -> Name:
    """Takes one label apart.

    >>> name = name_of("Reliefs in alabaster (Gothic)")
    >>> name.words, name.head, name.qualifier
    (('reliefs', 'alabaster'), 'relief', ('gothic',))
    """
    main, qualifier = text, ""
    if found := _QUALIFIER.search(text):
        main, qualifier = text[: found.start()], found[1] or found[2] or found[3] or ""
    tokens = _tokens(main if " " in main else _CAMEL_HUMP.sub(" ", main))[:MOST_WORDS]
    idle = function_words(language)
    forms: list[tuple[str, str]] = []
    head_phrase = 0
    for position, token in enumerate(tokens, 1):
        # A last word is no function word: Vitamin A.
        if token == "," or (token in idle and position < len(tokens)):
            if token == "," or token in function_words(language, PREPOSITIONS):
                head_phrase = head_phrase or len(forms)
        else:
            forms.append(_forms(token, language))
    stems = tuple(stem for _, stem in forms)
    nouns = [stem for stem in stems[: head_phrase or None] if not is_mark(stem)] or stems or [""]
    return Name(
        text,
        language,
        preferred,
        "".join(_forms(token, language)[0] for token in tokens if token != ","),
        "_".join(tokens) if language == "en" else "",
        tuple(word for word, _ in forms),
        stems,
        nouns[0 if language in _HEAD_COMES_FIRST else -1],
        stems_of(qualifier, language)[:MOST_WORDS] if qualifier else (),
    )


def stems_of(text: str, language: str) -> tuple[str, ...]:
    idle = function_words(language)
    tokens = (token for token in _tokens(text) if token != "," and token not in idle)
    return tuple(_forms(token, language)[1] for token in tokens)


def is_mark(stem: str) -> bool:
    """Whether it is a number or letter that tells the members of a series apart."""
    return stem.isascii() and (len(stem) == 1 or not stem.isalpha())


def _tokens(text: str) -> list[str]:
    return unicodedata.normalize("NFKC", text).lower().translate(_SEPARATORS).split()


def likely_language(words: list[str]) -> str:
    """Returns the language of some lower-case text, if its function words leave no doubt.

    >>> likely_language("der turm von süden".split()), likely_language(["turm", "in", "ulm"])
    ('de', '')
    """
    found = {each: function_words(each).intersection(words) for each in BY_LANGUAGE}
    first, second, *_ = sorted(found, key=lambda each: -len(found[each]))
    is_ahead = len(found[first]) > max(len(found[second]), 1)
    return first if is_ahead and sum(w in found[first] for w in words) > len(words) / 8 else ""


@lru_cache(maxsize=1 << 17)
def _forms(token: str, language: str) -> tuple[str, str]:
    """Returns a word in Latin letters, and its stem."""
    if number := _NUMBER.fullmatch(token):
        return token, number[1].lstrip("0") or "0"
    if token in _NUMERALS:
        return token, _NUMERALS[token]
    try:
        # A stemmer is not safe to share between threads, and is cheap to make.
        stem = Stemmer.Stemmer(language, 0).stemWord(token)
    except (KeyError, UnicodeError):
        stem = token
    return _latin(token.translate(UMLAUTS)), _latin(stem or token)


def _latin(word: str) -> str:
    """Transliterates alphabets. Other scripts stay, since their homophones would merge."""
    if word.isascii() or any("\u0530" <= c < "\u1e00" or c >= "\u2000" for c in word):
        return word
    return latin(word) or word
