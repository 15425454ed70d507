"""`--under`, for each vocabulary format."""

import pytest
import rdflib

import archipel
from archipel.errors import UsageError

PREFIXES = """@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix : <https://t.example/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
"""
BASE = """:building a skos:Concept; skos:prefLabel "BUILDING" .
:art a skos:Concept; skos:prefLabel "ART" .
:u1 a skos:Concept; skos:prefLabel "UNASSIGNED" . :u2 a skos:Concept; skos:prefLabel "UNASSIGNED" .
"""
MARC = """<collection xmlns="http://www.loc.gov/MARC21/slim">
<record><leader>00000nz  a2200000n  4500</leader><controlfield tag="001">r1</controlfield>
<datafield tag="150"><subfield code="a">roof</subfield></datafield></record>
<record><leader>00000nz  a2200000n  4500</leader><controlfield tag="001">r2</controlfield>
<datafield tag="150"><subfield code="a">gable</subfield></datafield>
<datafield tag="550"><subfield code="w">g</subfield><subfield code="a">roof</subfield></datafield>
</record></collection>"""
ROOFS = {
    "broader.ttl": PREFIXES
    + ':roof a skos:Concept; skos:prefLabel "roof" .'
    + ':gable a skos:Concept; skos:prefLabel "gable"; skos:broader :roof .',
    "narrower.ttl": PREFIXES
    + ':gable a skos:Concept; skos:prefLabel "gable" .'
    + ':roof a skos:Concept; skos:prefLabel "roof"; skos:narrower :gable .',
    "classes.ttl": PREFIXES
    + ':roof a owl:Class; rdfs:label "roof" .'
    + ':gable a owl:Class; rdfs:label "gable"; rdfs:subClassOf :roof .',
    "authorities.xml": MARC,
    "sheet.csv": "id,name,parent_id\n1,roof,\n2,gable,1\n",
    "tags.txt": "roof\n  gable\n",
}
PARENTS = """PREFIX skos: <http://www.w3.org/2004/02/skos/core#>
SELECT ?child ?parent { [ skos:prefLabel ?child; skos:broader/skos:prefLabel ?parent ] }"""


@pytest.fixture
def file(tmp_path):
    def write(name, text):
        (tmp_path / name).write_text(text)
        return tmp_path / name

    return write


@pytest.fixture
def network(tmp_path, file):
    with archipel.open(tmp_path / "data") as network:
        network.load(file("base.ttl", PREFIXES + BASE))
        yield network


def parents(graph):
    return {(str(child), str(parent)) for child, parent in graph.query(PARENTS)}


def stored_parents(network, tmp_path):
    network.export(tmp_path / "all.nt", inferences=True)
    return parents(rdflib.Graph().parse(tmp_path / "all.nt"))


@pytest.mark.parametrize("name", ROOFS)
def test_only_the_top_concepts_get_the_parent(network, file, tmp_path, name):
    network.load(file(name, ROOFS[name]), archive="m", under="building")
    assert stored_parents(network, tmp_path) == {("roof", "BUILDING"), ("gable", "roof")}


def test_a_conversion_gives_the_parent_too(file):
    graph = rdflib.Graph()
    archipel.convert(file("authorities.xml", MARC), graph, under="BUILDING")
    assert parents(graph) == {("roof", "BUILDING"), ("gable", "roof")}


@pytest.mark.parametrize("name", ["sheet.csv", "broader.ttl"])
@pytest.mark.parametrize(
    ("under", "cause"),
    [
        ("UNASSIGNED", '"UNASSIGNED" could be https://t.example/u1, https://t.example/u2. Give'),
        ("Nowhere", '"Nowhere" names no concept.'),
        ("https://t.example/none", '"https://t.example/none" names no concept.'),
    ],
)
def test_an_unclear_parent_is_refused_in_one_line(network, file, name, under, cause):
    with pytest.raises(UsageError) as refusal:
        network.load(file(name, ROOFS[name]), archive="m", under=under)
    [line] = str(refusal.value).splitlines()
    assert f"--under {cause}" in line


def test_a_base_concept_that_the_file_repeats_stays_where_it_is(network, file, tmp_path):
    text = ROOFS["broader.ttl"] + ':art a skos:Concept; skos:prefLabel "ART" .'
    network.load(file("with-art.ttl", text), archive="m", under="https://t.example/u2")
    assert stored_parents(network, tmp_path) == {("roof", "UNASSIGNED"), ("gable", "roof")}


def test_the_parent_may_come_with_the_files(network, file, tmp_path):
    network.load(file("more.csv", "id,label\n1,roof\n2,parts\n"), under="parts")
    assert stored_parents(network, tmp_path) == {("roof", "parts")}


def test_a_note_says_when_there_is_no_top_concept(network, file):
    report = network.load(file("works.csv", "id,title\n1,Barn\n"), archive="m", under="ART")
    assert "under-unused" in [problem.code for problem in report.problems]
