"""The search page, and the same search by API, command and SPARQL, on an invented catalogue."""

import csv
from io import StringIO

import pytest
from typer.testing import CliRunner

from archipel.cli import app
from archipel.server.app import create_app
from tests.federation import stand_ins
from tests.federation.endpoints import endpoint, register
from tests.networks import EX, HEADER, Site, concept, work
from tests.server.walking import page

BASE = (
    concept("furniture")
    + concept("chair", "skos:broader :furniture", "skos:related :cushion")
    + concept("armchair", "skos:broader :chair")
    + concept("cushion")
    + concept("wood")
    + concept("oak", "skos:broader :wood")
    + concept("turners")
    + concept("river")
    + concept("money")
    + concept("river-bank", "skos:broader :river", label="Bank")
    + concept("savings-bank", "skos:broader :money", label="Bank")
)
TABLE = """\
id,title,creator,date,work_type,material,subject
f1,Hall seat,"Ek, Bo",1790,chair,oak,
f2,Easy seat,"Ek, Bo",1850,armchair,oak,
f3,Kitchen seat,"Lind, Eva",1855,chair,pine,
p1,Interior,"Lind, Eva",1901,etching,paper,chair
p2,Two chairs,"Lind, Eva",1902,etching,paper,
p3,Shore,"Turner, Ann",1903,etching,paper,
""" + "".join(f"s{n:02},Study of a chair {n:02},Anon,1910,sketch,paper,\n" for n in range(24))
FIELDS = TABLE.partition("\n")[0].split(",")
MAPPING = 'describes = "works"\n[fields]\n' + "".join(f'{name} = "{name}"\n' for name in FIELDS)
SHOP = work("bolster", ":cushion") + work("ferry", ":river-bank") + work("vault", ":savings-bank")


def furnished(folder):
    site = Site(folder)
    site.load(BASE)
    site.load(SHOP, archive="shop")
    (folder / "works.csv").write_text(TABLE)
    (folder / "works.toml").write_text(MAPPING)
    site.network.load(folder / "works.csv", archive="house", mapping=folder / "works.toml")
    return site


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    site = furnished(tmp_path_factory.mktemp("furniture"))
    with site.network:
        yield site


@pytest.fixture(scope="module")
def client(site):
    return create_app(site.network).test_client(use_cookies=False)


def words(element):
    return " ".join(element.text_content().split())


def hits(tree, section=None):
    """Each hit's lines by its title, in the first list or in the section with this id."""
    place = f"//section[h2/@id='{section}']" if section else "//div[@class='record-results']/div"
    rows = [[words(line) for line in row] for row in tree.xpath(f"{place}/ul[@class='hits']/li")]
    return {title: lines for title, *lines in rows}


def facet(tree, name):
    return [words(row) for row in tree.xpath(f"//nav/h3[.='{name}']/following::ul[1]/li")]


def follow(client, tree, text, within="//main"):
    address = tree.xpath(f"{within}//a[contains(., '{text}')]/@href")[0]
    return page(client, address.partition("#")[0])


def test_a_hit_has_its_creator_date_and_reason(client):
    found = hits(page(client, "/search", q="chairs"))
    assert set(found) == {"Hall seat", "Easy seat", "Kitchen seat", "Interior"}
    assert found["Easy seat"] == [
        "house f2",
        "Ek, Bo · 1850 · armchair",
        "Work type: armchair, under Chair",
    ]
    assert hits(page(client, "/search", q="wood"))["Hall seat"][-1] == "Material: oak, under Wood"


def test_nearby_hits_and_mentions_have_their_own_counts_and_pages(client):
    tree = page(client, "/search", q="chair", related="true")
    assert words(tree.find(".//h1")).startswith("4 records")
    assert words(tree.get_element_by_id("nearby")) == "Also nearby 1"
    assert hits(tree, "nearby")["bolster"][-1] == "Subject: Cushion, related to Chair"
    assert words(tree.get_element_by_id("mentioned")).endswith("title or description 25")
    second = follow(client, tree, "Next")
    assert (len(hits(tree, "mentioned")), len(hits(second, "mentioned"))) == (20, 5)
    assert hits(second, "mentioned")["Two chairs"][-1].lower() == "title mentions chair"
    assert (hits(second), hits(second, "nearby")) == (hits(tree), hits(tree, "nearby"))


def test_facets_count_the_hits_and_narrow_every_list(client):
    tree = page(client, "/search", q="chair")
    assert facet(tree, "Creator") == ["Ek, Bo 2", "Lind, Eva 2"]
    assert facet(tree, "Found in") == ["Work type 3", "Subject 1"]
    tree = follow(client, tree, "Lind, Eva", "//nav")
    assert set(hits(tree)) == {"Kitchen seat", "Interior"}
    assert set(hits(tree, "mentioned")) == {"Two chairs"}
    tree = follow(client, tree, "Subject", "//nav")
    assert set(hits(tree)) == {"Interior"}
    assert set(hits(follow(client, tree, "creator="))) == {"Interior"}
    assert set(hits(follow(client, tree, "Found in: Subject"))) == {"Kitchen seat", "Interior"}


def test_the_facets_of_very_many_hits_are_counted_on_request(client):
    tree = page(client, "/search", q="chair", facets_up_to=3)
    assert facet(tree, "Material") == []
    assert facet(follow(client, tree, "Count them"), "Material") == ["oak 2", "paper 1", "pine 1"]


def test_namesakes_are_told_apart_and_one_can_be_kept(client):
    tree = page(client, "/search", q="bank")
    assert [words(row) for row in tree.xpath("//div[@class='understood']//li")] == [
        "Bank Base concept in River only this",
        "Bank Base concept in Money only this",
    ]
    assert set(hits(tree)) == {"ferry", "vault"}
    assert set(hits(follow(client, tree, "only this"))) == {"ferry"}


@pytest.mark.parametrize("path", ["/", "/search", "/records"])
@pytest.mark.parametrize(
    ("query", "titles"),
    [("creator:ek date<1820", {"Hall seat"}), ("lind seat", {"Kitchen seat"})],
)
def test_words_and_record_queries_give_the_record_search(client, path, query, titles):
    tree = page(client, path, q=query)
    assert set(hits(tree)) == titles
    [twin] = tree.xpath("//link[@type='application/json']/@href")
    assert client.get(twin).json["total"] == 1
    [download] = tree.xpath("//a[.='CSV']/@href")
    assert len(client.get(download, buffered=True).text.splitlines()) == 2


def test_the_word_search_is_offered_with_its_count_and_leads_back(client):
    tree = follow(client, page(client, "/search", q="oak"), "words instead: 2 records")
    assert [len(lines) for lines in hits(tree).values()] == [2, 2]
    assert follow(client, tree, "concept instead").xpath("//div[@class='understood']")


def test_a_name_that_only_resembles_a_concept_without_records_is_searched_as_a_word(client):
    tree = page(client, "/search", q="turner")
    assert set(hits(tree)) == {"Shore"}
    assert words(follow(client, tree, "Turners").find(".//h1")) == "0 records for “Turners”"


def test_text_that_is_no_sound_query_is_searched_as_words(client):
    tree = page(client, "/search", q="seat (hall")
    assert set(hits(tree)) == {"Hall seat"}
    assert "never closed" in words(tree.get_element_by_id("fault"))


@pytest.mark.parametrize("wrong", [{"narrow": "creater:ek"}, {"field": "colour"}])
def test_a_wrong_narrowing_is_refused(client, wrong):
    assert client.get("/search", query_string={"q": "chair"} | wrong).status_code == 400


def test_the_api_has_mentions_and_a_nearby_list_only_when_asked(client):
    def totals(answer):
        return [answer[name]["total"] for name in ("records", "nearby", "mentioned")]

    assert totals(client.get("/api/v1/search?q=chair&related=true").json) == [5, 0, 0]
    tree = page(client, "/search", q="chair", related="true")
    [twin] = tree.xpath("//link[@type='application/json']/@href")
    assert totals(client.get(twin).json) == [4, 1, 25]
    assert client.get("/api/v1/find?concept=chair&mentions=true").json["total"] == 29
    [hit] = client.get("/api/v1/find?concept=chair&field=subject").json["results"]
    assert (hit["title"], hit["field"]) == ("Interior", "subject")


@pytest.mark.usefixtures("patience")
def test_peers_are_searched_unless_a_facet_narrows_the_search(tmp_path):
    site = furnished(tmp_path)
    with endpoint(HEADER + work("throne", ":chair") + work("pillow", ":cushion")) as far:
        register(site.network.directory, far=far.url)
        client = create_app(site.network).test_client()
        tree = page(client, "/search", q="chair", related="true")
        assert hits(tree)["throne"] == ["far (peer)", "Subject: Chair"]
        assert set(hits(tree, "nearby")) == {"bolster", "pillow"}
        assert "only this node is searched" not in words(tree)
        tree = follow(client, tree, "Subject", "//nav")
    assert set(hits(tree)) == {"Interior"}
    assert "only this node is searched" in words(tree)


@pytest.mark.usefixtures("patience")
def test_each_list_is_filled_from_a_peer_with_more_hits_than_a_page_holds(tmp_path, serve):
    far = Site(tmp_path / "far")
    far.load(BASE)
    thrones = "".join(work(f"throne{n:02}", ":chair") for n in range(55))
    far.load(thrones + work("pillow", ":cushion") + work("a-chair", ":wood"), archive="far")
    site = furnished(tmp_path / "near")
    stand_ins.register(site.network, "far", serve(far.network.directory.path).url)
    client = create_app(site.network).test_client()
    tree = page(client, "/search", q=EX + "chair", related="true")
    assert words(tree.find(".//h1")).startswith("59 records")
    assert set(hits(tree, "nearby")) == {"bolster", "pillow"}
    assert words(tree.get_element_by_id("mentioned")).endswith("description 26")
    assert "a-chair" in hits(tree, "mentioned")


def find(site, *arguments):
    data = str(site.network.directory.path)
    return CliRunner().invoke(app, ["find", EX + "chair", *arguments, "--data", data]).stdout


def test_the_command_sets_nearby_hits_and_mentions_apart(site):
    lines = find(site, "--related", "--mentions", "--limit", "6").splitlines()
    assert "bolster" in lines[lines.index("Also nearby (1)") + 2]
    assert "Study" in lines[lines.index("Mentioned in the title or description (25)") + 2]
    assert "1 related, 25 mentioned." in lines[-1]


def test_the_command_keeps_to_one_field_and_writes_csv(site):
    rows = list(csv.DictReader(StringIO(find(site, "--field", "work_type", "--format", "csv"))))
    assert {row["title"] for row in rows} == {"Hall seat", "Easy seat", "Kitchen seat"}
    assert {row["field"] for row in rows} == {"work_type"}


@pytest.mark.parametrize(
    ("option", "rows"),
    [
        ("archipel:mentions true", ["subject,1", "title,25", "work_type,3"]),
        ("archipel:inField 'work_type'", ["work_type,3"]),
    ],
)
def test_sparql_asks_for_mentions_or_one_field(site, option, rows):
    table = site.network.query(
        "SELECT ?field (COUNT(*) AS ?n) { SERVICE archipel:network {"
        f" archipel:network {option} . ?r archipel:foundFor 'chair' ; archipel:field ?field"
        " } } GROUP BY ?field ORDER BY ?field"
    )
    assert table.decode().split()[1:] == rows
