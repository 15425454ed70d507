"""Turns the rows of mapping files into SKOS mapping triples."""

from collections.abc import Iterable, Iterator, Mapping
from typing import IO

from archipel.converters import rdf_writer
from archipel.converters.mappings.values import writable
from archipel.converters.reading import Mapped
from archipel.ontology.model import PREDICATES, Description, Entry, Link, Place
from archipel.ontology.review import ASSERTS, Correspondence

RELATIONS = {outcome: relations[0] for outcome, relations in ASSERTS.items() if relations}
"""The SKOS property of each outcome that has one. A file's exactMatch claims no owl:sameAs."""


def as_entries(rows: Iterable[Mapped]) -> Iterator[Entry]:
    """Yields a description with the links of each source concept and file, at its first row."""
    groups: dict[tuple[str, str], tuple[Place, dict[Link, None]]] = {}
    for mapped in rows:
        row = mapped.row
        if relation := RELATIONS.get(row.relation):
            _, links = groups.setdefault((mapped.place.file, row.source), (mapped.place, {}))
            links[Link(relation, row.target)] = None
    for (_, source), (place, links) in groups.items():
        yield Entry(Description(source, tuple(links)), place)


def write(rows: Iterable[Correspondence], output: IO[bytes], metadata: Mapping[str, str]) -> int:
    from pyoxigraph import NamedNode, Triple

    left_out = 0
    said: set[tuple[str, str, str]] = set()
    for row in rows:
        if relation := RELATIONS.get(row.relation):
            said.add((writable(row.source), PREDICATES[relation], writable(row.target)))
        else:
            left_out += 1
    triples = (Triple(NamedNode(s), NamedNode(p), NamedNode(o)) for s, p, o in sorted(said))
    rdf_writer.write(triples, output, "turtle")
    return left_out
