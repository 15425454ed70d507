"""Exports a collection: its definition, records and concepts, and the media that one may fetch."""

from collections import defaultdict
from io import BytesIO
from pathlib import Path, PurePath
from typing import IO

import msgspec

from archipel.converters import rdf_writer
from archipel.loading.changes import batches
from archipel.loading.project.triples import Projection
from archipel.museum.collections.service import Collection
from archipel.museum.media.library import Media
from archipel.museum.media.model import Variant
from archipel.museum.packages import bags
from archipel.museum.packages.model import (
    DEFINITION,
    VERSION,
    Definition,
    Holding,
    PackageExport,
    PackedMedium,
)
from archipel.ontology import iris
from archipel.ontology.graph import BASE, CONCEPT_KINDS, Force, Kind, Node, Step
from archipel.reasoning.closure import walk
from archipel.store.catalogue import Catalogue
from archipel.store.cited import cited_outside
from archipel.store.directory import Directory
from archipel.store.terms import Terms


def pack(
    directory: Directory, collection: Collection, media: Media, output: IO[bytes]
) -> PackageExport:
    with directory.snapshot() as snapshot:
        catalogue = snapshot.catalogue
        records = catalogue.nodes(collection.criteria.members(catalogue))
        concepts = _needed(catalogue, records, collection.criteria.concepts)
        turtle = _by_owner(catalogue, records | concepts)
    payload: dict[str, bytes | Path] = {}
    holdings = []
    for number, (owner, text) in enumerate(turtle.items()):
        name = f"data/archive-{number}.ttl" if owner else "data/base.ttl"
        is_own = any(node.own and node.archive == owner for node in concepts.values())
        holdings.append(Holding(owner, name, is_own))
        payload[holdings[-1].file] = text
    packed, previews, withheld = [], 0, 0
    of_records = media.of_records(node.iri for node in records.values())
    for medium in (each for own in of_records.values() for each in own):
        if not (may := [v for v in (Variant.ORIGINAL, Variant.PREVIEW) if v in medium.variants]):
            withheld += 1
            continue
        file, is_preview = media.file(medium.id, may[0]), may[0] == Variant.PREVIEW
        ending = PurePath(file.name).suffix.lower()
        name = f"data/media/{file.sha256}{ending if ending[1:].isalnum() else ''}"
        payload[name] = file.path
        previews += is_preview
        packed.append(
            PackedMedium(
                *(name, medium.record, file.name, medium.sha256, medium.title, medium.description),
                public=medium.public,
                watermark="" if is_preview else medium.watermark,
            )
        )
    described = collection.object.title, collection.object.description, collection.criteria
    definition = Definition(VERSION, *described, len(records), holdings, packed)
    bags.write(output, {DEFINITION: msgspec.json.format(msgspec.json.encode(definition))} | payload)
    defined = sum(node.kind == Kind.CONCEPT for node in concepts.values())
    return PackageExport(len(records), defined, len(packed), previews, withheld)


def _needed(
    catalogue: Catalogue, records: dict[int, Node], asked: tuple[str, ...]
) -> dict[int, Node]:
    """Returns the concepts that records and criteria name, their mapping targets, and all above."""
    named = {edge.target for edge in catalogue.edges_from(records) if edge.force == Force.ACTIVE}
    named |= {node.id for node in catalogue.nodes_at(asked).values()}
    values = [term for term, _ in Terms(catalogue).uses(records)]
    mapped = {*values, *(part for part, _ in Terms(catalogue).parts(values))}
    # A term may lead to an own concept, and that to the base.
    for _ in range(2):
        mapped.update(walk(catalogue, named, (Step.UP,)).distance)
        named |= {mapping.target for mapping in catalogue.mappings_from(mapped)}
    starts = [node.id for node in catalogue.nodes(named).values() if node.kind in CONCEPT_KINDS]
    reached = catalogue.nodes(walk(catalogue, starts, (Step.UP, Step.SAME)).distance)
    kinds = (Kind.CONCEPT, Kind.PLACEHOLDER)
    return {node.id: node for node in reached.values() if node.kind in kinds}


def _by_owner(catalogue: Catalogue, nodes: dict[int, Node]) -> dict[str, bytes]:
    """Returns as Turtle what each owner states of the nodes, without inferences or decisions."""
    from pyoxigraph import RdfFormat, Triple, parse

    owners = sorted({node.archive for node in nodes.values() if node.archive is not None})
    graphs = {g(o): o for o in owners if o for g in (iris.concepts_graph, iris.records_graph)}
    linked = catalogue.nodes({edge.target for edge in catalogue.edges_from(nodes)} - nodes.keys())
    left_behind = {f"<{node.iri}>" for node in linked.values() if node.kind == Kind.CONCEPT}
    said: defaultdict[str, list[Triple]] = defaultdict(list)
    placeholders, projection = [], Projection(catalogue)
    for batch in batches([*nodes, *cited_outside(catalogue, nodes)]):
        for quad in parse(projection.nquads(batch), RdfFormat.N_QUADS, lenient=True):
            graph = str(quad.graph_name)[1:-1]
            if str(quad.object) in left_behind:
                continue
            if graph == iris.PLACEHOLDERS_GRAPH:
                placeholders.append(quad.triple)
            elif graph.startswith(iris.base_graph("")):
                said[BASE].append(quad.triple)
            elif graph in graphs:
                said[graphs[graph]].append(quad.triple)
    files = {}
    for owner in owners:
        triples = sorted(said[owner] + placeholders, key=lambda triple: str(triple.subject))
        rdf_writer.write(triples, text := BytesIO(), "turtle")
        files[owner] = text.getvalue()
    return files
