"""Fits a decision tree, and keeps it as rules. It serves for pairs, and for substitutions too."""

from collections.abc import Sequence

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from archipel.union_catalogue.linkage.learning.evaluation import Mask
from archipel.union_catalogue.linkage.model import Scores


class Condition(Struct, frozen=True):
    field: str
    split: float
    below: bool
    """Whether the distance must be below `split`, or else at least that."""
    missing: bool
    """Whether a pair in which either lacks the value meets the condition too."""

    def holds(self, distances: Scores) -> Mask:
        below = distances < np.float32(self.split)
        return np.where(np.isnan(distances), self.missing, below == self.below)

    def opposite(self) -> "Condition":
        return Condition(self.field, self.split, not self.below, not self.missing)

    def __str__(self) -> str:
        if not self.split:
            return f"{self.field} is {'missing' if self.missing else 'given'}"
        comparison = f"{self.field} distance {'<' if self.below else '≥'} {self.split:g}"
        return comparison + (" (or missing)" if self.missing else "")


class Rule(Struct, frozen=True):
    """A leaf. Every pair meets the conditions of exactly one rule."""

    conditions: tuple[Condition, ...]
    same: int
    different: int
    """How many of the answers that meet the conditions said each."""

    @property
    def match(self) -> bool:
        return self.same > self.different

    @property
    def score(self) -> float:
        """The share of "same", drawn towards doubt; just under a half for a tie."""
        return (self.same + 0.99) / (self.same + self.different + 2)

    def __str__(self) -> str:
        condition = "If " + " and ".join(map(str, self.conditions)) if self.conditions else "Always"
        verdict = "same" if self.match else "different"
        agreeing = max(self.same, self.different)
        return f"{condition}: {verdict} ({agreeing} of {self.same + self.different} answers)"


def grow(
    fields: Sequence[str], distances: Scores, answers: Mask, splits: int, depth: int, least: int = 2
) -> tuple[Rule, ...]:
    """Splits until a level corrects no answer, or to `depth`. Each side keeps `least` answers."""
    tests = [
        (condition, condition.holds(column))
        for field, column in zip(fields, distances.T, strict=True)
        for condition in _candidates(field, column, splits)
    ]

    def branch(rows: Mask, path: tuple[Condition, ...]) -> tuple[Rule, ...]:
        leaf = Rule(path, int((rows & answers).sum()), int((rows & ~answers).sum()))
        if len(path) >= depth or not (leaf.same and leaf.different):
            return (leaf,)
        possible = [
            (condition, met)
            for condition, met in tests
            if min((rows & met).sum(), (rows & ~met).sum()) >= least
        ]
        if not possible:
            return (leaf,)
        condition, met = min(
            possible,
            key=lambda test: (
                _impurity(answers[rows & test[1]]) + _impurity(answers[rows & ~test[1]])
            ),
        )
        rules = branch(rows & met, (*path, condition)) + branch(
            rows & ~met, (*path, condition.opposite())
        )
        errors = sum(min(rule.same, rule.different) for rule in rules)
        return rules if errors < min(leaf.same, leaf.different) else (leaf,)

    return branch(np.ones(len(answers), dtype=bool), ())


def score(rules: Sequence[Rule], fields: Sequence[str], distances: Scores) -> NDArray[np.float64]:
    scores = np.zeros(len(distances))
    for rule in rules:
        met = np.ones(len(distances), dtype=bool)
        for condition in rule.conditions:
            met &= condition.holds(distances[:, fields.index(condition.field)])
        scores[met] = rule.score
    return scores


def _candidates(field: str, distances: Scores, splits: int) -> list[Condition]:
    """Returns a split at the end of each of `splits` buckets of equally many answers.

    A split lies halfway between two distances, or on each side of a run of equal ones.
    No distance is below 0, so a split there asks only whether the value is missing.
    """
    known = np.sort(distances[~np.isnan(distances)])
    if not len(known):
        return []
    points = set()
    for bucket in np.array_split(known, min(splits, len(known))):
        first, after = (int(np.searchsorted(known, bucket[-1], side)) for side in ("left", "right"))
        for edge in (first, after) if after - first > 1 else (after,):
            if 0 < edge < len(known):
                points.add(round(float(known[edge - 1] + known[edge]) / 2, 3))
    return [Condition(field, 0.0, True, True)] + [
        Condition(field, point, True, missing)
        for point in sorted(points - {0.0})
        for missing in (False, True)
    ]


def _impurity(answers: Mask) -> float:
    same = int(answers.sum())
    return same * (len(answers) - same) / len(answers)
