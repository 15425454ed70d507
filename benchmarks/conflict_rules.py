"""How well conflict rules made from 90% of some labelled files settle the other 10%."""

import csv
import random
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from archipel.ontology.observations import Characterised, Claim, ConflictRule
from archipel.profiles import readers
from archipel.profiles.suggestions.previews import previewed
from archipel.reasoning.conflicts.resolution import RuleSet
from archipel.reasoning.conflicts.rule_from_claims import free_name, rule_from
from archipel.reasoning.conflicts.validation import refusals, refusals_on
from benchmarks.figures import Figure
from benchmarks.national import Setting

ONCE = True
HELD_OUT = 0.1
SPLITS = 20


class Labelled(NamedTuple):
    """What the tools say of the property to resolve, and the value that it should have."""

    name: str
    claims: tuple[Claim, ...]
    label: str


def labelled(path: Path) -> list[Labelled]:
    """Rows that repeat a file count once."""
    with path.open(encoding="utf-8", newline="") as lines:
        labels = [(row["propertyToResolve"], row["resolveTo"]) for row in csv.DictReader(lines)]
    reports = [each for each in readers.read([path]) if isinstance(each, Characterised)]
    found = {
        Labelled(each.object, tuple(sorted(c for c in each.claims if c.property == name)), label)
        for each, (name, label) in zip(reports, labels, strict=True)
    }
    return sorted(found)


def split(cases: Sequence[Labelled], seed: int) -> tuple[list[Labelled], list[Labelled]]:
    files = sorted({case.name for case in cases})
    held = set(random.Random(seed).sample(files, round(len(files) * HELD_OUT)))
    return [c for c in cases if c.name not in held], [c for c in cases if c.name in held]


def from_labels(cases: Sequence[Labelled]) -> list[ConflictRule]:
    """One rule for each conflict group, the largest first, to the group's commonest label."""
    groups: dict[tuple[Claim, ...], Counter[str]] = defaultdict(Counter)
    for case in cases:
        groups[case.claims][case.label] += 1
    rules: list[ConflictRule] = []
    for claims, labels in sorted(groups.items(), key=lambda group: -group[1].total()):
        label, name = labels.most_common(1)[0][0], free_name("Label", (r.name for r in rules))
        if outcome(RuleSet(rules), claims) != label:
            unsaid = all(claim.value != label for claim in claims)
            rule = rule_from(claims, claims[0].property, label, mapping=unsaid, name=name)
            rules = extended(rules, [rule], groups)
    return rules


def with_suggestions(rules: list[ConflictRule], cases: Sequence[Labelled]) -> list[ConflictRule]:
    """As if people confirmed every one. No label is read."""
    objects = Counter(case.claims for case in cases)
    return extended(rules, [each.rule for each in previewed(objects, rules)], objects)


def extended(
    rules: list[ConflictRule], new: Sequence[ConflictRule], objects: Iterable[tuple[Claim, ...]]
) -> list[ConflictRule]:
    """With each new rule that the engine does not refuse."""
    named = [("", claims) for claims in objects]
    for rule in new:
        if not refusals([rule], rules) and not refusals_on(named, [rule], rules):
            rules = [*rules, rule]
    return rules


def outcome(rules: RuleSet, claims: Sequence[Claim]) -> str | None:
    values = {claim.value for claim in rules.resolve(claims).claims}
    return values.pop() if len(values) == 1 else None


def majority(claims: Sequence[Claim]) -> str | None:
    """A tie settles nothing."""
    (value, most), *others = Counter(claim.value for claim in claims).most_common()
    return None if others and others[0][1] == most else value


def measure(cases: Sequence[Labelled], seed: int) -> dict[str, tuple[int, int, int]]:
    """For each method, how many cases were held out, resolved, and resolved to their label."""
    known, held = split(cases, seed)
    made = from_labels(known)
    methods = {
        "Rules from the labels": RuleSet(made),
        "Those, and the suggestions that follow": RuleSet(with_suggestions(made, cases)),
        "Suggestions alone, without labels": RuleSet(with_suggestions([], cases)),
    }
    answers = {name: [outcome(rules, c.claims) for c in held] for name, rules in methods.items()}
    answers["Majority vote"] = [majority(case.claims) for case in held]
    return {
        name: (
            len(held),
            sum(value is not None for value in values),
            sum(value == case.label for value, case in zip(values, held, strict=True)),
        )
        for name, values in answers.items()
    }


def figures(setting: Setting) -> Iterator[Figure]:
    cases = labelled(setting.real("profiling/govdocs1-conflicts.csv"))
    runs = [measure(cases, seed) for seed in range(SPLITS)]
    for method in runs[0]:
        counts = [run[method] for run in runs]
        held, resolved, right = map(sum, zip(*counts, strict=True))
        shares = [good / total for total, _, good in counts]
        yield Figure(
            method,
            accuracy=right / held,
            note=f"{min(shares):.0%} to {max(shares):.0%} by split; {resolved / held:.1%} resolved,"
            f" {right / max(resolved, 1):.1%} of those rightly",
        )
