"""Names, reads and lays out the inputs of the cataloguing form."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass
from itertools import count, zip_longest
from typing import Any

import flask
import msgspec
from flask import request

from archipel.editing.cataloguing.rows import PARTS, Given, Row, Rows
from archipel.editing.cataloguing.service import Sheet, new_id
from archipel.editing.cataloguing.tree import KINDS, Leaf, leaves
from archipel.errors import UsageError
from archipel.server import parameters as p
from archipel.server.languages import LANGUAGES, current_language

_USUAL = ("title", "creator", "date", "work_type", "material", "subject", "description")
_input = re.compile(r"f\.([a-z_]+)\.([0-9]{1,5})\.([a-z]+)").fullmatch
_Value = str | dict[str, str]


@dataclass(frozen=True, slots=True)
class Fields(p.Nested):
    """A record's fields: an object in the API, and inputs `f.FIELD.NUMBER.PART` in a form."""

    def read(self) -> Given:
        if request.blueprint != "api":
            return {field: list(rows.values()) for field, rows in _typed().items()}
        try:
            return msgspec.json.decode(
                self._single() or "{}", type=dict[str, _Value | list[_Value]]
            )
        except msgspec.DecodeError as error:
            raise UsageError(f'"{self.name}" is not an object of fields: {error}.') from error

    def describe(self) -> dict[str, Any]:
        text = {"type": "string"}
        parts = dict.fromkeys(PARTS, text)
        value = [text, {"type": "object", "properties": parts, "additionalProperties": False}]
        values = {"anyOf": [*value, {"type": "array", "items": {"anyOf": value}}]}
        schema = {"type": "object", "additionalProperties": values}
        return p.Parameter.describe(self) | {"schema": schema}


@dataclass(frozen=True, slots=True)
class Cell:
    """One value. Cells are numbered in the record's order, wherever they stand."""

    number: int
    row: Row
    details: list[str]


@dataclass(frozen=True, slots=True)
class Box:
    leaf: Leaf
    cells: list[Cell]
    filled: bool


@dataclass(frozen=True, slots=True)
class Form:
    kind: str
    id: str
    version: str
    languages: tuple[str, str]
    boxes: dict[str, Box]
    tree: dict[str, list[Leaf]]


def form_of(sheet: Sheet) -> Form:
    """Builds the form from the record or, once it was sent, from what was typed into it."""
    sent = request.form
    numbered = _typed() if sent else {f: dict(enumerate(r)) for f, r in sheet.fields.items()}
    filled = {field for field, rows in numbered.items() if any(map(_is_filled, rows.values()))}
    kind = sent["kind"] if sent.get("kind") in KINDS else sheet.kind
    shown = set(sent.getlist("show") if sent else _USUAL) | filled
    # A field that was emptied must stay in the form, or saving would not clear it.
    shown |= numbered.keys() & sheet.fields.keys()
    languages = _languages(sheet.fields)
    boxes, tree = {}, defaultdict(list)
    for name, leaf in leaves().items():
        if name in shown or leaf.needs in shown or leaf.required:
            cells = _cells(leaf, numbered.get(name, {}), languages, sent.get("more") == name)
            boxes[name] = Box(leaf, cells, name in filled)
        if not leaf.needs:
            tree[leaf.branch].append(leaf)
    version = flask.g.get("version") or sent.get("version", sheet.version)
    id = flask.g.get("record_id") or sent.get("id") or new_id()
    return Form(kind, id, version, languages, boxes, dict(tree))


def _cells(leaf: Leaf, rows: dict[int, Row], languages: tuple[str, str], spare: bool) -> list[Cell]:
    """Returns a field's cells: in pairs if it is bilingual, the second language on the right."""
    numbers = count(max(rows, default=-1) + 1)
    tags = languages if leaf.bilingual else ("",)
    columns: list[list[tuple[int, Row]]] = [[] for _ in tags]
    for number, row in rows.items():
        if _is_filled(row) or row.get("language", "") in tags:
            columns[leaf.bilingual and row.get("language") == tags[-1]].append((number, row))
    lines = list(zip_longest(*columns))
    lines += [(None,) * len(tags)] * (spare or not lines)
    cells = []
    for line in lines:
        for tag, found in zip(tags, line, strict=True):
            number, row = found or (next(numbers), {"language": tag})
            own = ("text", "language") if leaf.bilingual else ("text",)
            others = [part for part in PARTS if row.get(part) and part not in own]
            cells.append(Cell(number, row, list(dict.fromkeys([*leaf.details, *others]))))
    return cells


def _languages(fields: Rows) -> tuple[str, str]:
    """Returns the form's two languages: as chosen, else the record's, else the interface's."""
    used = Counter(row.get("language", "") for rows in fields.values() for row in rows)
    wishes = (
        *(request.form.get(name, "").strip() for name in ("first", "second")),
        *(tag for tag, _ in used.most_common()),
        *(current_language(), *LANGUAGES),
    )
    first, second, *_ = dict.fromkeys(filter(None, wishes))
    return first, second


def _is_filled(row: Row) -> bool:
    return any(text.strip() for part, text in row.items() if part != "language")


def _typed() -> dict[str, dict[int, Row]]:
    if "catalogued" not in flask.g:
        typed: defaultdict[str, defaultdict[int, Row]] = defaultdict(lambda: defaultdict(dict))
        for name, text in request.form.items():
            if found := _input(name):
                typed[found[1]][int(found[2])][found[3]] = text
        flask.g.catalogued = {field: dict(sorted(rows.items())) for field, rows in typed.items()}
    return dict(flask.g.catalogued)
