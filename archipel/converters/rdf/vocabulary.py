"""Lists the RDF terms that the reader interprets, in N-Triples spelling, with their meanings."""

from archipel.ontology.model import PREDICATES, Relation
from archipel.ontology.namespaces import (
    ARCHIPEL,
    DC,
    DCTERMS,
    OWL,
    RDF,
    RDFS,
    SKOS,
    SKOSXL,
    VRA,
    XSD,
)
from archipel.ontology.terms import iri

_OBO = "http://www.geneontology.org/formats/oboInOwl#"

TYPE = iri(RDF + "type")
CONCEPT = iri(SKOS + "Concept")
CLASSES = frozenset({iri(OWL + "Class"), iri(RDFS + "Class")})
VAGUE_TYPES = frozenset({iri(OWL + "Thing"), iri(OWL + "NamedIndividual"), iri(RDFS + "Resource")})
"""Types that everything has, so that a resource with no others counts as untyped."""
SCHEMA_NAMESPACES = tuple(
    f"<{name}" for name in (RDF, RDFS, OWL, XSD, SKOS, SKOSXL, ARCHIPEL, _OBO)
)
"""Classes in these namespaces describe vocabularies, and are never concepts."""

DEPRECATED = iri(OWL + "deprecated")

RECORD_KINDS = {iri(VRA + kind): kind for kind in ("Work", "Image", "Collection")}
RECORD_ALIASES = {iri(VRA + "CreativeWork"): "Work", iri(VRA + "ImageObject"): "Image"}
"""The types that the VRA's own stylesheet writes."""

LABEL = iri(RDFS + "label")
PREF_LABEL = iri(SKOS + "prefLabel")
XL_PREF_LABEL = iri(SKOSXL + "prefLabel")
LITERAL_FORM = iri(SKOSXL + "literalForm")
SKOS_LABELS = {iri(f"{SKOS}{role}Label"): role for role in ("pref", "alt", "hidden")}
OTHER_LABELS = {iri(f"{SKOSXL}{role}Label"): role for role in ("pref", "alt", "hidden")} | {
    iri(f"{_OBO}has{scope}Synonym"): "alt" for scope in ("", "Exact", "Related", "Broad", "Narrow")
}
"""These point to a literal, or to a node with a literal form or a label."""

TITLE = iri(DCTERMS + "title")
NAME = iri(VRA + "name")
TITLE_FALLBACKS = (NAME, iri(DC + "title"), LABEL)
IDENTIFIER = iri(DCTERMS + "identifier")
SUBJECT = iri(DCTERMS + "subject")
ABOUT = iri(VRA + "about")
REPLACED_BY = iri(DCTERMS + "isReplacedBy")
IN_SCHEME = iri(SKOS + "inScheme")
TOP_CONCEPT_OF = iri(SKOS + "topConceptOf")
GROUPING = frozenset(iri(SKOS + name) for name in ("hasTopConcept", "member", "memberList"))
DOMAIN_AND_RANGE = frozenset({iri(RDFS + "domain"), iri(RDFS + "range")})

BROADER = iri(SKOS + "broader")
NARROWER = iri(SKOS + "narrower")
BROADER_TRANSITIVE = iri(SKOS + "broaderTransitive")
NARROWER_TRANSITIVE = iri(SKOS + "narrowerTransitive")
SUBCLASS_OF = iri(RDFS + "subClassOf")
RELATIONS = {
    iri(predicate): relation
    for relation, predicate in PREDICATES.items()
    if relation not in (Relation.SUBJECT, Relation.REPLACED_BY)
}
CLASS_RELATIONS = {
    SUBCLASS_OF: Relation.BROADER,
    iri(OWL + "equivalentClass"): Relation.EXACT_MATCH,
}
AUTHORISED = frozenset({Relation.BROADER, Relation.NARROWER, Relation.RELATED})

DERIVED_TYPES = frozenset(
    iri(ARCHIPEL + name)
    for name in (
        *("Placeholder", "Archive", "Candidate", "Term"),
        *("WorkUnit", "AgentUnit", "FormerUnit", "CreatorName", "View", "CompositeValue"),
    )
)
LOCAL_CONCEPT = iri(ARCHIPEL + "LocalConcept")
WITHDRAWN = iri(ARCHIPEL + "Withdrawn")
OWN_CONCEPT = iri(ARCHIPEL + "OwnConcept")
TERM = iri(ARCHIPEL + "term")
HELD_BY = iri(ARCHIPEL + "heldBy")
HEADING_KIND = iri(ARCHIPEL + "headingKind")
FORMER_IDENTIFIER = iri(ARCHIPEL + "formerIdentifier")
SUBJECT_TEXT = iri(ARCHIPEL + "subjectText")
