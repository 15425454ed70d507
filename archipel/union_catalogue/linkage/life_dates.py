"""Parses life dates as cataloguers write them, and weighs the evidence of their agreement."""

import re
from collections.abc import Sequence
from math import isnan
from typing import NamedTuple

import numpy as np

from archipel.union_catalogue.linkage.model import Scores
from archipel.union_catalogue.linkage.name_parts import Numbers

UNKNOWN = float("nan")
FIRST_YEAR, LAST_YEAR = -3500, 2100
SHORTEST_LIFE = 20
"""Fewer years than this are a reign or a time of activity."""
_ROUGH, _OPEN = 4.0, 10.0
"""Years of doubt in "about 1500", and in "before 1500"."""

_BC = re.compile(r"\bb\.? ?c\b|\dbc|\bbce\b|\bv\. ?chr|\ba\. ?c\.|\bav\. ?j")
_AD = re.compile(r"\ba\.? ?d\b|\bce\b|\bn\. ?chr|\bd\. ?c\.")
_ACTIVE = re.compile(
    r"\b(?:activ|actif|attiv|fl\b|flor|flour|notizie|document|t[aä]tig|erw[aä]hnt|nachweis|"
    r"wirk|reign|reg\b|r\.)"
)
_CENTURY = re.compile(r"centur|jahrh|\bjh\b|\bsec\b|si[eè]cle")
_DIED = re.compile(r"(?:\b(?:died|d\.|gest\w*|mort\w*)|†|^\W*\? *[-/]|^ *-)\D*$")
_BORN = re.compile(r"\b(?:born|b\.|founded|established|est\.|gegr|geb\w*|n[ée]e?\b|nat[oa]\b)|\*")
_ABOUT = re.compile(r"\b(?:ca?|circa|about|um|vers|approx\w*|or|oder)\b|[?~]|\ds\b")
_BOUND = re.compile(r"\b(?:ante|post|before|after|vor|nach|avant|apr[eè]s)\b")
_DASHES = re.compile("[\u2010-\u2015\u2212]+")
_SHORT_END = re.compile(r"\b(\d\d)(\d\d)-(1[3-9]|[2-9]\d)\b")
_DAYS = re.compile(
    r"\b(\d{4})-\d\d-\d\d(?:t[\d:.]+z?)?\b|\b\d\d?[./] ?\d\d?[./] ?(\d{4})\b|\b(\d+)\.0\b"
)


class Life(NamedTuple):
    """Years, negative before Christ, each with the years of doubt either way."""

    born: float = UNKNOWN
    born_doubt: float = 0
    died: float = UNKNOWN
    died_doubt: float = 0
    first: float = UNKNOWN
    """The first year known to lie within the life, or near it."""
    last: float = UNKNOWN


def read_life(date: str, begin: str = "", end: str = "") -> Life:
    """Parses life dates. `date` goes first, since a year in `begin` or `end` is often a guess."""
    life = _written(_tidy(date))
    if not isnan(life.first):
        return life
    begin, end = _tidy(begin), _tidy(end)
    is_bc = bool(_BC.search(end))
    births, deaths = _years(begin, is_bc), _years(end, is_bc)
    return _life(births, _doubt(begin), deaths, _doubt(end), bool(_ACTIVE.search(begin + end)))


def _tidy(text: str) -> str:
    text = _DASHES.sub("-", text[:200].lower())
    text = _DAYS.sub(lambda found: found[1] or found[2] or found[3], text.replace("9999", ""))
    return _SHORT_END.sub(r"\1\2-\1\3", text)


def _years(text: str, is_bc: bool) -> list[int]:
    if _CENTURY.search(text):
        return []
    sign = -1 if is_bc or _BC.search(text) or re.fullmatch(r"-\d+", text) else 1
    is_short = sign < 0 or text.isdecimal()
    found = re.findall(r"(?<!\d)\d{1,4}(?!\d)" if is_short else r"(?<!\d)\d{3,4}(?!\d)", text)
    return [year for each in found if FIRST_YEAR < (year := sign * int(each)) < LAST_YEAR and year]


def _doubt(text: str) -> float:
    return _OPEN if _BOUND.search(text) else _ROUGH if _ABOUT.search(text) else 0


def _written(text: str) -> Life:
    if _CENTURY.search(text):
        return Life()
    is_bc = bool(_BC.search(text))
    places = list(re.finditer(r"(?<!\d)\d{1,4}(?!\d)" if is_bc else r"(?<!\d)\d{3,4}(?!\d)", text))
    if not places:
        return Life()
    era = _BC.search(text) if _AD.search(text) else None
    years = [
        int(p[0]) * (-1 if is_bc and not (era and p.start() > era.start()) else 1) for p in places
    ]
    if not all(FIRST_YEAR < year < LAST_YEAR for year in years):
        return Life()
    if len(years) == 2 and not years[1]:
        years, places = years[:1], places[:1]
    lead = text[: places[0].start()]
    is_active = bool(_ACTIVE.search(lead))
    if active := None if is_active else _ACTIVE.search(text):
        return _written(text[: active.start()])
    if max(years) - min(years) <= 10 and not is_active:
        if _DIED.search(lead):
            return _life([], 0, years, _doubt(text.replace("?", "", 1)), False)
        if _BORN.search(lead) or re.search(r"[-/] *\??\W*$|- *(?:0+|present)$", text):
            return _life(years, _doubt(text.rstrip("?")), [], 0, False)
    if len(years) == 1:
        return Life(first=years[0], last=years[0])
    # Birth and death are parted by the widest gap, whatever the punctuation.
    cut = max(range(1, len(years)), key=lambda at: years[at] - years[at - 1])
    between = text[places[cut - 1].end() : places[cut].start()]
    mark = re.search(r"[-/,;]", between)
    middle = places[cut - 1].end() + (mark.start() if mark else 0)
    return _life(years[:cut], _doubt(text[:middle]), years[cut:], _doubt(text[middle:]), is_active)


def _life(births: list[int], early: float, deaths: list[int], late: float, is_active: bool) -> Life:
    years = births + deaths
    if not any(years):
        return Life()
    born, born_doubt = _middle(births, early)
    died, died_doubt = _middle(deaths, late)
    if is_active or died - born < SHORTEST_LIFE:
        # The last that is heard of someone is often the year of death.
        return Life(UNKNOWN, 0, died, _OPEN, min(years), max(years))
    if died - born > 110:
        return Life(first=min(years), last=max(years))
    return Life(born, born_doubt, died, died_doubt, min(years), max(years))


def _middle(years: list[int], doubt: float) -> tuple[float, float]:
    if not years:
        return UNKNOWN, 0
    return (min(years) + max(years)) / 2, doubt + (max(years) - min(years)) / 2


class Lives:
    """Compares life dates. Agreement counts by the year's rarity; no mismatch is decisive."""

    def __init__(self, lives: Sequence[Life]) -> None:
        table = np.array(lives, dtype=np.float32).reshape(-1, len(Life._fields))
        self._born, self._died = table[:, 0:2], table[:, 2:4]
        self._first, self._last = table[:, 4], table[:, 5]
        self._share = _share_of_year(self._first)

    def latest(self, left: Numbers, right: Numbers) -> Scores:
        """Returns the last year known of either agent, or NaN unless both are dated."""
        return np.maximum(self._last[left], self._last[right])

    def compare(self, left: Numbers, right: Numbers) -> tuple[Scores, Scores, Scores]:
        """Returns the evidence in bits, and the distances of births and of deaths."""
        share = np.fmax(self._share[left], self._share[right])
        birth, birth_gap = _agreement(self._born[left], self._born[right], share)
        has_births = ~np.isnan(birth_gap)
        # Of two who were born together, the deaths are not far apart either.
        death, death_gap = _agreement(
            self._died[left], self._died[right], np.where(birth > 0, 1 / 45, share)
        )
        first, last = (self._first[left], self._first[right]), (self._last[left], self._last[right])
        span = np.maximum(*last) - np.minimum(*first)
        gap = np.maximum(*first) - np.minimum(*last)
        # A time of activity agrees with a life that holds it, and with a time that it shares.
        outside = np.fmax(self._outside(left, right), self._outside(right, left))
        is_dated_once = (first[0] == last[0]) | (first[1] == last[1])
        together = (outside <= 0) & (gap <= 0) | (gap < 0) & np.isnan(outside)
        together |= is_dated_once & np.isnan(outside) & (gap <= _OPEN)
        rarity = np.clip(-np.log2(share * 60), 0, 6)
        ending = np.where(death_gap <= 2, death, np.minimum(death, 0))
        is_firm = np.maximum(self._died[left, 1], self._died[right, 1]) < _OPEN
        unborn = np.where(is_firm & (death != 0), death, np.maximum(ending, together * rarity))
        unborn = np.where(outside > 2, -np.minimum(outside, 14), unborn)
        bits = np.where(has_births, birth + death, unborn)
        bits = np.where((span > 115) & (gap > 0) | (gap > 90), -14, np.nan_to_num(bits))
        return bits.astype(np.float32), np.minimum(birth_gap / 20, 1), np.minimum(death_gap / 20, 1)

    def _outside(self, lives: Numbers, others: Numbers) -> Scores:
        """Returns by how many years the others' dates lie before or after these lives."""
        born, died = self._born[lives], self._died[lives]
        early = born[:, 0] - born[:, 1] - self._first[others]
        late = self._last[others] - died[:, 0] - died[:, 1]
        outside: Scores = np.fmax(early, np.where(died[:, 1] < _OPEN, late, np.nan))
        return outside


def _share_of_year(years: Scores) -> Scores:
    """Estimates the share of agents with each one's year. Few known people lived long ago."""
    known = ~np.isnan(years)
    places = (years[known] - FIRST_YEAR).astype(np.intp)
    counts = np.bincount(places, minlength=LAST_YEAR - FIRST_YEAR)
    seen = np.convolve(counts, np.full(21, 1 / 21), mode="same")[places]
    expected = 150 / (LAST_YEAR + 10 - years[known]) ** 2
    shares = np.full(len(years), np.nan, dtype=np.float32)
    shares[known] = np.clip((seen + 2000 * expected) / (len(places) + 2000), 1 / 4000, 1 / 60)
    return shares


def _agreement(left: Scores, right: Scores, share: Scores) -> tuple[Scores, Scores]:
    gap = np.abs(left[:, 0] - right[:, 0])
    doubt = np.maximum(left[:, 1], right[:, 1])
    # Two sources copy one year, or estimate it each for itself, or one of them errs.
    copied = np.where(doubt > 0, 0.45, 0.88)
    spread = 2 + doubt / 2
    chance = copied * (gap <= 0.5) + (1 - copied) * np.exp(-gap / spread) / (2 * spread)
    # Namesakes are often contemporaries, so a near miss gains little from a rare year.
    share = np.where(gap > doubt + 0.5, np.maximum(share, 1 / 150), share)
    bits = np.log2(chance / share + 0.01 * (1 + doubt))
    return np.nan_to_num(bits).astype(np.float32), gap
