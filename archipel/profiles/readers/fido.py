"""Reads Fido's CSV, which has nine cells to a row and no header."""

import re
from collections.abc import Iterator

from archipel.converters.reading import Source
from archipel.converters.tables import delimited
from archipel.converters.text_encodings import head_text, text_encoding
from archipel.ontology.model import Place, Problem
from archipel.ontology.observations import Characterised
from archipel.profiles.readers import sheets
from archipel.profiles.readers.properties import claims

_ROW = re.compile(
    r'(?:^|\r)"?(?:OK|KO)"? *([,;\t|]) *"?\d[\d.,E+]*"? *\1 *"?(?:[\w-]+/[\w.-]+)?"? *\1',
    re.MULTILINE,
).search


def recognises(source: Source) -> bool:
    return bool(_ROW(head_text(source)[:1024]))


def read(source: Source, encoding: str) -> Iterator[Characterised | Problem]:
    return sheets.joined(_rows(source, encoding))


def _rows(source: Source, encoding: str) -> Iterator[Characterised | Problem]:
    first = _ROW(head_text(source))
    encoding, notes = text_encoding(source, encoding)
    yield from notes
    lines = delimited.text_lines(source, encoding)
    for line in delimited.split(lines, first[1] if first else ","):
        place = Place(source.name, f"line {line.number}")
        if line.text.startswith("```"):
            continue
        if line.fault or len(line.cells) < 9 or any(line.cells[9:]) or not line.cells[6]:
            yield sheets.skipped(place, line.fault or "not the nine cells that Fido writes")
            continue
        _, _, puid, format, _, size, path, mimetype, *_ = line.cells
        values = {"puid": puid, "format": format, "size": size}
        if mimetype != "None":
            values["mimetype"] = mimetype
        yield Characterised(path, tuple(claims("Fido", values.items())), place)
