import msgspec
import pytest

import archipel
from benchmarks.check import missed, reported, skosify

# What each of qSKOS's files shows, read from its statements; or why no check of ours applies.
QSKOS = {
    "ambiguousLabels": {"several-preferred-labels": 4, "label-clash": 4, "ambiguous-label": 1},
    "ambiguousNotationReferences": {"duplicate-notation": 6},
    "components_1": {"cycle": 3, "several-preferred-labels": 1, "label-clash": 2},
    "cycles": {"cycle": 3},
    "deprecatedAndIllegalTerms": {"unknown-skos-term": 10, "invalid-language": 1},
    "emptyLabels": {"empty-label": 3},
    "exactVsAssociativeMappingClashes": {"mapping-clash": 5},
    "hierarchicalAndAssociativeRelations": {"related-clash": 4},
    "hierarchicalRedundancy": {"redundant-parent": 4, "implied-link": 1},
    "invalidCharacters": {"repaired-iri": 1},
    "labelMatch": {"ambiguous-label": 1, "overlapping-label": 1},
    "labelsWithUnprintableCharacters": {"unprintable-label": 2},
    "languageTags": {"invalid-language": 2},
    "mappingRelationsMisuse": {"mapping-within-scheme": 2},
    "missingLabels": {"missing-label": 3, "unlabelled-scheme": 1},
    "missingTopConcepts": {"no-top-concept": 2},
    "noBroaderAndNotTopConcepts": {"orphan": 1, "loose-concept": 3},
    "nocontent": {"unreadable-file": 1},
    "overlappingLabels": {"overlapping-label": 2},
    "reflexivelyRelatedConcepts": {"cycle": 2, "reflexive-relation": 1},
    "relatedConcepts": {"literal-form": 2},
    "relationClashes": {"related-clash": 10, "cycle": 1},
    "resources": {"repaired-iri": 1},
    "skosxl": {"unreadable-file": 1},
    "topConceptsHavingBroaderConcept": {"false-top-concept": 4},
    "aggregations": "counts schemes and collections, which is no fault",
    "commonlanguage_en": "shows a language that all concepts share",
    "components_2": "shows two hierarchies that related links join, which is sound",
    "concepts": "counts concepts",
    "documentedConcepts": "notes are optional",
    "nocommonlanguage": "coverage of languages is an editor's choice",
    "omittedInverseRelations": "inverse links are inferred",
    "rankConcepts": "ranks concepts by the links to them on the web",
    "redundantAssociativeRelations": "siblings may be related",
    "solitaryTransitiveRelations": "a load takes such a link as a broader one",
}


def test_each_qskos_file_raises_the_faults_that_it_shows(real_data):
    files = {path.stem: path for path in (real_data / "skos/qskos-faults").iterdir()}
    assert files.keys() == QSKOS.keys()
    for name, expected in QSKOS.items():
        counts = archipel.check(files[name]).counts
        if isinstance(expected, dict):
            assert {code: counts.get(code) for code in expected} == expected, name


def test_all_that_skosify_reports_on_a_thesaurus_is_found(real_data, tmp_path):
    """`benchmarks.check` compares all six thesauri. This one shows the most kinds of fault."""
    thesaurus = real_data / "skos/heritage/seneschal_rc_10_20130717.rdf"
    messages = reported(skosify(thesaurus, tmp_path).result.stderr)
    findings = msgspec.to_builtins(archipel.check(thesaurus).findings)
    assert len(messages) > 100
    assert list(missed(messages, findings)) == []
    assert set(missed(messages, [])) == messages


@pytest.mark.parametrize("name", ["cycles", "components_1", "relationClashes", "emptyLabels"])
def test_a_repaired_copy_has_nothing_left_to_repair(real_data, tmp_path, name):
    archipel.check(real_data / f"skos/qskos-faults/{name}.rdf", fix=tmp_path / "once.ttl")
    again = archipel.check(tmp_path / "once.ttl", fix=tmp_path / "twice.ttl").repair
    assert (again.removed, again.added) == ((), ())
