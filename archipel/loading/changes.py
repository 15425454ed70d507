"""Tracks what a write has changed, so that only that is linked, checked and projected again."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import TypeVar

from msgspec.structs import replace

from archipel.converters.names import Name
from archipel.ontology.graph import DOWNWARD, EQUATING, UPWARD, Edge, Force, Kind, Node
from archipel.ontology.model import Relation
from archipel.ontology.terms import fold
from archipel.reasoning.closure import descendants
from archipel.store.draft import Draft

_T = TypeVar("_T")


def batches(values: Iterable[_T], size: int = 4000) -> Iterator[list[_T]]:
    iterator = iter(values)
    while batch := list(islice(iterator, size)):
        yield batch


@dataclass(slots=True)
class Changes:
    draft: Draft
    keys: set[str] = field(default_factory=set)
    """Names and IRIs that may now resolve to another node."""
    shifted: set[int] = field(default_factory=set)
    """Nodes that changed in kind or owner."""
    touched: set[int] = field(default_factory=set)
    """Nodes whose triples changed."""
    moved: set[int] = field(default_factory=set)
    """Nodes whose ancestors or equivalents changed, and so those of all below them."""
    abandoned: set[int] = field(default_factory=set)
    """Nodes that lost a link or mention, and are removed if nothing else needs them."""
    claims: set[tuple[int, int]] = field(default_factory=set)
    """The (source, target) of each claimed link that was added or removed."""
    refiled: set[int] = field(default_factory=set)
    """Concepts that gained or lost records, or a concept below them."""
    stale: dict[int, list[str]] = field(default_factory=dict)
    """RDF subjects that a node had and may no longer have."""
    terms_used: set[int] = field(default_factory=set)
    """Terms that gained or lost records or a mapping, and so may need other parts or none."""
    terms_to_match: set[int] = field(default_factory=set)
    """Terms and own concepts whose mappings the matcher is to propose again."""
    remapped: set[int] = field(default_factory=set)
    """Terms and own concepts that gained or lost a mapping."""
    subjects_met: set[int] = field(default_factory=set)
    """Subject terms whose records changed. The records' other subjects tell their sense."""
    terms_gone: set[str] = field(default_factory=set)
    """The IRIs of the terms that were removed."""

    def put(self, rewrites: Iterable[tuple[Node | None, list[Name], Node, list[Name]]]) -> None:
        """Stores each (old node, old names, new node, new names)."""
        nodes, removed, added = [], [], []
        for old, old_names, new, new_names in rewrites:
            if old and old.own and (old.kind, old.archive) == (new.kind, new.archive):
                new = replace(new, own=True)
            nodes.append(new)
            self.touched.add(new.id)
            gone = [(fold(label), role, new.id, label) for role, label in old_names]
            come = [(fold(label), role, new.id, label) for role, label in new_names]
            removed += gone
            added += come
            if old is None or _standing(old) != _standing(new) or new.kind == Kind.WITHDRAWN:
                self.keys.add(new.iri)
                self.keys.update([row[0] for row in gone + come])
                if old:
                    self.shifted.add(new.id)
                    self.moved.add(new.id)
            else:
                self.keys.update(row[0] for row in set(gone) ^ set(come))
        self.draft.put_nodes(nodes)
        self.draft.change_names(removed, added)

    def outside(self, iris: Collection[str]) -> dict[str, Node]:
        """Returns the nodes at these IRIs, creating an outside node where there is none."""
        found = self.draft.nodes_at(iris)
        new = [Node(self.draft.new_id(), iri, Kind.OUTSIDE) for iri in iris if iri not in found]
        self.draft.put_nodes(new)
        return found | {node.iri: node for node in new}

    def change_edges(self, removed: Collection[Edge], added: Collection[Edge]) -> None:
        self.draft.change_edges(removed, added)
        for edge in removed:
            self.abandoned.update((edge.source, edge.target))
        for edge in (*removed, *added):
            self.touched.add(edge.source)
            if edge.relation == Relation.SUBJECT:
                self.refiled.add(edge.target)
                continue
            if edge.force == Force.MAPPED:
                self.terms_used.add(edge.source)
                self.remapped.add(edge.source)
            if edge.force == Force.CLAIMED:
                self.claims.add((edge.source, edge.target))
            if edge.force != Force.ACTIVE:
                continue
            self.touched.add(edge.target)
            if edge.relation in UPWARD or edge.relation in EQUATING:
                self.moved.add(edge.source)
                self.refiled.add(edge.target)
            if edge.relation in DOWNWARD or edge.relation in EQUATING:
                self.moved.add(edge.target)
                self.refiled.add(edge.source)

    def take_affected(self) -> set[int]:
        """Returns the nodes at or below those moved since the last call, and marks them touched."""
        affected = set(descendants(self.draft, self.moved))
        self.moved = set()
        self.touched |= affected
        return affected

    def take_causes(self) -> tuple[set[str], set[int]]:
        """Returns and clears the keys and nodes that changed since the last call."""
        causes = self.keys, self.shifted
        self.keys, self.shifted = set(), set()
        return causes


def _standing(node: Node) -> tuple[object, ...]:
    return node.kind, node.archive, node.heading_kind, node.scheme
