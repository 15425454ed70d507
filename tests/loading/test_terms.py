"""An archive's terms and own vocabulary, from the load to the search."""

import csv

import pytest

import archipel
from archipel.ontology.iris import term_iri
from archipel.store import settings
from tests.networks import ART, EX, Site, concept, notes, work

BASE = ART + concept("canvas") + concept("oil") + concept("craft") + concept("chair")
OWN = (
    concept("things")
    + concept("seats", "skos:broader :things")
    + concept("own-chair", "skos:broader :seats", label="chairs")
    + concept("curtain", "skos:broader :things")
    + work("rest", ":own-chair")
    + work("drapes", ":curtain")
)


@pytest.fixture
def site(tmp_path):
    return Site(tmp_path).start_with(BASE)


def table(site, *rows, columns="id,title,type,medium", **options):
    path = site.folder / "works.csv"
    path.write_text("\n".join([columns, *rows]) + "\n")
    return site.network.load(path, archive="museum", **options)


def listed(site):
    terms = site.network.terms().list("museum").terms
    return {
        row.term: (row.records, [iri.removeprefix(EX) for iri in row.concepts]) for row in terms
    }


def test_a_flat_export_is_found_by_its_types_and_by_the_parts_of_its_materials(site):
    report = table(site, "1,Dawn,Paintings,Oil on canvas", "2,Dusk,paintings,oil", "3,Urn,vase,")
    assert (report.share.found, report.share.records) == (2, 3)
    assert listed(site) == {
        "oil": (2, ["oil"]),
        "Paintings": (2, ["painting"]),
        "canvas": (1, ["canvas"]),
        "vase": (1, []),
    }
    [hit] = site.network.find("canvas").results
    assert (hit.title, hit.match, hit.field) == ("Dawn", "equivalent", "material")
    assert site.find("Art") == {"1": "narrower", "2": "narrower"}
    assert site.find("Art", field="material") == {}
    assert site.find("vases") == {"3": "asked"}


def test_a_base_that_comes_later_maps_the_same_terms(tmp_path, site):
    late = Site(tmp_path / "late")
    for each in (site, late):
        table(each, "1,Dawn,paintings,oil on canvas")
    late.load(BASE)
    assert listed(late) == listed(site)


def test_terms_come_and_go_with_their_records_and_a_decision_waits_for_its_term(site):
    table(site, "1,Urn,vase,oil on canvas")
    vase = term_iri("museum", "work_type", "vase")
    site.network.terms().decide("museum", [(vase, "Sculpture", "narrower")])
    table(site, "1,Urn,,oil")
    assert listed(site) == {"oil": (1, ["oil"])}
    assert not [quad for quad in site.quads() if "vase" in "".join(quad) or "canvas%" in quad[0]]
    table(site, "1,Urn,,oil", "2,Jug,Vase,")
    assert site.find("Sculpture") == {"2": "narrower"}
    table(site, "2,Jug,Vase,", withdraw_missing=True)
    assert listed(site) == {"Vase": (1, ["sculpture"])}


def test_a_value_that_is_mapped_as_a_whole_is_not_split(site):
    table(site, "1,Tile,,arts and crafts")
    assert site.find("craft").keys() == {"1"}
    whole = term_iri("museum", "material", "arts and crafts")
    site.network.terms().decide("museum", [(whole, "Relief", "same")])
    assert (site.find("craft"), listed(site)) == ({}, {"arts and crafts": (1, ["relief"])})
    site.network.terms().undo("museum")
    assert site.find("craft").keys() == {"1"}


def test_a_subject_that_is_mapped_gets_no_note_and_a_rejected_one_loses_its_link(site):
    report = site.load(work("a", '"Reliefs"') + work("b", '"Relief"', '"Moon"'), archive="museum")
    assert [note.split('"')[1] for note in notes(report, "unmatched")] == ["Moon"]
    assert site.find("Relief") == {"b": "asked", "a": "equivalent"}
    rejected = [(term_iri("museum", "subject", "Relief"), EX + "relief", "distinct")]
    site.network.terms().decide("museum", rejected)
    site.load(work("c", '"Relief"'), archive="museum")
    assert site.find("Relief", mentions=True) == {"a": "equivalent"}
    assert site.objects("b", "dcterms:subject") == set()
    site.network.terms().undo("museum")
    assert (
        site.objects("b", "dcterms:subject") == site.objects("c", "dcterms:subject") == {"relief"}
    )


def test_an_automatic_mapping_is_open_to_review_and_leaves_as_sssom(site, tmp_path):
    table(site, "1,Dawn,paintings,")
    review = site.network.review()
    [pair] = review.candidates("accepted").items
    assert pair.automatic
    review.export(tmp_path / "out.tsv")
    lines = (tmp_path / "out.tsv").read_text().splitlines()
    [row] = csv.DictReader([line for line in lines if line[0] != "#"], delimiter="\t")
    assert (row["subject_label"], row["predicate_id"], row["mapping_justification"]) == (
        *("paintings", "skos:exactMatch", "semapv:LexicalMatching"),
    )
    review.set_quorum(1)
    review.answer(pair.id, "same", 1)
    assert site.find("Painting") == {}
    review.undo()
    assert site.find("Painting") == {"1": "equivalent"}
    review.revoke(pair.id)
    assert site.find("Painting") == {}
    site.network.load(tmp_path / "out.tsv")
    assert site.find("Painting") == {"1": "equivalent"}
    assert not review.candidates("accepted").items[0].automatic


def test_with_automatic_mappings_off_equal_labels_are_suggested_and_accepted_in_one_step(site):
    table(site, "1,Dawn,paintings,", "2,Frieze,reliefs,")
    settings.change(site.network.directory, "automatic_mappings", "0")
    terms = site.network.terms()
    assert [share.found for share in terms.refresh()] == [0]
    assert terms.accept("museum", above=1).mappings == 0
    step = terms.accept("museum", above=0.8)
    assert (step.mappings, step.examples) == (2, ["paintings = Painting", "reliefs = Relief"])
    assert (site.find("Art").keys(), terms.steps("museum")) == ({"1", "2"}, [step])
    terms.undo("museum")
    assert (site.find("Art"), terms.steps("museum")) == ({}, [])
    with pytest.raises(archipel.NotFoundError, match="no step to undo"):
        terms.undo("museum")


def test_without_the_option_a_vocabulary_is_refused_in_a_few_lines(site):
    many = "".join(concept(f"term-{number}") for number in range(40))
    with pytest.raises(archipel.RefinementError) as refusal:
        site.load(many, archive="museum")
    lines = str(refusal.value).splitlines()
    assert (len(lines), len(refusal.value.violations)) == (6, 40)
    assert "40 concepts" in lines[4]
    assert "--own-vocabulary" in lines[5]
    with pytest.raises(archipel.UsageError, match="--archive"):
        site.load(many, own_vocabulary=True)


def test_an_own_vocabulary_grows_without_the_option_but_gets_no_new_top(site):
    site.load(OWN, archive="museum", own_vocabulary=True)
    site.load(concept("stool", "skos:broader :seats") + work("milk", ":stool"), archive="museum")
    site.network.corrections().create("museum", "Throne", broader=EX + "own-chair")
    site.network.corrections().relabel(EX + "things", "Objects")
    assert site.find("Objects").keys() == {"rest", "drapes", "milk"}
    assert site.find(EX + "chair") == {"rest": "equivalent"}
    assert not [f for f in site.network.check().findings if f.code == "refinement"]
    with pytest.raises(archipel.RefinementError, match="no skos:broader path"):
        site.load(concept("people"), archive="museum")


def test_a_concept_that_comes_to_hang_from_the_base_keeps_the_rules_of_refinement(site):
    panel = concept("panel", "skos:exactMatch :relief") + work("door", ":panel")
    site.load(panel, archive="museum", own_vocabulary=True)
    assert "panel" not in site.objects("relief", "skos:exactMatch")
    hanging = concept("panel", "skos:exactMatch :relief", "skos:broader :{}")
    with pytest.raises(archipel.RefinementError, match="would make that narrower"):
        site.load(hanging.format("painting"), archive="museum", own_vocabulary=True)
    site.load(hanging.format("sculpture"), archive="museum")
    assert "panel" in site.objects("relief", "skos:exactMatch")
    assert site.find("Relief") == {"door": "equivalent"}


def test_why_follows_a_mapping_but_puts_no_base_concept_under_an_own_one(site):
    own = concept("things") + concept("panel", "skos:broader :things", "skos:exactMatch :relief")
    site.load(own, archive="museum", own_vocabulary=True)
    why = site.network.why
    assert (why("Panel", "Art").relation, why("Art", "Panel").relation) == ("narrower", "broader")
    assert (why("Relief", "Panel").relation, why("Relief", "Things").relation) == ("same", None)


def test_mentions_are_whole_words_in_any_inflection_and_other_words_are_searched_as_text(site):
    rows = ("1,Two Chairs,,", "2,The Chairman,,", "3,Room,,A chair by the wall", "4,Seat,chair,")
    table(site, *rows, columns="id,title,type,description")
    assert site.find(EX + "chair") == {"4": "equivalent"}
    found = site.network.find(EX + "chair", mentions=True)
    assert [(hit.title, hit.match, hit.field) for hit in found.results] == [
        ("Seat", "equivalent", "work_type"),
        ("Two Chairs", "mentioned", "title"),
        ("Room", "mentioned", "description"),
    ]
    assert site.find("chair", field="description") == {"3": "mentioned"}
    assert site.find("chairman", mentions=True) == {"2": "mentioned"}
    with pytest.raises(archipel.NotFoundError):
        site.find("chairman")
    with pytest.raises(archipel.UsageError, match="work_type"):
        site.find("chair", field="colour")


def test_the_named_queries_and_the_check_count_a_mapped_term_as_found(site):
    site.load(work("a", '"Reliefs"') + work("b", '"Moon"'), archive="museum")

    def answer(name, **parameters):
        return site.network.query(name, parameters=parameters).decode().split()

    assert answer("unmatched-terms")[1:] == ["museum,Moon,1"]
    assert answer("unfiled-records")[1:] == [f"museum,{EX}b"]
    unused = answer("concepts-without-records", concept="Art")[1:]
    assert [row.rpartition(",")[2] for row in unused] == ["Painting"]
    assert answer("is-same", concept="Relief", other=term_iri("museum", "subject", "Reliefs")) == [
        "true"
    ]
    [finding] = [each for each in site.network.check().findings if each.code == "unmatched-subject"]
    assert "Moon" in finding.message


def test_accepting_leaves_a_choice_between_namesakes_to_a_person(site):
    site.load(concept("seal-1", label="Seal") + concept("seal-2", label="Seal"))
    table(site, "1,Stamp,seals,", "2,Head,stone reliefs,")
    assert site.network.terms().accept("museum", above=0).examples == ["stone reliefs → Relief"]


def test_a_pair_says_whether_its_term_stands_second(tmp_path):
    site = Site(tmp_path)
    site.load(' <http://a.example/1> a skos:Concept ; skos:prefLabel "Relief"@en .')
    table(site, "1,Head,stone reliefs,")
    [asking] = site.network.review().queue().items
    assert (asking.question, asking.candidate.is_backwards) == ("broader", True)


def test_a_search_for_paintings_begins_with_paintings_and_not_with_pictures_of_them(site):
    own = concept("shown", label="painting") + work("a-studio", ":shown")
    site.load(own, archive="museum", own_vocabulary=True)
    site.network.terms().decide("museum", [(EX + "shown", EX + "painting", "distinct")])
    rows = ("b,B,,paintings,", "c,C,,,Paintings", "d,D,paintings,,")
    table(site, *rows, columns="id,title,type,medium,subject")
    assert list(site.find("paintings")) == ["d", "c", "b", "a-studio"]


def test_an_object_name_leads_into_the_own_vocabulary_unless_that_names_subjects(site):
    own = concept("things") + concept("own-stool", "skos:broader :things", label="stool")
    site.load(own, archive="museum", own_vocabulary=True)
    table(site, "1,Three legs,stools,")
    assert site.find("Things") == {"1": "narrower"}
    site.load(work("view", ":own-stool"), archive="museum")
    assert site.find("Things") == {"view": "narrower"}


def test_a_suggestion_is_not_asked_while_a_parents_mapping_implies_it(site):
    own = concept("panels") + concept("stone", "skos:broader :panels", label="stone reliefs")
    site.load(own, archive="museum", own_vocabulary=True)
    review, terms = site.network.review(), site.network.terms()
    assert review.counts()["open"] == 1
    terms.decide("museum", [(EX + "panels", "Relief", "same")])
    [pair] = review.candidates("implied").items
    assert review.pair(pair.id).implied_by.startswith("“Relief” is the same as “Panels”")
    terms.undo("museum")
    assert review.counts()["open"] == 1
