"""Takes a personal or corporate name apart, however it was written. Stored keys depend on it."""

import html
import re
import unicodedata
from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache

from anyascii import anyascii

from archipel.union_catalogue.linkage import name_words as words

MAX_PARTS = 6
MAX_FORMS = 6
MAX_LENGTH = 300
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_word = re.compile(r"[a-z0-9]+(?:-[a-z0-9]+)*").findall
_has_year = re.compile(r"\d{3}").search
_LIFE = re.compile(r",? *\b\d{3,4}\?? *-+ *(\d{3,4}\b)?|, *(?:[a-z]{1,6}\.? )?\d{4}\b")
_RUN_OF_INITIALS = re.compile(r"\b[B-DF-HJ-NP-TWZ]{2,3}\b")
_OPENING_BRACKETS = re.compile(r"^ *[(\[]([^()\[\]]*)[)\]]")
_ELISION = re.compile(r"\b(d|l|de|dell|dall|degl)['`]|['`]")
_GREEK_ARTICLE = re.compile(" [\u03bf\u1f41\u03b7\u1f21] ")
_GREEK_NUMERAL = re.compile("\\b([\u0391-\u0395])[\u0384\u02b9'\u2019]")
_ROMAN = ("I", "II", "III", "IV", "V")
_TITLE_CASE = re.compile(r"[A-Z][a-z]")


class Role(IntEnum):
    UNKNOWN = 0
    FORENAME = 1
    SURNAME = 2
    BYNAME = 3
    """An epithet or an origin, of which one person may have several: the Great, of Macedon."""


Form = tuple[tuple[str, Role], ...]


@dataclass(frozen=True, slots=True)
class Name:
    forms: tuple[Form, ...] = ()
    """The name itself, and any that it says the bearer is called. None for the anonymous."""
    generation: int = 0
    """1 for the Elder, Sr. or I; 2 for the Younger, Jr. or II; and so on."""
    relation: int = 0
    """Not 0 for someone who is only named after the bearer: a workshop, a follower, a wife."""
    is_corporate: bool = False


def read_name(text: str) -> Name:
    """Returns a name's forms, with its generation and its relation to the bearer.

    >>> name = read_name("Heintz the Elder, Joseph")
    >>> [word for word, _ in name.forms[0]], name.generation
    (['heintz', 'joseph'], 1)
    """
    text = _plain(text[:MAX_LENGTH])
    relation = generation = 0
    if found := words.RELATION.search(text):
        relation, text = found.lastindex or 0, words.RELATION.sub(" ", text)
    if found := words.GENERATION.search(text):
        generation, text = found.lastindex or 0, words.GENERATION.sub(" ", text)
    text = words.ATTRIBUTION.sub(" ", text)
    others = [other for other in _BRACKETS.findall(text) if not _has_year(other)]
    text = _LIFE.sub(" ", _BRACKETS.sub(" ", text))
    if words.ANONYMOUS.search(text):
        return Name()
    if " & " in text or not words.CORPORATE.isdisjoint(_word(text)):
        parts = [(w, Role.UNKNOWN) for w in _word(text.replace("-", " ")) if w not in words.FILLERS]
        return Name((tuple(parts[:MAX_PARTS]),) if parts else (), 0, relation, True)
    if found := words.NOTNAME.match(text):
        described = _word(text[found.end() :])
        parts = [(word, Role.UNKNOWN) for word in described if word not in words.PARTICLES]
        return Name((_cut(parts),) if parts else (), generation, relation)
    if found := words.CALLED.search(text):
        others.insert(0, found[1])
        text = text[: found.start()] + text[found.end() :]
    text, numeral = _without_numeral(text)
    own = _forms(words.RANK.sub(", of ", text))
    forms = list(own)
    for other in others:
        forms += _other_forms(words.CALLED.sub(r"\1", other), own)
    return Name(tuple(dict.fromkeys(forms))[:MAX_FORMS], generation or numeral, relation)


def _plain(text: str) -> str:
    text = html.unescape(text) if "&" in text else text
    text = _OPENING_BRACKETS.sub(r"\1", unicodedata.normalize("NFC", text))
    # Only their case tells these from initials.
    text = re.sub(r"\bd\. ?(?:(J)|Ä|Ae?)\.", lambda found: "Jr" if found[1] else "Sr", text)
    if _TITLE_CASE.search(text):
        text = _RUN_OF_INITIALS.sub(lambda run: _initials(run[0]), text)
    if not text.isascii():
        text = _GREEK_NUMERAL.sub(lambda found: _ROMAN[ord(found[1]) - 0x391], text)
        text = _GREEK_ARTICLE.sub(" the ", text)
        text = anyascii(text.replace("\u044a", "a"))  # The hard sign is a vowel in Bulgarian.
    # A question mark within a word is a letter that some export has lost.
    text = re.sub(r"(?<=[a-z])\?(?=[a-z])", "", text.lower())
    return _ELISION.sub(lambda found: f"{found[1]} " if found[1] else "", text)


def _initials(run: str) -> str:
    return run if run in {"JR", "SR"} else " ".join(run)


def _without_numeral(text: str) -> tuple[str, int]:
    for found in words.NUMERAL.finditer(text):
        before = text[: found.start()].strip()
        # I, V and X are initials too: first among the forenames, or with a full stop.
        is_initial = len(found[0]) == 1 and (
            before.endswith((",", ".")) or re.match(r"\.| +(?!of |the )[a-z]", text[found.end() :])
        )
        is_initial = is_initial or (found[0] in {"v", "x"} and "," in before)
        if before and not is_initial:
            return before + text[found.end() :], words.NUMERALS[found[0]]
    return text, 0


def _forms(text: str) -> list[Form]:
    """Returns the name as written, and with particles and hyphens closed up: Le Clerc, Leclerc."""
    pieces = [found for piece in text.split(",") if (found := _word(piece))]
    pieces = [piece for piece in pieces if not words.TITLES.issuperset(piece)] or pieces
    pieces[2:] = [piece for piece in pieces[2:] if not words.OCCUPATIONS.issuperset(piece)]
    is_inverted = len(pieces) > 1 and not words.BYNAME_MARKS.intersection(pieces[1])
    apart: list[tuple[str, Role]] = []
    closed: list[tuple[str, Role]] = []
    for at, piece in enumerate(pieces):
        role = (Role.FORENAME if at else Role.SURNAME) if is_inverted else Role.UNKNOWN
        particle = ""
        for place, word in enumerate(piece):
            if apart and (word in words.BYNAME_MARKS or (at and not is_inverted)):
                role = Role.BYNAME
            if word in words.PARTICLES:
                particle += word if word in words.PREFIXES else ""
            elif word not in words.TITLES or (place and place == len(piece) - 1):
                apart += [(part, role) for part in word.split("-") if part not in words.PARTICLES]
                closed.append((particle + word.replace("-", ""), role))
                particle = ""
    if len(apart) < 2 <= sum(map(len, pieces)) and is_inverted:
        # Le, Du and Van are also names.
        apart += [(p[0], Role.UNKNOWN) for p in pieces if len(p) == 1 and p[0] in words.PREFIXES]
    apart = apart or [(word, Role.UNKNOWN) for piece in pieces for word in piece]
    return [_cut(form) for form in (apart, closed) if form]


def _cut(parts: list[tuple[str, Role]]) -> Form:
    return tuple(parts if len(parts) <= MAX_PARTS else [*parts[: MAX_PARTS - 2], *parts[-2:]])


def _other_forms(text: str, own: list[Form]) -> list[Form]:
    """Reads a second name. One word is added to the first name, as in Jean (Hans) Arp."""
    forms = _forms(text)[:1]
    if not (forms and own and len(forms[0]) == 1):
        return forms
    word = forms[0][0][0]
    if word in words.OCCUPATIONS:
        return []
    return [_cut([(word, Role.BYNAME), *own[0]])]


@lru_cache(maxsize=1 << 16)
def sound(word: str) -> str:
    """Returns one key for spellings that differ by language or by transliteration.

    >>> sound("wassily") == sound("vasili")
    True
    """
    for spelling, plain in words.SPELLINGS:
        word = word.replace(spelling, plain)
    return re.sub(r"([a-z])\1+", r"\1", word)
