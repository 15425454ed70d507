"""Defines a catalogue record as plain values, and the table of fields that those can name."""

import re
from dataclasses import dataclass
from enum import Enum, auto

from msgspec import Struct

from archipel.converters.vra import tables as vra
from archipel.converters.vra.markup import key
from archipel.ontology.namespaces import ARCHIPEL, DCTERMS, VRA


class Value(Struct, frozen=True, gc=False, omit_defaults=True):
    """One value of a field, with the details that `DETAILS` explains.

    A `field` that is not in `FIELDS` is kept under its name.
    """

    field: str
    text: str = ""
    iri: str = ""
    id: str = ""
    vocabulary: str = ""
    language: str = ""
    type: str = ""
    extent: str = ""
    source: str = ""
    unit: str = ""
    role: str = ""
    attribution: str = ""
    born: str = ""
    died: str = ""
    life: str = ""
    nationality: str = ""
    earliest: str = ""
    latest: str = ""


class Work(Struct, frozen=True, gc=False):
    """A record's values in the source's order. `kind` is Work, Image or Collection."""

    id: str
    values: tuple[Value, ...] = ()
    kind: str = "Work"

    def all(self, *fields: str) -> list[Value]:
        return [value for value in self.values if value.field in fields]

    def texts(self, *fields: str) -> list[str]:
        return [value.text for value in self.all(*fields) if value.text]

    def text(self, *fields: str) -> str:
        """Returns the first text of these fields, or an empty one."""
        return next(iter(self.texts(*fields)), "")


DETAILS = {
    "iri": "The address of the term, agent or related record",
    "id": "The id of the term, agent or related record",
    "vocabulary": "The vocabulary of the term. With an id from AAT, ULAN, GND… it gives the IRI",
    "language": "The language tag of the text",
    "type": "The kind of value: personal or corporate for an agent, design for a date…",
    "extent": "The part of the work that the value is true of",
    "source": "Where the cataloguer found the value",
    "unit": "The unit of a measurement",
    "role": "What an agent did. Several are parted by semicolons",
    "attribution": "How the work is tied to an agent: after, school of…",
    "born": "An agent's date of birth",
    "died": "An agent's date of death",
    "life": "An agent's dates as displayed",
    "nationality": "An agent's nationality or culture. Several are parted by semicolons",
    "earliest": "The start of a date's range",
    "latest": "The end of a date's range",
}


class Shape(Enum):
    """The pattern of triples in which a field's values are written."""

    TITLE = auto()
    VIEW = auto()
    AGENT = auto()
    DATE = auto()
    TEXT = auto()
    TERM = auto()
    GROUP = auto()
    HOLDER = auto()
    PLACE = auto()
    ACCESSION = auto()
    QUANTITY = auto()
    SUBJECT = auto()
    RELATION = auto()
    ADDRESS = auto()
    IDENTIFIER = auto()


@dataclass(frozen=True, slots=True)
class Field:
    """A field's RDF form. `type` is its VRA type, and `text` the predicate of a group's text."""

    description: str
    shape: Shape
    predicate: str = ""
    classes: tuple[str, ...] = ()
    type: str = ""
    text: str = VRA + "name"


def field_name(predicate: str) -> str:
    """Returns the name of the field for a predicate.

    >>> field_name("http://purl.org/vra/imageOf")
    'image_of'
    """
    return re.sub(r"(?<=[a-z])(?=[A-Z])", "_", re.split("[/#]", predicate)[-1]).lower()


def _element(description: str, name: str, kind: str = "") -> Field:
    row = vra.FIELDS[name]
    shape = Shape.TERM if row.form is vra.Form.TERM else Shape.GROUP
    return Field(description, shape, row.predicate, row.classes, kind, row.text)


def _place(description: str, kind: str) -> Field:
    classes = ("Place", *vra.LOCATION_CLASSES.get(kind.lower(), ()))
    predicate = vra.LOCATIONS.get(kind.lower(), vra.OTHER_LOCATION)
    return Field(description, Shape.PLACE, predicate, classes, kind)


_TITLE = DCTERMS + "title"

FIELDS: dict[str, Field] = {
    "identifier": Field("A further id of the record", Shape.IDENTIFIER),
    "title": Field("The title; the first is the one shown", Shape.TITLE, _TITLE),
    "alternative_title": Field("A variant, translated or former title", Shape.TITLE, _TITLE),
    "view": Field("What an image shows of the work, such as a detail", Shape.VIEW),
    "creator": Field("Who made it", Shape.AGENT, VRA + "creator"),
    "contributor": Field("Who else had a part in it", Shape.AGENT, DCTERMS + "contributor"),
    "date": Field("When it was made, or the event of the date's type", Shape.DATE),
    "work_type": _element("What it is: painting, church, slide", "worktype"),
    "material": _element("What it is made of", "material"),
    "technique": _element("How it was made", "technique"),
    "style_period": _element("Its style, period, school or movement", "stylePeriod"),
    "culture": _element("The culture that it comes from", "culturalContext"),
    "measurements": Field("Its size as displayed", Shape.QUANTITY, vra.OTHER_QUANTITY),
    "repository": _place("The institution that holds it", "repository"),
    "former_repository": _place("An institution that held it", "formerRepository"),
    "accession_number": Field("Its number in the repository", Shape.ACCESSION, type="repository"),
    "former_accession_number": Field(
        "Its number in a former repository", Shape.ACCESSION, type="former_repository"
    ),
    "site": _place("Where it stands", "site"),
    "former_site": _place("Where it stood", "formerSite"),
    "place_of_creation": _place("Where it was made", "creation"),
    "place_of_discovery": _place("Where it was found", "discovery"),
    "place_of_publication": _place("Where it was published", "publication"),
    "place_of_exhibition": _place("Where it was shown", "exhibition"),
    "place_of_installation": _place("Where it was installed", "installation"),
    "place_of_performance": _place("Where it was performed", "performance"),
    "intended_place": _place("Where it was meant to stand", "intended"),
    "owner": _place("Who owns it", "owner"),
    "former_owner": _place("Who owned it", "formerOwner"),
    "location": _place("Any other place", ""),
    "subject": Field("What it shows or is about, by label, id or IRI", Shape.SUBJECT),
    "description": Field("Free text about it", Shape.TEXT, VRA + "description"),
    "inscription": _element("What is written on it", "inscription"),
    "state_edition": _element("The state or edition of a print or cast", "stateEdition"),
    "rights": _element("Copyright and terms of use", "rights"),
    "credit": _element("The credit line", "rights", "credit"),
    "rights_holder": Field("Who holds the rights", Shape.HOLDER, DCTERMS + "rights"),
    "source": _element("Where the record or image comes from", "source"),
    "reference": _element("A publication that mentions it", "textref"),
    "web_page": Field("The address of its page", Shape.ADDRESS, VRA + "url"),
    "image_url": Field("The address of a picture of it", Shape.ADDRESS, VRA + "hasImage"),
    **{
        field_name(predicate): Field("A measurement, with its unit", Shape.QUANTITY, predicate)
        for predicate in vra.QUANTITIES.values()
    },
    **{
        field_name(predicate): Field("A measure of an image file", Shape.TEXT, predicate)
        for predicate in vra.FILE_MEASURES.values()
    },
    **{
        field_name(predicate): Field(
            "A related record, by id, IRI or name", Shape.RELATION, predicate
        )
        for predicate in vra.RELATIONS.values()
    },
}

ATTRIBUTES = {
    "type": vra.ATTRIBUTES["type"],
    "extent": vra.ATTRIBUTES["extent"],
    "source": vra.ATTRIBUTES["source"],
    "vocabulary": vra.ATTRIBUTES["vocab"],
    "id": vra.ATTRIBUTES["refid"],
    "iri": vra.ATTRIBUTES["href"],
    "unit": vra.ATTRIBUTES["unit"],
}
"""The details that any value may have, each with its predicate."""

QUALIFICATION = ARCHIPEL + "qualification"
EXTENSION = ARCHIPEL + "extension"
ELEMENT_NAME = ARCHIPEL + "elementName"

_RELATION_WORDS = {name: field_name(predicate) for name, predicate in vra.RELATIONS.items()} | {
    key(name): name for name, field in FIELDS.items() if field.shape is Shape.RELATION
}
_RELATION_WORDS["haspart"] = "larger_context_for"


def relation_field(words: str) -> str:
    """Returns the field for a relation's type, or an empty text.

    >>> relation_field("is part of"), relation_field("copy after"), relation_field("cousin of")
    ('part_of', 'copy_of', '')
    """
    return _RELATION_WORDS.get(key(words)) or _RELATION_WORDS.get(key(words).removeprefix("is"), "")
