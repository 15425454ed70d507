"""Scores the concepts whose label is like a term's without being equal to it."""

from rapidfuzz.fuzz import ratio

from archipel.ontology.review import Outcome, Part, Proposal
from archipel.reasoning.terms import senses
from archipel.reasoning.terms.keys import Likeness, head_of
from archipel.reasoning.terms.senses import Pair, Reason, Weight

LOWEST_SCORE = 0.3
MOST_SUGGESTIONS = 3

_FACTORS = {Weight.REFUTES: 0.1, Weight.DOUBTS: 0.55, Weight.SUPPORTS: 1.25}
_SHORTEST_VARIANT = 5
"""Shorter words that differ in a letter are different words: cane and can."""


def suggestion(pair: Pair, likeness: Likeness, rivals: int) -> Proposal | None:
    """Scores a similar concept, or returns None. `rivals` counts those that are as similar."""
    relation, score, detail = _likeness(pair, likeness)
    reasons = senses.reasons(pair)
    score = weighed(score * (1 if pair.preferred else 0.85) / rivals**0.5, reasons)
    if score < LOWEST_SCORE:
        return None
    parts = (Part(likeness.value, score, detail), *parts_of(reasons))
    return Proposal(pair.source.iri, relation, pair.entry.iri, score, parts)


def weighed(score: float, reasons: list[Reason]) -> float:
    """Returns the score as the reasons raise or lower it. Only a sure mapping passes 0.9."""
    for reason in reasons:
        score *= _FACTORS[reason.weight]
    return round(min(score, 0.9), 2)


def parts_of(reasons: list[Reason]) -> list[Part]:
    return [Part(each.measure, float(each.weight > 0), each.detail) for each in reasons]


def _likeness(pair: Pair, likeness: Likeness) -> tuple[Outcome, float, str]:
    one, other = pair.label, pair.other
    both = f'"{one.text}" and "{other.text}"'
    if likeness is Likeness.SPELLING:
        mine, theirs = "".join(one.bases), "".join(other.bases)
        is_close = min(len(mine), len(theirs)) >= _SHORTEST_VARIANT and ratio(mine, theirs) >= 80
        score = 0.85 if mine == theirs else 0.8 if len(mine) > 6 else 0.5
        return Outcome.SAME, score if is_close else 0, f"{both} are spelt almost alike"
    if likeness is Likeness.HEAD:
        score = 0.7 if len(other.words) > 1 else 0.52
        return Outcome.NARROWER, score, f'"{one.text}" may be a kind of "{other.text}"'
    if likeness is Likeness.SEGMENT:
        return Outcome.SAME, 0.4, f'"{one.text}" ends in "{other.text}"'
    is_inside = set(other.bases) < set(one.bases)
    if is_inside and head_of(one) == head_of(other):
        return Outcome.NARROWER, 0.65, f'"{one.text}" may be a kind of "{other.text}"'
    # "oil" may be short for "oil paint", but "chair" is more than "side chair".
    is_short_form = len(one.bases) > 1 or (
        pair.source.field in ("material", "technique") and head_of(other) != head_of(one)
    )
    score = 0.35 if is_short_form and not is_inside else 0
    return Outcome.SAME, score, f"{both} differ in one word"
