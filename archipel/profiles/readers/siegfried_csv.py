"""Reads Siegfried's CSV, where each identifier has its own run of columns."""

from collections.abc import Iterator

from archipel.converters.reading import Source
from archipel.ontology.model import Problem
from archipel.ontology.observations import Characterised
from archipel.profiles.readers import sheets, siegfried

_OLDER = {"format name": "format", "format version": "version", "mimetype": "mime"}


def _is_header(cells: list[str]) -> bool:
    lower = {cell.lower() for cell in cells}
    return {"filename", "filesize"} <= lower and bool(lower & {"namespace", "puid"})


def recognises(source: Source) -> bool:
    return sheets.has_header(source, _is_header)


def read(source: Source, encoding: str) -> Iterator[Characterised | Problem]:
    return sheets.joined(_rows(source, encoding))


def _rows(source: Source, encoding: str) -> Iterator[Characterised | Problem]:
    for row in sheets.rows(source, encoding, _is_header):
        if isinstance(row, Problem):
            yield row
            continue
        header, cells, place = row
        matches: list[dict[str, str]] = [{}]
        for heading, cell in zip(map(str.lower, header), cells, strict=False):
            key = _OLDER.get(heading, heading)
            if key in matches[-1]:
                matches.append({})
            matches[-1][key] = cell
        file = {key: cell for match in reversed(matches) for key, cell in match.items()}
        if file["filename"] and sum(map(bool, cells)) <= 2 and not file.get("errors"):
            yield sheets.skipped(place, "neither a match nor an error, as in a row of totals")
        else:
            yield siegfried.characterised(file, matches, "", place)
