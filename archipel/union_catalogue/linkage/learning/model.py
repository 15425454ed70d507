"""Fits a model to reviewers' answers. It is plain data, which msgspec can store as JSON."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from msgspec import Struct
from numpy.typing import ArrayLike

from archipel.errors import UsageError
from archipel.union_catalogue.linkage.learning import regression, tree
from archipel.union_catalogue.linkage.learning.evaluation import (
    Evaluation,
    Mask,
    cross_validate,
    evaluate,
)
from archipel.union_catalogue.linkage.learning.tree import Rule
from archipel.union_catalogue.linkage.model import THRESHOLD, Pairs, Scores

METHODS = ("regression", "tree")
LEAST_OF_EACH = 3
"""Until "same" and "different" have each been answered so often, scores stay as they are."""


class Model(Struct, frozen=True):
    method: str
    """Which of METHODS gives the scores. The tree is always there to be read."""
    fields: tuple[str, ...]
    same: int
    different: int
    tree: tuple[Rule, ...]
    weights: tuple[float, ...]
    evaluation: Evaluation
    """Of `method`, cross-validated on the answers."""
    tree_evaluation: Evaluation
    """Of the rules, cross-validated on the answers."""
    untrained_evaluation: Evaluation
    """Of the scores as they were, on the same answers."""

    @property
    def in_use(self) -> bool:
        """Tells whether there are enough answers of both kinds to change any score."""
        return min(self.same, self.different) >= LEAST_OF_EACH

    def rules(self) -> tuple[Rule, ...]:
        """Returns the tree's leaves. `str(rule)` is an English sentence."""
        return self.tree

    def rescore(self, pairs: Pairs) -> Pairs:
        """Replaces the pairs' untrained scores with learnt ones. Identifiers still decide."""
        if not self.in_use:
            return pairs
        distances = np.full((len(pairs), len(self.fields)), np.nan, dtype=np.float32)
        for column, field in enumerate(self.fields):
            if field in pairs.fields:
                distances[:, column] = pairs.distances[:, pairs.fields.index(field)]
        if self.method == "tree":
            learnt = tree.score(self.tree, self.fields, distances)
        else:
            learnt = regression.score(self.weights, distances, pairs.scores)
        return replace(
            pairs, scores=np.where(pairs.decided, pairs.scores, learnt).astype(np.float32)
        )


def fit(
    fields: Sequence[str],
    distances: ArrayLike,
    priors: ArrayLike,
    answers: ArrayLike,
    *,
    method: str = "regression",
    splits: int = 10,
    depth: int = 3,
) -> Model:
    """Fit to answered pairs, of which there may be none.

    For each pair, `distances` has a row (NaN where a field is missing), `priors` the untrained
    score (never a learnt one), and `answers` true for "same". The tree tries the ends of `splits`
    equal buckets in each field, and has at most `depth` levels.
    """
    if method not in METHODS:
        raise UsageError(f"There is no method {method!r}. Use one of: {', '.join(METHODS)}.")
    if splits < 1 or depth < 1:
        raise UsageError("A tree needs at least 1 split point and a depth of at least 1.")
    same = np.asarray(answers, dtype=bool)
    table: Scores = np.asarray(distances, dtype=np.float32).reshape(len(same), len(fields))
    scores: Scores = np.asarray(priors, dtype=np.float32)
    # The folds must not depend on the order in which the answers came.
    order = np.lexsort((*table.T, scores, same))
    same, table, scores = same[order], table[order], scores[order]

    def by_rules(known: Mask, asked: Mask) -> Mask:
        rules = tree.grow(fields, table[known], same[known], splits, depth)
        return tree.score(rules, fields, table[asked]) >= THRESHOLD

    def by_method(known: Mask, asked: Mask) -> Mask:
        if min(same[known].sum(), (~same[known]).sum()) < LEAST_OF_EACH:
            return scores[asked] >= THRESHOLD
        if method == "tree":
            return by_rules(known, asked)
        weights = regression.weigh(table[known], scores[known], same[known])
        return regression.score(weights, table[asked], scores[asked]) >= THRESHOLD

    return Model(
        method,
        tuple(fields),
        same=int(same.sum()),
        different=int((~same).sum()),
        tree=tree.grow(fields, table, same, splits, depth) if len(same) else (),
        weights=regression.weigh(table, scores, same),
        evaluation=cross_validate(by_method, same),
        tree_evaluation=cross_validate(by_rules, same),
        untrained_evaluation=evaluate(scores >= THRESHOLD, same),
    )
