"""Builds a conflict rule from one object's claims and the value or source to prefer."""

from collections.abc import Collection, Iterable

from archipel.errors import UsageError
from archipel.ontology.observations import ANY, Claim, ConflictRule, source_key
from archipel.store.conflict_rules import name_key


def rule_from(
    claims: Iterable[Claim],
    property: str,
    value: str,
    *,
    mapping: bool = False,
    also: Collection[str] = (),
    versions: bool = True,
    name: str = "",
) -> ConflictRule:
    """Returns the rule that makes `value` the property's only one on all objects like this one.

    The other values are removed, or with `mapping` mapped to it; then it may be a new value.
    The properties in `also` narrow the trigger. Without `versions`, tools of any version count.
    """
    said = sorted({claim if versions else _unversioned(claim) for claim in claims})
    own = _about(said, property)
    if not mapping and all(claim.value != value for claim in own):
        values = ", ".join(dict.fromkeys(f'"{claim.value}"' for claim in own))
        raise UsageError(
            f'No source gives "{value}" for {property}. Keep one of {values}, or map them to it.'
        )
    if not (targets := tuple(claim for claim in own if claim.value != value)):
        raise UsageError(f'All sources give "{value}" for {property}, so no rule is needed.')
    further = (c for each in dict.fromkeys(also) if each != property for c in _about(said, each))
    trigger = (*own, *further)
    rivals = ", ".join(dict.fromkeys(claim.value for claim in targets))
    given = ", ".join(dict.fromkeys(claim.value for claim in trigger[len(own) :]))
    default = f"{property}: {value} {'for' if mapping else 'over'} {rivals}"
    name = name.strip() or default + (f" ({given})" if given else "")
    return ConflictRule(name, trigger, targets, value if mapping else None)


def rule_preferring(
    claims: Iterable[Claim], property: str, source: str, *, name: str = "", versions: bool = True
) -> ConflictRule:
    """Returns the rule that keeps only the value of `source` where these same sources give one."""
    said = [claim if versions else _unversioned(claim) for claim in _about(claims, property)]
    sources = sorted({claim.source for claim in said})
    tool, version = source_key(source)
    others = [each for each in sources if source_key(each) != (tool, version)]
    if others == sources and not (version and versions):
        others = [each for each in sources if source_key(each)[0] != tool]
    if len(others) in (0, len(sources)):
        raise UsageError(
            f'To prefer "{source}", it and another source must give {property}. '
            f"Here it is given by: {', '.join(sources)}."
        )
    return ConflictRule(
        name.strip() or f"{property}: {source} over {', '.join(others)}",
        tuple(Claim(property, ANY, each) for each in sources),
        tuple(Claim(property, ANY, each) for each in others),
    )


def free_name(name: str, taken: Iterable[str]) -> str:
    """Returns the name, with a number added if it is taken."""
    keys = set(map(name_key, taken))
    numbered = (f"{name} #{number}" for number in range(2, len(keys) + 3))
    return next(each for each in (name, *numbered) if name_key(each) not in keys)


def _about(claims: Iterable[Claim], property: str) -> list[Claim]:
    said = list(claims)
    if not (found := [claim for claim in said if claim.property == property]):
        given = ", ".join(sorted({claim.property for claim in said})) or "none"
        raise UsageError(f'No source gives "{property}" here. Those with a value are: {given}.')
    return found


def _unversioned(claim: Claim) -> Claim:
    tool, version = source_key(claim.source)
    if not version:
        return claim
    spelled = " ".join(claim.source.split())[: len(tool)]
    return Claim(claim.property, claim.value, spelled if spelled.casefold() == tool else tool)
