"""Reads what the catalogue says of an agent or term that a record cites by its IRI."""

from collections.abc import Collection, Iterable

from archipel.ontology.graph import Kind
from archipel.ontology.model import Statement
from archipel.store.catalogue import EACH, Catalogue, many


class Citations:
    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._known: dict[str, list[Statement]] = {}

    def expect(self, iris: Collection[str]) -> None:
        """Caches in one query which of the IRIs have no statements, as most have none."""
        described = self._catalogue.column(
            f"SELECT iri FROM node WHERE iri IN {EACH}"
            " AND EXISTS (SELECT 1 FROM mention WHERE node = id)",
            many(iris),
        )
        self._known |= {iri: [] for iri in set(iris).difference(described)}

    def of(self, iri: str) -> list[Statement]:
        if iri not in self._known:
            ids = self._catalogue.column("SELECT id FROM node WHERE iri = ?", iri)
            said = self._catalogue.mentions(ids) if ids else []
            self._known[iri] = [Statement(key[1:-1], term) for _, key, term, _ in said]
        return self._known[iri]


def cited_outside(catalogue: Catalogue, records: Iterable[int]) -> list[int]:
    """Returns the agents and terms that the records cite by IRI, and that no item defines."""
    return catalogue.column(
        "SELECT DISTINCT id FROM field_citation CROSS JOIN node USING (iri)"
        f" WHERE field_citation.node IN {EACH} AND +kind = {Kind.OUTSIDE}",
        many(records),
    )
