"""Validates an object's content, and where its links may lead."""

import re
import sqlite3
from collections import Counter
from collections.abc import Mapping, Sequence

from archipel.errors import UsageError
from archipel.museum.model import RESOURCES, Kind, Link, LinkType, SimpleObject

MOST_TITLE = 2000
MOST_TEXT = 20_000
MOST_URL = 2000
MOST_ATTRIBUTES = 100
MOST_ATTRIBUTE_TEXT = 200_000
MOST_PARTS = 2000
MOST_ORIGINS = 20

_PAGES, _NOTES = frozenset({Kind.PAGE}), frozenset({Kind.ANNOTATION})
_ALLOWED = (
    # From, type, to, and how many at most.
    ({Kind.SCENARIO, Kind.BOOK}, LinkType.CHILD, _PAGES, 1),
    (_PAGES, LinkType.SUCCESSOR, _PAGES, 1),
    (_PAGES, LinkType.CHILD, RESOURCES, 1),
    (RESOURCES, LinkType.SUCCESSOR, RESOURCES, 1),
    (RESOURCES, LinkType.MEDIUM, {Kind.MEDIUM}, 1),
    ({Kind.BOOK}, LinkType.BOOK_ORIGIN, {Kind.SCENARIO}, MOST_ORIGINS),
    ({Kind.BOOK}, LinkType.CHILD, _NOTES, 1),
    (_NOTES, LinkType.SUCCESSOR, _NOTES, 1),
    (_NOTES, LinkType.RESOURCE_ORIGIN, RESOURCES, 1),
)
_PARTS = {Kind.SCENARIO: _PAGES | RESOURCES, Kind.BOOK: _PAGES | RESOURCES | _NOTES}
STRUCTURAL = (LinkType.CHILD, LinkType.SUCCESSOR)

_TARGET = """SELECT s.kind, coalesce(s.whole, s.id) FROM compound_object c
    JOIN simple_object s ON s.id = c.simple WHERE c.id = ?"""
_HELD = "SELECT 1 FROM object_link WHERE target = ? AND compound != ? AND type IN (?, ?)"
_ABOVE = """WITH RECURSIVE above (id) AS (SELECT ?1 UNION
    SELECT compound FROM object_link JOIN above ON target = id WHERE type IN (?3, ?4))
    SELECT 1 FROM above WHERE id = ?2"""

_is_web_address = re.compile(r"(?i)https?://[^\s/@\\?#]+([/?#][^\s\\]*)?").fullmatch
_no_text = re.compile("[\x00\ud800-\udfff]").search


def check_content(
    title: str | None,
    description: str | None,
    url: str | None,
    attributes: Mapping[str, str] | None,
) -> None:
    named = attributes or {}
    if len(named) > MOST_ATTRIBUTES or not all(0 < len(name) <= 100 for name in named):
        raise UsageError(
            f"An object has at most {MOST_ATTRIBUTES} attributes, named in 1 to 100 characters."
        )
    for place, text, most in (
        ("The title", title or "", MOST_TITLE),
        ("The text", description or "", MOST_TEXT),
        ("The URL", url or "", MOST_URL),
        ("The list of attributes", "".join([*named, *named.values()]), MOST_ATTRIBUTE_TEXT),
    ):
        if len(text) > most:
            raise UsageError(f"{place} has {len(text):,} characters; {most:,} is the most.")
        if odd := _no_text(text):
            raise UsageError(f"{place} holds U+{ord(odd[0]):04X}, which is no character of a text.")
    if url and not (_is_web_address(url) and url.isprintable()):
        raise UsageError("The URL must begin with http:// or https://, and hold no password.")


def check_part(kind: Kind, whole: SimpleObject, present: int) -> None:
    if kind not in _PARTS.get(whole.kind, ()):
        raise UsageError(f"No {kind} can be part of this {whole.kind}.")
    if present >= MOST_PARTS:
        raise UsageError(f"A {whole.kind} holds at most {MOST_PARTS:,} pages, resources and notes.")


def check_links(
    people: sqlite3.Connection, source: SimpleObject, id: str, links: Sequence[Link]
) -> None:
    """Refuses links that are not allowed. Child and successor links must form a tree."""
    if len(set(links)) < len(links):
        raise UsageError("The same link is given twice.")
    used: Counter[int] = Counter()
    for link in links:
        kind, whole = people.execute(_TARGET, (link.target,)).fetchone()
        row = _row(source.kind, link.type, kind)
        used[row] += 1
        if used[row] > (most := _ALLOWED[row][3]):
            raise UsageError(f'This {source.kind} takes at most {most} such "{link.type}" link(s).')
        if link.type not in STRUCTURAL:
            continue
        if whole != (source.whole or source.id):
            raise UsageError(f'A "{link.type}" link must stay within one scenario or book.')
        if people.execute(_ABOVE, (id, link.target, *STRUCTURAL)).fetchone():
            raise UsageError(f'This "{link.type}" link would close a circle.')
        if people.execute(_HELD, (link.target, id, *STRUCTURAL)).fetchone():
            raise UsageError(f"That {kind} already has its place. Take that link away first.")


def _row(source: Kind, type: LinkType, target: str) -> int:
    for row, (sources, allowed, targets, _) in enumerate(_ALLOWED):
        if source in sources and type == allowed and target in targets:
            return row
    raise UsageError(f'No "{type}" link leads from the kind {source} to the kind {target}.')
