"""Builds a composite record from observations: first the steps, then each field's rule."""

from collections.abc import Callable, Sequence

from archipel.converters.work_fields import FIELDS
from archipel.union_catalogue.composites.blanks import set_blanks_aside
from archipel.union_catalogue.composites.conflict_rules import ConflictStep
from archipel.union_catalogue.composites.field_rules import choose
from archipel.union_catalogue.composites.model import Composite, Observation, Observed
from archipel.union_catalogue.composites.policy import Policy
from archipel.union_catalogue.composites.substitutions import SubstitutionStep

Step = Callable[[Observed], Observed]
"""Filters or maps a unit's observations before any field rule sees them; see `Observation`."""

AGENT_FIELDS = ("name", "alternative_name", "life", "born", "died", "nationality")
_ORDER = {
    name: place
    for place, name in enumerate(
        (*AGENT_FIELDS, *(name for name in FIELDS if name != "identifier"))
    )
}


def steps_of(policy: Policy) -> list[Step]:
    """Returns the steps that filter and map values before the field rules, in order."""
    return [set_blanks_aside, ConflictStep(policy.conflict_rules), SubstitutionStep(policy)]


def compose(observed: Observed, policy: Policy, steps: Sequence[Step] | None = None) -> Composite:
    for step in steps_of(policy) if steps is None else steps:
        observed = step(observed)
    by_field: dict[str, list[Observation]] = {}
    for each in observed.observations:
        by_field.setdefault(each.field, []).append(each)
    names = sorted(by_field, key=field_order)
    fields = (choose(by_field[name], *policy.rule(observed.scope, name)) for name in names)
    return Composite(observed.unit, observed.scope, tuple(fields), observed.view)


def field_order(name: str) -> tuple[int, str]:
    return _ORDER.get(name, len(_ORDER)), name
