"""Builds a record from plain values, in the shape that the VRA Core 4 reader gives.

>>> work = Work("N01", (Value("title", "Ophelia"), Value("creator", "Millais", born="1829")))
>>> fields_of(build_record(work, Options())) == work
True
"""

from collections.abc import Callable
from functools import lru_cache
from itertools import compress
from operator import attrgetter

from archipel.converters.reading import Options
from archipel.converters.vra import tables as vra
from archipel.converters.vra.authorities import address_iri, is_foreign_id, term_iri
from archipel.converters.vra.draft import RECORD, Draft
from archipel.converters.vra.markup import key, standard_language
from archipel.converters.work_fields import (
    ATTRIBUTES,
    DETAILS,
    ELEMENT_NAME,
    EXTENSION,
    FIELDS,
    Field,
    Shape,
    Value,
    Work,
)
from archipel.converters.work_values import fields_of
from archipel.ontology.model import Link, Record, Relation, Text
from archipel.ontology.namespaces import ARCHIPEL, DCTERMS, RDF, RDFS, VRA, XSD
from archipel.ontology.terms import clean, iri, literal

__all__ = ["DETAILS", "FIELDS", "Field", "Shape", "Value", "Work", "build_record", "fields_of"]

_FALSE = literal("false", datatype=XSD + "boolean")
_details = attrgetter(*DETAILS)
_address = lru_cache(maxsize=4096)(address_iri)

_Details = dict[str, str]
"""The details of a value that are not written yet. Each rule removes those that it writes."""


def build_record(work: Work, options: Options) -> Record:
    """Builds the record of a work. Texts are cleaned, and only empty values are left out.

    An accession number goes to the repository before it, or else to the first.
    """
    return _Builder(work, options).build()


class _Builder:
    def __init__(self, work: Work, options: Options) -> None:
        self._work = work
        self._options = options
        self._draft = Draft()
        self._ids = [work.id]
        self._titles: list[tuple[int, Text]] = []
        self._links: list[Link] = []
        self._places: dict[str, str] = {}
        self._waiting: list[tuple[Field, str, _Details]] = []
        self._name = self._language = ""

    def build(self) -> Record:
        for value in self._work.values:
            text = clean(value.text)
            details: _Details = {}
            self._name, self._language = value.field, ""
            if value != Value(value.field, value.text):
                raws = _details(value)
                stated = compress(zip(DETAILS, raws, strict=True), raws)
                details = {name: said for name, raw in stated if (said := clean(raw))}
                if language := details.pop("language", ""):
                    self._language = standard_language(language)
            if not text and details.keys() <= {"type", "unit", "vocabulary"}:
                continue
            if field := FIELDS.get(value.field):
                _RULES[field.shape](self, field, text, details)
            else:
                self._other(value.field, text, details)
            for name, left in details.items():
                self._other(f"{value.field}.{name}", left, {})
        while self._waiting:
            self._name = self._waiting[0][0].type
            self._place(FIELDS[self._name], "", {})
        titles = (title for _, title in sorted(self._titles, key=lambda ranked: ranked[0]))
        return Record(
            self._options.namespace.record(self._work.id),
            self._work.kind,
            titles=tuple(dict.fromkeys(titles)),
            ids=tuple(dict.fromkeys(self._ids)),
            links=tuple(dict.fromkeys(self._links)),
            statements=self._draft.statements(),
        )

    def _literal(self, text: str) -> str:
        return literal(text, self._language) if text else ""

    def _attributes(self, node: str, details: _Details) -> None:
        for name in [name for name in details if name in ATTRIBUTES] if details else ():
            self._draft.say(node, ATTRIBUTES[name], details.pop(name))

    def _qualify(self, predicate: str, value: str, details: _Details, of: str = RECORD) -> None:
        if value and not details.keys().isdisjoint(ATTRIBUTES):
            self._attributes(self._draft.qualification(of, predicate, value), details)

    def _named(
        self, of: str, predicate: str, classes: tuple[str, ...], text: str, details: _Details
    ) -> str:
        node = self._draft.node(of, predicate, classes, _take_iri(details))
        self._draft.add(node, VRA + "name", self._literal(text))
        if "type" in details and (kind := key(details["type"])) in vra.NAME_CLASSES:
            self._draft.add(node, RDF + "type", iri(vra.NAME_CLASSES[kind]))
            if kind in ("personal", "corporate", "geographic"):
                del details["type"]
        return node

    def _other(self, name: str, text: str, details: _Details) -> None:
        if text or "iri" in details or "id" in details:
            node = self._draft.node(RECORD, EXTENSION)
            self._draft.say(node, ELEMENT_NAME, clean(name))
            self._draft.add(node, RDF + "value", self._literal(text))
            self._attributes(node, details)

    def _identifier(self, field: Field, text: str, details: _Details) -> None:
        if text:
            self._ids.append(text)
            self._qualify(DCTERMS + "identifier", literal(text), details)

    def _title(self, field: Field, text: str, details: _Details) -> None:
        if not text:
            return
        title = Text(text, self._language or self._options.language)
        term = literal(text, title.language)
        self._titles.append((("title", "view", "alternative_title").index(self._name), title))
        if self._name == "alternative_title":
            node = self._draft.qualification(RECORD, field.predicate, term)
            self._draft.add(node, vra.ATTRIBUTES["pref"], _FALSE)
            self._attributes(node, details)
        else:
            self._qualify(field.predicate, term, details)

    def _view(self, field: Field, text: str, details: _Details) -> None:
        """Adds a view: as the title of an image, as VRA Core has it, or else as a description."""
        if text:
            details.setdefault("type", "generalView")
        if self._work.kind == "Image":
            self._title(FIELDS["title"], text, details)
        else:
            self._text(FIELDS["description"], text, details)

    def _agent(self, field: Field, text: str, details: _Details) -> None:
        draft = self._draft
        who = self._named(RECORD, field.predicate, ("Agent",), text, details)
        if not details:
            return
        draft.say(who, VRA + "birthDate", details.pop("born", ""))
        draft.say(who, VRA + "deathDate", details.pop("died", ""))
        for culture in _several(details.pop("nationality", "")):
            draft.say(
                draft.node(who, vra.CULTURE.predicate, vra.CULTURE.classes), VRA + "name", culture
            )
        if not details:
            return
        node = draft.qualification(RECORD, field.predicate, who)
        self._attributes(node, details)
        draft.say(node, vra.AGENT_PARTS["attribution"], details.pop("attribution", ""))
        for role in _several(details.pop("role", "")):
            draft.say(node, vra.AGENT_PARTS["role"], role)
            if key(role) in vra.ROLES:
                draft.add(RECORD, vra.ROLES[key(role)], who)
        if life := details.pop("life", ""):
            event = draft.node(node, ARCHIPEL + "agentDates", ("Event",))
            draft.say(event, VRA + "name", "Life")
            draft.say(event, DCTERMS + "date", life)

    def _date(self, field: Field, text: str, details: _Details) -> None:
        kind = details.pop("type", "creation")
        if key(kind) == "creation" and text:
            self._draft.add(RECORD, VRA + "dateCreated", self._literal(text))
            if not details:
                return
            text = ""
        event = self._draft.node(RECORD, vra.DATES.get(key(kind), vra.OTHER_DATE), ("Event",))
        self._draft.say(event, VRA + "name", kind.capitalize())
        self._draft.say(event, DCTERMS + "date", text)
        self._draft.say(event, VRA + "startDate", details.pop("earliest", ""))
        self._draft.say(event, VRA + "endDate", details.pop("latest", ""))
        self._attributes(event, details)

    def _text(self, field: Field, text: str, details: _Details) -> None:
        self._draft.add(RECORD, field.predicate, self._literal(text))
        self._qualify(field.predicate, self._literal(text), details)

    def _term(self, field: Field, text: str, details: _Details) -> None:
        node = self._named(RECORD, field.predicate, field.classes, text, details)
        self._qualify(field.predicate, node, details)
        if self._name == "work_type" and node[0] == "<":
            self._draft.add(RECORD, RDF + "type", node)

    def _group(self, field: Field, text: str, details: _Details) -> str:
        node = self._draft.node(RECORD, field.predicate, field.classes)
        self._draft.add(node, field.text, self._literal(text))
        self._draft.say(node, ATTRIBUTES["type"], field.type)
        if not field.type or "type" not in details:
            self._attributes(node, details)
        return node

    def _holder(self, field: Field, text: str, details: _Details) -> None:
        rights, predicate = self._draft.node(RECORD, field.predicate), DCTERMS + "rightsHolder"
        holder = self._named(rights, predicate, ("Agent",), text, details)
        self._qualify(predicate, holder, details, rights)

    def _place(self, field: Field, text: str, details: _Details) -> None:
        """Adds a place. A name with an authority or a type of its own gets a node inside it."""
        place = self._places[self._name] = self._group(field, text, {})
        if details:
            named = self._named(place, VRA + "containedIn", (), text, details)
            self._qualify(VRA + "containedIn", named, details, place)
        waiting, self._waiting = self._waiting, []
        for number in waiting:
            self._accession(*number)

    def _accession(self, field: Field, text: str, details: _Details) -> None:
        if text and (place := self._places.get(field.type)):
            self._draft.say(place, DCTERMS + "identifier", text)
            self._qualify(DCTERMS + "identifier", literal(text), details, place)
        elif text:
            attributes = {name: details.pop(name) for name in ATTRIBUTES if name in details}
            self._waiting.append((field, text, attributes))

    def _quantity(self, field: Field, text: str, details: _Details) -> None:
        node = self._draft.node(RECORD, field.predicate, ("QuantitativeValue",))
        self._draft.say(node, VRA + "value", text)
        code = vra.UNIT_CODES.get(key(details.get("unit", "")), "")
        self._draft.say(node, VRA + "unitCode", code)
        self._attributes(node, details)

    def _subject(self, field: Field, text: str, details: _Details) -> None:
        at, term_id = _take_iri(dict(details)), details.get("id", "")
        vocabulary = details.get("vocabulary", "")
        if term_id and (at or vocabulary) and is_foreign_id(vocabulary, at):
            # Without its vocabulary, the id would find any concept here with that number.
            term_id = "" if at or text else f"{vocabulary} {term_id}"
        if at or term_id or text:
            kind = vra.HEADING_KINDS.get(key(details.get("type", "")), "")
            language = (self._language or self._options.language) if text else ""
            self._links.append(Link(Relation.SUBJECT, at, term_id, text, language, kind))
        if details.keys() <= {"id"}:
            # The link holds all of it, and a node for each subject would bloat a catalogue.
            details.clear()
        else:
            about = self._named(RECORD, VRA + "about", (), text, details)
            self._qualify(VRA + "about", about, details)

    def _relation(self, field: Field, text: str, details: _Details) -> None:
        if "id" not in details or "iri" in details or "vocabulary" in details:
            self._term(field, text, details)
            return
        target = iri(self._options.namespace.record(details.pop("id")))
        self._draft.add(RECORD, field.predicate, target)
        if text or details:
            node = self._draft.qualification(RECORD, field.predicate, target)
            self._draft.add(node, RDFS + "label", self._literal(text))
            self._attributes(node, details)

    def _web_address(self, field: Field, text: str, details: _Details) -> None:
        text = text or details.pop("iri", "")
        if self._name == "web_page":
            self._text(field, text, details)
        elif address := address_iri(text):
            self._draft.add(RECORD, field.predicate, iri(address))
            self._qualify(field.predicate, iri(address), details)
        else:
            self._other(self._name, text, details)


_RULES: dict[Shape, Callable[[_Builder, Field, str, _Details], object]] = {
    Shape.TITLE: _Builder._title,
    Shape.VIEW: _Builder._view,
    Shape.AGENT: _Builder._agent,
    Shape.DATE: _Builder._date,
    Shape.TEXT: _Builder._text,
    Shape.TERM: _Builder._term,
    Shape.GROUP: _Builder._group,
    Shape.HOLDER: _Builder._holder,
    Shape.PLACE: _Builder._place,
    Shape.ACCESSION: _Builder._accession,
    Shape.QUANTITY: _Builder._quantity,
    Shape.SUBJECT: _Builder._subject,
    Shape.RELATION: _Builder._relation,
    Shape.ADDRESS: _Builder._web_address,
    Shape.IDENTIFIER: _Builder._identifier,
}


def _take_iri(details: _Details) -> str:
    """Returns the IRI that the details give, if any, and removes those that it expresses."""
    if "iri" in details and (at := _address(details["iri"])):
        del details["iri"]
        return at
    if "id" in details and (at := term_iri(details.get("vocabulary", ""), details["id"])):
        details.pop("vocabulary", None)
        del details["id"]
        return at
    return ""


def _several(text: str) -> list[str]:
    return [part for part in map(str.strip, text.split(";")) if part] if text else []
