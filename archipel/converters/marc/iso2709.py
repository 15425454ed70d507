"""Parses MARC's binary serialisation, ISO 2709.

Records and fields are cut at their terminators, so a wrong length costs one record at most.
"""

import codecs
import re
from collections.abc import Iterable, Iterator

from archipel.converters.flaws import Flaw, UnusableRecordError
from archipel.converters.mab.charsets import wide_encoding
from archipel.converters.marc.charsets import Detector, decode
from archipel.converters.marc.fields import Field, MarcRecord
from archipel.converters.reading import Source
from archipel.errors import InputError
from archipel.ontology.model import Native

FORMAT = "marc-iso2709"
LONGEST_RECORD = 4 << 20

_RECORD_END, _FIELD_END, _SUBFIELD = b"\x1d", b"\x1e", "\x1f"
_LEADER, _ENTRY = 24, 12
_CHUNK = 1 << 20
# Besides white space: block padding, and the end-of-file mark of DOS.
_PADDING = b" \t\r\n\x00\x1a"
_UNSTATED = (0, 99999)

_START = re.compile(rb"[\d ]{5}[a-z ][a-z][ -~]{3}[2 ]{2}[\d ]{5}[ -~]{7}(?=00\d{10})")
_DIRECTORY = re.compile(rb"(?:\w{3}\d{9})+")
_is_markup = re.compile(rb"\s*[<{]").match


def sniff(head: bytes) -> bool:
    if wide := wide_encoding(head):
        head = head.decode(wide, "replace").encode()
    start = _START.search(head)
    if not start or _is_markup(head):
        return False
    # A manual may quote a leader, but has no terminators.
    return start.start() == 0 or _FIELD_END in head


def records(source: Source, encoding: str) -> Iterator[MarcRecord | Flaw]:
    return parsed(unparsed(source), source.head, encoding)


def unparsed(source: Source) -> Iterator[bytes]:
    for piece in _pieces(source, wide_encoding(source.head)):
        yield from _parted(piece)


def parsed(raws: Iterable[bytes], head: bytes, encoding: str) -> Iterator[MarcRecord | Flaw]:
    """Parses raw records. `head` is the start of their file, for detecting its encoding."""
    wide = wide_encoding(head)
    detector = Detector(head, "utf-8" if wide else encoding)
    has_doubted = False
    for raw in raws:
        used, is_guess = detector.encoding_of(raw)
        try:
            leader, fields = _parse(raw, used)
        except UnusableRecordError as error:
            yield Flaw(error.code, f"{error}; skipped.", fatal=True, id=_id_in(raw))
            continue
        if is_guess and not has_doubted:
            has_doubted = True
            doubt = f"not in the encoding that it states, so read as {used}; "
            yield Flaw("uncertain-encoding", doubt + "name the encoding if that is wrong.")
        if not raw.isascii() and (tags := _damaged(fields)):
            yield Flaw("damaged-text", f"field {tags} has bytes that are not {used} text.")
        content = raw.decode("utf-8", "replace").encode(wide) if wide else raw
        yield MarcRecord(leader, fields, Native(FORMAT, wide or used, content))


def reread(native: Native) -> MarcRecord:
    raw, encoding = native.content, native.encoding
    if wide_encoding(raw):
        raw, encoding = raw.decode(encoding).encode(), "utf-8"
    return MarcRecord(*_parse(raw, encoding), native)


def _pieces(source: Source, wide: str) -> Iterator[bytes]:
    """Yields the bytes between record terminators, with the terminator where there is one."""
    decoder = codecs.getincrementaldecoder(wide or "utf-8")("replace")
    rest = b""
    with source.open() as stream:
        while chunk := stream.read(_CHUNK):
            rest += decoder.decode(chunk).encode() if wide else chunk
            *whole, rest = rest.split(_RECORD_END)
            yield from (piece + _RECORD_END for piece in whole if _unpadded(piece))
            rest = rest.lstrip(_PADDING)
            if len(rest) > LONGEST_RECORD:
                limit = f"{LONGEST_RECORD >> 20} MiB"
                raise InputError(f"a record runs on for more than {limit} without a terminator.")
    if _unpadded(rest):
        yield rest.rstrip(_PADDING)


def _unpadded(piece: bytes) -> bytes:
    return piece.lstrip(_PADDING).removeprefix(codecs.BOM_UTF8).lstrip(_PADDING)


def _parted(piece: bytes) -> list[bytes]:
    """Splits a piece into several records where a cut-off one has lost its terminator."""
    if piece[:5] == b"%05d" % len(piece):
        return [piece]
    starts = [found.start() for found in _START.finditer(piece)]
    parts = [piece[start:end] for start, end in zip([0, *starts], [*starts, None], strict=True)]
    return [part for part in parts if _unpadded(part)]


def _parse(raw: bytes, encoding: str) -> tuple[str, list[Field]]:
    directory, *bodies = raw[_LEADER:].removesuffix(_RECORD_END).split(_FIELD_END)
    is_whole = False
    if bodies and not bodies[-1].strip(_PADDING):
        bodies.pop()
        is_whole = len(bodies) * _ENTRY >= len(directory)
    if not (is_whole or raw.endswith(_RECORD_END)) and raw[:5].isdigit():
        raise UnusableRecordError("cut-off", f"the record is cut off after {len(raw):,} bytes")
    if not _DIRECTORY.fullmatch(directory):
        raise UnusableRecordError("broken-record", "no leader with a directory of fields")
    entries = [directory[at : at + _ENTRY] for at in range(0, len(directory), _ENTRY)]
    if len(entries) != len(bodies):
        cause = f"the directory lists {len(entries)} fields, but the record has {len(bodies)}"
        raise UnusableRecordError("broken-record", cause)
    _check_length(raw, entries)
    if len(raw) <= max(_UNSTATED):
        # The data need not be in the directory's order. In a longer record the offsets overflow.
        stored = sorted(range(len(entries)), key=lambda number: entries[number][7:])
        bodies = [body for _, body in sorted(zip(stored, bodies, strict=True))]
    fields = [
        _field(entry[:3].decode(), decode(body, encoding))
        for entry, body in zip(entries, bodies, strict=True)
    ]
    return raw[:_LEADER].decode("ascii", "replace"), fields


def _check_length(raw: bytes, entries: list[bytes]) -> None:
    """Refuses a wrong record length, but not the stale one of a file that was recoded as text."""
    stated = int(raw[:5]) if raw[:5].isdigit() else 0
    if stated == len(raw) or stated in _UNSTATED or len(raw) > max(_UNSTATED):
        return
    listed = _LEADER + sum(_ENTRY + int(entry[3:7]) for entry in entries) + 2
    if stated not in (listed, len(raw.decode("utf-8", "replace"))):
        cause = f"the leader gives a length of {stated:,} bytes, but the directory {listed:,}"
        raise UnusableRecordError("broken-record", cause)


def _field(tag: str, text: str) -> Field:
    # Fixed-width systems pad with NUL.
    text = text.replace("\0", "")
    if tag < "010" and _SUBFIELD not in text:
        return Field(tag, "", [], text)
    indicators, *subfields = text.split(_SUBFIELD)
    if not subfields and len(text) > 2:
        subfields = ["a" + text[2:]]
    return Field(tag, f"{indicators:2.2}", [(part[0], part[1:]) for part in subfields if part])


def _damaged(fields: list[Field]) -> str:
    return ", ".join(dict.fromkeys(field.tag for field in fields if "\ufffd" in str(field)))


def _id_in(raw: bytes) -> str:
    parts = raw.split(_FIELD_END, 2)
    has_id = raw[_LEADER : _LEADER + 3] == b"001" and len(parts) == 3
    text = parts[1][:64].decode("ascii", "replace").strip() if has_id else ""
    return text if text.isprintable() else ""
