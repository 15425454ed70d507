"""Reads what DROID prints without a profile: some settings, then a path and a PUID to a line."""

import re
from collections.abc import Iterator

from archipel.converters.reading import Source
from archipel.converters.tables.delimited import text_lines
from archipel.converters.text_encodings import head_text, text_encoding
from archipel.ontology.model import Place, Problem
from archipel.ontology.observations import Characterised
from archipel.profiles.readers import sheets
from archipel.profiles.readers.properties import claims, tool

_TITLE = re.compile(r'\s*"?DROID\s(\S*)\s?No\sProfile\smode').match
_COLOUR = re.compile(r"\x1b\[[\d;]*m")
_SETTING = re.compile(r'"?[A-Z][A-Za-z ]+: ').match
_RESULT = re.compile(r'"?(.+?)"?[,;\t]"?([\w-]+/\d+|Unknown)"?[,;]*').fullmatch


def recognises(source: Source) -> bool:
    return bool(_TITLE(_COLOUR.sub("", head_text(source))))


def read(source: Source, encoding: str) -> Iterator[Characterised | Problem]:
    return sheets.joined(_lines(source, encoding))


def _lines(source: Source, encoding: str) -> Iterator[Characterised | Problem]:
    encoding, notes = text_encoding(source, encoding)
    yield from notes
    droid = "Droid"
    for number, text in enumerate(text_lines(source, encoding), 1):
        place, line = Place(source.name, f"line {number}"), _COLOUR.sub("", text)
        if title := _TITLE(line):
            droid = tool("Droid", title[1])
        elif found := _RESULT(line.strip()):
            yield Characterised(found[1], tuple(claims(droid, [("puid", found[2])])), place)
        elif line.strip() and not _SETTING(line):
            yield sheets.skipped(place, "not a path followed by a PUID")
