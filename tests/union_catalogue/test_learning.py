from dataclasses import replace
from math import nan

import msgspec
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from archipel.errors import UsageError
from archipel.union_catalogue.linkage.learning import METHODS, Evaluation, Model, fit, uncertain
from archipel.union_catalogue.linkage.learning.evaluation import evaluate
from tests.union_catalogue.scored import scored


def pairs_of(priors, **distances):
    return scored({(row, row + 1): prior for row, prior in enumerate(priors)}, **distances)


def fitted(pairs, answers, **options):
    return fit(pairs.fields, pairs.distances, pairs.scores, answers, **options)


# The same if the titles are near and the creators do not differ.
WORKS = pairs_of(
    [0.5] * 20,
    title=[0.1] * 12 + [0.7] * 8,
    creator=[0] * 4 + [nan] * 4 + [1] * 4 + [0] * 4 + [nan] * 4,
)
SAME = [True] * 8 + [False] * 12


def test_the_tree_reads_as_the_rule_that_the_answers_followed():
    assert [str(rule) for rule in fitted(WORKS, SAME).rules()] == [
        "If title distance < 0.4 and creator distance < 0.5 (or missing): same (8 of 8 answers)",
        "If title distance < 0.4 and creator distance ≥ 0.5: different (4 of 4 answers)",
        "If title distance ≥ 0.4 (or missing): different (8 of 8 answers)",
    ]


def test_a_rule_may_rest_on_a_value_being_missing():
    model = fitted(pairs_of([0.5] * 6, date=[nan] * 3 + [0] * 3), [False] * 3 + [True] * 3)
    assert str(model.rules()[0]) == "If date is missing: different (3 of 3 answers)"


def test_splits_lie_only_between_equal_buckets():
    pairs, answers = pairs_of([0.5] * 10, title=[row / 10 for row in range(10)]), np.arange(10) < 4
    split = {
        n: fitted(pairs, answers, splits=n, depth=1).rules()[0].conditions[0].split for n in (2, 5)
    }
    assert split == {2: 0.45, 5: 0.35}


@pytest.mark.parametrize("method", METHODS)
def test_a_model_kept_as_json_corrects_scores_whatever_the_order_of_the_fields(method):
    thrice = WORKS.take(np.arange(60) % 20)
    kept = msgspec.json.encode(fitted(thrice, SAME * 3, method=method))
    model = msgspec.json.decode(kept, type=Model)
    swapped = replace(WORKS, fields=WORKS.fields[::-1], distances=WORKS.distances[:, ::-1])
    assert (model.rescore(swapped).scores >= 0.5).tolist() == SAME


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("answers", [[True] * 20, [False] * 20, [True] + [False] * 19])
def test_one_sided_answers_change_no_score(method, answers):
    assert (fitted(WORKS, answers, method=method).rescore(WORKS).scores == 0.5).all()


def test_a_few_odd_answers_do_not_overturn_sure_scores():
    model = fitted(pairs_of([0.5] * 6, title=[1] * 3 + [0] * 3), [True] * 3 + [False] * 3)
    sure = model.rescore(pairs_of([0.99, 0.01], title=[0, 1]))
    assert (sure.scores >= 0.5).tolist() == [True, False]


def test_what_identifiers_decided_is_neither_rescored_nor_asked():
    pairs = replace(pairs_of([1, 0, 0.9], title=[1, 0, 0]), decided=np.array([1, -1, 0]))
    assert fitted(WORKS, SAME).rescore(pairs).scores[:2].tolist() == [1, 0]
    assert uncertain(pairs, 5).tolist() == [2]


def test_the_most_doubtful_unanswered_pairs_are_asked_first():
    assert uncertain(pairs_of([0.99, 0.4, 0.5, 0.55, 0.1]), 2, answered=[2]).tolist() == [3, 1]


def test_a_crowd_of_like_pairs_does_not_keep_another_kind_waiting():
    pairs = pairs_of([0.5] * 9 + [0.7])
    assert uncertain(pairs, 2).tolist() == [0, 9]


def test_the_figures_of_a_confusion_matrix_worked_by_hand():
    predicted, answers = np.array([[1, 1, 1, 1, 0, 0, 0, 0], [1, 1, 1, 0, 1, 1, 0, 0]], dtype=bool)
    assert evaluate(predicted, answers) == Evaluation(3, 1, 2, 2, 5 / 8, 3 / 4, 3 / 5, 2 / 3)


def test_a_tree_that_memorised_noise_gets_no_credit_for_it():
    random = np.random.default_rng(0)
    model = fit("abc", random.random((80, 3)), [0.5] * 80, random.random(80) < 0.5, depth=8)
    assert sum(max(rule.same, rule.different) for rule in model.rules()) / 80 > 0.8
    assert model.tree_evaluation.accuracy < 0.65


@pytest.mark.parametrize("options", [{"method": "forest"}, {"depth": 0}, {"splits": 0}])
def test_impossible_parameters_are_refused(options):
    with pytest.raises(UsageError):
        fitted(WORKS, SAME, **options)


DISTANCE = st.sampled_from([nan, 0, 0.0001, 0.3, 0.5, 1])
ROWS = st.lists(
    st.tuples(DISTANCE, DISTANCE, st.floats(0, 1), st.booleans()), min_size=1, max_size=25
)


@settings(max_examples=15)
@given(ROWS, st.integers(1, 3))
def test_each_answer_meets_one_rule_and_is_judged_once_in_any_order(rows, depth):
    table = np.array(rows, dtype=np.float32)
    model, backwards = (
        fit("ab", t[:, :2], t[:, 2], t[:, 3], depth=depth) for t in (table, table[::-1])
    )
    assert model == backwards
    assert max(len(rule.conditions) for rule in model.rules()) <= depth
    for row in table:
        met = [all(c.holds(row["ab".index(c.field)]) for c in r.conditions) for r in model.rules()]
        assert sum(met) == 1
    assert sum(msgspec.structs.astuple(model.evaluation)[:4]) == len(rows)
