"""Gathers a record with the media that a visitor may see and hear of it."""

from dataclasses import dataclass

from archipel.converters.works import Work, fields_of
from archipel.museum.media.library import Media
from archipel.museum.media.model import Medium
from archipel.ontology.corrections import Institution
from archipel.ontology.graph import Kind
from archipel.ontology.model import Record
from archipel.ontology.namespaces import VRA
from archipel.queries.browse.references import Reference, node_at, reference
from archipel.store.cited import Citations
from archipel.store.corrections import Overlays
from archipel.store.directory import Snapshot


@dataclass(frozen=True, slots=True)
class Shown:
    record: Reference
    fields: Work
    holder: Institution
    media: list[Medium]


def exhibit(snapshot: Snapshot, media: Media, iri: str, *, is_cited: bool = True) -> list[Shown]:
    """Returns the record, and then those of its image records that have media.

    Pass `is_cited=False` if no record cites it, which saves opening the RDF.
    """
    catalogue = snapshot.catalogue
    cited = Citations(catalogue).of

    def shown(iri: str, media: list[Medium]) -> Shown:
        node = node_at(catalogue, iri, (Kind.RECORD,), "record")
        record = catalogue.items([node.id])[node.id]
        assert isinstance(record, Record)
        holder = Overlays(catalogue).institution(node.archive or "")
        return Shown(reference(catalogue, node), fields_of(record, cited), holder, media)

    work = shown(iri, media.of_record(iri))
    images = {value.iri for value in work.fields.all("has_image")}
    if is_cited:
        images |= _images_of(snapshot, iri)
    present = [n.iri for n in catalogue.nodes_at(images - {iri}).values() if n.kind == Kind.RECORD]
    return [work, *(shown(*each) for each in sorted(media.of_records(present).items()))]


def _images_of(snapshot: Snapshot, iri: str) -> set[str]:
    from pyoxigraph import NamedNode, Store

    store = Store.read_only(str(snapshot.rdf))
    quads = store.quads_for_pattern(None, NamedNode(VRA + "imageOf"), NamedNode(iri))
    return {quad.subject.value for quad in quads if isinstance(quad.subject, NamedNode)}
