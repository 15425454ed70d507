"""Parses records written as `Element.Qualifier = value` lines, as the standard's examples are."""

import re
from collections.abc import Iterator

from archipel.converters.reading import Options, Source
from archipel.converters.text_encodings import head_text
from archipel.converters.vra.markup import key
from archipel.converters.vra3 import tables
from archipel.converters.vra3.record import RawRecord, Tagged
from archipel.converters.vra3.text import TextFile, check_size, printable
from archipel.ontology.model import Place, Problem
from archipel.ontology.terms import clean

_field = re.compile(r"(\s*+)([^\W\d_][\w ./\t\xa0-]{0,79}+)=(.*)", re.DOTALL).match
_is_gap = re.compile(r"[\s*=_-]*+").fullmatch
_LINE = re.compile(r"[^\r\n]*+(?:\r\n?|\n)|[^\r\n]++")
_ONCE = {tables.RECORD_TYPE, *tables.IDS}


def sniff(source: Source) -> bool:
    """Recognises such lines. Settings files look alike, but quote values or have sections."""
    lines = [line for line in printable(head_text(source)).splitlines()[:200] if line.strip()]
    fields = [found for found in map(_field, lines) if found]
    known = {key(found[2]) for found in fields if found[3].strip()[:1] not in ('"', "[")}
    known &= tables.NAMES
    if not any(map(_field, lines[:10])) or lines[0].lstrip().startswith(("<", "[")):
        return False
    return len(known) > 1 and not known.isdisjoint({tables.RECORD_TYPE, "title"})


class _Lines:
    """The record that is being read."""

    def __init__(self, line: int) -> None:
        self.line = line
        self.size = 0
        self.written: list[str] = []
        self.fields: list[tuple[str, list[str]]] = []
        self.names: dict[str, None] = {}
        self.single_spaced = False

    def ends_before(self, name: str, after_gap: bool) -> bool:
        """Returns whether this field starts a new record. A blank line alone need not."""
        if name in _ONCE and name in self.names:
            return True
        if not after_gap:
            return False
        opening = next(iter(self.names))
        if name in self.names and name in (opening, "title"):
            return True
        return self.single_spaced and (name in _ONCE or opening not in _ONCE)

    def continues_with(self, line: str, after_gap: bool) -> bool:
        """Returns whether the line continues the last value. An id is never continued."""
        return key(self.fields[-1][0]) not in _ONCE and (line[0].isspace() or not after_gap)

    def raw(self, file: TextFile) -> Iterator[RawRecord]:
        texts = [Tagged(clean(name), clean(" ".join(parts))) for name, parts in self.fields]
        if texts := [tagged for tagged in texts if tagged.text]:
            yield RawRecord(texts, self.line, file.native("vra3-text", "".join(self.written)))


def parse(source: Source, options: Options) -> Iterator[RawRecord | Problem]:
    file = TextFile(source, options)
    yield from file.notes
    record: _Lines | None = None
    gap: list[str] = []
    for number, written in enumerate(_lines(file), 1):
        line = printable(written)
        if _is_gap(line):
            gap.append(written)
            continue
        found = _field(line)
        if found and found[1] and record and key(found[2]) not in tables.NAMES:
            # An indented line with an equals sign continues a value, unless all are indented.
            found = found if record.written[0].startswith(found[1]) else None
        if found and (record is None or record.ends_before(key(found[2]), bool(gap))):
            yield from record.raw(file) if record else ()
            record, gap, written = _Lines(number), [], written.lstrip("\ufeff")
        if record is None or not (found or record.continues_with(line, bool(gap))):
            message = f'"{clean(line)[:60]}" is not Element = value; passed over.'
            yield Problem(Place(source.name, f"line {number}"), "stray-text", message)
            gap.append(written)
            continue
        if found:
            record.single_spaced |= bool(record.fields) and not gap
            record.fields.append((found[2], [found[3]]))
            record.names[key(found[2])] = None
        else:
            record.fields[-1][1].append(line)
        record.written += [*gap, written]
        record.size += len(written)
        check_size(record.size, record.line)
        gap = []
    yield from record.raw(file) if record else ()


def _lines(file: TextFile) -> Iterator[str]:
    rest, count = "", 0
    for chunk in filter(None, file.chunks()):
        *lines, rest = _LINE.findall(rest + chunk)
        yield from lines
        count += len(lines)
        check_size(len(rest), count + 1)
    if rest:
        yield rest
