"""Resolves each class of objects by the rules, and joins the results back as SQL views."""

from collections.abc import Sequence

from archipel.ontology.observations import ConflictRule
from archipel.profiles.database import signatures, table
from archipel.profiles.database.connection import Connection, fill
from archipel.reasoning.conflicts.resolution import RuleSet

_KEY = {"signature": "INTEGER", "extra": "VARCHAR", "property": "VARCHAR"}


def define(connection: Connection, rules: Sequence[ConflictRule]) -> None:
    """Defines `resolved` and `conflicts`."""
    rule_set = RuleSet(rules)
    standing: list[tuple[object, ...]] = []
    grouped: list[tuple[object, ...]] = []
    for alike in signatures.classes(connection, rules):
        resolution = rule_set.resolve(alike.claims)
        changed = {change.claim.property for change in resolution.changes}
        standing += [
            (*alike.key, claim.property, claim.value, claim.source)
            for claim in resolution.claims
            if claim.property in changed
        ]
        groups = table.groups_of(resolution.claims)
        grouped += [(*alike.key, own[0].property, group) for group, own in groups.items()]
    fill(connection, "ruled_claims", standing, **_KEY, shown="VARCHAR", source="VARCHAR")
    fill(connection, "class_groups", grouped, **_KEY, conflict="VARCHAR")
    connection.execute(
        f"""
        CREATE TEMP VIEW conflicts AS
            SELECT object, property, conflict
            FROM classed JOIN class_groups USING (signature, extra);
        CREATE TEMP VIEW ruled AS FROM classed JOIN ruled_claims USING (signature, extra);
        CREATE TEMP VIEW resolved AS {_RESOLVED if standing else "FROM original"}
        """
    )


# No rule leaves a property empty, so `ruled` names every one that changed.
_RESOLVED = """
    FROM original ANTI JOIN ruled USING (object, property)
    UNION ALL
    SELECT object, property, coalesce(value, shown), source FROM ruled LEFT JOIN (
        SELECT DISTINCT object, property, shown, value FROM seen WHERE shown != value
    ) USING (object, property, shown)"""
