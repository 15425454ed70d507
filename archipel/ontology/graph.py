"""Defines the network as a graph: its nodes, its links, and the steps that links allow."""

from collections.abc import Collection, Iterable, Mapping
from enum import Enum, IntEnum
from typing import Protocol

from msgspec import Struct

from archipel.ontology.model import Relation

BASE = ""
"""Stands where an archive's name would, for what belongs to the base vocabulary."""


class Kind(IntEnum):
    CONCEPT = 1
    PLACEHOLDER = 2
    """Cited as a concept; its record has not arrived."""
    WITHDRAWN = 3
    """A concept that was deleted or redirected."""
    OUTSIDE = 4
    """Merely mentioned."""
    RECORD = 5
    WITHDRAWN_RECORD = 6
    DESCRIPTION = 7
    CANDIDATE = 8
    """A pair of concepts under review."""
    TERM = 9
    """A value that an archive's records have in a field that names concepts."""


CONCEPT_KINDS = (Kind.CONCEPT, Kind.PLACEHOLDER, Kind.WITHDRAWN)
RECORD_KINDS = (Kind.RECORD, Kind.WITHDRAWN_RECORD)
UNDEFINED_KINDS = (Kind.PLACEHOLDER, Kind.OUTSIDE)


class Node(Struct, frozen=True, gc=False):
    """Anything with an IRI. `archive` is its owner: a name, `BASE`, or None for nobody."""

    id: int
    iri: str
    kind: int
    archive: str | None = None
    label: str = ""
    heading_kind: str = ""
    scheme: str = ""
    language: str = ""
    """Of a placeholder's or term's label. Other nodes have an item that holds their labels."""
    own: int = False
    """Whether it joins the network through mappings only: a term, or a concept of an archive's
    own vocabulary. The catalogue gives it as 0 or 1."""

    @property
    def is_base(self) -> bool:
        return self.archive == BASE and self.kind in CONCEPT_KINDS

    @property
    def is_local(self) -> bool:
        return bool(self.archive) and self.kind in CONCEPT_KINDS


class Role(IntEnum):
    """What a name is to its node."""

    ID = 1
    FORMER_ID = 2
    IRI_TAIL = 3
    HEADING = 4
    VARIANT = 5
    SYNONYM = 6


class Force(IntEnum):
    """What follows from a stated link."""

    ACTIVE = 1
    """Reasoned with."""
    KEPT = 2
    """In the RDF as stated but not reasoned with, like an archive's link to the outside."""
    CLAIMED = 3
    """One archive's word about another's concept, which only review can put in force."""
    MAPPED = 4
    """A mapping in force, which always starts at the term or own concept. Searches follow it. It
    is no `Step`, so it never gives the base vocabulary a parent or an equivalent."""


class Edge(Struct, frozen=True, gc=False):
    """A resolved link, in the direction in which the item `owner` of `archive` stated it."""

    source: int
    relation: str
    target: int
    owner: int
    archive: str = BASE
    force: int = Force.ACTIVE
    authorised: bool = False


UPWARD = (Relation.BROADER, Relation.BROAD_MATCH)
DOWNWARD = (Relation.NARROWER, Relation.NARROW_MATCH)
EQUATING = (Relation.EXACT_MATCH, Relation.SAME_AS)
RELATING = (Relation.RELATED, Relation.RELATED_MATCH)

INVERSE: dict[str, Relation] = {
    **dict(zip(UPWARD, DOWNWARD, strict=True)),
    **dict(zip(DOWNWARD, UPWARD, strict=True)),
    **{relation: relation for relation in (*EQUATING, *RELATING, Relation.CLOSE_MATCH)},
}


class Step(Enum):
    """A move between concepts, along the relations in its value or back along their inverses."""

    UP = UPWARD
    BROADER = (Relation.BROADER,)
    DOWN = DOWNWARD
    SAME = EQUATING
    IDENTICAL = (Relation.SAME_AS,)
    RELATED = RELATING


class Graph(Protocol):
    """The graph as reasoning reads it. Both calls take many nodes, as bulk reads are quicker."""

    def steps(self, nodes: Collection[int], step: Step) -> Iterable[tuple[int, int]]:
        """Returns each (node, neighbour) that an active link joins by this step."""

    def nodes(self, ids: Collection[int]) -> Mapping[int, Node]: ...


class MappedGraph(Graph, Protocol):
    """A graph that also gives the mappings in force."""

    def mappings_from(self, ids: Collection[int]) -> Iterable[Edge]: ...

    def mappings_to(self, ids: Collection[int]) -> Iterable[Edge]: ...
