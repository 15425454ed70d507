"""Tries conflict rules on the stored units, to show their effect or why they are refused."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from archipel.ontology.observations import Claim, ConflictRule
from archipel.reasoning.conflicts import validation
from archipel.reasoning.conflicts.resolution import Held, RuleSet
from archipel.store.catalogue import Catalogue
from archipel.union_catalogue.composites.blanks import set_blanks_aside
from archipel.union_catalogue.composites.conflict_rules import (
    compared_claims,
    compared_rules,
    property_of,
)
from archipel.union_catalogue.composites.model import Composite, Observed
from archipel.union_catalogue.composites.observations import observe
from archipel.union_catalogue.composites.pipeline import compose, steps_of
from archipel.union_catalogue.composites.policy import Policy

MOST_SAMPLES = 10
_BATCH = 500


@dataclass(frozen=True, slots=True)
class FieldChange:
    """The values that a unit's composite record prefers, without the rules and with them."""

    unit: str
    label: str
    field: str
    before: list[str]
    after: list[str]


@dataclass(slots=True)
class Trial:
    """The effect of rules on the `units` with several members.

    They remove or map a value in `touched` units, and give `changed` ones another preferred value.
    `held` tells where rules in force leave a field alone.
    """

    units: int = 0
    touched: int = 0
    changed: int = 0
    samples: list[FieldChange] = field(default_factory=list)
    refusals: list[str] = field(default_factory=list)
    held: list[str] = field(default_factory=list)


def try_rules(catalogue: Catalogue, policy: Policy, new: Sequence[ConflictRule]) -> Trial:
    added, in_force = compared_rules(new), compared_rules(policy.conflict_rules)
    if flaws := validation.refusals(added, in_force):
        return Trial(refusals=flaws)
    wanted = Policy(
        policy.rules, policy.replies, policy.tags, policy.trees, (*policy.conflict_rules, *new)
    )
    old_rules, all_rules = RuleSet(in_force), RuleSet((*in_force, *added))
    old_steps, new_steps = steps_of(policy), steps_of(wanted)
    trial = Trial()
    harmed: list[tuple[str, set[Claim]]] = []
    held: dict[Held, list[str]] = {}
    for label, parts in _shared_units(catalogue):
        touched = False
        changes: list[FieldChange] = []
        for part in parts:
            claims, name = compared_claims(set_blanks_aside(part)), f'"{label}" ({part.unit})'
            before, after = old_rules.resolve(claims), all_rules.resolve(claims)
            for each in before.held:
                held.setdefault(each, []).append(name)
            if after.held:
                harmed.append((name, claims))
            if before.claims != after.claims:
                touched = True
                old, now = compose(part, policy, old_steps), compose(part, wanted, new_steps)
                changes += _differences(label, old, now)
        trial.units += 1
        trial.touched += touched
        trial.changed += bool(changes)
        trial.samples += changes[: MOST_SAMPLES - len(trial.samples)]
    trial.refusals = validation.refusals_on(harmed, added, in_force)
    trial.held = [
        validation.sentence(each, validation.among(names)) for each, names in held.items()
    ]
    return trial


def _shared_units(catalogue: Catalogue) -> Iterator[tuple[str, list[Observed]]]:
    labels = dict(catalogue.sql("SELECT id, label FROM unit WHERE size > 1 ORDER BY id"))
    ids = list(labels)
    for start in range(0, len(ids), _BATCH):
        for unit, parts in observe(catalogue, ids[start : start + _BATCH]).items():
            yield labels[unit], parts


def _differences(label: str, old: Composite, new: Composite) -> Iterator[FieldChange]:
    for one, other in zip(old.fields, new.fields, strict=True):
        before, after = ([value.text for value in each.values] for each in (one, other))
        if before != after:
            yield FieldChange(old.unit, label, property_of(old.scope, one.field), before, after)
