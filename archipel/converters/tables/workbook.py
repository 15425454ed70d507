"""Reads the rows of an XLSX workbook, with numbers and dates as text."""

import csv
import io
import re
import shutil
import warnings
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import date, datetime, time
from itertools import islice
from tempfile import TemporaryFile
from typing import IO, Any
from unicodedata import normalize
from zipfile import ZipFile

from archipel.converters.containers import UNPACK_ALLOWANCE
from archipel.converters.reading import Source
from archipel.converters.tables.layout import MAX_CELL, SAMPLE, Layout, Line, find_header
from archipel.errors import InputError

MAX_RATIO = 100
"""Lower than for other archives, since a workbook's texts are all held in memory."""
_MAX_ROWS = 1_048_576
_CHUNK = 1024 * 1024
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})"')
_UNCOMPUTED = re.compile(
    rb'<c r="([A-Z]+\d+)"(?![^>]*t="str")[^>]*><f[^>]*>[^<]*</f>(?:<v ?/>|<v></v>)?</c>'
)
_ESCAPE = re.compile(r"_x(00[01][0-9A-Fa-f])_")
_is_padded = re.compile(r"(0+)(?:\.(0+))?").fullmatch


def is_workbook(source: Source) -> bool:
    return source.head.startswith(b"PK\x03\x04") and b"xl/" in source.head


@contextmanager
def sheet_lines(source: Source, layout: Layout) -> Iterator[tuple[Iterator[Line], list[str]]]:
    """Opens the sheet named, or else the likeliest. Gives its rows, and notes for the user."""
    import openpyxl

    with TemporaryFile() as copy:
        with source.open() as stream:
            shutil.copyfileobj(stream, copy)
        with _guarded():
            archive = _checked(copy)
            book = openpyxl.load_workbook(copy, read_only=True, data_only=True, keep_links=False)
        with closing(book):
            with _guarded():
                sheet, notes = _choose(book.worksheets, layout)
                # openpyxl tells neither merged cells nor a sheet's part when it streams.
                merged, uncomputed = _survey(archive, vars(sheet)["_worksheet_path"])
            if uncomputed:
                raise InputError(
                    f"the formula in cell {uncomputed} has no stored result; "
                    "open the workbook in a spreadsheet program and save it again."
                )
            yield _lines(sheet, merged), notes


@contextmanager
def _guarded() -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except InputError:
        raise
    except Exception as error:  # openpyxl has no error class of its own for a damaged file.
        raise InputError(
            f"the workbook is damaged or cut short ({str(error)[:100]}); save it again as XLSX."
        ) from None


def _checked(file: IO[bytes]) -> ZipFile:
    limit = max(UNPACK_ALLOWANCE // 4, MAX_RATIO * file.tell())
    archive = ZipFile(file)
    if sum(part.file_size for part in archive.infolist()) > limit:
        raise InputError(
            f"unpacks to more than {MAX_RATIO} times its size, as an archive bomb does; "
            "if it is genuine, save it as CSV."
        )
    for part in archive.infolist():
        with archive.open(part) as stream:
            if b"<!ENTITY" in stream.read(_CHUNK).replace(b"\0", b""):
                raise InputError("the workbook declares XML entities, which are not expanded.")
    return archive


def _choose(sheets: list[Any], layout: Layout) -> tuple[Any, list[str]]:
    if layout.sheet:
        for sheet in sheets:
            if sheet.title.strip().casefold() == layout.sheet.strip().casefold():
                return sheet, []
        names = ", ".join(sheet.title for sheet in sheets)
        raise InputError(f'the workbook has no sheet "{layout.sheet}", only {names}.')
    merits = {}
    for sheet in sheets:
        if header := find_header(list(islice(_lines(sheet, {}), SAMPLE)), layout):
            merits[sheet] = (sheet.sheet_state == "visible", min(header[1], 2))
    if not merits:
        raise InputError("the workbook is empty.")
    chosen = max(merits, key=merits.__getitem__)
    others = ", ".join(f'"{sheet.title}"' for sheet in merits if sheet is not chosen)
    note = f'read the sheet "{chosen.title}" and not {others}; a mapping can name another.'
    return chosen, [note] if others else []


_Merged = dict[int, list[tuple[int, int]]]
"""For a row, the column and last row of each cell that is merged downwards from it."""


def _survey(archive: ZipFile, part: str) -> tuple[_Merged, str]:
    """Returns the merged cells, and the first cell whose formula has no stored result."""
    from openpyxl.utils import column_index_from_string

    merged: _Merged = {}
    with archive.open(part) as stream:
        xml = b""
        while chunk := stream.read(_CHUNK):
            xml = xml[-4096:] + chunk
            if b"</f>" in xml and (formula := _UNCOMPUTED.search(xml)):
                return merged, formula[1].decode()
            for letters, first, last in _MERGED.findall(xml):
                column = column_index_from_string(letters.decode()) - 1
                merged.setdefault(int(first), []).append((column, int(last)))
    return merged, ""


def _lines(sheet: Any, merged: _Merged) -> Iterator[Line]:
    # Some programs state a wrong size, which would cut the table short.
    sheet.reset_dimensions()
    rows = sheet.iter_rows()
    spans: dict[int, tuple[int, str]] = {}
    for number in range(1, _MAX_ROWS + 2):
        with _guarded():
            if (row := next(rows, None)) is None:
                return
            cells = ["" if cell.value is None else _text(cell) for cell in row]
        while cells and not cells[-1]:
            cells.pop()
        if not cells:
            continue
        for column, last in merged.get(number, ()):
            spans[column] = (last, cells[column] if column < len(cells) else "")
        for column, (last, value) in spans.items():
            if number <= last and value:
                cells += [""] * (column + 1 - len(cells))
                cells[column] = value
        if max(map(len, cells)) > MAX_CELL:
            yield Line(number, [], "", f"a cell is longer than {MAX_CELL:,} characters")
        else:
            csv.writer(text := io.StringIO()).writerow(cells)
            yield Line(number, cells, text.getvalue())
    raise InputError(f"the sheet has more than the {_MAX_ROWS:,} rows that XLSX allows.")


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, str):
        value = _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)).strip("\0"), value)
        return normalize("NFC", value.replace("\r\n", "\n").strip())
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return _number(value, cell.number_format)
    if isinstance(value, date):
        return _date(value, cell.number_format.lower())
    return str(value)


def _number(value: float, style: str) -> str:
    """Formats a number with the zeros that its cell shows: 007 may be an inventory number."""
    if padded := _is_padded(style):
        places = len(padded[2] or "")
        if round(value, places) == value:
            return f"{value:0{len(style)}.{places}f}"
    if style.endswith("%"):
        return f"{value * 100:.15g}%"
    return str(value) if isinstance(value, int) else f"{value:.15g}"


def _date(value: date, style: str) -> str:
    """Formats a date as ISO 8601, and no more exactly than its cell shows it."""
    if isinstance(value, datetime) and value.time() != time():
        return value.isoformat(timespec="seconds")
    length = 10 if "d" in style or "y" not in style else 7 if "m" in style else 4
    return value.isoformat()[:length]
