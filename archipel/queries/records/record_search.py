"""Runs a record search, and returns one page of results or groups with the facets of all."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from archipel.errors import UsageError
from archipel.loading.project.index_terms import ID_PLACE
from archipel.queries.browse.references import PAGE_SIZE, Page, Reference, references
from archipel.queries.field_values import values_of
from archipel.queries.records.evaluation import Evaluation, Scores
from archipel.queries.records.fields import field_named, in_use, searchable
from archipel.queries.records.syntax import parse
from archipel.queries.records.tallies import Facet, facets, grouped, tally
from archipel.queries.records.variants import Variants
from archipel.store.catalogue import EACH, Catalogue, many

_SHOWN_OF_A_GROUP = 3
_DIGITS = re.compile(r"[0-9]+")


class Order(StrEnum):
    RELEVANCE = "relevance"
    ID = "id"


@dataclass(frozen=True, slots=True)
class RecordHit:
    record: Reference
    id: str
    creators: list[str]
    dates: list[str]
    work_types: list[str]
    image: str = ""
    """The address of a picture, if the record gives one."""


@dataclass(frozen=True, slots=True)
class Group:
    """The first records with one value. An empty value gathers those that lack the field."""

    value: str
    count: int
    condition: str
    records: list[RecordHit]


@dataclass(frozen=True, slots=True)
class RecordSearch:
    """The results of a record search. With a `group`, they are in `groups`, not `records`.

    `clauses` are the parts of the query that must all hold; join them by spaces to change it.
    `fields` has, for each field in use, how many of all this node's records have it.
    """

    query: str
    clauses: list[str]
    order: Order
    group: str
    total: int
    records: Page[RecordHit]
    groups: Page[Group]
    facets: list[Facet]
    variants: list[Variants]
    fields: dict[str, int]


def search(
    catalogue: Catalogue,
    query: str,
    *,
    order: str | None = None,
    group: str = "",
    literal: bool = False,
    limit: int | None = PAGE_SIZE,
    offset: int = 0,
) -> RecordSearch:
    """Searches this node's own records. An empty query finds them all."""
    if offset < 0 or (limit or 0) < 0:
        raise UsageError("The limit and the offset cannot be negative.")
    parsed, chosen = parse(query, searchable(catalogue)), _order(order)
    group = group and field_named(catalogue, group)
    evaluation = Evaluation(catalogue, literal=literal)
    nodes = _ordered(catalogue, evaluation.of(parsed.condition), chosen)
    groups = grouped(catalogue, group, nodes) if group else []
    size = max(len(nodes), len(groups)) if limit is None else limit
    page = slice(offset, offset + size)
    return RecordSearch(
        query=query,
        clauses=parsed.clauses,
        order=chosen,
        group=group,
        total=len(nodes),
        records=Page(len(nodes), offset, size, [] if group else _hits(catalogue, nodes[page])),
        groups=Page(
            len(groups), offset, size, [_group(catalogue, group, *g) for g in groups[page]]
        ),
        facets=facets(catalogue, nodes),
        variants=evaluation.variants,
        fields=in_use(catalogue),
    )


def matching(catalogue: Catalogue, query: str, order: str | None, literal: bool) -> list[int]:
    """Returns the node ids of all results, in order."""
    condition = parse(query, searchable(catalogue)).condition
    return _ordered(catalogue, Evaluation(catalogue, literal=literal).of(condition), _order(order))


def _order(name: str | None) -> Order:
    if name and name not in list(Order):
        raise UsageError(f'"{name}" is no order. Choose from: {", ".join(Order)}.')
    return Order(name or Order.RELEVANCE)


def _ordered(catalogue: Catalogue, scores: Scores, order: Order) -> list[int]:
    """Sorts the records by relevance or by id. Equally relevant ones keep their load order."""
    if order == Order.RELEVANCE:
        return sorted(sorted(scores), key=scores.__getitem__, reverse=True)
    rows = catalogue.sql(
        "SELECT node, archive, key FROM field_record CROSS JOIN field_term"
        f" ON id = json_extract(terms, '$[{ID_PLACE}]') WHERE node IN {EACH}",
        (many(scores),),
    )
    # Numbers within an id count by value, so 9 comes before 10.
    keyed = ((archive, _DIGITS.sub(_padded, key), node) for node, archive, key in rows)
    return [node for *_, node in sorted(keyed)]


def _padded(number: re.Match[str]) -> str:
    return number[0].zfill(20)


def _group(catalogue: Catalogue, field: str, value: str, nodes: list[int]) -> Group:
    condition = tally(field, value, len(nodes)).condition if value else f"lacks:{field}"
    return Group(value, len(nodes), condition, _hits(catalogue, nodes[:_SHOWN_OF_A_GROUP]))


def _hits(catalogue: Catalogue, nodes: Sequence[int]) -> list[RecordHit]:
    values = values_of(catalogue, nodes).values()
    return [
        RecordHit(
            record,
            "".join(own["id"]),
            own["creator"],
            own["date"],
            own["work_type"],
            *own["image_url"][:1],
        )
        for record, own in zip(references(catalogue, nodes), values, strict=True)
    ]
