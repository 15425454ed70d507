"""Logistic regression that corrects the untrained score, and stays near it on few answers."""

import numpy as np
from numpy.typing import NDArray

from archipel.union_catalogue.linkage.learning.evaluation import Mask
from archipel.union_catalogue.linkage.model import Scores

Floats = NDArray[np.float64]

# How far each weight is expected to lie from 0, in log odds, before any answer.
BIAS_SPREAD = 0.5
SCORE_SPREAD = 0.05
DISTANCE_SPREAD = 1.0
DIFFERING_SPREAD = 1.0
MISSING_SPREAD = 0.3
SLIPS = 0.03
"""The share of answers taken to be mistakes, so that one of them cannot sway the model."""
_ROUNDS = 300
NOTICEABLE = 0.15
"""From this distance on, two values count as differing, however much."""


def weigh(distances: Scores, priors: Scores, answers: Mask) -> tuple[float, ...]:
    """Fits the most probable weights: a bias, the prior's, and three for each field."""
    offset, count = _log_odds(priors), distances.shape[1]
    spreads = np.repeat([DISTANCE_SPREAD, DIFFERING_SPREAD, MISSING_SPREAD], count)
    spread = np.concatenate(([BIAS_SPREAD, SCORE_SPREAD], spreads))
    columns = _features(distances, offset)
    # What is alike in all answers, such as a field that all lack, would only be a second bias.
    spread[2:] *= (columns[:, 2:] != columns[:1, 2:]).any(axis=0)
    features = columns * spread
    # The loss never curves more than this, so no step overshoots.
    solver = np.linalg.inv(features.T @ features / 4 + np.eye(len(spread)))

    # Expectation maximisation: believe each answer as far as the model does, and fit again.
    best = np.zeros(len(spread))
    for _ in range(_ROUNDS):
        expected = _probability(offset + features @ best)
        said = np.where(answers, 1 - SLIPS, SLIPS)
        believed = said * expected / (said * expected + (1 - said) * (1 - expected))
        step = solver @ (features.T @ (expected - believed) + best)
        if np.abs(step).max() < 1e-5:
            break
        best -= step
    return tuple(round(float(weight), 5) for weight in best * spread)


def score(weights: tuple[float, ...], distances: Scores, priors: Scores) -> Floats:
    offset = _log_odds(priors)
    return _probability(offset + _features(distances, offset) @ np.array(weights, dtype=np.float32))


def _features(distances: Scores, offset: Floats) -> Scores:
    known = np.nan_to_num(distances)
    columns = np.ones(len(offset)), offset, known, np.minimum(known / NOTICEABLE, 1)
    return np.concatenate(
        [np.column_stack([part]) for part in (*columns, np.isnan(distances))], 1, dtype=np.float32
    )


def _log_odds(scores: Scores) -> Floats:
    bounded = np.clip(scores.astype(np.float64), 1e-7, 1 - 1e-7)
    return np.log(bounded / (1 - bounded))


def _probability(odds: Floats) -> Floats:
    return np.exp(-np.logaddexp(0, -odds))
