"""Gathers all that the network knows of one record, for its page."""

from dataclasses import dataclass, field
from itertools import islice

from archipel.converters.triples import is_skolem
from archipel.ontology.corrections import Institution
from archipel.ontology.graph import Kind
from archipel.ontology.iris import MEDIA_GRAPH, PROFILES_GRAPH, UNITS_GRAPH, term_field
from archipel.ontology.model import PREDICATES, Record, Relation, Statement, Withdrawal
from archipel.ontology.namespaces import DCTERMS
from archipel.ontology.terms import literal
from archipel.queries.browse.corrected import Corrected, corrected
from archipel.queries.browse.origin import Origin, origin
from archipel.queries.browse.properties import Property, label_of, properties
from archipel.queries.browse.references import PAGE_SIZE, Page, Reference, node_at, reference
from archipel.store.catalogue import Catalogue
from archipel.store.cited import Citations
from archipel.store.corrections import Overlays
from archipel.store.directory import Snapshot
from archipel.store.terms import Terms
from archipel.store.units import Units


@dataclass(frozen=True, slots=True)
class Subject:
    """A record's subject. Without a concept it is plain text, whose term may still be mapped."""

    label: str
    concept: Reference | None


@dataclass(frozen=True, slots=True)
class MappedTerm:
    """One of the record's terms, and the concepts that it is mapped to."""

    term: Reference
    field: str
    concepts: list[Reference]


@dataclass(frozen=True, slots=True)
class Backlink:
    """Another record, and its property that points to this one."""

    source: Reference
    predicate: str
    label: str


@dataclass(frozen=True, slots=True)
class RecordView:
    """The data of a record's page. Its type is Work, Image or Collection, or empty if withdrawn."""

    record: Reference
    type: str
    ids: list[str]
    subjects: list[Subject]
    properties: list[Property]
    backlinks: Page[Backlink]
    origin: Origin | None
    corrections: list[Corrected]
    institution: Institution
    """That of its archive, with the terms of use."""
    standard: str
    """The record as VRA Core 4 XML, with its corrections. Empty once it is withdrawn."""
    unit: str | None = None
    """The IRI of its work unit."""
    terms: list[MappedTerm] = field(default_factory=list)
    """Its terms through which further concepts find it."""


def record(snapshot: Snapshot, iri: str, *, link_offset: int = 0) -> RecordView:
    catalogue = snapshot.catalogue
    node = node_at(catalogue, iri, (Kind.RECORD, Kind.WITHDRAWN_RECORD), "record")
    item = catalogue.items([node.id])[node.id]
    assert isinstance(item, Record | Withdrawal)
    edges = catalogue.edges_from([node.id])
    targets = catalogue.nodes([edge.target for edge in edges])
    filed = {edge.target for edge in edges if edge.relation == Relation.SUBJECT}
    concepts = [reference(catalogue, targets[concept]) for concept in filed]
    concepts.sort(key=lambda concept: (concept.label.casefold(), concept.iri))
    said = [
        Statement(DCTERMS + "title", literal(title.value, title.language))
        for title in (item.titles if isinstance(item, Record) else item.labels)
    ]
    said += [
        Statement(PREDICATES[Relation(edge.relation)], f"<{targets[edge.target].iri}>")
        for edge in edges
        if edge.relation != Relation.SUBJECT
    ]
    unit = Units(catalogue).of([node.iri]).get(node.iri)
    return RecordView(
        record=reference(catalogue, node),
        type=item.kind if isinstance(item, Record) else "",
        ids=list(item.ids),
        subjects=[Subject(concept.label, concept) for concept in concepts]
        + [Subject(term.value, None) for _, term in catalogue.terms([node.id])],
        properties=properties(catalogue, node, item, said),
        backlinks=_backlinks(snapshot, iri, link_offset),
        origin=origin(catalogue, node.id),
        corrections=corrected(catalogue, node.iri),
        institution=Overlays(catalogue).institution(node.archive or ""),
        standard=standard_form(catalogue, iri).decode() if isinstance(item, Record) else "",
        unit=unit.iri if unit else None,
        terms=_mapped_terms(catalogue, node.id, filed),
    )


def _mapped_terms(catalogue: Catalogue, record: int, filed: set[int]) -> list[MappedTerm]:
    terms = Terms(catalogue)
    values = [term for term, _ in terms.uses([record])]
    mappings = catalogue.mappings_from(values + [part for part, _ in terms.parts(values)])
    nodes = catalogue.nodes({end for each in mappings for end in (each.source, each.target)})
    targets: dict[int, list[Reference]] = {}
    for each in sorted(mappings, key=lambda each: (nodes[each.source].iri, nodes[each.target].iri)):
        if each.target not in filed:
            targets.setdefault(each.source, []).append(reference(catalogue, nodes[each.target]))
    return [
        MappedTerm(reference(catalogue, nodes[term]), term_field(nodes[term].iri), concepts)
        for term, concepts in targets.items()
    ]


def standard_form(catalogue: Catalogue, iri: str) -> bytes:
    """Returns the record as a VRA Core 4 document, whatever format it came in."""
    from archipel.converters.vra.writer import document

    node = node_at(catalogue, iri, (Kind.RECORD,), "record")
    item = catalogue.items([node.id])[node.id]
    assert isinstance(item, Record)
    return b"".join(document([item], Citations(catalogue).of))


def _backlinks(snapshot: Snapshot, iri: str, offset: int) -> Page[Backlink]:
    """Returns a page of the records that point here, from the RDF, which indexes objects."""
    import pyoxigraph

    store = pyoxigraph.Store.read_only(str(snapshot.rdf))
    pointing = (
        (quad.subject.value, quad.predicate.value)
        for quad in store.quads_for_pattern(None, None, pyoxigraph.NamedNode(iri))
        if isinstance(quad.subject, pyoxigraph.NamedNode)
        and not is_skolem(str(quad.subject))
        and quad.graph_name != pyoxigraph.NamedNode(UNITS_GRAPH)
        and quad.graph_name != pyoxigraph.NamedNode(PROFILES_GRAPH)
        and quad.graph_name != pyoxigraph.NamedNode(MEDIA_GRAPH)
    )
    found = list(islice(pointing, offset, offset + PAGE_SIZE + 1))
    # The iterator must end on the thread that made it.
    pointing.close()
    nodes = snapshot.catalogue.nodes_at([source for source, _ in found])
    items = [
        Backlink(reference(snapshot.catalogue, nodes[source]), predicate, label_of(predicate))
        for source, predicate in found[:PAGE_SIZE]
        if source in nodes
    ]
    items.sort(key=lambda link: (link.label, link.source.label.casefold()))
    is_last = len(found) <= PAGE_SIZE and bool(found or not offset)
    return Page(offset + len(found) if is_last else None, offset, PAGE_SIZE, items)
