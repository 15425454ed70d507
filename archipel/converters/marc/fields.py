"""Defines a parsed MARC record and its fields, whichever serialisation it came in."""

from msgspec import Struct

from archipel.converters.flaws import UnusableRecordError
from archipel.ontology.model import Native
from archipel.ontology.terms import clean

LONGEST_FIELD = 100_000
"""The most characters that a field may have. ISO 2709 has room for 9,999 bytes."""


class Field(Struct, frozen=True, gc=False, array_like=True):
    """A control field has `text`. A data field has two indicators, and (code, value) pairs."""

    tag: str
    indicators: str
    subfields: list[tuple[str, str]]
    text: str = ""

    def first(self, code: str) -> str:
        for own, value in self.subfields:
            if own == code:
                return clean(value)
        return ""

    def all(self, codes: str) -> list[str]:
        return [text for code, value in self.subfields if code in codes and (text := clean(value))]

    def joined(self, codes: str) -> str:
        return " ".join(self.all(codes))

    def __str__(self) -> str:
        subfields = "".join(f" ${code} {value}" for code, value in self.subfields)
        return f"{self.tag} {self.indicators.replace(' ', '#')}{self.text}{subfields}"


class MarcRecord(Struct, gc=False, tag_field="is"):
    leader: str
    fields: list[Field]
    native: Native

    @property
    def status(self) -> str:
        return self.leader[5:6]

    @property
    def type(self) -> str:
        return self.leader[6:7]

    def control(self, tag: str) -> str:
        for field in self.fields:
            if field.tag == tag:
                return field.text or field.first("a")
        return ""


class Deletion(Struct, frozen=True, tag_field="is"):
    """An OAI-PMH header that reports a deletion and brings no record."""

    identifier: str
    native: Native


def check_sizes(record: MarcRecord) -> None:
    if len(record.native.content) <= LONGEST_FIELD:
        return
    for field in record.fields:
        size = len(field.text) + sum(len(value) for _, value in field.subfields)
        if size > LONGEST_FIELD:
            cause = f"field {field.tag} has {size:,} characters, and the limit is {LONGEST_FIELD:,}"
            raise UnusableRecordError("oversized-field", cause)
