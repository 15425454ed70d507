"""The vocabularies that we write. A term is its namespace plus its name: `SKOS + "broader"`."""

ARCHIPEL = "https://archipel.example/ns#"
DC = "http://purl.org/dc/elements/1.1/"
DCTERMS = "http://purl.org/dc/terms/"
OWL = "http://www.w3.org/2002/07/owl#"
PROV = "http://www.w3.org/ns/prov#"
RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
SKOS = "http://www.w3.org/2004/02/skos/core#"
SKOSXL = "http://www.w3.org/2008/05/skos-xl#"
VRA = "http://purl.org/vra/"
XSD = "http://www.w3.org/2001/XMLSchema#"

PREFIXES = {
    "archipel": ARCHIPEL,
    "dc": DC,
    "dcterms": DCTERMS,
    "owl": OWL,
    "prov": PROV,
    "rdf": RDF,
    "rdfs": RDFS,
    "skos": SKOS,
    "skosxl": SKOSXL,
    "vra": VRA,
    "xsd": XSD,
}

DEFINING = tuple(f"<{namespace}" for namespace in (SKOS, SKOSXL, RDFS, OWL))
"""The prefixes of the predicates that define a concept, which only its owner may use."""
