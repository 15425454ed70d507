"""Brings the columns of a related table to each row."""

from collections.abc import Iterator
from pathlib import Path

from archipel.converters.reading import Source
from archipel.converters.sources import find
from archipel.converters.tables.column_map import FieldMap, Join
from archipel.converters.tables.layout import Layout, column_key
from archipel.converters.tables.rows import Tally, open_table
from archipel.converters.tables.selection import Selection, located
from archipel.errors import InputError
from archipel.ontology.model import Place, Problem, Severity


class Related:
    """The columns that the column map wants of one related table, held in memory by key."""

    def __init__(self, join: Join, mapping: FieldMap) -> None:
        prefix = f"{join.name}."
        self._join = join
        self._mapping = mapping
        self._wanted = {
            name: name.removeprefix(prefix) for name in mapping.columns() if name.startswith(prefix)
        }
        self._rows: dict[str, list[dict[str, str]]] | None = None

    def read(self, main: Source, encoding: str) -> Iterator[Problem]:
        join = self._join
        if not join.file:
            yield from self._read(main, encoding)
            return
        folders = [Path(main.name).parent, *filter(None, [self._mapping.folder])]
        path = next((f / join.file for f in folders if (f / join.file).is_file()), None)
        if path is None:
            message = f"the related table {join.file} lies neither beside it nor beside the mapping"
            if not join.optional:
                raise InputError(f"{message}.")
            yield Problem(Place(main.name), "join-missing", f"{message}; read without it.")
            return
        for found in find([path]):
            if isinstance(found, Problem):
                raise InputError(f"the related table {found}")
            yield from self._read(found.source, encoding)

    def _read(self, source: Source, encoding: str) -> Iterator[Problem]:
        key = self._join.key
        names = [key, *self._wanted.values()]
        keys = set(map(column_key, names))
        layout = Layout(sheet=self._join.sheet, expects=lambda name: column_key(name) in keys)
        self._rows = rows = self._rows or {}
        try:
            with open_table(source, encoding, layout) as table:
                columns = located(table, names)
                for row in table:
                    if isinstance(row, Problem):
                        if row.severity != Severity.NOTE or row.code != "table-sheets":
                            yield row
                    elif value := row.cells.get(columns[key]):
                        cells = {n: row.cells.get(columns[c], "") for n, c in self._wanted.items()}
                        rows.setdefault(value, []).append(cells)
        except InputError as error:
            raise InputError(f"the related table {source.name}: {error}") from None

    def extend(self, row: Selection, tally: Tally) -> None:
        if self._rows is None:
            return
        join = self._join
        for key in filter(None, join.on.apply(row.values)):
            if key not in self._rows:
                message = f"a value of {join.on.column} has no row in {join.file or join.sheet}."
                tally.add(row.place, "join-unmatched", message)
            for cells in self._rows.get(key) or [dict.fromkeys(self._wanted, "")]:
                for name, value in cells.items():
                    row.values.setdefault(name, []).append(value)
