"""Selects the objects that pass a filter, as relations for SQL."""

import re
from collections.abc import Sequence
from difflib import get_close_matches
from typing import Any

from archipel.errors import UsageError
from archipel.profiles.analysis import filters
from archipel.profiles.analysis.filters import Condition
from archipel.profiles.database.connection import Connection
from archipel.profiles.database.signatures import SIGNED

_OF = "SELECT object FROM resolved WHERE property = ?"
_ONE = f"{_OF} GROUP BY object HAVING min(value) = max(value)"
_LIKE = "value LIKE ? ESCAPE '!'"
_NUMBER = "try_cast(min(value) AS DOUBLE)"


class Selection:
    """The objects that pass a filter. `sizes` counts all, then those left by each condition."""

    def __init__(self, connection: Connection, conditions: Sequence[Condition]) -> None:
        self.connection, self.conditions = connection, tuple(conditions)
        self.filter = filters.spelled(conditions)
        self.objects, self.observations = "objects", "resolved"
        self._tallied = ""
        self.sizes: list[int] = [self.rows("SELECT count(*) FROM objects")[0][0]]
        for number, condition in enumerate(conditions):
            test, values = _test(condition)
            [(left,)] = self.rows(
                f"CREATE TEMP TABLE step{number} AS FROM {self.objects} WHERE {test}", *values
            )
            self.sizes.append(left)
            self.objects = f"step{number}"
            self.observations = f"(FROM resolved SEMI JOIN step{number} USING (object))"
        self.total, self.size = self.sizes[0], self.sizes[-1]

    def rows(self, query: str, *values: object) -> list[tuple[Any, ...]]:
        return self.connection.execute(query, values).fetchall()

    def count(self, *alternatives: Sequence[Condition]) -> int:
        """Counts the objects that meet all conditions of at least one alternative."""
        having = [each[0] for each in alternatives if len(each) == 1 and each[0].test == "has"]
        if len(having) == len(alternatives) and len({each.property for each in having}) == 1:
            return self._count_having(having[0].property, [each.value for each in having])
        tests = [[_test(condition) for condition in each] for each in alternatives]
        either = " OR ".join(" AND ".join(test for test, _ in each) or "true" for each in tests)
        values = [value for each in tests for _, own in each for value in own]
        return int(self.rows(f"SELECT count(*) FROM {self.objects} WHERE {either}", *values)[0][0])

    def _count_having(self, property: str, patterns: Sequence[str]) -> int:
        """Counts the objects with a matching value. It caches the last property read."""
        if self._tallied != property:
            self.rows(
                f"""CREATE OR REPLACE TEMP TABLE valued AS
                SELECT row_number() OVER () AS kind, own, count(*) AS objects FROM (
                    SELECT list(value) AS own FROM {self.observations}
                    WHERE property = ? GROUP BY object
                ) GROUP BY own""",
                property,
            )
            self._tallied = property
        [(count,)] = self.rows(
            f"""SELECT coalesce(sum(objects), 0) FROM valued WHERE kind IN (
                SELECT kind FROM (SELECT kind, unnest(own) AS value FROM valued)
                WHERE {" OR ".join([_LIKE] * len(patterns))})""",
            *map(_pattern, patterns),
        )
        return int(count)

    def properties(self) -> list[str]:
        """Lists the selected objects' properties, the most often reported first."""
        query = f"SELECT property FROM {self.observations} GROUP BY 1 ORDER BY count(*) DESC, 1"
        return [name for (name,) in self.rows(query)]

    def narrowed(self, condition: Condition) -> str:
        return filters.spelled((*self.conditions, condition))

    def label(self, condition: Condition) -> str:
        """Returns a condition's text for display: unescaped, and a group by its values."""
        if condition.test == "group":
            rows = self.rows(
                """SELECT DISTINCT property, value FROM resolved SEMI JOIN (
                    FROM conflicts WHERE conflict = ? LIMIT 1
                ) USING (object, property) ORDER BY value""",
                condition.value,
            )
            if rows:
                return f"{rows[0][0]}: " + " / ".join(value for _, value in rows)
        elif sign := {"is": "=", "has": "~", "within": "="}.get(condition.test):
            return f"{condition.property} {sign} {condition.value}"
        return str(condition)


def refuse_mistyped(connection: Connection, properties: Sequence[str]) -> None:
    """Refuses a likely typo in a property's name, which would show every object as unknown."""
    if not (doubted := [name for name in properties if name and name not in SIGNED]):
        return
    query = "SELECT DISTINCT property FROM original"
    present = {name.lower(): name for (name,) in connection.execute(query).fetchall()}
    for name in doubted:
        if name not in present.values() and (close := get_close_matches(name.lower(), present)):
            others = " or ".join(present[each] for each in close)
            raise UsageError(f'No object has the property "{name}". Did you mean {others}?')


def _pattern(value: str) -> str:
    return re.sub(r"[!%_]", r"!\g<0>", value).replace("*", "%")


def _test(condition: Condition) -> tuple[str, tuple[object, ...]]:
    name, value = condition.property, condition.value
    match condition.test:
        case "is":
            return f"object IN ({_ONE} AND min(value) = ?)", (name, value)
        case "has":
            return f"object IN ({_OF} AND {_LIKE})", (name, _pattern(value))
        case "within":
            between = f"isfinite({_NUMBER}) AND {_NUMBER} >= ? AND {_NUMBER} < ?"
            return f"object IN ({_ONE} AND {between})", (name, *condition.bounds())
        case "unknown":
            return f"object NOT IN ({_OF})", (name,)
        case "group":
            return "object IN (SELECT object FROM conflicts WHERE conflict = ?)", (value,)
    if name:
        return f"object IN ({_OF} GROUP BY object HAVING min(value) != max(value))", (name,)
    return "object IN (SELECT object FROM conflicts)", ()
