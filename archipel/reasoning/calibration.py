"""Learns from reviewers' answers how far each of the matcher's measures can be trusted."""

from collections.abc import Sequence

from archipel.ontology.review import Candidate

_CAUTION = 1.0
"""The strength of the L2 penalty. With all weights at zero, the matcher's own score stands."""
_FOLDS = 5


def probabilities(judged: Sequence[Candidate], asked: Sequence[Candidate]) -> list[float]:
    """Returns how likely reviewers are to accept each of `asked`, learned from `judged`.

    A logistic regression corrects the matcher's score, so that a few answers move it little.
    """
    if not judged or not asked:
        return [candidate.score for candidate in asked]
    import numpy as np

    both = [*judged, *asked]
    names = sorted({name for candidate in judged for name in _features(candidate)})
    rows = [_features(candidate) for candidate in both]
    features = np.array([[row.get(name, 0.0) for name in names] for row in rows])
    scores = np.clip([candidate.score for candidate in both], 0.02, 0.98)
    prior = np.log(scores / (1 - scores))
    seen, truth = features[: len(judged)], np.array([float(bool(c.right)) for c in judged])
    weights = np.zeros(len(names))
    # This bounds the curvature, so each step improves the fit; Newton's own steps can overshoot.
    curvature = np.linalg.inv(seen.T @ seen / 4 + _CAUTION * np.eye(len(names)))
    for _ in range(100):
        expected = 1 / (1 + np.exp(-(prior[: len(judged)] + seen @ weights)))
        weights += curvature @ (seen.T @ (truth - expected) - _CAUTION * weights)
    learned = 1 / (1 + np.exp(-(prior + features @ weights)))
    return [float(probability) for probability in learned[len(judged) :]]


def cross_validated(judged: Sequence[Candidate]) -> list[float]:
    """Returns each judged pair's probability, learned from the other folds only."""
    found = [0.0] * len(judged)
    for fold in range(_FOLDS):
        others = [candidate for index, candidate in enumerate(judged) if index % _FOLDS != fold]
        found[fold::_FOLDS] = probabilities(others, judged[fold::_FOLDS])
    return found


def urgency(probability: float, records: int) -> float:
    """Returns a question's priority: highest where it is uncertain and affects many records."""
    return (1 + records) * max(4 * probability * (1 - probability), 0.05)


def _features(candidate: Candidate) -> dict[str, float]:
    return {part.measure: part.value for part in candidate.parts} | {
        "any pair": 1.0,
        f"proposed {candidate.relation}": 1.0,
        "claimed": float(bool(candidate.claims)),
    }
