"""Taking a label apart: its words, their stems, its head noun and its qualifier."""

import re
import unicodedata
from functools import cache, lru_cache

import Stemmer  # type: ignore[import-not-found]
from anyascii import anyascii
from msgspec import Struct

from archipel.ontology.model import Text
from archipel.reasoning.matching.headings import Heading

MOST_WORDS = 24
"""Of a label, and `MOST_NAMES` of a concept, so that one comparison has a bounded cost."""
MOST_NAMES = 200

_ARTICLES_AND_CONJUNCTIONS = {
    "de": "der die das des dem den ein eine einer und oder",
    "en": "the a an and or s",
    "es": "el la los las un una y o",
    "fr": "le la les l un une et ou",
    "it": "il lo la i gli le l un una e o",
    "nl": "de het een en of",
}
_PREPOSITIONS = {
    "de": "von vom für in im aus zu zur zum mit an am auf bei",
    "en": "of in for to on from with by at",
    "es": "de del en para por con a al",
    "fr": "de du des d en à au aux pour par sur",
    "it": "di del della dei delle dell d da in a per con",
    "nl": "van in voor met op uit",
}
_HEAD_COMES_FIRST = frozenset({"ar", "ca", "es", "fr", "it", "pt", "ro"})
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_QUALIFIER = re.compile(r"(?<=\S)\s+(?:\(([^()]*)\)|<([^<>]*)>|\[([^\[\]]*)\])\s*$")
_CAMEL_HUMP = re.compile(r"(?<=[a-z]{2})(?=[A-Z][a-z])")
_NUMBER = re.compile(r"(\d+)(?:st|nd|rd|th|er|e)?")
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii")
_ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth"
_NUMERALS = {
    word: str(value) for row in (_ROMAN, _ORDINALS.split()) for value, word in enumerate(row, 1)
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


class _Separators(dict[int, str]):
    """A table for `str.translate` that blanks punctuation, but for what names C++ and C#."""

    def __missing__(self, code: int) -> str:
        character = chr(code)
        kept = unicodedata.category(character)[0] in "LMN" or character in "+#"
        return self.setdefault(code, character if kept else " ")


_SEPARATORS = _Separators({ord(","): " , ", ord("\N{SOFT HYPHEN}"): ""})


def names_of(heading: Heading, untagged: str = "en") -> tuple[Name, ...]:
    """Its distinct labels, the preferred first. `untagged` is the language of those with none."""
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
    """
    >>> name = name_of("Reliefs in alabaster (Gothic)")
    >>> name.words, name.head, name.qualifier
    (('reliefs', 'alabaster'), 'relief', ('gothic',))
    """
    main, qualifier = text, ""
    if found := _QUALIFIER.search(text):
        main, qualifier = text[: found.start()], found[1] or found[2] or found[3] or ""
    tokens = _tokens(main if " " in main else _CAMEL_HUMP.sub(" ", main))[:MOST_WORDS]
    idle, prepositions = _function_words(language)
    forms: list[tuple[str, str]] = []
    head_phrase = 0
    for position, token in enumerate(tokens, 1):
        # A last word is no function word: Vitamin A.
        if token == "," or (token in idle and position < len(tokens)):
            if token == "," or token in prepositions:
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
    idle, _ = _function_words(language)
    tokens = (token for token in _tokens(text) if token != "," and token not in idle)
    return tuple(_forms(token, language)[1] for token in tokens)


def is_mark(stem: str) -> bool:
    """Whether it is a number or letter that tells the members of a series apart."""
    return stem.isascii() and (len(stem) == 1 or not stem.isalpha())


def _tokens(text: str) -> list[str]:
    return unicodedata.normalize("NFKC", text).lower().translate(_SEPARATORS).split()


def likely_language(words: list[str]) -> str:
    """That of a running text in small letters, where its function words leave no doubt.

    >>> likely_language("der turm von süden".split()), likely_language(["turm", "in", "ulm"])
    ('de', '')
    """
    found = {each: _function_words(each)[0].intersection(words) for each in _PREPOSITIONS}
    first, second, *_ = sorted(found, key=lambda each: -len(found[each]))
    is_ahead = len(found[first]) > max(len(found[second]), 1)
    return first if is_ahead and sum(w in found[first] for w in words) > len(words) / 8 else ""


@cache
def _function_words(language: str) -> tuple[frozenset[str], frozenset[str]]:
    prepositions = frozenset(_PREPOSITIONS.get(language, "").split())
    return prepositions.union(_ARTICLES_AND_CONJUNCTIONS.get(language, "").split()), prepositions


@lru_cache(maxsize=1 << 17)
def _forms(token: str, language: str) -> tuple[str, str]:
    """A word as it is spelled, and its stem."""
    if number := _NUMBER.fullmatch(token):
        return token, number[1].lstrip("0") or "0"
    if token in _NUMERALS:
        return token, _NUMERALS[token]
    try:
        # A stemmer is not safe to share between threads, and is cheap to make.
        stem = Stemmer.Stemmer(language, 0).stemWord(token)
    except (KeyError, UnicodeError):
        stem = token
    return _latin(token.translate(_UMLAUTS)), _latin(stem or token)


def _latin(word: str) -> str:
    """Alphabets are transliterated. Other scripts stay, since their homophones would merge."""
    if word.isascii() or any("\u0530" <= c < "\u1e00" or c >= "\u2000" for c in word):
        return word
    return anyascii(word).lower().replace("'", "") or word
