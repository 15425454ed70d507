"""Takes an SSSOM table apart into metadata, header and rows, however a spreadsheet saved it."""

import csv
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

_DELIMITERS = "\t,;|"
_TELLING = {"subject_id", "predicate_id", "object_id", "mapping_justification"}
_MAX_TITLE_LINES = 5
_is_comment = re.compile(r'[\s"]*#').match
_is_blank = re.compile(r'[\s,;|"]*|"?sep=.*').fullmatch
_starts_like_formula = re.compile(r"'*[=+\-@\s]").match


def guarded(text: str) -> str:
    """Adds the apostrophe that stops a spreadsheet from running a text as a formula."""
    return "'" + text if _starts_like_formula(text) else text


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and _starts_like_formula(text) else text


@dataclass(frozen=True, slots=True)
class Header:
    index: int
    delimiter: str
    columns: tuple[str, ...]


def find_header(lines: Sequence[str]) -> Header | None:
    filled = (i for i, line in enumerate(lines) if not _is_comment(line) and not _is_blank(line))
    for index in islice(filled, _MAX_TITLE_LINES + 1):
        for delimiter in _DELIMITERS:
            cells = lines[index].split(delimiter)
            columns = tuple(re.sub(r"[\s-]+", "_", c.strip().strip('" ').lower()) for c in cells)
            if len(_TELLING.intersection(columns)) > 1:
                return Header(index, delimiter, columns)
    return None


def metadata_lines(lines: Sequence[str], header: Header) -> list[str]:
    """Returns the YAML above the header, line for line, so that errors name the file's lines."""
    found = []
    for line in lines[: header.index]:
        if not _is_comment(line):
            line = ""
        elif line.lstrip().startswith('"'):
            line = header.delimiter.join(_cells([line.strip()], 0, header.delimiter)[0])
        # A bar at the end opens a block of YAML, and is no padding.
        padding = " \t" + header.delimiter.strip("|")
        found.append(line.lstrip().removeprefix("#").rstrip(padding))
    return found


def rows(lines: Sequence[str], header: Header) -> Iterator[tuple[int, list[str]]]:
    """Yields each row that is not empty, with the number of its first line."""
    index = header.index + 1
    while index < len(lines):
        cells, length = _cells(lines, index, header.delimiter)
        cells = [cell.strip() for cell in cells]
        if any(cells) and not _is_remark(cells, header):
            yield index + 1, cells
        index += length


def _is_remark(cells: list[str], header: Header) -> bool:
    # A label may begin with #, and a CURIE may not.
    return cells[0].startswith("#") and (header.columns[0].endswith("_id") or not any(cells[1:]))


def _cells(lines: Sequence[str], index: int, delimiter: str) -> tuple[list[str], int]:
    """Returns the cells of the row that starts at a line, and how many lines it takes."""
    if '"' in lines[index]:
        rest = (lines[at] + "\n" for at in range(index, len(lines)))
        reader = csv.reader(rest, delimiter=delimiter, strict=True, skipinitialspace=True)
        try:
            return next(reader), reader.line_num
        except csv.Error:
            pass  # The quotation marks are part of the text, as many programs write it.
    return lines[index].split(delimiter), 1
