import pytest

from archipel.errors import UsageError
from archipel.queries.search import search
from tests.networks import EX, art_site, cite, concept, heading, title, work


@pytest.fixture(scope="module")
def ask(tmp_path_factory):
    site = art_site(tmp_path_factory.mktemp("search"))
    site.load(
        concept("column")
        + concept("city")
        + concept("capital-1", "skos:broader :column", label="Capital")
        + concept("capital-2", "skos:broader :city", label="Capital")
        + concept("aesthetics", 'skos:altLabel "Ästhetik"@de')
        + "".join(concept(f"tile-{n}") for n in range(45)),
        heading("9", "Leaded glass", status="d"),
    )
    site.load(
        work("sculpture-garden"), title("t1", cite("902", "55", "Zeitung")), archive="library"
    )
    with site.network.directory.snapshot() as snapshot:
        yield lambda query, **options: search(snapshot.catalogue, query, **options)


def labels(page):
    return [candidate.concept.label for candidate in page.items]


def test_a_concepts_name_gives_its_records_and_what_else_has_the_word(ask):
    found = ask("  SCULPTURE ")
    assert [candidate.concept.iri for candidate in found.asked] == [EX + "sculpture"]
    assert (found.records.total, found.records.items[0].record.label) == (5, "torso")
    assert sorted(labels(found.concepts)) == ["Bronze sculpture", "Marble sculpture"]
    assert [record.label for record in found.titles.items] == ["sculpture-garden"]


def test_a_result_names_each_link_of_its_path(ask):
    [angel] = [r for r in ask("bronze sculpture").records.items if r.record.label == "angel"]
    assert [(stop.relation, stop.concept.label, stop.concept.archive) for stop in angel.path] == [
        (None, "Bronze sculpture", "museum"),
        ("narrower", "Sculpture", None),
        ("broader", "Marble sculpture", "church"),
    ]


def test_homonyms_are_told_apart_by_their_broader_concepts(ask):
    assert [candidate.broader for candidate in ask("capital").asked] == [["Column"], ["City"]]


@pytest.mark.parametrize(
    ("query", "label"),
    [
        ("sculp marb", "Marble sculpture"),
        ("astheti", "Aesthetics"),
        ("A\u0308sthet", "Aesthetics"),
        ("zeit", "Zeitung"),
        ("Leaded glass", "Leaded glass"),
    ],
)
def test_words_find_concepts_placeholders_and_withdrawn_headings(ask, query, label):
    found = ask(query)
    assert (found.asked, labels(found.concepts)) == ([], [label])


def test_a_label_typed_without_its_accents_is_understood(ask):
    assert [each.concept.label for each in ask("asthetik").asked] == ["Aesthetics"]


def test_a_records_iri_finds_the_record(ask):
    assert [record.label for record in ask(f"<{EX}angel>").titles.items] == ["angel"]


def test_pages_of_matches_hold_each_once(ask):
    pages = [ask("tile", concept_offset=offset).concepts for offset in (0, 20, 40)]
    assert {page.total for page in pages} == {45}
    assert sorted(label for page in pages for label in labels(page)) == sorted(
        f"Tile {n}" for n in range(45)
    )


def test_an_endless_query_is_refused(ask):
    with pytest.raises(UsageError, match="2,000 characters"):
        ask("a" * 2001)
