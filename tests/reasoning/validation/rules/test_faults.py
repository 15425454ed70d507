from pathlib import Path

import pytest

from archipel.reasoning.validation.rules.codes import CODES
from tests.networks import concept
from tests.reasoning.validation.rules.stating import faults

SOUND = (
    ':art-terms a skos:ConceptScheme ; dcterms:title "Art"@en ; skos:hasTopConcept :art .\n'
    + concept("art")
    + concept("sculpture", "skos:broader :art", "skos:inScheme :art-terms", 'skos:notation "1"')
    + concept("relief", "skos:broader :sculpture", "skos:inScheme :art-terms")
    + concept("bust", "skos:broader :sculpture", "skos:inScheme :art-terms")
)
OUTSIDE = "<https://elsewhere.example/x>"
RETIRED = ":old owl:deprecated true ."
WORK = ':w a vra:Work ; dcterms:title "W" ; dcterms:subject '

FAULTS = [
    (":bust skos:broader :bust .", "cycle", "bust"),
    (concept("a", "skos:broader :b") + concept("b", "skos:broader :a"), "cycle", "a"),
    (":art skos:related :bust .", "related-clash", "bust"),
    (":art skos:narrower :bust .", "redundant-parent", "bust"),
    (":up rdfs:subPropertyOf skos:broader . :bust :up :art .", "redundant-parent", "bust"),
    (":bust skos:related :bust .", "reflexive-relation", "bust"),
    (
        f":bust skos:exactMatch {OUTSIDE} . {OUTSIDE} skos:exactMatch <urn:y> ."
        " <urn:y> skos:relatedMatch :bust .",
        "mapping-clash",
        "urn:y",
    ),
    (":bust skos:closeMatch :relief .", "mapping-within-scheme", "bust"),
    (f":bust skos:broadMatch {OUTSIDE} . :art skos:broadMatch {OUTSIDE} .", "implied-link", "bust"),
    (":bust skos:inScheme :art .", "class-clash", "art"),
    (":bust a skos:OrderedCollection .", "class-clash", "bust"),
    (':bust xl:literalForm "x"@en .', "class-clash", "bust"),
    (':bust skos:prefLabel "Head"@en .', "several-preferred-labels", "bust"),
    (':bust xl:prefLabel [ xl:literalForm "Head"@en ] .', "several-preferred-labels", "bust"),
    (':bust skos:hiddenLabel "Bust"@en .', "label-clash", "bust"),
    (
        ':bust xl:altLabel :l ; xl:hiddenLabel :l . :l xl:literalForm "x"@en .',
        "label-clash",
        "bust",
    ),
    (':l a xl:Label ; xl:literalForm "x"@en, "y"@de .', "literal-form", "l"),
    (":bust xl:altLabel :l .", "literal-form", "l"),
    (':bust skos:related "relief" .', "wrong-value", "bust"),
    (":bust skos:altLabel :relief .", "wrong-value", "bust"),
    (concept("alone"), "orphan", "alone"),
    (concept("maker", "skos:related :bust"), "loose-concept", "maker"),
    (":bust skos:topConceptOf :art-terms .", "false-top-concept", "bust"),
    (":bust skos:broader :missing .", "dangling-link", "bust"),
    (":bust skos:closeMatch :missing .", "dangling-link", "bust"),
    (WORK + ":missing .", "dangling-link", "w"),
    (WORK + OUTSIDE + ".", "unmatched-subject", "w"),
    (RETIRED + WORK + ":old .", "deprecated-in-use", "w"),
    (RETIRED + ":old skos:narrower :bust .", "deprecated-in-use", "bust"),
    (":x skos:broader :art .", "missing-label", "x"),
    (':bust skos:altLabel " "@en .', "empty-label", "bust"),
    (':bust skos:altLabel "Head\\t"@en .', "label-whitespace", "bust"),
    (':bust skos:altLabel "\u00a0Head"@en .', "label-whitespace", "bust"),
    (':bust skos:altLabel "A  head"@en .', "label-whitespace", "bust"),
    (':bust skos:altLabel "He\u200bad"@en .', "unprintable-label", "bust"),
    (':bust skos:altLabel "B\ufffdste"@de .', "unprintable-label", "bust"),
    (':bust skos:altLabel "Head" .', "missing-language", "bust"),
    (':bust skos:altLabel "Busta"@cz .', "invalid-language", "bust"),
    (':bust skos:scopeNote "Heads. "@en .', "note-whitespace", "bust"),
    (
        ':bust skos:prefLabel "Büste"@de . :relief skos:prefLabel "Bu\u0308ste"@de .',
        "ambiguous-label",
        "bust",
    ),
    (':relief skos:altLabel "bust"@en .', "overlapping-label", "bust"),
    (':bust skos:notation "1" .', "duplicate-notation", "bust"),
    (":bust skos:broder :art .", "unknown-skos-term", "bust"),
    (':s a skos:ConceptScheme ; rdfs:label "S" .', "no-top-concept", "s"),
    (":s a skos:ConceptScheme ; skos:hasTopConcept :art .", "unlabelled-scheme", "s"),
]


@pytest.mark.parametrize(("fault", "code", "subject"), FAULTS)
def test_a_fault_gives_one_finding_however_often_it_is_stated(fault, code, subject):
    assert faults(SOUND + fault + fault) == [(code, subject)]


@pytest.mark.parametrize(
    "harmless",
    [
        "",
        ":sculpture skos:narrower :bust . :bust skos:broaderTransitive :art, :sculpture .",
        ":bust skos:related :relief . :relief skos:related :bust .",
        f":bust skos:exactMatch {OUTSIDE} .",
        RETIRED + ":old a skos:Concept ; skos:broader :art ; dcterms:isReplacedBy :bust .",
        concept("other", "skos:topConceptOf :others", 'skos:notation "1"', label="Bust"),
        concept("part", "skos:topConceptOf :others", "skos:broader :bust"),
        concept("rodin", 'archipel:headingKind "person"'),
        ':bust skos:altLabel "نیم\u200cتنه"@fa, "the \\"head\\""@en-GB, "St.\u00a0Ives"@en .',
        "skos:broadMatch rdfs:subPropertyOf skos:broader . :bust skos:broadMatch <urn:x> .",
    ],
)
def test_what_skos_allows_gives_no_finding(harmless):
    assert faults(SOUND + harmless) == []


def test_a_class_hierarchy_is_checked_as_a_vocabulary():
    classes = "".join(f':{n} a owl:Class ; rdfs:label "{n}" .' for n in "abc")
    links = ":a rdfs:subClassOf :b, :c . :b rdfs:subClassOf :c . :c rdfs:subClassOf owl:Thing ."
    assert faults(classes + links) == [("redundant-parent", "a")]


def test_the_manual_lists_each_code_under_its_severity():
    manual = (Path(__file__).parents[4] / "docs/cataloguing/checking.md").read_text()
    for code, (severity, _) in CODES.items():
        table = manual.partition(f"| {severity.capitalize()} | Means |")[2].partition("\n\n")[0]
        assert f"`{code}`" in table
