"""Reads what a unit's members say from the catalogue, field by field."""

from collections.abc import Collection, Iterator

from msgspec import Struct, json, msgpack

from archipel.converters.standardising import without_years
from archipel.converters.work_fields import FIELDS, Shape, Value
from archipel.converters.work_values import fields_of
from archipel.ontology.model import Item, Record
from archipel.ontology.search_keys import field_key
from archipel.store.catalogue import EACH, Catalogue, many
from archipel.store.cited import Citations
from archipel.union_catalogue.composites.model import Observation, Observed
from archipel.union_catalogue.composites.rule_log import Scope

_Said = tuple[str, str, str, str]
"""A field, and its value's text, language and IRI."""


class _Agent(Struct):
    """The part of a stored entity that describes an agent."""

    names: tuple[str, ...] = ()
    date: str = ""
    begin: str = ""
    end: str = ""
    place: str = ""


_decode_agent = json.Decoder(_Agent).decode
# A creator who is only named in records has the first of them for a source.
_MEMBERS = f"""
    SELECT unit, unit.iri, unit.kind, member.node, member.archive, surrogate, view, arrival,
        coalesce(CASE WHEN member.node IS NULL THEN (
            SELECT iri FROM node
            WHERE id = (SELECT min(node) FROM unit_credit WHERE agent = member.iri)
        ) END, member.iri),
        CASE unit.kind WHEN 'agent' THEN (SELECT body FROM unit_entity WHERE iri = member.iri) END,
        (SELECT digest FROM item WHERE node = member.node)
    FROM unit_member member JOIN unit ON unit.id = unit
    WHERE unit IN {EACH} ORDER BY unit, arrival, member.iri"""


def state_of(catalogue: Catalogue, unit_ids: Collection[int]) -> bytes:
    """Returns a fingerprint of the units' members, which is much quicker than reading them."""
    members = catalogue.sql(_MEMBERS, (many(unit_ids),)).fetchall()
    return msgpack.encode((members, catalogue.column("SELECT corrected FROM state")))


def observe(catalogue: Catalogue, unit_ids: Collection[int]) -> dict[int, list[Observed]]:
    """Returns for each unit with members its own observations, and then those of each view."""
    rows = catalogue.sql(_MEMBERS, (many(unit_ids),)).fetchall()
    items = catalogue.items({row[3] for row in rows if row[2] == Scope.WORK})
    cited = Citations(catalogue)
    units: dict[tuple[int, str, str], dict[str | None, list[Observation]]] = {}
    for unit, unit_iri, kind, node, archive, surrogate, view, arrival, record, agent, _ in rows:
        said = _of_agent(_decode_agent(agent)) if agent else _of_record(items.get(node), cited)
        parts = units.setdefault((unit, unit_iri, kind), {None: []})
        parts.setdefault(view if surrogate else None, []).extend(
            Observation(field, text, record, archive, arrival, language, iri)
            for field, text, language, iri in said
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
    """Returns the surrogates' titles, for a work without a record of its own."""
    return [each for view in views.values() for each in view if each.field == "title"]


def _of_record(item: Item | None, cited: Citations) -> Iterator[_Said]:
    has_title = False
    for value in (
        fields_of(without_years(item), cited.of).values if isinstance(item, Record) else ()
    ):
        field = _field(value)
        if field == "title":
            field, has_title = "alternative_title" if has_title else field, True
        if text := _text(value):
            yield field, text, value.language, value.iri


def _of_agent(agent: _Agent) -> Iterator[_Said]:
    said = [("alternative_name" if at else "name", name) for at, name in enumerate(agent.names)]
    said += [("life", agent.date), ("born", agent.begin), ("died", agent.end)]
    said += [("nationality", each.strip()) for each in agent.place.split(";")]
    return ((field, text, "", "") for field, text in said if text)


def _field(value: Value) -> str:
    """Names a value's field. Typed dates get their own, as restoration is not creation."""
    if value.field == "date" and value.type not in ("", "creation"):
        return field_key(f"{value.type} date")
    return value.field if value.field in FIELDS else field_key(value.field) or value.field


def _text(value: Value) -> str:
    if not value.text:
        years = "\u2013".join(dict.fromkeys(filter(None, (value.earliest, value.latest))))
        return years or value.iri or value.id
    if value.attribution:
        return f"{value.attribution} {value.text}"
    if value.unit and value.field in FIELDS and FIELDS[value.field].shape is Shape.QUANTITY:
        return value.text if value.text.endswith(value.unit) else f"{value.text} {value.unit}"
    return value.text
