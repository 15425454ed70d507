"""Lists and searches units."""

from enum import StrEnum

from archipel.errors import NotFoundError, UsageError
from archipel.ontology.alphabets import loose
from archipel.ontology.terms import clean
from archipel.queries.full_text import having_all, words_of
from archipel.store.catalogue import Catalogue
from archipel.store.units import Unit, Units
from archipel.union_catalogue.queries.model import UnitList
from archipel.union_catalogue.queries.summaries import summaries


class UnitKind(StrEnum):
    WORK = "work"
    AGENT = "agent"


class Order(StrEnum):
    SIZE = "size"
    CONFIDENCE = "confidence"
    LABEL = "label"


_ORDERS = {
    Order.SIZE: "size DESC, id",
    Order.CONFIDENCE: "confidence, size DESC, id",
    Order.LABEL: "label COLLATE NOCASE, id",
}
_LARGEST = 10**18


def listing(
    catalogue: Catalogue,
    *,
    kind: str | None = None,
    query: str = "",
    archive: str = "",
    least: int = 0,
    most: int = 0,
    order: str | None = None,
    limit: int = 50,
    offset: int = 0,
) -> UnitList:
    """Lists a page of units, by default works, the largest first. A `most` of 0 sets no bound."""
    kind, order = chosen("kind", kind, UnitKind), chosen("order", order, Order)
    numbers = (least, most or _LARGEST, limit, offset)
    if not all(0 <= number <= _LARGEST for number in numbers):
        raise UsageError("Sizes, the limit and the offset cannot be negative, or have 19 digits.")
    conditions = ["kind = ? AND size > 0 AND size BETWEEN ? AND ?"]
    values: list[object] = [kind, *numbers[:2]]
    if archive:
        if clean(archive) not in (archives := catalogue.archives()):
            known = ", ".join(archives) or "none yet"
            raise NotFoundError(f'There is no archive "{archive}". The archives are: {known}.')
        conditions.append("EXISTS (SELECT 1 FROM unit_member WHERE unit = id AND archive = ?)")
        values.append(clean(archive))
    if query.strip():
        condition, value = _having_words(catalogue, kind, query)
        conditions.append(f"id IN (SELECT unit FROM unit_member {condition})")
        values.append(value)
    found = f"FROM unit WHERE {' AND '.join(conditions)}"
    page = f"SELECT * {found} ORDER BY {_ORDERS[Order(order)]} LIMIT ? OFFSET ?"
    units = [Unit(*row) for row in catalogue.sql(page, (*values, limit, offset))]
    [total] = catalogue.column(f"SELECT count(*) {found}", *values)
    state = Units(catalogue).states().get(kind)
    strategy = state.strategy if state else None
    return UnitList(kind, strategy, total, offset, limit, summaries(catalogue, units))


def chosen(what: str, value: str | None, among: type[StrEnum]) -> str:
    """Validates a choice among an enum's values, of which the first is the default."""
    if value is not None and value not in list(among):
        raise UsageError(f'"{value}" is no {what}. Choose from: {", ".join(among)}.')
    return str(value or next(iter(among)))


def _having_words(catalogue: Catalogue, kind: str, query: str) -> tuple[str, str]:
    """Returns SQL for members whose title or name has a word beginning with each query word."""
    words = words_of(clean(query))
    if kind == UnitKind.WORK:
        condition = "WHERE node IN (SELECT rowid FROM record_text WHERE record_text MATCH ?)"
        return condition, having_all(words) or '""'

    def has_words(names: str, wanted: str) -> bool:
        spaced = f" {loose(names)}"
        return bool(wanted) and all(f" {word}" in spaced for word in wanted.split())

    catalogue.sql("").connection.create_function("has_words", 2, has_words, deterministic=True)
    return (
        "JOIN unit_entity e USING (iri) WHERE e.kind = 'agent'"
        " AND has_words(coalesce(json_extract(CAST(body AS TEXT), '$.names'), ''), ?)",
        loose(" ".join(words)),
    )
