"""Counts units by size, confidence and filled fields, for the report on clustering."""

from collections import Counter
from collections.abc import Iterable

from archipel.converters.works import FIELDS
from archipel.store.catalogue import Catalogue
from archipel.union_catalogue.queries.listings import Order, UnitKind, listing
from archipel.union_catalogue.queries.model import FieldCount, FilledCount, SizeCount, UnitReport

_OF_AGENTS = {
    "name": "names[0]",
    "alternative_name": "names[1]",
    "born": "begin",
    "died": "end",
    "life": "date",
    "nationality": "place",
    "identifier": "identifiers[0]",
}
"""Each field of an agent, and where its entity has it."""


def report(catalogue: Catalogue, *, kind: str | None = None, limit: int = 20) -> UnitReport:
    """Builds the report. `limit` bounds its list of the units with the lowest confidence."""
    lowest = listing(catalogue, kind=kind, least=2, order=Order.CONFIDENCE, limit=limit)
    query = (
        "SELECT size, count(*) FROM unit WHERE kind = ? AND size > 0 GROUP BY size ORDER BY size"
    )
    sizes = [SizeCount(*row) for row in catalogue.sql(query, (lowest.kind,))]
    shapes, distinct = (_works if lowest.kind == UnitKind.WORK else _agents)(catalogue)
    records, units = Counter[str](), Counter[str]()
    full_records, full_units = Counter[int](), Counter[int]()
    for shape, count in shapes:
        members = [distinct.keys() & member.split() for member in shape.split("|")]
        for fields in members:
            records.update(dict.fromkeys(fields, count))
            full_records[len(fields)] += count
        together = set[str]().union(*members)
        units.update(dict.fromkeys(together, count))
        full_units[len(together)] += count
    return UnitReport(
        kind=lowest.kind,
        strategy=lowest.strategy,
        members=sum(each.size * each.units for each in sizes),
        units=sum(each.units for each in sizes),
        sizes=sizes,
        doubtful=[unit for unit in lowest.units if unit.confidence < 1],
        fields=[
            FieldCount(field, records[field], units[field], distinct[field])
            for field in sorted(records, key=lambda field: (-records[field], field))
        ],
        filled=[
            FilledCount(n, full_records[n], full_units[n])
            for n in sorted(full_records | full_units)
        ],
    )


def _works(catalogue: Catalogue) -> tuple[Iterable[tuple[str, int]], dict[str, int]]:
    """Counts the work units by their members' filled fields, and each field's distinct values."""
    query = "SELECT field, count(DISTINCT key) FROM field_term GROUP BY field"
    distinct = {field: count for field, count in catalogue.sql(query) if field in FIELDS}
    return _shapes(catalogue, "fields", "JOIN field_record USING (node)"), distinct


def _agents(catalogue: Catalogue) -> tuple[Iterable[tuple[str, int]], dict[str, int]]:
    values = {f: f"json_extract(CAST(body AS TEXT), '$.{path}')" for f, path in _OF_AGENTS.items()}
    counts = ", ".join(f"count(DISTINCT {value})" for value in values.values())
    row = catalogue.sql(f"SELECT {counts} FROM unit_entity WHERE kind = 'agent'").fetchone()
    fields = " || ".join(f"iif({value} IS NULL, '', '{f} ')" for f, value in values.items())
    shapes = _shapes(catalogue, fields, "JOIN unit_entity USING (iri) WHERE kind = 'agent'")
    return shapes, dict(zip(values, row, strict=True))


def _shapes(catalogue: Catalogue, fields: str, source: str) -> Iterable[tuple[str, int]]:
    return catalogue.sql(
        f"SELECT shape, count(*) FROM (SELECT group_concat({fields}, '|') AS shape"
        f" FROM unit_member {source} GROUP BY unit) GROUP BY shape"
    )
