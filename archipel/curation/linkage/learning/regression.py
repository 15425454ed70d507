"""Logistic regression that corrects the untrained score, and stays near it on few answers."""

import numpy as np
from numpy.typing import NDArray

from archipel.curation.linkage.learning.evaluation import Mask
from archipel.curation.linkage.model import Scores

Floats = NDArray[np.float64]

# How far each weight is expected to lie from 0, in log odds, before any answer.
BIAS_SPREAD = 0.5
SCORE_SPREAD = 0.2
DISTANCE_SPREAD = 1.0
MISSING_SPREAD = 0.5


def weigh(distances: Scores, priors: Scores, answers: Mask) -> tuple[float, ...]:
    """The most probable weights: a bias, the prior's, each distance's, and each absence's."""
    offset, count = _log_odds(priors), distances.shape[1]
    spread = np.array(
        [BIAS_SPREAD, SCORE_SPREAD] + [DISTANCE_SPREAD] * count + [MISSING_SPREAD] * count
    )
    features = _features(distances, offset) * spread

    def loss(weights: Floats) -> float:
        odds = offset + features @ weights
        return float((np.logaddexp(0, odds) - answers * odds).sum() + weights @ weights / 2)

    # Newton's method. The regressions of scikit-learn take no offset.
    best = np.zeros(len(spread))
    for _ in range(50):
        expected = _probability(offset + features @ best)
        curvature = (features.T * expected * (1 - expected)) @ features + np.eye(len(best))
        step = np.linalg.solve(curvature, features.T @ (expected - answers) + best)
        if np.abs(step).max() < 1e-6:
            break
        while loss(best - step) > loss(best):
            step /= 2
        best -= step
    return tuple(round(float(weight), 5) for weight in best * spread)


def score(weights: tuple[float, ...], distances: Scores, priors: Scores) -> Floats:
    offset = _log_odds(priors)
    return _probability(offset + _features(distances, offset) @ np.array(weights, dtype=np.float32))


def _features(distances: Scores, offset: Floats) -> Scores:
    return np.column_stack(
        (
            np.ones(len(offset), dtype=np.float32),
            offset.astype(np.float32),
            np.nan_to_num(distances),
            np.isnan(distances),
        )
    )


def _log_odds(scores: Scores) -> Floats:
    bounded = np.clip(scores.astype(np.float64), 1e-7, 1 - 1e-7)
    return np.log(bounded / (1 - bounded))


def _probability(odds: Floats) -> Floats:
    return np.exp(-np.logaddexp(0, -odds))
