"""Number and case are folded, and derivation is not."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from archipel.ontology.inflection import LANGUAGES, base_form, forms
from archipel.ontology.label_words import label_of, without_qualifier

INFLECTED = {
    "en": "church/churches city/cities movie/movies knife/knives shelf/shelves valve/valves "
    "glass/glasses canvas/canvases house/houses vase/vases gouache/gouaches fresco/frescoes "
    "shoe/shoes woman/women child/children box/boxes axe/axes tie/ties plateau/plateaus",
    "de": "kirche/kirchen bild/bilder turm/turme altar/altare maler/malern schloss/schlosser "
    "zeichnung/zeichnungen malerin/malerinnen foto/fotos bildnis/bildnisse museum/museen",
    "fr": "eglise/eglises chateau/chateaux cheval/chevaux vitrail/vitraux",
    "it": "chiesa/chiese dipinto/dipinti affresco/affreschi ponte/ponti",
    "es": "iglesia/iglesias pintor/pintores cruz/cruces torre/torres",
    "nl": "kerk/kerken schilder/schilders brug/bruggen huis/huizen",
    "sv": "malning/malningar kyrka/kyrkor tavla/tavlor",
}
PAIRS = [(tag, *pair.split("/")) for tag, pairs in INFLECTED.items() for pair in pairs.split()]


def test_a_singular_and_its_plural_have_one_base_form_and_list_each_other():
    for language, one, many in PAIRS:
        assert base_form(one, language) == base_form(many, language), one
        assert many in forms(one, language) and one in forms(many, language), one


@pytest.mark.parametrize(
    ("language", "pairs"),
    [
        ("en", "painting/paints printing/prints news/new rose/roe pane/pan cane/cans gas/ga"),
        ("de", "maler/mal bauer/bau druckerei/druck"),
    ],
)
def test_different_words_stay_apart(language, pairs):
    for one, other in (pair.split("/") for pair in pairs.split()):
        assert base_form(one, language) != base_form(other, language), one


def test_an_unknown_language_is_read_as_english():
    assert base_form("churches", "") == base_form("churches", "fi") == "church"


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.text("aeiouchlnrsvxyz", min_size=1, max_size=9), st.sampled_from(LANGUAGES))
def test_a_word_is_among_its_forms_which_all_have_its_base_form(word, language):
    found = forms(word, language)
    assert found[0] == word and len(set(found)) == len(found)
    assert {base_form(form, language) for form in found} == {base_form(word, language)}
    assert base_form(word, language)


@pytest.mark.parametrize(
    ("text", "main"),
    [
        ("jars (vessels (containers))", "jars"),
        ("Bank <Möbel>", "Bank"),
        ("(untitled)", "(untitled)"),
        ("painting(s)", "painting(s)"),
        ("odd )", "odd )"),
    ],
)
def test_only_brackets_after_a_space_are_a_qualifier(text, main):
    assert without_qualifier(text) == main


def test_a_key_ignores_case_inflection_order_and_qualifier_but_no_sign():
    assert label_of("Painting, Mural", "en").key == label_of("mural paintings (art)", "en").key
    assert label_of("Arts & Crafts", "en").key == label_of("arts and crafts", "en").key
    assert label_of("C++", "en").key != label_of("C", "en").key
