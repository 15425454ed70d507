"""Reads the rows of a tool's table, also after a spreadsheet program has saved it.

Cells are taken by position: DROID writes rows wider than its header, and Siegfried repeats
its headings for each identifier.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from itertools import chain, groupby, islice

from archipel.converters.reading import Source
from archipel.converters.tables import delimited, workbook
from archipel.converters.tables.layout import SAMPLE, Layout, Line
from archipel.converters.text_encodings import head_text, text_encoding
from archipel.errors import InputError
from archipel.ontology.model import Place, Problem, Severity
from archipel.ontology.observations import Characterised

IsHeader = Callable[[list[str]], bool]
_TOP = 20


def has_header(source: Source, is_header: IsHeader) -> bool:
    if not workbook.is_workbook(source):
        return bool(_delimiter(head_text(source).split("\n", _TOP)[:_TOP], is_header))
    try:
        with workbook.sheet_lines(source, Layout()) as (lines, _):
            return any(is_header(line.cells) for line in islice(lines, _TOP))
    except InputError:
        return False


def _delimiter(lines: list[str], is_header: IsHeader) -> str:
    for line in islice(chain.from_iterable(map(str.splitlines, lines)), _TOP):
        for mark in ",;\t|":
            if mark in line and is_header([cell.strip('" \xa0') for cell in line.split(mark)]):
                return mark
    return ""


def _lines(source: Source, encoding: str, is_header: IsHeader) -> Iterator[Line | Problem]:
    if workbook.is_workbook(source):
        with workbook.sheet_lines(source, Layout()) as (cells, remarks):
            yield from (Problem(Place(source.name), "table-sheets", text) for text in remarks)
            yield from cells
        return
    encoding, notes = text_encoding(source, encoding)
    yield from notes
    with closing(delimited.text_lines(source, encoding)) as lines:
        start = list(islice(lines, SAMPLE))
        yield from delimited.split(chain(start, lines), _delimiter(start, is_header) or ",")


def rows(
    source: Source, encoding: str, is_header: IsHeader, *, wide: bool = False
) -> Iterator[tuple[list[str], list[str], Place] | Problem]:
    """Yields each row with the header above it, since concatenated files have several."""
    header: list[str] = []
    for line in _lines(source, encoding, is_header):
        if isinstance(line, Problem):
            yield line
            continue
        place, cells = Place(source.name, f"line {line.number}"), line.cells
        if is_header(cells):
            header = cells[: max(at for at, cell in enumerate(cells, 1) if cell)]
        elif not header or line.text.startswith("```"):
            continue
        elif fault := line.fault or _misfit(line, len(header), wide):
            yield skipped(place, fault)
        else:
            yield header, cells + [""] * (len(header) - len(cells)), place
    if not header:
        raise InputError("the header row cannot be read; export the report again.")


def _misfit(line: Line, width: int, wide: bool) -> str:
    sizes = f"{len(line.cells)} cells where the header has {width}"
    if len(line.cells) < width and line.is_unended:
        return f"{sizes}, and no line end: the file seems to be cut off"
    if len(line.cells) == 1 or (not wide and any(line.cells[width:])):
        return f"{sizes}; check the delimiters and quotation marks"
    return ""


def skipped(place: Place, fault: str) -> Problem:
    return Problem(place, "table-row", f"{fault}; skipped.", Severity.SKIPPED)


def joined(items: Iterable[Characterised | Problem]) -> Iterator[Characterised | Problem]:
    """Merges adjacent rows about the same file, as tools write a row for each match."""

    def key(item: Characterised | Problem) -> object:
        if isinstance(item, Problem):
            return None
        own = [c.value for c in item.claims if c.property.startswith(("size", "checksum_"))]
        return item.object, own

    waiting: list[Characterised] = []
    for _, group in groupby(items, key):
        for item in group:
            if isinstance(item, Problem):
                yield item
            else:
                waiting.append(item)
        if waiting:
            claims = tuple(claim for row in waiting for claim in row.claims)
            yield Characterised(waiting[0].object, claims, waiting[0].place)
            waiting.clear()
