"""The pages' HTML, read without a browser."""

from urllib.parse import urlsplit

import pytest

from archipel.server.app import create_app
from tests.networks import EX, Site, concept, work
from tests.server.walking import crawl, page

MARKUP = "<img src=x onerror=alert(1)> '&amp;' {{ 7*7 }}"


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    site = Site(tmp_path_factory.mktemp("pages"))
    links = 'rdfs:seeAlso <javascript:alert(1)>, "javascript:alert(2)", <https://example.net/a>'
    site.load(
        concept("top", f'skos:note "{MARKUP}"', links, "skos:closeMatch <data:,x>", label=MARKUP),
        concept("middle", "skos:broader :top", "skos:related :missing"),
    )
    works = [work(f"w{n:03}", ":leaf") for n in range(120)]
    works.append(f':odd a vra:Work ; dcterms:title "{MARKUP}" ; dcterms:subject :top ; {links} .')
    site.load(concept("leaf", "skos:broader :middle") + "".join(works), archive="museum")
    return create_app(site.network).test_client()


@pytest.fixture(scope="module")
def pages(client):
    return crawl(client, 60) | {"odd": page(client, "/record", iri=EX + "odd")}


def test_every_kind_of_page_is_reached_by_links_and_has_a_json_twin(client, pages):
    kinds = {"/", "/archive", "/vocabulary", "/concept", "/record", "/why"}
    assert {urlsplit(address).path for address in pages} >= kinds
    for tree in pages.values():
        [twin] = tree.xpath("//link[@type='application/json']/@href")
        assert client.get(twin).status_code == 200
        assert len(tree.xpath("//h1")) == 1


def test_markup_in_data_and_queries_stays_text(client, pages):
    search = page(client, "/", q=MARKUP)
    assert search.xpath("//input[@id='q']/@value") == [MARKUP]
    for tree in (search, pages["odd"], page(client, "/concept", iri=EX + "top")):
        assert MARKUP in tree.xpath("//h1")[0].text_content()
    assert not any(tree.xpath("//*[@onerror]") for tree in (search, *pages.values()))


def test_only_web_addresses_become_links(client, pages):
    trees = (pages["odd"], page(client, "/concept", iri=EX + "top"))
    hrefs = {href for tree in trees for href in tree.xpath("//@href")}
    assert {href for href in hrefs if href[0] not in "/#"} == {"https://example.net/a"}
    assert "javascript:alert(1)" in trees[0].xpath("//dl")[0].text_content()


def test_next_leads_through_all_results_and_keeps_the_switches(client):
    titles, addresses = [], ["/?q=leaf&direct=true"]
    while addresses:
        tree = page(client, addresses[0].partition("#")[0])
        assert tree.xpath("//input[@name='direct']/@checked")
        titles += tree.xpath("//ul[@class='hits']//span[@class='title']/a/text()")
        addresses = tree.xpath("//a[@rel='next']/@href")
    assert titles == [f"w{n:03}" for n in range(120)]


def test_find_returns_a_hundred_records_unless_told_otherwise(client):
    answer = client.get("/api/v1/find?concept=leaf&direct=true").json
    assert (answer["total"], len(answer["results"])) == (120, 100)


@pytest.mark.parametrize(
    ("name", "standing"),
    [("top", "Base concept"), ("leaf", "Local concept of museum"), ("missing", "Placeholder")],
)
def test_a_concept_page_says_what_kind_it_is(client, name, standing):
    tree = page(client, "/concept", iri=EX + name)
    assert tree.xpath("//p[@class='standing']/span/text()")[0] == standing


@pytest.mark.parametrize("address", ["/", "/concept", "/nowhere", "/api/v1/find", "/sparql"])
def test_every_response_carries_the_security_headers(client, address):
    headers = client.get(address).headers
    assert headers["Content-Security-Policy"].startswith("default-src 'none';")
    assert headers["X-Content-Type-Options"] == "nosniff"
