"""Reads a table of agents or of works as entities to compare."""

import html
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from archipel.converters import sources
from archipel.converters.reading import Source
from archipel.converters.tables.layout import Layout, column_key
from archipel.converters.tables.rows import Row, open_table
from archipel.errors import InputError
from archipel.ontology.model import Problem, Severity
from archipel.ontology.no_value import is_no_value
from archipel.union_catalogue.linkage.model import Entity, EntityKind
from archipel.union_catalogue.linkage.name_lists import split_names
from archipel.union_catalogue.table_linking.columns import Columns, is_known, recognise, register_of

_NAMING = ("name", "surname", "title")


@dataclass(frozen=True, slots=True)
class LinkedTable:
    name: str
    entities: tuple[Entity, ...]
    columns: Columns
    ignored: tuple[str, ...]
    problems: tuple[Problem, ...]


def read_table(
    path: Path, kind: EntityKind, named: Mapping[str, Sequence[str]], encoding: str = ""
) -> LinkedTable:
    if path.is_dir():
        raise InputError(f"{path}: it is a folder. Name one table, as CSV, TSV or XLSX.")
    tables: list[LinkedTable] = []
    for found in sources.find([path]):
        if isinstance(found, Problem):
            raise InputError(str(found))
        if tables:
            raise InputError(f"{path}: it holds several files. Unpack it, and name one table.")
        try:
            tables.append(_read(found.source, kind, named, encoding))
        except InputError as error:
            raise InputError(f"{found.source.name}: {error}") from error
    if not tables:
        raise InputError(f"{path}: it holds no table.")
    return tables[0]


def _read(
    source: Source, kind: EntityKind, named: Mapping[str, Sequence[str]], encoding: str
) -> LinkedTable:
    asked = {column_key(name) for names in named.values() for name in names}
    layout = Layout(expects=lambda cell: is_known(cell) or column_key(cell) in asked)
    with open_table(source, encoding, layout) as table:
        columns = recognise(table.columns, kind, named)
        if columns.keys().isdisjoint(_NAMING):
            field = "name" if kind == EntityKind.AGENT else "title"
            shown = ", ".join(repr(column[:40]) for column in table.columns[:20])
            raise InputError(
                f"no column of {field}s was recognised among {shown}. "
                f"Check --kind, or name the column with --column {field}=COLUMN."
            )
        read = list(table)
    problems = [each for each in read if isinstance(each, Problem)]
    rows = _by_id([each for each in read if isinstance(each, Row)], columns, problems)
    if not rows:
        skipped = [problem for problem in problems if problem.severity == Severity.SKIPPED]
        cause = f" The first fault: {skipped[0].message}" if skipped else ""
        raise InputError(f"no row could be read below the header.{cause}")
    if "repository" not in columns:
        # Two museums may give one number to different works.
        columns.pop("accession", None)
    creators = split_names([";".join(_cells(row, columns, "creator")) for row in rows.values()])
    entities = tuple(
        _entity(id, source.name, row, columns, theirs)
        for (id, row), theirs in zip(rows.items(), creators, strict=True)
    )
    nameless = [row for row, e in zip(rows.values(), entities, strict=True) if not e.names]
    if nameless:
        message = f"no name or title, so a link is unlikely (rows like this: {len(nameless):,})."
        problems.append(Problem(nameless[0].place, "link-nameless", message, count=len(nameless)))
    used = {column for its in columns.values() for column in its}
    ignored = tuple(column for column in table.columns if column not in used)
    return LinkedTable(source.name, entities, columns, ignored, tuple(problems))


def _by_id(rows: list[Row], columns: Columns, problems: list[Problem]) -> dict[str, Row]:
    """Returns the rows by id. Without a column of ids, they are numbered from 1."""
    if "id" not in columns:
        return {str(number): row for number, row in enumerate(rows, 1)}
    found: dict[str, Row] = {}
    column = columns["id"][0]
    for row in rows:
        if not (id := row.cells.get(column)):
            message = f"no id in the column {column!r}; skipped. Fill it in."
            problems.append(Problem(row.place, "link-no-id", message, Severity.SKIPPED))
        elif id in found:
            message = (
                f"the id {id!r} is also at {found[id].place.position}; skipped. "
                "Give each row its own, or name another column with --column id=COLUMN."
            )
            problems.append(Problem(row.place, "link-repeated-id", message, Severity.SKIPPED))
        else:
            found[id] = row
    return found


def _cell(row: Row, column: str) -> str:
    cell = row.cells.get(column, "")
    if is_no_value(cell):
        return ""
    return (
        re.sub(r"&#?\w{1,8};", lambda found: html.unescape(found[0]), cell) if "&" in cell else cell
    )


def _cells(row: Row, columns: Columns, field: str) -> list[str]:
    return [cell for column in columns.get(field, ()) if (cell := _cell(row, column))]


def _entity(id: str, source: str, row: Row, columns: Columns, creators: tuple[str, ...]) -> Entity:
    def value(field: str) -> str:
        return " ".join(_cells(row, columns, field))

    names = [
        name.strip() for cell in _cells(row, columns, "name") for name in re.split("[|;]", cell)
    ]
    surname, forename = value("surname"), value("forename")
    if surname:
        names.append(f"{surname}, {forename}".rstrip(", "))
    elif forename and names and not {*forename.split()} & {*names[0].replace(",", " ").split()}:
        # Beside "Vorname", "Name" is the surname.
        names[0] += f", {forename}"
    identifiers = [
        _identifier(column, cell)
        for column in columns.get("identifier", ())
        if (cell := _cell(row, column))
    ]
    if value("repository") and value("accession"):
        identifiers.append((value("repository"), value("accession")))
    return Entity(
        id,
        source,
        names=tuple(filter(None, names + _cells(row, columns, "title"))),
        creators=creators,
        date=value("date"),
        begin=value("begin"),
        end=value("end"),
        type=value("type"),
        place=value("nationality") or value("place") or value("repository"),
        material=value("material"),
        dimensions=value("dimensions"),
        identifiers=tuple(identifiers),
    )


def _identifier(column: str, cell: str) -> tuple[str, str]:
    """Returns (issuer, number), whether the cell has it bare, in a URL or as a decimal."""
    register = register_of(column)
    if register == "doi":
        return register, re.sub(r"^.*?(?=10\.)", "", cell, count=1)
    if register:
        return register, re.sub(r"\.0$|[ -]", "", cell.rstrip("/").rpartition("/")[2])
    return "table", cell
