"""Recognises the texts that stand in place of a value, such as NULL, "n/a" and "unknown"."""

from collections.abc import Collection

_NULLS = frozenset({"NULL", "null", "\\N", "NaN", "nan", "N/A", "n/a", "#N/A"})
_NOTHING = {"", "?", "-", "–", "—", "null", "\\n", "n/a", "#n/a", "undefined"}
_NOTHING |= {"unknown", "not known", "unbekannt", "inconnu", "sconosciuto", "onbekend"}


def is_null(text: str) -> bool:
    """Whether a program wrote this for an empty cell. Case counts, since "Nan" is a name."""
    return text in _NULLS


def is_no_value(text: str, also: Collection[str] = ()) -> bool:
    """Whether it is null, or a person's word for "not known". `also` has a field's own words.

    A record keeps such a word as its cataloguer wrote it, and comparisons pass over it.

    >>> is_no_value("[Unknown.]"), is_no_value("n.d.", {"n.d"}), is_no_value("None")
    (True, True, False)
    """
    key = " ".join(text.lower().split()).strip("[]()").rstrip(".,;: ")
    return key in _NOTHING or key in also or is_null(text)
