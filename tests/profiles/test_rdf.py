"""Resolved values in the RDF, and their ties to image records."""

import shutil
from hashlib import sha256

import pytest

from archipel.errors import NotFoundError, UsageError
from archipel.ontology.observations import Claim
from archipel.profiles.analysis.folders import without_folders
from archipel.profiles.database import connection as engine
from archipel.profiles.rdf import image_matching, projection
from tests.made_profiles import SVG_RULE, load_profile, reported
from tests.networks import Site, work

FORMAT = "https://archipel.example/file-property/format"
PLAN = "https://archipel.example/profile/default/" + sha256(b"maps/plan.svg").hexdigest()[:32]
FILES = {"maps/plan.svg": reported("SVG", "XML"), "maps/other.tif": reported("TIFF")}
WORKS = "".join(work(f"w{n}") for n in range(12))


def image(name, href):
    return f':{name} a vra:Image ; dcterms:title "{name}" ; vra:url "{href}" .\n'


def tied(site):
    triples = site.triples()
    labels = {s: o for s, p, o in triples if p == "rdfs:label"}
    return {(labels[s], o) for s, p, o in triples if p == "archipel:fileOf"}


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    site = Site(tmp_path_factory.mktemp("profiled"))
    site.load(WORKS + image("plan", "plan.svg"), archive="museum")
    load_profile(site, FILES)
    return site


@pytest.fixture
def site(made, tmp_path):
    shutil.copytree(made.folder / "data", tmp_path / "data")
    return Site(tmp_path)


def test_the_rdf_follows_the_rules_and_goes_with_the_collection(site):
    profiles = site.network.profiles()
    start = site.quads()
    assert site.objects(PLAN, FORMAT) == {"SVG", "XML"}
    assert site.objects(PLAN, "archipel:conflictedOn") == {FORMAT}
    profiles.apply(SVG_RULE)
    query = f"SELECT ?format {{ ?file archipel:fileOf [ a vra:Image ] ; <{FORMAT}> ?format }}"
    assert site.network.query(query, format="csv").split() == [b"format", b"SVG"]
    profiles.withdraw("SVG")
    assert site.quads() == start
    profiles.remove()
    assert not [quad for quad in site.quads() if "/profile" in quad[0]]


def test_folders_are_in_the_export_but_not_in_the_public_graph(made):
    public = made.network.query("SELECT * { ?s ?p ?o }", format="csv")
    assert (b"other.tif" in public, b"maps" in public) == (True, False)
    assert b'"maps/other.tif"' in b"".join(made.network.profile_analysis().export(format="nt"))


@pytest.mark.parametrize(
    ("property", "value", "public"),
    [
        ("file_path", "donor\\a.tif", "a.tif"),
        ("location", "/home/donor/b.mov", "b.mov"),
        ("format", "symbolic link to `/home/O'Neil estate/b.tif'", "symbolic link to `b.tif'"),
        ("title", "Word - C:\\My files\\b.doc", "Word - b.doc"),
        ("source", "file:///home/donor/b.tif", "b.tif"),
        ("source", "\\\\server\\donor\\b.tif", "b.tif"),
        ("message", "Cannot read donor/a.tif", "Cannot read a.tif"),
        ("mimetype", "application/fits, image/fits", "application/fits, image/fits"),
        ("format", "PDF/A / 1/2", "PDF/A / 1/2"),
        ("source", "http://example.org/a/b", "http://example.org/a/b"),
    ],
)
def test_a_published_value_loses_its_folders_and_nothing_else(property, value, public):
    [claim] = without_folders("donor/a.tif", [Claim(property, value, "Tika")])
    assert claim.value == public


def test_ties_follow_the_records_and_outlast_a_rebuild(site):
    assert site.network.profile_analysis().object("maps/plan.svg").records == (
        "https://example.org/plan",
    )
    site.load(image("plan", "https://example.org/other.tif?size=2"), archive="museum")
    assert tied(site) == {("other.tif", "plan")}
    site.load(image("rival", "other.tif"), archive="library")
    found = site.network.profile_analysis().ties()
    assert (found.tied, found.ambiguous, found.examples) == (0, 1, ("maps/other.tif",))
    site.load(work("rival"), archive="library")
    assert tied(site) == {("other.tif", "plan")}
    before = {quad for quad in site.quads() if "/profile" in quad[0]}
    site.load(WORKS.replace('"w', '"Work '), archive="museum")
    assert {quad for quad in site.quads() if "/profile" in quad[0]} == before


def test_of_a_large_collection_only_tied_objects_are_published(site, monkeypatch):
    monkeypatch.setattr(projection, "WHOLE_UP_TO", 2)
    load_profile(site, {"third.tif": reported("TIFF"), "maps/plan.svg": reported("PNG")})
    assert site.objects(PLAN, FORMAT) == {"PNG"}
    assert {s for s, _, o in site.triples() if o == "archipel:ProfiledFile"} == {PLAN}
    assert site.network.profile_analysis().ties().published == 1


def test_vra_images_name_files_by_href_identifier_and_file_name(tmp_path):
    site = Site(tmp_path)
    names = ["s/Süd tor.tif", "s/i_2.tif", "s/A-7.jpg", "s/dsc1.nef", "s/w_1.tif", "s/Tower.tif"]
    load_profile(site, dict.fromkeys(names, reported("TIFF")))
    records = """<vra xmlns="http://www.vraweb.org/vracore4.htm"><work id="w_1"/>
        <image id="i_1" href="img/su%CC%88d%20tor.TIF"/><image id="i_2"/>
        <image id="i_3" refid="a-7"><titleSet><title>Tower</title></titleSet></image>
        <image id="i_4"><titleSet><title>DSC1.NEF</title></titleSet></image></vra>"""
    site.network.load(site.file(records, "images.xml"), archive="museum")
    assert {(name, record[-3:]) for name, record in tied(site)} == {
        ("Süd tor.tif", "i_1"),
        ("i_2.tif", "i_2"),
        ("A-7.jpg", "i_3"),
        ("dsc1.nef", "i_4"),
    }


@pytest.fixture(scope="module")
def connection(tmp_path_factory):
    with engine.connected(tmp_path_factory.mktemp("tying")) as connection:
        yield connection


@pytest.mark.parametrize(
    ("files", "hrefs", "identifiers", "records", "ambiguous"),
    [
        ("x/a.tif y/a.tif", "x/a.tif y/a.tif", "", {"x/a.tif": "0", "y/a.tif": "1"}, 0),
        ("x/a.tif y/a.tif", "x/a.tif", "", {"x/a.tif": "0"}, 0),
        ("x/a.tif y/a.tif", "a.tif", "", {}, 2),
        ("z/a.tif", "x/a.tif y/a.tif", "", {}, 1),
        ("a.tif a.jpg", "", "a", {"a.tif": "0", "a.jpg": "0"}, 0),
        ("a.tif a.jpg", "a.tif", "a", {"a.tif": "0", "a.jpg": "1"}, 0),
        ("a.tif", "a.jpg ba.tif a", "", {}, 0),
        ("all.zip#a.tif", "a.tif", "", {"all.zip#a.tif": "0"}, 0),
        ("a.tif a.tif_[12_bytes]", "a.tif", "", {}, 2),
    ],
)
def test_a_tie_is_never_guessed(connection, files, hrefs, identifiers, records, ambiguous):
    said = [(text, 0) for text in hrefs.split()] + [(text, 1) for text in identifiers.split()]
    with connection.cursor() as own:
        rows = [(name.replace("_", " "),) for name in files.split()]
        engine.fill(own, "objects", rows, object="VARCHAR")
        found = image_matching.tie(own, [(n, str(n), *clue) for n, clue in enumerate(said)])
    assert (found.records, found.ambiguous) == (records, ambiguous)


def test_a_write_that_changes_no_image_does_not_open_the_profile(site):
    for file in (site.folder / "data").rglob("*.parquet"):
        file.unlink()
    site.load(work("new"), archive="museum")
    assert tied(site) == {("plan.svg", "plan")}


def test_an_object_is_found_by_the_end_of_its_path_unless_several_end_so(site):
    load_profile(site, {"old/other.tif": reported("TIFF")})
    analysis = site.network.profile_analysis()
    found = analysis.object("PLAN.svg")
    assert (found.object, found.records) == ("maps/plan.svg", ("https://example.org/plan",))
    assert analysis.object("old\\other.tif").object == "old/other.tif"
    with pytest.raises(NotFoundError, match=r"fits 2 objects.*maps/other.tif, old/other.tif"):
        analysis.object("other.tif")
    with pytest.raises(NotFoundError, match="no object"):
        analysis.object("lan.svg")


@pytest.mark.parametrize("asked", [{"filter": "Format=SVG"}, {"properties": ["fromat"]}])
def test_a_mistyped_property_is_refused_with_the_right_one(made, asked):
    with pytest.raises(UsageError, match="Did you mean format"):
        made.network.profile_analysis().objects(**asked)
