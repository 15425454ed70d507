import pytest

import archipel
from archipel.queries.search import search
from tests.networks import ART, BASE, Site, art_site, concept, heading, notes, work


@pytest.fixture
def site(tmp_path):
    return art_site(tmp_path)


def load(site, name, text, **options):
    (site.folder / name).parent.mkdir(exist_ok=True)
    return site.network.load(site.file(text, name), **options)


def searched(site, words):
    with site.network.directory.snapshot() as snapshot:
        found = search(snapshot.catalogue, words)
    return found.concepts.total, found.titles.total


@pytest.mark.parametrize("subject", [":painting", '"Painting"'])
@pytest.mark.parametrize("record_first", [True, False])
def test_a_subject_added_to_an_own_record_files_it_while_it_is_stated(site, subject, record_first):
    loads = [("bell.ttl", work("bell")), ("more.ttl", f":bell dcterms:subject {subject} .")]
    for name, text in loads[:: 1 if record_first else -1]:
        load(site, name, text, archive="museum")
    assert set(site.find("Painting")) == {"altarpiece", "bell"}
    load(site, "more.ttl", ':bell dcterms:subject "Zeppelin" .', archive="museum")
    assert set(site.find("Painting")) == {"altarpiece"}
    assert site.objects("bell", "dcterms:subject") == {"Zeppelin"}


def test_a_subject_stated_before_another_archive_brings_the_record_files_nothing(site):
    site.load(":bell dcterms:subject :painting .", archive="church")
    site.load(work("bell"), archive="museum")
    assert set(site.find("Painting")) == {"altarpiece"}


@pytest.mark.parametrize("later", [':relief skos:note "Flat" .', ':art skos:note "Wide" .'])
def test_an_added_label_finds_and_links_its_concept_until_it_goes(site, later):
    site.load(work("plaque", '"Bildwerk"'), archive="museum")
    load(site, "more.ttl", ':relief skos:altLabel "Bildwerk"@de, "Relief" .')
    site.load(concept("relief", "skos:broader :art"))
    assert set(site.find("Bildwerk")) == {"frieze", "plaque"}
    assert searched(site, "Bildw") == (1, 0)
    assert load(site, "more.ttl", later).removed == 2
    assert (set(site.find("Relief")), searched(site, "Bildw")) == ({"frieze"}, (0, 0))
    # The label now names only the record's own term.
    assert [asked.field for asked in site.network.find("Bildwerk").asked] == ["subject"]


def test_an_added_title_is_searchable(site):
    site.load(':horse dcterms:title "Stallion" .', archive="museum")
    assert searched(site, "Stallion") == (0, 1)


def test_a_label_from_another_than_the_owner_names_nothing(site):
    site.load(':mosaic skos:altLabel "Tiles" .', archive="museum")
    site.load(concept("mosaic"))
    with pytest.raises(archipel.NotFoundError):
        site.find("Tiles")


def test_what_a_file_of_the_same_name_removes_is_counted_and_reported(site):
    load(site, "p/links.ttl", ":sculptor skos:broader :art .")
    report = load(site, "q/links.ttl", ":sculptor skos:related :relief .")
    (note,) = notes(report, "removed-statements")
    assert report.removed == 1
    assert "p/links.ttl made before: 1" in note


@pytest.mark.parametrize("earlier", ["", "p", "q"])
def test_files_of_one_name_in_one_load_stay_apart(site, earlier):
    texts = {"p": ":sculptor skos:broader :art .", "q": ":sculptor skos:closeMatch :relief ."}
    if earlier:
        load(site, f"{earlier}/links.ttl", texts[earlier])
    for folder, text in texts.items():
        (site.folder / folder).mkdir(exist_ok=True)
        site.file(text, f"{folder}/links.ttl")
    folders = [site.folder / folder for folder in texts]
    assert site.network.load(folders).removed == 0
    assert not site.network.load(folders[::-1]).changed
    assert load(site, "q/links.ttl", ":sculptor skos:closeMatch :painting .").removed == 1
    assert site.objects("sculptor", "skos:broader") == {"art"}
    assert site.objects("sculptor", "skos:closeMatch") == {"painting"}


def test_an_untyped_label_adds_to_a_typed_concept(site):
    path = site.file(':sculpture skos:prefLabel "Skulptur"@de .')
    site.network.load(path)
    assert site.objects("sculpture", "skos:prefLabel") == {"Sculpture", "Skulptur"}
    assert site.objects("sculpture", "skos:broader") == {"art"}
    assert site.find("Skulptur") == site.find("Sculpture")
    assert not site.network.load(path).changed


def test_an_untyped_label_adds_to_a_record_of_the_same_load_or_conversion(tmp_path):
    site = Site(tmp_path)
    files = [site.file(heading("2", "Plastik")), site.file('base:2 skos:prefLabel "Statue"@en .')]
    site.network.load(files)
    assert site.objects("base:2", "skos:prefLabel") == {"Plastik", "Statue"}
    archipel.convert(files, output := tmp_path / "out.nt")
    assert output.read_text().count(f"<{BASE}2> <http://www.w3.org/2004/02/skos/core#pref") == 2


def test_an_untyped_concept_loads_and_can_be_corrected(site):
    assert site.load(':fresco skos:prefLabel "Fersco" ; skos:broader :art .').concepts.added == 1
    assert site.load(':fresco skos:prefLabel "Fresco" .').concepts.replaced == 1
    assert site.objects("fresco", "skos:prefLabel") == {"Fresco"}
    assert site.objects("fresco", "skos:broader") == set()


def test_a_narrower_link_within_a_load_belongs_to_the_narrower_concept(site):
    site.load(concept("glass", "skos:narrower :pane") + concept("pane"))
    site.load(concept("glass"))
    assert site.objects("pane", "skos:broader") == {"glass"}
    site.load(concept("pane"))
    assert site.objects("pane", "skos:broader") == set()


@pytest.mark.parametrize("text", [ART, concept("marble-sculpture", "skos:broader :sculpture")])
def test_repeating_what_others_own_is_no_change(site, text):
    report = site.load(text, archive="museum")
    assert (report.changed, report.described) == (False, False)
    assert site.load(':horse rdfs:comment "Cast" .', archive="museum").described
