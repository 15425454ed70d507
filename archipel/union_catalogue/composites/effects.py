"""Finds the composite records that new log entries change, so only those are stored again."""

import sqlite3
from collections.abc import Collection

from msgspec.structs import replace

from archipel.store.catalogue import EACH, Catalogue, many
from archipel.store.conflict_rules import ConflictLog
from archipel.union_catalogue.composites.conflict_rules import place_of
from archipel.union_catalogue.composites.observations import observe
from archipel.union_catalogue.composites.pipeline import compose, steps_of
from archipel.union_catalogue.composites.policy import Policy, policy_of
from archipel.union_catalogue.composites.rule_log import CompositeLog, Reply, Scope

_BATCH = 500


def changed_since(
    catalogue: Catalogue,
    people: sqlite3.Connection,
    number: int,
    unit_ids: Collection[int],
    ruled: int | None = None,
) -> set[int]:
    """Returns the units whose composite record has changed since two log entries.

    `number` is the entry in the composite log, and `ruled` that in the log of conflict rules.
    """
    entries, rules = CompositeLog(people).entries(), ConflictLog(people, "units")
    before = policy_of([e for e in entries if e.number <= number], rules.in_force(ruled))
    now = policy_of(entries, rules.in_force())
    fields = {place for place, _ in _general(before) ^ _general(now)}
    tagged = _tagged(before) ^ _tagged(now)
    if not fields:
        query = f"SELECT id FROM unit WHERE iri IN {EACH}"
        unit_ids = set(unit_ids) & set(catalogue.column(query, many(tag[1] for tag in tagged)))
    fields |= {tag[0] for tag in tagged}
    # A trigger may look at other fields than the one that its rule changes.
    for rule in (*before.conflict_rules, *now.conflict_rules):
        fields |= {place_of(claim.property) for claim in rule.trigger}
    ids, changed = sorted(unit_ids), set()
    old_steps, new_steps = steps_of(before), steps_of(now)
    for start in range(0, len(ids), _BATCH):
        for unit, parts in observe(catalogue, ids[start : start + _BATCH]).items():
            for part in parts:
                said = tuple(o for o in part.observations if (part.scope, o.field) in fields)
                narrowed = replace(part, observations=said)
                if compose(narrowed, before, old_steps) != compose(narrowed, now, new_steps):
                    changed.add(unit)
    return changed


def _general(policy: Policy) -> set[tuple[tuple[Scope, str], object]]:
    """Returns the settings that may affect any unit, by field. A maybe needs a tree to count."""
    found: set[tuple[tuple[Scope, str], object]] = set(policy.rules.items())
    found |= {(place_of(c.property), rule) for rule in policy.conflict_rules for c in rule.targets}
    earlier: dict[tuple[Scope, str], int] = {}
    for about, reply in policy.replies.items():
        if reply is Reply.YES or (reply is Reply.MAYBE and about in policy.trees):
            place = about.scope, about.field
            earlier[place] = earlier.get(place, 0) + 1
            found.add((place, (about, reply, earlier[place], policy.trees.get(about))))
    return found


def _tagged(policy: Policy) -> set[tuple[tuple[Scope, str], str, object]]:
    """Returns the tags in force, each with its field, unit and substitution's precedence."""
    return {
        ((about.scope, about.field), tag.unit, (tag.case, tag.correct, rank))
        for rank, (about, reply) in enumerate(policy.replies.items())
        if reply is Reply.MAYBE
        for tag in policy.tags.get(about, {}).values()
    }
