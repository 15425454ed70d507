"""Parses the query language, which docs/searching/searching.md describes."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from difflib import get_close_matches

from archipel.errors import UsageError
from archipel.ontology.search_keys import WORD, field_key, key_of, number_of
from archipel.ontology.terms import clean
from archipel.queries.records.conditions import (
    All,
    Between,
    Condition,
    Either,
    Exact,
    Has,
    Not,
    Under,
    Words,
)

MOST_CHARACTERS = 4000
MOST_DEPTH = 20
MOST_CONDITIONS = 100
YEAR_FIELDS = ("date", "year", "century")

_SPACE = re.compile(r"\s*")
_OPERATOR = re.compile(r"(AND|OR|NOT)(?![^\s()\"])")
_MINUS = re.compile(r"-[^\s)0-9-]")
_FIELD = re.compile(r"(\w+)(\s*(?:<=|>=|[<>=])|:)")
_QUOTED = re.compile(r'"((?:[^"\\]|\\.)*)"|[“„]([^“”"]*)[“”"]', re.DOTALL)
_BARE = re.compile(r'[^\s()"“„]+')
_RANGE = re.compile(r"(.*[^.])?\.\.([^.].*)?")
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0e-\x1b\ud800-\udfff]")
_SPECIAL = ("has", "lacks", "concept", "text")


class SearchError(UsageError):
    """A record query cannot be read. `position` counts characters from 1."""

    def __init__(self, position: int, cause: str) -> None:
        super().__init__(f"Character {position} of the query: {cause}")
        self.position = position


@dataclass(frozen=True, slots=True)
class Query:
    """A parsed query. `clauses` are its parts that must all hold, and can be joined by spaces."""

    condition: Condition
    clauses: list[str]


def parse(text: str, fields: Collection[str]) -> Query:
    if len(text) > MOST_CHARACTERS:
        raise SearchError(MOST_CHARACTERS + 1, f"{MOST_CHARACTERS:,} characters are the most.")
    return _Parser(_UNPRINTABLE.sub(" ", text), fields).read()


def uses_syntax(text: str, fields: Collection[str]) -> bool:
    """Tells whether the text is a sound query with more than bare words and brackets.

    >>> [uses_syntax(text, ["date"]) for text in ("oak (wood)", "date<1820", '"oak"', "oak (")]
    [False, True, True, False]
    """
    try:
        return not _is_plain(parse(text, fields).condition)
    except SearchError:
        return False


def _is_plain(condition: Condition) -> bool:
    if isinstance(condition, Words):
        return not (condition.field or condition.quoted or {"*", "?"} & set(condition.text))
    return (
        isinstance(condition, All)
        and bool(condition.parts)
        and all(map(_is_plain, condition.parts))
    )


def quoted(value: str) -> str:
    r"""Quotes a value where needed, so that a query takes it literally.

    >>> print(quoted("oak"), quoted('the "Dom"'))
    oak "the \"Dom\""
    """
    if WORD.fullmatch(value) and not _OPERATOR.fullmatch(value):
        return value
    return '"' + value.replace("\\", "\\\\").replace('"', '\\"') + '"'


class _Parser:
    """Parses by recursive descent. NOT binds tightest, then AND, which may be left out, then OR."""

    def __init__(self, text: str, fields: Collection[str]) -> None:
        self._text = text
        self._fields = fields
        self._at = 0
        self._count = 0
        self._clauses: list[str] = []

    def read(self) -> Query:
        if not self._next():
            return Query(All(()), [])
        condition = self._either("", 0)
        if self._next():
            raise self._error("this bracket closes none. Remove it, or open one before.")
        return Query(condition, self._clauses)

    def _either(self, field: str, depth: int) -> Condition:
        parts = [self._all(field, depth)]
        while self._take_operator("OR"):
            parts.append(self._all(field, depth))
        if len(parts) > 1 and not depth:
            self._clauses = [f"({self._text.strip()})"]
        return Either(tuple(parts)) if len(parts) > 1 else parts[0]

    def _all(self, field: str, depth: int) -> Condition:
        parts = []
        while True:
            start = self._at
            parts.append(self._one(field, depth))
            if not depth:
                self._clauses.append(self._text[start : self._at].strip())
            if self._next() in ("", ")") or self._operator() == "OR":
                return All(tuple(parts)) if len(parts) > 1 else parts[0]
            self._take_operator("AND")

    def _one(self, field: str, depth: int) -> Condition:
        if depth > MOST_DEPTH:
            raise self._error(f"brackets and NOT may be nested {MOST_DEPTH} deep.")
        if self._take_operator("NOT"):
            return Not(self._one(field, depth + 1))
        if _MINUS.match(self._text, self._at):
            self._at += 1
            return Not(self._one(field, depth + 1))
        if operator := self._operator():
            raise self._error(f"{operator} needs something to search for on each side.")
        if self._next() == "(":
            return self._brackets(field, depth)
        named = _FIELD.match(self._text, self._at)
        if named and not self._is_punctuation(named):
            field = self._field(named[1], self._at, _SPECIAL)
            self._at = named.end()
            if named[2] != ":":
                return self._comparison(field, named[2].strip(), named.start())
            if self._next() == "(":
                return self._brackets(field, depth)
        return self._match(field)

    def _is_punctuation(self, named: re.Match[str]) -> bool:
        """Tells whether a colon is mere punctuation, as in `Venice: the Dogana`."""
        name, follows = field_key(named[1]), self._text[named.end() : named.end() + 1]
        is_field = name in self._fields or name in _SPECIAL
        return named[2] == ":" and not follows.strip() and not is_field

    def _brackets(self, field: str, depth: int) -> Condition:
        start = self._at
        self._at += 1
        inner = self._either(field, depth + 1)
        if self._next() != ")":
            raise SearchError(start + 1, "this bracket is never closed.")
        self._at += 1
        return inner

    def _match(self, field: str) -> Condition:
        start, text, is_quoted = self._value()
        if field in ("has", "lacks"):
            has = Has(self._field(text, start))
            return has if field == "has" else Not(has)
        if field == "concept":
            return Under(text)
        field = "" if field == "text" else field
        if not is_quoted and not text.strip("*"):
            return Has(field) if field else All(())
        if field and not is_quoted and (ends := _RANGE.fullmatch(text)) and any(ends.groups()):
            return _between(Between(field, ends[1] or "", ends[2] or ""), start)
        return Words(field, text, is_quoted)

    def _comparison(self, field: str, operator: str, at: int) -> Condition:
        if field in _SPECIAL:
            raise SearchError(at + 1, f'"{field}" takes a colon, not "{operator}".')
        start, text, _ = self._value()
        if operator == "=":
            return Exact(field, text)
        ends = (text, "") if operator[0] == ">" else ("", text)
        return _between(Between(field, *ends, strict=len(operator) == 1), start)

    def _value(self) -> tuple[int, str, bool]:
        """Reads a value, and returns its position, its text, and whether it was quoted."""
        first, start = self._next(), self._at
        self._count += 1
        if self._count > MOST_CONDITIONS:
            raise self._error(f"a query may have {MOST_CONDITIONS} words and conditions.")
        if found := _QUOTED.match(self._text, start):
            text = found[2] or re.sub(r'\\(["\\])', r"\1", found[1] or "")
            if not clean(text):
                raise self._error("there is nothing between these quotation marks.")
        elif found := _BARE.match(self._text, start):
            text = found[0]
        elif first in ("", "(", ")"):
            raise self._error("a word or value to search for is missing here.")
        else:
            raise self._error("this quotation mark is never closed.")
        self._at = found.end()
        return start, clean(text), found.re is _QUOTED

    def _field(self, name: str, at: int, special: Collection[str] = ()) -> str:
        if (field := field_key(name)) in self._fields or field in special:
            return field
        near = get_close_matches(field, [*self._fields, *special], 1)
        advice = f'Did you mean "{near[0]}"?' if near else "Put plain text in quotation marks."
        raise SearchError(at + 1, f'there is no field "{name}". {advice}')

    def _next(self) -> str:
        """Skips white space, and returns the next character."""
        if space := _SPACE.match(self._text, self._at):
            self._at = space.end()
        return self._text[self._at : self._at + 1]

    def _operator(self) -> str:
        self._next()
        return found[0] if (found := _OPERATOR.match(self._text, self._at)) else ""

    def _take_operator(self, operator: str) -> bool:
        if is_there := self._operator() == operator:
            self._at += len(operator)
        return is_there

    def _error(self, cause: str) -> SearchError:
        return SearchError(self._at + 1, cause)


def _between(between: Between, at: int) -> Between:
    for end in filter(None, (between.low, between.high)):
        if between.field in YEAR_FIELDS and number_of(key_of(end)) is None:
            raise SearchError(at + 1, f'"{end}" is no year. Write 1850, or -500 for 500 BC.')
    low, high = number_of(key_of(between.low)), number_of(key_of(between.high))
    if low is not None and high is not None and low > high:
        raise SearchError(at + 1, f"the range runs backwards. Write {between.high}..{between.low}.")
    return between
