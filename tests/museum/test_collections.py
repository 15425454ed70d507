"""Collections, their news and their feeds, through the API and the pages."""

import logging
from datetime import datetime
from io import BytesIO
from urllib.parse import urlsplit

import pytest
from lxml import etree, html
from PIL import Image
from werkzeug.test import Client

from archipel.museum import transactions
from archipel.museum.collections.criteria import Criteria
from archipel.museum.model import Kind
from archipel.server.app import create_app
from archipel.server.process.logs import with_request_log
from tests.accessibility import serious_violations
from tests.browser import follow
from tests.federation.syncing_nodes import listening, nodes_in, under
from tests.logins import PASSWORD, logged_in, submit, with_token
from tests.networks import ART, EX, art_site, short, work
from tests.server.walking import page

API = "/api/v1/museum"
ATOM = {"a": "http://www.w3.org/2005/Atom"}
DATED = """id,title,date
1,Dated late,1905
2,Dated never,
3,Dated roughly,1890-1910
4,Dated early,500 BC
5,Dated vaguely,date not known
"""


@pytest.fixture
def site(tmp_path, quick_hashes):
    site = art_site(tmp_path)
    for name in ("maker", "reader"):
        site.network.accounts.add(name, PASSWORD)
    with site.network:
        yield site


@pytest.fixture
def app(site):
    return create_app(site.network)


@pytest.fixture
def mine(site):
    return site.network.museum("maker").collections


@pytest.fixture
def followed(mine):
    id = mine.create("Secret shapes", Criteria(concepts=("Sculpture",))).object.id
    mine.following.follow(id)
    return id


def share(site, id, *readers):
    with transactions.writing(site.network.directory, site.network.accounts.get("maker")) as held:
        held.share(id, None, readers, [])


def arrived(collections):
    [news] = collections.following.news()
    return [[record.label for record in arrival.records] for arrival in news.arrivals]


def test_members_are_those_of_the_network_query_and_the_record_search(mine):
    def members(*criteria, **switches):
        return set(
            map(short, mine.members(mine.create("A", Criteria(*criteria, **switches)).object.id))
        )

    assert members("", ("Bronze sculpture",)) == {"horse", "mayor", "angel", "torso"}
    assert members("", ("Sculpture", "Painting"), direct=True) == {"torso", "altarpiece"}
    assert members("archive=museum", ("Sculpture",), related=True) == {"horse", "mayor", "portrait"}
    assert members("title:a*") == {"angel", "altarpiece"}


def test_what_a_load_brings_is_news_until_it_is_read(site, mine, followed):
    assert mine.following.unread() == 0
    site.load(work("faun", ":relief"), work("mural", ":painting"), archive="church")
    assert mine.following.unread() == 1
    site.load(work("nymph", ":relief"), work("satyr", ":sculpture"), archive="church")
    assert arrived(mine) == [["nymph", "satyr"], ["faun"]]
    mine.following.mark_read(followed, 1)
    assert mine.following.unread() == 2
    site.load(work("nymph", ":painting"), archive="church")
    assert (mine.following.unread(), arrived(mine)) == (1, [["satyr"], ["faun"]])
    share(site, followed, "reader")
    (later := site.network.museum("reader").collections.following).follow(followed)
    assert later.unread() == 0


def test_records_also_join_by_correction_cataloguing_mapping_and_sync(tmp_path):
    own = under("painting", "icon", "mural") + work("saint", ":icon") + work("sky", ":mural")
    with nodes_in(tmp_path) as node:
        near = node("near", ART, own=own + work("bowl"), other=under("relief", "plaque"))
        mine = near.network.museum().collections
        mine.following.follow(mine.create("A", Criteria(concepts=("Relief",))).object.id)
        near.network.corrections().change("add", f"{EX}bowl", "subject", f"{EX}relief")
        assert arrived(mine)[0] == ["bowl"]
        near.network.cataloguing().create("own", {"title": "Lintel", "subject": "Relief"})
        assert arrived(mine)[0] == ["Lintel"]
        near.decide("icon", "narrower", "plaque")
        assert arrived(mine)[0] == ["saint"]
        (far := node("far", ART, abroad=under("relief", "stele"))).add(near)
        far.decide("mural", "narrower", "stele")
        near.add(far)
        assert arrived(mine)[0] == ["sky"]


def test_other_criteria_make_no_news_and_keep_what_was_waiting(site, mine, followed):
    site.load(work("faun", ":relief"), archive="church")
    mine.change(followed, 1, "All art", Criteria(concepts=("Art",)))
    assert f"{EX}altarpiece" in mine.members(followed)
    assert arrived(mine) == [["faun"]]


def test_the_timeline_orders_by_first_year_and_counts_the_undated(site, app, mine):
    (table := site.folder / "dated.csv").write_text(DATED)
    site.network.load(table, archive="d")
    id = mine.create("Dated", Criteria("archive=d")).object.id
    client = logged_in(app, "maker")
    asked = f"/collection?id={id}&layout=timeline"
    shown = client.get(f"{API}{asked}&offset=1&limit=3").json["contents"]
    assert [(m["record"]["label"], m["year"]) for m in shown["members"]["items"]] == [
        ("Dated roughly", 1890),
        ("Dated late", 1905),
        ("Dated never", None),
    ]
    rows = page(client, f"/museum{asked}").xpath("//*[@class='periods']/li")
    assert [" ".join(row.text_content().split()) for row in rows] == [
        *("500 BC 1", "1890 1", "1905 1", "Undated 2")
    ]


def test_the_gallery_has_only_thumbnails_that_the_visitor_may_see(site, app, followed):
    share(site, followed, "*")
    Image.new("RGB", (8, 8)).save(picture := BytesIO(), "PNG")
    media = site.network.museum().media
    shown = media.add("a.png", BytesIO(picture.getvalue()), record=f"{EX}horse", public=True)
    media.add("b.png", BytesIO(picture.getvalue()), record=f"{EX}angel")
    gallery = page(app.test_client(), "/museum/collection", id=followed)
    assert gallery.xpath("//main//img/@src") == [f"/media/{shown.id}/thumbnail"]
    assert gallery.xpath("//*[@class='collection-gallery']/li/a/bdi/text()")[:2] == [
        "horse",
        "torso",
    ]


def test_a_feed_has_what_rfc_4287_demands_and_titles_stay_text(site, app, mine):
    id = mine.create("<b>Odd</b> \x01", Criteria()).object.id
    share(site, id, "*")
    site.load(work("faun").replace('"faun"', '"<i>Faun</i> & co"'), archive="church")
    client = app.test_client()
    client.get(f"{API}/collection/feed?id={id}")
    site.load(*(work(f"w{number}") for number in range(12)), archive="church")
    response = client.get(f"{API}/collection/feed?id={id}")
    assert response.mimetype == "application/atom+xml"
    feed = etree.fromstring(response.data)
    many, one = feed.findall("a:entry", ATOM)
    for element in (feed, many, one):
        for name in ("id", "title", "updated", "link[@rel='alternate']"):
            assert len(element.findall(f"a:{name}", ATOM)) == 1
        assert datetime.fromisoformat(element.findtext("a:updated", "", ATOM)).tzinfo
    assert len(set(feed.xpath("//a:id[starts-with(., 'urn:')]/text()", namespaces=ATOM))) == 3
    assert feed.findtext("a:author/a:name", "", ATOM) == "maker"
    titles = feed.xpath("//a:title/text()", namespaces=ATOM)
    assert titles == ["<b>Odd</b> \ufffd", "12 new records", "<i>Faun</i> & co"]
    assert html.fromstring(one.findtext("a:content", "", ATOM)).text_content() == titles[2]
    assert "and 2 more" in many.findtext("a:content", "", ATOM)
    linked = page(client, many.find("a:link", ATOM).get("href"))
    assert len(linked.xpath("//*[@class='collection-gallery']/li")) == 12


def test_a_secret_reads_one_feed_while_its_follower_may(site, app, mine, followed, caplog):
    other = mine.create("Other", Criteria()).object.id
    for id in (followed, other):
        share(site, id, "reader")
    reader, program = with_token(app, site.network, "reader"), Client(with_request_log(app))

    def act(name):
        return reader.post(f"{API}/collection/{name}", json={"id": followed}).json.get("url")

    def status(url):
        return program.get(url, buffered=True).status_code

    first, url = act("feed/renew"), act("feed/renew")
    with caplog.at_level(logging.INFO, "archipel.server"):
        assert program.get(url, buffered=True).headers["Cache-Control"] == "no-store"
    secret = url.rpartition("=")[2]
    assert [record.fields["path"] for record in caplog.records] == [urlsplit(url).path]
    assert secret not in str(vars(caplog.records[0]))
    assert [status(each) for each in (url, first, url.replace(followed, other))] == [200, 404, 404]
    for end in (
        lambda: act("feed/revoke"),
        lambda: act("unfollow"),
        lambda: share(site, followed),
        lambda: site.network.accounts.remove("reader"),
    ):
        share(site, followed, "reader")
        url = act("feed/renew")
        assert status(url) == 200
        end()
        assert status(url) == 404


def test_news_and_lists_end_with_the_access(site, app, followed):
    share(site, followed, "reader")
    reader = logged_in(app, "reader")
    submit(reader, "/museum/collection/follow", id=followed)
    site.load(work("faun", ":relief"), archive="church")
    lists = ("/museum", "/museum/collections", "/museum/news")
    assert all("Secret shapes" in reader.get(path).text for path in lists)
    assert page(reader, "/records").xpath("//header//a[@href='/museum/news']/span/text()") == ["1"]
    share(site, followed)
    assert not any("Secret shapes" in reader.get(path).text for path in lists)
    assert not page(reader, "/records").xpath("//header//a[@href='/museum/news']")
    for path in ("collection", "collection/feed"):
        assert reader.get(f"{API}/{path}?id={followed}").status_code == 404


def test_the_front_page_names_makers_and_survives_odd_attributes(site, app):
    with transactions.writing(site.network.directory, site.network.accounts.get("maker")) as held:
        held.create(Kind.BOOK, "My book")
        odd = held.create(Kind.COLLECTION, attributes={"query": "((", "concepts": "gone"})
    client = logged_in(app, "maker")
    books = page(client, "/museum").xpath("//*[@aria-labelledby='books']")[0].text_content()
    assert "My book" in books
    assert "maker (pupil)" in books
    assert "These criteria find nothing now." in client.get(f"/museum/collection?id={odd.id}").text


def test_a_refused_form_comes_back_whole(app, mine, followed):
    client, long = logged_in(app, "maker"), "long " * 1000
    typed = {"title": "Mine", "description": long, "back": "/museum/collection/new"}
    refused = submit(client, "/museum/collection/create", concept="Sculptur", **typed)
    assert (refused.status_code, "Did you mean" in refused.text) == (404, True)
    assert long in refused.text
    mine.change(followed, 1, "Theirs", Criteria())
    typed |= {"back": f"/museum/collection?id={followed}", "id": followed, "version": 1}
    stale = submit(client, "/museum/collection/change", **typed)
    form = html.fromstring(stale.text)
    assert (stale.status_code, form.xpath("string(//h1)")) == (409, "Theirs")
    assert form.xpath("//*[@name='title']/@value | //textarea/text()") == ["Mine", long]
    submit(client, "/museum/collection/remove", id=followed, version=2)
    assert mine.listed().total == 0


def test_a_search_is_saved_and_followed_in_a_browser(site, app, tab):
    with listening(app) as root:
        tab.set_viewport_size({"width": 360, "height": 800})
        tab.goto(f"{root}?q=relief")
        follow(tab.get_by_role("link", name="Save as collection"))
        follow(tab.get_by_role("link", name="Log in to save it"))
        tab.fill("main [name=name]", "maker")
        tab.fill("main [name=password]", PASSWORD)
        follow(tab.locator("main button").first)
        tab.get_by_label("Title", exact=True).fill("Reliefs")
        follow(tab.get_by_role("button", name="Save collection"))
        tab.get_by_role("heading", name="1 record").wait_for()
        site.load(work("faun", ":relief"), archive="church")
        follow(tab.get_by_role("link", name="Timeline"))
        tab.get_by_text("Change or remove").click()
        assert serious_violations(tab) == []
        assert tab.evaluate("document.documentElement.scrollWidth") <= 360
        follow(tab.get_by_role("link", name="News 1"))
        tab.get_by_role("link", name="faun").wait_for()
        assert serious_violations(tab) == []
        follow(tab.get_by_role("button", name="Mark as read"))
        tab.get_by_text("Marked as read.").wait_for()
        assert tab.locator("header").get_by_text("News").count() == 0
