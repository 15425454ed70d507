"""Own vocabularies and terms on the command line."""

import json

import pytest

from tests.cli.processes import run
from tests.federation.test_harvesting import Scripted, listening, record
from tests.networks import EX, HEADER, cite, concept, heading
from tests.own_vocabularies import THESAURUS, WORKS, base_site, museum_files

MUSEUM = ("--archive", "museum")


def marc(number, label, broader=""):
    link = f'<subfield code="w">g</subfield><subfield code="a">{broader}</subfield>'
    return (
        '<record xmlns="http://www.loc.gov/MARC21/slim"><leader>00000nz  a2200000n  4500</leader>'
        f'<controlfield tag="001">{number}</controlfield>'
        f'<datafield tag="150"><subfield code="a">{label}</subfield></datafield>'
        + (f'<datafield tag="550">{link}</datafield>' if broader else "")
        + "</record>"
    )


VOCABULARIES = {
    "skos.ttl": HEADER + concept("things") + concept("chairs", "skos:broader :things"),
    "owl.ttl": HEADER
    + ':things a owl:Class; rdfs:label "things" .'
    + ':chairs a owl:Class; rdfs:label "chairs"; rdfs:subClassOf :things .',
    "sheet.csv": THESAURUS,
    "tags.txt": "things\n  chairs\n",
    "marc.xml": f"<collection>{marc('a1', 'things')}{marc('a2', 'chairs', 'things')}</collection>",
    "subjects.mab": heading("a1", "things") + heading("a2", "chairs", cite("850", "a1", "things")),
}


@pytest.fixture
def site(tmp_path):
    return base_site(tmp_path)


@pytest.fixture
def archipel(site):
    return lambda *words, **options: run(site.folder, *words, ARCHIPEL_DATA="data", **options)


@pytest.fixture
def museum(site):
    site.network.load(museum_files(site.folder), archive="museum", own_vocabulary=True)


def rows(archipel, *options):
    listed = archipel("terms", "list", *MUSEUM, "--format", "json", *options).stdout
    return {row["term"].lower(): row for row in json.loads(listed)["terms"]}


@pytest.mark.parametrize("name", VOCABULARIES)
def test_every_format_loads_as_an_own_vocabulary(site, archipel, name):
    (site.folder / name).write_text(VOCABULARIES[name])
    (site.folder / "works.csv").write_text(WORKS)
    given = (*MUSEUM, name, *(("--mapping", "tags") if name == "tags.txt" else ()))
    assert "--own-vocabulary" in archipel("load", *given, status=1).stderr
    archipel("load", *given, "--own-vocabulary")
    archipel("load", *MUSEUM, "works.csv")
    assert site.find("Furniture") == {"w1": "narrower"}
    chairs = rows(archipel)["chairs"]
    assert (chairs["own_concept"], chairs["broader"][0].lower()) == (True, "things")


def test_an_own_vocabulary_is_harvested(site, archipel):
    with listening(source := Scripted()) as url:
        source.formats = {"marc21": "http://www.loc.gov/MARC21/slim"}
        page = record("a1", marc("a1", "things")) + record("a2", marc("a2", "chairs", "things"))
        source.pages = [page, page]
        assert "--own-vocabulary" in archipel("harvest", url, *MUSEUM, status=1).stderr
        archipel("harvest", url, *MUSEUM, "--own-vocabulary")
    assert rows(archipel)["chairs"]["concepts"] == [EX + "chair"]


def test_a_check_asks_no_path_to_the_base_of_an_own_vocabulary(site, archipel):
    (site.folder / "own.ttl").write_text(VOCABULARIES["skos.ttl"])
    assert "error refinement (2)" in archipel("check", *MUSEUM, "own.ttl", status=1).stdout
    assert "no problems" in archipel("check", *MUSEUM, "own.ttl", "--own-vocabulary").stdout
    for command in ("check", "load"):
        assert "--archive" in archipel(command, "own.ttl", "--own-vocabulary", status=2).stderr


def test_a_load_reports_the_share_and_what_to_do(site, archipel):
    given = (*MUSEUM, "--own-vocabulary", *museum_files(site.folder))
    assert "would find 1 of the 5 records" in archipel("load", *given, "--dry-run").stdout
    assert archipel("load", *given).stdout.splitlines()[-1] == (
        "The network can find 1 of the 5 records of museum by concept (20%). To raise that, map"
        " the terms that `archipel terms list --archive museum --unmapped` shows."
    )
    assert "find 1 of the 5 records of museum" in archipel("terms", "refresh").stdout


def test_the_list_has_the_most_used_first_with_mappings_and_suggestions(archipel, museum):
    listed = json.loads(
        archipel("terms", "list", *MUSEUM, "--limit", "1", "--format", "json").stdout
    )
    [seal] = listed["terms"]
    assert listed["total"] == 5
    assert [seal[key] for key in ("term", "field", "records", "concepts")] == [
        "seal",
        "subject",
        2,
        [],
    ]
    assert {(each["concept"], each["relation"]) for each in seal["suggestions"]} == {
        (EX + "seal-animal", "same"),
        (EX + "seal-emblem", "same"),
    }
    assert list(rows(archipel, "--field", "material")) == ["osier"]
    assert "chairs" not in rows(archipel, "--unmapped")
    text = archipel("terms", "list", *MUSEUM).stdout
    assert f"in force, automatic: same as Chair <{EX}chair>" in text
    assert "same as Seal, under Animal" in text


def test_a_term_is_mapped_and_an_automatic_mapping_rejected_and_both_undone(site, archipel, museum):
    said = archipel("terms", "map", *MUSEUM, "Osier", "Plant", "--narrower").stdout
    assert "osier → Plant" in said
    assert "2 of the 5 records" in said
    archipel("terms", "map", *MUSEUM, "chairs", "Chair", "--reject")
    assert list(site.find("Plant", "Furniture")) == ["w5"]
    archipel("terms", "undo", *MUSEUM)
    archipel("terms", "undo", *MUSEUM)
    assert list(site.find("Plant", "Furniture")) == ["w1"]
    assert "no step to undo" in archipel("terms", "undo", *MUSEUM, status=1).stderr


def test_suggestions_above_a_score_are_accepted_as_one_step(site, archipel, museum):
    for term, wrong in (("seal", "seal-emblem"), ("crane", "crane-bird")):
        archipel("terms", "map", *MUSEUM, term, EX + wrong, "--reject")
    assert "Nothing changed" in archipel("terms", "accept", *MUSEUM, "--above", "1").stdout
    archipel("terms", "accept", *MUSEUM, "--above", "0.2")
    assert site.find("Animal", "Machine").keys() == {"w2", "w3", "w4"}
    archipel("terms", "undo", *MUSEUM)
    assert site.find("Animal", "Machine") == {}


def test_a_term_that_is_unknown_or_in_two_fields_is_refused(site, archipel, museum):
    (site.folder / "more.csv").write_text("id,title,technique\nw6,Fence,osier\n")
    archipel("load", *MUSEUM, "more.csv")
    assert 'no term "ivy"' in archipel("terms", "map", *MUSEUM, "ivy", "Plant", status=1).stderr
    assert "--field" in archipel("terms", "map", *MUSEUM, "osier", "Plant", status=2).stderr
    archipel("terms", "map", *MUSEUM, "osier", "Plant", "--field", "technique")
    assert list(site.find("Plant")) == ["w6"]
