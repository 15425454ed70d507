"""Finds the suggestions for some objects, and counts what each would change."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence

from msgspec.structs import replace

from archipel.ontology.observations import IDENTIFYING, Claim, ConflictRule
from archipel.ontology.suggestions import Suggestion
from archipel.profiles.suggestions.suggestions import suggest
from archipel.reasoning.conflicts.resolution import RuleSet, conflicts

PROPERTIES = (*IDENTIFYING, "puid")


def previewed(
    objects: Mapping[tuple[Claim, ...], int],
    in_force: Sequence[ConflictRule] = (),
    rejected: Collection[str] = (),
) -> list[Suggestion]:
    """Returns the suggestions that would change some object, the widest effect first.

    `objects` counts those with each set of original claims. An effect is that of one rule, added to
    those in force.
    """
    left, rules = Counter[tuple[Claim, ...]](), RuleSet(in_force)
    for claims, count in objects.items():
        for disagreement in _disagreements(claims, rules):
            left[disagreement] += count
    found = {each.rule: each for each in suggest(sorted(left), in_force, rejected)}
    changed, settled, offered = Counter[str](), Counter[str](), RuleSet(found)
    for claims, count in left.items():
        for rule in offered.triggered(claims):
            after = RuleSet([rule]).resolve(claims)
            changed[rule.name] += count * bool(after.changes)
            settled[rule.name] += count * (not conflicts(after.claims))
    effects = [
        replace(each, objects=changed[rule.name], settled=settled[rule.name])
        for rule, each in found.items()
        if changed[rule.name]
    ]
    return sorted(effects, key=lambda each: (-each.objects, each.id))


def _disagreements(claims: Sequence[Claim], rules: RuleSet) -> Iterator[tuple[Claim, ...]]:
    """Yields the open conflicts, except those with a rule-made value, which no trigger can see."""
    resolution = rules.resolve(claims)
    for name in conflicts(resolution.claims).intersection(PROPERTIES):
        standing = tuple(claim for claim in resolution.claims if claim.property == name)
        if {c.value for c in standing} <= {c.value for c in claims if c.property == name}:
            yield standing
