"""Builds the conflict overview table: groups of like conflicts, the largest first."""

import hashlib
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import accumulate

from msgspec import json

from archipel.ontology.observations import IDENTIFYING, Claim, ConflictRule, source_key
from archipel.profiles.database.results import ConflictGroup, ConflictTable, Reported
from archipel.profiles.database.signatures import SAMPLES, Alike
from archipel.reasoning.conflicts import validation
from archipel.reasoning.conflicts.resolution import Held, RuleSet, conflicts


def conflicted(claims: Iterable[Claim]) -> bool:
    return not conflicts(claims).isdisjoint(IDENTIFYING)


def rate(count: int, objects: int) -> float:
    return count / objects if objects else 0.0


def groups_of(claims: Collection[Claim]) -> dict[str, list[Claim]]:
    """Returns an object's conflicting claims, by the id of their group."""
    found = {}
    for name in conflicts(claims).intersection(IDENTIFYING):
        own = [claim for claim in claims if claim.property == name]
        said = sorted({(claim.value, source_key(claim.source)) for claim in own})
        found[hashlib.sha256(json.encode((name, said))).hexdigest()[:12]] = own
    return found


def overview(
    collection: str,
    classes: Sequence[Alike],
    rules: Sequence[ConflictRule],
    target: float,
    shown: slice,
) -> ConflictTable:
    rule_set = RuleSet(rules)
    claims: dict[str, list[Claim]] = {}
    members: dict[str, list[Alike]] = {}
    harmed: dict[Held, list[Alike]] = {}
    held_back = 0
    for alike in classes:
        resolution = rule_set.resolve(alike.claims)
        held_back += alike.objects if resolution.held else 0
        for held in resolution.held:
            harmed.setdefault(held, []).append(alike)
        for group, own in groups_of(resolution.claims).items():
            claims.setdefault(group, own)
            members.setdefault(group, []).append(alike)
    sizes = {group: sum(alike.objects for alike in each) for group, each in members.items()}
    order = sorted(sizes, key=lambda g: (-sizes[g], IDENTIFYING.index(claims[g][0].property), g))
    # An object in several groups is settled only with the last of them.
    last = {alike.key: (group, alike.objects) for group in order for alike in members[group]}
    settled: Counter[str] = Counter()
    for group, count in last.values():
        settled[group] += count
    objects, total = sum(alike.objects for alike in classes), settled.total()
    done = accumulate((settled[group] for group in order), initial=0)
    rates = [rate(total - count, objects) for count in done]
    return ConflictTable(
        collection,
        objects,
        total,
        rates[0],
        rate(sum(alike.objects for alike in classes if conflicted(alike.claims)), objects),
        target,
        next(count for count, left in enumerate(rates) if left <= target),
        held_back,
        len(order),
        tuple(
            ConflictGroup(
                group,
                claims[group][0].property,
                sizes[group],
                _by_value(claims[group]),
                samples(members[group]),
                f"group:{group}",
                after,
            )
            for group, after in zip(order[shown], rates[1:][shown], strict=True)
        ),
        harms(harmed),
    )


def harms(harmed: Mapping[Held, Sequence[Alike]]) -> tuple[str, ...]:
    def where(classes: Sequence[Alike]) -> str:
        others = sum(alike.objects for alike in classes) - 1
        return f"in {samples(classes)[0]}" + (f" and {others:,} more" if others else "")

    return tuple(validation.sentence(held, where(each)) for held, each in harmed.items())


def samples(classes: Iterable[Alike]) -> tuple[str, ...]:
    return tuple(sorted(name for alike in classes for name in alike.samples)[:SAMPLES])


def _by_value(claims: Iterable[Claim]) -> tuple[Reported, ...]:
    sources: dict[str, list[str]] = {}
    for claim in claims:
        sources.setdefault(claim.value, []).append(claim.source)
    values = sorted(sources, key=lambda value: -len(sources[value]))
    return tuple(Reported(value, tuple(sources[value])) for value in values)
