"""Counts records by the values of a field, for facets, groups and the index of terms."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from heapq import nlargest, nsmallest

from archipel.ontology.search_keys import key_of, number_of
from archipel.ontology.terms import clean
from archipel.queries.browse.references import Page
from archipel.queries.records.fields import field_named, in_use
from archipel.queries.records.syntax import quoted
from archipel.store.catalogue import EACH, Catalogue, many
from archipel.store.field_index import SPANS

FACETS = (
    *("archive", "kind", "work_type", "creator", "century", "subject"),
    *("material", "technique", "style_period", "culture"),
)
_FACET_VALUES = 8
_FEW_RECORDS = 5000
"""Up to here, reading each record's terms is quicker than reading each term's records."""

_Counted = tuple[str, int, list[tuple[str, str, int]]]
"""A field, its number of keys, and the commonest, each with its first spelling and its records."""


@dataclass(frozen=True, slots=True)
class Tally:
    """A value and its number of records. `condition` is the query that finds them."""

    value: str
    count: int
    condition: str


@dataclass(frozen=True, slots=True)
class Facet:
    """The commonest values among all results, and how many `distinct` ones there are."""

    field: str
    distinct: int
    values: list[Tally]


class TermOrder(StrEnum):
    VALUE = "value"
    COUNT = "count"


@dataclass(frozen=True, slots=True)
class Terms:
    """A page of one field's values. `fields` tells how many records have each field in use."""

    field: str
    start: str
    order: TermOrder
    terms: Page[Tally]
    fields: dict[str, int]


def tally(field: str, value: str, count: int) -> Tally:
    return Tally(value, count, f"{field}={quoted(value)}")


def facets(catalogue: Catalogue, nodes: Collection[int]) -> list[Facet]:
    count = _count_few if len(nodes) <= _FEW_RECORDS else _count_many
    found = []
    for field, distinct, commonest in count(catalogue, nodes):
        if field in SPANS:
            commonest.sort(key=lambda row: int(row[0].partition("/")[0]))
        if distinct:
            found.append(Facet(field, distinct, [tally(field, *row[1:]) for row in commonest]))
    return found


def grouped(catalogue: Catalogue, field: str, nodes: Sequence[int]) -> list[tuple[str, list[int]]]:
    """Groups the records by a field's value: largest group first, those without a value last."""
    keys, texts = defaultdict(list), dict[str, str]()
    query = f"SELECT node, key, text {_values_of(nodes)}"
    for node, key, text in catalogue.sql(query, (many([field]), many(nodes))):
        keys[node].append(key)
        texts[key] = min(text, texts.get(key, text))
    members = defaultdict(list)
    for node in nodes:
        for key in keys.get(node, [""]):
            members[key].append(node)
    ordered = sorted(members, key=lambda key: (not key, -len(members[key]), key))
    return [(texts.get(key, ""), members[key]) for key in ordered]


def terms(
    catalogue: Catalogue,
    field: str = "",
    *,
    start: str = "",
    order: TermOrder | None = None,
    limit: int = 100,
    offset: int = 0,
) -> Terms:
    """Returns a page of a field's values from `start` on. The default field is the creator."""
    field, order = field_named(catalogue, field or "creator"), order or TermOrder.VALUE
    key = key_of(clean(start))
    column = "key"
    least: str | float = key
    if field in SPANS:
        year = number_of(key)
        column, least = "high", float("-inf") if year is None else year
    among = f"field = ? AND {column} >= ?"
    by_value = "min(low), min(high)" if field in SPANS else "key"
    rows = catalogue.sql(
        "SELECT min(text), count(*) FROM field_term CROSS JOIN field_value ON term = id"
        f" WHERE {among} GROUP BY key"
        f" ORDER BY {'count(*) DESC, ' if order == TermOrder.COUNT else ''}{by_value}"
        " LIMIT ? OFFSET ?",
        (field, least, limit, offset),
    )
    values = [tally(field, text, count) for text, count in rows]
    query = f"SELECT count(DISTINCT key) FROM field_term WHERE {among}"
    [total] = catalogue.column(query, field, least)
    return Terms(field, start, order, Page(total, offset, limit, values), in_use(catalogue))


def _count_few(catalogue: Catalogue, nodes: Collection[int]) -> Iterator[_Counted]:
    values = defaultdict(list)
    query = f"SELECT field, key, min(text), count(*) {_values_of(nodes)} GROUP BY field, key"
    for field, key, text, count in catalogue.sql(query, (many(FACETS), many(nodes))):
        values[field].append((key, text, count))
    for field in FACETS:
        rows = values[field]
        yield field, len(rows), nsmallest(_FACET_VALUES, rows, lambda row: (-row[2], row[0]))


def _count_many(catalogue: Catalogue, nodes: Collection[int]) -> Iterator[_Counted]:
    uses = _uses(catalogue, nodes)

    def spelling(field: str, key: str) -> str:
        query = "SELECT id, text FROM field_term WHERE field = ? AND key = ?"
        return str(min(text for term, text in catalogue.sql(query, (field, key)) if uses[term]))

    for field in FACETS:
        counts: dict[str, int] = {}
        # The index alone has these columns, and in this order, which settles ties.
        query = "SELECT id, key FROM field_term WHERE field = ? ORDER BY key"
        for term, key in catalogue.sql(query, (field,)):
            if count := uses[term]:
                counts[key] = counts.get(key, 0) + count
        commonest = nlargest(_FACET_VALUES, counts, counts.__getitem__)
        yield field, len(counts), [(key, spelling(field, key), counts[key]) for key in commonest]


def _uses(catalogue: Catalogue, nodes: Collection[int]) -> list[int]:
    """Counts how many of the records have each term, by its id. NumPy is far faster than SQLite."""
    import numpy as np

    [listed] = catalogue.column(
        "SELECT group_concat(nullif(trim(terms, '[]'), '')) FROM field_record"
        f" WHERE node IN {EACH}",
        many(nodes),
    )
    [size] = catalogue.column("SELECT coalesce(max(id), 0) + 1 FROM field_term")
    ids = np.fromstring(listed or "0", np.int64, sep=",")
    counts: list[int] = np.bincount(ids, minlength=size).tolist()
    return counts


def _values_of(nodes: Collection[int]) -> str:
    """Returns FROM and WHERE for the terms of some fields (parameter 1) in some records (2)."""
    if len(nodes) > _FEW_RECORDS:
        tables = "field_term CROSS JOIN field_value ON term = id"
        return f"FROM {tables} WHERE field IN {EACH} AND +node IN {EACH}"
    return (
        "FROM (SELECT node, value AS term FROM field_record, json_each(terms)"
        " WHERE node IN (SELECT value FROM json_each(?2))) CROSS JOIN field_term ON id = term"
        " WHERE +field IN (SELECT value FROM json_each(?1))"
    )
