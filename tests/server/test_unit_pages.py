"""The union catalogue's pages, and the example network's units."""

from urllib.parse import urlencode

import pytest
from lxml import html

import archipel
from archipel import demo
from archipel.accounts.roles import Role
from archipel.server.app import create_app
from tests.accessibility import serious_violations
from tests.federation.syncing_nodes import listening
from tests.logins import PASSWORD, logged_in, submit
from tests.networks import EX, art_site
from tests.server.walking import page
from tests.union_samples import groups, union_site, unit_of

RECORDS = "https://archipel.example/archive/{}/record/{}"
ARCHIVES = {"cw": "cathedral-works", "cm": "city-museum", "pa": "photo-archive"}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    return union_site(tmp_path_factory.mktemp("union"))


@pytest.fixture(scope="module")
def client(site):
    return create_app(site.network).test_client()


def texts(tree, path):
    return [" ".join(each.text_content().split()) for each in tree.xpath(path)]


def titles(client, **arguments):
    return texts(page(client, "/units", **arguments), "//*[@class='named']/a")


def test_a_record_leads_to_its_unit_with_members_reasons_and_views(client):
    [address] = page(client, "/record", iri=EX + "heron").xpath("//a[contains(@href, '/unit?')]")
    unit = page(client, address.get("href"))
    assert texts(unit, "//section[h2/@id='members']//*[@class='tag']").count("museum") == 3
    reasons = texts(unit, "//*[@class='why']")
    assert "Its fields agree with those of Heron among Frozen Reeds (museum)." in reasons
    assert texts(unit, "//*[@class='views']//h3/bdi") == ["The whole work", "Detail of beak"]
    assert "c. 1661" in texts(unit, "//dl[@class='composite']")[0]
    assert unit.xpath("//main//form") == []


def test_the_list_is_searched_filtered_and_paged(client):
    assert len(titles(client)) == 4
    assert titles(client, query="forge") == ["Interior of a Village Forge"]
    assert titles(client, archive="slides", most=1) == ["Saltworks near Trapani"]
    assert len(titles(client, kind="agent")) == 3
    [onward] = page(client, "/units", limit=3).xpath("//a[@rel='next']/@href")
    assert len(page(client, onward.partition("#")[0]).xpath("//*[@class='named']")) == 1
    assert client.get("/units?least=many").status_code == 400
    assert client.get("/unit?iri=nothing").status_code == 404


def test_the_report_counts_the_units_of_each_size(client):
    rows = page(client, "/units/report").xpath("(//table)[1]/tr")
    assert [texts(row, "*")[:2] for row in rows] == [
        ["1 member", "2"],
        ["2 members", "1"],
        ["4 members", "1"],
    ]


def test_the_search_gives_one_hit_per_work_on_request(client):
    for collapse, hits in (("false", 8), ("true", 4)):
        found = page(client, "/", q="painting", collapse=collapse)
        assert len(found.xpath("//div/ul[contains(@class, 'hits')]/li")) == hits
        assert found.xpath("//input[@name='collapse']")[0].checked == (collapse == "true")


def test_pictures_of_other_sites_show_only_when_the_setting_allows(site, client, monkeypatch):
    address = f"/unit?iri={EX}heron"
    assert page(client, address).xpath("//main//img") == []
    assert "img-src 'self';" in client.get(address).headers["Content-Security-Policy"]
    monkeypatch.setenv("ARCHIPEL_REMOTE_IMAGES", "1")
    app = create_app(site.network)
    response = app.test_client().get(address)
    assert "img-src http: https: 'self';" in response.headers["Content-Security-Policy"]
    assert {
        (image.get("src"), image.get("loading"), image.get("referrerpolicy"))
        for image in html.fromstring(response.text).xpath("//main//img")
    } == {(f"https://pictures.example/{n}.jpg", "lazy", "no-referrer") for n in ("whole", "beak")}
    macros = app.jinja_env.get_template("thumbnail.html").module
    for other in ("javascript:alert(1)", "data:image/png,x", "//pictures.example/a.jpg", ""):
        assert "<img" not in macros.thumbnail(other)


def test_an_administrator_starts_clustering_from_the_empty_page(tmp_path, quick_hashes):
    network = art_site(tmp_path).network
    network.accounts.add("keeper", PASSWORD, Role.ADMINISTRATOR)
    network.accounts.add("reader", PASSWORD, Role.READER)
    app = create_app(network)
    keeper, reader = logged_in(app, "keeper"), logged_in(app, "reader")
    for address in ("/units", "/units/report"):
        assert texts(page(reader, address), "//main//code | //main//button") == ["archipel cluster"]
    assert submit(reader, "/units/cluster").status_code == 403
    assert texts(page(keeper, "/units"), "//main//button") == ["Cluster now"]
    submit(keeper, "/units/cluster")
    assert len(titles(reader)) == 7


def test_an_editor_splits_merges_and_undoes_in_a_browser(tmp_path, quick_hashes, tab):
    site = union_site(tmp_path)
    site.network.accounts.add("keeper", PASSWORD, Role.ADMINISTRATOR)
    before, forge = groups(site), unit_of(site, "forge")

    def press(name):
        with tab.expect_navigation():
            tab.get_by_role("button", name=name, exact=True).last.click()

    with listening(create_app(site.network)) as root:
        tab.goto(f"{root}login?{urlencode({'next': f'/unit?iri={EX}heron'})}")
        tab.fill("main [name=name]", "keeper")
        tab.fill("main [name=password]", PASSWORD)
        press("Log in")
        tab.locator(".evidence summary").first.click()
        assert serious_violations(tab) == []
        tab.check(f"[name=member][value='{EX}heron']")
        press("Split off the ticked members")
        assert ["beak", "heron", "whole"] in groups(site)
        press("Undo my last merge or split")
        assert groups(site) == before

        tab.goto(f"{root}unit?iri={forge}")
        tab.fill("input[name=other]", EX + "ferry")
        press("Merge")
        assert tab.url.endswith(unit_of(site, "ferry").rpartition("/")[2])
        assert forge in tab.inner_text("main")
        press("Undo my last merge or split")
        assert groups(site) == before

        tab.set_viewport_size({"width": 360, "height": 800})
        for address in ("units", "units/report", f"unit?iri={EX}heron"):
            tab.goto(root + address)
            assert serious_violations(tab) == []
            assert tab.evaluate("document.documentElement.scrollWidth") <= 360


def test_the_example_joins_its_shared_works_and_has_agents_to_review(tmp_path):
    demo.build(network := archipel.open(tmp_path))

    def unit(name):
        return network.units().show(RECORDS.format(ARCHIVES[name[:2]], name)).unit.iri

    shared = {
        "cw_w21": "cm_w16",
        "cw_w22": "cm_w17",
        "cm_w03": "pa_w01",
        "cw_w14": "pa_w11",
        "cw_w18": "pa_w14",
    }
    across = {each.iri for each in network.units().list(least=2).units if each.archives[1:]}
    assert list(map(unit, shared)) == list(map(unit, shared.values()))
    assert set(map(unit, shared)) == across
    assert unit("cm_w10") != unit("cm_w11")
    assert network.review().counts(kind="agent")["open"] > 0
