"""Applies a field rule: chooses one field's preferred values, and keeps the rest as variants."""

from collections import Counter
from collections.abc import Iterable, Sequence

from archipel.union_catalogue.composites.averages import average
from archipel.union_catalogue.composites.model import (
    CompositeField,
    Observation,
    Source,
    SourcedValue,
    value_key,
)
from archipel.union_catalogue.composites.rule_log import Rule

_SINGLE = ("title", "name", "date", "born", "died", "life")
"""In other fields, what one record gives together belongs together, as two creators do."""

Votes = list[Observation]
"""The observations of one value, the first submitted first."""


def choose(
    observations: Sequence[Observation], rule: Rule, trusted: Sequence[str] = ()
) -> CompositeField:
    """Chooses values by the rule. Ties go to more records, and then to the first submitted."""
    field = observations[0].field
    if len(observations) == 1 and rule in _SURE and not observations[0].set_aside:
        only = (_value(list(observations)),)
        return CompositeField(field, rule, only, (), None if rule is Rule.ALL else 1.0)
    ordered = sorted(observations, key=lambda each: (each.arrival, each.record))
    voting = [each for each in ordered if not each.set_aside]
    aside = tuple(map(_value, grouped(each for each in ordered if each.set_aside)))
    ranked = sorted(grouped(voting), key=lambda votes: -len(records(votes)))
    if rule is Rule.ALL or not ranked:
        return CompositeField(field, rule, tuple(map(_value, ranked)), aside)
    if rule is Rule.AVERAGE:
        mean, used = average(field, [each.text for each in voting])
        if mean:
            value = SourcedValue(mean, _sources(each for each in voting if each.text in used))
            return CompositeField(field, rule, (value,), (*map(_value, ranked), *aside))
    winner, instead_of = _winner(rule, ranked, voting, trusted), None
    if winner is None and rule is Rule.MAJORITY:
        return CompositeField(field, rule, (), (*map(_value, ranked), *aside))
    if winner is None:
        winner, rule, instead_of = ranked[0], Rule.FREQUENT, rule
    chosen = [winner]
    if field not in _SINGLE:
        backers = _backers(rule, winner, voting, trusted)
        others = (votes for votes in ranked if votes is not winner)
        chosen += [votes for votes in others if 2 * len(records(votes) & backers) > len(backers)]
    taken = set(map(id, chosen))
    rivals = [votes for votes in ranked if id(votes) not in taken]
    confidence = round(_centralities([winner, *rivals], 1)[0], 3)
    variants = (*map(_value, rivals), *aside)
    return CompositeField(field, rule, tuple(map(_value, chosen)), variants, confidence, instead_of)


_SURE = set(Rule) - {Rule.AVERAGE, Rule.TRUSTED}


def grouped(observations: Iterable[Observation]) -> list[Votes]:
    groups: dict[str, Votes] = {}
    for each in observations:
        groups.setdefault(value_key(each.text), []).append(each)
    return list(groups.values())


def records(votes: Votes) -> set[str]:
    return {each.record for each in votes}


def _winner(rule: Rule, ranked: list[Votes], voting: Votes, trusted: Sequence[str]) -> Votes | None:
    match rule:
        case Rule.FREQUENT:
            return ranked[0]
        case Rule.MAJORITY if 2 * len(records(ranked[0])) > len(records(voting)):
            return ranked[0]
        case Rule.CENTRAL:
            scores = _centralities(ranked, len(ranked))
            return ranked[scores.index(max(scores))]
        case Rule.LONGEST:
            return max(ranked, key=lambda votes: len(value_key(votes[0].text)))
        case Rule.FIRST:
            return next(votes for votes in ranked if votes[0] is voting[0])
        case Rule.TRUSTED:
            for archive in trusted:
                counts = [sum(each.archive == archive for each in votes) for votes in ranked]
                if any(counts):
                    return ranked[counts.index(max(counts))]
    return None


def _backers(rule: Rule, winner: Votes, voting: Votes, trusted: Sequence[str]) -> set[str]:
    """Returns the records of which most must give a further value for it to be chosen too."""
    if rule is Rule.MAJORITY:
        return records(voting)
    if rule is Rule.FIRST:
        return {winner[0].record}
    if rule is Rule.TRUSTED:
        archive = next(name for name in trusted if any(each.archive == name for each in winner))
        return {each.record for each in winner if each.archive == archive}
    return records(winner)


def _centralities(values: list[Votes], count: int) -> list[float]:
    """Returns for the first `count` values their average similarity to every other vote."""
    if len(values) == 1:
        return [1.0]
    from rapidfuzz import fuzz, process, utils

    keys = [value_key(votes[0].text) for votes in values]
    words = [utils.default_process(key) or key for key in keys]
    weights = [len(records(votes)) for votes in values]
    # Whole percentages add up exactly, so equal sums are a tie on any machine.
    likeness = process.cdist(words[:count], words, scorer=fuzz.token_sort_ratio, dtype="int32")
    return [(int(total) - 100) / (100 * (sum(weights) - 1)) for total in likeness @ weights]


def _value(votes: Votes) -> SourcedValue:
    shown = votes[0]
    if len(votes) > 1:
        own = [each for each in votes if not each.written] or votes
        spellings = Counter(each.text for each in own)
        shown = max(own, key=lambda each: spellings[each.text])
    iri = shown.iri or next((each.iri for each in votes if each.iri), "")
    return SourcedValue(shown.text, _sources(votes), shown.language, iri)


def _sources(votes: Iterable[Observation]) -> tuple[Source, ...]:
    found = (Source(v.record, v.archive, v.written or v.text, v.note) for v in votes)
    return tuple(dict.fromkeys(found))
