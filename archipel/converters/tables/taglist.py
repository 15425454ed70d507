"""Reads a list of tags: one a line, with indentation for the hierarchy."""

import re
from collections.abc import Iterator

from archipel.converters.reading import Source
from archipel.converters.tables.concepts import MAX_DEPTH, Term
from archipel.converters.tables.delimited import text_lines
from archipel.converters.text_encodings import text_encoding
from archipel.errors import InputError
from archipel.ontology.model import Native, Place, Problem

MAX_TAG = 1000
_LINE = re.compile(r"(\s*)(?:[-*•–]\s+)?(.*)", re.DOTALL)
_is_quoted = re.compile(r'"((?:[^"]|"")*)"').fullmatch


def terms(source: Source, encoding: str) -> Iterator[Term | Problem]:
    encoding, notes = text_encoding(source, encoding)
    yield from notes
    above: list[tuple[str, str]] = []
    for number, line in enumerate(text_lines(source, encoding), 1):
        found = _LINE.match(line.rstrip())
        assert found
        indent, tag = found[1].replace("\xa0", " "), found[2]
        if not tag or tag.startswith("# "):
            continue
        if len(tag) > MAX_TAG or "\0" in tag:
            raise InputError(f"line {number}: binary, or too long for a tag ({MAX_TAG:,}).")
        if quoted := _is_quoted(tag):
            tag = quoted[1].replace('""', '"')
        while above and above[-1][0].startswith(indent):
            above.pop()
        if above and not indent.startswith(above[-1][0]):
            raise InputError(f"line {number}: tabs and spaces are mixed, so its level is unclear.")
        above.append((indent, tag))
        if len(above) > MAX_DEPTH:
            raise InputError(f"line {number}: more than {MAX_DEPTH} levels deep.")
        native = Native("tags", encoding, line.encode(encoding, "replace"))
        levels = [label for _, label in above]
        yield Term(Place(source.name, f"line {number}"), native, {"levels": levels})
