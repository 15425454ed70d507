"""Relabelling, look-alikes, the work list of terms and the overview's figures."""

import time

import pytest
from lxml import html

from archipel.server.app import create_app
from archipel.server.editing import health
from tests.logins import PASSWORD, with_token
from tests.networks import EX, concept, work

MARKUP = "<b>=Urns</b>"
TERMS = (
    work("urn", '"Bronzes"', f'"{MARKUP}"', ":relief")
    + work("bell", '"Bronzes"@en')
    + work("gong", '"Bronzes"', ":bronze-sculpture")
)


@pytest.fixture
def client(site, quick_hashes):
    site.network.accounts.add("curator-1", PASSWORD, "editor", ["museum"])
    return with_token(create_app(site.network), site.network, "curator-1")


def get(client, name, **arguments):
    return client.get(f"/api/v1/{name}", query_string=arguments)


def work_list(client):
    items = get(client, "terms", archive="museum").json["terms"]["items"]
    return [(each["term"], each["records"]["total"]) for each in items]


def test_an_editor_has_no_say_in_another_archive_or_the_base(client):
    tie = {"archive": "church", "term": "Saints", "concept": "Art"}
    refused = [
        get(client, "terms", archive="church"),
        get(client, "terms/term", archive="church", term="Saints"),
        get(client, "refine/new", archive="church"),
        get(client, "refine/concept", iri=EX + "marble-sculpture"),
        get(client, "refine/concept", iri=EX + "art"),
        client.post("/api/v1/terms/tie", json=tie),
        client.post("/api/v1/terms/untie", json={"archive": "church", "term": "Saints"}),
        client.post("/api/v1/corrections/relabel", json={"concept": "Art", "label": "Arts"}),
    ]
    assert [response.status_code for response in refused] == [403] * 8


def test_a_tie_files_all_the_terms_records_and_outlasts_the_next_export(site, client):
    site.load(TERMS, archive="museum")
    site.load(work("font", '"Bronzes"'), archive="church")
    assert work_list(client) == [("Bronzes", 3), (MARKUP, 1)]
    for page in ("/terms?archive=museum", f"/terms/term?archive=museum&term={MARKUP}"):
        assert MARKUP in html.fromstring(client.get(page).text).text_content()
    tie = {"archive": "museum", "term": "Bronzes", "concept": "Bronze sculpture"}
    assert client.post("/api/v1/terms/tie", json=tie).json == {"records": 3, "pending": False}
    assert client.post("/api/v1/terms/tie", json=tie).status_code == 404
    site.load(TERMS.replace(":relief", ":painting"), archive="museum")
    assert work_list(client) == [(MARKUP, 1)]
    assert site.find("Bronze sculpture", direct=True).keys() == {"horse", "urn", "bell", "gong"}
    assert site.network.corrections().history().items == []
    settled = get(client, "terms", archive="museum").json["settled"]
    assert settled == [{"term": "Bronzes", "records": 3, "concepts": ["Bronze sculpture"]}]
    assert "Take back" in client.get("/terms?archive=museum").text
    client.post("/api/v1/terms/untie", json={"archive": "museum", "term": "Bronzes"})
    assert work_list(client) == [("Bronzes", 3), (MARKUP, 1)]
    assert site.find("Bronze sculpture", direct=True).keys() == {"horse", "gong"}


def test_an_ambiguous_term_is_tied_to_one_of_its_namesakes(site, client):
    site.load(concept("seal-1", label="Seal") + concept("seal-2", label="Seal"))
    site.load(work("stamp", '"Seal"'), archive="museum")
    site.network.corrections().tie("museum", "Seal", EX + "seal-2")
    assert work_list(client) == []
    assert (site.find("seal-1").keys(), site.find("seal-2").keys()) == (set(), {"stamp"})


def test_a_term_made_a_concept_keeps_its_records_when_relabelled_back_and_forth(site, client):
    site.load(TERMS, archive="museum")
    corrections = site.network.corrections()
    iri = corrections.create("museum", "Bronzes", "Sculpture", language="en").correction.iri
    for label, other in (("Bronze ware", "Bronzes"), ("Bronzes", "Bronze ware")):
        corrections.relabel(iri, label)
        assert site.find(label, direct=True).keys() == {"urn", "bell", "gong"}
        assert site.objects(iri, "skos:altLabel") == {other}
    corrections.relabel(iri, "Metalwork", keep=False)
    assert work_list(client)[0] == ("Bronzes", 3)


@pytest.mark.parametrize(
    ("label", "first"),
    [("sculpture, MARBLE", "marble-sculpture"), ("Paintings", "painting"), ("Tapestry", None)],
)
def test_look_alikes_come_from_other_archives_and_the_base(client, label, first):
    found = get(client, "refine/new", archive="museum", label=label).json["look_alikes"]
    assert [each["concept"]["iri"] for each in found[:1]] == ([EX + first] if first else [])


def test_the_overview_plots_its_figures_and_checks_a_large_store_apart(site, client, monkeypatch):
    def unmatched():
        found = get(client, "figures").json["health"]
        counts = {each["code"]: each["findings"] for each in found["counts"]}
        return found["state"], counts.get("unmatched-subject", 0)

    assert unmatched() == ("current", 0)
    monkeypatch.setattr(health, "MOST_NODES_AT_ONCE", 0)
    site.load(work("urn", '"Urns"') + work("plinth"), archive="museum")
    assert unmatched() == ("checking", 0)
    while unmatched()[0] == "checking":
        time.sleep(0.05)
    assert unmatched() == ("current", 1)
    page = html.fromstring(client.get("/").text)
    assert page.xpath("//table[contains(@class, 'archives')]//rect/@width") == ["80.0%", "100.0%"]
    subjects = page.xpath("//*[@aria-labelledby='coverage']//tr[th='subject']/td[1]/text()")
    assert subjects == ["100.0%", "80.0%"]
