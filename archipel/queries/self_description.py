"""Describes the node in VoID and as a SPARQL 1.1 service, with counts cached for each commit."""

from collections.abc import Iterator
from urllib.parse import quote

from archipel.ontology import iris
from archipel.ontology.namespaces import ARCHIPEL, DCTERMS, RDF, SKOS, VRA, XSD
from archipel.ontology.terms import iri, literal
from archipel.queries import browse, graphs
from archipel.queries.graphs import Statement
from archipel.store.directory import Snapshot

VOID = "http://rdfs.org/ns/void#"
SD = "http://www.w3.org/ns/sparql-service-description#"
FOAF = "http://xmlns.com/foaf/0.1/"

_FORMATS = [
    f"http://www.w3.org/ns/formats/{name}"
    for name in (
        *("SPARQL_Results_JSON", "SPARQL_Results_XML", "SPARQL_Results_CSV", "SPARQL_Results_TSV"),
        *("Turtle", "N-Triples", "RDF_XML", "JSON-LD"),
    )
]
_DERIVED = {
    iris.INFERENCES_GRAPH: "Inferred links",
    iris.CANDIDATES_GRAPH: "Pairs under review",
    iris.MAPPINGS_GRAPH: "Links decided in review",
    iris.TERMS_GRAPH: "Terms, and the automatic mappings",
    iris.UNITS_GRAPH: "Work units and agents",
    iris.PROFILES_GRAPH: "Content profiles",
    iris.MEDIA_GRAPH: "Public media of records",
    iris.PLACEHOLDERS_GRAPH: "Placeholders",
    iris.base_graph(""): "Base vocabulary",
}


def void(snapshot: Snapshot, root: str) -> list[Statement]:
    """Returns the node's VoID description. `root` is its address, ending in a slash."""
    document, dataset = f"{root}.well-known/void", _dataset(root)
    archives, vocabularies = _holdings(snapshot)
    said = [
        *_links(document, RDF + "type", VOID + "DatasetDescription"),
        *_links(document, FOAF + "primaryTopic", dataset),
        *_links(dataset, RDF + "type", VOID + "Dataset"),
        _text(dataset, DCTERMS + "title", f"The Archipel node at {root}"),
        *_links(dataset, FOAF + "homepage", root),
        *_links(dataset, VOID + "sparqlEndpoint", f"{root}sparql"),
        *_links(dataset, VOID + "uriLookupEndpoint", f"{root}resource?iri="),
        *_links(dataset, VOID + "dataDump", f"{root}store?default"),
        *_links(dataset, VOID + "vocabulary", SKOS[:-1], DCTERMS, VRA, ARCHIPEL[:-1]),
    ]
    parts: dict[str, tuple[str, int | None]] = {v.iri: (v.title, v.concepts) for v in vocabularies}
    holders: dict[str, str] = {}
    for archive in archives:
        holder = iris.archive_iri(archive.name)
        concepts, records = iris.concepts_graph(archive.name), iris.records_graph(archive.name)
        parts[concepts] = (f"Local concepts of {archive.title}", archive.concepts)
        parts[records] = (f"Records of {archive.title}", archive.records)
        holders |= {concepts: holder, records: holder}
    said.append(_count(dataset, sum(size or 0 for _, size in parts.values())))
    for name in graphs.names(snapshot):
        title, size = parts.get(name, (_DERIVED.get(name), None))
        said += _links(dataset, VOID + "subset", name)
        said += _links(name, RDF + "type", VOID + "Dataset")
        said += _links(name, VOID + "dataDump", f"{root}store?graph={quote(name, safe='')}")
        if title:
            said.append(_text(name, DCTERMS + "title", title))
        if size is not None:
            said.append(_count(name, size))
        if name in holders:
            said += _links(name, DCTERMS + "publisher", holders[name])
    for archive in archives:
        said += _links(iris.archive_iri(archive.name), RDF + "type", ARCHIPEL + "Archive")
        said.append(_text(iris.archive_iri(archive.name), FOAF + "name", archive.title))
    return said


def graph(snapshot: Snapshot, root: str, name: str) -> list[Statement]:
    return [statement for statement in void(snapshot, root) if statement[0] == iri(name)]


def service(snapshot: Snapshot, root: str) -> list[Statement]:
    endpoint = f"{root}sparql"
    this, dataset = f"{endpoint}#service", f"{endpoint}#dataset"
    said = [
        *_links(this, RDF + "type", SD + "Service"),
        *_links(this, SD + "endpoint", endpoint),
        *_links(this, SD + "supportedLanguage", SD + "SPARQL11Query"),
        *_links(this, SD + "resultFormat", *_FORMATS),
        *_links(this, SD + "feature", SD + "UnionDefaultGraph"),
        *_links(this, SD + "defaultDataset", dataset),
        *_links(dataset, RDF + "type", SD + "Dataset"),
        *_links(dataset, SD + "defaultGraph", _dataset(root)),
        *_links(_dataset(root), RDF + "type", SD + "Graph", VOID + "Dataset"),
    ]
    for name in graphs.names(snapshot):
        entry = f"{endpoint}#{quote(name.removeprefix(iris.ROOT))}"
        said += _links(dataset, SD + "namedGraph", entry)
        said += _links(entry, RDF + "type", SD + "NamedGraph")
        said += _links(entry, SD + "name", name)
    return said


def _holdings(snapshot: Snapshot) -> tuple[list[browse.holdings.Archive], list[browse.Vocabulary]]:
    overview = browse.overview(snapshot)
    vocabularies = list(overview.vocabularies.items)
    while len(vocabularies) < (overview.vocabularies.total or 0):
        vocabularies += browse.overview(snapshot, offset=len(vocabularies)).vocabularies.items
    return overview.archives, vocabularies


def _dataset(root: str) -> str:
    return f"{root}.well-known/void#dataset"


def _links(subject: str, predicate: str, *targets: str) -> Iterator[Statement]:
    return ((iri(subject), iri(predicate), iri(target)) for target in targets)


def _text(subject: str, predicate: str, text: str) -> Statement:
    return iri(subject), iri(predicate), literal(text)


def _count(subject: str, count: int) -> Statement:
    return iri(subject), iri(VOID + "entities"), literal(str(count), datatype=XSD + "integer")
