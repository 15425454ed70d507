"""The operations on an archive's terms, and the pages that show its mappings and share."""

import pytest
from lxml import html

from archipel.server.app import create_app
from tests.editing.test_uploads import ended, post, send
from tests.logins import PASSWORD, with_token
from tests.networks import EX, concept
from tests.own_vocabularies import THESAURUS, WORKS, base_site, museum_files


@pytest.fixture
def site(tmp_path, quick_hashes):
    site = base_site(tmp_path)
    site.network.load(museum_files(tmp_path), archive="museum", own_vocabulary=True)
    site.load(concept("stool", "skos:broader :furniture"), archive="annex")
    site.network.accounts.add("curator-1", PASSWORD, "editor", ["museum", "annex"])
    return site


@pytest.fixture
def client(site):
    return with_token(create_app(site.network), site.network, "curator-1")


def rows(client, **chosen):
    answer = client.get("/api/v1/terms", query_string={"archive": "museum", **chosen}).json
    return {row["term"]: row for row in answer["rows"]["items"]}


def act(client, name, **body):
    return client.post(f"/api/v1/terms/{name}", json={"archive": "museum", **body})


def text(client, address):
    return " ".join(html.fromstring(client.get(address).text).text_content().split())


def test_the_rows_are_filtered_and_paged(client):
    assert list(rows(client)) == ["seal", "chairs", "crane", "osier", "things"]
    assert list(rows(client, unmapped="true", limit=2, offset=1)) == ["crane", "osier"]
    assert list(rows(client, field="material")) == ["osier"]
    assert list(rows(client, containing="CHAIR")) == ["chairs"]


def test_several_decisions_are_one_step(site, client):
    terms = rows(client)
    decisions = [
        f"same {terms['seal']['iri']} {EX}seal-animal",
        f"narrower {terms['osier']['iri']} Plant",
        f"distinct {terms['chairs']['iri']} Chair",
    ]
    step = act(client, "decide", decision=decisions).json
    assert site.find("Animal", "Plant", "Furniture").keys() == {"w2", "w3", "w5"}
    assert act(client, "undo", step=step["number"]).json["mappings"] == 3
    assert site.find("Animal", "Plant", "Furniture").keys() == {"w1"}


def test_a_score_comes_as_a_json_number(site, client):
    seal = rows(client)["seal"]["iri"]
    act(client, "map", term=seal, concept=EX + "seal-emblem", relation="distinct")
    assert act(client, "accept", above=1).json["mappings"] == 0
    act(client, "accept", above=0.2)
    assert rows(client)["seal"]["concepts"] == [EX + "seal-animal"]


@pytest.mark.parametrize(
    ("name", "body", "status", "cause"),
    [
        ("accept", {"above": "80"}, 400, "from 0 to 1"),
        ("accept", {"above": "nan"}, 400, "from 0 to 1"),
        ("decide", {}, 400, "Nothing is ticked"),
        ("decide", {"decision": ["same seal"]}, 400, "same TERM_IRI CONCEPT"),
        ("map", {"term": EX + "chair", "concept": "Plant"}, 404, "no term or own concept"),
        ("undo", {}, 404, "no step to undo"),
    ],
)
def test_a_wrong_request_is_told_its_fault(client, name, body, status, cause):
    answer = act(client, name, **body)
    assert (answer.status_code, cause in answer.text) == (status, True)


def test_only_the_archives_editors_decide(site, client):
    seal = rows(client)["seal"]["iri"]
    site.network.accounts.add("curator-2", PASSWORD, "editor", ["annex"])
    other = with_token(create_app(site.network), site.network, "curator-2")
    refused = [
        act(other, "accept", above=0.1),
        act(other, "map", term=seal, concept="Animal"),
        act(other, "decide", decision=[f"same {seal} Animal"]),
        act(other, "undo"),
    ]
    assert [answer.status_code for answer in refused] == [403] * 4


def test_visitors_see_each_archives_share(site):
    visitor = create_app(site.network).test_client()
    assert "find 20% of this archive’s records by concept (1 of 5)" in text(
        visitor, "/archive?name=museum"
    )
    assert "museum 5 20%" in text(visitor, "/")
    assert visitor.get("/api/v1/overview").json["archives"][1]["found"] == 1


def test_review_shows_a_terms_field_and_marks_what_is_automatic(client):
    act(client, "map", term=rows(client)["osier"]["iri"], concept="Plant")
    pairs = {
        term: row["mappings"][0]["pair"] for term, row in rows(client).items() if row["mappings"]
    }
    osier = text(client, f"/review/pair?pair={pairs['osier']}")
    assert "osier Term of museum Field Material Records Basket" in osier
    assert "automatic" not in osier
    assert "This mapping is automatic" in text(client, f"/review/pair?pair={pairs['chairs']}")
    assert text(client, "/review/pairs?status=accepted").count("automatic") == 1


def test_a_refused_upload_is_previewed_again_as_an_own_vocabulary(site, client):
    files = {"thesaurus.csv": THESAURUS, "works.csv": WORKS}
    refused = ended(client, send(client, files, archive="annex"))
    assert (refused["state"], refused["unanchored"]) == ("refused", 4)
    assert post(client, "confirm", refused["id"]).status_code == 400
    previewed = ended(client, post(client, "preview", refused["id"], own_vocabulary=True))
    assert previewed["result"]["report"]["share"] == {"archive": "annex", "records": 5, "found": 1}
    assert ended(client, post(client, "confirm", refused["id"]))["state"] == "loaded"
    assert {hit.archive for hit in site.network.find("Furniture").results} == {"annex", "museum"}
