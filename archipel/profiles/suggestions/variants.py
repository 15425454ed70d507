"""Decides whether two values are spellings of one, by rules that know no particular format."""

import re
from collections.abc import Sequence

from archipel.ontology.terms import fold

_FILLERS = frozenset({"file", "format"})
_VENDORS = frozenset({"adobe", "microsoft", "ms"})

# A plus or a sharp tells C++ and C# from C.
_words = re.compile(r"[^\W\d_]+[+#]*|\d+").findall
_version = re.compile(r"(\D*?)\s*(\d.*)").fullmatch
_bracketed = re.compile(r"(.+?)\s*\(([^()]+)\)").fullmatch


def difference(property: str, one: str, other: str) -> str | None:
    """Says in words how two spellings of one value differ, or returns None for two values.

    >>> difference("format", "PNG", "Portable Network Graphics")
    'one abbreviates the other'
    """
    if fold(one) == fold(other):
        return "they differ only in case or spacing"
    if property == "mimetype":
        return _of_media_types(one, other)
    if property == "format_version":
        return _of_versions(one, other)
    return _of_names(one, other) if property == "format" else None


def preferred(property: str, one: str, other: str) -> str:
    """Picks the registered media type, the bare version, or the fuller name.

    It is one order over all values, so that rules made from it never remove each other's choice.
    """

    def rank(value: str) -> tuple[object, ...]:
        if property == "mimetype":
            odd = ("/x-" in value.lower(), ";" in value, value != value.lower())
            return (*odd, value)
        if property == "format_version":
            return (not value[:1].isdigit(), " " in value, -len(value), value)
        return (-len(value), value.islower(), value.isupper(), value)

    return min(one, other, key=rank)


def media_type(value: str) -> str:
    """Strips a media type of its parameters and of the `x-` that marks it as unregistered."""
    return value.partition(";")[0].strip().lower().replace("/x-", "/")


def _of_media_types(one: str, other: str) -> str | None:
    ours, theirs = media_type(one), media_type(other)
    if ours == theirs:
        return "they differ only by “x-” or a parameter"
    if ours.replace("text/", "application/") == theirs.replace("text/", "application/"):
        return "they are one subtype, filed under both text and application"
    return None


def _of_versions(one: str, other: str) -> str | None:
    ours, theirs = _version(fold(one)), _version(fold(other))
    if not ours or not theirs or _numbers(ours[2]) != _numbers(theirs[2]):
        return None
    names = _words(ours[1]), _words(theirs[1])
    if names[0] == names[1]:
        return "they differ only in punctuation or a final zero"
    return None if all(names) else "one puts a name before the same number"


def _numbers(version: str) -> list[str]:
    parts: list[str] = _words(version)
    while len(parts) > 1 and parts[-1] == "0":
        parts.pop()
    return parts


def _of_names(one: str, other: str) -> str | None:
    ours, theirs = _words(fold(one)), _words(fold(other))
    if ours and _joined(ours) == _joined(theirs):
        return "they differ only in case, spacing or punctuation"
    if _telling(ours) and _joined(_telling(ours)) == _joined(_telling(theirs)):
        return "they differ only by a maker’s name or a word such as “format”"
    if _abbreviates(one, other) or _abbreviates(other, one):
        return "one abbreviates the other"
    return None


def _joined(words: Sequence[str]) -> str:
    """Joins words, but keeps numbers apart, since 1.1 is not 11."""
    return "".join(f"{word}." if word.isdigit() else word for word in words)


def _telling(words: Sequence[str]) -> list[str]:
    return [word for word in words if word not in _FILLERS | _VENDORS]


def _abbreviates(short: str, name: str) -> bool:
    if (parts := _bracketed(name)) and _abbreviates(parts[2], parts[1]):
        return fold(short) in (fold(parts[1]), fold(parts[2]))
    if not (short.isalpha() and short.isupper() and len(short) > 1):
        return False
    words = _words(fold(name))
    readings = (words, [word for word in words if word not in _VENDORS], _telling(words))
    return any(len(each) > 1 and _spells(fold(short), each, spare=1) for each in readings)


def _spells(letters: str, words: Sequence[str], spare: int) -> bool:
    """Tells whether the letters are the words' initials, with `spare` inner ones as in HTML."""
    if not letters or not words:
        return not letters and not words
    word, rest = words[0], words[1:]
    if not word.startswith((letters[0], "ex") if letters[0] == "x" else letters[0]):
        return False
    if _spells(letters[1:], rest, spare):
        return True
    return bool(spare and letters[1:] and letters[1] in word[1:]) and _spells(letters[2:], rest, 0)
