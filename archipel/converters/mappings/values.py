"""Reads the values that all formats of mappings share, and reports the rows that fail."""

import re
from collections import Counter
from collections.abc import Iterator
from unicodedata import normalize

from archipel.errors import InputError
from archipel.ontology.model import Place, Problem, Severity
from archipel.ontology.no_value import is_no_value
from archipel.ontology.terms import is_iri

_NUMBER = re.compile(r"([+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)\s*(%?)")


class BrokenRowError(Exception):
    """The row is faulty. The message gives the cause."""


class ForeignRowError(Exception):
    """The row is sound, but no mapping that Archipel keeps. The message says what it has."""


class Skips:
    """Reports each broken row, and each kind of foreign row once, with its count."""

    def __init__(self) -> None:
        self._first: dict[str, Place] = {}
        self._counts: Counter[str] = Counter()

    def add(self, place: Place, error: BrokenRowError | ForeignRowError) -> Iterator[Problem]:
        if isinstance(error, BrokenRowError):
            yield Problem(place, "broken-mapping", f"{error}; skipped.", Severity.SKIPPED)
        else:
            self._first.setdefault(str(error), place)
            self._counts[str(error)] += 1

    def totals(self) -> Iterator[Problem]:
        for kind, place in self._first.items():
            message = f"skipped {counted(self._counts[kind])} with {kind}."
            yield Problem(place, "unusable-mapping", message, Severity.SKIPPED, self._counts[kind])


def counted(count: int) -> str:
    return "1 mapping" if count == 1 else f"{count} mappings"


def writable(iri: str) -> str:
    if not is_iri(iri):
        raise InputError(f"Cannot write a mapping of {iri!r}, which is not an absolute IRI.")
    return iri


def number(text: str) -> float | None:
    """Reads a number, also with a decimal comma or as a percentage."""
    found = _NUMBER.fullmatch(normalize("NFKC", text).replace(",", "."))
    if not found:
        return None
    return round(float(found[1]) / 100, 12) if found[2] else float(found[1])


def confidence(text: str, field: str) -> float | None:
    if is_no_value(text.lower(), also={"na"}):  # R writes NA for an empty cell.
        return None
    value = number(text)
    if value is None or not 0 <= value <= 1:
        raise BrokenRowError(f"{field} {text!r} is not a number from 0 to 1")
    return value
