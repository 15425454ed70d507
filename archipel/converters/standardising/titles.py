"""Tells the title of a work from the view of it that a slide or photograph shows."""

import re
from dataclasses import dataclass

_ABBREVIATED = r"dets?\.|dtl\b|ext\.|int\.|elev\.|gen\. view|ausschn\.|dét\.|partic\.|part\."
_DETAIL = r"det|details?|détails?|detalj|dettaglio|particolare|ausschnitt|detailansicht"
_SIDE = (
    r"general|overall|full|front|frontal|rear|back|side|left|right|top|profile|aerial|close"
    r"|distant|exterior|interior|installation|three[- ]quarters?|3/4|¾"
    r"|(?:north|south)?[- ]?(?:east|west)|north|south"
)
_VIEW = (
    rf"(?:(?:{_SIDE}) )+view|close-up|(?:gesamt|außen|aussen|innen|seiten|rück|vorder|teil)ansicht"
    r"|vue (?:générale|d['’]ensemble)|veduta (?:generale|d['’]insieme)|helbild"
)
_LOOSE = r"view|exterior|interior|fa[cç]ade|plan|section|elevation|recto|verso|ansicht|vue|veduta"

# A slash that leans on the marker is no punctuation of ordinary titles, nor is an abbreviation.
_NOTATION = re.compile(
    rf"(?:\s/(?=(?:{_DETAIL}|{_VIEW})\b)|\s*/\s*(?={_ABBREVIATED})"
    rf"|(?:\s*[:;,]|\s+[-–]+)\s*(?=dets?\.|dtl\b))(?P<view>.+)",
    re.IGNORECASE,
)
_MARKER = rf"(?:{_ABBREVIATED}|(?:{_DETAIL}|{_VIEW}|{_LOOSE})\b)"
_WORDING = re.compile(
    rf"\s*[(\[](?P<aside>{_MARKER}[^()\[\]]*)[)\]]$"
    rf"|(?:\s*[/:;,]|\.\s|\s+[-–]+|\s(?=(?:3/4|¾) view))\s*(?P<view>{_MARKER}.*)",
    re.IGNORECASE,
)
_has_abbreviation = re.compile(r"(?i)dets?\.|dtl").search
_LONGEST_TITLE = 1000


@dataclass(frozen=True, slots=True)
class SplitTitle:
    work: str
    view: str


def split_title(title: str, *, liberal: bool = False) -> SplitTitle | None:
    """Splits a title in slide-library notation into work and view, or returns None.

    `liberal` also splits at ordinary words for a view, which many works have in their own titles.

    >>> split_title("David /det. upper torso")
    SplitTitle(work='David', view='det. upper torso')
    >>> split_title("David (detail)"), split_title("David (detail)", liberal=True)
    (None, SplitTitle(work='David', view='detail'))
    """
    if len(title) > _LONGEST_TITLE:
        return None
    # Looking for these first spares nearly every title the search.
    may_be_notation = "/" in title or _has_abbreviation(title) is not None
    found = [_NOTATION.search(title)] if may_be_notation else []
    found += [_WORDING.search(title)] if liberal else []
    first = min(filter(None, found), key=re.Match.start, default=None)
    if first is None:
        return None
    work = title[: first.start()].strip()
    if not any(map(str.isalnum, work)) or work.count("(") > work.count(")"):
        return None
    return SplitTitle(work, first[first.lastgroup or 0].strip())
