"""Writes the record index: the `field_` tables of the catalogue."""

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from itertools import chain

from msgspec.json import decode

from archipel.ontology.search_keys import key_of, number_of, spelt_out
from archipel.store.catalogue import EACH, many
from archipel.store.draft import Draft

Term = tuple[str, str]
"""A field and a value's text."""

SPANS = ("year", "century")
"""The fields whose text is a year, or two with a slash between."""

_TERMS_A_QUERY = 200


@dataclass(frozen=True, slots=True)
class Filed:
    node: int
    archive: str
    terms: list[Term]


class FieldIndex:
    """Updates the record index during one write, and caches the terms that it has met."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._sql = draft.sql
        self._each = draft.each
        [self._last] = draft.column("SELECT coalesce(max(id), 0) FROM field_term")
        self._began_empty = not self._last
        self._met: dict[Term, tuple[tuple[str, str], int]] = {}
        """Each term's field and key, and its id."""
        self._doubted: set[int] = set()
        self._coverage: Counter[tuple[str, str]] = Counter()

    def remove(self, nodes: Collection[int]) -> None:
        query = f"DELETE FROM field_record WHERE node IN {EACH} RETURNING *"
        pairs = []
        for node, archive, fields, terms in self._sql(query, (many(nodes),)).fetchall():
            self._coverage.subtract((archive, field) for field in fields.split())
            ids = decode(terms)
            self._doubted.update(ids)
            pairs += [(term, node) for term in ids]
        self._each("DELETE FROM field_value WHERE (term, node) = (?, ?)", sorted(pairs))

    def add(self, records: list[Filed]) -> None:
        self._meet(chain.from_iterable(record.terms for record in records))
        met, rows = self._met, []
        shapes: Counter[tuple[str, str]] = Counter()
        for record in records:
            # Two spellings of one key would count the record twice.
            ids = dict(map(met.__getitem__, record.terms))
            fields = " ".join(dict(ids.keys()))
            if len(ids) < len(record.terms):
                self._doubted.update(met[term][1] for term in record.terms)
            shapes[record.archive, fields] += 1
            rows.append((record.node, record.archive, fields, many(ids.values())))
        self._draft.insert("INSERT OR FAIL INTO field_record", rows)
        self._sql(
            "INSERT OR FAIL INTO field_value SELECT each.value, node FROM field_record,"
            f" json_each(terms) AS each WHERE node IN {EACH} ORDER BY 1, 2",
            (many(record.node for record in records),),
        )
        for (archive, fields), count in shapes.items():
            self._coverage.update({(archive, field): count for field in fields.split()})

    def finish(self) -> None:
        unused = self._draft.column(
            f"DELETE FROM field_term WHERE id IN {EACH}"
            " AND NOT EXISTS (SELECT 1 FROM field_value WHERE term = id) RETURNING id",
            many(self._doubted),
        )
        self._sql(f"DELETE FROM field_words WHERE rowid IN {EACH}", (many(unused),))
        self._each(
            "INSERT INTO field_coverage VALUES (?, ?, ?)"
            " ON CONFLICT DO UPDATE SET records = records + excluded.records",
            [(*place, count) for place, count in self._coverage.items() if count],
        )
        self._sql("DELETE FROM field_coverage WHERE records = 0")

    def _meet(self, terms: Iterable[Term]) -> None:
        met = self._met
        new = [(f, key_of(text), text) for f, text in dict.fromkeys(terms) if (f, text) not in met]
        stored = self._stored(new)
        rows, words = [], []
        for place, (field, key, text) in enumerate(new):
            if not (found := stored.get(place)):
                found = self._last = self._last + 1
                rows.append((found, field, key, text, *_range(field, key)))
                words.append((found, key, spelt_out(text)))
            met[field, text] = ((field, key), found)
        self._draft.insert("INSERT OR FAIL INTO field_term", rows)
        self._each("INSERT INTO field_words (rowid, plain, spelt_out) VALUES (?, ?, ?)", words)

    def _stored(self, terms: list[tuple[str, str, str]]) -> dict[int, int]:
        """Returns the id of each stored (field, key, text), by its position in the list."""
        found: dict[int, int] = {}
        for start in range(0, 0 if self._began_empty else len(terms), _TERMS_A_QUERY):
            some = list(enumerate(terms[start : start + _TERMS_A_QUERY], start))
            # Not through JSON, where SQLite ends a text at a NUL.
            found.update(
                self._sql(
                    f"SELECT column1, id FROM (VALUES {', '.join(['(?, ?, ?, ?)'] * len(some))})"
                    " CROSS JOIN field_term ON (field, key, text) = (column2, column3, column4)",
                    [value for place, term in some for value in (place, *term)],
                )
            )
        return found


def _range(field: str, key: str) -> tuple[float | None, float | None]:
    if field in SPANS:
        ends = key.split("/")
        return int(ends[0]), int(ends[-1])
    number = number_of(key)
    return number, number
