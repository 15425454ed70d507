"""Builds the concept tree: one level at a time, or opened along the paths to a concept."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from archipel.ontology.graph import CONCEPT_KINDS, DOWNWARD, UPWARD, Force, Kind, Node
from archipel.queries.browse import holdings
from archipel.queries.browse.hierarchy import Lineage
from archipel.queries.browse.reader_language import Reading
from archipel.queries.browse.references import CONCEPT_PAGE_SIZE, Reference, reference
from archipel.store.catalogue import Catalogue, many
from archipel.store.directory import Snapshot

_OPENED_PATHS = 5
_SIBLINGS = 24


@dataclass(frozen=True, slots=True)
class Twig:
    """A concept at its place among its siblings. `opened` holds what is shown below it.

    One that also stands above itself is a `cycle`, and is not opened again.
    """

    concept: Reference
    place: int
    has_narrower: bool
    cycle: bool = False
    opened: "Branch | None" = None


@dataclass(frozen=True, slots=True)
class Branch:
    """Some of the `total` concepts directly below another."""

    total: int
    twigs: list[Twig]


@dataclass(frozen=True, slots=True)
class TreeStep:
    """A page of what lies below a concept, or of a vocabulary's top concepts."""

    parent: Reference
    is_vocabulary: bool
    offset: int
    limit: int
    branch: Branch


def step(snapshot: Snapshot, iri: str, *, offset: int = 0, language: str = "en") -> TreeStep:
    reading = Reading(snapshot.catalogue, language)
    node = reading.nodes_at([iri]).get(iri)
    if node and node.kind in (*CONCEPT_KINDS, Kind.OUTSIDE):
        children = reading.narrower(node.id)
        parent, total = reference(reading, node), len(children)
        shown = children[offset : offset + CONCEPT_PAGE_SIZE]
    else:
        node = None
        found = holdings.vocabulary(snapshot, iri, concept_offset=offset)
        parent, total = Reference(iri, found.title, "base", None), found.top.total or 0
        tops = reading.nodes_at([top.iri for top in found.top.items])
        shown = reading.in_order([top.id for top in tops.values()])
    forks = _with_narrower(reading, [child.id for child in shown])
    twigs = [
        Twig(reference(reading, child), place, child.id in forks, child == node)
        for place, child in enumerate(shown, offset)
    ]
    return TreeStep(parent, node is None, offset, CONCEPT_PAGE_SIZE, Branch(total, twigs))


def opened(reading: Reading, concept: Node, lineages: Sequence[Lineage]) -> Branch:
    """Returns the tree opened along the concept's first paths, down to its narrower concepts."""
    paths = []
    for lineage in lineages[:_OPENED_PATHS]:
        iris = [each.iri for each in lineage.concepts]
        nodes = reading.nodes_at(iris)
        # A path that ends in a cycle begins with a concept that it meets again.
        ids = [nodes[iri].id for iri in iris[lineage.end == "cycle" :]]
        paths.append([*ids, concept.id])
    paths = paths or [[concept.id]]
    return _branch(reading, reading.in_order({path[0] for path in paths}), paths, ())


def _branch(
    reading: Reading, siblings: list[Node], paths: list[list[int]], above: tuple[int, ...]
) -> Branch:
    """Builds one level of the tree. `paths` are the remainders of those that pass through it."""
    wanted = {path[0] for path in paths}
    places = [place for place, node in enumerate(siblings) if node.id in wanted]
    start = max(min(min(places, default=0) - _SIBLINGS // 2, len(siblings) - _SIBLINGS), 0)
    shown = sorted({*places, *range(start, min(start + _SIBLINGS, len(siblings)))})
    forks = _with_narrower(reading, [siblings[place].id for place in shown])
    twigs = []
    for place in shown:
        node, below = siblings[place], None
        if node.id in wanted and node.id in forks and node.id not in above:
            onward = [path[1:] for path in paths if path[0] == node.id and path[1:]]
            below = _branch(reading, reading.narrower(node.id), onward, (*above, node.id))
        twigs.append(
            Twig(reference(reading, node), place, node.id in forks, node.id in above, below)
        )
    return Branch(len(siblings), twigs)


def _with_narrower(catalogue: Catalogue, ids: Collection[int]) -> set[int]:
    linked = (
        "EXISTS (SELECT 1 FROM edge WHERE {} = value AND relation IN (?, ?)"
        f" AND force = {Force.ACTIVE})"
    )
    sql = f"SELECT value FROM json_each(?) WHERE {linked.format('target')}"
    return set(
        catalogue.column(f"{sql} OR {linked.format('source')}", many(ids), *UPWARD, *DOWNWARD)
    )
