"""Reads the terms out of a record."""

from collections.abc import Iterator
from functools import lru_cache

from archipel.converters.linker import Linked
from archipel.converters.work_fields import ELEMENT_NAME, EXTENSION, FIELDS, QUALIFICATION, Value
from archipel.converters.work_values import Cited, fields_of
from archipel.ontology.archive_terms import SUBJECT, TERM_FIELDS, Term
from archipel.ontology.graph import Node
from archipel.ontology.model import Link, Record, Statement
from archipel.ontology.namespaces import DC, DCTERMS, RDF, VRA

_OTHER_PREDICATES = {
    DC + "type": "work_type",
    DCTERMS + "medium": "material",
    **{
        f"{scheme}://schema.org/{name}": field
        for scheme in ("http", "https")
        for name, field in (("genre", "genre"), ("material", "material"), ("artform", "work_type"))
    },
}
"""What RDF files say in place of VRA's predicates."""
_FIELD_NAMED = {field: field for field in TERM_FIELDS} | {
    predicate.rpartition("/")[2]: field for predicate, field in _OTHER_PREDICATES.items()
}
_PREDICATES = {
    *(FIELDS[field].predicate for field in TERM_FIELDS if field in FIELDS),
    *_OTHER_PREDICATES,
    VRA + "about",
}
_OBJECT = RDF + "object"
_GENRES = ('"genre"', '"genres"')


def terms_of(record: Record, linked: Linked, cited: Cited) -> Iterator[tuple[Term, Node | None]]:
    """Yields the record's terms, each subject with the base concept that its label links to.

    `cited` gives what a file says of a term outside the record, as RDF files do.
    """
    terms, subjects = _read(_about_terms(record, cited))
    for term in terms:
        yield term, None
    for link, concept in linked.worded:
        yield _subject(link, subjects.get(link.iri or link.label or link.id)), concept


def _about_terms(record: Record, cited: Cited) -> tuple[Statement, ...]:
    """Picks the statements about terms. Many records have the same, so those are read once."""
    kept: list[Statement] = []
    nodes: set[str] = set()
    qualifications = []
    for said in record.statements:
        if said.predicate in _PREDICATES:
            if not said.subject:
                kept.append(said)
                nodes.add(said.object)
        elif said.predicate == _OBJECT:
            qualifications.append(said)
        elif said.predicate == ELEMENT_NAME and said.object.lower() in _GENRES:
            kept.append(Statement(EXTENSION, said.subject))
            nodes.add(said.subject)
    for qualifier in [said.subject for said in qualifications if said.object in nodes]:
        kept.append(Statement(QUALIFICATION, qualifier))
        nodes.add(qualifier)
    if not kept:
        return ()
    kept += [said for said in record.statements if said.subject in nodes]
    if addresses := {node for node in nodes if node[0] == "<"}:
        for address in sorted(addresses.difference([said.subject for said in kept])):
            outside = (said for said in cited(address[1:-1]) if not said.subject)
            kept += [Statement(said.predicate, said.object, address) for said in outside]
    return tuple(kept)


@lru_cache(maxsize=1 << 14)
def _read(statements: tuple[Statement, ...]) -> tuple[list[Term], dict[str, Value]]:
    """Returns the terms that are no subjects, and the subjects' details by what names them."""
    terms, subjects = [], {}
    for value in fields_of(Record("", statements=statements)).values:
        name, cited = value.field.lower(), value.iri or value.id
        if name == SUBJECT:
            subjects[value.iri or value.text or value.id] = value
        elif (field := _FIELD_NAMED.get(name.removesuffix("s"))) and (text := value.text or cited):
            terms.append(Term(field, text, value.language, "", value.type, cited, value.vocabulary))
    return terms, subjects


@lru_cache(maxsize=1 << 14)
def _subject(link: Link, details: Value | None) -> Term:
    details = details or Value(SUBJECT)
    cited = link.iri or link.id or details.id
    text = link.label or link.id or link.iri
    return Term(SUBJECT, text, link.language, link.kind, details.type, cited, details.vocabulary)
