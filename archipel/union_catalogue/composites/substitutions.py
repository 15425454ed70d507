"""Finds values of a unit that differ in a few words, and applies accepted substitutions."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from hashlib import blake2b
from itertools import combinations

from msgspec.structs import replace

from archipel.union_catalogue.composites.field_rules import Votes, grouped, records
from archipel.union_catalogue.composites.model import Observation, Observed, value_key
from archipel.union_catalogue.composites.policy import Policy
from archipel.union_catalogue.composites.rule_log import Branch, Reply, Rule, Substitution

MOST_WORDS = 4
"""A longer difference is another text, not another form."""
MOST_VALUES = 40
"""Of a field's values in one unit, only this many of the most frequent are compared."""
ARCHIVE = "archive:"


@dataclass(frozen=True, slots=True)
class Case:
    """One value of one unit that a substitution would turn into another of its values."""

    substitution: Substitution
    unit: str
    view: str
    shorter: Votes
    longer: Votes
    place: tuple[int, int]
    """How many words the two share before their difference, and after it."""

    @property
    def id(self) -> str:
        parts = (self.substitution.id, self.unit, self.view, value_key(self.shorter[0].text))
        return blake2b("\n".join(parts).encode(), digest_size=6).hexdigest()

    def features(self) -> dict[str, float]:
        """Returns the features that a decision tree may test. A missing one counts as 0."""
        before, after = self.place
        found = {
            "words_before": before,
            "words_after": after,
            "shorter_records": len(records(self.shorter)),
            "longer_records": len(records(self.longer)),
        }
        words = _words(self.shorter[0].text)
        found |= {f"word:{word}": 1 for word in (*words[:before], *words[len(words) - after :])}
        found |= {ARCHIVE + each.archive: 1 for each in self.shorter}
        return {name: float(number) for name, number in found.items()}


def cases(observed: Observed, field: str) -> Iterator[Case]:
    voting = (each for each in observed.observations if each.field == field and not each.set_aside)
    values = grouped(sorted(voting, key=lambda each: (each.arrival, each.record)))
    values.sort(key=lambda votes: -len(records(votes)))
    for pair in combinations(values[:MOST_VALUES], 2):
        short, long = sorted(pair, key=lambda votes: sum(map(len, _words(votes[0].text))))
        found = difference(short[0].text, long[0].text)
        # What one record gives side by side are two things.
        if found and records(short).isdisjoint(records(long)):
            substitution = Substitution(observed.scope, field, found[0], found[1])
            yield Case(substitution, observed.unit, observed.view, short, long, found[2])


def difference(shorter: str, longer: str) -> tuple[str, str, tuple[int, int]] | None:
    """Returns the words in which two texts differ and their place, if the second's are fuller.

    Two phrases of equally many words are rivals, unless their initials agree.

    >>> difference("St. John preaching", "Saint John Preaching")
    ('st', 'saint', (0, 2))
    >>> difference("View from Arles", "View near Auvers")
    """
    one, other = _words(shorter), _words(longer)
    most, before, after = min(len(one), len(other)), 0, 0
    while before < most and one[before] == other[before]:
        before += 1
    while before + after < most and one[-1 - after] == other[-1 - after]:
        after += 1
    old, new = one[before : len(one) - after], other[before : len(other) - after]
    if not 0 < len(old) <= len(new) <= MOST_WORDS or sum(map(len, old)) >= sum(map(len, new)):
        return None
    if len(old) == len(new) > 1 and any(a[0] != b[0] for a, b in zip(old, new, strict=True)):
        return None
    return " ".join(old), " ".join(new), (before, after)


@lru_cache(maxsize=65536)
def _words(text: str) -> tuple[str, ...]:
    words = (word.strip('.,;:()[]"') for word in value_key(text).split())
    return tuple(filter(None, words))


def applies(case: Case, policy: Policy) -> bool:
    """Tells whether to substitute. After a maybe, the case's tag decides, or else the tree."""
    reply = policy.replies.get(case.substitution)
    if reply is not Reply.MAYBE:
        return reply is Reply.YES
    if tag := policy.tags.get(case.substitution, {}).get(case.id):
        return tag.correct
    return predicts(policy.trees.get(case.substitution, ()), case.features())


def predicts(tree: Sequence[Branch], features: dict[str, float]) -> bool:
    return any(
        branch.applies
        and all((features.get(c.feature, 0) > c.bound) == c.above for c in branch.conditions)
        for branch in tree
    )


class SubstitutionStep:
    """Lets shorter values count as votes for longer ones. It never invents a value."""

    def __init__(self, policy: Policy) -> None:
        self._policy = policy
        live = [each for each, reply in policy.replies.items() if reply is not Reply.NO]
        self._rank = {each: rank for rank, each in enumerate(live)}
        self._fields = sorted(
            (scope, field)
            for scope, field in {(each.scope, each.field) for each in live}
            if policy.rule(scope, field)[0] is not Rule.ALL
        )

    def __call__(self, observed: Observed) -> Observed:
        chosen: dict[tuple[str, str], Case] = {}
        for field in (field for scope, field in self._fields if scope is observed.scope):
            found = [case for case in cases(observed, field) if applies(case, self._policy)]
            for case in sorted(found, key=lambda case: self._rank[case.substitution]):
                chosen.setdefault((field, value_key(case.shorter[0].text)), case)
        if not chosen:
            return observed
        return replace(observed, observations=tuple(_led(o, chosen) for o in observed.observations))


def _led(seen: Observation, chosen: dict[tuple[str, str], Case]) -> Observation:
    # Each turn makes the text longer, so this ends.
    while not seen.set_aside and (case := chosen.get((seen.field, value_key(seen.text)))):
        step = f"{case.substitution.shorter} → {case.substitution.longer}"
        note = f"{seen.note}; {step}" if seen.note else step
        written = seen.written or seen.text
        seen = replace(seen, text=case.longer[0].text, iri="", written=written, note=note)
    return seen
