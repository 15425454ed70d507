"""Makes catalogue records from rows."""

import re
from collections.abc import Iterable, Iterator

from archipel.converters.reading import Options, Reading
from archipel.converters.tables.column_map import RECORD_KINDS, STAND_ALONE, FieldMap, Rule
from archipel.converters.tables.rows import Tally
from archipel.converters.tables.selection import Selection
from archipel.converters.works import FIELDS, Value, Work, build_record
from archipel.ontology.model import Entry, Place, Problem, Record, Severity
from archipel.ontology.no_value import is_null
from archipel.ontology.terms import clean

_SHARED = {"vocabulary", "language", "type", "unit", "source"}
_is_total = re.compile(r"(?i)((grand )?totals?|sum|summe|gesamt|insgesamt):?").fullmatch
_NO_ID = (
    "no id, so the IRI comes from the row's content. It survives sorting and saving anew, but a"
    " corrected row becomes a second record, and equal rows are one. An id column avoids that."
)


def records(rows: Iterable[Selection | Problem], mapping: FieldMap, options: Options) -> Reading:
    kind = RECORD_KINDS[mapping.describes]
    rules = [(name, r) for name, each in mapping.fields.items() if name != "id" for r in each]
    detailed = [(name, rule) for name, rule in rules if rule.details]
    known_rows, tally = options.known_rows, Tally()
    seen: set[str] = set()
    repeats: list[Place] = []
    for row in rows:
        if isinstance(row, Problem):
            yield row
            continue
        row_digest = known_rows.row_digest(row.native, row.values, row.rest) if known_rows else b""
        is_known = known_rows is not None and row_digest in known_rows.known
        # Only rules with details have anything to note.
        due = detailed if is_known else rules
        values = [value for name, r in due for value in _values(name, r, row, tally)]
        # A column that happens to have a field's name must not become that field.
        values += [Value(f"{n} (column)" if n in FIELDS else n, text) for n, text in row.rest]
        ids = [
            found for r in mapping.fields.get("id", ()) for found in r.apply(row.values) if found
        ]
        if not is_known and (fault := _no_record(row, ids, values, "id" in mapping.fields)):
            yield Problem(row.place, "table-row", f"{fault}; skipped.", Severity.SKIPPED)
            continue
        if not ids:
            tally.add(row.place, "table-no-id", _NO_ID)
        record_id = clean(ids[0]) if ids else row.content_id()
        if record_id in seen:
            repeats.append(row.place)
        seen.add(record_id)
        if is_known:
            yield Entry(Record(options.namespace.record(record_id)), row.place, None, row_digest)
        else:
            record = build_record(Work(record_id, tuple(values), kind), options)
            yield Entry(record, row.place, row.native, row_digest)
    yield from tally.problems()
    if repeats:
        message = (
            "has the id of an earlier row, or with no id its content, and replaces it."
            f" Rows replaced in this way: {len(repeats):,}."
        )
        yield Problem(repeats[0], "table-repeated", message, Severity.SKIPPED, len(repeats))


def _no_record(row: Selection, ids: list[str], values: list[Value], has_ids: bool) -> str:
    """Returns why a row is no record, if it is none: sheets have totals, units and remarks."""
    if any(value.field == "title" for value in values):
        return ""
    if has_ids and not ids:
        return "neither an id nor a title"
    texts = [text for found in row.values.values() for text in found] + [t for _, t in row.rest]
    if ids and _is_total(ids[0]):
        return "a row of totals"
    if isinstance(row.whole, dict) and set(texts) <= set(ids) and " " in "".join(ids):
        return "a remark, with nothing in the other columns"
    return "" if texts else "nothing that the mapping reads or keeps"


def _texts(rule: Rule, row: Selection) -> list[str]:
    return ["" if is_null(text) else text for text in rule.apply(row.values)]


def _values(field: str, rule: Rule, row: Selection, tally: Tally) -> Iterator[Value]:
    """Yields a field's values. The second role goes with the second name, if the counts agree."""
    texts = _texts(rule, row)
    if not rule.details:
        yield from (Value(field, text) for text in texts if text)
        return
    stated = {name: found for name, r in rule.details.items() if any(found := _texts(r, row))}
    constants = {name for name, detail in rule.details.items() if detail.value}
    if not any(texts) and stated.keys() <= constants - STAND_ALONE:
        return
    if not any(texts):
        texts = [""] * max((len(stated[n]) for n in stated.keys() & STAND_ALONE), default=0)
    details: dict[str, list[str]] = {}
    for name, found in stated.items():
        if len(found) == len(texts):
            details[name] = found
        elif name in constants or (len(found) == 1 and name in _SHARED):
            details[name] = found * len(texts)
        elif len(texts) == 1 and name not in STAND_ALONE:
            details[name] = ["; ".join(dict.fromkeys(filter(None, found)))]
        else:
            yield from (Value(f"{field}.{name}", text) for text in found if text)
            if texts:
                message = f"{field} and its {name} differ in number, so the two are kept apart."
                tally.add(row.place, "mapping-unpaired", message)
    for at, text in enumerate(texts):
        own = {name: found[at] for name, found in details.items() if found[at]}
        if text or own.keys() & STAND_ALONE:
            yield Value(field, text, **own)
        else:
            yield from (
                Value(f"{field}.{name}", said)
                for name, said in own.items()
                if name not in constants
            )
