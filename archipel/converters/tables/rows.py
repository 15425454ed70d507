"""Reads the rows of a CSV, TSV or XLSX file, in any encoding and with any delimiter.

with open_table(source) as table:
    for row in table:
        if not isinstance(row, Problem):
            row.cells[table.columns[0]]
"""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from itertools import chain, islice

from archipel.converters.reading import Source
from archipel.converters.tables import delimited, workbook
from archipel.converters.tables.layout import (
    MAX_COLUMNS,
    SAMPLE,
    Layout,
    Line,
    column_key,
    column_names,
    find_header,
)
from archipel.converters.text_encodings import text_encoding
from archipel.errors import InputError
from archipel.ontology.model import Native, Place, Problem, Severity

_is_fence = re.compile(r"```\w*\s*").fullmatch


@dataclass(frozen=True, slots=True)
class Row:
    place: Place
    cells: dict[str, str]
    """The cells that are not empty, by column: trimmed, and in composed Unicode."""
    native: Native
    """The header and this row."""
    header_size: int
    """How many of the native bytes are the header's."""


class Tally:
    """Collects recurring problems, and reports each once with its first place and a count."""

    def __init__(self) -> None:
        self._first: dict[tuple[str, str], Place] = {}
        self._counts: Counter[tuple[str, str]] = Counter()

    def add(self, place: Place, code: str, message: str) -> None:
        self._first.setdefault((code, message), place)
        self._counts[code, message] += 1

    def problems(self) -> Iterator[Problem]:
        for (code, message), place in self._first.items():
            count = self._counts[code, message]
            more = f" ({count:,} times)" if count > 1 else ""
            yield Problem(place, code, message + more, count=count)


class Table:
    """A table that yields its rows once, with a problem for each skipped or doubtful row."""

    def __init__(
        self,
        name: str,
        lines: Iterator[Line],
        layout: Layout,
        format: str,
        encoding: str,
        notes: list[Problem],
    ) -> None:
        sample = list(islice(lines, SAMPLE + layout.header_line))
        found = find_header(sample, layout)
        # A broken row may be the header, and then a row of data would be taken for it.
        for line in sample[: found[0] if found else None]:
            if line.fault and not (found and (found[1] or layout.header_line)):
                raise InputError(f"line {line.number}: {line.fault}.")
        if found is None:
            where = f"line {layout.header_line}: " if layout.header_line else ""
            raise InputError(f"{where}no header row was found.")
        at = found[0]
        self._header = header = sample[at]
        if header.fault or len(header.cells) > MAX_COLUMNS:
            fault = header.fault or f"more than {MAX_COLUMNS:,} columns"
            raise InputError(f"line {header.number}: {fault}.")
        self._name, self._format, self._encoding = name, format, encoding
        self._notes = notes
        self.title_rows = at
        self._has_short_rows = False
        if at:
            message = f"taken for the header; the rows above it ({at}) are passed over."
            notes.append(Problem(self._place(header), "table-title", message))
        self._names = column_names(header.cells)
        self._lines = chain(sample[at + 1 :], lines)
        self._widths = Counter(len(line.cells) for line in sample[at + 1 :])
        self.columns = tuple(n for n, cell in zip(self._names, header.cells, strict=True) if cell)
        """The columns that have a name. A cell of any other comes under `column 7` or the like."""

    def column(self, name: str) -> str | None:
        """Returns the column of this name, whatever its case, spacing and punctuation."""
        return next((found for found in self._names if column_key(found) == column_key(name)), None)

    def __iter__(self) -> Iterator[Row | Problem]:
        yield from self._notes
        tally = Tally()
        header = self._header.text.encode(self._encoding, "replace")
        for line in self._lines:
            place = self._place(line)
            if _is_fence(line.text):
                continue
            if fault := line.fault or self._misfit(line, place, tally):
                yield Problem(place, "table-row", f"{fault}; skipped.", Severity.SKIPPED)
            elif line.cells == self._header.cells:
                tally.add(place, "table-header-again", "the header is repeated; passed over.")
            else:
                names = self._names
                if len(line.cells) > len(names):
                    names = column_names([*names, *[""] * (len(line.cells) - len(names))])
                cells = {name: cell for name, cell in zip(names, line.cells, strict=False) if cell}
                content = header + line.text.encode(self._encoding, "replace")
                yield Row(place, cells, Native(self._format, self._encoding, content), len(header))
        yield from tally.problems()

    def _misfit(self, line: Line, place: Place, tally: Tally) -> str:
        """Returns why a row's cells may not stand under their headings, or an empty string."""
        if self._format == "xlsx":
            return ""
        count, width = len(line.cells), len(self._names)
        sizes = f"{count} cells where the header has {width}"
        if any(line.cells[width:]):
            return f"{sizes}; put quotation marks round a value that holds the delimiter"
        is_usual = self._widths[count] > max(1, self._widths.total() / 2)
        if line.is_unended and count < width and not self._has_short_rows:
            return f"{sizes}, and no line end: the file seems to be cut off"
        self._has_short_rows |= count < width
        if count != width and not is_usual:
            message = f"more or fewer cells than the header's {width}; check that none has moved."
            tally.add(place, "table-ragged", message)
        if line.is_unended and line.cells[-1]:
            message = "the file ends without a line end; check that its last value is whole."
            tally.add(place, "table-unended", message)
        return ""

    def _place(self, line: Line) -> Place:
        return Place(self._name, f"{'row' if self._format == 'xlsx' else 'line'} {line.number}")


@contextmanager
def open_table(source: Source, encoding: str = "", layout: Layout | None = None) -> Iterator[Table]:
    """Opens a table, or raises `InputError`. `encoding` is used if the file is not Unicode."""
    layout, place = layout or Layout(), Place(source.name)
    if workbook.is_workbook(source):
        with workbook.sheet_lines(source, layout) as (rows, remarks):
            notes = [Problem(place, "table-sheets", remark) for remark in remarks]
            yield Table(source.name, rows, layout, "xlsx", "utf-8", notes)
        return
    encoding, notes = text_encoding(source, encoding)
    with closing(delimited.text_lines(source, encoding)) as lines:
        start = list(islice(lines, 4 * SAMPLE + layout.header_line))
        delimiter = delimited.find_delimiter(start, layout)
        rows = delimited.split(chain(start, lines), delimiter)
        yield Table(source.name, rows, layout, "csv", encoding, notes)
