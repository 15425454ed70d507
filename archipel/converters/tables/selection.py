"""Selects from each row or XML record the values that a column map names, and keeps the rest."""

from collections.abc import Iterator
from dataclasses import dataclass

from archipel.converters.reading import Source
from archipel.converters.tables import xmlrows
from archipel.converters.tables.column_map import FieldMap
from archipel.converters.tables.column_map_file import choices
from archipel.converters.tables.identity import content_id
from archipel.converters.tables.rows import Table
from archipel.converters.text_encodings import guess_note
from archipel.converters.xmlrecords import Element
from archipel.errors import InputError
from archipel.ontology.model import Native, Place, Problem


@dataclass(frozen=True, slots=True)
class Selection:
    place: Place
    native: Native
    values: dict[str, list[str]]
    """By column, as the column map spells it."""
    rest: list[tuple[str, str]]
    """The columns and values that no field takes."""
    whole: dict[str, str] | Element

    def content_id(self) -> str:
        if isinstance(self.whole, dict):
            return content_id(self.whole)
        return content_id(by_path(self.whole))


def by_path(record: Element) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for path, value in xmlrows.leaves(record, set()):
        found.setdefault(path, []).append(value)
    return found


def located(table: Table, wanted: list[str]) -> dict[str, str]:
    """Returns the table's spelling of each column, or raises `InputError` with all it lacks."""
    found = {name: table.column(name) or "" for name in wanted}
    faults = [f'no column "{n}"; {choices(n, table.columns)}' for n in found if not found[n]]
    if faults:
        raise InputError("\n  ".join(["the table does not fit the mapping:", *faults]))
    return found


def from_table(table: Table, mapping: FieldMap) -> Iterator[Selection | Problem]:
    columns = located(table, mapping.own_columns())
    spent = {table.column(name) for name in mapping.spent()}
    for row in table:
        if isinstance(row, Problem):
            yield row
            continue
        cells = row.cells
        values = {name: [cells[column]] for name, column in columns.items() if column in cells}
        rest = [cell for cell in cells.items() if cell[0] not in spent]
        yield Selection(row.place, row.native, values, rest, cells)


def from_xml(source: Source, mapping: FieldMap, encoding: str) -> Iterator[Selection | Problem]:
    names = dict.fromkeys([*mapping.own_columns(), *mapping.ignore])
    paths, spent = {name: xmlrows.compiled(name) for name in names}, mapping.spent()
    seen: set[str] = set()
    count = 0
    for count, record in enumerate(xmlrows.elements(source, mapping.record, encoding), 1):
        if record.encoding_guessed and count == 1:
            yield guess_note(source)
        used: xmlrows.Used = set()
        values = {
            name: found
            for name, path in paths.items()
            if (found := xmlrows.select(record.element, path, used if name in spent else set()))
        }
        seen.update(values)
        native = Native("xml", record.encoding, record.native_bytes)
        rest = list(xmlrows.leaves(record.element, used))
        yield Selection(
            Place(source.name, f"line {record.line}"), native, values, rest, record.element
        )
    if not count:
        raise InputError(f'no element "{mapping.record}" was found, which the mapping asks for.')
    for name in mapping.own_columns():
        if name not in seen:
            message = f'the mapping\'s XPath "{name}" finds nothing in any record.'
            yield Problem(Place(source.name), "mapping-unused", message)
