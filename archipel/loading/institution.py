"""Builds the RDF description of an archive itself: its name, contact details and licence."""

from urllib.parse import quote

from archipel.ontology.corrections import Institution
from archipel.ontology.iris import archive_iri
from archipel.ontology.model import Description, Entry, Place, Statement
from archipel.ontology.namespaces import ARCHIPEL, DC, DCTERMS, RDF, RDFS
from archipel.ontology.terms import iri, literal

_FOAF = "http://xmlns.com/foaf/0.1/"
_VCARD = "http://www.w3.org/2006/vcard/ns#"


def archive_entry(name: str, institution: Institution | None = None) -> Entry:
    said = [
        Statement(RDF + "type", iri(ARCHIPEL + "Archive")),
        Statement(RDFS + "label", literal(name)),
        *_statements(institution or Institution()),
    ]
    return Entry(Description(archive_iri(name), statements=tuple(said)), Place(""))


def _statements(of: Institution) -> list[Statement]:
    dialled = "".join(sign for sign in of.telephone.replace("(0)", "") if sign in "+0123456789")
    rows = (
        (of.full_name, DCTERMS + "title", literal(of.full_name)),
        (of.email, _FOAF + "mbox", iri("mailto:" + quote(of.email, safe="@+"))),
        (of.telephone, _FOAF + "phone", iri("tel:" + dialled)),
        (of.homepage, _FOAF + "homepage", iri(of.homepage)),
        (of.terms, DC + "rights", literal(of.terms)),
        (of.licence, DCTERMS + "license", iri(of.licence)),
        (of.contact, ARCHIPEL + "contact", literal(of.contact)),
        (of.address, _VCARD + "street-address", literal(of.address)),
    )
    return [Statement(predicate, term) for given, predicate, term in rows if given]
