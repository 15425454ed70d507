from dataclasses import replace
from itertools import combinations, product
from math import nan

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from archipel.errors import UsageError
from archipel.union_catalogue.linkage.clustering import STRATEGIES, Contradiction, cluster
from archipel.union_catalogue.linkage.measures import Measures, measure
from archipel.union_catalogue.linkage.model import Entity
from tests.union_catalogue.scored import scored


def records(count):
    return [Entity(f"r{row:03}", names=(f"title {row}",)) for row in range(count)]


def labels(entities, scores, **options):
    return cluster(entities, scored(scores), **options).labels.tolist()


def all_match(rows):
    return dict.fromkeys(combinations(rows, 2), 0.95)


def test_nothing_makes_no_clusters():
    assert labels([], {}) == []
    assert measure(np.array([], dtype=np.int32), scored({})) == Measures(1, 0, 1)


@pytest.mark.parametrize("ends", [{}, {(0, 2): 0.2}])
def test_a_record_that_matches_two_unlike_ones_joins_only_the_nearer(ends):
    assert labels(records(3), {(0, 1): 0.9, (1, 2): 0.99} | ends) == [0, 1, 1]


def test_one_pair_that_only_just_fails_does_not_split_a_cluster():
    assert labels(records(3), {(0, 1): 0.9, (1, 2): 0.99, (0, 2): 0.45}) == [0, 0, 0]


def test_copies_of_a_vague_record_do_not_outvote_the_ends_of_a_chain():
    vague = [Entity(f"v{copy}", names=("J. Brueghel",)) for copy in range(20)]
    scores = all_match(range(2, 22)) | {
        (end, copy): 0.99 - end / 100 for end, copy in product((0, 1), range(2, 22))
    }
    assert labels(records(2) + vague, scores) == [0, 1] + [0] * 20


def test_one_vague_record_does_not_bridge_two_large_clusters():
    scores = all_match(range(20)) | all_match(range(20, 40)) | {(row, 40): 0.8 for row in range(40)}
    assert labels(records(41), scores) == [0] * 20 + [1] * 20 + [0]


@pytest.mark.parametrize("window", [4, 10])
def test_a_large_cluster_holds_though_only_neighbours_were_compared(window):
    random = np.random.default_rng(window)
    near = [(a, b) for a, b in combinations(range(150), 2) if b - a <= window]
    assert set(labels(records(150), {pair: random.uniform(0.8, 1) for pair in near})) == {0}


def test_many_copies_of_three_wordings_hold_though_the_outer_two_never_met():
    entities = [Entity(f"r{row:03}", names=(f"wording {row // 50}",)) for row in range(150)]
    near = {(a, b): 0.95 for a, b in combinations(range(150), 2) if b - a <= 4}
    assert set(labels(entities, near)) == {0}


def test_a_record_without_a_number_does_not_join_two_accession_numbers():
    entities = [
        Entity("a", identifiers=(("m", "1"),)),
        Entity("b"),
        Entity("c", identifiers=(("m", "2"),)),
    ]
    assert labels(entities, all_match(range(3))) == [0, 0, 1]


def test_a_merger_by_hand_keeps_what_had_matched_either_half():
    assert labels(records(4), {(0, 1): 0.9, (2, 3): 0.9}, same=[(1, 2)]) == [0, 0, 0, 0]


def test_equal_identifiers_join_through_a_record_that_has_both():
    pairs = replace(scored({(0, 1): 1, (1, 2): 1}), decided=np.ones(2, dtype=np.int8))
    assert cluster(records(3), pairs).labels.tolist() == [0, 0, 0]


def test_decisions_that_contradict_each_other_are_reported():
    found = cluster(records(3), scored({}), same=[(0, 1), (1, 2)], different=[(2, 0)])
    assert found.labels.tolist() == [0, 0, 1]
    assert found.contradictions == (Contradiction(1, 2, "different"),)


def test_a_person_may_overrule_identifiers_and_that_is_reported():
    entities = [Entity(number, identifiers=(("m", number),)) for number in "12"]
    found = cluster(entities, scored({}), same=[(0, 1)])
    assert found.labels.tolist() == [0, 0]
    assert found.contradictions == (Contradiction(0, 1, "identifiers"),)


def test_a_match_left_outside_lowers_confidence_until_a_person_settles_it():
    pairs = scored({(0, 1): 0.9, (1, 2): 0.8})
    assert cluster(records(4), pairs).confidence == pytest.approx([0.5, 1 / 1.8, 1])
    settled = cluster(records(4), pairs, same=[(0, 1)], different=[(1, 2)])
    assert settled.confidence.tolist() == [1, 1, 1]


@pytest.mark.parametrize(
    ("strategy", "joined"),
    [("all", [1, 1, 1, 1]), ("title", [1, 0, 1, 0]), ("creator", [0, 1, 1, 0])],
)
def test_a_strategy_needs_its_first_field_and_filters_by_the_rest(strategy, joined):
    pairs = scored(
        {(0, 1): 0.9, (2, 3): 0.9, (4, 5): 0.9, (6, 7): 0.9},
        title=[0, 0.4, 0, 0],
        creator=[nan, 0, 0, 0],
        date=[0, 0, nan, 1],
    )
    found = cluster(records(8), pairs, strategy=strategy).labels
    assert (found[::2] == found[1::2]).tolist() == joined


def test_an_archives_own_groups_stay_as_they_are_and_others_join_them():
    entities = [Entity(str(row), "a", group=group) for row, group in enumerate("xxy")]
    entities += [Entity("3", "b"), Entity("4", "b", group="x")]
    scores = {(1, 2): 0.9, (0, 3): 0.8}
    assert labels(entities, scores, strategy="hierarchy") == [0, 0, 1, 0, 2]
    assert labels(entities, scores) == [0, 1, 1, 0, 2]


def test_an_unknown_strategy_is_refused_with_the_known_ones():
    with pytest.raises(UsageError, match="title, creator, all, hierarchy"):
        cluster([], scored({}), strategy="colour")


def test_the_three_measures_of_a_case_worked_by_hand():
    pairs = scored({(0, 1): 0.9, (2, 3): 0.7, (1, 2): 0.4, (0, 3): 0.2})
    found = measure(np.array([0, 0, 7, 7, 9]), pairs)
    assert (found.compression, found.compactness, found.isolation) == pytest.approx(
        (3 / 5, (0.1 + 0.3) / 2, (0.6 + 0.6 + 1) / 3)
    )


SIZE = 7
PAIRS = st.sampled_from(list(combinations(range(SIZE), 2)))
SCORES = st.dictionaries(PAIRS, st.sampled_from([0.2, 0.45, 0.6, 0.9, 1.0]), min_size=6)
DECISIONS = st.lists(PAIRS, max_size=4)
STRATEGY = st.sampled_from(list(STRATEGIES))
ENTITIES = st.tuples(
    *(
        st.builds(
            Entity,
            st.just(str(row)),
            names=st.sampled_from([("a",), ("b",), ("c",)]),
            identifiers=st.sampled_from([(), (), (("m", "1"),), (("m", "2"),), (("n", "1"),)]),
            group=st.sampled_from(["", "x", "y"]),
        )
        for row in range(SIZE)
    )
)


@given(ENTITIES, SCORES, STRATEGY)
def test_no_cluster_holds_two_numbers_of_one_issuer(entities, scores, strategy):
    found = labels(entities, scores, strategy=strategy)
    held = {(found[row], *number) for row in range(SIZE) for number in entities[row].identifiers}
    assert len(held) == len({(label, issuer) for label, issuer, _ in held})


@given(ENTITIES, SCORES, DECISIONS, DECISIONS, STRATEGY)
def test_every_decision_is_obeyed_or_reported(entities, scores, same, different, strategy):
    found = cluster(entities, scored(scores), same=same, different=different, strategy=strategy)
    assert all(found.labels[a] != found.labels[b] for a, b in different)
    reported = {(c.left, c.right) for c in found.contradictions if c.against == "different"}
    assert reported == {(a, b) for a, b in same if found.labels[a] != found.labels[b]}
    assert ((found.confidence > 0) & (found.confidence <= 1)).all()


@given(ENTITIES, SCORES, DECISIONS, DECISIONS, STRATEGY, st.permutations(range(SIZE)))
def test_the_order_of_the_input_does_not_matter(entities, scores, same, different, strategy, to):
    found = cluster(entities, scored(scores), same=same, different=different, strategy=strategy)
    moved = cluster(
        [entities[to.index(row)] for row in range(SIZE)],
        scored({(to[b], to[a]): score for (a, b), score in reversed(scores.items())}),
        same=[(to[b], to[a]) for a, b in reversed(same)],
        different=[(to[b], to[a]) for a, b in reversed(different)],
        strategy=strategy,
    )
    back = moved.labels[to]
    assert ((back == back[:, None]) == (found.labels == found.labels[:, None])).all()
    assert moved.confidence[back] == pytest.approx(found.confidence[found.labels])


@given(SCORES)
def test_each_member_has_a_match_in_its_cluster_and_the_measures_are_shares(scores):
    found = cluster(records(SIZE), scored(scores)).labels
    matched = {
        row for (a, b), s in scores.items() if s > 0.5 and found[a] == found[b] for row in (a, b)
    }
    assert matched == {row for row in range(SIZE) if (found == found[row]).sum() > 1}
    measures = measure(found, scored(scores))
    assert measures.compression == len(set(found)) / SIZE
    assert 0 <= measures.compactness <= 1
    assert 0 <= measures.isolation <= 1
