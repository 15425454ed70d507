"""Reads a column map from its TOML file, and lists all that is wrong with it at once."""

import tomllib
from collections.abc import Collection
from difflib import get_close_matches
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

from archipel.converters.tables.column_map import (
    CONCEPTS,
    RECORD_KINDS,
    SLOT,
    STAND_ALONE,
    TAGS,
    FieldMap,
    Filter,
    Join,
    Rule,
)
from archipel.converters.tables.headers import CONCEPT_FIELDS
from archipel.converters.tables.xmlrows import xpath_fault
from archipel.converters.text_encodings import small_text
from archipel.converters.works import DETAILS, FIELDS
from archipel.errors import InputError, UsageError

T = TypeVar("T")

_SHIPPED = Path(__file__).with_name("shipped")
_TYPES = {str: "text in quotation marks", int: "a number", bool: "true or false", dict: "a table"}


@cache
def shipped() -> dict[str, FieldMap]:
    return {path.stem: _read(path, path.stem) for path in sorted(_SHIPPED.glob("*.toml"))}


def find_mapping(name: str) -> FieldMap:
    """Returns the column map in this file, or else the shipped one of this name."""
    if Path(name).exists() and not Path(name).is_dir():
        return _read(Path(name), name)
    if name.lower() in shipped():
        return shipped()[name.lower()]
    raise UsageError(
        f'"{name}" is neither a mapping file nor a shipped mapping ({", ".join(shipped())}).'
    )


def _read(path: Path, name: str) -> FieldMap:
    text = small_text(path, name, kind="a mapping", holding="the mapping")
    return parse(text, name, path.parent)


def parse(text: str, name: str, folder: Path | None = None) -> FieldMap:
    try:
        document = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{name}: the mapping is not valid TOML: {error}.") from None
    checker = _Checker()
    mapping = checker.mapping(document, name, folder)
    if checker.faults:
        raise InputError("\n  ".join([f"{name}: the mapping cannot be used:", *checker.faults]))
    return mapping


def choices(word: str, known: Collection[str]) -> str:
    close = get_close_matches(word, known, 1)
    if close:
        return f'did you mean "{close[0]}"?'
    return f"choose from: {', '.join(list(known)[:30])}{' and others' * (len(known) > 30)}."


class _Checker:
    def __init__(self) -> None:
        self.faults: list[str] = []

    def mapping(self, document: dict[str, Any], name: str, folder: Path | None) -> FieldMap:
        self._keys(document, "", "describes record ignore table fields filter join")
        describes = self._get(document, "", "describes", "works")
        if describes not in (kinds := [*RECORD_KINDS, CONCEPTS, TAGS]):
            self.faults.append(f'describes: "{describes}" is unknown; {choices(describes, kinds)}')
        table: dict[str, Any] = self._get(document, "", "table", {})
        self._keys(table, "table.", "delimiter header_line sheet")
        joins: dict[str, Any] = self._get(document, "", "join", {})
        mapping = FieldMap(
            describes,
            self._fields(self._get(document, "", "fields", {}), describes),
            name,
            folder,
            self._get(table, "table.", "delimiter", ""),
            self._get(table, "table.", "header_line", 0),
            self._get(table, "table.", "sheet", ""),
            self._get(document, "", "record", ""),
            self._texts(document, "", "ignore"),
            tuple(self._filter(each) for each in _listed(document.get("filter", []))),
            tuple(self._join(key, self._get(joins, "join.", key, {})) for key in joins),
        )
        if len(mapping.delimiter) > 1 or mapping.delimiter in ('"', " ", "\r", "\n", "\0"):
            self.faults.append('table.delimiter: write one character, such as ";" or "\\t".')
        if not 0 <= mapping.header_line <= 1000:
            self.faults.append("table.header_line: write a number from 1 to 1000.")
        for path in (*mapping.own_columns(), *mapping.ignore) if mapping.record else ():
            if fault := xpath_fault(path):
                self.faults.append(f'"{path}": {fault}')
        return mapping

    def _fields(self, stated: dict[str, Any], describes: str) -> dict[str, tuple[Rule, ...]]:
        known = CONCEPT_FIELDS if describes == CONCEPTS else ("id", *FIELDS)
        details = () if describes == CONCEPTS else DETAILS
        self._keys(stated, "fields.", " ".join(known))
        needed = ("label", "levels") if describes == CONCEPTS else ("id", "title")
        if describes != TAGS and stated.keys().isdisjoint(needed):
            self.faults.append(f"fields: {' or '.join(needed)} is needed.")
        return {
            name: tuple(self._rule(rule, f"fields.{name}", details) for rule in _listed(rules))
            for name, rules in stated.items()
        }

    def _rule(
        self, stated: object, key: str, details: Collection[str] = (), split: tuple[str, ...] = ()
    ) -> Rule:
        """Reads one rule. A detail is split as its value is, unless it says otherwise."""
        if isinstance(stated, str) and stated:
            return Rule(stated, split=split)
        if not isinstance(stated, dict):
            self.faults.append(f'{key}: write "a column", or {{ value = "a constant" }}.')
            return Rule()
        at = f"{key}."
        self._keys(
            stated, at, " ".join(["column value template split replace otherwise", *details])
        )
        split = self._texts(stated, at, "split") if "split" in stated else split
        replace: dict[str, Any] = self._get(stated, at, "replace", {})
        rule = Rule(
            self._get(stated, at, "column", ""),
            self._get(stated, at, "value", ""),
            self._get(stated, at, "template", ""),
            split,
            {old: self._get(replace, f"{at}replace.", old, "") for old in replace},
            self._get(stated, at, "otherwise", ""),
            {n: self._rule(stated[n], at + n, (), split) for n in stated if n in details},
        )
        sources = sum(bool(stated.get(source)) for source in ("column", "value", "template"))
        if sources > 1 or not (sources or STAND_ALONE & rule.details.keys()):
            self.faults.append(f"{key}: give exactly one of column, value and template.")
        if rule.template and (not rule.columns or set("{}") & set(SLOT.sub("", rule.template))):
            self.faults.append(f'{at}template: put each column in braces, as in "{{height}} cm".')
        return rule

    def _filter(self, stated: object) -> Filter:
        table = stated if isinstance(stated, dict) else {}
        self._keys(table, "filter.", "column is is_not empty")
        column = self._get(table, "filter.", "column", "")
        if not column or len(table.keys() & {"is", "is_not", "empty"}) != 1:
            self.faults.append("filter: give a column, and one of is, is_not and empty.")
        values = self._texts(table, "filter.", "is") + self._texts(table, "filter.", "is_not")
        inverted = "is_not" in table or self._get(table, "filter.", "empty", False)
        return Filter(column, frozenset(value.casefold() for value in values), inverted)

    def _join(self, name: str, stated: dict[str, Any]) -> Join:
        at = f"join.{name}."
        self._keys(stated, at, "file sheet on split key optional")
        on, key, file, sheet = (
            self._get(stated, at, k, "") for k in ("on", "key", "file", "sheet")
        )
        if not (on and key and (file or sheet)):
            self.faults.append(f"join.{name}: give on, key, and a file or a sheet.")
        rule = Rule(on, split=self._texts(stated, at, "split"))
        return Join(name, rule, key, file, sheet, self._get(stated, at, "optional", False))

    def _keys(self, table: dict[str, Any], at: str, known: str) -> None:
        for key in table:
            if key not in known.split():
                self.faults.append(f"{at}{key}: unknown; {choices(key, known.split())}")

    def _get(self, table: dict[str, Any], at: str, key: str, default: T) -> T:
        value: T = table.get(key, default)
        if type(value) is type(default):
            return value
        self.faults.append(f"{at}{key}: must be {_TYPES[type(default)]}.")
        return default

    def _texts(self, table: dict[str, Any], at: str, key: str) -> tuple[str, ...]:
        values = _listed(table.get(key, []))
        if all(isinstance(value, str) and value for value in values):
            return tuple(values)
        self.faults.append(f"{at}{key}: must be text in quotation marks, or a list of such.")
        return ()


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]
