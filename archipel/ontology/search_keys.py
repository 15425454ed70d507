"""Makes the keys under which the record index stores and finds a field's values.

`alphabets.loose` folds labels by other rules: it drops punctuation and reads "ae" as "a", while
these keys keep numbers and dates whole. Both are stored, so neither may change.
"""

import re
from functools import cache
from unicodedata import name, normalize

from anyascii import anyascii

WORD = re.compile(r"[^\W_]+")
CENTIMETRES = {"mm": 0.1, "cm": 1.0, "m": 100.0, "in": 2.54, "ft": 30.48}

_FOREIGN = re.compile(r"[^\x00-\x7f]")
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ø": "oe", "å": "aa"})
_MEASURE = re.compile(r"(-?[0-9]{1,15}(?:\.[0-9]+)?) ?(mm|cm|m|in|ft)?")
_DAY = re.compile(r"(-?[0-9]{4})-[0-9]{2}(?:-[0-9]{2}.*)?")


def key_of(text: str) -> str:
    """Returns the text without case and accents. Other scripts are not transliterated.

    >>> key_of("Straße in Łódź"), key_of("Αθήνα")
    ('strasse in lodz', 'αθηνα')
    """
    if text.isascii():
        return text.lower()
    return normalize("NFC", _FOREIGN.sub(lambda m: _plain(m[0]), normalize("NFD", text.casefold())))


def spelt_out(text: str) -> str:
    """Returns the key with its umlauts as two letters, or nothing if it has none.

    >>> spelt_out("Dürer"), spelt_out("Corot")
    ('duerer', '')
    """
    if text.isascii():
        return ""
    lower = normalize("NFC", text.casefold())
    return key_of(spelt) if (spelt := lower.translate(_UMLAUTS)) != lower else ""


def number_of(key: str) -> float | None:
    """Returns the key as a number, a length in centimetres, or the year of an ISO date.

    >>> number_of("10 in"), number_of("1984-02-01"), number_of("about 3")
    (25.4, 1984.0, None)
    """
    if found := _MEASURE.fullmatch(key):
        return round(float(found[1]) * CENTIMETRES.get(found[2], 1), 6)
    return float(found[1]) if (found := _DAY.fullmatch(key)) else None


def field_key(field: str) -> str:
    """Returns the name by which a query asks for a field.

    >>> field_key("Date Acquired")
    'date_acquired'
    """
    return "_".join(WORD.findall(key_of(field)))


@cache
def _plain(character: str) -> str:
    if "\u0300" <= character <= "\u036f":
        return ""
    is_latin = name(character, "").startswith("LATIN")
    return anyascii(character).lower() if is_latin or character in "‘’–‐" else character
