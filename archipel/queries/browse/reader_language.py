"""Reads the catalogue with concept labels in the reader's language."""

from collections.abc import Collection

from msgspec.structs import replace

from archipel.ontology.alphabets import alphabet
from archipel.ontology.graph import Node, Step
from archipel.queries.browse.references import headings
from archipel.store.catalogue import Catalogue


class Reading(Catalogue):
    """A catalogue that returns each concept with its label in one language."""

    def __init__(self, catalogue: Catalogue, language: str) -> None:
        self.sql = catalogue.sql
        self.language = language
        self._met: dict[int, Node] = {}
        self._narrower: dict[int, list[Node]] = {}

    def nodes(self, ids: Collection[int]) -> dict[int, Node]:
        if new := [node for node in ids if node not in self._met]:
            found = super().nodes(new)
            for node, text in headings(self, found, self.language).items():
                if text.value != found[node].label:
                    found[node] = replace(found[node], label=text.value)
            self._met |= found
        return {node: self._met[node] for node in sorted(ids) if node in self._met}

    def nodes_at(self, iris: Collection[str]) -> dict[str, Node]:
        ids = [node.id for node in super().nodes_at(iris).values()]
        return {node.iri: node for node in self.nodes(ids).values()}

    def in_order(self, ids: Collection[int]) -> list[Node]:
        """Returns the nodes in the language's alphabetical order, those without a label last."""
        key = alphabet(self.language).key
        nodes = self.nodes(ids).values()
        return sorted(nodes, key=lambda node: (not node.label, key(node.label), node.iri))

    def narrower(self, concept: int) -> list[Node]:
        """Returns the narrower concepts in order. They are cached, as there may be thousands."""
        if concept not in self._narrower:
            children = {child for _, child in self.steps([concept], Step.DOWN)}
            self._narrower[concept] = self.in_order(children)
        return self._narrower[concept]
