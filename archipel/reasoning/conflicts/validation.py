"""Finds the reasons to refuse new conflict rules, from the rules alone or from objects' claims."""

from collections.abc import Collection, Iterable, Iterator, Sequence

from archipel.errors import UsageError
from archipel.ontology.observations import ANY, Claim, ConflictRule
from archipel.reasoning.conflicts.resolution import Harm, Held, RuleSet
from archipel.store.conflict_rules import name_key

_HARMS = {
    Harm.CONTRADICTION: "would treat one value of {} in contradictory ways",
    Harm.EMPTIED: "would remove every value of {}",
    Harm.NEW_CONFLICT: "would create a conflict in {}",
}
_REMEDIES = {
    Harm.CONTRADICTION: "Narrow a trigger, or withdraw the other rule.",
    Harm.EMPTIED: "Name a value that stays in the trigger, or withdraw the rule that removes it.",
    Harm.NEW_CONFLICT: "Map the value for every source that gives it.",
}


def refuse(reasons: Sequence[str]) -> None:
    """Raises one error that gives all the reasons, if there are any."""
    if reasons:
        raise UsageError("No rule was added:" + "".join(f"\n  {each}" for each in reasons))


def unknown(new: Iterable[ConflictRule], in_force: Iterable[ConflictRule]) -> list[ConflictRule]:
    """Returns the new rules without repeats or those in force, so a file can be imported twice."""
    seen = {_identity(rule) for rule in in_force}
    distinct = {_identity(rule): rule for rule in new}
    return [rule for identity, rule in distinct.items() if identity not in seen]


def refusals(new: Sequence[ConflictRule], in_force: Sequence[ConflictRule] = ()) -> list[str]:
    """Returns why the new rules are refused. Each is tried on an object made of its trigger."""
    found, names = [], {name_key(rule.name) for rule in in_force}
    for rule in new:
        found += [f'Rule "{rule.name}" {flaw}' for flaw in _flaws(rule)]
        if name_key(rule.name) in names:
            found.append(f'Another rule is named "{rule.name}". Choose another name.')
        names.add(name_key(rule.name))
    if found:
        return found
    examples = ((rule.name, _example(rule)) for rule in (*new, *in_force))
    return [
        sentence(held, f'where the trigger of "{names[0]}" is all that is known')
        for held, names in _harms(new, in_force, examples).items()
    ]


def refusals_on(
    objects: Iterable[tuple[str, Collection[Claim]]],
    new: Sequence[ConflictRule],
    in_force: Sequence[ConflictRule] = (),
) -> list[str]:
    """Returns the harm that the new rules would do to these objects, each (name, claims)."""
    return [sentence(held, among(names)) for held, names in _harms(new, in_force, objects).items()]


def among(names: Sequence[str]) -> str:
    return f"in {names[0]}" + (f" and {len(names) - 1:,} more" if names[1:] else "")


def sentence(held: Held, where: str) -> str:
    names = " and ".join(f'"{name}"' for name in held.rules)
    rules = f"Rules {names} together" if held.rules[1:] else f"Rule {names}"
    return f"{rules} {_HARMS[held.harm].format(held.property)}, {where}. {_REMEDIES[held.harm]}"


def _harms(
    new: Sequence[ConflictRule],
    in_force: Sequence[ConflictRule],
    objects: Iterable[tuple[str, Collection[Claim]]],
) -> dict[Held, list[str]]:
    """Returns each harm with its objects' names, except in properties that were held already."""
    added, before, after = RuleSet(new), RuleSet(in_force), RuleSet((*in_force, *new))
    found: dict[Held, list[str]] = {}
    for name, claims in objects:
        if added.triggered(claims) and (harmed := after.resolve(claims).held):
            already = {held.property for held in before.resolve(claims).held}
            for held in harmed:
                if held.property not in already:
                    found.setdefault(held, []).append(name)
    return found


def _flaws(rule: ConflictRule) -> Iterator[str]:
    if not rule.name.strip():
        yield "has no name. Give it one."
    if not rule.trigger:
        yield "has an empty trigger. Name at least one value."
    if not rule.targets:
        yield "acts on no value. Name at least one."
    if rule.canonical is not None and not rule.canonical.strip():
        yield "maps to an empty value. Name the value, or use REMOVE."
    if rule.canonical is not None and len({claim.property for claim in rule.targets}) > 1:
        yield "maps several properties to one value. Write a rule for each."
    if rule.canonical is None:
        for claim in rule.targets:
            if claim.value == claim.source == ANY:
                yield f"would remove every value of {claim.property}. Name a value or a source."


def _example(rule: ConflictRule) -> list[Claim]:
    """Returns claims that just meet the trigger. A wildcard becomes a value that no rule names."""
    return [
        Claim(claim.property, claim.value or f"\0{place}", claim.source)
        for place, claim in enumerate(rule.trigger)
    ]


def _identity(rule: ConflictRule) -> object:
    return name_key(rule.name), frozenset(rule.trigger), frozenset(rule.targets), rule.canonical
