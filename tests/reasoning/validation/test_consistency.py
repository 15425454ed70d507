import shutil

import pytest

import archipel
from tests.networks import ART, EX, Site, concept

needs_java = pytest.mark.skipif(not shutil.which("java"), reason="HermiT needs a Java runtime")

DISJOINT = ART + ":painting owl:disjointWith :sculpture .\n"


@needs_java
def test_a_concept_below_disjoint_ones_is_named_and_no_import_is_followed(tmp_path):
    site = Site(tmp_path)
    imported = site.file(":relief rdfs:subClassOf owl:Nothing .")
    header = f":terms a owl:Ontology ; owl:imports <{imported.as_uri()}> ."
    file = site.file(DISJOINT + header + concept("collage", "skos:broader :painting, :relief"))
    assert [(f.code, f.iri) for f in archipel.check(file, owl=True).findings] == [
        ("unsatisfiable-class", EX + "collage"),
        ("import-not-followed", EX + "terms"),
    ]


@needs_java
def test_a_member_of_disjoint_classes_makes_the_store_inconsistent(tmp_path):
    site = Site(tmp_path)
    site.load(DISJOINT + ":it a :painting, :relief .")
    assert site.network.check(owl=True).counts == {"inconsistent": 1}


def test_a_missing_java_is_named(tmp_path, monkeypatch):
    file = Site(tmp_path).file(ART)
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(archipel.ArchipelError, match="needs Java"):
        archipel.check(file, owl=True)
