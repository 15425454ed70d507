"""Converts a record's values to the rows that a cataloguer reads and types, and back."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from hashlib import blake2b

from archipel.converters.vra.authorities import address_iri
from archipel.converters.work_fields import DETAILS, FIELDS, Shape
from archipel.converters.works import fields_of
from archipel.editing.correction_drafts import CorrectionDrafts, field_of, is_address, range_of
from archipel.editing.typed import typed_language, typed_text
from archipel.errors import NotFoundError, UsageError
from archipel.loading.fields import record_edits
from archipel.loading.fields import values as fields
from archipel.ontology.corrections import Value, Values
from archipel.ontology.iris import Namespace
from archipel.ontology.model import Record
from archipel.ontology.terms import clean
from archipel.queries.lookup import concepts_named
from archipel.store.catalogue import Catalogue
from archipel.store.cited import Citations

MOST_VALUES = 200
PARTS = ("text", *DETAILS)

Row = dict[str, str]
"""One value: its `text`, and such details as `language`, `iri` and `role`."""
Rows = dict[str, list[Row]]
Given = Mapping[str, str | Mapping[str, str] | Sequence[str | Mapping[str, str]]]
"""For each field a text, a row, or a list of those."""

_POINTING = (Shape.SUBJECT, Shape.RELATION, Shape.TERM, Shape.AGENT)


def tidied(given: Given) -> Rows:
    """Returns cleaned rows without the blank ones. It checks names only, and no values."""
    tidy: Rows = {}
    for name, values in given.items():
        field = field_of(Record(""), name)
        rows = tidy.setdefault(field, [])
        for value in [values] if isinstance(values, str | Mapping) else values:
            row = {"text": value} if isinstance(value, str) else value
            if unknown := row.keys() - PARTS:
                known = ", ".join(PARTS)
                raise UsageError(f'{field}: "{min(unknown)}" is no detail. Choose from: {known}.')
            kept = {part: text for part in PARTS if (text := clean(row.get(part, "")))}
            if kept.keys() - {"language"} and kept not in rows:
                rows.append(kept)
    return tidy


def shown(catalogue: Catalogue, record: Record) -> dict[str, list[tuple[Row, Value]]]:
    """Returns each field's values with their rows, in which a pointer has its target's name."""
    names = {v.iri: v.text for v in fields_of(record, Citations(catalogue).of).values if v.iri}
    found: dict[str, list[tuple[Row, Value]]] = {}
    for field, values in fields.everything(record).items():
        for value, seen in zip(values, fields.labelled(catalogue, values), strict=True):
            text = seen.text or names.get(value.iri, "")
            if field == "subject" and value.id and not text:
                with suppress(NotFoundError):
                    text = concepts_named(catalogue, value.id)[0].label
            row = {"text": text, "language": value.language, "iri": value.iri, "id": value.id}
            if field in FIELDS and (tidy := tidied({field: row | dict(value.details)})[field]):
                found.setdefault(field, []).append((tidy[0], value))
    return found


def mark(rows: Sequence[Row]) -> str:
    """Returns a digest of a field's values, or an empty text for an empty field."""
    distinct = list(dict.fromkeys(ascii(sorted(row.items())) for row in rows))
    return blake2b(repr(distinct).encode(), digest_size=6).hexdigest() if rows else ""


class Reading:
    """Converts the rows that one archive's cataloguer typed into values."""

    def __init__(self, catalogue: Catalogue, archive: str) -> None:
        self._drafting = CorrectionDrafts(catalogue, archive, ())
        self._namespace = Namespace.of(None, archive)

    def values(self, field: str, rows: list[Row], held: list[tuple[Row, Value]]) -> Values:
        """Returns the rows' values. An unchanged row keeps the value that the record has."""
        if len(rows) > max(MOST_VALUES, len(held)):
            raise UsageError(f"{field} has {len(rows)} values; {MOST_VALUES} is the most.")
        gone = [row for row, _ in held if row not in rows]
        values = []
        for place, row in enumerate(rows, 1):
            try:
                kept = next((value for old, value in held if old == row), None)
                values += [kept] if kept else self._values(field, row, gone)
            except UsageError as error:
                raise UsageError(f"{field}, value {place}: {error}") from error
        return tuple(dict.fromkeys(values))

    def copy(self, field: str, row: Row) -> Row:
        """Returns the row for a new record, without the details that follow from its text."""
        text, implied = row.get("text", ""), set[str]()
        if field == "subject" and (iri := self.filed(Value(text)).iri) and iri == row.get("iri"):
            implied = {"iri"}
        elif FIELDS[field].shape is Shape.DATE:
            implied = {end for end, year in range_of(text).items() if row.get(end) == year}
        return {part: said for part, said in row.items() if part not in implied}

    def filed(self, subject: Value) -> Value:
        """Returns the concept that a subject names, or else the subject itself."""
        with suppress(NotFoundError, UsageError):
            return self._drafting.concept(subject.iri or subject.id or subject.text)
        return subject

    def _values(self, field: str, typed: Row, gone: list[Row]) -> list[Value]:
        shape = FIELDS[field].shape
        row = {part: typed_text(text, part) for part, text in typed.items()}
        text, language = row.pop("text", ""), typed_language(row.pop("language", ""))
        iri, id = row.pop("iri", ""), row.pop("id", "")
        if iri and not text and any(old.get("iri") == iri and "text" in old for old in gone):
            if shape is Shape.SUBJECT:
                return []
            iri = ""
        if shape is Shape.SUBJECT and _typed_over(typed, gone, "iri", "id"):
            iri, id, row = "", "", {}
        if shape in _POINTING and not iri and is_address(text):
            text, iri = "", text
        if shape is Shape.RELATION and id and not iri and "vocabulary" not in row:
            iri, id = self._namespace.record(id), ""
        if iri and not address_iri(iri):
            raise UsageError(f'"{iri}" is no address. Give one such as https://example.org/1.')
        if shape is Shape.ADDRESS and not (is_address(text) and address_iri(text)):
            raise UsageError(f'"{text}" is no web address. Begin it with https://.')
        old = _typed_over(typed, gone, "earliest", "latest") if shape is Shape.DATE else None
        if old and (years := range_of(text)) and years != range_of(old.get("text", "")):
            row = {p: t for p, t in row.items() if p not in ("earliest", "latest")} | years
        if not (text or iri or id or row.keys() & {"earliest", "latest"}):
            raise UsageError("It has details and no text. Give the text, or empty them too.")
        if shape is Shape.SUBJECT:
            with suppress(NotFoundError):
                return [self._drafting.concept(iri or id or text)]
            if iri and text:
                # A link to the outside has no label of its own.
                return [Value(text, language), Value(iri=address_iri(iri))]
        details = tuple((name, row[name]) for name in record_edits.DETAILS if name in row)
        return [Value(text, language if text else "", iri and address_iri(iri), id, details)]


def _typed_over(row: Row, gone: list[Row], *parts: str) -> Row | None:
    """Returns the old row whose text was changed while its `parts` stayed, if there is one."""
    said = [row.get(part) for part in parts]
    alike = (old for old in gone if any(said) and [old.get(part) for part in parts] == said)
    return next((old for old in alike if row.get("text") not in (None, old.get("text"))), None)
