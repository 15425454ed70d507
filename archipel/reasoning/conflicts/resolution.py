"""Applies a set of conflict rules to one object's claims.

Triggers and targets are tested on the original claims alone, so the order of rules cannot matter.
"""

from collections.abc import Collection, Iterable
from enum import StrEnum

from msgspec import Struct

from archipel.ontology.observations import ANY, Claim, ConflictRule, fits


class Harm(StrEnum):
    """The ways in which rules can harm a property. Of several, the first listed is reported."""

    CONTRADICTION = "contradiction"
    """One claim is both removed and mapped, or mapped to two values."""
    EMPTIED = "emptied"
    """No value would be left."""
    NEW_CONFLICT = "new-conflict"
    """There would be more distinct values than there were."""


class Change(Struct, frozen=True):
    """An original claim, the value it is mapped to or None if removed, and the rules' names."""

    claim: Claim
    value: str | None
    rules: tuple[str, ...]


class Held(Struct, frozen=True):
    """A property that is left as it was, because of what these rules would do to it."""

    property: str
    harm: Harm
    rules: tuple[str, ...]


class Resolution(Struct, frozen=True):
    """An object's claims after the rules, with the changes and the held properties, all sorted."""

    claims: tuple[Claim, ...]
    changes: tuple[Change, ...] = ()
    held: tuple[Held, ...] = ()


_Verdicts = dict[Claim, dict[str | None, set[str]]]


class RuleSet:
    """Rules, indexed so that an object is tested only against those that may concern it."""

    def __init__(self, rules: Iterable[ConflictRule]) -> None:
        self._by_value: dict[tuple[str, str], list[ConflictRule]] = {}
        for rule in rules:
            if rule.trigger:
                first = max(rule.trigger, key=lambda claim: claim.value != ANY)
                self._by_value.setdefault((first.property, first.value), []).append(rule)

    def triggered(self, claims: Collection[Claim]) -> list[ConflictRule]:
        keys = {(claim.property, value) for claim in claims for value in (claim.value, ANY)}
        near = (
            rule for key in sorted(keys & self._by_value.keys()) for rule in self._by_value[key]
        )
        return [rule for rule in near if triggers(rule, claims)]

    def resolve(self, claims: Iterable[Claim]) -> Resolution:
        original = sorted(set(claims))
        verdicts: dict[str, _Verdicts] = {}
        for rule in self.triggered(original):
            for claim in original:
                if any(fits(target, claim) for target in rule.targets):
                    of_claim = verdicts.setdefault(claim.property, {}).setdefault(claim, {})
                    of_claim.setdefault(rule.canonical, set()).add(rule.name)
        changes, held = {}, []
        for name, judged in sorted(verdicts.items()):
            if harm := _harm(name, [c for c in original if c.property == name], judged):
                held.append(harm)
                continue
            for claim, verdict in sorted(judged.items()):
                [(value, names)] = verdict.items()
                if value != claim.value:
                    changes[claim] = Change(claim, value, tuple(sorted(names)))
        standing = {claim for claim in original if claim not in changes}
        standing |= {Claim(c.property, to.value, c.source) for c, to in changes.items() if to.value}
        return Resolution(tuple(sorted(standing)), tuple(changes.values()), tuple(held))


def resolve(claims: Iterable[Claim], rules: Iterable[ConflictRule]) -> Resolution:
    """Applies the rules to one object's claims. For many objects, reuse one `RuleSet`."""
    return RuleSet(rules).resolve(claims)


def triggers(rule: ConflictRule, claims: Collection[Claim]) -> bool:
    return all(any(fits(pattern, claim) for claim in claims) for pattern in rule.trigger)


def conflicts(claims: Iterable[Claim]) -> set[str]:
    """Returns the properties that have more than one value."""
    first: dict[str, str] = {}
    return {c.property for c in claims if first.setdefault(c.property, c.value) != c.value}


def _harm(name: str, claims: list[Claim], judged: _Verdicts) -> Held | None:
    if torn := [verdict for verdict in judged.values() if len(verdict) > 1]:
        return Held(name, Harm.CONTRADICTION, _names(torn))
    left = {next(iter(judged[c])) if c in judged else c.value for c in claims} - {None}
    if not left:
        return Held(name, Harm.EMPTIED, _names(judged.values()))
    if len(left) > len({claim.value for claim in claims}):
        return Held(name, Harm.NEW_CONFLICT, _names(judged.values()))
    return None


def _names(verdicts: Iterable[dict[str | None, set[str]]]) -> tuple[str, ...]:
    return tuple(sorted({name for each in verdicts for names in each.values() for name in names}))
