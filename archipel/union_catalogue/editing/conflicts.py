"""Drafts, previews, applies and withdraws the conflict rules that hold inside units."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from textwrap import shorten

from msgspec.structs import replace

from archipel.accounts.roles import Account, Role
from archipel.converters.work_fields import FIELDS
from archipel.errors import UsageError
from archipel.loading.pending import apply_pending
from archipel.ontology.observations import ANY, ConflictRule
from archipel.reasoning.conflicts import rule_from_claims, validation
from archipel.reasoning.conflicts.syntax import parse_rules, read_rules, write_rules
from archipel.store.catalogue import Catalogue
from archipel.store.conflict_rules import ConflictLog, LoggedRule
from archipel.store.directory import Directory
from archipel.store.user_data import transaction
from archipel.union_catalogue.composites.blanks import set_blanks_aside
from archipel.union_catalogue.composites.conflict_rules import (
    BASE,
    ConflictStep,
    claim_of,
    place_of,
    property_of,
)
from archipel.union_catalogue.composites.dry_run import Trial, try_rules
from archipel.union_catalogue.composites.field_rules import grouped
from archipel.union_catalogue.composites.model import Observed, value_key
from archipel.union_catalogue.composites.observations import observe
from archipel.union_catalogue.composites.pipeline import field_order
from archipel.union_catalogue.composites.policy import Policy, policy_in_force
from archipel.union_catalogue.composites.rule_log import Rule, Scope
from archipel.union_catalogue.editing.composite_record import unit_named
from archipel.union_catalogue.editing.fields import fields_in_use

_LONGEST_NAME = 100
"""A drafted name quotes the values, and these may be whole descriptions."""

Rules = Sequence[ConflictRule] | str | Path
"""Rules as they are, in their text form, or in a file."""


@dataclass(frozen=True, slots=True)
class Rival:
    text: str
    archives: list[str]


@dataclass(frozen=True, slots=True)
class Disagreement:
    """A field of a unit, or of one `view` in it, whose records still give different values."""

    field: str
    view: str
    values: list[Rival]


@dataclass(frozen=True, slots=True)
class UnitRuleEffect:
    """A preview of rules. `text` has the new ones, without the `known` ones already in force.

    `notes` name the archives and fields that the rules speak of, and this network lacks.
    """

    text: str
    names: list[str]
    known: int
    notes: list[str]
    trial: Trial


class UnitConflicts:
    """Reviewers draft and try rules. Administrators apply them, as they can favour one archive."""

    def __init__(self, directory: Directory, account: Account) -> None:
        account.require(Role.REVIEWER)
        self._directory = directory
        self._account = account

    def of(self, unit: str) -> list[Disagreement]:
        """Lists a unit's open disagreements, except in fields that keep all values."""
        policy = self._policy()
        parts = map(ConflictStep(policy.conflict_rules), self._parts(unit))
        return [each for part in parts for each in _disagreements(part, policy)]

    def draft(
        self,
        unit: str,
        field: str,
        *,
        keep: str = "",
        map_to: str = "",
        prefer: str = "",
        also: Sequence[str] = (),
        view: str = "",
        name: str = "",
    ) -> ConflictRule:
        """Drafts a rule that keeps one value, maps all to one, or always prefers an archive.

        The values of the fields in `also` narrow the trigger. Nothing is stored.
        """
        keep, map_to, prefer = keep.strip(), map_to.strip(), prefer.strip()
        if sum(map(bool, (keep, map_to, prefer))) != 1:
            raise UsageError(
                "Name one of these: a value to keep, a value to map to, or an archive to prefer."
            )
        if prefer and also:
            raise UsageError("A rule that prefers an archive takes no further fields.")
        own, *views = self._parts(unit)
        field, *further = (_qualified(own.scope, each) for each in (field, *also))
        if place_of(field)[0] is Scope.VIEW:
            own = _view(views, view)
        spellings: dict[tuple[str, str], str] = {}
        claims = [
            replace(c, value=spellings.setdefault((c.property, value_key(c.value)), c.value))
            for c in (claim_of(own.scope, each) for each in own.observations if not each.set_aside)
        ]
        if prefer:
            rule = rule_from_claims.rule_preferring(claims, field, prefer, name=name)
        else:
            value = spellings.get((field, value_key(keep or map_to)), keep or map_to)
            rule = rule_from_claims.rule_from(
                claims, field, value, mapping=not keep, also=further, name=name
            )
        if name.strip():
            return rule
        rule = replace(rule, name=shorten(rule.name, _LONGEST_NAME, placeholder="…"))
        others = (each.name for each in self._policy().conflict_rules if each != rule)
        return replace(rule, name=rule_from_claims.free_name(rule.name, others))

    def preview(self, rules: Rules = ()) -> UnitRuleEffect:
        """Previews rules. Given none, it tells where those in force are held back."""
        return self._effect(_read(rules), self._policy())

    def apply(self, rules: Rules) -> UnitRuleEffect:
        """Applies all the rules or none. Those already in force are passed over."""
        self._account.require(Role.ADMINISTRATOR)
        if not (given := _read(rules)):
            raise UsageError("There is no rule to apply. Draft one, or give a file of rules.")
        with self._directory.people() as people:
            log = ConflictLog(people, "units")
            # The trial is slow, so it runs without a lock, and is repeated if the rules changed.
            while True:
                seen, policy = log.last_number(), policy_in_force(people)
                effect = self._effect(given, policy)
                validation.refuse(effect.trial.refusals)
                with transaction(people):
                    if log.last_number() == seen:
                        for rule in validation.unknown(given, policy.conflict_rules):
                            log.add(rule, self._account.name)
                        break
        apply_pending(self._directory)
        return effect

    def rules(self) -> list[LoggedRule]:
        """Lists all rules, including withdrawn ones, the oldest first."""
        with self._directory.people() as people:
            return ConflictLog(people, "units").entries()

    def withdraw(self, name: str) -> LoggedRule:
        """Withdraws a rule. The units are then as if it had never been applied."""
        self._account.require(Role.ADMINISTRATOR)
        with self._directory.people() as people, transaction(people):
            entry = ConflictLog(people, "units").withdraw(name, self._account.name)
        apply_pending(self._directory)
        return entry

    def export(self) -> str:
        """Returns the rules in force, as the text that `apply` reads."""
        return write_rules(self._policy().conflict_rules)

    def _policy(self) -> Policy:
        with self._directory.people() as people:
            return policy_in_force(people)

    def _parts(self, iri: str) -> list[Observed]:
        with self._directory.snapshot() as snapshot:
            unit = unit_named(snapshot.catalogue, iri)
            return list(map(set_blanks_aside, observe(snapshot.catalogue, [unit])[unit]))

    def _effect(self, given: Sequence[ConflictRule], policy: Policy) -> UnitRuleEffect:
        new = validation.unknown(given, policy.conflict_rules)
        with self._directory.snapshot() as snapshot:
            trial = try_rules(snapshot.catalogue, policy, new)
            notes = _strangers(snapshot.catalogue, new)
        names = [rule.name for rule in new]
        return UnitRuleEffect(write_rules(new), names, len(given) - len(new), notes, trial)


def _read(rules: Rules) -> Sequence[ConflictRule]:
    if isinstance(rules, Path):
        return read_rules(rules)
    return parse_rules(rules) if isinstance(rules, str) else rules


def _qualified(scope: Scope, typed: str) -> str:
    named, field = place_of("_".join(typed.lower().split()))
    return property_of(scope if named is Scope.WORK else named, field)


def _view(views: list[Observed], name: str) -> Observed:
    for each in views:
        if each.view == name or (not name and len(views) == 1):
            return each
    names = ", ".join(f'"{each.view}"' for each in views) or "none"
    raise UsageError(f'The unit has no view "{name}". Its views are: {names}.')


def _disagreements(part: Observed, policy: Policy) -> Iterator[Disagreement]:
    for field in sorted({each.field for each in part.observations}, key=field_order):
        values = grouped(o for o in part.observations if o.field == field and not o.set_aside)
        # Two creators whom every record names are no disagreement.
        backers = {frozenset(each.record for each in votes) for votes in values}
        if len(backers) > 1 and policy.rule(part.scope, field)[0] is not Rule.ALL:
            rivals = [Rival(v[0].text, sorted({o.archive or BASE for o in v})) for v in values]
            yield Disagreement(property_of(part.scope, field), part.view, rivals)


def _strangers(catalogue: Catalogue, rules: list[ConflictRule]) -> list[str]:
    """Notes unknown archives and fields. They are not refused, as a later load may bring them."""
    claims = [claim for rule in rules for claim in (*rule.trigger, *rule.targets)]
    archives = {claim.source for claim in claims} - {ANY, BASE, *catalogue.archives()}
    notes = [f'No archive is named "{name}".' for name in sorted(archives)]
    in_use = {scope: fields_in_use(catalogue, scope) for scope in Scope}
    for scope, field in sorted({place_of(claim.property) for claim in claims}):
        if field not in in_use[scope] and field not in FIELDS and not field.endswith("_date"):
            notes.append(f'No {scope} has a field "{field}".')
    for rule in rules:
        if len({place_of(claim.property)[0] for claim in (*rule.trigger, *rule.targets)}) > 1:
            notes.append(f'Rule "{rule.name}" mixes works, agents or views. Keep to one of them.')
    return notes
