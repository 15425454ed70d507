"""The methods of `Network` that search, query and export the data."""

from collections.abc import Callable, Mapping, Sequence
from typing import IO, TYPE_CHECKING

from archipel.api import graphs
from archipel.api.part import Part
from archipel.converters import rdf_writer
from archipel.converters.arguments import File, named, opened
from archipel.errors import UsageError
from archipel.federation.search import find
from archipel.federation.services import Services
from archipel.loading.load import archive_name
from archipel.loading.pending import apply_pending
from archipel.progress import Progress, quiet
from archipel.queries import records, sparql
from archipel.queries.arguments import resolved
from archipel.queries.export import export
from archipel.queries.find import Found
from archipel.queries.why import Explanation, why
from archipel.store.directory import Directory

if TYPE_CHECKING:
    import owlready2
    import rdflib


class QueryMethods(Part):
    def __init__(self, directory: Directory) -> None:
        super().__init__(directory)
        self._workers = sparql.Workers(sparql.Limits.unlimited())

    def find(
        self,
        concepts: str | Sequence[str],
        *,
        direct: bool = False,
        related: bool = False,
        limit: int | None = None,
        offset: int = 0,
        local: bool = False,
        timeout: float | None = None,
        collapse: bool = False,
        mentions: bool = False,
        field: str | None = None,
    ) -> Found:
        """Finds the records of all archives for some concepts, each named by IRI, label or id.

        Peers are asked too, unless `local`; `timeout` shortens the wait for them, in seconds.
        `collapse` gives one hit for each of this node's work units. `mentions` adds the records
        whose title or description has a concept's label. `field` keeps the hits of one field.
        """
        apply_pending(self.directory)
        return find(
            self.directory,
            [concepts] if isinstance(concepts, str) else concepts,
            direct=direct,
            related=related,
            limit=limit,
            offset=offset,
            local=local,
            timeout=timeout,
            collapse=collapse,
            mentions=mentions,
            field=field,
        )

    def search(
        self,
        query: str = "",
        *,
        order: str = "relevance",
        group: str = "",
        literal: bool = False,
        limit: int | None = 50,
        offset: int = 0,
    ) -> records.RecordSearch:
        """Finds this node's records that meet a query such as `creator:turner date<1820`."""
        with self._snapshot() as snapshot:
            return records.search(
                snapshot.catalogue,
                query,
                order=order,
                group=group,
                literal=literal,
                limit=limit,
                offset=offset,
            )

    def export_records(
        self,
        query: str,
        output: File | IO[bytes],
        *,
        to: str = "csv",
        order: str = "relevance",
        literal: bool = False,
    ) -> None:
        """Writes all results of a search as `csv`, `vra` or `turtle`."""
        with self._snapshot() as snapshot:
            pieces = records.download(snapshot.catalogue, query, to, order=order, literal=literal)
            with opened(output) as stream:
                stream.writelines(pieces)

    def why(self, concept: str, other: str) -> Explanation:
        """Explains how one concept stands to another, by the stated links between them."""
        with self._snapshot() as snapshot:
            return why(snapshot.catalogue, concept, other)

    def query(
        self,
        query: str,
        *,
        format: str | None = None,
        parameters: Mapping[str, str] | None = None,
        on_unreachable: Callable[[str], None] = lambda peer: None,
    ) -> bytes:
        """Answers SPARQL, or a named query, over the union of all graphs.

        Without a format, a table comes as CSV and a graph as Turtle. `on_unreachable` gets the
        name of each peer whose part is missing from the answer.
        """
        if format is not None and format not in sparql.FORMATS:
            raise UsageError(f'"{format}" is no format. Choose from: {", ".join(sparql.FORMATS)}.')
        accept = tuple(sparql.FORMATS[name] for name in ([format] if format else ["csv", "turtle"]))
        if shipped := sparql.named_queries().get(query):
            with self._snapshot() as snapshot:
                arguments = resolved(snapshot.catalogue, shipped, parameters or {})
            request = shipped.request(arguments, accept)
        elif parameters:
            raise UsageError("Only a named query takes parameters.")
        else:
            request = sparql.Request(query, accept)
        with self._snapshot() as snapshot:
            answer = self._workers.run(snapshot.rdf, request, Services(self.directory, self.find))
        for peer in answer.unreachable:
            on_unreachable(peer)
        return answer.body

    def query_graph(self, query: str) -> "rdflib.Graph":
        """Answers a CONSTRUCT or DESCRIBE query with an rdflib graph."""
        return graphs.as_rdflib(self.query(query, format="ntriples"))

    def vocabulary_graph(
        self, scheme: str | None = None, *, archive: str | None = None
    ) -> "rdflib.Graph":
        """Returns as an rdflib graph the base, one of its schemes, or an archive's concepts."""
        with self._snapshot() as snapshot:
            return graphs.as_rdflib(graphs.vocabulary(snapshot, scheme, archive))

    def owl_view(
        self, scheme: str | None = None, *, archive: str | None = None
    ) -> "owlready2.Ontology":
        """Returns the base, or one scheme, as an Owlready2 ontology whose classes are concepts.

        With `archive`, that archive's concepts are added.
        """
        with self._snapshot() as snapshot:
            local = b"" if archive is None else graphs.vocabulary(snapshot, None, archive)
            return graphs.as_owlready(graphs.vocabulary(snapshot, scheme, None) + local)

    def export(
        self,
        output: File | IO[bytes],
        *,
        to: str | None = None,
        archive: str | None = None,
        inferences: bool = True,
        progress: Progress = quiet,
    ) -> None:
        """Writes all graphs, or one archive's, as RDF; by default as N-Quads."""
        syntax = rdf_writer.choose(to, named(output), rdf_writer.SYNTAXES, "nquads")
        archive = None if archive is None else archive_name(archive)
        with self._snapshot() as snapshot, opened(output) as stream:
            export(snapshot, stream, syntax, archive, inferences, progress)

    def close(self) -> None:
        self._workers.close()
