from random import Random

import pytest

from archipel.ontology.review import Candidate, Part
from archipel.reasoning.calibration import cross_validated, probabilities, urgency


def pair(spelling, meaning, right=None):
    parts = (Part("spelling", spelling), Part("meaning", meaning))
    score = 0.7 * spelling + 0.3 * meaning
    return Candidate(0, "", "", "", score=score, parts=parts, right=right)


def judged_by_meaning(count):
    random = Random(1)
    values = [(random.random(), random.random()) for _ in range(count)]
    return [pair(spelling, meaning, meaning > 0.5) for spelling, meaning in values]


LOOKS_ALIKE, MEANS_ALIKE = pair(0.9, 0.1), pair(0.2, 0.9)


def test_without_answers_the_probability_is_the_score():
    assert probabilities([], [LOOKS_ALIKE, MEANS_ALIKE]) == pytest.approx([0.66, 0.41])


def test_one_answer_moves_it_a_little_in_its_direction():
    [learned] = probabilities([pair(0.9, 0.1, False)], [LOOKS_ALIKE])
    assert 0.3 < learned < 0.66


def test_answers_that_contradict_a_measure_reverse_the_ranking():
    looks, means = probabilities(judged_by_meaning(60), [LOOKS_ALIKE, MEANS_ALIKE])
    assert looks < 0.5 < means


def test_cross_validation_beats_a_misled_matcher_and_never_sees_a_pairs_own_answer():
    judged = judged_by_meaning(100)

    def hits(scores):
        return sum((score > 0.5) == c.right for score, c in zip(scores, judged, strict=True))

    assert hits(cross_validated(judged)) > hits([c.score for c in judged]) + 10
    yes, no = ([pair(0.5, 0.5, right), *judged] for right in (True, False))
    assert cross_validated(yes)[0] == cross_validated(no)[0]


def test_urgency_grows_with_records_and_with_doubt():
    assert [urgency(0.5, 9), urgency(0.9, 9), urgency(1, 9)] == pytest.approx([10, 3.6, 0.5])
    assert urgency(0.5, 0) == 1
