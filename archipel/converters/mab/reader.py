"""Reads a MAB2 file in any serialisation, and passes each record to `authorities` or `titles`."""

from collections.abc import Iterable, Iterator
from unicodedata import normalize

from archipel.converters.flaws import Flaw, UnusableRecordError
from archipel.converters.mab import authorities, plain, titles, xmlforms
from archipel.converters.mab.charsets import codec_name
from archipel.converters.mab.fields import SUBFIELD, MabRecord, id_of, link_of, record_id
from archipel.converters.reading import Options, Reading, Source
from archipel.errors import InputError
from archipel.ontology.model import (
    Entry,
    Item,
    Link,
    Native,
    Place,
    Problem,
    Relation,
    Severity,
    Withdrawal,
)

_WITHDRAWN = ("d", "u")
_HOLDINGS = "l"
# Some union catalogues append holdings records to their title, each line behind the tag LOK.
_EMBEDDED_HOLDINGS = "LOK 000"
_VISIBLE_MARKS = str.maketrans({SUBFIELD: "$", "\n": " ", "\r": ""}) | str.maketrans(
    dict.fromkeys("\x88\x89\x98\x9c", "¬")
)


def sniff(source: Source) -> bool:
    return bool(plain.form_of(source.head)) or xmlforms.sniff(source)


def read(source: Source, options: Options) -> Reading:
    yield from entries(records(source, options), source.name, options)


def entries(
    found: Iterable[MabRecord | Flaw], name: str, options: Options, before: int = 0
) -> Reading:
    """Converts parsed records to entries. The file `name` has `before` records before these."""
    number = before
    notes: list[Flaw] = []
    for record in found:
        if isinstance(record, Flaw):
            if record.fatal:
                number += 1
                notes.clear()
                place = _place(name, number, record.id)
                yield Problem(place, record.code, record.message, Severity.SKIPPED)
            else:
                notes.append(record)
            continue
        number += 1
        identifier = record_id(record.fields)
        place = _place(name, number, identifier)
        if notes:
            yield from (Problem(place, note.code, note.message) for note in notes)
            notes.clear()
        try:
            yield Entry(_item(record, identifier, options), place, record.native)
        except UnusableRecordError as error:
            yield Problem(place, error.code, f"{error}; skipped.", Severity.SKIPPED)
        if record.type in titles.TYPES:
            yield from _embedded_holdings(record, place)


def as_text(native: Native) -> str:
    """Formats a native record with one field a line, `$` before subfields, `¬` around articles."""
    serialisation = plain if native.format in (plain.BAND, plain.DISKETTE) else xmlforms
    lines = serialisation.lines_of(native)
    return normalize("NFC", "\n".join(line.translate(_VISIBLE_MARKS) for line in lines))


def records(source: Source, options: Options) -> Iterator[MabRecord | Flaw]:
    encoding = codec_name(options.encoding) if options.encoding else ""
    if form := plain.form_of(source.head):
        return plain.records(source, form, encoding)
    if xmlforms.sniff(source):
        return xmlforms.records(source, encoding)
    raise InputError(f"{source.name}: not MAB2; no record leader or MAB element near its start.")


def _place(name: str, number: int, identifier: str) -> Place:
    position = f"record {number} (id {identifier})" if identifier else f"record {number}"
    return Place(name, position)


def _item(record: MabRecord, identifier: str, options: Options) -> Item:
    is_authority = record.type in authorities.TYPES
    if not is_authority and record.type not in titles.TYPES:
        if record.type == _HOLDINGS:
            raise UnusableRecordError("other-record-type", "holdings are not converted")
        raise UnusableRecordError(
            "other-record-type",
            f"record type {record.type!r} is not a subject, person, body or title",
        )
    if not identifier:
        what = "a deletion with " if record.status == "d" else ""
        raise UnusableRecordError("no-id", f"{what}no id in field 001")
    if record.status in _WITHDRAWN:
        return _withdrawal(record, identifier, options)
    if is_authority:
        return authorities.concept(record, identifier, options)
    return titles.catalogue_record(record, identifier, options)


def _withdrawal(record: MabRecord, identifier: str, options: Options) -> Withdrawal:
    def values(tag: str) -> list[str]:
        # Indicator v marks a remark.
        return [field[4:] for field in record.fields if field[:3] == tag and field[3:4] != "v"]

    successors = [target for value in values("015") if (target := id_of(value))]
    if record.type in titles.TYPES:
        mint = options.namespace.record
        links = [Link(Relation.REPLACED_BY, mint(target), target) for target in successors]
        return Withdrawal(mint(identifier), of_record=True, ids=(identifier,), links=tuple(links))
    links = [Link(Relation.REPLACED_BY, id=target, authorised=True) for target in successors]
    if not links and record.type == "s":
        links = [
            Link(Relation.REPLACED_BY, "", new.id, new.text, options.language, authorised=True)
            for new in map(link_of, values("890"))
            if new.id or new.text
        ]
    try:
        former = authorities.concept(record, identifier, options)
        labels, ids = former.labels, former.ids
    except UnusableRecordError:
        labels, ids = (), (identifier,)
    return Withdrawal(options.namespace.concept(identifier), False, labels, ids, tuple(links))


def _embedded_holdings(record: MabRecord, place: Place) -> Iterator[Problem]:
    for field in record.fields:
        if field.startswith(_EMBEDDED_HOLDINGS):
            message = "holdings are not converted; skipped."
            yield Problem(place, "other-record-type", message, Severity.SKIPPED)
