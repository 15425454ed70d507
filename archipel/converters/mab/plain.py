"""Splits the two MAB2 serialisations that are not XML, band and diskette, into records."""

import codecs
import re
from collections.abc import Iterator
from functools import partial

from archipel.converters.flaws import Flaw
from archipel.converters.mab.charsets import Detector, wide_encoding
from archipel.converters.mab.fields import FIELD_END, MabRecord, record_id, split_fields
from archipel.converters.reading import Source
from archipel.errors import InputError
from archipel.ontology.model import Native

BAND = "mab2-band"
DISKETTE = "mab2-diskette"

_CHUNK = 1 << 20
_LONGEST_RECORD = 16 << 20
_LONGEST_PREAMBLE = 4096
# Besides white space: block padding, and the end-of-file mark of DOS.
_PADDING = b" \t\r\n\x00\x1a"

_BAND_START = re.compile(
    rb"(?:\A|[\x1d\r\n])[\s\x00]*"
    rb"(?:[ -~]{6}M2\.0|[\d-]{5}[ -~]{1,30}?[a-z][ \x1e]*001[^\d\x1e])[^\x1d\x1e]*\x1e"
)
_DISKETTE_START = re.compile(
    rb"(?:\A|[\r\n])[ \t]*###[ \t]*"
    rb"(?:[ -~]{6}M2\.0|[\d-]{5}[ -~]{1,30}[a-z]\s*[\r\n][ \t]*0\d\d|[ -~]{0,40}[\r\n]+001\s)"
)
_NEXT_DISKETTE_RECORD = re.compile(rb"[\r\n](?:[ \t\x1a]|\xef\xbb\xbf)*(?=###)")
_BAND_LEADER = rb"[\r\n]*\d{5}[a-z](?:M2\.0|[ -~]{1,30}?[a-z]001 )"
_has_leader_after_field = re.compile(rb"\x1e" + _BAND_LEADER).search
_BEFORE_LEADER = re.compile(rb"(?<=\x1e)(?=" + _BAND_LEADER + rb")")
_irregular_leader = re.compile(r"([ -~]{5,40}?[A-Za-z])[ \r\n\x1e]*(?=0\d\d\D)").match
_TAG = r"(?:\d\d\d(?:\D|\d\S|$)|[A-Z]\d\d|LO[KW] |(?:CAT|FMT|LDR|SYS) )"
_odd_line = re.compile(r"\n(?!\d\d\d\D)").search
_starts_field = re.compile(_TAG).match
_is_markup = re.compile(rb"\A\s*[<{@]|```").search
_stated_length = re.compile(rb"(?:###\s*)?(\d{5}).M2\.0").match


def form_of(head: bytes) -> str:
    """Returns BAND or DISKETTE for the start of a file, or an empty text if it is neither."""
    if wide := wide_encoding(head):
        head = head.decode(wide, "replace").encode()
    head = head.removeprefix(codecs.BOM_UTF8)
    if b"\x1e" in head and _BAND_START.search(head):
        return BAND
    start = _DISKETTE_START.search(head, 0, _LONGEST_PREAMBLE)
    # A manual or an XML file may quote a record.
    return DISKETTE if start and not _is_markup(head[: start.start()]) else ""


def records(source: Source, form: str, encoding: str) -> Iterator[MabRecord | Flaw]:
    """Streams the records. A byte-order mark outranks `encoding`, which outranks detection."""
    wide = wide_encoding(source.head)
    if wide:
        encoding = "utf-8"
    elif source.head.startswith(codecs.BOM_UTF8) or encoding == "utf-8-sig":
        encoding = encoding and "utf-8"
    parse = _parse_band if form == BAND else _parse_diskette
    detector = Detector()
    for batch, unterminated in _batches(source, form, wide):
        is_studied = False
        for raw in batch:
            used, doubt = encoding or "utf-8", ""
            try:
                text = raw.decode(used)
                is_damaged = bool(wide) and "\ufffd" in text
            except UnicodeError:
                if encoding:
                    text = raw.decode(encoding, "replace")
                else:
                    if not is_studied:
                        detector.study(batch)
                        is_studied = True
                    text, used, doubt = detector.decode(raw)
                is_damaged = "\ufffd" in text
            if doubt:
                yield Flaw("uncertain-encoding", doubt)
            if is_damaged:
                yield Flaw("bad-bytes", f"some bytes are not {wide or used}; they read as \ufffd.")
            native = Native(form, wide, text.encode(wide)) if wide else Native(form, used, raw)
            leader, body = parse(text)
            fields = split_fields(body)
            if not leader:
                cause = f"no MAB2 leader at {text[:30]!r}; skipped."
                yield Flaw("no-leader", cause, fatal=True, id=record_id(fields))
                continue
            if raw is unterminated and (flaw := _truncation(raw, form, fields)):
                yield flaw
                if flaw.fatal:
                    continue
            yield MabRecord(leader[5:6], leader[-1].lower(), fields, native)


def lines_of(native: Native) -> list[str]:
    """Returns the leader and then the fields, as they stand in the record."""
    parse = _parse_band if native.format == BAND else _parse_diskette
    leader, body = parse(native.content.decode(native.encoding, "replace"))
    return [f"### {leader}", *filter(None, body.split(FIELD_END))]


def _batches(source: Source, form: str, wide: str) -> Iterator[tuple[list[bytes], bytes | None]]:
    """Yields the records of each chunk, with the one among them that lacks its terminator."""
    split = _split_band if form == BAND else _split_diskette
    batch: list[bytes] = []
    rest = b""
    for chunk in _chunks(source, wide):
        yield batch, None
        if len(rest) > _LONGEST_RECORD:
            raise InputError(
                f"{source.name}: a record runs on for more than {_LONGEST_RECORD >> 20} MB; "
                "the file is damaged, or is not MAB2."
            )
        batch, rest = split(rest + chunk)
    last = _trimmed(rest)
    is_ended = form == DISKETTE and rest.rstrip(b" \t\x00\x1a").endswith((b"\n", b"\r"))
    yield [*batch, last] if last else batch, None if is_ended else last


def _chunks(source: Source, wide: str) -> Iterator[bytes]:
    with source.open() as stream:
        chunks = iter(partial(stream.read, _CHUNK), b"")
        if wide:
            yield from (text.encode() for text in codecs.iterdecode(chunks, wide, "replace"))
        else:
            yield from chunks


def _trimmed(raw: bytes) -> bytes:
    # Files that were joined bring a byte-order mark each.
    return raw.strip(_PADDING).removeprefix(codecs.BOM_UTF8).lstrip(_PADDING)


def _split_band(data: bytes) -> tuple[list[bytes], bytes]:
    *ended, rest = data.split(b"\x1d")
    pieces = [piece + b"\x1d" for piece in ended]
    if _has_leader_after_field(data):
        # A terminator is missing between two records.
        *pieces, rest = (part for raw in [*pieces, rest] for part in _BEFORE_LEADER.split(raw))
    return [raw for raw in map(_trimmed, pieces) if len(raw) > 1], rest


def _split_diskette(data: bytes) -> tuple[list[bytes], bytes]:
    if data.count(b"###", 1) == data.count(b"\n###"):
        # The usual case, and several times quicker than the pattern.
        first, *others = data.split(b"\n###")
        *pieces, rest = first, *(b"###" + piece for piece in others)
    else:
        *pieces, rest = _NEXT_DISKETTE_RECORD.split(data)
    return list(filter(None, map(_trimmed, pieces))), rest


def _parse_band(text: str) -> tuple[str, str]:
    """Returns the leader, empty if missing, and the fields with FIELD_END between them."""
    text = text.rstrip("\x1d\x1e\x1a")
    if "\n" in text or "\r" in text:
        text = re.sub(r"\x1e[\r\n]+", FIELD_END, text)
    if text[6:10] == "M2.0" and text[23:24].isalpha():
        return text[:24], text[24:].lstrip("\r\n\x1e")
    if leader := _irregular_leader(text):
        return leader[1], text[leader.end() :]
    return "", text


def _parse_diskette(text: str) -> tuple[str, str]:
    if not text.startswith("###"):
        return "", ""
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    first, _, body = text.partition("\n")
    leader = first[3:].strip()
    if len(leader) < 7:
        leader = ""
    if not _odd_line(text):
        return leader, body.replace("\n", FIELD_END)
    fields: list[list[str]] = []
    for line in filter(None, map(str.strip, body.split("\n"))):
        if _starts_field(line) or not fields:
            fields.append([line])
        else:
            # A line that starts with no tag continues the field above it.
            fields[-1].append(line)
    return leader, FIELD_END.join(map(" ".join, fields))


def _truncation(raw: bytes, form: str, fields: list[str]) -> Flaw | None:
    """Returns a flaw if an unterminated last record looks cut off. Editors often drop the mark."""
    length = _stated_length(raw)
    # Saving in another encoding changes the length a little.
    is_short = length is not None and len(raw) < 0.9 * int(length[1])
    is_inside_field = form == BAND and not raw.endswith(b"\x1e")
    if is_short and is_inside_field:
        cause = "the file ends in the middle of this record; skipped. Get a complete copy."
        return Flaw("truncated", cause, fatal=True, id=record_id(fields))
    if is_short or is_inside_field:
        return Flaw("truncated", "the file may be cut short; check this record's last field.")
    return None
