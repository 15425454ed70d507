"""Exports the store's RDF, whole or in part, to a file."""

from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack
from tempfile import TemporaryFile
from typing import IO, TYPE_CHECKING

from archipel.converters import rdf_writer
from archipel.errors import NotFoundError
from archipel.ontology import iris
from archipel.parallel.partitions import in_order
from archipel.progress import Progress
from archipel.store import generations
from archipel.store.directory import Snapshot

if TYPE_CHECKING:
    from pyoxigraph import Quad, Store

_WRITERS = 2
_PIECE_BYTES = 4 << 20


def export(
    snapshot: Snapshot,
    output: IO[bytes],
    syntax: str,
    archive: str | None,
    inferences: bool,
    progress: Progress,
) -> None:
    """Writes all graphs, or one archive's. A syntax without named graphs gets their union."""
    from pyoxigraph import NamedNode

    store = generations.read(snapshot.rdf)
    graphs = sorted(graph.value for graph in store.named_graphs())
    if archive is not None:
        if archive not in (archives := snapshot.catalogue.archives()):
            known = ", ".join(archives) or "none yet"
            raise NotFoundError(f'There is no archive "{archive}". The archives are: {known}.')
        graphs = [iris.concepts_graph(archive), iris.records_graph(archive)]
    elif not inferences:
        graphs = [graph for graph in graphs if graph != iris.INFERENCES_GRAPH]

    def quads() -> "Iterator[Quad]":
        count = 0
        for graph in graphs:
            for quad in store.quads_for_pattern(None, None, None, NamedNode(graph)):
                if (count := count + 1) % 20_000 == 0:
                    progress("Writing", count, 0)
                yield quad

    if syntax in ("nquads", "ntriples") and len(graphs) > 1:
        _write_lines(store, graphs, output, syntax == "nquads", progress)
    elif syntax in rdf_writer.TRIPLE_SYNTAXES:
        rdf_writer.write((quad.triple for quad in quads()), output, syntax)
    else:
        rdf_writer.write(quads(), output, syntax)


def _write_lines(
    store: "Store", graphs: list[str], output: IO[bytes], named: bool, progress: Progress
) -> None:
    """Writes N-Triples or N-Quads, two graphs at a time, since looking up terms is slow."""
    from pyoxigraph import NamedNode, RdfFormat

    def dump(graph: str, file: IO[bytes]) -> tuple[str, IO[bytes]]:
        store.dump(file, RdfFormat.N_TRIPLES, from_graph=NamedNode(graph))
        return graph, file

    # The files close first, which ends a dump that nobody waits for any more.
    with ThreadPoolExecutor(_WRITERS) as writers, ExitStack() as stack:

        def start(graph: str) -> Future[tuple[str, IO[bytes]]]:
            return writers.submit(dump, graph, stack.enter_context(TemporaryFile()))

        count = 0
        for graph, file in in_order(start, graphs, _WRITERS + 1):
            with file:
                file.seek(0)
                while piece := file.read(_PIECE_BYTES) + file.readline():
                    progress("Writing", count := count + piece.count(b"\n"), 0)
                    if named:
                        piece = piece.replace(b" .\n", f" <{graph}> .\n".encode())
                    output.write(piece)
