"""Lists the formats of SPARQL results, and chooses among them."""

from collections.abc import Sequence

from archipel.queries.sparql.exchange import NotAcceptableError

# Each media type with the looser names that clients also use for it. The default comes first.
TABLE_TYPES = {
    "application/sparql-results+json": ("application/json",),
    "application/sparql-results+xml": ("application/xml", "text/xml"),
    "text/csv": (),
    "text/tab-separated-values": (),
}
GRAPH_TYPES = {
    "text/turtle": ("application/turtle", "application/x-turtle"),
    "application/n-triples": ("text/plain",),
    "application/rdf+xml": ("application/xml", "text/xml"),
    "application/ld+json": ("application/json",),
}

FORMATS = {
    "json": "application/json",
    "xml": "application/xml",
    "csv": "text/csv",
    "tsv": "text/tab-separated-values",
    "turtle": "text/turtle",
    "ntriples": "application/n-triples",
    "rdfxml": "application/rdf+xml",
    "jsonld": "application/ld+json",
}
"""Short names for `Request.accept`. `json` and `xml` suit both tables and graphs."""


def choose(accept: Sequence[str], *, graph: bool) -> str:
    """Returns the first accepted media type that can hold a graph, or else a table or boolean."""
    offered = GRAPH_TYPES if graph else TABLE_TYPES
    for wanted in accept or offered:
        for media_type, aliases in offered.items():
            if wanted == media_type or wanted in aliases:
                return media_type
    forms = "CONSTRUCT or DESCRIBE" if graph else "SELECT or ASK"
    raise NotAcceptableError(
        f"The result of a {forms} query cannot be written in the format asked for. "
        f"Ask for one of: {', '.join(offered)}."
    )
