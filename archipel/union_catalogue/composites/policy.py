"""Works out the rules in force for composite records, from the defaults and the log."""

import sqlite3
from collections.abc import Sequence
from dataclasses import dataclass, field

from archipel.converters.work_fields import FIELDS, Shape
from archipel.ontology.observations import ConflictRule
from archipel.store.conflict_rules import ConflictLog
from archipel.union_catalogue.composites.rule_log import (
    AdoptTree,
    Answer,
    Branch,
    CompositeLog,
    Logged,
    Reply,
    Rule,
    Scope,
    SetRule,
    Substitution,
    Tag,
    Undo,
)

_LISTS = (Shape.SUBJECT, Shape.RELATION, Shape.ADDRESS, Shape.IDENTIFIER, Shape.ACCESSION)
DEFAULTS = {
    **dict.fromkeys(("title", "name", "creator", "date"), Rule.CENTRAL),
    **dict.fromkeys(("description", "inscription"), Rule.LONGEST),
    **{name: Rule.ALL for name, each in FIELDS.items() if each.shape in _LISTS},
    **{name: Rule.ALL for name in FIELDS if name.startswith(("former_", "rights"))},
    **dict.fromkeys(("alternative_title", "alternative_name", "contributor"), Rule.ALL),
    **dict.fromkeys(("credit", "source", "reference", "place_of_exhibition"), Rule.ALL),
    **dict.fromkeys(("has_image", "same_as", "exact_match"), Rule.ALL),
}
"""Any other field takes its most frequent value."""


@dataclass(slots=True)
class Policy:
    rules: dict[tuple[Scope, str], SetRule] = field(default_factory=dict)
    replies: dict[Substitution, Reply] = field(default_factory=dict)
    """In the order of answering, which is their precedence."""
    tags: dict[Substitution, dict[str, Tag]] = field(default_factory=dict)
    trees: dict[Substitution, tuple[Branch, ...]] = field(default_factory=dict)
    conflict_rules: tuple[ConflictRule, ...] = ()

    def rule(self, scope: Scope, name: str) -> tuple[Rule, tuple[str, ...]]:
        """Returns a field's rule, and the archives that it trusts."""
        if (chosen := self.rules.get((scope, name))) and chosen.rule:
            return chosen.rule, chosen.archives
        return default_rule(name), ()


def default_rule(name: str) -> Rule:
    return DEFAULTS.get(name, Rule.FREQUENT)


def undone(entries: Sequence[Logged]) -> dict[int, int]:
    """Maps each undone log entry to the one that undid it. An undone undo has no effect."""
    found: dict[int, int] = {}
    for entry in reversed(entries):
        if isinstance(entry.act, Undo) and entry.number not in found:
            found[entry.act.number] = entry.number
    return found


def policy_in_force(people: sqlite3.Connection) -> Policy:
    return policy_of(CompositeLog(people).entries(), ConflictLog(people, "units").in_force())


def policy_of(entries: Sequence[Logged], conflict_rules: Sequence[ConflictRule] = ()) -> Policy:
    """Replays the log into a policy, leaving out the entries that were undone."""
    policy, gone = Policy(conflict_rules=tuple(conflict_rules)), undone(entries)
    for act in (entry.act for entry in entries if entry.number not in gone):
        match act:
            case SetRule(rule=None):
                policy.rules.pop((act.scope, act.field), None)
            case SetRule():
                policy.rules[act.scope, act.field] = act
            case Answer():
                policy.replies.pop(act.substitution, None)
                policy.replies[act.substitution] = act.reply
            case Tag():
                policy.tags.setdefault(act.substitution, {})[act.case] = act
            case AdoptTree():
                policy.trees[act.substitution] = act.branches
    return policy
