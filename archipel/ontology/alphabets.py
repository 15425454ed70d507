"""Folds text for comparing it, and sorts labels in a language's own alphabetical order.

`loose` is the folding for any comparison without case, accents and punctuation, and `latin`
transliterates first where scripts are mixed. Stored keys are made with both, so neither may change.
"""

import re
from collections.abc import Callable
from functools import lru_cache
from unicodedata import category, combining, normalize

from anyascii import anyascii

_UNITS = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
ROMAN = tuple("x" * (number // 10) + _UNITS[number % 10] for number in range(1, 30))
UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_SPELLED_OUT = str.maketrans(
    {"æ": "ae", "œ": "oe", "ø": "o", "ł": "l", "đ": "d", "ð": "d", "þ": "th", "ħ": "h"}
    | {"\N{LATIN SMALL LETTER DOTLESS I}": "i"}
)
_umlauts_e = re.compile(r"(?<=[aou])e+").sub

# The letters that a language files apart, after the plain letter that they follow. Letters joined
# by "=" file as one. All other accents are passed over, as in German, English and French.
_SWEDISH = {"z": "å ä=æ ö=ø", "y": "=ü"}
_DANISH = {"z": "æ=ä ø=ö å", "y": "=ü"}
_OWN_LETTERS = {
    **dict.fromkeys(("sv", "fi"), _SWEDISH),
    **dict.fromkeys(("da", "no", "nb", "nn"), _DANISH),
    "es": {"n": "ñ"},
    "cs": {"c": "č", "h": "ch", "r": "ř", "s": "š", "z": "ž"},
    "sk": {"a": "ä", "c": "č", "h": "ch", "o": "ô", "r": "ř", "s": "š", "z": "ž"},
    "sl": {"c": "č ć", "d": "đ", "s": "š", "z": "ž"},
    "pl": {"a": "ą", "c": "ć", "e": "ę", "l": "ł", "n": "ń", "o": "ó", "s": "ś", "z": "ź ż"},
    "ro": {"a": "ă â", "i": "î", "s": "ș=ş", "t": "ț=ţ"},
}
# In a filing key, plain letters stand this far apart, which leaves room for a language's own.
_FIRST, _ROOM = 0x100, 4
_END_OF_LATIN = "\u0250"
NO_LETTER = "#"
"""Heads the labels that begin with a digit or have no letter."""


class CharacterTable(dict[int, str]):
    """A table for `str.translate` that works out each character when it is first met."""

    def __init__(self, rule: Callable[[str], str]) -> None:
        self._rule = rule

    def __missing__(self, code: int) -> str:
        self[code] = self._rule(chr(code))
        return self[code]


def _bare(character: str) -> str:
    parts = normalize("NFKD", normalize("NFKD", character).casefold()).translate(_SPELLED_OUT)
    kept = (part for part in parts if not combining(part) and category(part) != "Cf")
    return "".join(part if category(part)[0] in "LNM" else " " for part in kept)


_BARE = CharacterTable(_bare)


def loose(text: str) -> str:
    """Returns the words without case, accents and punctuation. All spellings of an umlaut agree.

    >>> {loose(text) for text in ("Ästhetik", "AESTHETIK", "Asthetik", "A\u0308sthetik")}
    {'asthetik'}
    """
    bare = " ".join(text.translate(_BARE).split())
    return _umlauts_e("", bare) if "ae" in bare or "oe" in bare or "ue" in bare else bare


@lru_cache(maxsize=1 << 14)
def latin(text: str) -> str:
    """Returns the text in small ASCII letters. Apostrophes, as for a soft sign, are dropped.

    >>> latin("Гоголь"), latin("Łódź")
    ('gogol', 'lodz')
    """
    return anyascii(text).lower().replace("'", "")


def primary(language: str) -> str:
    """Returns the language without its region or script."""
    return language.partition("-")[0].lower()


class Alphabet:
    """Makes sort keys in a language's order. A key's first character stands for its letter.

    >>> sorted(["Öl", "Zink", "Ost"], key=alphabet("de").key)
    ['Öl', 'Ost', 'Zink']
    >>> sorted(["Öl", "Zink", "Ost"], key=alphabet("sv").key)
    ['Ost', 'Zink', 'Öl']
    """

    def __init__(self, own: dict[str, str]) -> None:
        self._places: dict[str, str] = {}
        self._letters: dict[str, str] = {}
        for number, plain in enumerate("abcdefghijklmnopqrstuvwxyz"):
            letters = f"{plain} {own.get(plain, '')}".replace(" =", "=").split()
            for step, spellings in enumerate(letters):
                place = chr(_FIRST + number * _ROOM + step)
                self._places |= dict.fromkeys(spellings.split("="), place)
                self._letters[place] = spellings.partition("=")[0]
        self._table = CharacterTable(self._place)
        self._table[0] = self._places.get("ch", " ")

    def _place(self, character: str) -> str:
        if character in self._places:
            return self._places[character]
        if character == "й" or "\uac00" <= character <= "\ud7a3":
            # Letters in their own right, which Unicode would take apart.
            return character
        return "".join(
            self._places.get(part, part if part.isascii() or part >= _END_OF_LATIN else "")
            for part in _bare(character)
        )

    def key(self, label: str) -> str:
        text = label.lower()
        if "ch" in self._places:
            text = text.replace("ch", "\0")
        return " ".join(text.translate(self._table).split()) or "0"

    def letter(self, key: str) -> str:
        """Returns the heading in an index under which a key stands."""
        if key[0] < chr(_FIRST):
            return NO_LETTER
        return self._letters.get(key[0], key[0]).capitalize()

    def span(self, letter: str) -> tuple[str, str]:
        """Returns the range of the keys under a letter. Its end is excluded."""
        first = self.key(normalize("NFC", letter))[0]
        if first < chr(_FIRST):
            return "", chr(_FIRST)
        return first, first + "\U0010ffff"


@lru_cache(maxsize=256)
def alphabet(language: str) -> Alphabet:
    return Alphabet(_OWN_LETTERS.get(primary(language), {}))
