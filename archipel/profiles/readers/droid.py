"""Reads DROID's CSV export, with a row for each file or for each format, as Siegfried also does."""

import re
from collections.abc import Iterator

from archipel.converters.reading import Source
from archipel.converters.tables.layout import column_key
from archipel.converters.tables.rows import Tally
from archipel.ontology.model import Problem
from archipel.ontology.observations import Characterised
from archipel.profiles.readers import sheets
from archipel.profiles.readers.properties import claims

_PROPERTIES = {
    "filepath": "file_path",
    "name": "file_name",
    "size": "size",
    "ext": "file_extension",
    "lastmodified": "lastmodified_fs",
    "puid": "puid",
    "mimetype": "mimetype",
    "formatname": "format",
    "formatversion": "format_version",
}
_MATCH = ("puid", "mimetype", "formatname", "formatversion")
_CHECKSUM_BY_LENGTH = {32: "md5", 40: "sha1", 64: "sha256", 128: "sha512"}
_PACKED = re.compile(r"(?:[a-z0-9]{2,}:)+file:").match


def _is_header(cells: list[str]) -> bool:
    lower = {cell.lower() for cell in cells}
    return "puid" in lower and bool(lower & {"uri", "file_path", "file path"})


def recognises(source: Source) -> bool:
    return sheets.has_header(source, _is_header)


def read(source: Source, encoding: str) -> Iterator[Characterised | Problem]:
    return sheets.joined(_rows(source, encoding))


def _keys(header: list[str], width: int) -> list[str]:
    """Names a row's cells. Further matches run on beyond the header, or have numbered headings."""
    keys = [column_key(cell).rstrip("0123456789") for cell in header]
    match = [key for key in dict.fromkeys(keys) if key in _MATCH]
    return keys + match * -((len(keys) - width) // len(match))


def _rows(source: Source, encoding: str) -> Iterator[Characterised | Problem]:
    tally = Tally()
    for row in sheets.rows(source, encoding, _is_header, wide=True):
        if isinstance(row, Problem):
            yield row
            continue
        header, cells, place = row
        pairs = list(zip(_keys(header, len(cells)), cells, strict=False))
        named = dict(pairs)
        uri = named.get("uri", "")
        path = uri if _PACKED(uri) else named.get("filepath") or uri
        if named.get("type", "").lower() == "folder":
            tally.add(place, "droid-folder", "a folder is no object; passed over.")
        elif not path:
            yield sheets.skipped(place, "neither FILE_PATH nor URI names the file")
        elif any(k == "puid" and v and "/" not in v and v.lower() != "unknown" for k, v in pairs):
            yield sheets.skipped(place, "what stands under PUID is none, so cells have moved")
        else:
            values = [(_PROPERTIES[key], cell) for key, cell in pairs if key in _PROPERTIES]
            for key, cell in pairs:
                if key.endswith("hash") and len(cell) in _CHECKSUM_BY_LENGTH:
                    values.append((f"checksum_{_CHECKSUM_BY_LENGTH[len(cell)]}", cell))
            yield Characterised(path, tuple(claims("Droid", values)), place)
    yield from tally.problems()
