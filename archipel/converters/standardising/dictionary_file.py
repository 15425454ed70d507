"""Reads a dictionary from a table, and refuses it whole if any row is in doubt."""

from collections.abc import Iterator
from difflib import get_close_matches
from pathlib import Path

from archipel.converters.reading import Source
from archipel.converters.sources import find
from archipel.converters.standardising.dictionary import (
    ANY_FIELD,
    DICTIONARY_FIELDS,
    Dictionary,
    Variant,
)
from archipel.converters.tables.layout import Layout, column_key
from archipel.converters.tables.rows import open_table
from archipel.errors import InputError
from archipel.ontology.model import Place, Problem, Severity
from archipel.ontology.terms import clean, fold

COLUMNS = ("field", "variant", "standard")
_HEADERS = {name: name for name in COLUMNS} | {"standardvalue": "standard"}
_FIELDS = {column_key(name): name for name in (*DICTIONARY_FIELDS, ANY_FIELD)}


def read_dictionary(path: Path) -> list[Variant]:
    """Returns the dictionary's rows, or raises one `InputError` that lists every fault."""
    faults: list[str] = []
    rows: dict[tuple[str, str], tuple[Place, Variant]] = {}
    for found in _rows(path):
        if isinstance(found, Problem):
            if found.severity != Severity.NOTE:
                faults.append(str(found).replace("; skipped.", "."))
            continue
        place, row = found
        if fault := _fault(row):
            faults.append(f"{place}: {fault}")
            continue
        row = Variant(_FIELDS[column_key(row.field)], row.variant, row.standard)
        earlier, first = rows.setdefault((row.field, fold(row.variant)), (place, row))
        if first.standard != row.standard:
            faults.append(f'{place}: "{row.variant}" has another standard in {earlier.position}.')
    variants = [row for _, row in rows.values()]
    dictionary = Dictionary(variants)
    for place, row in rows.values():
        # A chain would take one more step each time that an export is loaded again.
        fields = DICTIONARY_FIELDS if row.field == ANY_FIELD else (row.field,)
        if any(dictionary.standard(field, row.standard) != row.standard for field in fields):
            faults.append(f'{place}: "{row.standard}" is itself a variant. Give the final value.')
    if not faults and not variants:
        faults.append(f"{path}: the table has no rows.")
    if faults:
        raise InputError("\n".join([*faults, "The dictionary was refused."]))
    return variants


def _fault(row: Variant) -> str:
    if column_key(row.field) not in _FIELDS:
        close = get_close_matches(row.field.lower(), DICTIONARY_FIELDS, 1)
        advice = f'Is it "{close[0]}"?' if close else f"Use * or {', '.join(DICTIONARY_FIELDS)}."
        return f'"{row.field}" is no field that a dictionary can change. {advice}'
    return "" if row.variant else "the variant is empty."


def _rows(path: Path) -> Iterator[tuple[Place, Variant] | Problem]:
    for found in find([path]):
        if isinstance(found, Problem):
            yield found
            continue
        try:
            yield from _table(found.source)
        except InputError as error:
            raise InputError(f"{found.source.name}: {error}") from error


def _table(source: Source) -> Iterator[tuple[Place, Variant] | Problem]:
    layout = Layout(expects=lambda name: column_key(name) in _HEADERS)
    with open_table(source, layout=layout) as table:
        columns = {_HEADERS.get(column_key(name)): name for name in table.columns}
        if missing := [name for name in COLUMNS if name not in columns]:
            raise InputError(
                f'no column "{missing[0]}". A dictionary has the header {",".join(COLUMNS)}.'
            )
        for row in table:
            if isinstance(row, Problem):
                yield row
            else:
                yield row.place, Variant(*(clean(row.cells.get(columns[n], "")) for n in COLUMNS))
