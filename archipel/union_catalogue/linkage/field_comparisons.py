"""Compares two works' dates, sizes, types, places and materials. NaN stands for unknown."""

import re
from collections.abc import Iterable

import numpy as np
from scipy.sparse import csr_array

from archipel.converters.standardising.dates import read_date
from archipel.union_catalogue.linkage.model import Entity, Scores
from archipel.union_catalogue.linkage.ragged import Codes, Ragged, coded, once_each
from archipel.union_catalogue.linkage.title_words import Synonyms, words_of

_OPEN_END = 25
"""The years that "before" or "after" is taken to reach."""
_YEAR = re.compile(r"\b(?:1\d|20)\d\d\b")
_NUMBER = r"(\d+(?:[.,]\d+)?)(?:\s+(\d+)/([1-9]\d*))?"
_UNIT = r'(mm|cm|m\b|in\b|inch(?:es)?|")'
_SIZE = re.compile(rf"{_NUMBER}\s*{_UNIT}?\.?\s*[x×]\s*(?:[wb]\.?:?\s*)?{_NUMBER}")
_units = re.compile(rf"(?<![a-z]){_UNIT}").search
_CENTIMETRES = {"mm": 0.1, "cm": 1.0, "m": 100.0}
_UNKNOWN = (np.nan, np.nan)


class Dates:
    def __init__(self, entities: Iterable[Entity]) -> None:
        rows, texts = coded(e.date or (e.begin, e.end) for e in entities)
        read = [_span(text) if isinstance(text, str) else _between(*text) for text in texts]
        self.earliest, self.latest = np.array(read, np.float32).reshape(-1, 2)[rows].T.copy()

    def distance(self, left: Codes, right: Codes) -> Scores:
        """Returns 0 for equal years, up to 0.2 for overlapping spans, 0.5 for a 4-year gap."""
        starts = self.earliest[left], self.earliest[right]
        ends = self.latest[left], self.latest[right]
        gap = np.maximum(np.maximum(*starts) - np.minimum(*ends), 0)
        reach = np.maximum(*ends) - np.minimum(*starts)
        overlapping = 0.2 * reach / (reach + 5)
        return np.asarray(np.where(gap > 0, 0.2 + 0.8 * gap / (gap + 6.5), overlapping), np.float32)


def _span(text: str) -> tuple[float, float]:
    if years := read_date(text) if text else None:
        if years.earliest is not None:
            last = years.earliest + _OPEN_END if years.latest is None else years.latest
            return years.earliest, last
        if years.latest is not None:
            return years.latest - _OPEN_END, years.latest
    named = [int(year) for year in _YEAR.findall(text)]
    return (min(named), max(named)) if named else _UNKNOWN


def _between(begin: str, end: str) -> tuple[float, float]:
    years = [year for year in (*_span(begin), *_span(end)) if not np.isnan(year)]
    return (min(years), max(years)) if years else _UNKNOWN


class Sizes:
    def __init__(self, texts: Iterable[str]) -> None:
        rows, distinct = coded(texts)
        sizes = np.array([size_of(text) for text in distinct], np.float32).reshape(-1, 2)
        self.codes: Codes = np.where(np.isnan(sizes[rows, 0]), -1, rows)
        """Equal for sizes written alike. -1 for none."""
        self._short, self._long = np.log(sizes)[rows].T.copy()

    def distance(self, left: Codes, right: Codes) -> Scores:
        """Returns the distance of two sizes: 1 where a side differs by about a fifth or more."""
        short, long = (np.abs(side[left] - side[right]) for side in (self._short, self._long))
        distance: Scores = np.minimum(np.maximum(short, long) * 5, 1)
        return distance


def size_of(text: str) -> tuple[float, float]:
    """Reads the shorter and the longer side in centimetres.

    >>> size_of("support: 914 x 1220 mm"), size_of("10 1/2 x 8 in.")
    ((91.4, 122.0), (20.32, 26.67))
    """
    text = text[:200].lower()
    if not (found := _SIZE.search(text)):
        return _UNKNOWN
    unit = _units(text, found.start())
    scale = _CENTIMETRES.get(unit[1], 2.54) if unit else 1
    one, other = _length(*found.group(1, 2, 3)), _length(*found.group(5, 6, 7))
    short, long = round(min(one, other) * scale, 2), round(max(one, other) * scale, 2)
    return (short, long) if short > 0 and long < 1e7 else _UNKNOWN


def _length(number: str, numerator: str | None, denominator: str | None) -> float:
    fraction = int(numerator) / int(denominator) if numerator and denominator else 0
    return float(number.replace(",", ".")) + fraction


class Phrases:
    """Compares types, places or materials. A phrase agrees with one that contains its words."""

    def __init__(self, texts: Iterable[str], synonyms: Synonyms) -> None:
        self._rows, distinct = coded(texts)
        lists, vocabulary = Ragged.of([synonyms.reworded(words_of(text)) for text in distinct])
        owners, words = lists.flat()
        rarity = np.log1p(len(distinct) / np.bincount(words))[words]
        self._totals = np.bincount(owners, rarity, len(distinct))
        shape = len(distinct), len(vocabulary)
        self._matrix = csr_array((np.sqrt(rarity), (owners, words)), shape)

    def distance(self, left: Codes, right: Codes) -> Scores:
        left, right = self._rows[left], self._rows[right]
        known = (self._totals[left] > 0) & (self._totals[right] > 0)
        distance = np.full(len(left), np.nan, np.float32)
        distance[known] = 1 - once_each(self._similarity, left[known], right[known])
        return distance

    def _similarity(self, left: Codes, right: Codes) -> Scores:
        shared = self._matrix[left].multiply(self._matrix[right]).sum(axis=1)
        share = shared / np.minimum(self._totals[left], self._totals[right])
        similarity: Scores = np.minimum(share, 1).astype(np.float32)
        return similarity
