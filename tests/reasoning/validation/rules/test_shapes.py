from collections import Counter
from importlib.resources import files

from hypothesis import given, settings
from hypothesis import strategies as st
from pyshacl import validate
from rdflib import RDF, SH, Graph, URIRef

from archipel.reasoning.validation.rules import shapes
from tests.reasoning.validation.rules.stating import PREFIXES, vocabulary

SHAPES = Graph().parse(data=(files("archipel.ontology") / "shapes.ttl").read_text("utf-8"))
RECORD = URIRef("https://archipel.example/shapes#Record")
PARTS = {RECORD, *SHAPES.objects(RECORD, SH.property)}
PREDICATES = sorted(
    {term.n3() for term in SHAPES.all_nodes() if isinstance(term, URIRef) and "/purl.org/" in term}
    | {"archipel:heldBy", "archipel:subjectText"}
)
FRAME = ':north a archipel:Archive ; rdfs:label "n" . :Map rdfs:subClassOf vra:Work .\n'
TYPES = st.sampled_from(["vra:Work", "vra:Image", "vra:Collection", ":Map", ":Other"])
VALUES = st.sampled_from(['"text"', '"text"@en', "7", ":north", ":thing", "_:value"])
SAID = st.lists(st.tuples(st.sampled_from(PREDICATES), VALUES), max_size=8)


@settings(max_examples=15)
@given(st.lists(st.tuples(st.booleans(), TYPES, SAID), min_size=4, max_size=12))
def test_records_get_the_results_that_pyshacl_gives(records):
    turtle = FRAME
    for number, (blank, kind, said) in enumerate(records):
        rest = "".join(f" ; {predicate} {value}" for predicate, value in said)
        turtle += f"{'_' * blank}:r{number} a {kind}{rest} .\n"
    _, report, _ = validate(Graph().parse(data=PREFIXES + turtle), shacl_graph=SHAPES)
    expected = Counter()
    for result in report.subjects(RDF.type, SH.ValidationResult):
        shape, focus = report.value(result, SH.sourceShape), report.value(result, SH.focusNode)
        if shape in PARTS:
            warns = report.value(result, SH.resultSeverity) == SH.Warning
            name = focus.n3() if isinstance(focus, URIRef) else "_"
            expected[name, warns, str(SHAPES.value(shape, SH.message) or "")] += 1
    messages = [str(message) for message in SHAPES.objects(None, SH.message)]
    assert expected == Counter(
        (
            fault.subject if fault.subject[0] == "<" else "_",
            fault.code == "record-warning",
            next((message for message in messages if message in fault.message), ""),
        )
        for fault in shapes.faults(vocabulary(turtle))
    )
