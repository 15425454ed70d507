"""SERVICE archipel:network, on a node with one made peer that answers and one that fails."""

import re
from pathlib import Path

import pytest

from archipel.queries.sparql import Workers
from archipel.server.app import create_app
from tests.federation.endpoints import endpoint, lines, register
from tests.networks import EX, HEADER, art_site, work


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    site = art_site(tmp_path_factory.mktemp("site"))
    with site.network, endpoint(HEADER + work("plaque", ":relief")) as far, endpoint() as down:
        down.reply = lambda query: (500, {}, b"")
        register(site.network.directory, far=far.url, down=down.url)
        site.far = far
        yield site


@pytest.fixture(scope="module")
def ask(site):
    with Workers() as workers:
        client = create_app(site.network, workers).test_client()
        yield lambda query: client.post(
            "/sparql",
            data={"query": f"PREFIX : <{EX}> PREFIX n: <https://archipel.example/ns#> {query}"},
            headers={"Accept": "text/csv"},
        )


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        (
            "?t ?m ?a { SERVICE n:network { ?r n:foundFor :sculpture ; dcterms:title ?t ;"
            " n:match ?m ; n:heldBy [ rdfs:label ?a ] ; n:rank ?k } } ORDER BY ?k LIMIT 1",
            ["torso asked church"],
        ),
        (
            "?r { SERVICE n:network { ?r n:foundFor 'Sculpture'@en } } ORDER BY ?r",
            ["angel", "frieze", "horse", "mayor", "plaque", "torso"],
        ),
        (
            "?r ?m { SERVICE n:network { ?r n:foundFor :bronze-sculpture; n:match ?m. } }"
            " ORDER BY ?r",
            ["angel lifted", "horse asked", "mayor narrower", "torso lifted"],
        ),
        (
            "?r { SERVICE n:network { n:network n:direct true . ?r n:foundFor :sculpture } }",
            ["torso"],
        ),
        (
            "?r ?c { SERVICE n:network { n:network n:related true ."
            " ?r n:foundFor :sculpture ; n:match 'related' ; n:filedUnder ?c } }",
            ["portrait sculptor"],
        ),
        (
            "?r ?k ?n { SERVICE n:network { n:network n:limit 1 ; n:offset 1 ; n:total ?n ."
            " ?r n:foundFor :relief ; n:rank ?k } }",
            ["plaque 2 2"],
        ),
        (
            "?c ?m { VALUES ?c { :sculpture 'relief' }"
            " SERVICE n:network { :frieze n:foundFor ?c ; n:match ?m } } ORDER BY ?m",
            ["relief asked", "sculpture narrower"],
        ),
        (
            "?r { SERVICE n:network { VALUES (?x ?c) { (1 :painting) } ?r n:foundFor ?c } }",
            ["altarpiece"],
        ),
        ("?r { SERVICE n:network { ?r n:foundFor ?c } } VALUES ?c { :painting }", ["altarpiece"]),
        (
            "?r ?l { SERVICE n:network { ?r n:foundFor :art ; n:filedUnder ?c ; n:heldBy ?a ."
            " ?a rdfs:label 'far' } ?c skos:prefLabel ?l }",
            ["plaque Relief"],
        ),
        (
            "?r { SERVICE n:network { ?r n:foundFor :art ; n:path ?p"
            f" FILTER(?p = '{EX}art {EX}sculpture {EX}marble-sculpture') }} }}",
            ["angel"],
        ),
        ("?p { SERVICE n:network { [] n:foundFor :painting . ?n n:unreachable ?p } }", ["down"]),
    ],
)
def test_one_endpoint_answers_for_the_network(ask, query, expected):
    response = ask(f"SELECT {query}")
    assert response.status_code == 200, response.text
    assert lines(response.text) == expected
    assert response.headers["Archipel-Unreachable"] == "down"


@pytest.mark.parametrize(
    ("pattern", "words"),
    [
        ("?r dcterms:title ?t", "names no concept"),
        ("?r n:foundFor ?c", "?c has no value yet"),
        ("?r n:foundFor ?elsewhere", "?elsewhere has no value yet"),
        ("?r n:foundFor ?v VALUES ?v { UNDEF }", "UNDEF"),
        ("?r n:foundFor []", "a value or a variable"),
        ("?r n:foundFor :art, :relief", "twice"),
        ("?r n:foundFor :art ; n:foundFor :relief", "twice"),
        ("?r n:foundFor :art ; :price ?p", "knows nothing of :price"),
        ("?r n:foundFor :art . ?r a vra:Work", "knows nothing of a"),
        ("?r n:foundFor :art . n:network n:direct 'yes'", "true or false"),
        ("?r n:foundFor :art . n:network n:limit -1", "whole number"),
        ("?r n:foundFor 'Sculptur'", "Did you mean"),
    ],
)
def test_a_form_that_cannot_be_answered_is_explained(ask, pattern, words):
    around = "?c a skos:Concept OPTIONAL { VALUES ?elsewhere { :art } }"
    response = ask(f"SELECT * {{ {around} SERVICE n:network {{ {pattern} }} }}")
    assert response.status_code == 400
    assert words in response.text


def test_too_many_records_are_an_error_and_never_a_shorter_list(ask, monkeypatch):
    monkeypatch.setenv("ARCHIPEL_NETWORK_RECORDS", "3")
    query = "SELECT ?r { SERVICE n:network { ?r n:foundFor :sculpture %s } }"
    assert "finds 6 records" in (response := ask(query % "")).text
    assert response.status_code == 422
    assert len(lines(ask(query % ". n:network n:limit 3").text)) == 3


def test_a_refused_address_keeps_the_network_from_being_asked(ask, site):
    site.far.queries.clear()
    with endpoint() as stranger:
        clauses = f"SERVICE n:network {{ ?r n:foundFor :art }} SERVICE <{stranger.url}> {{}}"
        assert ask(f"ASK {{ {clauses} }}").status_code == 403
        assert stranger.queries == site.far.queries == []


def test_the_named_query_lists_records_by_rank_after_the_unreachable_peers(site):
    missing = []
    body = site.network.query(
        "network-records", parameters={"concept": "relief"}, on_unreachable=missing.append
    )
    assert lines(body.decode()) == [
        "relief - - - - - - down",
        "relief 1 frieze frieze church asked Filed under “Relief”. -",
        "relief 2 plaque plaque far asked Filed under “Relief”. -",
    ]
    assert missing == ["down"]


def test_the_manuals_examples_are_answered(ask):
    manual = (Path(__file__).parents[2] / "docs/developing/sparql.md").read_text()
    blocks = re.findall(r"```sparql\n(.*?)```", manual, re.DOTALL)
    records, totals = (lines(ask(block).text) for block in blocks if "archipel:network" in block)
    assert records[0] == "1 torso church asked Sculpture"
    assert sorted(totals) == ["painting 1 down", "sculpture 6 down"]
