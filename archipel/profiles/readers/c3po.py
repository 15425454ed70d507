"""Reads C3PO's CSV exports: a column for each `property(tool:version)`, or for each property."""

import re
from collections.abc import Iterator

from archipel.converters.reading import Source
from archipel.converters.tables.rows import Tally
from archipel.ontology.model import Problem
from archipel.ontology.observations import Characterised, Claim
from archipel.profiles.readers import sheets
from archipel.profiles.readers.properties import claims, property_name

_BY_TOOL = re.compile(r"([\w -]+?)\s*\((.+)\)").fullmatch
_TOTAL = re.compile(r"(?i)(?:(?:grand )?total|sum|summe|gesamt):?").fullmatch
_LABELS = ("uid", "propertytoresolve", "resolveto", "")
_FLAGGED = (
    "the export says CONFLICT in place of the values, so they count as missing; "
    "load the FITS reports to see them."
)


def _is_header(cells: list[str]) -> bool:
    if not {"uid", "UID", "Uid"}.intersection(cells):
        return False
    names = {property_name(cell.partition("(")[0]) for cell in cells}
    by_tool = any(re.fullmatch(r"\w+ ?\((status|.+:.+)\)", cell, re.IGNORECASE) for cell in cells)
    by_tool |= any("(" in cell for cell in cells) and bool(names & {"format", "mimetype"})
    return by_tool or len(names & {"format", "format_version", "mimetype", "puid"}) > 1


def recognises(source: Source) -> bool:
    return sheets.has_header(source, _is_header)


def _columns(header: list[str]) -> list[tuple[int, str, str]]:
    """Returns each column's position, property and tool. If any names a tool, only such count."""
    named = [(at, found) for at, cell in enumerate(header) if (found := _BY_TOOL(cell))]
    if named:
        return [(at, property_name(n[1]), n[2]) for at, n in named if n[2].lower() != "status"]
    names = map(property_name, header)
    return [(at, name, "C3PO") for at, name in enumerate(names) if name not in _LABELS]


def read(source: Source, encoding: str) -> Iterator[Characterised | Problem]:
    tally = Tally()
    known: list[str] = []
    for row in sheets.rows(source, encoding, _is_header):
        if isinstance(row, Problem):
            yield row
            continue
        header, cells, place = row
        if header is not known:
            known, columns = header, _columns(header)
            uid = [cell.lower() for cell in header].index("uid")
        if not cells[uid]:
            yield sheets.skipped(place, "no uid names the object")
            continue
        if _TOTAL(cells[uid]) and not any(cells[at] for at, name, _ in columns if name == "format"):
            yield sheets.skipped(place, "a row of totals is no object")
            continue
        found: list[Claim] = []
        for at, name, tool in columns:
            if cells[at] == "CONFLICT":
                tally.add(place, "c3po-flag", _FLAGGED)
            elif cells[at]:
                found += claims(tool, [(name, cells[at])])
        yield Characterised(cells[uid], tuple(found), place)
    yield from tally.problems()
