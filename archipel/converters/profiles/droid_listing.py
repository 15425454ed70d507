"""Reads what DROID prints without a profile: some settings, then a path and a PUID to a line."""

import re
from collections.abc import Iterator

from archipel.converters.profiles import sheets
from archipel.converters.profiles.properties import claims, tool
from archipel.converters.rdf.decoding import text_encoding
from archipel.converters.reading import Source
from archipel.converters.tables.delimited import text_lines
from archipel.ontology.model import Place, Problem
from archipel.ontology.observations import Characterised

_TITLE = re.compile(r'\s*"?DROID (\S*) ?No Profile mode').match
_SETTING = re.compile(r'"?[A-Z][A-Za-z ]+: ').match
_RESULT = re.compile(r'"?(.+?)"?[,;\t]"?([\w-]+/\d+|Unknown)"?[,;]*').fullmatch


def recognises(source: Source) -> bool:
    return bool(_TITLE(sheets.head_text(source)))


def read(source: Source, encoding: str) -> Iterator[Characterised | Problem]:
    return sheets.joined(_lines(source, encoding))


def _lines(source: Source, encoding: str) -> Iterator[Characterised | Problem]:
    droid = "Droid"
    for number, line in enumerate(text_lines(source, text_encoding(source, encoding)[0]), 1):
        place = Place(source.name, f"line {number}")
        if title := _TITLE(line):
            droid = tool("Droid", title[1])
        elif found := _RESULT(line.strip()):
            yield Characterised(found[1], tuple(claims(droid, [("puid", found[2])])), place)
        elif line.strip() and not _SETTING(line):
            yield sheets.skipped(place, "not a path followed by a PUID")
