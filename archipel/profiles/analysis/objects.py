"""Lists a page of a profile's objects, and shows what each tool said of one."""

from collections.abc import Sequence
from itertools import groupby

from archipel.ontology.observations import IDENTIFYING, Claim, ConflictRule
from archipel.profiles.analysis.model import Listed, Listing, ObjectValues, PropertyValues, Reported
from archipel.profiles.analysis.selection import Selection
from archipel.profiles.database.connection import Connection
from archipel.profiles.database.open_profile import named
from archipel.reasoning.conflicts.resolution import resolve


def listing(selection: Selection, properties: Sequence[str], offset: int, limit: int) -> Listing:
    selection.rows(
        f"CREATE TEMP TABLE page AS FROM {selection.objects} ORDER BY object LIMIT ? OFFSET ?",
        min(limit, selection.size),
        min(offset, selection.size),
    )
    found = {
        (name, property): tuple(values)
        for name, property, values in selection.rows(
            """SELECT object, property, list_sort(list(DISTINCT value))
            FROM resolved SEMI JOIN page USING (object)
            WHERE property IN (SELECT unnest(?)) GROUP BY ALL""",
            list(properties),
        )
    }
    objects = tuple(
        Listed(name, {property: found.get((name, property), ()) for property in properties})
        for (name,) in selection.rows("FROM page ORDER BY object")
    )
    return Listing(selection.filter, selection.size, offset, tuple(properties), objects)


def values_by_tool(
    connection: Connection, name: str, rules: Sequence[ConflictRule]
) -> ObjectValues:
    """Returns an object's reported and resolved values, the identifying properties first."""
    name = named(connection, name)
    rows = connection.execute(
        "SELECT DISTINCT property, value, source FROM original WHERE object = ?", [name]
    ).fetchall()
    first = {property: rank - len(IDENTIFYING) for rank, property in enumerate(IDENTIFYING)}
    claims = sorted(
        (Claim(*row) for row in rows),
        key=lambda claim: (first.get(claim.property, 0), claim.property, claim.source, claim.value),
    )
    changes = {change.claim: change for change in resolve(claims, rules).changes}
    properties = []
    for property, own in groupby(claims, lambda claim: claim.property):
        reported = tuple(
            Reported(claim.source, claim.value, change.value, change.rules)
            if (change := changes.get(claim))
            else Reported(claim.source, claim.value, claim.value, ())
            for claim in own
        )
        left = sorted({each.resolved for each in reported if each.resolved is not None})
        was = len({each.original for each in reported}) > 1
        properties.append(PropertyValues(property, reported, tuple(left), was, len(left) > 1))
    return ObjectValues(name, tuple(sorted({c.source for c in claims})), tuple(properties))
