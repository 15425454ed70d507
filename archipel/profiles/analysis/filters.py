"""Parses and writes filters over a profile's objects: conditions joined by semicolons.

>>> spelled(parse("format = Plain text; size=1000..; puid:Unknown"))
'format=Plain text;size=1000..;puid:unknown'
"""

import re
from collections.abc import Iterable
from typing import Literal

from msgspec import Struct

from archipel.errors import UsageError

MOST_CONDITIONS = 20

_NUMBER = r"(-?\d+(?:\.\d+)?(?:e[+-]?\d+)?)?"
_as_range = re.compile(rf"(?!\.\.$){_NUMBER}\.\.{_NUMBER}", re.ASCII).fullmatch
# A backslash before anything else is itself, as in a Windows path.
_characters = re.compile(r"\\[\\;=:~.\s]|.", re.DOTALL).findall
_IN_PROPERTY = re.compile(r"[\\;=:~]|^\s|\s\Z")
_IN_VALUE = re.compile(r"[\\;]|^\s|\s\Z")
_FORMS = (
    "PROPERTY=VALUE, PROPERTY~VALUE, PROPERTY=FROM..BELOW, PROPERTY:unknown,"
    " PROPERTY:conflicted, :conflicted or group:ID"
)


class Condition(Struct, frozen=True):
    """One condition of a filter. `is` tests an object's only value, and `has` any of its values."""

    test: Literal["is", "has", "within", "unknown", "conflicted", "group"]
    property: str = ""
    value: str = ""

    def bounds(self) -> tuple[float, float]:
        """Returns a range's lower bound, which is included, and its upper, which is not."""
        low, _, high = self.value.partition("..")
        return float(low or "-inf"), float(high or "inf")

    def __str__(self) -> str:
        name, value = _IN_PROPERTY.sub(r"\\\g<0>", self.property), self.value
        value = _IN_VALUE.sub(r"\\\g<0>", value)
        match self.test:
            case "is" if _as_range(value):
                return name + "=" + value.replace(".", r"\.")
            case "is" | "within":
                return f"{name}={value}"
            case "has":
                return f"{name}~{value}"
            case "group":
                return f"group:{value}"
        return f"{name}:{self.test}"


def parse(text: str) -> tuple[Condition, ...]:
    if any("\ud800" <= character <= "\udfff" for character in text):
        raise UsageError("The filter is not valid UTF-8.")
    parts: list[list[str]] = [[]]
    for character in _characters(text):
        if character == ";":
            parts.append([])
        else:
            parts[-1].append(character)
    conditions = tuple(dict.fromkeys(_condition(part) for part in parts if _trimmed(part)))
    if len(conditions) > MOST_CONDITIONS:
        raise UsageError(f"A filter may have {MOST_CONDITIONS} conditions. Drop some.")
    return conditions


def spelled(conditions: Iterable[Condition]) -> str:
    return ";".join(map(str, dict.fromkeys(conditions)))


def _condition(characters: list[str]) -> Condition:
    at = next((n for n, c in enumerate(characters) if c in ("=", ":", "~")), len(characters))
    sign, rest = "".join(characters[at : at + 1]), _trimmed(characters[at + 1 :])
    name = "".join(character[-1] for character in _trimmed(characters[:at]))
    value = "".join(character[-1] for character in rest)
    if sign == ":" and value.lower() == "conflicted":
        return Condition("conflicted", name)
    if name and value:
        if sign == "=":
            return Condition("within" if _as_range("".join(rest)) else "is", name, value)
        if sign == "~":
            return Condition("has", name, value)
        if value.lower() == "unknown":
            return Condition("unknown", name)
        if name == "group":
            return Condition("group", value=value)
    raise UsageError(
        f'"{"".join(characters).strip()}" is no condition of a filter. Write {_FORMS}.'
        r" A semicolon within a value is written \;."
    )


def _trimmed(characters: list[str]) -> list[str]:
    filled = [n for n, character in enumerate(characters) if not character.isspace()]
    return characters[filled[0] : filled[-1] + 1] if filled else []
