"""IRIs as addresses, graphs and the node's description, all read back with rdflib."""

import pytest
import rdflib
from lxml import html
from rdflib import DCTERMS, FOAF, RDF, RDFS, SKOS, VOID, URIRef

from archipel.queries import graphs
from archipel.server.app import create_app
from archipel.server.linked_data.graph_store import MOST_DOWNLOADS
from tests.networks import EX, art_site, heading, work

ROOT = "https://archipel.example/"
RECORDS = ROOT + "graph/archive/church/records"
BROWSER = {"Accept": "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8"}
SYNTAXES = ["text/turtle", "application/n-triples", "application/rdf+xml", "application/ld+json"]
SD = rdflib.Namespace("http://www.w3.org/ns/sparql-service-description#")

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning:rdflib")


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    site = art_site(tmp_path_factory.mktemp("linked"))
    site.load(heading("a/b c", "Odd", "070aDE/1", "860s|Größe 100%"), heading("a%2Fb c", "Odder"))
    site.load(heading("7", "Own"), base_uri="http://localhost/id/")
    site.load(heading("8", "Public"), base_uri="https://node.example/net/id/")
    made = 'dcterms:creator [ rdfs:label "A workshop" ]'
    site.load(work("font", ":sculpture", said=[made]), archive="church")
    site.network.review().propose("Bronze bust", "Marble sculpture")
    return site


@pytest.fixture(scope="module")
def client(site):
    return create_app(site.network).test_client()


def rdf(client, path, accept="text/turtle", **parameters):
    with client.get(path, headers={"Accept": accept}, query_string=parameters or None) as response:
        assert response.status_code == 200, path
        assert "Accept" in response.vary
        assert response.headers["Access-Control-Allow-Origin"] == "*"
        return rdflib.Graph().parse(data=response.data, format=response.mimetype)


def test_every_minted_iri_answers_at_its_path_in_rdf_and_html(site, client):
    terms = {
        term for quad in rdflib.Dataset().parse(site.export(), format="nquads") for term in quad
    }
    minted = {str(term) for term in terms if isinstance(term, URIRef) and term.startswith(ROOT)}
    kinds = {iri.removeprefix(ROOT).replace("#", "/").split("/")[0] for iri in minted}
    assert kinds == {".well-known", "archive", "candidate", "concept", "graph", "ns"}
    for iri in minted:
        path = iri.removeprefix(ROOT[:-1]).partition("#")[0]
        graph = rdf(client, path)
        assert len(graph) if "/graph/" in iri else URIRef(iri) in graph.all_nodes(), iri
        page = client.get(path, headers=BROWSER, follow_redirects=True)
        assert (page.status_code, page.mimetype) == (200, "text/html"), iri


@pytest.mark.parametrize(
    ("path", "label"),
    [
        ("/concept/a%2Fb%20c", "Odd"),
        ("/concept/a%2fb%20c", "Odd"),
        ("/concept/a%252Fb%20c", "Odder"),
        ("/id/7", "Own"),
        (f"/resource?iri={EX}relief", "Relief"),
        (f"/concept?iri={EX}relief", "Relief"),
    ],
)
def test_an_address_names_just_its_concept(client, path, label):
    assert [str(each) for each in rdf(client, path).objects(None, SKOS.prefLabel)] == [label]


def test_iris_under_the_public_address_resolve_below_its_prefix(site, monkeypatch):
    monkeypatch.setenv("ARCHIPEL_PUBLIC_URL", "https://node.example/net")
    client = create_app(site.network).test_client()
    assert "Public" in client.get("/id/8", base_url="http://localhost/net").text
    endpoints = rdf(client, "/.well-known/void").objects(None, VOID.sparqlEndpoint)
    assert list(endpoints) == [URIRef("https://node.example/net/sparql")]


@pytest.mark.parametrize("accept", SYNTAXES)
def test_a_record_comes_with_its_blank_nodes(client, accept):
    graph = rdf(client, "/record", accept, iri=EX + "font")
    assert str(graph.value(URIRef(EX + "font"), DCTERMS.creator / RDFS.label)) == "A workshop"


def test_a_page_is_html_by_default_and_links_its_rdf(client):
    response = client.get(f"/concept?iri={EX}relief", headers={"Accept": "*/*"})
    [link] = html.fromstring(response.text).xpath("//link[@type='text/turtle']/@href")
    assert "Accept" in response.vary
    assert client.get(link, headers=BROWSER).mimetype == "text/turtle"


@pytest.mark.parametrize(
    ("address", "accept", "status"),
    [
        ("/concept/nothing", "*/*", 404),
        ("/concept/%ff%00", "*/*", 404),
        ("/resource?iri=not an IRI", "*/*", 404),
        ("/resource", "*/*", 400),
        ("/ns", "image/png", 406),
        ("/ns?format=pdf", "*/*", 400),
        ("/shapes", "*/*", 200),
        ("/store", "*/*", 400),
        (f"/store?default&graph={RECORDS}", "*/*", 400),
        ("/store?graph=urn:none", "*/*", 404),
        (f"/store?graph={ROOT}graph/mappings", "*/*", 200),
        ("/store?default", "image/png", 406),
    ],
)
def test_odd_requests_get_their_status(client, address, accept, status):
    assert client.get(address, headers={"Accept": accept}).status_code == status


@pytest.mark.parametrize("accept", SYNTAXES)
def test_a_graph_sent_in_pieces_is_one_whole_document(site, client, accept, monkeypatch):
    monkeypatch.setattr(graphs, "_TRIPLES_A_PIECE", 7)
    exported = rdflib.Dataset(default_union=True).parse(site.export(), format="nquads")
    assert set(rdf(client, "/store?default", accept)) == {quad[:3] for quad in exported}
    assert set(rdf(client, "/store", accept, graph=RECORDS)) == set(exported.graph(RECORDS))


def test_downloads_are_bounded_and_free_their_place(client, monkeypatch):
    monkeypatch.setattr(graphs, "_TRIPLES_A_PIECE", 7)
    held = [client.get("/store?default") for _ in range(MOST_DOWNLOADS)]
    assert client.get("/store?default").status_code == 503
    head = client.head("/store?default")
    assert (head.status_code, head.mimetype, head.data) == (200, "text/turtle", b"")
    for response in held:
        response.close()
    assert len(rdf(client, "/store?default"))


@pytest.mark.parametrize("method", ["PUT", "POST", "PATCH", "DELETE"])
def test_a_write_to_a_graph_is_refused_with_the_way_to_write(client, method):
    response = client.open("/store?default", method=method, data="<x:a> <x:b> <x:c> .")
    assert (response.status_code, set(response.allow)) == (405, {"GET", "HEAD", "OPTIONS"})
    assert "archipel load" in response.text


def test_void_counts_what_each_graph_holds_and_leads_to_it(client):
    void = rdf(client, "/.well-known/void")
    dataset = void.value(URIRef("http://localhost/.well-known/void"), FOAF.primaryTopic)
    assert void.value(dataset, VOID.sparqlEndpoint) == URIRef("http://localhost/sparql")
    assert void.value(URIRef(RECORDS), VOID.entities).toPython() == 5
    dump = rdf(client, void.value(URIRef(RECORDS), VOID.dataDump))
    assert len(set(dump.subjects(DCTERMS.title))) == 5
    assert "Records of church" in client.get("/.well-known/void", headers=BROWSER).text


def test_the_endpoint_describes_itself_and_sends_a_browser_to_the_query_page(client):
    said = rdf(client, "/sparql", "*/*")
    service = said.value(None, RDF.type, SD.Service)
    assert said.value(service, SD.endpoint) == URIRef("http://localhost/sparql")
    assert URIRef(RECORDS) in said.objects(service, SD.defaultDataset / SD.namedGraph / SD.name)
    assert client.get("/sparql", headers=BROWSER).location == "/query"
