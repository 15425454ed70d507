"""Combines a pair's measures into one score, which is meant to be read as a probability."""

from math import exp

from archipel.ontology.review import Outcome, Part, Proposal
from archipel.reasoning.matching.evidence import Evidence, Measure

_WORDING = {
    Measure.LABEL: 1.0,
    Measure.WORDS: 1.0,
    Measure.LEVENSHTEIN: 0.8,
    Measure.WORDNET: 0.9,
}
"""The weights of the label measures. They overlap, so only the strongest counts."""
_EVEN_ODDS = 0.88
_STEEPNESS = 12.0
_SUPPORT = {
    Measure.LANGUAGES: 1.0,
    Measure.NOTES: 1.5,
    Measure.LINKS: 6.0,
    Measure.RESNIK: 1.2,
    Measure.NEIGHBOURS: 2.0,
    Measure.SIBLINGS: -1.5,
    Measure.CONFLICT: -4.0,
}
"""What a full measure adds to the log-odds of sameness."""


def wording(evidence: Evidence) -> float:
    return max(weight * evidence.value(measure) for measure, weight in _WORDING.items())


def sameness(evidence: Evidence) -> float:
    support = sum(_SUPPORT.get(Measure(m), 0) * part.value for m, part in evidence.parts.items())
    # Below a half, one chance resemblance says nearly as little as another.
    return _logistic(
        _STEEPNESS * (max(wording(evidence), 0.4 + wording(evidence) / 5) - _EVEN_ODDS) + support
    )


def inclusion(evidence: Evidence) -> float:
    """Returns the score for the narrower or broader relation in `evidence.direction`."""
    if not (found := evidence.value(Measure.INCLUSION)):
        return 0.0
    odds = 4 * (found - 0.8) + 1.5 * evidence.value(Measure.RESNIK)
    unequal = 1 if evidence.outranked else 1 - sameness(evidence)
    return unequal * _logistic(odds - 4 * evidence.value(Measure.CONFLICT))


def proposal(
    source: str, target: str, evidence: Evidence, relation: Outcome | None = None
) -> Proposal:
    """Returns the proposal of a relation, by default the likeliest, with its score."""
    same, nested = sameness(evidence), inclusion(evidence)
    relation = relation or (
        evidence.direction if nested > same or evidence.outranked else Outcome.SAME
    )
    score = same if relation == Outcome.SAME else nested
    return Proposal(source, relation, target, round(score, 4), _parts(evidence))


def _parts(evidence: Evidence) -> tuple[Part, ...]:
    parts = (evidence.parts.get(measure) for measure in Measure)
    return tuple(Part(p.measure, round(p.value, 3), p.detail) for p in parts if p)


def _logistic(odds: float) -> float:
    return 1 / (1 + exp(-odds))
