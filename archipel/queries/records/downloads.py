"""Writes all results of a record search as a file, a piece at a time."""

import csv
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from io import BytesIO, StringIO

from archipel.converters import rdf_writer
from archipel.converters.work_fields import FIELDS
from archipel.errors import UsageError
from archipel.loading.changes import batches
from archipel.loading.project.triples import Projection
from archipel.ontology.model import Record
from archipel.queries.field_values import values_of
from archipel.queries.records.record_search import matching
from archipel.queries.tables import inert
from archipel.store.catalogue import EACH, Catalogue, many
from archipel.store.cited import Citations, cited_outside

_AT_ONCE = 500
_LEADING = ("archive", "id", "kind", "title", "creator", "date", "year")


@dataclass(frozen=True, slots=True)
class FileFormat:
    media_type: str
    extension: str
    write: Callable[[Catalogue, list[int]], Iterator[bytes]]


def download(
    catalogue: Catalogue, query: str, to: str, *, order: str | None = None, literal: bool = False
) -> Iterator[bytes]:
    """Returns the file's pieces. A faulty query is refused at once, before any piece is made."""
    if to not in FORMATS:
        raise UsageError(f'Cannot write "{to}" here. Choose one of: {", ".join(FORMATS)}.')
    return FORMATS[to].write(catalogue, matching(catalogue, query, order, literal))


def _csv(catalogue: Catalogue, nodes: list[int]) -> Iterator[bytes]:
    query = f"SELECT DISTINCT fields FROM field_record WHERE node IN {EACH}"
    used = {field for fields in catalogue.column(query, many(nodes)) for field in fields.split()}
    standard = [field for field in FIELDS if field in used]
    columns = list(dict.fromkeys([*_LEADING, *standard, *sorted(used - {"century"})]))
    yield _rows([["record", *columns]]).encode("utf-8-sig")
    for batch in batches(nodes, _AT_ONCE):
        iris = catalogue.iris(batch)
        yield _rows(
            [iris[node], *(" | ".join(own[column]) for column in columns)]
            for node, own in values_of(catalogue, batch).items()
        ).encode()


def _rows(rows: Iterable[list[str]]) -> str:
    csv.writer(text := StringIO()).writerows(map(inert, row) for row in rows)
    return text.getvalue()


def _vra(catalogue: Catalogue, nodes: list[int]) -> Iterator[bytes]:
    from archipel.converters.vra.writer import document

    def records() -> Iterator[Record]:
        for batch in batches(nodes, _AT_ONCE):
            items = catalogue.items(batch)
            yield from (item for node in batch if isinstance(item := items[node], Record))

    return map(b"".join, batches(document(records(), Citations(catalogue).of), _AT_ONCE))


def _turtle(catalogue: Catalogue, nodes: list[int]) -> Iterator[bytes]:
    """Yields Turtle for the records, and for the agents and terms that they cite by IRI."""
    from pyoxigraph import RdfFormat, parse

    projection = Projection(catalogue)
    for batch in batches([*nodes, *cited_outside(catalogue, nodes)], _AT_ONCE):
        quads = parse(projection.nquads(batch), RdfFormat.N_QUADS, lenient=True)
        triples = sorted((quad.triple for quad in quads), key=lambda triple: str(triple.subject))
        rdf_writer.write(triples, piece := BytesIO(), "turtle")
        yield piece.getvalue()


FORMATS = {
    "csv": FileFormat("text/csv", "csv", _csv),
    "vra": FileFormat("application/xml", "xml", _vra),
    "turtle": FileFormat("text/turtle", "ttl", _turtle),
}
