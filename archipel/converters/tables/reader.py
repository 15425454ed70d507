"""Recognises a table, chooses a column map for it, and reads it."""

import re
from collections.abc import Iterable, Iterator, Sequence
from io import BytesIO
from pathlib import Path

from archipel.converters.reading import Options, Reading, Source
from archipel.converters.tables import headers, selection, taglist, vra_template
from archipel.converters.tables.column_map import CONCEPTS, TAGS, FieldMap
from archipel.converters.tables.column_map_file import shipped
from archipel.converters.tables.concepts import Term, concepts
from archipel.converters.tables.layout import Layout, column_key
from archipel.converters.tables.records import records
from archipel.converters.tables.related_tables import Related
from archipel.converters.tables.rows import Table, Tally, open_table
from archipel.converters.tables.selection import Selection
from archipel.converters.tables.workbook import is_workbook
from archipel.converters.text_encodings import FALLBACK, head_text, marked_encoding
from archipel.converters.xmlrecords import xml_head
from archipel.errors import InputError
from archipel.ontology.model import Place, Problem

BY_HEADERS = Layout(
    expects=lambda name: headers.is_known(name) or vra_template.is_template_column(name)
)
# JSON, PDF, and the tables in a Markdown page.
_is_other_text = re.compile(r'\s*(?:\{\s*["}]|\[\s*[\[\]{"]|%PDF)|(?s:.*)\n\| ?:?---').match
_is_binary = re.compile("(?:[^\x00-\x08]*+[\x00-\x08]){3}").match


def sniff(source: Source) -> bool:
    """Recognises a workbook, or text whose header says what the rows are."""
    if is_workbook(source):
        return True
    table = _glimpse(source)
    if table is None or (len(table.columns) == 1 and table.title_rows):
        return False
    return vra_template.is_template(table.columns) or _implied(table, False) is not None


def takes(source: Source, options: Options, *, has_reader: bool) -> bool:
    """Tells whether the column map or the parent for tags applies to this file among others."""
    mapping = options.mapping
    if mapping and Path(source.name).name in (Path(join.file).name for join in mapping.joins):
        return False
    if mapping and mapping.record:
        name = re.escape(re.split("[/:]", mapping.record)[-1])
        head = xml_head(source)
        return bool(head and (not has_reader or re.search(rf"<([\w.-]+:)?{name}[\s/>]", head)))
    return not has_reader and (is_workbook(source) or is_text(source))


def is_text(source: Source) -> bool:
    head = head_text(source)[:4096].rstrip("\0")
    return not (xml_head(source) or _is_other_text(head) or _is_binary(head[:1000]))


def _glimpse(source: Source) -> Table | None:
    """Opens the file's start as a table, in any encoding. Faults are left for `read` to report."""
    if not is_text(source):
        return None
    text = head_text(source)
    if "\ufffd" in text[:-2] and not marked_encoding(source.head):
        text = source.head.decode(FALLBACK, "replace")
    head = text.encode("utf-8", "replace")
    try:
        with open_table(Source(source.name, head, lambda: BytesIO(head)), "", BY_HEADERS) as table:
            return table
    except InputError:
        return None


def read(source: Source, options: Options) -> Reading:
    mapping = options.mapping
    if mapping and mapping.record:
        rows = selection.from_xml(source, mapping, options.encoding)
        yield from _items(source, rows, mapping, options)
        return
    if mapping.describes == TAGS if mapping else options.under and not _is_sheet(source):
        if is_workbook(source):
            raise InputError("a tag list is plain text; give the workbook a column named label.")
        yield from concepts(taglist.terms(source, options.encoding), options)
        return
    with open_table(source, options.encoding, _layout(mapping)) as table:
        if mapping is None and vra_template.is_template(table.columns):
            yield Problem(Place(source.name), "table-columns", "read as the VRA CSV template.")
            yield from vra_template.read(table, options)
            return
        if mapping is None:
            mapping = _implied(table, bool(options.under))
            if mapping is None:
                raise InputError(
                    f"no column is plainly a title or a label among {_some(table.columns)}. "
                    "Draft a mapping with `archipel map suggest`, and name it with --mapping."
                )
            yield Problem(Place(source.name), "table-columns", _account(mapping, table))
        yield from _items(source, selection.from_table(table, mapping), mapping, options)


def _is_sheet(source: Source) -> bool:
    table = _glimpse(source)
    if table is None or len(table.columns) == 1:
        return sniff(source)
    return any(map(BY_HEADERS.expects, table.columns))


def _layout(mapping: FieldMap | None) -> Layout:
    if mapping is None:
        return BY_HEADERS
    keys = set(map(column_key, mapping.own_columns()))
    return Layout(
        mapping.delimiter, mapping.header_line, mapping.sheet, lambda name: column_key(name) in keys
    )


def fitting(table: Table) -> FieldMap | None:
    """Returns the shipped column map whose columns are all in the table, if there is one."""
    fit = (m for m in shipped().values() if m.fields and all(map(table.column, m.own_columns())))
    return next(fit, None)


def _implied(table: Table, of_concepts: bool) -> FieldMap | None:
    return fitting(table) or headers.guess(table.columns, concepts=of_concepts)


def _account(mapping: FieldMap, table: Table) -> str:
    if mapping.name:
        return f'read through the shipped mapping "{mapping.name}", whose columns it has.'
    readings = [
        f"{part.column} as {name}{detail and ' ' + detail}"
        for name, rules in mapping.fields.items()
        for rule in rules
        for detail, part in [("", rule), *rule.details.items()]
        if part.column
    ]
    spent = mapping.spent()
    rest = [column for column in table.columns if column not in spent]
    kept = f" Kept under their own names: {_some(rest)}." if rest else ""
    return (
        f"read as {mapping.describes}, with {_some(readings, 40)}.{kept}"
        " `archipel map suggest` drafts a mapping to change this."
    )


def _some(names: Sequence[str], most: int = 20) -> str:
    shown = ", ".join(name[:60] for name in names[:most])
    return shown + (f" and {len(names) - most} more" if len(names) > most else "")


_Rows = Iterable[Selection | Problem]


def _items(source: Source, rows: _Rows, mapping: FieldMap, options: Options) -> Reading:
    rows = _prepared(source, rows, mapping, options.encoding)
    if mapping.describes != CONCEPTS:
        return records(rows, mapping, options)
    terms = (
        r if isinstance(r, Problem) else Term(r.place, r.native, mapping.apply(r.values), r.rest)
        for r in rows
    )
    return concepts(terms, options)


def _prepared(
    source: Source, rows: _Rows, mapping: FieldMap, encoding: str
) -> Iterator[Selection | Problem]:
    """Joins related tables to the rows, and leaves out the rows that a filter rejects."""
    related = [Related(join, mapping) for join in mapping.joins]
    for table in related:
        yield from table.read(source, encoding)
    tally = Tally()
    for row in rows:
        if not isinstance(row, Problem):
            for table in related:
                table.extend(row, tally)
            if failed := next((f for f in mapping.filters if not f.passes(row.values)), None):
                message = f"left out by the mapping's filter on {failed.column}."
                tally.add(row.place, "mapping-filtered", message)
                continue
        yield row
    yield from tally.problems()
