"""The query page and the named queries, on the example network."""

import csv
from io import StringIO

import pytest
from lxml import html

import archipel
from archipel import demo
from archipel.server.app import create_app
from tests.browser import follow

CONCEPT = "https://archipel.example/concept/"
SCULPTURE = CONCEPT + "4768182"


@pytest.fixture(scope="module")
def network(tmp_path_factory):
    with archipel.open(tmp_path_factory.mktemp("querying")) as network:
        demo.build(network)
        review = network.review()
        review.settle(review.propose("Half-timbered house", "timber-framed houses").pair, "same")
        yield network


@pytest.fixture(scope="module")
def client(network):
    return create_app(network).test_client()


def named(client, name, **given):
    answer = client.get("/api/v1/query", query_string={"name": name} | given).json
    if "boolean" in answer:
        return answer["boolean"]
    return [{k: v["value"] for k, v in row.items()} for row in answer["results"]["bindings"]]


def page(client, status=200, **parameters):
    response = client.get("/query", query_string=parameters)
    assert response.status_code == status
    return html.fromstring(response.text)


@pytest.mark.parametrize(
    ("concept", "other", "same_narrower_broader"),
    [
        ("Bronze sculpture", "Marble sculpture", [False, False, False]),
        ("Equestrian bronze", "Sculpture", [False, True, False]),
        ("Art", "Bronze sculpture", [False, False, True]),
        ("timber-framed houses", "Half-timbered house", [True, False, False]),
        ("Art", "Art", [True, False, False]),
    ],
)
def test_the_three_questions_of_review(client, concept, other, same_narrower_broader):
    names = ("is-same", "is-narrower", "is-broader")
    assert [named(client, n, concept=concept, other=other) for n in names] == same_narrower_broader


def test_records_under_a_base_concept_are_those_of_the_network_query(network, client):
    hits = network.find("Sculpture").results
    rows = named(client, "records-under", concept="Sculpture")
    assert sorted(row["record"] for row in rows) == sorted(hit.record for hit in hits)
    counts = named(client, "records-per-archive", concept="Sculpture")
    assert {row["archive"]: int(row["records"]) for row in counts} == {
        name: sum(hit.archive == name for hit in hits) for name in demo.ARCHIVES
    }


def test_concepts_without_records_are_those_under_which_nothing_is_found(network, client):
    below = [row["narrower"] for row in named(client, "narrower", concept="Art")]
    empty = {
        iri for iri in below if all(hit.match == "lifted" for hit in network.find(iri).results)
    }
    rows = named(client, "concepts-without-records", concept="Art")
    assert {row["unused"] for row in rows} == empty != set()


def test_the_editors_questions_have_the_answers_that_the_files_state(client):
    def column(name, variable, **given):
        return [row.get(variable) for row in named(client, name, **given)]

    assert column("equivalents", "archive", concept="Half-timbered house") == ["photo-archive"]
    assert "Sculptor" in column("related", "label", concept="Sculpture")
    assert column("siblings", "label", concept="Equestrian bronze") == ["Cabinet bronze"]
    both = {"concept": "Bronze sculpture", "other": "Marble sculpture"}
    assert column("common-broader", "broader", **both)[0] == SCULPTURE
    assert column("mappings", "relation") == ["http://www.w3.org/2004/02/skos/core#exactMatch"]
    assert "Flügelaltar" in column("shared-labels", "label")
    assert column("withdrawn", "withdrawn") == [CONCEPT + "9009990"]


def test_every_listed_query_runs_on_the_page_also_from_the_editor(client):
    for query in client.get("/api/v1/queries").json:
        given = {parameter["name"]: "Sculpture" for parameter in query["parameters"]}
        form = page(client, name=query["name"]).get_element_by_id("editor")
        assert set(form.fields) == {"name", "query", *given}
        shown = page(client, **dict(form.fields) | given)
        assert shown.xpath("string(//*[@id='outcome']/h2)").startswith("Result")


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [
        ("", 400, '"name" is missing'),
        ("name=nothing", 404, "records-under"),
        ("name=broader", 400, "takes concept"),
        ("name=broader&concept=Art&depth=2", 400, "depth"),
        ("name=broader&concept=Sculptur", 404, "Did you mean"),
        ("name=broader&concept=Flügelaltar", 400, "Give one IRI"),
        ("name=archives&format=pdf", 400, "spreadsheet"),
        ("name=archives&format=turtle", 406, "text/csv"),
    ],
)
def test_a_wrong_call_is_explained(client, arguments, status, cause):
    response = client.get(f"/api/v1/query?{arguments}")
    assert (response.status_code, cause in response.json["error"]) == (status, True)


def test_the_table_links_concepts_keeps_text_as_text_and_says_what_it_leaves_out(client):
    shown = page(
        client, query=f"SELECT * {{ VALUES (?a ?b ?c) {{ (<{SCULPTURE}> '<b>' UNDEF) }} }}"
    )
    assert [cell.text_content() for cell in shown.xpath("//td")] == ["Sculpture", "<b>", ""]
    assert client.get(shown.xpath("//td/a/@href")[0]).status_code == 200
    shown = page(client, query="CONSTRUCT WHERE { ?s ?p ?o } LIMIT 600")
    assert len(shown.xpath("//tbody/tr")) == 500
    assert "600 triples" in shown.text_content()


def test_a_faulty_query_stays_in_the_editor_beside_its_error(client):
    shown = page(client, 400, query="SELECT *\r\n{ ?s </textarea> }")
    assert "line 2" in shown.xpath("string(//*[@role='alert'])")
    assert shown.xpath("string(//textarea)").strip() == "SELECT *\n{ ?s </textarea> }"


def test_the_spreadsheet_download_keeps_formulas_as_text(client):
    shown = page(client, query=r"SELECT ?v { VALUES ?v { '=1+1' '@A1' -5 'Säule\t\"a\",\nb' } }")
    response = client.get(shown.xpath("//a[.='CSV for spreadsheets']/@href")[0])
    assert response.headers["Content-Disposition"] == "attachment; filename=result.csv"
    values = [value for [value] in csv.reader(StringIO(response.text))]
    assert values == ["\ufeffv", "'=1+1", "'@A1", "-5", 'Säule\t"a",\nb']


def test_an_example_runs_from_the_keyboard(network, serve, tab):
    tab.goto(serve(network.directory.path).url + "sparql")
    follow(tab.get_by_role("link", name="Is this concept a narrower term"))
    tab.fill("[name=concept]", "bronze sculpture")
    tab.fill("[name=other]", "art")
    tab.press("#sparql", "Control+Enter")
    assert tab.inner_text(".verdict") == "Yes"
