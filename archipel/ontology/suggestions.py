"""Defines a suggested conflict rule, which awaits reviewers' confirmation."""

from enum import StrEnum

from msgspec import Struct

from archipel.ontology.observations import ConflictRule

RULE = "rule"
"""The kind under which suggested rules are reviewed."""


class Ground(StrEnum):
    SPELLING = "spelling"
    SPECIAL_CASE = "special case"
    FAVOURED_TOOL = "favoured tool"


class Suggestion(Struct, frozen=True, gc=False):
    """A suggested rule, which removes its targets in favour of `kept`.

    When it was last suggested, it would have changed `objects`, and left `settled` of them with
    one value for the property. `examples` names some of them.
    """

    id: str
    rule: ConflictRule
    kept: str
    ground: Ground
    reason: str
    objects: int = 0
    settled: int = 0
    examples: tuple[str, ...] = ()
