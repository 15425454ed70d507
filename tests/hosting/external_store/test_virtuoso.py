"""Publishing to a real Virtuoso, and answering from it. Oxigraph's answers are the reference."""

import shutil

import pytest

import archipel
from archipel import demo
from archipel.federation.services import Services
from archipel.hosting.external_store import marks
from archipel.hosting.external_store.answers import ExternalAnswers
from archipel.hosting.external_store.endpoint import Endpoint, ExternalStoreError, Login
from archipel.hosting.external_store.sync import OutOfStepError
from archipel.queries import sparql
from archipel.queries.arguments import resolved
from archipel.server.app import create_app
from archipel.store import settings
from benchmarks import virtuoso

pytestmark = pytest.mark.skipif(
    not shutil.which(virtuoso.PROGRAM), reason="virtuoso-opensource-7-bin is not installed"
)

TSV = "text/tab-separated-values"
FOREIGN = "https://archipel.example/graph/somebody-else"
RECORDS = "https://archipel.example/graph/archive/attic/records"
HEAD = """
@prefix : <https://attic.example/> . @prefix vra: <http://purl.org/vra/> .
@prefix dcterms: <http://purl.org/dc/terms/> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
:cast a skos:Concept ; skos:prefLabel "Cast"@en, "Abguss"@de ;
    skos:broader <https://archipel.example/concept/4768182> .
"""
AWKWARD = [
    r'"quote \" backslash \\ \\u0041 line\nend\r\ttab"',
    '"} } ; DROP ALL # \'"',
    '"Ärger 中文 😀 \u2028 עברית"@de-ch',
    '"' + "long é " * 900 + '."',
    '"1850-03-01"^^xsd:date',
    '"1850"^^xsd:gYear',
    '"2020-01-01T10:00:00Z"^^xsd:dateTime',
    '"0.5"^^xsd:double',
    "0.125",
    "true",
    '"Öl"^^:technique',
    "<https://attic.example/ü>",
]
ODD = (
    f":odd a vra:Work ; dcterms:title 'Odd' ; dcterms:subject :cast ; :says {', '.join(AWKWARD)} ."
)
PLAIN = (
    ":odd a vra:Work ; dcterms:title 'Even'@en ; dcterms:subject :cast, <https://attic.example/x> ."
)
OTHER = ":other a vra:Work ; dcterms:title 'Other' ; dcterms:subject :cast ."
CITING = """@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
<https://made.example/a> a skos:Concept ; skos:prefLabel "A" ;
    skos:broader <https://made.example/b> .
"""
STEADY = "".join(f":r{n} a vra:Work ; dcterms:title 'No. {n}' ." for n in range(3))


class Site:
    def __init__(self, folder, url, network, workers):
        self.folder, self.url, self.network, self.workers = folder, url, network, workers
        self.store = Endpoint(url + "sparql-auth", Login(virtuoso.USER, virtuoso.PASSWORD))
        settings.change(network.directory, "query_store", url + "sparql")
        self.external = ExternalAnswers(
            network.directory, settings.read(network.directory), workers
        )
        self.client = create_app(network, workers).test_client()

    def publish(self, **options):
        login = {"user": virtuoso.USER, "password": virtuoso.PASSWORD}
        return self.network.publish(
            self.url + "sparql-auth", query_url=self.url + "sparql", **login | options
        )

    def load(self, turtle):
        (file := self.folder / "attic.ttl").write_text(HEAD + STEADY + turtle, "utf-8")
        self.network.load(file, archive="attic", withdraw_missing=True)

    def both(self, request):
        """The node's own answer, and the one that it gives with the external store."""
        with self.network.directory.snapshot() as snapshot:
            services = Services(self.network.directory, self.network.find)
            return [
                each.run(snapshot.rdf, request, services) for each in (self.workers, self.external)
            ]

    def agreed(self, query, source="external", **options):
        own, other = self.both(sparql.Request(query, (TSV, "application/n-triples"), **options))
        assert other.source == source
        assert sorted(other.body.split(b"\n")) == sorted(own.body.split(b"\n"))
        return other.body.decode().split("\n")[:-1]

    def ask(self, query, accept=TSV):
        return self.client.post("/sparql", data={"query": query}, headers={"Accept": accept})


@pytest.fixture(scope="module")
def published(tmp_path_factory):
    folder = tmp_path_factory.mktemp("publishing")
    with (
        virtuoso.running(folder, most_rows=1000) as url,
        archipel.open(folder / "data") as network,
        sparql.Workers() as workers,
    ):
        demo.build(network)
        site, odd = Site(folder, url, network, workers), "<https://attic.example/odd>"
        site.store.update(f"INSERT DATA {{ GRAPH <{FOREIGN}> {{ {odd} <urn:p> 1 }} }}".encode())
        site.load(ODD + OTHER)
        site.first = site.publish()
        yield site


@pytest.fixture
def site(published, patience):
    yield published
    assert len(published.store.rows(f"SELECT * {{ GRAPH <{FOREIGN}> {{ ?s ?p ?o }} }}")) == 1


def named_answers(site, concept, other, only=""):
    """Those with rows, or with yes."""
    filled = set()
    for name, query in sparql.named_queries().items():
        if only and name != only:
            continue
        given = {
            each.name: {"concept": concept, "other": other}[each.name] for each in query.parameters
        }
        with site.network.directory.snapshot() as snapshot:
            request = query.request(resolved(snapshot.catalogue, query, given), (TSV,))
        own, external = site.both(request)
        assert external.body == own.body, name
        if own.body.count(b"\n") > 1 or own.body.strip() == b"true":
            filled.add(name)
            is_virtual = name == "network-records"
            assert external.source == ("local; reason=query" if is_virtual else "external"), name
    return filled


def test_the_first_run_sends_every_triple_and_the_next_none(site):
    (count,) = site.agreed("SELECT (COUNT(*) AS ?n) { ?s ?p ?o }")[1:]
    assert site.first.triples_sent == site.first.triples == int(count) > 10_000
    assert site.first.resent == []
    assert site.publish().triples_sent == 0


def test_awkward_literals_arrive_and_leave_again(site):
    said = "SELECT ?o { <https://attic.example/odd> <https://attic.example/says> ?o }"
    assert len(site.agreed(said)[1:]) == len(AWKWARD)
    site.load(PLAIN + OTHER)
    report = site.publish()
    assert report.resent == []
    assert site.agreed(said)[1:] == []


def test_named_queries_give_the_same_rows_in_order_also_after_changes(site):
    filled = named_answers(site, "sculpture", "bronze sculpture")
    review = site.network.review()
    pair = review.propose("https://attic.example/cast", "bronze sculpture").pair
    review.settle(pair, "same")
    site.load(PLAIN)
    (cited := site.folder / "cited.ttl").write_text(CITING)
    site.network.load(cited)
    report = site.publish()
    assert report.added and report.changed
    assert report.triples_sent < site.first.triples_sent / 10 and report.resent == []
    filled |= named_answers(site, "https://attic.example/cast", "bronze sculpture")
    filled |= named_answers(site, "bronze sculpture", "sculpture", "is-narrower")
    assert set(sparql.named_queries()) - filled == set()


def test_an_interrupted_run_is_completed_by_the_next(site, monkeypatch):
    site.load(ODD + OTHER)
    update = Endpoint.update

    def cut_off(endpoint, text):
        update(endpoint, text)
        if text.startswith(f"INSERT DATA {{ GRAPH <{RECORDS}>".encode()):
            raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(Endpoint, "update", cut_off)
        site.publish()
    everything = f"SELECT * {{ GRAPH <{RECORDS}> {{ ?s ?p ?o }} }}"
    site.agreed(everything, "local; reason=behind")
    # What arrived unrecorded must go again, although the ledger's last word on it still holds.
    site.load(PLAIN)
    assert site.publish().resent == []
    site.agreed(everything)


def test_without_notes_of_the_writes_the_difference_is_still_all_that_is_sent(site):
    site.load(PLAIN.replace("Even", "Level"))
    for note in (site.network.directory.path / "published").glob("*.touched"):
        note.unlink()
    report = site.publish()
    # The record, and the work unit that takes its label from it.
    assert (report.added, report.changed, report.removed) == (0, 2, 0)


def test_a_value_that_the_store_refuses_goes_as_text_and_is_counted(site):
    site.load(":odd a vra:Work ; dcterms:title 'Odd' ; :says 'circa 3'^^xsd:integer, 7 .")
    assert site.publish().as_text == 1
    answer = site.ask("SELECT ?o { ?s <https://attic.example/says> ?o }")
    assert sorted(answer.text.splitlines()) == ['"circa 3"', "7", "?o"]


@pytest.mark.parametrize(
    ("query", "source"),
    [
        ("SELECT DISTINCT ?g { GRAPH ?g { ?s ?p ?o } }", "external"),
        (f"SELECT * FROM <{FOREIGN}> {{ ?s ?p ?o }}", "external"),
        (f"SELECT * FROM <{RECORDS}> {{ GRAPH ?g {{ ?s <urn:p> ?o }} }}", "external"),
        (f"SELECT * {{ VALUES ?g {{ <{FOREIGN}> }} GRAPH ?g {{ ?s ?p ?o }} }}", "external"),
        (f"ASK {{ GRAPH <{FOREIGN}> {{ ?s ?p ?o }} }}", "local; reason=query"),
        ("SELECT ?s { ?s archipel:score ?x FILTER (?x >= 0.95 && ?x != 2) } # note", "external"),
        ("CONSTRUCT { ?s rdfs:label ?n } { ?s a archipel:Archive ; rdfs:label ?n }", "external"),
        ("DESCRIBE <https://attic.example/cast>", "local; reason=query"),
        ("SELECT ?s { ?s <bif:contains> 'bronze' }", "local; reason=query"),
        ("SELECT ?s ?o { ?s dcterms:title ?o ; ?p ?x }", "local; reason=incomplete"),
        ("CONSTRUCT { ?s ?p ?o } { ?s ?p ?o ; a skos:Concept }", "local; reason=incomplete"),
    ],
)
def test_answers_are_whole_and_from_our_graphs_only(site, query, source):
    site.agreed(query, source)


def test_the_endpoint_keeps_its_guard_formats_and_limits(site):
    for media_type in sparql.formats.TABLE_TYPES:
        answer = site.ask("SELECT ?name { ?a a archipel:Archive ; rdfs:label ?name }", media_type)
        assert (answer.mimetype, answer.headers["Archipel-Source"]) == (media_type, "external")
        assert "attic" in answer.text
    assert site.ask("DROP ALL").status_code == 403
    assert site.ask('DEFINE input:inference "x" ASK {}').status_code == 400
    with (
        sparql.Workers(sparql.Limits(result_bytes=900)) as workers,
        site.network.directory.snapshot() as snapshot,
        pytest.raises(archipel.LimitError, match="900 bytes"),
    ):
        external = ExternalAnswers(
            site.network.directory, settings.read(site.network.directory), workers
        )
        external.run(snapshot.rdf, sparql.Request("SELECT * { ?s ?p ?o } LIMIT 10"), None)


def test_an_anytime_query_that_was_broken_off_is_no_answer(site):
    endless = "SELECT (COUNT(*) AS ?n) { ?s ?p ?o . ?a ?b ?c FILTER (STR(?o) < STR(?c)) }"
    with pytest.raises(ExternalStoreError, match="its own time limit"):
        Endpoint(site.url + "sparql?timeout=1000", None).query(endless, 30)


def test_another_node_may_not_replace_our_graphs(site, tmp_path):
    with archipel.open(tmp_path) as other, pytest.raises(OutOfStepError, match="another Archipel"):
        other.directory.create()
        other.publish(site.url + "sparql-auth", user="dba", password="dba", full=True)


def test_a_changed_or_emptied_store_is_noticed_and_full_repairs_it(site):
    title = (
        f"GRAPH <{RECORDS}> {{ <https://attic.example/r1> <http://purl.org/dc/terms/title> %s }}"
    )
    site.store.update(f"DELETE WHERE {{ {title % '?o'} }}".encode())
    site.store.update(("INSERT DATA { %s }" % (title % "'No. 7'")).encode())
    with pytest.raises(OutOfStepError, match=r"changed by someone else.*attic/records"):
        site.publish()
    site.store.update(f"DROP SILENT GRAPH <{marks.GRAPH}>".encode())
    with pytest.raises(OutOfStepError, match="emptied"):
        site.publish()
    site.agreed("ASK { ?s dcterms:title 'No. 1' }", "local; reason=behind")
    site.load(PLAIN)
    assert site.publish(full=True).added > 1000
    site.agreed(f"SELECT * FROM <{RECORDS}> {{ ?s ?p ?o }}")
