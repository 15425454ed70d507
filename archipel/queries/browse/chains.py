"""Describes the paths between concepts, and the records that they lead to, link by link."""

from collections.abc import Sequence
from dataclasses import dataclass

from archipel.converters.names import tail
from archipel.ontology.graph import Step
from archipel.queries.browse.references import PAGE_SIZE, Page, Reference, reference
from archipel.queries.field_values import values_of
from archipel.queries.find import Found, Hit, find
from archipel.queries.path_graph import PathGraph
from archipel.queries.why import why
from archipel.reasoning.explanation import narrate
from archipel.store.catalogue import Catalogue

# Two concepts may be linked in several ways. These name the way that an answer took.
_STEP_OF_MATCH = {"narrower": Step.DOWN, "mentioned": Step.DOWN, "related": Step.RELATED}
STEP_OF_RELATION = {"broader": Step.DOWN, "related": Step.RELATED}


@dataclass(frozen=True, slots=True)
class Stop:
    """A concept on a path. The one before it is the same, narrower, broader or related."""

    relation: str | None
    concept: Reference


@dataclass(frozen=True, slots=True)
class Result:
    """A record that the network query found, and the path from the concept asked."""

    record: Reference
    match: str
    path: list[Stop]
    why: str
    peer: str | None = None
    """The peer that holds the record; null for this node."""
    page: str | None = None
    """Where a peer's record can be seen."""
    field: str = ""
    """The record's field that has the concept, or that mentions it."""
    id: str = ""
    creators: tuple[str, ...] = ()
    dates: tuple[str, ...] = ()
    work_types: tuple[str, ...] = ()
    image: str = ""
    """The address of a picture. This and the four before it are empty for a peer's record."""


@dataclass(frozen=True, slots=True)
class Connection:
    """How one concept stands to another. The relation is null where no link follows."""

    relation: str | None
    path: list[Stop]
    why: str


def connection(catalogue: Catalogue, name: str, other: str) -> Connection:
    found = why(catalogue, name, other)
    path = _stops_at(catalogue, found.path, STEP_OF_RELATION.get(found.relation or "", Step.UP))
    return Connection(found.relation, path, found.why)


def results(
    catalogue: Catalogue,
    iris: Sequence[str],
    offset: int,
    *,
    direct: bool,
    related: bool = False,
    collapse: bool = False,
) -> Page[Result]:
    found = find(
        catalogue,
        iris,
        direct=direct,
        related=related,
        limit=PAGE_SIZE,
        offset=offset,
        collapse=collapse,
    )
    return as_page(catalogue, found, offset)


def as_page(
    catalogue: Catalogue, found: Found, offset: int, limit: int = PAGE_SIZE
) -> Page[Result]:
    own = catalogue.nodes_at([hit.record for hit in found.results if hit.peer is None])
    values = values_of(catalogue, [node.id for node in own.values()])
    paths = {
        (path, match): _stops_at(catalogue, list(path), _STEP_OF_MATCH.get(match, Step.UP))
        for path, match in {(tuple(hit.path), hit.match) for hit in found.results}
    }

    def result(hit: Hit) -> Result:
        reason = (hit.match, paths[tuple(hit.path), hit.match], hit.why)
        if hit.peer is not None:
            label = hit.title or tail(hit.record) or hit.record
            record = Reference(hit.record, label, "record", hit.archive)
            return Result(record, *reason, hit.peer, hit.page, hit.field)
        fields = values[own[hit.record].id]
        return Result(
            reference(catalogue, own[hit.record]),
            *reason,
            field=hit.field,
            id="".join(fields["id"]),
            creators=tuple(fields["creator"]),
            dates=tuple(fields["date"]),
            work_types=tuple(fields["work_type"]),
            image=next(iter(fields["image_url"]), ""),
        )

    return Page(found.total, offset, limit, [result(hit) for hit in found.results])


def stops(catalogue: Catalogue, path: list[int], meant: Step) -> list[Stop]:
    nodes = catalogue.nodes(path)
    relations = [None, *(step.relation for step in narrate(PathGraph(catalogue), path, meant))]
    return [
        Stop(relation, reference(catalogue, nodes[node]))
        for relation, node in zip(relations, path, strict=False)
    ]


def _stops_at(catalogue: Catalogue, iris: list[str], meant: Step) -> list[Stop]:
    nodes = catalogue.nodes_at(iris)
    if not nodes:
        # An IRI that only a peer knows is its own path.
        return [Stop(None, Reference(iri, iri, "outside", None)) for iri in iris]
    return stops(catalogue, [nodes[iri].id for iri in iris], meant)
