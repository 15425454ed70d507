"""Reads and writes the Alignment format of the Ontology Alignment Evaluation Initiative."""

import re
from collections.abc import Iterable, Mapping
from html import escape
from typing import IO
from urllib.parse import urljoin

from archipel.converters.mappings.values import (
    BrokenRowError,
    ForeignRowError,
    Skips,
    confidence,
    writable,
)
from archipel.converters.reading import Mapped, Options, Reading, Source
from archipel.converters.xmlrecords import Element, records, xml_head
from archipel.ontology.model import Place
from archipel.ontology.namespaces import RDF, XSD
from archipel.ontology.review import Correspondence, Outcome
from archipel.ontology.terms import is_iri

_NAMESPACE = "http://knowledgeweb.semanticweb.org/heterogeneity/alignment"
_SIGNS = {Outcome.SAME: "=", Outcome.NARROWER: "<", Outcome.BROADER: ">"}
_OUTCOMES = {sign: outcome for outcome, sign in _SIGNS.items()}
_ONTOLOGIES = {"onto1": "subject_source", "onto2": "object_source"}

_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)", re.DOTALL)
_has_alignment = re.compile(r"<(?:[\w.-]+:)?Alignment[\s/>]").search

_HEAD = f"""<?xml version="1.0" encoding="utf-8"?>
<rdf:RDF xmlns="{_NAMESPACE}#"
         xmlns:rdf="{RDF}">
<Alignment>
  <xml>yes</xml>
  <level>0</level>
  <type>**</type>
"""
_CELL = f"""  <map>
    <Cell>
      <entity1 rdf:resource="{{}}"/>
      <entity2 rdf:resource="{{}}"/>
      <relation>{{}}</relation>
      <measure rdf:datatype="{XSD}float">{{}}</measure>
    </Cell>
  </map>
"""


def sniff(source: Source) -> bool:
    head = _COMMENT.sub("", xml_head(source) or "")
    return _NAMESPACE in head and bool(_has_alignment(head))


def read(source: Source, options: Options) -> Reading:
    skips = Skips()
    provenance: dict[str, str] = {}
    for record in records(source, _is_wanted, options.encoding):
        element = record.element
        if slot := _ONTOLOGIES.get(_local(element.tag)):
            if is_iri(ontology := _reference(element)):
                provenance[slot] = ontology
            continue
        place = Place(source.name, f"line {record.line}")
        try:
            yield Mapped(_row(element, tuple(provenance.items())), place)
        except (BrokenRowError, ForeignRowError) as error:
            yield from skips.add(place, error)
    yield from skips.totals()


def _local(name: object) -> str:
    return str(name).rpartition("}")[2]


def _is_wanted(tag: str) -> bool:
    return _local(tag) in ("Cell", *_ONTOLOGIES)


def _row(cell: Element, provenance: tuple[tuple[str, str], ...]) -> Correspondence:
    source, target = _entity(cell, "entity1"), _entity(cell, "entity2")
    sign = _field(cell, "relation")
    if not sign:
        raise BrokenRowError("the cell has no relation")
    if sign not in _OUTCOMES:
        raise ForeignRowError(f"the relation {sign!r}, which is none of =, < and >")
    measure = confidence(_field(cell, "measure"), "measure")
    return Correspondence(source, _OUTCOMES[sign], target, "", "", measure, provenance)


def _field(cell: Element, name: str) -> str:
    return (cell.findtext("{*}" + name) or "").strip()


def _entity(cell: Element, name: str) -> str:
    element = cell.find("{*}" + name)
    if element is None:
        raise BrokenRowError(f"the cell has no {name}")
    iri = _reference(element)
    if not iri and len(element):
        raise ForeignRowError("an expression in place of a concept")
    if not is_iri(iri):
        raise BrokenRowError(f"{name} {iri!r} is not an absolute IRI")
    return iri


def _reference(element: Element) -> str:
    """Returns the IRI that a property points to: as an attribute, as a nested node, or as text."""
    for node in (element, *element[:1]):
        for name, value in node.items():
            if _local(name) in ("resource", "about"):
                return _resolved(value.strip(), node.base or "")
    return (element.text or "").strip()


def _resolved(reference: str, base: str) -> str:
    if not is_iri(base) or is_iri(reference):
        return reference
    try:
        return urljoin(base, reference)
    except ValueError:
        return reference


def write(rows: Iterable[Correspondence], output: IO[bytes], metadata: Mapping[str, str]) -> int:
    output.write(_HEAD.encode())
    for tag, slot in _ONTOLOGIES.items():
        if is_iri(iri := metadata.get(slot, "")):
            output.write(f'  <{tag}><Ontology rdf:about="{escape(iri)}"/></{tag}>\n'.encode())
    left_out = 0
    for row in rows:
        if row.relation not in _SIGNS:
            left_out += 1
            continue
        measure = 1.0 if row.confidence is None else float(row.confidence)
        fields = (writable(row.source), writable(row.target), _SIGNS[row.relation], str(measure))
        output.write(_CELL.format(*map(escape, fields)).encode())
    output.write(b"</Alignment>\n</rdf:RDF>\n")
    return left_out
