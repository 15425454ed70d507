"""Averages values that are numbers, lengths or years."""

import re
from collections.abc import Sequence
from statistics import fmean

from archipel.converters.standardising.dates import read_date
from archipel.ontology.search_keys import CENTIMETRES

# Three digits after a comma may be thousands or thousandths, so such a number is not read.
_NUMBER = re.compile(r"(-?[0-9]{1,15}(?:\.[0-9]+|,[0-9]{1,2})?) ?([^\W\d_]*)\.?")


def average(field: str, texts: Sequence[str]) -> tuple[str, set[str]]:
    """Returns the mean, and the texts that could be read and went into it.

    >>> average("height", ["170 cm", "1,72 m", "life size"])[0]
    '171 cm'
    >>> average("date", ["356-323 BC", "c. 354-323 BC"])[0]
    'c. 355\u2013323 BC'
    """
    is_date = field in ("born", "died", "life") or "date" in field.split("_")
    return _of_years(texts) if is_date else _of_numbers(texts)


def _of_numbers(texts: Sequence[str]) -> tuple[str, set[str]]:
    found = ((text, _NUMBER.fullmatch(text)) for text in texts)
    read = [(text, float(each[1].replace(",", ".")), each[2]) for text, each in found if each]
    if not read:
        return "", set()
    units = [unit for _, _, unit in read]
    unit = max(units, key=units.count)
    numbers = [
        (text, number if own == unit else number * CENTIMETRES[own] / CENTIMETRES[unit])
        for text, number, own in read
        if own == unit or {own, unit} <= CENTIMETRES.keys()
    ]
    mean = f"{fmean(number for _, number in numbers):.3f}".rstrip("0").rstrip(".")
    return f"{mean} {unit}".strip(), {text for text, _ in numbers}


def _of_years(texts: Sequence[str]) -> tuple[str, set[str]]:
    spans = [
        (text, years.earliest, years.latest, years.approximate)
        for text in texts
        if (years := read_date(text)) and years.earliest and years.latest
    ]
    if not spans:
        return "", set()
    used, firsts, lasts, doubts = zip(*spans, strict=True)
    first, last = _mean_year(firsts), _mean_year(lasts)
    if first == last:
        shown = f"{-last} BC" if last < 0 else str(last)
    elif last < 0:
        shown = f"{-first}\u2013{-last} BC"
    else:
        shown = f"{-first} BC\u2013AD {last}" if first < 0 else f"{first}\u2013{last}"
    return ("c. " if any(doubts) else "") + shown, set(used)


def _mean_year(years: Sequence[int]) -> int:
    """Averages years, allowing for there being no year 0. A half goes to the later year."""
    total = sum(year + (year < 0) for year in years)
    mean = (2 * total + len(years)) // (2 * len(years))
    return mean if mean > 0 else mean - 1
