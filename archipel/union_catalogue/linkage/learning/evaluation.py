"""Measures precision and recall of a model, by cross-validation on the answers."""

from collections.abc import Callable

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

FOLDS = 10

Mask = NDArray[np.bool_]


class Evaluation(Struct, frozen=True):
    """A confusion matrix and its figures. A figure is None where it would divide by 0."""

    true_positives: int
    false_positives: int
    false_negatives: int
    true_negatives: int
    accuracy: float | None
    precision: float | None
    recall: float | None
    f: float | None


def evaluate(predicted: Mask, answers: Mask) -> Evaluation:
    found, false = int((predicted & answers).sum()), int((predicted & ~answers).sum())
    missed, rejected = int((~predicted & answers).sum()), int((~predicted & ~answers).sum())
    return Evaluation(
        found,
        false,
        missed,
        rejected,
        accuracy=_share(found + rejected, len(answers)),
        precision=_share(found, found + false),
        recall=_share(found, found + missed),
        f=_share(2 * found, 2 * found + false + missed),
    )


def cross_validate(predict: Callable[[Mask, Mask], Mask], answers: Mask) -> Evaluation:
    """Cross-validates. `predict` fits to its first argument's rows, and judges its second's."""
    folds = np.empty(len(answers), dtype=np.intp)
    folds[np.argsort(answers, kind="stable")] = np.arange(len(answers)) % FOLDS
    predicted = np.zeros(len(answers), dtype=bool)
    for fold in np.unique(folds):
        predicted[folds == fold] = predict(folds != fold, folds == fold)
    return evaluate(predicted, answers)


def _share(part: int, whole: int) -> float | None:
    return part / whole if whole else None
