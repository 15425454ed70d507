"""Applies conflict rules inside units: fields are the properties, and archives the sources."""

from collections.abc import Iterable

from msgspec.structs import replace

from archipel.ontology.observations import Claim, ConflictRule
from archipel.reasoning.conflicts.resolution import Change, RuleSet
from archipel.union_catalogue.composites.model import Observation, Observed, value_key
from archipel.union_catalogue.composites.rule_log import Scope

BASE = "(base)"
"""The source of what the base vocabulary says of an agent."""


def property_of(scope: Scope, field: str) -> str:
    """Returns a field's name in rules: plain for a work, and otherwise like `agent.born`."""
    return field if scope is Scope.WORK else f"{scope}.{field}"


def place_of(property: str) -> tuple[Scope, str]:
    scope, _, field = property.partition(".")
    if field and scope in (Scope.AGENT, Scope.VIEW):
        return Scope(scope), field
    return Scope.WORK, property


def claim_of(scope: Scope, said: Observation) -> Claim:
    return Claim(property_of(scope, said.field), said.text, said.archive or BASE)


def compared_claims(observed: Observed) -> set[Claim]:
    """Returns the normalised claims that rules are tested on, without values set aside."""
    voting = (each for each in observed.observations if not each.set_aside)
    return {_compared(claim_of(observed.scope, each)) for each in voting}


def compared_rules(rules: Iterable[ConflictRule]) -> list[ConflictRule]:
    return [
        ConflictRule(
            rule.name,
            tuple(map(_compared, rule.trigger)),
            tuple(map(_compared, rule.targets)),
            rule.canonical and value_key(rule.canonical),
        )
        for rule in rules
    ]


def _compared(claim: Claim) -> Claim:
    """Normalises a claim. The archive goes in hex, or "depot 2" would be a version of "depot"."""
    source = claim.source.encode(errors="replace").hex()
    return Claim(claim.property, value_key(claim.value), source)


class ConflictStep:
    """Sets aside or maps values by the conflict rules, and notes the rules' names on each."""

    def __init__(self, rules: Iterable[ConflictRule]) -> None:
        self._named = {rule.name: rule for rule in rules}
        self._rules = RuleSet(compared_rules(self._named.values()))

    def __call__(self, observed: Observed) -> Observed:
        if not self._named:
            return observed
        changes = {c.claim: c for c in self._rules.resolve(compared_claims(observed)).changes}
        if not changes:
            return observed
        settled = (
            self._changed(each, changes.get(_compared(claim_of(observed.scope, each))))
            for each in observed.observations
        )
        return replace(observed, observations=tuple(settled))

    def _changed(self, said: Observation, change: Change | None) -> Observation:
        if change is None or said.set_aside:
            return said
        note = "; ".join(change.rules)
        if (text := self._named[change.rules[0]].canonical) is None:
            return replace(said, set_aside=True, note=note)
        return replace(said, text=text, language="", iri="", written=said.text, note=note)
