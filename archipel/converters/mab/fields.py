"""Defines a parsed MAB record, and reads the subfields, ids, headings and links in its fields."""

import re
from datetime import date
from functools import lru_cache
from unicodedata import normalize

from msgspec import Struct

from archipel.converters.flaws import UnusableRecordError
from archipel.ontology.model import Native, Statement
from archipel.ontology.namespaces import DCTERMS, XSD
from archipel.ontology.terms import literal

FIELD_END = "\x1e"
SUBFIELD = "\x1f"
PART = "‡"

KINDS = {
    "s": "topic",
    "g": "place",
    "p": "person",
    "k": "body",
    "c": "body",
    "t": "title",
    "f": "form",
    "z": "time",
}
"""What the indicator of a heading says it is. Aleph has the same letters as subfield codes."""

DATES = {"002": DCTERMS + "created", "003": DCTERMS + "modified"}


class MabRecord(Struct, gc=False, tag_field="is"):
    """A parsed record. Each field is a string: three characters of tag, an indicator, the value."""

    status: str
    type: str
    fields: list[str]
    native: Native


class Heading(Struct, gc=False):
    text: str
    id: str = ""
    kind: str = ""


_NON_SORTING = re.compile("[\x88\x89\x98\x9c¬\ufeff]")
_BRACKETED = re.compile("<<([^<>\x1e]*)>>")
_WINDOWS_NON_SORTING = re.compile("ˆ([^ˆ‰\x1e]*)‰")
_DOLLARS = re.compile(r"\$\$(?=[0-9A-Za-z])")
_DOLLAR = re.compile(r"\$(?=[0-9a-z])")
# A lone dollar is also money, so it marks subfields only where the field shows that it has some.
_has_dollar_subfields = re.compile(r"....\$[a-z]|.*\$9(?:\(|\d+-[\dX]\b|[A-Z]{2}\d)").match


def split_fields(text: str) -> list[str]:
    """Splits a record into fields in NFC, without non-sorting marks and with one subfield mark."""
    if not text.isascii():
        text = _NON_SORTING.sub("", text)
        if "ˆ" in text:
            text = _WINDOWS_NON_SORTING.sub(r"\1", text)
        text = normalize("NFC", text)
    if "<<" in text:
        text = _BRACKETED.sub(r"\1", text)
    if "$" not in text:
        return text.split(FIELD_END)
    return [
        _DOLLAR.sub(SUBFIELD, field) if _has_dollar_subfields(field) else field
        for field in _DOLLARS.sub(SUBFIELD, text).split(FIELD_END)
    ]


def subfields(value: str) -> list[tuple[str, str]]:
    """Returns each subfield's code and text. Text before the first mark counts as subfield a."""
    pairs = ((part[:1], " ".join(part[1:].split())) for part in f"a{value}".split(SUBFIELD))
    return [(code, text) for code, text in pairs if text]


def running_text(value: str, codes: str = "") -> str:
    """Returns a value as running text: the subfields named, or else all with a small letter."""
    if SUBFIELD in value:
        value = " ".join(
            text for code, text in subfields(value) if (code in codes if codes else code.islower())
        )
    if PART in value:
        value = value.replace(PART, " ")
    return " ".join(value.split())


_ID_SOURCE = re.compile(r"^\(DE-588[a-c]?\)\s*")


def id_of(value: str) -> str:
    """Returns an id without the authority file's prefix, or the system's name that follows it."""
    if SUBFIELD in value:
        value = next((text for code, text in subfields(value) if code in "a9"), "")
    value = value.partition(PART)[0].strip(" \t\xa0|")
    return _ID_SOURCE.sub("", value) if value.startswith("(") else value


def record_id(fields: list[str]) -> str:
    for field in fields:
        if field.startswith("001"):
            return id_of(field[4:])
    return ""


def check_id(field: str, first_id: str) -> None:
    """Refuses a second, different id in field 001, which shows that two records ran together."""
    if field[4:] != first_id and (other := id_of(field[4:])) not in (first_id, ""):
        raise UnusableRecordError(
            "no-leader", f"a second record (id {other}) follows without a leader of its own"
        )


_QUALIFIER_CODES = "cdhnz"
_SUBHEADING_CODES = "abefgkpstuvx"


def heading_of(value: str, ignored: str = "") -> Heading:
    """Reads a heading. Subfields are joined as `Name <qualifier> / Subheading`."""
    if SUBFIELD not in value:
        return Heading(running_text(value).lstrip("| "))
    parts: list[tuple[str, list[str]]] = []
    target = kind = ""
    for code, text in subfields(value):
        if code == "9":
            target = target or id_of(text)
        elif code in ignored:
            continue
        elif parts and code in _QUALIFIER_CODES:
            parts[-1][1].append(text)
        elif code in _SUBHEADING_CODES or code in KINDS:
            kind = kind if parts else KINDS.get(code, "")
            parts.append((text.lstrip("| "), []))
    names = (f"{name} <{', '.join(extras)}>" if extras else name for name, extras in parts)
    return Heading(" / ".join(names), target, kind)


_ID_WIDTH = 20
_is_padded_id = re.compile(r" *([A-Za-z-]*\d[\w.-]*) *").fullmatch
_after_fill = re.compile(r"[ \d]{0,2}[|¤]|\d\d\$(?=\D)").match
_id_then_heading = re.compile(
    r"\s*(?:\d\d?\s+)?(?:\(DE-588[a-c]?\))?"
    r"(?:(\d{5,}-[\dXx]|\d{7,}[Xx]?|[A-Z]{2}\d{6,})(?:[\s|‡]+|$)|([\w.-]*\d[\w.-]*)\s*\|)"
).match


def link_of(value: str) -> Heading:
    """Reads the target of a link: an id, a heading, or an id and then a heading.

    The id fills twenty columns, after up to two columns of codes; `|` stands for a missing id.
    """
    if SUBFIELD in value:
        return heading_of(value)
    if value[:1] == "|":
        return Heading(running_text(value).lstrip("| "))
    if value[:3].isalpha() and "  " not in value and "|" not in value:
        return Heading(running_text(value))
    if fill := _after_fill(value):
        return Heading(running_text(value[fill.end() :]).lstrip("| "))
    for start in (2, 1, 0):
        end = start + _ID_WIDTH
        if value[end : end + 1].strip() and not value[:start].strip(" 0123456789"):
            padded = _is_padded_id(value, start, end)
            if padded and len(padded[1]) < _ID_WIDTH:
                return Heading(running_text(value[end:]).lstrip("| "), padded[1])
    if match := _id_then_heading(value):
        return Heading(running_text(value[match.end() :]), match[1] or match[2])
    return Heading(running_text(value).lstrip("| "))


@lru_cache(maxsize=1 << 15)
def date_statement(field: str) -> Statement:
    """Returns the statement for field 002 or 003: a date, or plain text if it is no valid day."""
    tag, text = field[:3], running_text(field[4:])
    try:
        day = date.fromisoformat(text[:10] if "-" in text else text[:8])
    except ValueError:
        return Statement(DATES[tag], literal(text))
    return Statement(DATES[tag], literal(day.isoformat(), datatype=XSD + "date"))
