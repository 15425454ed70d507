"""Drafts a commented column map from a file's column names and first rows."""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from pathlib import Path

from archipel.converters.reading import Source
from archipel.converters.sources import find
from archipel.converters.tables import headers, vra_template, xmlrows
from archipel.converters.tables.column_map import CONCEPTS, FieldMap, Rule
from archipel.converters.tables.reader import BY_HEADERS, fitting, is_text
from archipel.converters.tables.rows import Row, open_table
from archipel.converters.tables.selection import by_path
from archipel.converters.tables.workbook import is_workbook
from archipel.converters.xmlrecords import xml_head
from archipel.errors import InputError
from archipel.ontology.model import Problem

SAMPLE = 2000
_CONTENTS = {
    "image_url": r"https?://\S+\.(jpe?g|png|gif|tiff?|webp)",
    "web_page": r"https?://\S+",
    "measurements": r".*\d\s*[x×]\s*\d.*\b(mm|cm|m|in)\b.*",
    "date": r"(ca?\.|circa|um)? ?(1\d|20)\d\d([-–/]\d{1,4}){0,2}",
}
"""A column whose name says nothing is taken for a field that nearly all its values look like."""
_OF_ANY_TABLE = {"id", "title", "description", "web_page", "source"}
"""The fields for which nearly any table has a column, so that they do not show it to hold works."""

_Columns = dict[str, list[str]]


def suggest(path: Path, encoding: str = "") -> str:
    for found in find([path]):
        if isinstance(found, Problem):
            raise InputError(str(found))
        try:
            return "\n".join(_draft(found.source, encoding)) + "\n"
        except InputError as error:
            name = found.source.name
            message = str(error) if str(error).startswith(name) else f"{name}: {error}"
            raise InputError(message) from None
    raise InputError(f"{path}: holds no file.")


def _draft(source: Source, encoding: str) -> Iterator[str]:
    yield f"# A draft for {_quoted(Path(source.name).name)}. Check it, then name it with --mapping."
    columns: _Columns = {}
    record, count = "", 0
    if xml_head(source):
        record = xmlrows.likely_record(source)
        for found in islice(xmlrows.elements(source, record, encoding), SAMPLE):
            count += 1
            for path, values in by_path(found.element).items():
                columns.setdefault(path, []).extend(values)
    elif is_workbook(source) or is_text(source):
        with open_table(source, encoding, BY_HEADERS) as table:
            columns = {column: [] for column in table.columns}
            if vra_template.is_template(table.columns):
                yield "# This is the VRA CSV template, which is read in full without a mapping."
            elif known := fitting(table):
                yield f'# The shipped mapping "{known.name}" fits, and is used if none is named.'
            for row in islice((row for row in table if isinstance(row, Row)), SAMPLE):
                count += 1
                for column in row.cells.keys() & columns.keys():
                    columns[column].append(row.cells[column])
    else:
        raise InputError("neither a table nor XML.")
    names = list(columns)
    guessed = headers.guess(names)
    mapping = guessed or FieldMap("works", headers.record_rules(names))
    by_contents = _by_contents(mapping, columns, count)
    if not guessed and {*mapping.fields, *by_contents} <= _OF_ANY_TABLE:
        by_contents.pop("title", None)
        yield "# This does not look like works or concepts: no column is plainly a title or label."
        yield "# If it is either, say which below, and name that column. A table of names or other"
        yield "# details is read through a join in the mapping of the works."
    yield f'describes = "{mapping.describes}"  # works, images, collections or concepts'
    if record:
        yield f"record = {_quoted(record)}  # The paths below start at this element."
    yield from _fields(mapping, by_contents, columns)


def _by_contents(mapping: FieldMap, columns: _Columns, count: int) -> dict[str, str]:
    free = {name: values for name, values in columns.items() if name not in mapping.spent()}
    found = {}
    for field, pattern in _CONTENTS.items() if mapping.describes != CONCEPTS else ():
        for name, values in free.items():
            alike = sum(
                bool(re.fullmatch(pattern, v, re.IGNORECASE)) for v in values if len(v) < 500
            )
            if alike > 0.8 * len(values) and field not in mapping.fields:
                found[field] = name
                del free[name]
                break
    for name, values in free.items() if "id" not in mapping.fields else ():
        is_code = all(re.fullmatch(r"(?=.*\d)\S{1,40}", value) for value in values)
        if is_code and len(set(values)) == len(values) == count > 1:
            found["id"] = name
            del free[name]
            break
    wordy = {name: len({v for v in values if " " in v}) for name, values in free.items()}
    if not mapping.fields.keys() & {"title", "label", "levels"} and any(wordy.values()):
        found["title"] = max(wordy, key=wordy.__getitem__)
    return found


def _fields(mapping: FieldMap, by_contents: dict[str, str], columns: _Columns) -> Iterator[str]:
    yield "\n[fields]"
    if "id" not in mapping.fields and "id" not in by_contents:
        yield '# id = ""  # None was found. Without one, a corrected row gets a new IRI.'
    if not {*mapping.fields, *by_contents} & {"title", "label", "levels"}:
        yield '# title = ""  # None was found. Concepts need a label instead.'
    for field, rules in mapping.fields.items():
        written = [_written(_fitted(rule, columns)) for rule in rules]
        value = written[0] if len(written) == 1 else f"[{', '.join(written)}]"
        values = columns[rules[0].columns_read[0]]
        repeats = field == "id" and len(set(values)) < len(values)
        warning = "Not unique, so rows would replace each other. " if repeats else ""
        yield f"{field} = {value}  # {warning}{_examples(values)}"
    for field, name in by_contents.items():
        yield f"{field} = {_quoted(name)}  # Guessed from the values: {_examples(columns[name])}"
    taken = mapping.spent() | set(by_contents.values())
    if rest := [name for name in columns if name not in taken]:
        yield "\n# These are kept under their own names, unless you give them a field:"
        for name in rest:
            yield f"# ? = {_quoted(name)}  # {_examples(columns[name])}"


def _fitted(rule: Rule, columns: _Columns) -> Rule:
    """Returns the rule with only those separators that occur in its columns."""
    values = [value for name in rule.columns_read for value in columns[name]]
    return replace(rule, split=tuple(s for s in rule.split if any(s in v for v in values)))


def _written(rule: Rule) -> str:
    if not rule.split and not rule.details:
        return _quoted(rule.column)
    parts = [f"column = {_quoted(rule.column)}"] if rule.column else []
    parts += [f"{name} = {_quoted(detail.column)}" for name, detail in rule.details.items()]
    if rule.split:
        parts.append(f"split = {json.dumps(rule.split if len(rule.split) > 1 else rule.split[0])}")
    return f"{{ {', '.join(parts)} }}"


def _examples(values: Sequence[str]) -> str:
    shown = [value if len(value) < 36 else value[:35] + "…" for value in dict.fromkeys(values)]
    return ", ".join(map(_quoted, shown[:2])) or "empty"


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")
