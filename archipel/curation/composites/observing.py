"""What the catalogue's members of a unit say, field by field."""

from collections.abc import Collection, Iterator

from archipel.converters.standardising import without_years
from archipel.converters.work_fields import FIELDS, Shape, Value
from archipel.converters.work_values import fields_of
from archipel.curation.composites.model import Observation, Observed
from archipel.ontology.model import Concept, Item, Record
from archipel.ontology.search_keys import field_key
from archipel.store.catalogue import EACH, Catalogue, many
from archipel.store.cited import Citations
from archipel.store.composite_rules import Scope

_Said = tuple[str, str, str, str]
"""A field, and its value's text, language and IRI."""


def observe(catalogue: Catalogue, unit_ids: Collection[int]) -> dict[int, list[Observed]]:
    """For each unit with members: what is said of it, and then of each of its views."""
    rows = catalogue.sql(
        "SELECT unit, unit.iri, kind, member.iri, node, archive, surrogate, view, arrival"
        f" FROM unit_member member JOIN unit ON unit.id = unit WHERE unit IN {EACH}"
        " ORDER BY unit, arrival, member.iri",
        (many(unit_ids),),
    ).fetchall()
    items = catalogue.items({row[4] for row in rows if row[4] is not None})
    cited = Citations(catalogue)
    units: dict[tuple[int, str, str], dict[str | None, list[Observation]]] = {}
    for unit, unit_iri, kind, member, node, archive, surrogate, view, arrival in rows:
        parts = units.setdefault((unit, unit_iri, kind), {None: []})
        parts.setdefault(view if surrogate else None, []).extend(
            Observation(field, text, member, archive, arrival, language, iri)
            for field, text, language, iri in _said(items.get(node), cited)
        )
    found = {}
    for (unit, unit_iri, kind), parts in units.items():
        own = parts.pop(None) or _shown_by(parts)
        views = (
            Observed(unit_iri, Scope.VIEW, tuple(parts[view]), view or "")
            for view in sorted(parts, key=str)
        )
        found[unit] = [Observed(unit_iri, Scope(kind), tuple(own)), *views]
    return found


def _shown_by(views: dict[str | None, list[Observation]]) -> list[Observation]:
    """A work that has only surrogates takes their titles. Their other fields are the image's."""
    return [each for view in views.values() for each in view if each.field == "title"]


def _said(item: Item | None, cited: Citations) -> Iterator[_Said]:
    if isinstance(item, Record):
        has_title = False
        for value in fields_of(without_years(item), cited.of).values:
            field = _field(value)
            if field == "title":
                field, has_title = "alternative_title" if has_title else field, True
            if text := _text(value):
                yield field, text, value.language, value.iri
    elif isinstance(item, Concept):
        for place, name in enumerate((*item.labels, *item.alt_labels, *item.synonyms)):
            yield "alternative_name" if place else "name", name.value, name.language, ""


def _field(value: Value) -> str:
    """The date of a restoration is no rival of the date of making."""
    if value.field == "date" and value.type not in ("", "creation"):
        return field_key(f"{value.type} date")
    return value.field if value.field in FIELDS else field_key(value.field) or value.field


def _text(value: Value) -> str:
    if not value.text:
        years = "\u2013".join(dict.fromkeys(filter(None, (value.earliest, value.latest))))
        return years or value.iri or value.id
    if value.attribution:
        return f"{value.text} ({value.attribution})"
    if value.unit and value.field in FIELDS and FIELDS[value.field].shape is Shape.QUANTITY:
        return value.text if value.text.endswith(value.unit) else f"{value.text} {value.unit}"
    return value.text
