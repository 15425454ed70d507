"""Computes what rules do to a collection: as a preview, and as the rate after each rule."""

from collections.abc import Sequence

from archipel.ontology.observations import ConflictRule
from archipel.profiles.database.results import RateStep, RuleEffect
from archipel.profiles.database.signatures import Alike
from archipel.profiles.database.table import conflicted, harms, rate, samples
from archipel.reasoning.conflicts.resolution import Held, RuleSet, conflicts


def effect(
    classes: Sequence[Alike], new: Sequence[ConflictRule], in_force: Sequence[ConflictRule]
) -> RuleEffect:
    """Computes the effect of new rules. Its refusals cover only harm to these objects."""
    added, before, after = RuleSet(new), RuleSet(in_force), RuleSet((*in_force, *new))
    matched: list[Alike] = []
    harmed: dict[Held, list[Alike]] = {}
    was = now = resolved = 0
    for alike in classes:
        old = outcome = before.resolve(alike.claims)
        if added.triggered(alike.claims):
            matched.append(alike)
            outcome = after.resolve(alike.claims)
            resolved += alike.objects * len(conflicts(old.claims) - conflicts(outcome.claims))
            for held in outcome.held:
                if all(held.property != already.property for already in old.held):
                    harmed.setdefault(held, []).append(alike)
        was += alike.objects * conflicted(old.claims)
        now += alike.objects * conflicted(outcome.claims)
    objects = _count(classes)
    return RuleEffect(
        tuple(new),
        objects,
        _count(matched),
        resolved,
        was,
        now,
        rate(was, objects),
        rate(now, objects),
        samples(matched),
        harms(harmed),
    )


def series(classes: Sequence[Alike], rules: Sequence[ConflictRule]) -> list[RateStep]:
    objects, rule_set = _count(classes), RuleSet(rules)
    matches: dict[str, list[Alike]] = {}
    for alike in classes:
        for rule in rule_set.triggered(alike.claims):
            matches.setdefault(rule.name, []).append(alike)
    state = {alike.key: conflicted(alike.claims) for alike in classes}
    count = sum(alike.objects for alike in classes if state[alike.key])
    steps = [RateStep(None, count, rate(count, objects), 0)]
    met: dict[tuple[int, str], list[ConflictRule]] = {}
    for rule in rules:
        for alike in (matched := matches.get(rule.name, [])):
            met.setdefault(alike.key, []).append(rule)
            now = conflicted(RuleSet(met[alike.key]).resolve(alike.claims).claims)
            count += alike.objects * (now - state[alike.key])
            state[alike.key] = now
        steps.append(RateStep(rule.name, count, rate(count, objects), _count(matched)))
    return steps


def _count(classes: Sequence[Alike]) -> int:
    return sum(alike.objects for alike in classes)
