"""Reads a date, as a cataloguer wrote it, as a range of years. What is in doubt stays unread."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from archipel.converters.standardising.date_words import notation, plain

LAST_YEAR = 2100
_LONGEST_TEXT = 300


@dataclass(frozen=True, slots=True)
class Years:
    """An inclusive range of years. An open end is None; 356 BC is -356, and no year is 0."""

    earliest: int | None
    latest: int | None
    approximate: bool = False


# Digits that say more than the year, and what is kept of them.
_DAY, _MONTH = r"(?:0?[1-9]|[12]\d|3[01])", r"(?:0?[1-9]|1[0-2])"
_REWRITES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (rf"\b(\d{{4}})([-/.]){_MONTH}\2{_DAY}(?:[t ]\d\d:[\d:.]+(?:z|[+-]\d\d:?\d\d)?)?\b", r"\1"),
        (r"\b(\d{4})-\d\d-00\b", r"\1"),
        (rf"(?<![\d.])\b{_DAY}([-/.]) ?{_DAY}\1 ?(\d{{4}})\b", r"\2"),
        (rf"(?<![\d.])\b{_MONTH}[/.](\d{{4}})\b", r"\1"),
        (r"\b(\d{4})-(?:0[1-9]|1[0-2])(?= ?/ ?\d{4})|(?<=/)(\d{4})-(?:0[1-9]|1[0-2])$", r"\1\2"),
        (r"\b(\d{1,3})[,.](\d00)(?= ?(?:[-–]|b\.?c|v\. ?chr))", r"\1\2"),
        (r"\b(1\d|20)(?:--|uu|xx|\?\?)(?!\w)", r"\g<1>00-talet"),
        (r"\b(1\d\d|20\d)(?:[ux]\b|-(?=\??\]|\?))", r"\g<1>0er"),
        (r"^-(\d{3,5})$|^-(\d{4})(?=/)|(?<=/)-(\d{4})$", r"\1\2\3 bc"),
        (r"([a-z]{3}\.? \d\d?(?:st|nd|rd|th)?(?:[-–]\d\d?)?), ?(?=\d{4})", r"\1 "),
        (r"(\d(?:st|nd|rd|th))[ -]c\b(?!\.? ?[e\d])", r"\1 century"),
        (r"\b\d+(?:st|nd|rd|th) (?=dynasty)", ""),
        (r"\bj\.?-c\b", "j c"),
        (r"^\.\./", "before "),
        (r"(?<=\d)--(?=\d)", "–"),
    )
]
_has_number = re.compile(r"\d").search
_is_bare = re.compile(r"(?:ca?\b|[^a-z])*").fullmatch
_ASIDE = re.compile(r"\(([^()]*)\)")
_NAMED_PERIOD = re.compile(r"[^\d(]*\b(?:period|dynasty|era|reign)\b[^\d(]*(?:\((.*)\))?")
_DAYS = re.compile(r"(?<!\d)(?:\d\d?[no][-=])?\d\d?[no]M|M(?:\d\d?[no](?![AB])[-=]?)*")
_PART = r"[EIL]|(?:[1-4][no]|Z)[HRQ]|(?:[1-3]o|Z)3o"
_POINT = re.compile(
    rf"(?P<lead>A)?(?P<part>{_PART})?(?P<before>[CKY])?(?P<number>\d{{1,6}})?(?P<form>[nodr])?"
    rf"(?P<unit>[CKT])?(?P<after>{_PART})?(?P<era>[AB])?"
)
_SIZES = {"C": 100, "K": 1000}
_THIRDS = {"E": 1, "I": 2, "L": 3}
_DIVISIONS = {"H": 2, "R": 3, "Q": 4}


@dataclass(frozen=True, slots=True)
class _Point:
    """One end of a range. `unit` is a sign of the notation, or empty for a year."""

    digits: str
    unit: str
    part: str
    era: str
    is_ordinal: bool


@lru_cache(maxsize=65536)
def read_date(text: str) -> Years | None:
    """Returns the years in which something was made, or None if the text leaves them in doubt.

    >>> read_date("1623-4")
    Years(earliest=1623, latest=1624, approximate=False)
    >>> read_date("before c. 323 BC")
    Years(earliest=None, latest=-323, approximate=True)
    """
    if len(text) > _LONGEST_TEXT:
        return None
    text = plain(text)
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    clauses = re.split("[;,]", text)
    periods = [found for clause in clauses if (found := _NAMED_PERIOD.fullmatch(clause))]
    others = [clause for clause in clauses if not _NAMED_PERIOD.fullmatch(clause)]
    # The span of a named period counts only where nothing narrower is said.
    dated = _dated(others) or _dated([period[1] or "" for period in periods])
    if not dated or not (years := _clause(dated[0][1])):
        return None
    for is_bare, signs in dated[1:]:
        # A further bare date or the completion extends the making. A reprint or a cast does not.
        if is_bare or "]" in signs:
            more = _clause(signs)
            if more is None or (years := _joined(years, more)) is None:
                return None
    if "[" in dated[0][1] and years.earliest == years.latest and len(dated) == 1:
        return replace(years, latest=None)
    return years


def _dated(clauses: list[str]) -> list[tuple[bool, str]]:
    """Returns the parts with a number, in `notation`, each with whether it is only a date."""
    found = []
    for clause in clauses:
        doubt = "~" if "(?)" in clause else ""
        # Words in brackets are a remark, and between two dates they end the first.
        parts = [notation(part) for part in _ASIDE.split(clause)]
        if not _has_number(parts[0]) and len(parts) > 1:
            parts[:2] = [parts[0] + (parts[1] if _has_number(parts[1]) else "")]
        is_bare = len(parts) == 1 and _is_bare(clause) is not None
        found += [(is_bare, doubt + signs) for signs in parts if _has_number(signs)]
    return found


def _joined(one: Years, other: Years) -> Years | None:
    if one.earliest is None or other.earliest is None:
        return replace(one, latest=other.latest) if one.latest is None else one
    latest = None if None in (one.latest, other.latest) else max(one.latest or 0, other.latest or 0)
    return Years(min(one.earliest, other.earliest), latest, one.approximate or other.approximate)


def _clause(signs: str) -> Years | None:
    approximate = "~" in signs
    signs = re.sub(r"[~\[\]]", "", signs)
    signs = _DAYS.sub("", signs).lstrip("-=") if "M" in signs else signs
    # "mid-19th century" and "pre-1900" have a hyphen that makes no range.
    signs = re.sub(r"(?<=[EIL<>])[-=](?=[-\d])|(?<=o)-(?=[CK-])", "", signs)
    found = re.fullmatch(r"([<>]?)([^-=<>vw]+)(?:([-=])([^-=<>vw]*))?([vw]?)", signs)
    if not found:
        return None
    bound, start, dash, end, afterthought = found.groups("")
    first = _point(start)
    last = _point(end) if end else first
    if first is None or last is None or (bound and afterthought):
        return None
    years = _range(first, last, dash) if end else _span(first)
    if years is None:
        return None
    approximate = approximate or years.approximate
    if bound == "<" or afterthought == "v":
        return Years(None, years.latest, approximate)
    if bound == ">" or afterthought == "w" or (dash and not end):
        return Years(years.earliest, None, approximate)
    return replace(years, approximate=approximate)


def _point(signs: str) -> _Point | None:
    # A half without a number, as in "metà del Seicento", is the middle.
    found = _POINT.fullmatch(re.sub(r"^H", "I", signs))
    if not found:
        return None
    said = found.groupdict("")
    unit = said["unit"] or said["before"] or ("T" if said["form"] == "d" else "")
    part = re.sub("(?<=.)3o$", "R", said["part"] or said["after"])
    is_ordinal = said["form"] in ("o", "r")
    return _Point(
        said["number"], unit.replace("Y", "T"), part, said["era"] or said["lead"], is_ordinal
    )


def _range(first: _Point, last: _Point, dash: str) -> Years | None:
    """Returns the range between two ends. The first takes a missing unit or era from the last."""
    if not first.digits:
        first = replace(last, part=first.part)
    elif len(first.digits) <= 2 and not first.unit and last.unit in _SIZES:
        first = replace(first, unit=last.unit)
    elif len(last.digits) <= 2 and not last.unit and first.unit in _SIZES:
        last = replace(last, unit=first.unit)
    first = replace(first, era=first.era or last.era)
    last = replace(last, era=last.era or first.era)
    missing = len(first.digits) - len(last.digits)
    may_be_month = False
    if missing > 0 and last.digits and first.era != "B" and last.unit not in _SIZES:
        digits = first.digits[:missing] + last.digits
        may_be_month = (
            dash == "-" and missing == len(last.digits) == 2 and 0 < int(last.digits) <= 12
        )
        if int(digits) <= int(first.digits):
            if may_be_month:
                return _span(first)
            digits = str(int(digits) + 10 ** len(last.digits))
            # "1798-02" passes a century, but "1890-85" is a slip.
            if int(digits) - int(first.digits) > 10 ** len(last.digits) // 3:
                return None
        last = replace(last, digits=digits)
    start, end = _span(first), _span(last)
    if not start or not end or (start.earliest or 0) > (end.latest or 0):
        return None
    return Years(start.earliest, end.latest, may_be_month)


def _span(point: _Point) -> Years | None:
    if not point.digits or not (number := int(point.digits)):
        return None
    is_bc = point.era == "B"
    if size := _SIZES.get(point.unit):
        if len(point.digits) > 2:
            return None
        start = (number - 1) * size
    elif point.is_ordinal or (len(point.digits) < 3 and not point.era):
        return None
    elif point.unit:
        if number % 10:
            return None
        start, size = number, 100 if number % 100 == 0 and number != 2000 else 10
    else:
        start, size = number, 1
    if is_bc:
        start = -(start + size - 1)
    first, last = 0, size - 1
    if point.part and size > 1:
        index, parts = _share(point.part)
        if index > parts:
            return None
        first, last = size * (index - 1) // parts, min(size * index // parts, size - 1)
    if start + first > LAST_YEAR:
        return None
    return Years(start + first or 1, start + last or -1)


def _share(part: str) -> tuple[int, int]:
    """Returns a part of a period as (index, number of equal parts)."""
    if part in _THIRDS:
        return _THIRDS[part], 3
    parts = _DIVISIONS[part[-1]]
    return parts if part[0] == "Z" else int(part[0]), parts
