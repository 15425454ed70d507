"""Reads RDF straight from the store: whole graphs, and the statements about one IRI."""

import re
from collections.abc import Generator, Iterable
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from io import BytesIO
from itertools import islice
from typing import TYPE_CHECKING

from archipel.converters import rdf_writer
from archipel.converters.triples import is_skolem
from archipel.errors import InputError, NotFoundError
from archipel.ontology import iris
from archipel.ontology.namespaces import ARCHIPEL
from archipel.queries.sparql import NotAcceptableError
from archipel.store import generations
from archipel.store.directory import Snapshot

if TYPE_CHECKING:
    from pyoxigraph import NamedNode, Store, Triple

Statement = tuple[str, str, str]
"""Subject, predicate and object in N-Triples spelling."""

_ONTOLOGY = ARCHIPEL.removesuffix("#")
_SHAPES = iris.ROOT + "shapes"
_TRIPLES_A_PIECE = 2000
_MOST_MENTIONS = 100
# What a document has before and after its statements, and what goes between two runs of them.
_FRAMES = {
    "rdfxml": (re.compile(rb"(.*?<rdf:RDF[^>]*>)(.*)(</rdf:RDF>\s*)", re.DOTALL), b""),
    "jsonld": (re.compile(rb"(\s*\[)(.*)(\]\s*)", re.DOTALL), b","),
    "turtle": (re.compile(rb"((?:@prefix [^\n]*\n)*)(.*)()", re.DOTALL), b""),
    "ntriples": (re.compile(rb"()(.*)()", re.DOTALL), b""),
}


@dataclass(frozen=True, slots=True)
class Resource:
    """The statements about an IRI. Those of a graph may be millions, so use `streamed`."""

    statements: list[Statement]
    is_graph: bool = False


def resource(snapshot: Snapshot, iri: str) -> Resource | None:
    """Returns the statements of an IRI and its blank nodes, or else some that mention it."""
    if iri == _ONTOLOGY:
        return Resource(list(_shipped("archipel.ttl")))
    if iri.partition("#")[0] == _SHAPES:
        return Resource(list(_shipped("shapes.ttl")))
    if iri.startswith(ARCHIPEL):
        said = [statement for statement in _shipped("archipel.ttl") if statement[0] == f"<{iri}>"]
        return Resource(said) if said else None
    if (node := _node(iri)) is None:
        return None
    store = generations.read(snapshot.rdf)
    if _has_graph(snapshot, store, node):
        return Resource([], is_graph=True)
    said, subjects, seen = [], [node], {node}
    for subject in subjects:
        for quad in store.quads_for_pattern(subject, None, None):
            said.append(_spelled(quad.triple))
            if is_skolem(said[-1][2]) and (part := _node(said[-1][2][1:-1])) and part not in seen:
                seen.add(part)
                subjects.append(part)
    if not said:
        mentions = islice(store.quads_for_pattern(None, None, node), _MOST_MENTIONS)
        said = [_spelled(quad.triple) for quad in mentions]
    return Resource(said) if said else None


def names(snapshot: Snapshot) -> list[str]:
    stored = {graph.value for graph in generations.read(snapshot.rdf).named_graphs()}
    return sorted(stored | _standing(snapshot))


def streamed(snapshot: Snapshot, iri: str | None, syntax: str) -> Generator[bytes, None, None]:
    """Yields one graph, or for None the union of all, as the pieces of one document."""
    store = generations.read(snapshot.rdf)
    graph = None if iri is None else _node(iri)
    if iri is not None and not (graph and _has_graph(snapshot, store, graph)):
        raise NotFoundError(f'No graph has the IRI "{iri}".')
    triples = (quad.triple for quad in store.quads_for_pattern(None, None, None, graph))
    frame, separator = _FRAMES[syntax]
    piece = _written(islice(triples, _TRIPLES_A_PIECE), syntax)
    end = None
    while batch := list(islice(triples, _TRIPLES_A_PIECE)):
        if end is None:
            start, body, end = _parts(frame, piece)
            yield start + body
        yield separator + _parts(frame, _written(batch, syntax))[1]
    yield piece if end is None else end


def serialised(statements: Iterable[Statement], syntax: str) -> bytes:
    from pyoxigraph import RdfFormat, parse

    lines = "".join(
        f"{subject} {predicate} {value} .\n" for subject, predicate, value in statements
    )
    quads = parse(lines, RdfFormat.N_TRIPLES, lenient=True)
    return _written((quad.triple for quad in quads), syntax)


def _parts(frame: re.Pattern[bytes], document: bytes) -> tuple[bytes, ...]:
    match = frame.fullmatch(document)
    assert match, "Oxigraph frames each document of a syntax alike"
    return match.groups()


def _written(triples: "Iterable[Triple]", syntax: str) -> bytes:
    try:
        rdf_writer.write(triples, output := BytesIO(), syntax)
    except InputError as error:
        raise NotAcceptableError(str(error)) from error
    document = output.getvalue()
    if syntax == "rdfxml" and b"<oxprefix: " in document:
        raise NotAcceptableError("XML cannot carry a property of this data. Ask for Turtle.")
    return document


def _standing(snapshot: Snapshot) -> set[str]:
    """Returns the names of the graphs that exist even while they are empty."""
    archives = snapshot.catalogue.archives()
    return {
        iris.INFERENCES_GRAPH,
        iris.CANDIDATES_GRAPH,
        iris.MAPPINGS_GRAPH,
        iris.PLACEHOLDERS_GRAPH,
        iris.TERMS_GRAPH,
        *map(iris.concepts_graph, archives),
        *map(iris.records_graph, archives),
    }


def _has_graph(snapshot: Snapshot, store: "Store", graph: "NamedNode") -> bool:
    return store.contains_named_graph(graph) or graph.value in _standing(snapshot)


def _node(iri: str) -> "NamedNode | None":
    from pyoxigraph import NamedNode

    try:
        return NamedNode(iri)
    except ValueError:
        return None


def _spelled(triple: "Triple") -> Statement:
    return str(triple.subject), str(triple.predicate), str(triple.object)


@cache
def _shipped(name: str) -> tuple[Statement, ...]:
    from pyoxigraph import RdfFormat, parse

    text = files("archipel.ontology").joinpath(name).read_bytes()
    return tuple(_spelled(quad.triple) for quad in parse(text, RdfFormat.TURTLE))
