"""Writes records of any source format as VRA Core 4 XML, valid under the unrestricted schema.

A value for which VRA Core has no element becomes a description, led by its field's name.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from urllib.parse import quote, unquote

from lxml import etree

from archipel.converters.vra import tables
from archipel.converters.vra.authorities import address_iri
from archipel.converters.vra.markup import key
from archipel.converters.work_fields import FIELDS, Shape, Value, field_name
from archipel.converters.work_values import Cited, fields_of
from archipel.converters.xml_builder import LANGUAGE, SCHEMA_LOCATION, XSI, add, legal
from archipel.converters.xmlrecords import Element
from archipel.ontology.model import Record

NAMESPACE = "http://www.vraweb.org/vracore4.htm"
SCHEMA = "http://www.loc.gov/standards/vracore/vra.xsd"

_PLAIN = {
    "culture": "culturalContext",
    "description": "description",
    "material": "material",
    "style_period": "stylePeriod",
    "technique": "technique",
    "work_type": "worktype",
}
_WRAPPED = {
    "credit": ("rights", "text"),
    "inscription": ("inscription", "text"),
    "reference": ("textref", "name"),
    "rights": ("rights", "text"),
    "rights_holder": ("rights", "rightsHolder"),
    "source": ("source", "name"),
    "state_edition": ("stateEdition", "name"),
}
"""Fields whose text stands one element further in."""
_OF_RECORD = {
    "identifier": "refid",
    "information_source": "source",
    "modified": "dataDate",
    "vocabulary": "vocab",
    "web_page": "href",
}
"""Fields whose first value is an attribute of the record."""
_TYPED = {"material", "rights", "stateEdition"}
_MEASURES = {
    field_name(predicate): predicate.rpartition("/")[2] for predicate in tables.QUANTITIES.values()
} | {"bitrate": "bitDepth", "content_size": "fileSize", "resolution": "resolution"}
_RELATIONS = {"copy_of": "copyAfter", "is_related_to": "relatedTo", "image_url": "imageIs"}
_SUBJECT_TYPES = {"personal": "personalName", "corporate": "corporateName"} | {
    key(name): name
    for name in (
        *("conceptTopic", "descriptiveTopic", "iconographicTopic", "otherTopic"),
        *("geographicPlace", "personalName", "familyName", "corporateName"),
    )
}


def element(record: Record, cited: Cited | None = None, *, id_prefix: str = "") -> Element:
    """Returns the record as a `work`, `image` or `collection`. `cited` is as for `fields_of`.

    `id_prefix` leads its id and those of related records, to keep archives apart in one document.
    """
    return _Writer(record, cited, id_prefix).write()


def wrapper() -> Element:
    """Returns an empty `vra` element."""
    root = etree.Element(f"{{{NAMESPACE}}}vra", nsmap={None: NAMESPACE, "xsi": XSI})
    root.set(SCHEMA_LOCATION, f"{NAMESPACE} {SCHEMA}")
    return root


def document(records: Iterable[Record], cited: Cited | None = None) -> Iterator[bytes]:
    """Yields a whole file in UTF-8, a record at a time. A repeated id gets a prefix."""
    yield b'<?xml version="1.0" encoding="UTF-8"?>\n'
    yield etree.tostring(wrapper()).removesuffix(b"/>") + b">\n"
    taken: set[str] = set()
    for record in records:
        written = element(record, cited)
        number = 1
        while written.attrib["id"] in taken:
            number += 1
            written = element(record, cited, id_prefix=f"n{number}.")
        taken.add(written.attrib["id"])
        yield etree.tostring(written, encoding="utf-8", pretty_print=True)
    yield b"</vra>\n"


def xml_id(record_id: str) -> str:
    """Returns the id with the characters that XML forbids in an id escaped.

    >>> xml_id("w_12"), xml_id("1996.4/a")
    ('w_12', '_1996.4_x2F_a')
    """
    name = re.sub(r"[^A-Za-z0-9_.-]", lambda found: f"_x{ord(found[0]):X}_", record_id)
    return name if re.match("[A-Za-z_]", name) else "_" + name


def _folder(iri: str) -> str:
    return iri.rpartition("/")[0] + "/"


def _address(text: str) -> str:
    return address_iri(text) or quote(legal(text), safe="/")


def _stated(value: Value, *, typed: bool = False) -> dict[str, str]:
    return {
        "type": value.type if typed else "",
        "vocab": value.vocabulary,
        "refid": value.id,
        "href": _address(value.iri),
        "extent": value.extent,
        "source": value.source,
        LANGUAGE: value.language,
    }


def _relation_type(field: str) -> str:
    if field in _RELATIONS:
        return _RELATIONS[field]
    name = FIELDS[field].predicate.rpartition("/")[2]
    return f"{name[3].lower()}{name[4:]}Is" if name.startswith("has") else name


class _Writer:
    def __init__(self, record: Record, cited: Cited | None, id_prefix: str) -> None:
        self._work = fields_of(record, cited)
        self._folder = _folder(record.iri)
        # Relations know a record by the end of its IRI, which mostly is its id.
        self._name = unquote(record.iri.removeprefix(self._folder))
        self._id_prefix = id_prefix
        self._root = etree.Element(f"{{{NAMESPACE}}}{record.kind.lower()}", nsmap={None: NAMESPACE})
        self._sets: dict[str, Element] = {}
        self._wording: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
        self._places: dict[str, Element] = {}

    def write(self) -> Element:
        root, own = self._root, self._work.id
        root.set("id", xml_id(self._id_prefix + (self._name or own)))
        if root.get("id") != own:
            root.set("refid", legal(own))
        for value in self._work.values:
            self._rule(value)(value)
        for (name, part), texts in sorted(self._wording.items(), reverse=True):
            holder = self._sets[name]
            holder.insert(0, add(holder, part, "; ".join(texts)))
        # The schema has the sets in alphabetical order.
        root[:] = [self._sets[name] for name in sorted(self._sets)]
        return root

    def _rule(self, value: Value) -> Callable[[Value], None]:
        name = value.field
        if name in _OF_RECORD and value.text and _OF_RECORD[name] not in self._root.attrib:
            return self._attribute
        for fields, rule in (
            (_PLAIN, self._plain),
            (_WRAPPED, self._wrapped),
            (_MEASURES, self._measure),
            (_RELATIONS, self._relation),
        ):
            if name in fields:
                return rule
        if name.endswith(".id") and name.removesuffix(".id") in self._places:
            return self._number
        rules = {
            Shape.TITLE: self._title,
            Shape.VIEW: self._title,
            Shape.AGENT: self._agent,
            Shape.DATE: self._date,
            Shape.PLACE: self._place,
            Shape.ACCESSION: self._number,
            Shape.QUANTITY: self._measure,
            Shape.SUBJECT: self._subject,
            Shape.RELATION: self._relation,
        }
        return rules.get(FIELDS[name].shape, self._other) if name in FIELDS else self._other

    def _add(self, name: str, text: str = "", stated: dict[str, str] | None = None) -> Element:
        if name not in self._sets:
            self._sets[name] = add(self._root, name + "Set")
        return add(self._sets[name], name, text, stated)

    def _attribute(self, value: Value) -> None:
        name = _OF_RECORD[value.field]
        self._root.set(name, _address(value.text) if name == "href" else legal(value.text))

    def _other(self, value: Value) -> None:
        text = f"{value.field}: {value.text or value.iri or value.id}"
        self._add("description", text, _stated(value))

    def _plain(self, value: Value) -> None:
        name = _PLAIN[value.field]
        self._add(name, value.text, _stated(value, typed=name in _TYPED))

    def _wrapped(self, value: Value) -> None:
        name, part = _WRAPPED[value.field]
        if value.field == "rights_holder":
            add(self._add(name), part, value.text, _stated(value))
            return
        stated = _stated(value, typed=name in _TYPED)
        if value.field == "credit":
            stated["type"] = "credit"
        inner = {LANGUAGE: stated.pop(LANGUAGE), "type": "" if name in _TYPED else value.type}
        add(self._add(name, "", stated), part, value.text, inner)

    def _title(self, value: Value) -> None:
        stated = _stated(value, typed=True)
        if value.field == "view":
            stated["type"] = value.type or "generalView"
        if value.field == "alternative_title":
            stated["pref"] = "false"
        elif "title" not in self._sets:
            stated["pref"] = "true"
        self._add("title", value.text, stated)

    def _agent(self, value: Value) -> None:
        agent = self._add("agent")
        add(agent, "name", value.text, _stated(value, typed=True))
        if value.born or value.died:
            _span(add(agent, "dates", "", {"type": "life"}), value.born, value.died)
        role = value.role or ("contributor" if value.field == "contributor" else "")
        for part, texts in (("culture", value.nationality), ("role", role)):
            for text in filter(None, map(str.strip, texts.split(";"))):
                add(agent, part, text)
        if value.attribution:
            add(agent, "attribution", value.attribution)
        if value.life:
            self._wording["agent", "notes"].append(f"{value.text}: {value.life}")

    def _date(self, value: Value) -> None:
        stated = _stated(value) | {"type": value.type or "creation", LANGUAGE: ""}
        _span(self._add("date", "", stated), value.earliest, value.latest)
        # Only a set has room for wording, and its display is read as the date of making.
        if value.text and value.type:
            self._wording["date", "notes"].append(f"{value.type}: {value.text}")
        elif value.text:
            self._wording["date", "display"].append(value.text)

    def _place(self, value: Value) -> None:
        kind = FIELDS[value.field].type
        names_type = bool(kind) or key(value.type) in tables.NAME_CLASSES
        place = self._add("location", "", {"type": kind or ("" if names_type else value.type)})
        add(place, "name", value.text, _stated(value, typed=names_type))
        self._places[value.field] = place

    def _number(self, value: Value) -> None:
        of = FIELDS[value.field].type if value.field in FIELDS else value.field.removesuffix(".id")
        if of not in self._places:
            self._places[of] = self._add("location", "", {"type": FIELDS[of].type})
        add(self._places[of], "refid", value.text, _stated(value, typed=True))

    def _measure(self, value: Value) -> None:
        stated = _stated(value) | {"type": _MEASURES.get(value.field, value.type)}
        self._add("measurements", value.text, stated | {"unit": value.unit})

    def _subject(self, value: Value) -> None:
        stated = _stated(value) | {"type": _SUBJECT_TYPES.get(key(value.type), value.type)}
        add(self._add("subject"), "term", value.text, stated)

    def _relation(self, value: Value) -> None:
        stated = _stated(value) | {"type": _relation_type(value.field)}
        if value.field == "image_url":
            self._add("relation", "", stated | {"href": _address(value.text)})
            return
        if value.iri.startswith(self._folder):
            # Not `relids`, which is invalid unless the other record is in the same document.
            other = unquote(value.iri.removeprefix(self._folder))
            stated["href"] = "#" + xml_id(self._id_prefix + other)
        self._add("relation", value.text, stated)


def _span(holder: Element, earliest: str, latest: str) -> None:
    for name, text in (("earliestDate", earliest), ("latestDate", latest)):
        if text:
            add(holder, name, text)
