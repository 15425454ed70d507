"""Chooses the warnings that a load gives about older items that it has linked again."""

from collections.abc import Collection

from archipel.converters.linker import Linked, Note
from archipel.ontology.graph import DOWNWARD, UPWARD, Edge, Kind, Node
from archipel.ontology.model import Link, Relation, Text
from archipel.reasoning.refinement import describe
from archipel.store.catalogue import Catalogue

_STILL_MISSING = ("unmatched", "placeholder")
"""Codes that are repeated for an older item only if its link itself changed."""


class NewWarnings:
    def __init__(self, written: Collection[int]) -> None:
        self._written = written
        self._fresh: set[tuple[int, str]] = set()
        """Each older item with a term, or the IRI of a target, that it did not have before."""
        self.keys: set[str] = set()
        """The names and IRIs whose meaning this load has changed."""

    def gather(
        self,
        catalogue: Catalogue,
        results: dict[int, Linked],
        old: set[Edge],
        new: set[Edge],
        new_terms: set[tuple[int, Text]],
    ) -> None:
        older = {o for o, linked in results.items() if linked.notes and o not in self._written}
        if not older:
            return
        come = [edge for edge in new - old if edge.owner in older]
        iris = catalogue.iris({edge.target for edge in come})
        self._fresh.update((edge.owner, iris[edge.target]) for edge in come)
        self._fresh.update((owner, term.value) for owner, term in new_terms if owner in older)
        # A description stores no terms, so a lost subject link is the only sign of a new term.
        for edge in old - new:
            if edge.relation == Relation.SUBJECT and edge.source != edge.owner:
                self._fresh.update((edge.owner, note.about) for note in results[edge.owner].notes)

    def among(self, owner: int, notes: list[Note]) -> list[Note]:
        return [
            note
            for note in notes
            if owner in self._written
            or (owner, note.about) in self._fresh
            or (note.about in self.keys and note.code not in _STILL_MISSING)
        ]


def lost_parent(source: Node, link: Link, target: Node) -> list[Note]:
    lower, upper = (target, source) if link.relation in DOWNWARD else (source, target)
    is_vertical = link.relation in UPWARD or link.relation in DOWNWARD
    if not (is_vertical and lower.is_local and upper.kind == Kind.WITHDRAWN):
        return []
    message = f"{describe(lower)} has lost its parent: {describe(upper)} is withdrawn."
    return [Note("lost-parent", f"{message} Give it another broader concept.", upper.iri)]
