"""Finds a table's header among its first rows, and names its columns."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from archipel.ontology.terms import clean

MAX_CELL = 131_072
"""Characters: four times what Excel allows, and the default of Python's `csv`."""
MAX_COLUMNS = 16_384
SAMPLE = 60
"""How many rows are looked at to find the header."""
_MAX_TITLE_ROWS = 20


@lru_cache(maxsize=4096)
def column_key(name: str) -> str:
    """Returns the spelling under which a column is looked up.

    >>> column_key(" Accession_Number "), column_key("Maße")
    ('accessionnumber', 'masse')
    """
    folded = clean(name).casefold()
    return "".join(filter(str.isalnum, folded)) or folded


@dataclass(frozen=True, slots=True)
class Layout:
    """What a caller knows about a table. Whatever is left empty is detected."""

    delimiter: str = ""
    header_line: int = 0
    sheet: str = ""
    expects: Callable[[str], bool] = lambda name: False
    """Whether a cell is a column name that the caller would expect, which marks the header."""


@dataclass(frozen=True, slots=True)
class Line:
    """A row as its file has it. `fault` says why it cannot be read."""

    number: int
    cells: list[str]
    text: str
    fault: str = ""
    is_unended: bool = False


def find_header(sample: Sequence[Line], layout: Layout) -> tuple[int, int] | None:
    """Returns the header's index among non-empty rows, and how many expected names it has."""
    top = sample[: _MAX_TITLE_ROWS + 1]
    if layout.header_line:
        at = next((i for i, line in enumerate(sample) if line.number == layout.header_line), None)
        return None if at is None else (at, _expected(sample[at], layout))
    filled = [sum(map(bool, line.cells)) for line in sample]
    if not any(filled):
        return None
    expected = [_expected(line, layout) for line in top]
    if max(expected) >= min(2, max(filled)):
        return expected.index(max(expected)), max(expected)
    # A title fills few of the cells that the table's rows do.
    at = next((i for i, count in enumerate(filled[: len(top)]) if 2 * count > max(filled)), 0)
    return at, expected[at]


def _expected(line: Line, layout: Layout) -> int:
    return sum(map(layout.expects, {cell for cell in line.cells if 0 < len(cell) < 200}))


def column_names(header: Sequence[str]) -> tuple[str, ...]:
    """Returns a distinct name for each column.

    >>> column_names(["Tag", "", "tag"])
    ('Tag', 'column 2', 'tag 2')
    """
    names = []
    seen: Counter[str] = Counter()
    for number, cell in enumerate(header, 1):
        name = stated = clean(cell) or f"column {number}"
        while seen[column_key(name)]:
            seen[column_key(stated)] += 1
            name = f"{stated} {seen[column_key(stated)]}"
        seen[column_key(name)] += 1
        names.append(name)
    return tuple(names)
