import pytest

from archipel.queries.autocomplete import suggest
from tests.networks import EX, art_site, concept, heading


@pytest.fixture(scope="module")
def ask(tmp_path_factory):
    site = art_site(tmp_path_factory.mktemp("suggesting"))
    site.load(
        concept("c1", 'skos:prefLabel "Ästhetik"@de', 'skos:notation "73.12"', label="Aesthetics")
        + concept("c2", 'skos:altLabel "Straßenbahn"@de', 'skos:hiddenLabel "Trolly"', label="Tram")
        + "".join(concept(f"t{n}", label=f"Tile {n}") for n in range(230)),
        heading("4711-0", "Glasmalerei") + heading("9", "Glasbild", status="d"),
    )
    with site.network.directory.snapshot() as snapshot:
        yield lambda text, **options: suggest(snapshot.catalogue, text, **options)


def labels(suggestions):
    return [each.concept.label for each in suggestions]


@pytest.mark.parametrize(
    "text", ["Ästhetik", "aesthetik", "ASTHETIK", "A\u0308sthetik", "äst", "Ätshetik", "73.1"]
)
def test_case_accents_typos_and_notations_find_the_concept(ask, text):
    assert ask(text, language="de")[0].concept.label == "Ästhetik"


@pytest.mark.parametrize(
    "text", ["xculpture", "culpture", "scluptur", "sculppture", "sculptrue", "sculpdurr"]
)
def test_a_slip_anywhere_in_a_word_is_forgiven_and_scores_low(ask, text):
    best = ask(text)[0]
    assert (best.concept.label, best.score < 0.45) == ("Sculpture", True)


def test_a_whole_label_comes_before_words_within_one(ask):
    found = ask("sculpture")
    assert labels(found) == ["Sculpture", "Bronze sculpture", "Marble sculpture"]
    assert found[0].score == 1
    assert labels(ask("sculp bron")) == ["Bronze sculpture"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("strassenb", ("Tram", "Straßenbahn", "alternative")),
        ("trolly", ("Tram", "Trolly", "hidden")),
        ("4711", ("Glasmalerei", "4711-0", "id")),
        (EX + "c2", ("Tram", EX + "c2", "id")),
    ],
)
def test_a_suggestion_says_which_name_matched(ask, text, expected):
    assert [(each.concept.label, each.matched, each.role) for each in ask(text)] == [expected]


def test_a_reader_whose_language_is_missing_gets_another(ask):
    assert labels(ask("ästhetik", language="sv")) == ["Aesthetics"]
    assert [each.language for each in ask("ästhetik", language="de-AT")] == ["de"]


def test_withdrawn_concepts_and_other_owners_are_left_out(ask):
    assert labels(ask("glas")) == ["Glasmalerei"]
    assert labels(ask("sculpture", archive="")) == ["Sculpture"]
    assert ask("sculpture", scheme=EX + "none") == []


def test_pages_hold_every_match_once(ask):
    pages = [ask("tile", limit=40, offset=offset) for offset in range(0, 280, 40)]
    found = [label for page in pages for label in labels(page)]
    assert sorted(found) == sorted(f"Tile {n}" for n in range(230))


@pytest.mark.parametrize("text", ["", " ", '"*', "\0", "\ud800", "z" * 2000])
def test_text_that_names_nothing_suggests_nothing(ask, text):
    assert ask(text) == []
