"""Creates, relabels and removes placeholders and outside nodes as links to them change."""

from collections.abc import Collection

from msgspec.structs import replace

from archipel.converters.linker import Linked
from archipel.converters.names import (
    Name,
    Wording,
    is_known_by_heading,
    names_of_placeholder,
    wording,
    wording_offered,
)
from archipel.loading.changes import Changes, batches
from archipel.loading.link.targets import resolve
from archipel.ontology.graph import BASE, UNDEFINED_KINDS, Edge, Kind, Node
from archipel.ontology.model import Text
from archipel.store.labels import Use

_NONE = wording("", "", "")


class Placeholders:
    def __init__(self, changes: Changes) -> None:
        self._changes = changes
        self._draft = changes.draft
        self._doubted: set[int] = set()
        """Placeholders that may have lost the link that gave them their label."""

    def doubt(self, old: Collection[Edge], results: dict[int, Linked]) -> None:
        """Marks for relabelling the placeholders whose label the new links no longer give."""
        if not old:
            return
        offered = _wordings(results)
        for node in self._draft.nodes({edge.target for edge in old if edge.authorised}).values():
            if node.kind == Kind.PLACEHOLDER and offered.get(node.iri, _NONE) != _wording_of(node):
                self._doubted.add(node.id)

    def make(self, results: dict[int, Linked], owners: dict[int, Node]) -> dict[str, Node]:
        """Creates or promotes the placeholders and outside nodes that the links need."""
        needs = [
            (link, target, owners[owner].archive)
            for owner, linked in results.items()
            for link, target in linked.targets
            if target.kind in UNDEFINED_KINDS
        ]
        before = self._changes.outside({target.iri: None for _, target, _ in needs})
        nodes = dict(before)
        for link, target, archive in needs:
            node = nodes[target.iri]
            if link.authorised and target.kind == Kind.PLACEHOLDER and node.kind in UNDEFINED_KINDS:
                offer = wording_offered(link, target) or _NONE
                if node.kind == Kind.OUTSIDE or offer < _wording_of(node):
                    node = _worded(node, offer)
                nodes[node.iri] = replace(node, archive=BASE) if archive == BASE else node
        self._rewrite([(before[iri], node) for iri, node in nodes.items() if node != before[iri]])
        return nodes

    def reword(self) -> None:
        """Gives each marked placeholder the label that its remaining citations offer."""
        doubted, self._doubted = self._doubted, set()
        offered: dict[str, Wording] = {}
        for batch in batches(self._draft.dependants((), doubted)):
            for iri, offer in _wordings(resolve(self._draft, batch)[2]).items():
                offered[iri] = min(offer, offered.get(iri, offer))
        pairs = [
            (node, _worded(node, offered.get(node.iri, _NONE)))
            for node in self._draft.nodes(doubted).values()
            if node.iri in offered or not is_known_by_heading(node)
        ]
        self._rewrite([(old, new) for old, new in pairs if old != new])

    def settle(self) -> None:
        """Demotes or removes the placeholders and outside nodes that lost their citations."""
        changes = self._changes
        for batch in batches(changes.abandoned):
            nodes = [n for n in self._draft.nodes(batch).values() if n.kind in UNDEFINED_KINDS]
            uses = self._draft.uses([node.id for node in nodes])
            rewrites, unused = [], []
            for node in nodes:
                used, vouched, by_base = uses[node.id]
                now = Node(node.id, node.iri, Kind.OUTSIDE)
                if vouched and node.kind == Kind.PLACEHOLDER:
                    now = replace(node, archive=BASE if by_base else None)
                if now != node:
                    rewrites.append((node, now))
                if not used:
                    unused.append(node.id)
                    changes.stale.setdefault(node.id, []).append(node.iri)
            self._rewrite(rewrites)
            changes.touched.update(unused)
            self._draft.remove_nodes(unused)
        changes.abandoned = set()

    def _rewrite(self, pairs: list[tuple[Node, Node]]) -> None:
        def names(node: Node) -> list[Name]:
            return names_of_placeholder(node) if node.kind == Kind.PLACEHOLDER else []

        self._changes.put((old, names(old), new, names(new)) for old, new in pairs)
        self._draft.put_words(
            [old.id for old, _ in pairs], [(new.id, new.label) for _, new in pairs if new.label], []
        )
        cited = [(new.id, Text(new.label, new.language)) for _, new in pairs if new.label]
        self._draft.put_labels([(n, [(Use.PREFERRED, text)]) for n, text in cited], listed=False)


def _wordings(results: dict[int, Linked]) -> dict[str, Wording]:
    """Returns, for each placeholder, the first in sort order of the labels its links offer."""
    offered: dict[str, Wording] = {}
    for linked in results.values():
        for link, target in linked.targets:
            if target.kind == Kind.PLACEHOLDER and (offer := wording_offered(link, target)):
                offered[target.iri] = min(offer, offered.get(target.iri, offer))
    return offered


def _wording_of(node: Node) -> Wording:
    return wording(node.label, node.heading_kind, node.language)


def _worded(node: Node, offer: Wording) -> Node:
    _, label, kind, language = offer
    return Node(node.id, node.iri, Kind.PLACEHOLDER, node.archive, label, kind, "", language)
