"""Comparing works. All records but the two of Bernini's David are made."""

from collections import Counter
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from archipel.union_catalogue.linkage import blocking, engine
from archipel.union_catalogue.linkage.clustering import cluster
from archipel.union_catalogue.linkage.model import THRESHOLD, Entity, EntityKind, Pairs, Rings
from archipel.union_catalogue.linkage.works import PRIOR, evidence
from benchmarks.works import generate

WORK = EntityKind.WORK


def work(title: str, creator: str = "Berthe Morisot", date: str = "1880", **more) -> Entity:
    return Entity(title, names=(title,), creators=(creator,), date=date, **more)


def score(*entities: Entity, rings: Rings = ()) -> float:
    """Of the first two, found through blocking."""
    pairs = engine.compare(entities, WORK, rings=rings)
    return float(pairs.scores[(pairs.left == 0) & (pairs.right == 1)].sum())


def ends(pairs: Pairs) -> set[tuple[int, int]]:
    return set(zip(pairs.left.tolist(), pairs.right.tolist(), strict=True))


@pytest.fixture(scope="module")
def made() -> tuple[tuple[Entity, ...], tuple[int, ...], Pairs]:
    entities, truth = zip(*generate(1500, seed=3), strict=True)
    return entities, truth, engine.compare(entities, WORK)


def test_berninis_david_comes_together_and_stays_apart_from_others():
    davids = [
        work("David /det. upper torso", "Bernini, Giovanni Lorenzo", "1623-4"),
        work("David ¾ view", "Bernini, Gian Lorenzo", "1623-1624"),
        work("David", "Michelangelo", "1501-1504"),
        work("David", "Michelangelo", ""),
    ]
    assert cluster(davids, engine.compare(davids, WORK)).labels.tolist() == [0, 0, 1, 1]


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("The Harbour at Lorient", "Harbour of Lorient"),
        ("L’Église de Gennevilliers", "Eglise, Gennevilliers"),
        ("Der Mönch am Meer", "Moench am Meer, Der"),
        ("Mo\u0308nch", "Mönch"),
        ("Apollo and Daphne", "Daphne & Apollo"),
        ("Haystacks with Reapers", "Haystack with reaper"),
        ("Wheatfield with Crows", "Wheat Field with Crows"),
        ("Annunciation", "Anunciation"),
        ("Богатыри", "Bogatyri"),
        ("神奈川沖浪裏", "神奈川沖浪裏 (detail)"),
        ("St. Jerome II", "Saint Jerome, no. 2"),
        ("The Cradle: general view", "Cradle /det. hands"),
    ],
)
def test_wordings_of_one_title_match(one, other):
    assert score(work(one), work(other)) >= THRESHOLD


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Portrait of a Man", "Portrait of a Woman"),
        ("Portrait of John Ashby", "Portrait of Joan Ashby"),
        ("Study for a Garden Wall 3", "Study for a Garden Wall 4"),
        ("Composition A", "Composition B"),
        ("Untitled", "Untitled"),
    ],
)
def test_other_titles_of_one_creator_and_year_do_not(one, other):
    assert score(work(one, source="a"), work(other, source="a")) < THRESHOLD


def test_a_synonym_ring_joins_titles_unless_its_label_has_two_meanings():
    pair = work("Head of Zeus"), work("Head of Jupiter")
    god, planet = ("Zeus", "Jupiter"), ("Fifth planet", "Jupiter")
    assert score(*pair, rings=(god,)) > 0.9 > score(*pair) == score(*pair, rings=(god, planet))


def test_a_date_is_weak_evidence_and_a_missing_value_is_none():
    title = "Hanging the Laundry out to Dry"
    same, missing, other = (score(work(title), work(title, date=d)) for d in ("1880", "", "1895"))
    assert same > missing > other >= THRESHOLD
    assert missing == score(work(title, date=""), work(title, date="", place="Oslo"))
    assert score(work(title, "Unknown artist"), work(title, "Unknown artist")) == score(
        work(title, ""), work(title, "")
    )


def test_a_title_says_less_the_more_works_bear_it():
    pair = [work("Madonna and Child", "Bellini", "", source=source) for source in "ab"]
    others = [replace(pair[0], date=str(year)) for year in range(1460, 1490)]
    assert score(*pair) >= THRESHOLD > score(*pair, *others)


def test_pages_of_a_sketchbook_do_not_match_by_their_size():
    places = ["Dover", "Dovre", *(f"Sheet {n}" for n in range(40))]
    pages = [work(f"Cliffs at {p}", source="a", dimensions="114 x 190 mm") for p in places]
    assert score(*pages) < THRESHOLD < score(*pages[:2])


@pytest.mark.parametrize(
    ("title", "ours", "theirs", "decided"),
    [
        ("Le Berceau", [("Orsay", "RF 2849")], [("orsay", "rf.02849")], [1]),
        ("The Cradle", [("Orsay", "RF 2849")], [("Orsay", "RF 2850")], [-1]),
        ("The Cradle", [("Orsay", "1.23")], [("Orsay", "12.3")], [-1]),
        ("The Cradle", [("Orsay", "1"), ("Orsay", "2")], [("Orsay", "2")], [1]),
        ("The Cradle", [("Orsay", "1"), ("Q", "5")], [("Orsay", "2"), ("Q", "5")], [-1]),
        ("The Cradle", [("Orsay", "1")], [("Louvre", "2")], [0]),
        ("The Cradle", [("Orsay", "n/a")], [("Orsay", "N/A")], [0]),
    ],
)
def test_identifiers_decide_both_ways(title, ours, theirs, decided):
    one = work("The Cradle", identifiers=tuple(ours))
    pairs = engine.compare([one, work(title, identifiers=tuple(theirs))], WORK)
    assert pairs.decided.tolist() == decided
    assert (pairs.scores >= THRESHOLD).tolist() == [decided != [-1]]


def numbered(title: str, source: str, number: str) -> Entity:
    return replace(work(title, source=source, identifiers=(("Orsay", number),)), id=source + number)


def clusters(*entities: Entity) -> list[int]:
    return cluster(entities, engine.compare(entities, WORK)).labels.tolist()


def test_numbers_that_one_source_spells_differently_are_different():
    own = numbered("The Cradle", "a", "07.08"), numbered("The Cradle", "a", "07.8")
    assert clusters(*own) == [0, 1]
    assert sorted(clusters(*own, work("The Cradle", source="b"))[:2]) == [0, 1]
    assert clusters(*own, numbered("Le Berceau", "b", "07.8")) == [0, 1, 1]
    assert clusters(*own, numbered("Le Berceau", "b", "7-8")) == [0, 1, 2]
    assert clusters(numbered("Cradle", "a", "N 00530"), numbered("Wiege", "b", "N530")) == [0, 0]


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ({"place": "Kunsthalle Nord, Kiel"}, {"place": "Town Museum, Ghent"}),
        ({"place": "Kunsthalle Nord, Kiel"}, {"place": "Town Museum, Kiel"}),
        ({"dimensions": "50 x 70 cm"}, {"dimensions": "56 x 78 cm"}),
    ],
)
def test_one_archive_gives_one_work_one_place_and_size(one, other):
    first = work("Fish Stall on the Quay", source="a", **one)
    assert score(first, replace(first, **other)) < THRESHOLD
    assert score(first, replace(first, source="b", **other)) > THRESHOLD


def test_like_titles_in_two_archives_are_parted_by_place_and_size():
    one = work("Fish and Oyster Stall", source="a", place="Kiel", dimensions="50 x 70 cm")
    other = work("Fish Stall", source="b")
    assert score(one, other) > THRESHOLD
    assert score(one, replace(other, place="Ghent", dimensions="90 x 130 cm")) < THRESHOLD


def test_sketchbook_pages_with_one_title_are_one_work_only_between_archives():
    page = work("Cliffs and Boats near Dover", source="a", dimensions="114 x 190 mm")
    book = [replace(page, names=(f"Sheet {n}",)) for n in range(40)]
    assert score(page, page, *book) < THRESHOLD < score(page, replace(page, source="b"), *book)


def test_the_fields_add_up_to_the_score(made):
    *_, pairs = made
    odds = np.exp(PRIOR + evidence(pairs.distances).sum(axis=1))
    assert pairs.scores == pytest.approx(odds / (1 + odds), abs=1e-4)


def test_made_records_cluster_as_they_were_made(made):
    entities, truth, pairs = made
    found = cluster(entities, pairs).labels.tolist()
    right, claimed, true = (
        sum(n * (n - 1) for n in Counter(labels).values())
        for labels in (zip(found, truth, strict=True), found, truth)
    )
    assert right / claimed > 0.97
    assert right / true > 0.85


def test_only_pairs_across_the_split_or_with_a_new_row_are_given(made):
    entities, _, pairs = made
    matches = ends(pairs.take(pairs.scores > 0.9))
    shuffled = [*entities[::2], *entities[1::2]]
    across = ends(engine.compare(shuffled, WORK, split=750))
    assert all(left < 750 <= right for left, right in across)
    assert {tuple(sorted((2 * a, 2 * (b - 750) + 1))) for a, b in across} >= {
        (a, b) for a, b in matches if (a + b) % 2
    }
    new = ends(engine.compare(entities, WORK, new=range(100)))
    assert all(left < 100 for left, _ in new)
    assert new >= {pair for pair in matches if pair[0] < 100} != set()


def test_a_records_keys_do_not_depend_on_its_company(made):
    entities, *_ = made
    alone = engine.blocking_keys(entities[7:8], WORK)[0]
    assert alone == engine.blocking_keys(entities[:200], WORK)[7]
    assert 0 <= min(alone) < max(alone) < 2**63


def test_one_huge_block_gives_few_pairs_and_a_small_one_all():
    keys = blocking.Keys.of([["all", "few"] if row % 1000 == 0 else ["all"] for row in range(5000)])
    pairs = blocking.candidates(keys, 5000, None, None).tolist()
    assert len(pairs) <= 5000 * blocking.WINDOW
    assert set(pairs) >= {a << 32 | b for a, b in combinations(range(0, 5000, 1000), 2)}


TEXTS = st.text(max_size=12) | st.sampled_from(["", "The", "0 x 0", "1st", "David", "² x ½ in"])
SOME = st.lists(TEXTS, max_size=2).map(tuple)
ENTITIES = st.builds(
    Entity, TEXTS, names=SOME, creators=SOME, date=TEXTS, begin=TEXTS, dimensions=TEXTS, place=TEXTS
)


@settings(max_examples=40, derandomize=True, deadline=None)
@given(ENTITIES, ENTITIES)
def test_any_two_records_get_one_score_in_either_order(one, other):
    there, back = engine.compare_rows([one, other], WORK, [0, 1], [1, 0]).scores
    assert 0 <= there == back <= 1
    assert len(engine.compare([one, other], WORK)) <= 1


def test_nothing_to_compare_gives_no_pairs():
    assert not len(engine.compare([], WORK))
    assert not len(engine.compare([work("Cradle")] * 2, WORK, split=2))
    assert not len(engine.compare_rows([work("Cradle")], WORK, [], []))
