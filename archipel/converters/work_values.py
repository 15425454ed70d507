"""Reads plain values back out of a record, whichever reader made it."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache

from msgspec.structs import replace

from archipel.converters.literals import NO_TEXT, text_of
from archipel.converters.names import tail
from archipel.converters.vra import tables as vra
from archipel.converters.work_fields import (
    ATTRIBUTES,
    ELEMENT_NAME,
    EXTENSION,
    FIELDS,
    QUALIFICATION,
    Shape,
    Value,
    Work,
    field_name,
)
from archipel.ontology.model import Record, Relation, Statement, Text
from archipel.ontology.namespaces import ARCHIPEL, DC, DCTERMS, RDF, RDFS, SKOS, VRA
from archipel.ontology.terms import literal

Cited = Callable[[str], Iterable[Statement]]
_Said = dict[str, list[str]]
"""One subject's objects by predicate."""

_NAMES = {field.predicate: name for name, field in reversed(FIELDS.items()) if field.predicate} | {
    VRA + "hasImage": "has_image",
    DC + "creator": "creator",
    DC + "description": "description",
    DCTERMS + "abstract": "description",
    DCTERMS + "alternative": "alternative_title",
    DCTERMS + "creator": "creator",
    DCTERMS + "description": "description",
    DCTERMS + "extent": "measurements",
    DCTERMS + "isPartOf": "part_of",
    VRA + "name": "alternative_title",
}
_NAMING = (
    *(VRA + "name", RDFS + "label", SKOS + "prefLabel", VRA + "text", VRA + "value"),
    *(RDF + "value", *vra.INSCRIBED.values()),
)
_EVENTS = {predicate: kind for kind, predicate in reversed(vra.DATES.items())} | {
    vra.OTHER_DATE: "other"
}
_DISPLAYED_DATES = (VRA + "dateCreated", DCTERMS + "created", DCTERMS + "date", DC + "date")
_ROLES = {predicate: field_name(predicate) for predicate in vra.ROLES.values()}
_YEARS = (ARCHIPEL + "earliestYear", ARCHIPEL + "latestYear")
_READ_ELSEWHERE = {QUALIFICATION, RDF + "type", VRA + "about", *_EVENTS, *_DISPLAYED_DATES}
_READ_ELSEWHERE |= {*_YEARS, ARCHIPEL + "approximateDate", ARCHIPEL + "standardised"}
_NAME_TYPES = {f"<{VRA}Person>": "personal", f"<{VRA}Organization>": "corporate"}
_HEADING_TYPES = {kind: name for name, kind in vra.HEADING_KINDS.items()}
_UNITS = {code: unit for unit, code in reversed(vra.UNIT_CODES.items())}
_NUMBERS = {field.type: name for name, field in FIELDS.items() if field.shape is Shape.ACCESSION}
_ATTRIBUTING = frozenset(ATTRIBUTES.values())
_AGENT_FACTS = frozenset({VRA + "birthDate", VRA + "deathDate", vra.CULTURE.predicate})
_field_name = lru_cache(maxsize=4096)(field_name)


def fields_of(record: Record, cited: Cited | None = None) -> Work:
    """Returns the record's values. A related record comes with its IRI, not its id.

    An RDF file describes an agent or term that has an IRI outside the record. `cited` gives the
    statements of such a description; without it the value has its IRI and no text.
    """
    values = _Values(record, cited).read()
    record_id = record.ids[0] if record.ids else tail(record.iri)
    return Work(record_id, tuple(dict.fromkeys(values)), record.kind)


def _texts(said: _Said, predicate: str) -> list[str]:
    return [text for term in said.get(predicate, ()) if (text := text_of(term).value)]


def _first(said: _Said, predicate: str) -> str:
    for term in said.get(predicate, ()):
        if text := text_of(term).value:
            return text
    return ""


def _name(node: _Said, qualifier: _Said) -> Text:
    for predicate in _NAMING:
        for said in (node, qualifier):
            for term in said.get(predicate, ()):
                if (text := text_of(term)).value:
                    return text
    return NO_TEXT


class _Values:
    def __init__(self, record: Record, cited: Cited | None) -> None:
        self._record = record
        self._cited = cited
        self._said: defaultdict[str, _Said] = defaultdict(dict)
        for statement in record.statements:
            said = self._said[statement.subject]
            said.setdefault(statement.predicate, []).append(statement.object)
        self._qualifiers: defaultdict[tuple[str, str, str], list[_Said]] = defaultdict(list)
        for subject, said in self._said.items():
            for node in said.get(QUALIFICATION, ()):
                parts = self._said.get(node, {})
                for predicate in parts.get(RDF + "predicate", ()):
                    for term in parts.get(RDF + "object", ()):
                        self._qualifiers[subject, predicate[1:-1], term].append(parts)
        self._own = self._said[""]

    def read(self) -> Iterator[Value]:
        for other in self._record.ids[1:]:
            yield self._value("identifier", DCTERMS + "identifier", literal(other))
        yield from self._titles()
        for predicate, terms in self._own.items():
            if predicate not in _READ_ELSEWHERE:
                for term in terms:
                    for value in self._statement(predicate, term):
                        if value.text or _says_something(value):
                            yield value
        yield from filter(_says_something, self._dates())
        yield from self._subjects()

    def _about(self, term: str) -> _Said:
        if term not in self._said and self._cited and term[0] == "<":
            for statement in self._cited(term[1:-1]):
                # Blank nodes are private to their item.
                subject, value = (
                    part + term if part[:1] == "_" else part
                    for part in (statement.subject, statement.object)
                )
                self._said[subject or term].setdefault(statement.predicate, []).append(value)
        return self._said.get(term, {})

    def _qualifier(self, predicate: str, term: str, of: str = "") -> _Said:
        merged: _Said = {}
        if not self._qualifiers:
            return merged
        for parts in self._qualifiers.get((of, predicate, term), ()):
            for part, terms in parts.items():
                merged[part] = [*merged.get(part, ()), *terms]
        return merged

    def _value(self, name: str, predicate: str, term: str, of: str = "") -> Value:
        """Returns a literal or node as a value, with its details and its qualification."""
        qualifier = self._qualifier(predicate, term, of)
        if term[0] == '"' and not qualifier:
            text = text_of(term)
            return Value(name, text.value, language=text.language)
        node = self._about(term)
        said = node | qualifier if term[0] == "_" else qualifier
        text = text_of(term) if term[0] == '"' else _name(node, qualifier)
        details = {}
        if not _ATTRIBUTING.isdisjoint(said):
            details = {d: _first(said, p) for d, p in ATTRIBUTES.items() if p in said}
        if term[0] == "<":
            details["iri"] = term[1:-1]
        for kind in node.get(RDF + "type", ()):
            if kind in _NAME_TYPES:
                details.setdefault("type", _NAME_TYPES[kind])
        return Value(name, text.value, language=text.language, **details)

    def _titles(self) -> Iterator[Value]:
        for title in self._record.titles:
            term = literal(title.value, title.language)
            value = self._value("title", DCTERMS + "title", term)
            preferred = _first(self._qualifier(DCTERMS + "title", term), vra.ATTRIBUTES["pref"])
            if preferred == "false" and title != self._record.titles[0]:
                value = replace(value, field="alternative_title")
            yield _as_view(value)

    def _statement(self, predicate: str, term: str) -> Iterator[Value]:
        node = self._about(term)
        if predicate in _ROLES:
            if not any(term in self._own.get(FIELDS[name].predicate, ()) for name in _AGENTS):
                yield self._agent(self._value("creator", predicate, term), predicate, term)
            return
        if predicate == ARCHIPEL + "elementSet":
            if _first(node, ELEMENT_NAME) == "measurements":
                yield from (Value("measurements", t) for t in _texts(node, ARCHIPEL + "display"))
            return
        if predicate == EXTENSION:
            yield self._value(_first(node, ELEMENT_NAME), predicate, term)
            return
        name = _NAMES.get(predicate) or _field_name(predicate)
        value = self._value(name, predicate, term)
        shape = FIELDS[name].shape if name in FIELDS else None
        if shape is Shape.AGENT:
            yield self._agent(value, predicate, term)
        elif shape is Shape.PLACE and term[0] != '"':
            yield from self._place(value, term)
        elif shape is Shape.QUANTITY:
            yield replace(value, unit=value.unit or _UNITS.get(_first(node, VRA + "unitCode"), ""))
        elif name == "rights":
            yield replace(value, field="credit", type="") if value.type == "credit" else value
            for holder in node.get(DCTERMS + "rightsHolder", ()):
                yield self._value("rights_holder", DCTERMS + "rightsHolder", holder, term)
        elif name == "has_image" and self._is_picture(value):
            yield replace(value, field="image_url", text=value.iri, iri="")
        else:
            yield _as_view(value) if name == "description" else value

    def _is_picture(self, image: Value) -> bool:
        """Returns whether the address is a picture's: an image record lies beside its work."""
        folder = self._record.iri.rpartition("/")[0] + "/"
        return bool(image.iri) and not image.text and not image.iri.startswith(folder)

    def _agent(self, value: Value, predicate: str, term: str) -> Value:
        node, qualifier = self._about(term), self._qualifier(predicate, term)
        if not qualifier and _AGENT_FACTS.isdisjoint(node) and _ROLES.keys().isdisjoint(self._own):
            return value
        roles = _texts(qualifier, vra.AGENT_PARTS["role"]) or [
            role for link, role in _ROLES.items() if term in self._own.get(link, ())
        ]
        cultures = (
            self._value("", "", culture).text for culture in node.get(vra.CULTURE.predicate, ())
        )
        spans = (self._about(span) for span in qualifier.get(ARCHIPEL + "agentDates", ()))
        return replace(
            value,
            role="; ".join(dict.fromkeys(roles)),
            attribution=_first(qualifier, vra.AGENT_PARTS["attribution"]),
            born=_first(node, VRA + "birthDate"),
            died=_first(node, VRA + "deathDate"),
            life=next(filter(None, (_first(span, DCTERMS + "date") for span in spans)), ""),
            nationality="; ".join(filter(None, cultures)),
        )

    def _place(self, place: Value, term: str) -> Iterator[Value]:
        node, link = self._about(term), VRA + "containedIn"
        names = [self._value(place.field, link, name, term) for name in node.get(link, ())]
        bodies = [name for name in names if name.type == "corporate"]
        if place.field in _NUMBERS and bodies:
            # The place's own name adds the town, and often the number.
            yield bodies[0]
        elif len(names) == 1 and names[0].text == place.text:
            yield names[0]
        else:
            yield replace(place, id="", type="" if FIELDS[place.field].type else place.type)
        for number in node.get(DCTERMS + "identifier", ()):
            name = _NUMBERS.get(place.field, f"{place.field}.id")
            yield self._value(name, DCTERMS + "identifier", number, term)

    def _dates(self) -> Iterator[Value]:
        shown = [self._value("date", p, t) for p in _DISPLAYED_DATES for t in self._own.get(p, ())]
        events = []
        for predicate in filter(_EVENTS.__contains__, self._own):
            for term in self._own[predicate]:
                node, value = self._about(term), self._value("date", predicate, term)
                kind = value.text.lower() if term[0] != '"' and value.text else _EVENTS[predicate]
                event = replace(
                    value,
                    text=text_of(term).value or _first(node, DCTERMS + "date"),
                    type="" if predicate == VRA + "wasCreated" else kind,
                    earliest=_first(node, VRA + "startDate"),
                    latest=_first(node, VRA + "endDate"),
                )
                events.append(event)
        ranges = [event for event in events if not event.type and not event.text]
        if ranges and len(shown) == len(ranges):
            # Displayed dates are paired with ranges by order, which needs as many of each.
            events = [event for event in events if event not in ranges]
            shown = [
                replace(span, text=display.text, language=display.language)
                for display, span in zip(shown, ranges, strict=True)
            ]
        dates = [*shown, *events]
        if dates and not any(date.earliest or date.latest for date in dates if not date.type):
            # The first date of creation takes the standardised years, which span the whole
            # creation.
            at = next((i for i, date in enumerate(dates) if not date.type), 0)
            first, last = (_first(self._own, end) for end in _YEARS)
            date = dates[at]
            dates[at] = replace(date, earliest=date.earliest or first, latest=date.latest or last)
        yield from dates

    def _subjects(self) -> Iterator[Value]:
        terms = self._own.get(VRA + "about", ())
        catalogued = [self._value("subject", VRA + "about", term) for term in terms]
        by_name = {value.iri or value.text or value.id: value for value in catalogued}
        for link in self._record.links:
            if link.relation == Relation.SUBJECT:
                kind = _HEADING_TYPES.get(link.kind, "")
                plain = Value("subject", link.label, link.iri, link.id, "", link.language, kind)
                yield by_name.get(link.iri or link.label or link.id, plain)
        yield from filter(_says_something, catalogued)


_AGENTS = [name for name, field in FIELDS.items() if field.shape is Shape.AGENT]


def _as_view(value: Value) -> Value:
    if value.type == "generalView":
        return replace(value, field="view", type="")
    return replace(value, field="view") if value.type == "partialView" else value


def _says_something(value: Value) -> bool:
    return value != Value(value.field, type=value.type)
