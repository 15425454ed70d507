import pytest
from rdflib import Graph
from rdflib.compare import isomorphic

import archipel
from tests.cli.processes import run
from tests.networks import ART, EX, HEADER, Site, concept

KEPT = ART + ':art skos:topConceptOf :terms ; :rank 007 ; :source [ rdfs:label "A book" ] .\n'
FAULTS = """
:art skos:broader :relief ; skos:related :painting, :art ; skos:altLabel "Art"@en, ""@de .
:painting skos:prefLabel "Painted work"@en ; skos:altLabel " Oil \\n picture\u200b"@en .
:art skos:narrower :relief .
"""
MENDED = ':painting skos:altLabel "Painted work"@en, "Oil picture"@en .'


def test_the_copy_differs_by_the_repairs_alone_and_is_clean(tmp_path, caplog):
    file, copy = Site(tmp_path).file(KEPT + FAULTS), tmp_path / "copy.ttl"
    before = file.read_bytes()
    report = archipel.check(file, fix=copy)
    assert isomorphic(Graph().parse(copy), Graph().parse(data=HEADER + KEPT + MENDED))
    assert "007" in copy.read_text()
    assert (report.clean, file.read_bytes(), caplog.text) == (True, before, "")
    assert (len(report.repair.removed), len(report.repair.added)) == (8, 2)
    assert {"cycle", "related-clash", "label-clash"} <= report.repair.repaired.keys()


def test_what_needs_a_person_is_still_reported(tmp_path):
    Site(tmp_path).file(ART + concept("alone") + ":relief skos:broader :art .", "terms.ttl")
    printed = run(tmp_path, "check", "terms.ttl", "--fix", status=1).stdout
    assert printed.startswith("Wrote terms.fixed.ttl. Repaired: 1 redundant-parent.\nRemoved 1")
    assert f"<{EX}alone> is linked to no other concept" in printed


def test_an_input_is_never_written_over(tmp_path):
    file = Site(tmp_path).file(ART)
    (link := tmp_path / "link.ttl").symlink_to(file)
    for files, output in ((file, file), (file, link), (tmp_path, file)):
        with pytest.raises(archipel.UsageError, match="also an input"):
            archipel.check(files, fix=output)


def test_no_copy_is_made_of_what_cannot_be_read(tmp_path):
    with pytest.raises(archipel.InputError, match="No repaired copy"):
        archipel.check(Site(tmp_path).file(ART + "oops"), fix=tmp_path / "copy.ttl")
    assert not (tmp_path / "copy.ttl").exists()
