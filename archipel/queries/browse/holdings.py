"""Describes the network's archives and vocabularies, for the overview pages."""

import threading
from array import array
from collections.abc import Sequence
from dataclasses import dataclass

from archipel.errors import NotFoundError
from archipel.ontology import iris
from archipel.ontology.corrections import Institution
from archipel.ontology.graph import BASE, DOWNWARD, UPWARD, Force, Kind
from archipel.ontology.model import Relation
from archipel.ontology.namespaces import DC, DCTERMS, RDFS
from archipel.queries.browse.references import (
    CONCEPT_PAGE_SIZE,
    NAMING,
    PAGE_SIZE,
    Page,
    Reference,
    cited_name,
    references,
)
from archipel.queries.shares import shares
from archipel.store.catalogue import Catalogue
from archipel.store.corrections import Overlays
from archipel.store.directory import Snapshot

_VOCABULARIES_A_PAGE = 20
_TOPS_IN_OVERVIEW = 24
_EXAMPLES = 6
_DESCRIBING = (DCTERMS + "description", DC + "description", RDFS + "comment")


@dataclass(frozen=True, slots=True)
class Archive:
    name: str
    title: str
    description: str
    records: int
    concepts: int
    peer: str | None
    """The peer that it belongs to, and that keeps its records."""
    found: int | None = None
    """How many of its records a search for some base concept finds, if it has records here."""


@dataclass(frozen=True, slots=True)
class Vocabulary:
    """A base vocabulary, or the placeholders. Its IRI is that of its named graph."""

    iri: str
    title: str
    placeholders: bool
    concepts: int
    top: Page[Reference]


@dataclass(frozen=True, slots=True)
class Overview:
    """The archives and vocabularies. `examples` are concepts to suggest as a first search."""

    archives: list[Archive]
    vocabularies: Page[Vocabulary]
    examples: list[Reference]


@dataclass(frozen=True, slots=True)
class ArchiveView:
    archive: Archive
    concepts: Page[Reference]
    records: Page[Reference]
    institution: Institution


def overview(snapshot: Snapshot, *, offset: int = 0) -> Overview:
    catalogue, census = snapshot.catalogue, _census(snapshot)
    shown = [
        _vocabulary(catalogue, census, iri, 0, _TOPS_IN_OVERVIEW)
        for iri in list(census.vocabularies)[offset : offset + _VOCABULARIES_A_PAGE]
    ]
    return Overview(
        [_archive(snapshot, census, name) for name in catalogue.archives()],
        Page(len(census.vocabularies), offset, _VOCABULARIES_A_PAGE, shown),
        references(catalogue, census.examples),
    )


def vocabulary(snapshot: Snapshot, iri: str, *, concept_offset: int = 0) -> Vocabulary:
    census = _census(snapshot)
    if iri not in census.vocabularies:
        raise NotFoundError(f'No vocabulary has the IRI "{iri}".')
    return _vocabulary(snapshot.catalogue, census, iri, concept_offset, CONCEPT_PAGE_SIZE)


def archive(
    snapshot: Snapshot, name: str, *, offset: int = 0, concept_offset: int = 0
) -> ArchiveView:
    catalogue, census = snapshot.catalogue, _census(snapshot)
    if name not in catalogue.archives():
        raise NotFoundError(f'No archive has the name "{name}".')
    concepts, records = (census.held(catalogue, kind, name) for kind in (Kind.CONCEPT, Kind.RECORD))
    return ArchiveView(
        _archive(snapshot, census, name),
        _page(catalogue, concepts, concept_offset, CONCEPT_PAGE_SIZE),
        _page(catalogue, records, offset, PAGE_SIZE),
        Overlays(catalogue).institution(name),
    )


def top_concepts(snapshot: Snapshot) -> dict[str, Sequence[int]]:
    """Returns the top concepts of each base vocabulary, by its scheme."""
    vocabularies = _census(snapshot).vocabularies.items()
    return {v[0]: v[2] for graph, v in vocabularies if graph != iris.PLACEHOLDERS_GRAPH}


def scheme_title(catalogue: Catalogue, scheme: str) -> str:
    return _said_of(catalogue, scheme, NAMING) or scheme or "Base vocabulary"


class _Census:
    """The counts and sorted lists that take a pass over the whole catalogue."""

    def __init__(self, catalogue: Catalogue) -> None:
        self.counts = catalogue.counts()
        self.examples = _examples(catalogue)
        self._held: dict[tuple[Kind, str], Sequence[int]] = {}
        base = f"FROM node WHERE kind = {Kind.CONCEPT} AND archive = '{BASE}'"
        sizes = dict(catalogue.sql(f"SELECT scheme, count(*) {base} GROUP BY 1 ORDER BY 2 DESC, 1"))
        tops = {scheme: array("q") for scheme in sizes}
        for scheme, node in catalogue.sql(
            f"SELECT scheme, id {base} AND NOT EXISTS (SELECT 1 FROM edge WHERE source = id"
            f"  AND +relation IN (?, ?) AND force = {Force.ACTIVE})"
            " AND NOT EXISTS (SELECT 1 FROM edge WHERE target = id"
            f"  AND relation IN (?, ?) AND force = {Force.ACTIVE}) {_BY_LABEL}",
            UPWARD + DOWNWARD,
        ):
            tops[scheme].append(node)
        self.vocabularies: dict[str, tuple[str, int, Sequence[int]]] = {
            iris.base_graph(scheme): (scheme, size, tops[scheme]) for scheme, size in sizes.items()
        }
        sql = f"SELECT id FROM node WHERE kind = {Kind.PLACEHOLDER} {_BY_LABEL}"
        if waiting := array("q", catalogue.column(sql)):
            self.vocabularies[iris.PLACEHOLDERS_GRAPH] = ("", len(waiting), waiting)

    def held(self, catalogue: Catalogue, kind: Kind, name: str) -> Sequence[int]:
        if (kind, name) not in self._held:
            sql = f"SELECT id FROM node WHERE kind = ? AND archive = ? {_BY_LABEL}"
            self._held[kind, name] = array("q", catalogue.column(sql, kind, name))
        return self._held[kind, name]


_BY_LABEL = "ORDER BY label = '', label COLLATE NOCASE, iri"
_latest: dict[tuple[object, ...], _Census] = {}
_counting = threading.Lock()


def _census(snapshot: Snapshot) -> _Census:
    """Returns the census, which is cached until the next commit."""
    # The time tells a generation from one of the same number in a directory made anew.
    key = (snapshot.rdf.absolute(), snapshot.rdf.stat().st_mtime_ns)
    with _counting:
        if key not in _latest:
            _latest.clear()
            _latest[key] = _Census(snapshot.catalogue)
        return _latest[key]


def _examples(catalogue: Catalogue) -> list[int]:
    """Returns the concepts with most records: each archive's own, or if there are none, any."""
    uses: dict[int, int] = {}
    sql = (
        "SELECT id, count(*) FROM node CROSS JOIN edge ON target = id AND relation = ?"
        " WHERE {} AND label != '' GROUP BY id ORDER BY 2 DESC, iri LIMIT ?"
    )
    for name in catalogue.archives():
        local = sql.format(f"kind = {Kind.CONCEPT} AND node.archive = ?")
        uses.update(catalogue.sql(local, (Relation.SUBJECT, name, 2)))
    if not uses and catalogue.archives():
        anyone = sql.format(f"kind IN ({Kind.CONCEPT}, {Kind.PLACEHOLDER})")
        uses.update(catalogue.sql(anyone, (Relation.SUBJECT, _EXAMPLES)))
    return sorted(uses, key=lambda node: -uses[node])[:_EXAMPLES]


def _archive(snapshot: Snapshot, census: _Census, name: str) -> Archive:
    catalogue, iri = snapshot.catalogue, iris.archive_iri(name)
    return Archive(
        name,
        Overlays(catalogue).institution(name).full_name or _said_of(catalogue, iri, NAMING) or name,
        _said_of(catalogue, iri, _DESCRIBING),
        census.counts.get((Kind.RECORD, name), 0),
        census.counts.get((Kind.CONCEPT, name), 0),
        catalogue.column("SELECT peer FROM archive WHERE name = ?", name)[0] or None,
        next((share.found for share in shares(snapshot) if share.archive == name), None),
    )


def _vocabulary(
    catalogue: Catalogue, census: _Census, iri: str, offset: int, limit: int
) -> Vocabulary:
    scheme, size, tops = census.vocabularies[iri]
    waiting = iri == iris.PLACEHOLDERS_GRAPH
    title = "Placeholders" if waiting else scheme_title(catalogue, scheme)
    return Vocabulary(iri, title, waiting, size, _page(catalogue, tops, offset, limit))


def _page(catalogue: Catalogue, ids: Sequence[int], offset: int, limit: int) -> Page[Reference]:
    return Page(len(ids), offset, limit, references(catalogue, ids[offset : offset + limit]))


def _said_of(catalogue: Catalogue, iri: str, predicates: Sequence[str]) -> str:
    node = catalogue.nodes_at([iri]).get(iri)
    return cited_name(catalogue, node.id, predicates) if node else ""
