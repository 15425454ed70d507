"""Vocabulary terms in descriptions."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import html

from archipel.queries.glossary import glossary
from archipel.server.app import create_app
from tests.networks import EX, Site, concept, heading, short, work

VOCABULARY = "".join(
    [
        concept("glass"),
        concept("stained-glass", 'skos:definition "Glass that is \\"coloured\\" <b>."@en'),
        concept("stained-glass-window"),
        concept("gargoyle", 'skos:prefLabel "Wasserspeier"@de', 'skos:hiddenLabel "gargle"@en'),
        concept("galleries", 'skos:altLabel "Tribune"@en'),
        concept("capital-1", "skos:broader :column", label="capital (architecture)"),
        concept("capital-2", label="capital (city)"),
        concept("old", "owl:deprecated true", label="Transept"),
        concept("poison", 'skos:prefLabel "Gift"@de'),
        concept("bear", 'skos:prefLabel "Bär"@de'),
        concept("food", 'skos:prefLabel "Essen"@de'),
        concept("tower", 'skos:prefLabel "Turm"@de'),
        concept("cad", label="CAD"),
        *map(concept, ("column", "will", "art", "plan", "façade")),
    ]
)
DESCRIBED = 'vra:description "A <i> of stained glass, a capital and a lancet."@en'


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    site = Site(tmp_path_factory.mktemp("glossary"))
    site.load(VOCABULARY)
    site.load(work("pane", said=[DESCRIBED]), archive="museum")
    return site


def found(site, text, language=""):
    with site.network.directory.snapshot() as snapshot:
        return glossary(snapshot.catalogue, text, text_language=language).terms


@pytest.mark.parametrize(
    ("text", "language", "expected"),
    [
        ("a stained-glass window", "en", {"stained-glass window": ["stained-glass-window"]}),
        ("stained glass doors", "en", {"stained glass": ["stained-glass"]}),
        ("It was stained. Glass broke", "en", {"Glass": ["glass"]}),
        ("Gargoyles, a gargoyle", "en-GB", {"Gargoyles": ["gargoyle"]}),
        ("one gallery", "en", {"gallery": ["galleries"]}),
        ("the tribune", "en", {"tribune": ["galleries"]}),
        ("a capital", "en", {"capital": ["capital-1", "capital-2"]}),
        ("the fac\u0327ade", "en", {"fac\u0327ade": ["façade"]}),
        ("artful planes, fibreglass", "en", {}),
        ("he will gargle in the transept", "en", {}),
        ("a cad", "en", {}),
        ("Gift of the artist", "", {}),
        ("Das Gift und der Baer", "", {"Gift": ["poison"], "Baer": ["bear"]}),
        ("in der Bar essen", "de", {}),
        ("mit zwei Türmen", "de", {"Türmen": ["tower"]}),
        ("Wasserspeier", "", {"Wasserspeier": ["gargoyle"]}),
    ],
)
def test_only_the_words_that_are_a_term_are_found(site, text, language, expected):
    terms = found(site, text, language)
    assert {t.text: [short(m.concept.iri) for m in t.meanings] for t in terms} == expected


@settings(max_examples=40)
@given(st.lists(st.sampled_from(["glass", " ", "stained", "-"]) | st.text(max_size=3)))
def test_terms_are_parts_of_the_text_in_order(site, parts):
    text, end = "".join(parts), 0
    for term in found(site, text):
        assert end <= term.start < term.end
        assert text[term.start : (end := term.end)] == term.text


def test_a_description_links_to_definitions_choices_and_later_terms(site):
    client = create_app(site.network).test_client()

    def links():
        page = html.fromstring(client.get("/record", query_string={"iri": EX + "pane"}).text)
        assert "A <i> of stained glass, a capital and a lancet." in page.text_content()
        return {a.text: a for a in page.find_class("term")}

    before = links()
    assert list(before) == ["stained glass", "capital"]
    assert before["stained glass"].get("title") == 'Glass that is "coloured" <b>.'
    assert "Stained glass" in client.get(before["stained glass"].get("href")).text
    choice = html.fromstring(client.get(before["capital"].get("href")).text)
    assert [each.text_content() for each in choice.xpath("//main//li")] == [
        "capital (architecture) under Column",
        "capital (city)",
    ]
    site.load(concept("lancet", "skos:broader :glass"), archive="museum")
    assert "lancet" in links()
    [term] = client.get("/api/v1/glossary?text=two+lancets").json["terms"]
    assert (term["start"], term["meanings"][0]["concept"]["iri"]) == (4, EX + "lancet")


def test_the_database_does_no_more_work_in_a_larger_vocabulary(tmp_path):
    site = Site(tmp_path)

    def steps(first, last):
        site.load("".join(heading(f"n{n}", f"Glass number {n}") for n in range(first, last)))
        counted = []
        with site.network.directory.snapshot() as snapshot:
            connection = snapshot.catalogue.sql("").connection
            connection.set_progress_handler(lambda: counted.append(1), 10)
            assert len(glossary(snapshot.catalogue, "The Glass number 7 is broken").terms) == 1
            connection.set_progress_handler(None, 0)
        return len(counted)

    small = steps(0, 400)
    assert steps(400, 1600) < small * 1.2
