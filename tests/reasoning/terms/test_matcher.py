"""What makes a mapping sure, refutes it or leaves a suggestion. All data is invented."""

import pytest

from archipel.ontology.label_words import label_of
from archipel.ontology.model import Text
from archipel.reasoning.terms.citations import cited_iri
from archipel.reasoning.terms.matcher import Matcher
from archipel.reasoning.terms.thesaurus import Entry, Source
from tests.reasoning.terms.thesauri import MemoryThesaurus

EX = "https://example.org/"


def vocabulary(*paths, name="one", **more):
    """Each path is a concept's label and those above it, as in `crane < birds`."""
    ids, entries = {}, []
    for path in paths:
        labels = path.split(" < ")
        for level in reversed(range(len(labels))):
            if (chain := " < ".join(labels[level:])) not in ids:
                ids[chain] = hash((name, chain))
                parents = (ids[" < ".join(labels[level + 1 :])],) if labels[level + 1 :] else ()
                preferred, *others = (Text(each, "en") for each in labels[level].split("|"))
                iri = f"{EX}{name}/{chain}"
                entries.append(
                    Entry(ids[chain], iri, (preferred,), (*others,), parents, "", name, **more)
                )
    return entries


def matched(entries, path, field="subject", companions=(), **more):
    text, *above = path.split(" < ")
    source = Source(
        EX + "term",
        (label_of(text, "en"),),
        field="" if above else field,
        broader=tuple(map(Text, above)),
        **more,
    )
    keys = [label_of(each, "en").key for each in companions]
    return Matcher(MemoryThesaurus(entries), lambda source: keys).match([source])


def targets(proposals, how):
    found = [
        p for p in proposals if (not (p.sure or p.refuted) if how == "open" else getattr(p, how))
    ]
    return sorted(p.target.split("/", 4)[4] for p in found)


@pytest.mark.parametrize(
    ("term", "label"),
    [
        ("churches", "CHURCH"),
        ("Painting", "paintings (visual works)"),
        ("Paintings, Mural", "mural paintings"),
        ("silver gelatin print", "gelatin silver prints"),
        ("Painting--Miniature", "miniatures (paintings)"),
        ("fortress", "castles|fortresses"),
    ],
)
def test_labels_equal_but_for_case_inflection_order_and_qualifier_are_sure(term, label):
    assert targets(matched(vocabulary(label), term), "sure") == [label]


@pytest.mark.parametrize(
    ("term", "label"),
    [
        ("race horse", "horse races"),
        ("glasses", "glass"),
        ("bank (finance)", "banks (landforms)"),
        ("child", "child (at home)"),
        ("ball", "musket ball|ball < ammunition"),
        ("watercolour", "watercolor"),
        ("columns", "column (marking grave) < memorials"),
        ("industrial < ruins", "industrial"),
        ("larch < trees", "larch < materials"),
    ],
)
def test_a_doubt_leaves_a_suggestion_with_its_reason(term, label):
    [found] = matched(vocabulary(label), term)
    assert not found.sure and not found.refuted and 0.3 <= found.score <= 0.9
    assert all(part.detail for part in found.parts)


def test_a_derived_word_is_no_match():
    assert matched(vocabulary("paints", "prints"), "painting") == []


def test_ambiguity_is_judged_within_one_vocabulary():
    entries = vocabulary("crane (bird)", "crane (machine)") + vocabulary("cranes", name="two")
    found = matched(entries, "crane")
    assert targets(found, "sure") == ["cranes"]
    assert targets(found, "open") == ["crane (bird)", "crane (machine)"]


def test_the_field_chooses_among_senses():
    entries = vocabulary("etchings (prints)", "etching (printing process)")
    assert targets(matched(entries, "etching", "work_type"), "sure") == ["etchings (prints)"]
    found = matched(entries, "etchings", "technique")
    assert targets(found, "sure") == ["etching (printing process)"]
    assert targets(found, "open") == []


def test_a_material_is_no_plaything_and_a_work_no_component():
    entries = vocabulary("marble < sports < objects", "pendant < structural components")
    assert targets(matched(entries, "marble", "material"), "sure") == []
    assert targets(matched(entries, "pendant", "work_type"), "sure") == []


def test_a_material_is_no_building_type():
    found = matched(vocabulary("PEN < AGRICULTURAL BUILDING"), "pen", "material")
    assert targets(found, "refuted") == ["PEN < AGRICULTURAL BUILDING"]


@pytest.mark.parametrize(
    ("term", "said"),
    [
        ("Pan", {"kind": "person"}),
        ("Pan", {"kind": "personalName"}),
        ("Pan", {"cited": ("http://vocab.getty.edu/ia/901000001",)}),
        ("Pan < gods and heroes", {}),
    ],
)
def test_a_name_is_no_topic(term, said):
    entries = vocabulary("PAN < COOKING VESSEL") + vocabulary("Pan < Greek gods", name="two")
    found = matched(entries, term, **said)
    assert targets(found, "refuted") == ["PAN < COOKING VESSEL"]
    assert targets(found, "sure") == ["Pan < Greek gods"]


def test_broader_terms_tell_senses_apart():
    entries = vocabulary("crane < lifting equipment", "crane < wading birds")
    found = matched(entries, "crane < animals: birds")
    assert targets(found, "sure") == ["crane < wading birds"]
    assert targets(found, "refuted") == ["crane < lifting equipment"]


def test_in_a_large_family_a_concept_needs_siblings_near_it():
    words = "bill note memo card slip form list roll leaf"
    family = tuple(label_of(word, "en").key for word in words.split())
    apart = vocabulary("bill < beaks")
    assert targets(matched(apart, "bill < papers", family=family), "open") == ["bill < beaks"]
    near = vocabulary("bill < records", "memo < records", "list < records")
    assert targets(matched(near, "bill < papers", family=family), "sure") == ["bill < records"]


def test_the_other_terms_of_its_records_tell_senses_apart():
    entries = vocabulary("crane < waders", "heron < waders", "crane < hoists")
    assert targets(matched(entries, "crane"), "sure") == []
    found = matched(entries, "crane", companions=["herons"])
    assert targets(found, "sure") == ["crane < waders"]


def test_citing_another_concept_of_the_vocabulary_refutes_an_equal_label():
    entries = vocabulary("vice", "sin")
    found = matched(entries, "vice", cited=("http://example.org/one/sin",))
    assert (targets(found, "sure"), targets(found, "refuted")) == (["sin"], ["vice"])
    elsewhere = matched(entries, "vice", cited=("https://elsewhere.example/7",))
    assert targets(elsewhere, "sure") == ["vice"]


@pytest.mark.parametrize(
    ("cited", "named", "iri"),
    [
        ("https://vocab.getty.edu/page/aat/300000001", "", "http://vocab.getty.edu/aat/300000001"),
        ("aat:300000001", "", "http://vocab.getty.edu/aat/300000001"),
        ("300000001", "AAT", "http://vocab.getty.edu/aat/300000001"),
        (
            "https://www.getty.edu/vow/AATFullDisplay?find=&logic=AND&subjectid=300000001",
            "",
            "http://vocab.getty.edu/aat/300000001",
        ),
        ("(DE-588)4000001-1", "", "https://d-nb.info/gnd/4000001-1"),
        ("http://lobid.org/gnd/4000001-1", "", "https://d-nb.info/gnd/4000001-1"),
        ("300000001", "", ""),
        ("Objects: Metals", "", ""),
    ],
)
def test_usual_spellings_of_a_citation_give_its_iri(cited, named, iri):
    assert cited_iri(cited, named) == iri


def test_a_deprecated_concept_is_never_proposed():
    entries = vocabulary("chairs", deprecated=True)
    assert matched(entries, "chair", cited=(entries[0].iri,)) == []


def test_a_head_noun_suggests_a_broader_concept_but_not_for_a_name_or_a_compound():
    entries = vocabulary("coats")
    [found] = matched(entries, "afternoon coats", "work_type")
    assert (found.relation, found.sure) == ("narrower", False)
    assert matched(entries, "Albert Coats", kind="person") == []
    assert matched(entries, "coats with lining", "work_type", is_compound=True) == []


def test_a_term_has_at_most_three_suggestions():
    entries = [entry for name in "abcde" for entry in vocabulary("coats", name=name)]
    assert len(matched(entries, "afternoon coats")) == 3


def test_a_concept_that_hangs_from_the_base_gets_only_suggestions_of_equal_labels():
    entries = vocabulary("coats")
    assert targets(matched(entries, "coat < dress", hangs_from_base=True), "open") == ["coats"]
    assert matched(entries, "rain coat < dress", hangs_from_base=True) == []
