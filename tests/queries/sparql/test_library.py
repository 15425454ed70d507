import pytest

from archipel.errors import UsageError
from archipel.queries.sparql import NamedQuery, Parameter, Workers, named_queries
from tests.queries.sparql.stores import generation, rows

NETWORK = """
PREFIX : <x:>
:base {
  :wax skos:prefLabel "wax" .
  :old a archipel:Withdrawn ; dcterms:isReplacedBy :art .
  :art a skos:Concept ; skos:prefLabel "art" .
  :sculpture a skos:Concept ; skos:prefLabel "sculpture"@en, "skulptur"@sv ; skos:broader :art .
  :plastic a skos:Concept ; skos:prefLabel "plastic art" ; skos:exactMatch :sculpture .
  :gap a skos:Concept, archipel:Placeholder ; skos:prefLabel "gap" .
}
<https://archipel.example/graph/mappings> { :wax :close :bronze }
:archives {
  :alloy a archipel:LocalConcept ; skos:prefLabel "bronze" ; skos:broader :art ;
    archipel:heldBy :south .
  :r4 a vra:Work ; archipel:heldBy :south .
  :north a archipel:Archive ; rdfs:label "north" .
  :south a archipel:Archive ; rdfs:label "south" .
  :empty a archipel:Archive ; rdfs:label "empty" .
  :bronze a skos:Concept, archipel:LocalConcept ; skos:prefLabel "bronze" ;
    skos:broader :sculpture ; archipel:heldBy :north .
  :r1 a vra:Work ; dcterms:title "Rider" ; dcterms:subject :bronze, :sculpture ;
    archipel:heldBy :north .
  :r2 a vra:Image ; dcterms:subject :plastic ; archipel:heldBy :south ;
    archipel:subjectText "horses" .
  :r3 a vra:Work ; dcterms:title "Sketch" ; dcterms:subject :art, :gap ; archipel:heldBy :south ;
    archipel:subjectText "horses" .
}
:candidates {
  :pair a archipel:Candidate ; archipel:source :bronze ; archipel:target :plastic ;
    archipel:proposedRelation :same ; archipel:score 0.5 ; archipel:status "open" ;
    archipel:evidence "spelling 0.10" .
}
:units {
  :shared a archipel:WorkUnit ; rdfs:label "Rider" ; archipel:member :r1, :r2, :r4 .
  :single a archipel:WorkUnit ; rdfs:label "Sketch" ; archipel:member :r3 .
}
:inferences {
  :wax skos:broaderTransitive :sculpture .
  :sculpture skos:related :gap .
  :bronze skos:broaderTransitive :sculpture, :plastic, :art .
  :sculpture skos:broaderTransitive :art ; skos:exactMatch :plastic .
  :plastic skos:broaderTransitive :art .
}
"""

EXPECTED = {
    "archives": ["x:empty,empty,0,0", "x:north,north,1,1", "x:south,south,3,1"],
    "broader": ["x:sculpture,x:art,art"],
    "candidates": ["x:pair,x:bronze,x:same,x:plastic,0.5,open,bronze,plastic art,spelling 0.10"],
    "common-broader": ["x:sculpture,x:bronze,x:art,0"],
    "concepts-without-records": ["x:sculpture,x:wax,wax"],
    "equivalents": ["x:sculpture,x:plastic,plastic art,"],
    "mappings": ["x:wax,x:close,x:bronze"],
    "most-used": [f"x:{name},1" for name in ("art", "bronze", "gap", "plastic", "sculpture")],
    "records-per-archive": ["x:sculpture,north,1", "x:sculpture,south,1"],
    "related": ["x:sculpture,x:gap,gap"],
    "shared-labels": ["bronze,x:bronze,x:alloy"],
    "shared-works": ["x:shared,Rider,2,3"],
    "siblings": ["x:sculpture,x:art,x:alloy,bronze"],
    "unfiled-records": ["south,x:r4"],
    "withdrawn": ["x:old,x:art"],
    "local-concepts": [
        "north,x:bronze,bronze,x:sculpture,sculpture",
        "south,x:alloy,bronze,x:art,art",
    ],
    "narrower": ["x:sculpture,x:bronze,bronze", "x:sculpture,x:wax,wax"],
    "placeholders": ["x:gap,gap,1"],
    "records-under": ["x:sculpture,x:r1,Rider,north", "x:sculpture,x:r2,,south"],
    "unmatched-terms": ["south,horses,2"],
}


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    path = generation(tmp_path_factory.mktemp("store"), NETWORK)
    with Workers() as workers:
        yield lambda query, arguments: rows(
            workers.run(path, query.request(arguments, ("text/csv",)))
        )


# One that asks the network needs peers, and is tested with them.
LOCAL = [query for query in named_queries().values() if "archipel:network" not in query.text]
# An ASK has no rows; tests/server/test_querying.py puts those to the example network.
LOCAL = [query for query in LOCAL if "ASK {" not in query.text]


@pytest.mark.parametrize("query", LOCAL, ids=lambda query: query.name)
def test_each_named_query_answers_its_question(run, query):
    assert query.question.endswith("?")
    values = {"concept": "x:sculpture", "other": "x:bronze"}
    found = run(query, {parameter.name: values[parameter.name] for parameter in query.parameters})
    assert [",".join(row) for row in found] == EXPECTED[query.name]


@pytest.mark.parametrize("name", ["broader", "narrower", "records-under"])
def test_an_unknown_concept_has_no_rows(run, name):
    assert run(named_queries()[name], {"concept": "<x:unknown>"}) == []


def test_a_text_parameter_stays_text(run):
    echo = NamedQuery("echo", "", (Parameter("word", "text", ""),), "SELECT ?word { ?s ?p ?word }")
    assert run(echo, {"word": "Rider"}) == [["Rider"], ["Rider"]]  # the work, and its unit
    assert run(echo, {"word": '" } UNION { ?s ?p ?o } #\\'}) == []


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({}, "takes concept"),
        ({"concept": "x:a", "depth": "2"}, "was given concept, depth"),
        ({"concept": "sculpture"}, "absolute IRI"),
        ({"concept": "x:a> . <x:b"}, "absolute IRI"),
    ],
)
def test_wrong_arguments_are_explained(arguments, message):
    with pytest.raises(UsageError, match=message):
        named_queries()["narrower"].request(arguments)
