"""Splits CSV, TSV and their like into rows, each with the text that it was read from."""

import csv
import io
import re
from collections import Counter, deque
from collections.abc import Generator, Iterable, Iterator
from itertools import islice
from unicodedata import normalize

from archipel.converters.reading import Source
from archipel.converters.tables.layout import MAX_CELL, SAMPLE, Layout, Line, find_header
from archipel.errors import InputError

MAX_LINE = 4 * 1024 * 1024
_OVERSIZED = f"a cell is longer than {MAX_CELL:,} characters, or a quotation mark is not closed"
_USUAL = "\t,;|"
_UNUSUAL = "%^~¦§"
_declared = re.compile(r'(?i)"?sep=(.)"?[,;\t ]*\s*').fullmatch
_as_text_formula = re.compile(r'="([^"]*)"').fullmatch


def text_lines(source: Source, encoding: str) -> Generator[str]:
    """Yields each line with its own line end."""
    with source.open() as stream:
        text = io.TextIOWrapper(stream, encoding, newline="")
        for number, line in enumerate(iter(lambda: text.readline(MAX_LINE), ""), 1):
            if len(line) == MAX_LINE:
                raise InputError(f"line {number}: longer than {MAX_LINE:,} characters.")
            # Joined files have a byte-order mark each, and DOS ends a file with Ctrl-Z.
            yield line.lstrip("\ufeff").rstrip("\x1a\0")


def find_delimiter(lines: list[str], layout: Layout) -> str:
    """Returns the delimiter that gives the most expected names, then the most even rows."""
    if layout.delimiter:
        return layout.delimiter
    if lines and (declared := _declared(lines[0])):
        return declared[1]

    def merit(delimiter: str) -> tuple[int, float, bool, int]:
        sample = list(islice(split(lines, delimiter), SAMPLE + layout.header_line))
        if not (header := find_header(sample, layout)):
            return 0, 0, False, 0
        at, expected = header
        width = len(sample[at].cells)
        if width == 1:
            return expected, 0.5, True, 1
        widths = Counter(len(line.cells) for line in sample[at:])
        if delimiter in _UNUSUAL and (len(widths) > 1 or widths.total() < 3):
            return 0, 0, False, 0
        share = (widths[width] + 0.6 * (widths.total() - widths[width])) / widths.total()
        return expected, share if at == 0 or widths.total() > 1 else 0, at == 0, width

    text = "".join(lines)
    return max(_USUAL + "".join(mark for mark in _UNUSUAL if mark in text), key=merit)


class _Feed:
    """Hands lines to `csv`, remembers those of the current row, and takes back the unused."""

    def __init__(self, lines: Iterable[str]) -> None:
        self.taken: list[str] = []
        self.returned: deque[str] = deque()
        self.size = 0
        self._lines = iter(lines)

    def __iter__(self) -> "_Feed":
        return self

    def __next__(self) -> str:
        line = self.returned.popleft() if self.returned else next(self._lines)
        self.taken.append(line)
        self.size += len(line)
        if self.size > MAX_LINE:
            raise csv.Error("row limit")
        return line


def split(lines: Iterable[str], delimiter: str) -> Iterator[Line]:
    """Yields the rows that are not empty, with their cells trimmed and in NFC."""
    feed = _Feed(lines)
    reader = csv.reader(feed, delimiter=delimiter, strict=True, skipinitialspace=True)
    number = 1
    while True:
        feed.taken, feed.size, fault = [], 0, ""
        try:
            cells = next(reader)
        except StopIteration:
            return
        except csv.Error as error:
            # An open quotation mark must not swallow the rows below it.
            feed.returned.extendleft(reversed(feed.taken[1:]))
            if "limit" in str(error) and len(feed.taken) > 1:
                raise InputError(f"line {number}: {_OVERSIZED}.") from None
            del feed.taken[1:]
            cells, fault = _leniently(feed.taken[0], delimiter)
        text = "".join(feed.taken)
        if len(text) > MAX_CELL and max(map(len, cells), default=0) > MAX_CELL:
            cells, fault = [], _OVERSIZED
        elif "\0" in text:
            # Fixed-width exports pad their values with NULs.
            cells = [cell.rstrip("\0") for cell in cells]
            if "\0" in "".join(cells):
                cells, fault = [], "the row holds binary data"
        cells = _tidied(cells, text)
        if (fault or any(cells)) and not (number == 1 and _declared(text)):
            yield Line(number, cells, text, fault, not text.endswith(("\n", "\r")))
        number += len(feed.taken)


def _leniently(line: str, delimiter: str) -> tuple[list[str], str]:
    """Splits a line whose stray quotation marks `csv` refused. Returns its cells and any fault."""
    if line.count('"') % 2 and delimiter != "\t":
        return [], "a quotation mark is not closed, or the file is cut off"
    mark = re.escape(delimiter)
    cell = re.compile(rf' *"((?:[^"]|"")*+)" *{mark}|([^{mark}]*){mark}')
    found = cell.findall(line.rstrip("\r\n") + delimiter)
    return [plain or quoted.replace('""', '"') for quoted, plain in found], ""


def _tidied(cells: list[str], text: str) -> list[str]:
    cells = [cell.strip() for cell in cells]
    if not text.isascii():
        cells = [normalize("NFC", cell).strip("\u200b\ufeff") for cell in cells]
    if "\r" in text.rstrip("\r\n"):
        cells = [cell.replace("\r\n", "\n").replace("\r", "\n") for cell in cells]
    if '="' in text:
        # Exports write ="007" so that a spreadsheet keeps the zeros.
        cells = [found[1] if (found := _as_text_formula(cell)) else cell for cell in cells]
    return cells
