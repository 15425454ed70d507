"""Record search at its fronts: pages, API, command line and a real browser."""

import pytest
from lxml import html
from typer.testing import CliRunner

from archipel.cli import app
from archipel.server.app import create_app
from tests.browser import follow, press
from tests.queries.records.gallery import FORMULA, gallery_site


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    return gallery_site(tmp_path_factory.mktemp("gallery"))


@pytest.fixture(scope="module")
def client(site):
    return create_app(site.network).test_client(use_cookies=False)


@pytest.mark.parametrize(
    "address",
    ["/records?q=bold", "/records?q=bold&group=title&lang=de", "/records/terms?field=title"],
)
def test_markup_in_a_title_stays_text(client, address):
    page = html.fromstring(client.get(address).text)
    assert FORMULA in [link.text for link in page.iter("a")]


def test_a_faulty_query_is_kept_and_its_place_marked(client):
    response = client.get("/records", query_string={"q": "oak (pine"})
    page = html.fromstring(response.text)
    assert response.status_code == 400
    assert page.get_element_by_id("q").value == "oak (pine"
    assert page.find(".//mark").tail == "pine"
    refusal = client.get("/api/v1/records/download?to=csv&q=(")
    assert (refusal.status_code, refusal.json["error"][:11]) == (400, "Character 2")


def test_a_download_is_streamed_whole(client):
    with client.get("/api/v1/records/download?to=csv&q=has:creator") as response:
        assert response.is_streamed
        assert len(response.text.splitlines()) == 6


def test_the_title_matches_of_the_search_box_lead_to_record_search(client):
    links = html.fromstring(client.get("/?q=harb").text).xpath("//main//a/@href")
    [address] = [link for link in links if link.startswith("/records?")]
    assert client.get(f"/api/v1{address}").json["total"] == 2


def test_the_command_prints_records_and_facets(site):
    data = str(site.network.directory.path)
    done = CliRunner().invoke(app, ["search", "harbour", "date<1860", "--facets", "--data", data])
    lines = done.stdout.splitlines()
    assert lines[0].startswith("Harbour at Dawn · Möller, Anna · 1850  [gallery]")
    assert {"work_type: painting (1)", "1 record."} <= set(lines)


def test_a_form_and_a_facet_narrow_a_search_in_the_browser(site, serve, tab):
    from tests.accessibility import serious_violations

    tab.goto(serve(site.network.directory.path).url + "records")
    tab.get_by_role("textbox", name="Creator").fill("Miller, Annie")
    press(tab, "Enter")
    tab.get_by_role("heading", name="3 records").wait_for()
    assert "Möller, Anna" in tab.locator(".variants").inner_text()
    follow(tab.locator(".facets").get_by_role("link", name="painting"))
    tab.get_by_role("heading", name="2 records").wait_for()
    assert (
        tab.get_by_label("Concept or words").input_value()
        == "creator:(Miller Annie) work_type=painting"
    )
    assert serious_violations(tab) == []
    follow(tab.get_by_role("link", name="Harbour at Dawn"))
    tab.get_by_text("Show the standard form").click()
    assert ">Möller, Anna</name>" in tab.locator("#standard pre").inner_text()
    assert serious_violations(tab) == []
    tab.go_back()
    follow(tab.get_by_role("link", name="Index of terms"))
    tab.get_by_role("link", name="Weiß, Jörg").wait_for()
    assert serious_violations(tab) == []
