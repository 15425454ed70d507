"""The endpoint of a real server: other people's clients, costly queries and private data."""

from concurrent.futures import ThreadPoolExecutor

import httpx
import pytest
import rdflib
import SPARQLWrapper as wrapper
from rdflib.plugins.stores.sparqlstore import SPARQLStore

from archipel.accounts.roles import Role
from archipel.store import settings
from tests.browser import running
from tests.federation.endpoints import endpoint, register
from tests.logins import PASSWORD
from tests.networks import ART, EX, Site, art_site, work

pytestmark = pytest.mark.filterwarnings("ignore:ConjunctiveGraph is deprecated")

TITLE = f"SELECT ?t {{ <{EX}angel> dcterms:title ?t }}"
ACCOUNT = "private-account"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    site = art_site(tmp_path_factory.mktemp("site"))
    for name, value in {"peer_seconds": "25", "query_request_mib": "1"}.items():
        settings.change(site.network.directory, name, value)
    return site


@pytest.fixture(scope="module")
def url(site):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("no_proxy", "127.0.0.1")
        with running("serve", "--data", site.network.directory.path) as server:
            yield server.url + "sparql"


def post(url, query):
    return httpx.post(url, data={"query": query}, trust_env=False, timeout=60)


@pytest.mark.parametrize(
    ("method", "encoding"),
    [("GET", wrapper.URLENCODED), ("POST", wrapper.URLENCODED), ("POST", wrapper.POSTDIRECTLY)],
)
def test_sparqlwrapper_reads_tables_and_graphs(url, method, encoding):
    def ask(query, kind):
        client = wrapper.SPARQLWrapper(url, returnFormat=kind)
        client.setMethod(method)
        client.setRequestMethod(encoding)
        client.setQuery(query)
        return client.queryAndConvert()

    assert ask(TITLE, wrapper.JSON)["results"]["bindings"][0]["t"]["value"] == "angel"
    assert ask(TITLE, wrapper.XML).getElementsByTagName("literal")[0].firstChild.data == "angel"
    assert ask(TITLE, wrapper.CSV).split() == [b"t", b"angel"]
    for kind in (wrapper.RDFXML, wrapper.JSONLD):
        graph = ask(f"CONSTRUCT WHERE {{ <{EX}angel> dcterms:title ?t }}", kind)
        assert list(graph.objects()) == [rdflib.Literal("angel")]


@pytest.mark.parametrize("method", ["GET", "POST", "POST_FORM"])
def test_rdflib_uses_the_endpoint_as_a_store(url, method):
    store = SPARQLStore(url, method=method)
    graph = rdflib.Graph(store, rdflib.graph.DATASET_DEFAULT_GRAPH_ID)
    assert graph.value(rdflib.URIRef(EX + "angel"), rdflib.DCTERMS.title).value == "angel"
    found = graph.query("SELECT ?r { SERVICE archipel:network { ?r archipel:foundFor 'relief' } }")
    assert [str(row.r) for row in found] == [EX + "frieze"]
    records = rdflib.Graph(store, "https://archipel.example/graph/archive/museum/records")
    assert set(map(str, records.objects(None, rdflib.DCTERMS.title))) == {
        "horse",
        "mayor",
        "portrait",
    }


def test_others_are_answered_during_a_cross_product_and_20000_nested_braces(
    site, serve, monkeypatch
):
    monkeypatch.setenv("ARCHIPEL_QUERY_SECONDS", "3")
    url = serve(site.network.directory.path).url + "sparql"
    patterns = " . ".join(f"?s{n} ?p{n} ?o{n}" for n in range(7))
    with ThreadPoolExecutor(2) as threads:
        product = threads.submit(post, url, f"SELECT (COUNT(*) AS ?n) {{ {patterns} }}")
        braces = threads.submit(post, url, "ASK " + "{" * 20_000 + "}" * 20_000)
        answered = 0
        while not (product.done() and braces.done()) and answered < 20:
            assert "angel" in post(url, TITLE).text
            answered += not product.done()
    assert answered
    assert product.result().status_code == braces.result().status_code == 422
    assert "time limit of 3 s" in product.result().text
    assert "nested too deeply" in braces.result().text
    assert "angel" in post(url, TITLE).text


def test_the_size_of_a_request_is_a_setting(url):
    response = post(url, "ASK {}" + " " * 2**20)
    assert (response.status_code, "1 MiB" in response.text) == (413, True)


def test_an_update_is_pointed_to_the_ways_of_writing(url):
    refusal = post(url, "CLEAR ALL")
    assert refusal.status_code == 403
    assert "archipel load" in refusal.text
    assert "/api/v1/openapi.json" in refusal.text


def test_accounts_tokens_and_peers_passwords_are_in_no_graph(site, url):
    network = site.network
    network.accounts.add(ACCOUNT, PASSWORD, Role.EDITOR, ["museum"])
    token = network.accounts.tokens.add(ACCOUNT, "private-token")
    review = network.review(ACCOUNT)
    pair = review.propose(EX + "bronze-bust", EX + "marble-sculpture", comment="private-note").pair
    review.answer(pair, "same", 4, comment="private-remark")
    with endpoint() as peer:
        register(network.directory, peer=peer.url.replace("//", "//reader:private-word@"))
        everything = post(url, "SELECT * { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } }").text
        register(network.directory)
    assert "graph/candidates" in everything
    for secret in ("private-", token, PASSWORD, "scrypt"):
        assert secret not in everything


def test_mutual_peers_answer_for_each_other(site, url, tmp_path, serve, patience):
    other = Site(tmp_path)
    other.load(ART)
    other.load(work("plaque", ":relief"), archive="town")
    root = serve(other.network.directory.path).url
    register(other.network.directory, "archipel", here=url.removesuffix("sparql"))
    register(site.network.directory, "archipel", there=root)
    try:
        found = "SERVICE archipel:network { ?r archipel:foundFor 'relief' }"
        titled = f"SERVICE <{root}sparql> {{ {found} ?r dcterms:title ?t }}"
        for pattern, expected in [(found, ["frieze", "plaque"]), (titled, ["plaque"])]:
            rows = post(url, f"SELECT ?r {{ {pattern} }} ORDER BY ?r").json()["results"]["bindings"]
            assert [row["r"]["value"].removeprefix(EX) for row in rows] == expected
    finally:
        register(site.network.directory)
