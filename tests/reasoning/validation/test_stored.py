import pytest

import archipel
from archipel import demo
from tests.networks import ART, EX, MUSEUM, Site, art_site, cite, concept, heading, title, work


def found(report):
    return [(finding.code, finding.iri.removeprefix(EX)) for finding in report.findings]


def test_the_example_network_is_clean(tmp_path):
    demo.build(network := archipel.open(tmp_path / "data"))
    report = network.check()
    assert report.clean
    assert min(report.concepts, report.records) > 100


def test_the_store_shows_the_faults_of_the_files_that_went_into_it(tmp_path):
    site = Site(tmp_path)
    base = site.file(ART + ":relief skos:broader :art, :gone ; skos:related :sculpture .")
    site.network.load(base)
    site.load(MUSEUM + ":untitled a vra:Work .", archive="museum")
    report = site.network.check()
    assert found(report) == [
        ("related-clash", "relief"),
        ("dangling-link", "relief"),
        ("record-warning", "untitled"),
        ("redundant-parent", "relief"),
    ]
    assert report.findings[0].file == str(base)


def test_counts_follow_a_withdrawal_of_what_archives_use(tmp_path):
    site = art_site(tmp_path)
    assert site.network.check_counts() == site.network.check_counts() == {}
    site.load(":sculpture a archipel:Withdrawn .")
    findings = found(site.network.check())
    assert {("deprecated-in-use", "marble-sculpture"), ("deprecated-in-use", "torso")} <= set(
        findings
    )
    assert site.network.check_counts()["deprecated-in-use"] == 4


def test_a_local_concept_that_a_renamed_heading_has_stranded_is_found(tmp_path):
    site = Site(tmp_path)
    site.load(heading("1", "Sculpture"))
    site.load(heading("9", "Bust", cite("850", name="Sculpture")), archive="museum")
    site.load(heading("1", "Statuary"))
    (finding,) = [each for each in site.network.check().findings if each.code == "refinement"]
    assert finding.iri.endswith("museum/concept/9")


def test_an_archives_files_are_checked_against_the_store_which_does_not_change(tmp_path):
    site = Site(tmp_path)
    site.load(ART + concept("an-orphan-of-the-base") + ':relief dcterms:identifier "5" .')
    before = site.export()
    sound = [
        site.file(MUSEUM),
        site.file(
            heading("1", "Plaque", cite("850", name="Relief")) + title("2", cite("902", "5"))
        ),
    ]
    report = site.network.check(sound, archive="museum", language="en")
    assert (report.clean, report.concepts, report.records) == (True, 3, 4)
    assert not any("orphan" in finding.iri for finding in report.findings)
    file = site.file(concept("craft", "skos:narrower :art") + work("pot", ":craft"))
    report = site.network.check(file, archive="museum")
    assert ("refinement", "craft") in found(report)
    assert {finding.file for finding in report.findings} == {str(file)}
    assert site.export() == before


def test_a_new_version_of_a_local_concept_is_checked_in_place_of_the_old(tmp_path):
    site = art_site(tmp_path)
    moved = site.file(concept("bronze-sculpture", "skos:broader :relief", label="Bronzes"))
    assert found(site.network.check(moved, archive="museum")) == []


def test_checking_a_missing_store_makes_none(tmp_path):
    site = Site(tmp_path)
    for arguments in ({}, {"files": site.file(MUSEUM), "archive": "museum"}):
        with pytest.raises(archipel.StoreError):
            site.network.check(**arguments)
    assert not (tmp_path / "data").exists()
