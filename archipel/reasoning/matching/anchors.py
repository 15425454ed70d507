"""Compares concepts' places in two hierarchies, joined at their surest matches (the anchors)."""

from collections.abc import Iterable, Iterator, Sequence

from archipel.ontology.review import Outcome
from archipel.reasoning.matching.evidence import Evidence, Measure
from archipel.reasoning.matching.vocabulary import Vocabulary

_SMALL_FAMILY = 12


class Anchors:
    def __init__(
        self, source: Vocabulary, target: Vocabulary, pairs: Iterable[tuple[int, int]]
    ) -> None:
        self._source, self._target = source, target
        self._forth = dict(pairs)
        self._back = {theirs: ours for ours, theirs in self._forth.items()}

    def neighbours(self, concept: int) -> Iterator[int]:
        """Yields the unanchored targets whose parent or child is anchored to this concept's."""
        if concept in self._forth:
            return
        for parent in self._images(self._source.parents[concept]):
            family = [c for c in self._target.children(parent) if c not in self._back]
            yield from family if len(family) <= _SMALL_FAMILY else ()
        for child in self._images(self._source.children(concept))[:_SMALL_FAMILY]:
            yield from (p for p in self._target.parents[child] if p not in self._back)

    def place(self, ours: int, theirs: int, evidence: Evidence) -> None:
        """Adds to a pair's evidence the measures that come from the two hierarchies."""
        above_ours, above_theirs = self._source.ancestors(ours), self._target.ancestors(theirs)
        joined = [(up, self._forth[up]) for up in above_ours if up in self._forth]
        shared = [(up, image) for up, image in joined if image in above_theirs]
        for up, image in shared:
            information = (self._source.information(up) + self._target.information(image)) / 2
            detail = f'both lie under "{self._label(up)}"'
            evidence.offer(Measure.RESNIK, information, detail)
        steps = min((above_ours[up] + above_theirs[image] for up, image in shared), default=0)
        upward = 1 / (steps - 1) if steps else 0
        downward = self._children_agree(ours, theirs)
        sides = [side for side, value in (("broader", upward), ("narrower", downward)) if value]
        detail = f"their {' and '.join(sides)} concepts match"
        evidence.offer(Measure.NEIGHBOURS, min(1, 0.6 * upward + 0.6 * downward), detail)
        self._find_levels(ours, theirs, evidence)

    def _children_agree(self, ours: int, theirs: int) -> float:
        if not self._target.children(theirs):
            return 0
        images = self._images(self._source.children(ours))
        agreeing = sum(self._target.ancestors(image).get(theirs, 9) <= 2 for image in images)
        return agreeing / (len(images) + 0.5)

    def _find_levels(self, ours: int, theirs: int, evidence: Evidence) -> None:
        """Notes a narrower concept: one that is under, or is a variant of, the other's match."""
        for direction, match, ancestors in (
            (Outcome.NARROWER, self._back.get(theirs), self._source.ancestors(ours)),
            (Outcome.BROADER, self._forth.get(ours), self._target.ancestors(theirs)),
        ):
            if match is not None and match in ancestors:
                detail = "one lies under the other's match"
                evidence.include(direction, 1.0, detail)
        # A thesaurus lists narrower terms that it has no concept for as variants of a broader one.
        rivals = {
            Outcome.BROADER: self._forth.get(ours, theirs) != theirs,
            Outcome.NARROWER: self._back.get(theirs, ours) != ours,
        }
        if evidence.listed and rivals[evidence.listed]:
            detail = "one lists the other's label as a variant, and has a better match"
            evidence.include(evidence.listed, 1.0, detail)
            evidence.outranked = True

    def _images(self, concepts: Sequence[int]) -> list[int]:
        return [self._forth[concept] for concept in concepts if concept in self._forth]

    def _label(self, concept: int) -> str:
        names = self._source.names[concept]
        return min(names, key=lambda name: (not name.preferred, name.language != "en")).text
