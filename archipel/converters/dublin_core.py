"""Converts between a record's plain values and the Dublin Core of OAI-PMH (`oai_dc`)."""

from lxml import etree

from archipel.converters.reading import Options, Reading, Source
from archipel.converters.vra.markup import stated_language, tag, whole_text
from archipel.converters.works import FIELDS, Shape, Value, Work, build_record
from archipel.converters.xml_builder import LANGUAGE, SCHEMA_LOCATION, XSI, add
from archipel.converters.xmlrecords import Element, records
from archipel.ontology.model import Entry, Native, Place
from archipel.ontology.namespaces import DC

NAMESPACE = "http://www.openarchives.org/OAI/2.0/oai_dc/"
SCHEMA = "http://www.openarchives.org/OAI/2.0/oai_dc.xsd"

_READ = {"type": "work_type", "relation": "is_related_to"}
"""The elements whose field has another name. The others keep theirs."""
_WRITTEN = {
    "title": ("title", "alternative_title", "view"),
    "creator": ("creator",),
    "subject": ("subject", "style_period"),
    "description": ("description", "inscription", "state_edition"),
    "publisher": ("publisher", "repository"),
    "contributor": ("contributor",),
    "date": ("date",),
    "type": ("work_type",),
    "format": (
        *("format", "material", "technique"),
        *(name for name, field in FIELDS.items() if field.shape is Shape.QUANTITY),
    ),
    "identifier": ("identifier", "accession_number", "web_page"),
    "source": ("source",),
    "language": ("language",),
    "relation": (
        *("image_url", "reference"),
        *(name for name, field in FIELDS.items() if field.shape is Shape.RELATION),
    ),
    "coverage": ("coverage", "culture", "site", "place_of_creation", "location"),
    "rights": ("rights", "credit", "rights_holder"),
}


def read(source: Source, options: Options, record_id: str) -> Reading:
    """Reads a record under the given id, as Dublin Core does not mark its own identifier."""
    for found in records(source, lambda name: True):
        values = tuple(_value(child) for child in found.element if whole_text(child))
        if values:
            record = build_record(Work(record_id, values), options)
            native = Native("oai_dc", found.encoding, found.native_bytes)
            yield Entry(record, Place(source.name), native)


def _value(child: Element) -> Value:
    field, text = _READ.get(tag(child), tag(child)), whole_text(child)
    if text.startswith(("http://", "https://")) and " " not in text:
        if field == "identifier":
            return Value("web_page", text)
        if field in ("subject", "is_related_to"):
            return Value(field, iri=text)
    return Value(field, text, language=stated_language(child))


def element(work: Work) -> Element:
    """Returns the work as an `oai_dc` element, with the fields that Dublin Core can express."""
    root = etree.Element(f"{{{NAMESPACE}}}dc", nsmap={"oai_dc": NAMESPACE, "dc": DC, "xsi": XSI})
    root.set(SCHEMA_LOCATION, f"{NAMESPACE} {SCHEMA}")
    for name, fields in _WRITTEN.items():
        texts = {work.id: ""} if name == "identifier" else {}
        for value in work.all(*fields):
            if text := _worded(value):
                texts.setdefault(text, value.language)
        for text, language in texts.items():
            add(root, f"{{{DC}}}{name}", text, {LANGUAGE: language})
    return root


def _worded(value: Value) -> str:
    if value.field == "date":
        span = "/".join(dict.fromkeys(filter(None, (value.earliest, value.latest))))
        return value.text or span
    if value.field in FIELDS and FIELDS[value.field].shape is Shape.QUANTITY:
        kind = value.type if value.field == "measurements" else value.field.replace("_", " ")
        return " ".join(filter(None, (kind, value.text, value.unit))) if value.text else ""
    return value.text or value.iri
