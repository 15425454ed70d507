"""Measures how far reviewers agree with each other on the five-point scale."""

from collections.abc import Iterable, Sequence
from itertools import permutations
from statistics import variance

from archipel.reasoning.verdicts import AGREES, DISAGREES


def alpha(questions: Iterable[Sequence[int]]) -> float | None:
    """Returns Krippendorff's alpha for interval data: 1 is full agreement, and 0 is chance.

    Takes each question's answers. None where too few overlap, or all answers are alike.
    """
    shared = [answers for answers in questions if len(answers) > 1]
    values = [value for answers in shared for value in answers]
    if len(shared) < 2 or len(set(values)) < 2:
        return None
    observed = sum(
        sum((one - other) ** 2 for one, other in permutations(answers, 2)) / (len(answers) - 1)
        for answers in shared
    )
    return 1 - observed / len(values) / (2 * variance(values))


def same_side(one: int, other: int) -> bool:
    """Returns whether two answers both agree, both disagree or are both undecided."""
    return (one >= AGREES, one <= DISAGREES) == (other >= AGREES, other <= DISAGREES)
