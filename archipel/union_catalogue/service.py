"""Shows, lists and reports on units. Splitting and merging them is part of review."""

from collections.abc import Iterator
from contextlib import contextmanager

from archipel.loading.pending import apply_pending
from archipel.store.catalogue import Catalogue
from archipel.store.directory import Directory
from archipel.union_catalogue import queries


class UnionCatalogue:
    def __init__(self, directory: Directory) -> None:
        self._directory = directory

    def show(self, iri: str, *, offset: int = 0, link_offset: int = 0) -> queries.UnitView:
        """Shows a unit, by its IRI or a member's. A merged unit gives its successor."""
        with self._catalogue() as catalogue:
            return queries.unit(catalogue, iri, offset=offset, link_offset=link_offset)

    def list(
        self,
        query: str = "",
        *,
        kind: str = "work",
        archive: str = "",
        least: int = 0,
        most: int = 0,
        order: str = "size",
        limit: int = 50,
        offset: int = 0,
    ) -> queries.UnitList:
        """Lists units with these words in a title or name, and `least` to `most` members."""
        with self._catalogue() as catalogue:
            return queries.listing(
                catalogue,
                kind=kind,
                query=query,
                archive=archive,
                least=least,
                most=most,
                order=order,
                limit=limit,
                offset=offset,
            )

    def report(self, kind: str = "work", *, limit: int = 20) -> queries.UnitReport:
        """Reports sizes, the least confident units, fields filled and distinct values."""
        with self._catalogue() as catalogue:
            return queries.report(catalogue, kind=kind, limit=limit)

    @contextmanager
    def _catalogue(self) -> Iterator[Catalogue]:
        apply_pending(self._directory)
        with self._directory.snapshot() as snapshot:
            yield snapshot.catalogue
