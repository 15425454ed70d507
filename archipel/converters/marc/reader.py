"""Reads a MARC file in either serialisation, and passes each record to the module for its type."""

import re
from collections.abc import Iterable
from unicodedata import normalize

from archipel.converters.flaws import Flaw, UnusableRecordError
from archipel.converters.mab.charsets import codec_name
from archipel.converters.marc import authorities, iso2709, marcxml, unimarc
from archipel.converters.marc.fields import Deletion, MarcRecord, check_sizes
from archipel.converters.marc.identity import harvested_iri
from archipel.converters.reading import Options, Reading, Source
from archipel.ontology.graph import BASE
from archipel.ontology.model import (
    Concept,
    Entry,
    Item,
    Native,
    Place,
    Problem,
    Severity,
    Withdrawal,
)
from archipel.ontology.terms import clean

_BIBLIOGRAPHIC = frozenset("acdefgijkmoprt")
_OTHER_TYPES = dict.fromkeys("uvxy", "holdings") | {"w": "classification", "q": "community"}
_VISIBLE_MARKS = str.maketrans({"\n": " ", "\r": ""} | dict.fromkeys("\x88\x89\x98\x9c", "¬"))
_speaks_of_authorities = re.compile(rb"(?i)authorit|leader>.{6}[xz]").search


def sniff(source: Source) -> bool:
    return marcxml.sniff(source) or iso2709.sniff(source.head)


def read(source: Source, options: Options) -> Reading:
    serialisation = marcxml if marcxml.sniff(source) else iso2709
    records = serialisation.records(source, named_encoding(options))
    yield from entries(records, source.name, source.head, options)


def entries(
    records: Iterable[MarcRecord | Deletion | Flaw],
    name: str,
    head: bytes,
    options: Options,
    before: int = 0,
) -> Reading:
    """Converts parsed records to entries. The file has `before` records before these."""
    number = before
    notes: list[Flaw] = []
    remembers = is_harvest(head)
    harvested: dict[str, Concept] = {}
    for record in records:
        if isinstance(record, Flaw) and not record.fatal:
            notes.append(record)
            continue
        number += 1
        if isinstance(record, Flaw):
            place = _place(name, number, record.id)
            yield Problem(place, record.code, record.message, Severity.SKIPPED)
            continue
        record_id = _id_of(record)
        place = _place(name, number, record_id)
        while notes:
            note = notes.pop(0)
            yield Problem(place, note.code, note.message)
        try:
            if isinstance(record, Deletion):
                item: Item = _deleted(record, harvested.get(record_id), head, options)
            else:
                item = _item(record, record_id, options)
            if remembers and isinstance(item, Concept):
                harvested[record_id] = Concept(item.iri, item.labels, ids=item.ids)
            yield Entry(item, place, record.native)
        except UnusableRecordError as error:
            yield Problem(place, error.code, f"{error}; skipped.", Severity.SKIPPED)


def as_text(native: Native) -> str:
    """Formats a native record with one field a line, `$` before subfields, `¬` around articles."""
    record = (iso2709 if native.format == iso2709.FORMAT else marcxml).reread(native)
    if not record.fields:
        return native.content.decode(native.encoding, "replace")
    lines = [f"LDR {record.leader}", *map(str, record.fields)]
    return normalize("NFC", "\n".join(line.translate(_VISIBLE_MARKS) for line in lines))


def is_harvest(head: bytes) -> bool:
    return b"OAI-PMH" in head.replace(b"\0", b"")


def named_encoding(options: Options) -> str:
    return codec_name(options.encoding) if options.encoding else ""


def _id_of(record: MarcRecord | Deletion) -> str:
    if isinstance(record, Deletion):
        return re.split("[:/]", record.identifier)[-1]
    return clean(record.control("001") or record.control("010") or record.control("035"))


def _place(name: str, number: int, record_id: str) -> Place:
    position = f"record {number} (id {record_id[:64]})" if record_id else f"record {number}"
    return Place(name, position)


def _item(record: MarcRecord, record_id: str, options: Options) -> Item:
    check_sizes(record)
    kind, is_unimarc = record.type, unimarc.is_unimarc(record)
    if is_unimarc and kind not in ("x", "y", "z"):
        raise UnusableRecordError("other-record-type", "UNIMARC title records are not converted")
    if not (is_unimarc or kind == "z" or kind in _BIBLIOGRAPHIC):
        cause = "the leader names no known type of record"
        if kind in _OTHER_TYPES:
            cause = f"{_OTHER_TYPES[kind]} records are not converted"
        raise UnusableRecordError("other-record-type", cause)
    if not record_id:
        raise UnusableRecordError("no-id", "no id in field 001, 010 or 035")
    if is_unimarc:
        return unimarc.item(record, record_id, options)
    if kind == "z":
        return authorities.item(record, record_id, options)
    if record.status == "d":
        return Withdrawal(options.namespace.record(record_id), of_record=True, ids=(record_id,))
    # The builder of works takes a while to import, and authority files do without it.
    from archipel.converters.marc.titles import catalogue_record

    return catalogue_record(record, record_id, options)


def _deleted(
    header: Deletion, earlier: Concept | None, head: bytes, options: Options
) -> Withdrawal:
    """Returns the withdrawal for an OAI-PMH deletion, guessing its kind and IRI from the file."""
    record_id = _id_of(header)
    if not record_id:
        raise UnusableRecordError("no-id", "an OAI-PMH deletion without an identifier")
    if earlier:
        return Withdrawal(earlier.iri, False, earlier.labels, earlier.ids)
    if options.owner == BASE or _speaks_of_authorities(head.replace(b"\0", b"")):
        at = harvested_iri(header.identifier, record_id, options.namespace)
        return Withdrawal(at, ids=(record_id,))
    return Withdrawal(options.namespace.record(record_id), of_record=True, ids=(record_id,))
