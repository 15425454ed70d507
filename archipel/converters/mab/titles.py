"""Reads the fields of MAB title records into catalogue records, with the subjects they cite."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from archipel.converters.mab.fields import (
    KINDS,
    PART,
    SUBFIELD,
    Heading,
    MabRecord,
    check_id,
    heading_of,
    id_of,
    link_of,
    running_text,
    subfields,
)
from archipel.converters.reading import Options
from archipel.ontology.model import Link, Record, Relation, Statement, Text
from archipel.ontology.namespaces import ARCHIPEL, DCTERMS, RDF, VRA
from archipel.ontology.terms import iri, literal

TYPES = frozenset("huy")

_TITLES = ("331", "310", "304", "341", "345", "349", "353", "089")
"""In order of preference: title proper, filing and uniform title, parallel titles, volume."""

# A tag's properties, each with the subfields that hold its text where the field has subfields.
_PROPERTIES = {
    "037": {DCTERMS + "language": "a"},
    "335": {ARCHIPEL + "subtitle": ""},
    "359": {ARCHIPEL + "responsibility": ""},
    "370": {DCTERMS + "alternative": ""},
    "403": {ARCHIPEL + "edition": ""},
    "410": {VRA + "placeOfPublication": "a"},
    "412": {DCTERMS + "publisher": "a"},
    "415": {VRA + "placeOfPublication": "a"},
    "417": {DCTERMS + "publisher": "a"},
    "419": {VRA + "placeOfPublication": "a", DCTERMS + "publisher": "b"},
    "433": {DCTERMS + "extent": ""},
    "451": {ARCHIPEL + "series": ""},
    "501": {DCTERMS + "description": ""},
    "540": {ARCHIPEL + "isbn": "a"},
    "542": {ARCHIPEL + "issn": "a"},
    "552": {ARCHIPEL + "persistentId": "a"},
    "590": {DCTERMS + "bibliographicCitation": ""},
    "655": {VRA + "url": "u"},
    "750": {DCTERMS + "abstract": ""},
    "753": {DCTERMS + "abstract": ""},
    "756": {DCTERMS + "abstract": ""},
}
# The part of a field that is the value proper, without prefix, binding and price.
_VALUES = {
    "037": re.compile(r"[a-z]{3}|\b[a-z]{2}\b"),
    "540": re.compile(r"(?<![\d-])(?:97[89][- ]?)?(?:\d[- ]?){9}[\dXx](?![\d-])"),
    "542": re.compile(r"\b\d{4}-?\d{3}[\dXx]\b"),
}
_WHOLES = ("010", "453", "463", "599")
_PERSONS = frozenset(map(str, range(100, 197, 4)))
_BODIES = frozenset(map(str, range(200, 297, 4)))
_CHAINS = frozenset(map(str, range(902, 948, 5)))
_KEYWORDS = frozenset({"710", "711", "720", "740"})
_CONTRIBUTOR_INDICATORS = "bcef"
_ROLE = re.compile(r"\s*\[[^\[\]]*\]$")

_Fields = dict[str, list[str]]


def catalogue_record(record: MabRecord, record_id: str, options: Options) -> Record:
    fields: _Fields = {}
    for field in record.fields:
        if len(field) > 4:
            fields.setdefault(field[:3], []).append(field)
    for field in fields["001"]:
        check_id(field, record_id)
    titles = (running_text(field[4:]) for tag in _TITLES for field in fields.get(tag, ()))
    statements = [*_agents(fields), *_years(fields), *_properties(fields)]
    for tag in _WHOLES:
        # With an indicator, 599 holds an ISSN or another system's number.
        wholes = (id_of(field[4:]) for field in fields.get(tag, ()) if field[3] == " ")
        for whole in filter(None, wholes):
            statements.append(Statement(DCTERMS + "isPartOf", iri(options.namespace.record(whole))))
    return Record(
        iri=options.namespace.record(record_id),
        titles=tuple(Text(title, options.language) for title in dict.fromkeys(titles) if title),
        ids=(record_id,),
        links=tuple(_subjects(fields, options.language)),
        statements=tuple(dict.fromkeys(statements)),
    )


def _agents(fields: _Fields) -> Iterator[Statement]:
    number = 0
    for tag in sorted(fields.keys() & (_PERSONS | _BODIES)):
        is_person = tag in _PERSONS
        for field in fields[tag]:
            # Subfield b is a person's role, but a body's department.
            heading = heading_of(field[4:], ignored="bd" if is_person else "")
            if not (name := _ROLE.sub("", heading.text) or heading.text):
                continue
            number += 1
            node = f"_:agent{number}"
            contributes = field[3] in _CONTRIBUTOR_INDICATORS
            yield Statement(DCTERMS + "contributor" if contributes else VRA + "creator", node)
            yield Statement(
                RDF + "type", iri(VRA + ("Person" if is_person else "Organization")), node
            )
            yield Statement(VRA + "name", literal(name), node)
            ids = [heading.id, *(id_of(other[4:]) for other in fields.get(str(int(tag) + 2), ()))]
            for agent_id in filter(None, ids):
                yield Statement(DCTERMS + "identifier", literal(agent_id), node)


def _years(fields: _Fields) -> Iterator[Statement]:
    """Yields the date: the standard year in 425a, a serial's span in 425b and c, or else any."""
    years = {field[3]: running_text(field[4:]) for field in reversed(fields.get("425", ()))}
    span = f"{years.get('b', '')}-{years.get('c', '')}" if years.keys() & {"b", "c"} else ""
    imprint = [running_text(field[4:], "c") for field in fields.get("419", ()) if SUBFIELD in field]
    if year := next(filter(None, [years.get("a"), span, *years.values(), *imprint]), ""):
        yield Statement(VRA + "dateCreated", literal(year))


def _properties(fields: _Fields) -> Iterator[Statement]:
    nodes: dict[str, str] = {}
    for tag in sorted(fields.keys() & _PROPERTIES.keys()):
        for field in fields[tag]:
            for predicate, text in _texts(field):
                if predicate == VRA + "placeOfPublication":
                    node = nodes.setdefault(text, f"_:place{len(nodes) + 1}")
                    yield Statement(predicate, node)
                    yield Statement(RDF + "type", iri(VRA + "Place"), node)
                    yield Statement(VRA + "name", literal(text), node)
                else:
                    yield Statement(predicate, literal(text))


def _texts(field: str) -> Iterator[tuple[str, str]]:
    tag, value = field[:3], field[4:]
    for position, (predicate, codes) in enumerate(_PROPERTIES[tag].items()):
        if tag == "037" and not value.startswith(SUBFIELD):
            # Some systems part languages with a subfield mark that has no code.
            texts = value.split(SUBFIELD)
        elif codes and SUBFIELD in value:
            texts = [text for code, text in subfields(value) if code in codes]
        else:
            texts = [] if position else [running_text(value)]
        if pattern := _VALUES.get(tag):
            texts = pattern.findall(" ".join(texts))
        yield from ((predicate, text) for text in texts if text)


def _subjects(fields: _Fields, language: str) -> list[Link]:
    by_id: dict[str, Link] = {}
    by_label: dict[str, Link] = {}
    chains = (link for tag in sorted(fields.keys() & _CHAINS) for link in _chain(fields[tag]))
    for heading in (*chains, *_keywords(fields)):
        if heading.id:
            # The id settles the target, and some systems call every link a person.
            link = Link(Relation.SUBJECT, "", heading.id, heading.text, language, authorised=True)
            by_id.setdefault(heading.id, link)
        elif heading.text:
            link = Link(Relation.SUBJECT, label=heading.text, language=language, kind=heading.kind)
            by_label.setdefault(heading.text, link)
    for link in by_id.values():
        by_label.pop(link.label, None)
    return [*by_id.values(), *by_label.values()]


def _keywords(fields: _Fields) -> Iterator[Heading]:
    for tag in sorted(fields.keys() & _KEYWORDS):
        for field in fields[tag]:
            # In 711, subfield x names the thesaurus.
            for part in field[4:].split(PART):
                yield heading_of(part, ignored="x" if tag == "711" else "")


def _chain(fields: Iterable[str]) -> Iterator[Heading]:
    """Yields a subject chain's headings. One of several parts has a field for each, with one id."""
    links = [(field[3].lower(), link_of(field[4:])) for field in fields]
    for target, run in groupby(links, key=lambda link: link[1].id):
        parts = list(run)
        if not target:
            for indicator, link in parts:
                yield Heading(link.text, kind=KINDS.get(indicator, link.kind))
            continue
        # A part that is no kind of heading, such as a year of birth, qualifies the others.
        names = [link.text for code, link in parts if code in KINDS or code == " "]
        extras = [link.text for _, link in parts if link.text not in names]
        text = " / ".join(filter(None, dict.fromkeys(names or extras)))
        yield Heading(f"{text} <{', '.join(extras)}>" if names and extras else text, target)
