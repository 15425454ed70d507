"""Previews, applies and withdraws a node's profile rules, which hold for all its collections."""

from collections.abc import Sequence
from dataclasses import replace

from archipel.errors import InputError, UsageError
from archipel.ontology.observations import ConflictRule
from archipel.profiles.database import effects, open_profile, signatures
from archipel.profiles.database.results import RuleEffect
from archipel.reasoning.conflicts import validation
from archipel.store import profile_files, user_data
from archipel.store.conflict_rules import ConflictLog
from archipel.store.directory import Directory


def classes(
    directory: Directory, collection: str, rules: Sequence[ConflictRule]
) -> list[signatures.Alike]:
    with open_profile.stored(directory, collection) as connection:
        return signatures.classes(connection, rules)


def preview(
    directory: Directory,
    collection: str,
    rules: Sequence[ConflictRule],
    in_force: Sequence[ConflictRule],
) -> RuleEffect:
    """Returns the rules' effect on one collection. Harm in any collection is a refusal."""
    new = validation.unknown(rules, in_force)

    def effect_on(name: str) -> RuleEffect:
        return effects.effect(classes(directory, name, (*in_force, *new)), new, in_force)

    effect = effect_on(collection)
    if not (refusals := validation.refusals(new, in_force)):
        with directory.snapshot() as snapshot:
            others = [n for n in profile_files.collections(snapshot.catalogue) if n != collection]
        refusals += effect.refusals
        refusals += [f'Collection "{n}": {each}' for n in others for each in effect_on(n).refusals]
    return replace(effect, refusals=tuple(refusals), known=len(rules) - len(new))


def apply(
    directory: Directory, collection: str, rules: Sequence[ConflictRule], actor: str
) -> RuleEffect:
    directory.create()  # Rules may come before the first load.
    with directory.people() as typed:
        log = ConflictLog(typed, "profile")
        # The check is slow, so it runs without a lock, and is repeated if the rules changed.
        while True:
            seen = log.last_number()
            effect = preview(directory, collection, rules, log.in_force(seen))
            try:
                validation.refuse(effect.refusals)
            except UsageError as error:
                raise InputError(str(error)) from None
            with user_data.transaction(typed):
                if log.last_number() == seen:
                    for rule in effect.rules:
                        log.add(rule, actor)
                    return effect


def withdraw(directory: Directory, name: str, actor: str) -> ConflictRule:
    with directory.people() as typed, user_data.transaction(typed):
        return ConflictLog(typed, "profile").withdraw(name, actor).rule
