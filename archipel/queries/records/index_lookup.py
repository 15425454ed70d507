"""Finds the terms of the record index that one condition accepts."""

import re
from collections.abc import Callable, Sequence
from fnmatch import translate
from typing import NamedTuple

from archipel.ontology.search_keys import WORD, key_of, number_of, spelt_out
from archipel.queries.records.conditions import Between, Exact, Words
from archipel.queries.records.syntax import YEAR_FIELDS
from archipel.store.catalogue import EACH, Catalogue, many
from archipel.store.field_index import SPANS

_NO_TEXT = ("archive", "kind", "year", "century", "web_page", "image_url")
"""The fields that the full text leaves out."""
_PATTERN = re.compile(r"(?:[^\W_]|[*?])+")
_YEAR = re.compile(r"-?[0-9]{1,9}")
_DAY = re.compile(r"[0-9]{4}-[0-9]{2}(-[0-9]{2})?")
_LAST = "\U0010ffff"
_LATEST_CENTURY = 21
_NOT_ASCII = "length(text) != length(CAST(text AS BLOB))"
_OF_AN_UMLAUT = re.compile(r"(?<=[aou])e|(?<=a)a|^[ae]")
"""The letters that `spelt_out` may have added, and that a key then lacks."""
_SELECT = "SELECT id, field, key, text FROM"


class Term(NamedTuple):
    id: int
    field: str
    key: str
    text: str


def with_words(catalogue: Catalogue, words: Words) -> list[Term]:
    fields = [words.field] if words.field else []
    found = []
    if words.field in YEAR_FIELDS and _YEAR.fullmatch(words.text):
        found = between(catalogue, Between(words.field, words.text, words.text))
    for key in filter(None, (key_of(words.text), spelt_out(words.text))):
        if words.quoted or not {"*", "?"} & set(key):
            found += indexed(catalogue, fields, f'"{" ".join(WORD.findall(key))}"')
        else:
            found += _with_wildcards(catalogue, fields, _PATTERN.findall(key))
    return found


def indexed(catalogue: Catalogue, fields: Sequence[str], expression: str) -> list[Term]:
    """Returns the terms that an FTS5 expression matches, in `fields` or else the full text."""
    rows = catalogue.sql(
        f"{_SELECT} field_words CROSS JOIN field_term ON id = field_words.rowid"
        f" WHERE field_words MATCH ? AND +field {'' if fields else 'NOT'} IN {EACH}",
        (expression, many(fields or _NO_TEXT)),
    )
    return [Term(*row) for row in rows]


def equal(catalogue: Catalogue, exact: Exact) -> list[Term]:
    return _terms(catalogue, "field = ? AND key = ?", exact.field, key_of(exact.text))


def between(catalogue: Catalogue, ends: Between) -> list[Term]:
    """Returns the terms in a range: numeric if the ends are numbers, and else alphabetical."""
    field = "year" if ends.field == "date" else ends.field
    given = [(key_of(end), side) for end, side in ((ends.low, ">"), (ends.high, "<")) if end]
    by_number = all(number_of(key) is not None for key, _ in given)
    if field not in SPANS and any(_DAY.fullmatch(key) for key, _ in given):
        by_number = False
    tests = ["field = ?"]
    values: list[object] = [field]
    for key, side in given:
        sign = side if ends.strict else f"{side}="
        if by_number:
            tests.append(f"{'high' if side == '>' else 'low'} {sign} ?")
            values.append(_number(field, key))
        else:
            # An end stands for all that begins with it, so `a..c` has Corot.
            tests.append(f"key {sign} ?")
            values.append(key + _LAST if sign in (">", "<=") else key)
    return _terms(catalogue, " AND ".join(tests), *values)


def _number(field: str, key: str) -> float:
    number = number_of(key) or 0
    is_ordinal = field == "century" and 0 < number <= _LATEST_CENTURY
    return number * 100 - 50 if is_ordinal else number


def _with_wildcards(catalogue: Catalogue, fields: list[str], patterns: list[str]) -> list[Term]:
    if start := max((re.split(r"[*?]", pattern)[0] for pattern in patterns), key=len):
        terms = indexed(catalogue, fields, f'"{start}"*')
    else:
        # No index helps with a leading wildcard, so the terms are read through.
        piece = max(re.split(r"[*? ]", " ".join(patterns)), key=len)
        terms = _terms(
            catalogue,
            f"key GLOB ? AND (key GLOB ? OR {_NOT_ASCII})"
            f" AND field {'' if fields else 'NOT'} IN {EACH}",
            f"*{_OF_AN_UMLAUT.sub('*', piece)}*",
            f"*{piece}*",
            many(fields or _NO_TEXT),
        )
    tests = [re.compile(translate(pattern)).match for pattern in patterns]
    return [t for t in terms if _has_run(t.key, tests) or _has_run(spelt_out(t.text), tests)]


def _has_run(key: str, tests: Sequence[Callable[[str], object]]) -> bool:
    words = WORD.findall(key)
    return any(
        all(test(words[start + at]) for at, test in enumerate(tests))
        for start in range(len(words) - len(tests) + 1)
    )


def _terms(catalogue: Catalogue, condition: str, *values: object) -> list[Term]:
    return [Term(*row) for row in catalogue.sql(f"{_SELECT} field_term WHERE {condition}", values)]
