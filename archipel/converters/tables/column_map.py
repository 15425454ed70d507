"""Defines a column map (`--mapping`): which columns, or XPaths, give which fields."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest
from pathlib import Path

Values = Mapping[str, Sequence[str]]
"""A row's values by column, or a record's by field. An empty value keeps the others in step."""

SLOT = re.compile(r"\{([^{}]+)\}")
RECORD_KINDS = {"works": "Work", "images": "Image", "collections": "Collection"}
CONCEPTS, TAGS = "concepts", "tags"
STAND_ALONE = {"id", "iri", "earliest", "latest"}
"""The details that make a value even without a text."""


@dataclass(frozen=True, slots=True)
class Rule:
    """One source of a field's values: a column, a constant or a template."""

    column: str = ""
    value: str = ""
    template: str = ""
    split: tuple[str, ...] = ()
    replace: Mapping[str, str] = field(default_factory=dict)
    otherwise: str = ""
    """The column to use where the rule gives nothing."""
    details: "Mapping[str, Rule]" = field(default_factory=dict)
    """What goes with each value, such as a creator's role."""

    @property
    def columns(self) -> list[str]:
        return [self.column] if self.column else SLOT.findall(self.template)

    @property
    def columns_read(self) -> list[str]:
        of_details = [name for detail in self.details.values() for name in detail.columns_read]
        return [*self.columns, *filter(None, [self.otherwise]), *of_details]

    def apply(self, row: Values) -> list[str]:
        found = self._parts(row, self.column) if self.column else list(self._made(row))
        if self.otherwise and not any(found):
            found = self._parts(row, self.otherwise)
        return [self.replace.get(value, value) for value in found] if self.replace else found

    def _parts(self, row: Values, column: str) -> list[str]:
        parts = list(row.get(column, ()))
        for separator in self.split:
            parts = [part.strip() for whole in parts for part in whole.split(separator)]
        return parts

    def _made(self, row: Values) -> Iterator[str]:
        if not self.template:
            yield self.value
            return
        texts = SLOT.split(self.template)[::2]
        columns = [self._parts(row, column) for column in self.columns]
        for values in zip_longest(*columns, fillvalue=""):
            # A column with one value serves beside each value of the others.
            filled = [c[0] if len(c) == 1 else v for c, v in zip(columns, values, strict=True)]
            pairs = zip(texts, [*filled, ""], strict=True)
            yield "".join(text + value for text, value in pairs) if all(filled) else ""


@dataclass(frozen=True, slots=True)
class Filter:
    """Passes the rows whose column has one of the values or, without any, is not empty."""

    column: str
    values: frozenset[str] = frozenset()
    inverted: bool = False

    def passes(self, row: Values) -> bool:
        found = {value.casefold() for value in row.get(self.column, ())}
        return bool(found & self.values if self.values else found) != self.inverted


@dataclass(frozen=True, slots=True)
class Join:
    """The rows of another table whose `key` is the value of `on`, as columns `name.column`."""

    name: str
    on: Rule
    key: str
    file: str = ""
    sheet: str = ""
    optional: bool = False


@dataclass(frozen=True, slots=True)
class FieldMap:
    """A column map. `name` is empty for one that was guessed from the header."""

    describes: str
    fields: Mapping[str, tuple[Rule, ...]] = field(default_factory=dict)
    name: str = ""
    folder: Path | None = None
    delimiter: str = ""
    header_line: int = 0
    sheet: str = ""
    record: str = ""
    """The path of a record's element, if the column map is for XML."""
    ignore: tuple[str, ...] = ()
    filters: tuple[Filter, ...] = ()
    joins: tuple[Join, ...] = ()

    @property
    def rules(self) -> list[Rule]:
        return [rule for rules in self.fields.values() for rule in rules]

    def columns(self) -> list[str]:
        """Returns all columns that the map reads, those of joined tables too."""
        names = [name for rule in self.rules for name in rule.columns_read]
        names += [each.column for each in self.filters] + [join.on.column for join in self.joins]
        return list(dict.fromkeys(names))

    def own_columns(self) -> list[str]:
        joined = tuple(f"{join.name}." for join in self.joins)
        return [name for name in self.columns() if not name.startswith(joined)]

    def spent(self) -> set[str]:
        """Returns the columns that are read whole or ignored, and so not kept as extensions."""
        parts = [part for rule in self.rules for part in (rule, *rule.details.values())]
        return {part.column for part in parts if part.column} | set(self.ignore)

    def apply(self, row: Values) -> dict[str, list[str]]:
        found = {}
        for name, rules in self.fields.items():
            values = [value for rule in rules for value in rule.apply(row) or [""]]
            if any(values):
                found[name] = values
        return found
