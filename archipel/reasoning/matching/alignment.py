"""Aligns two whole vocabularies: first by their labels, then again with their hierarchies."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from heapq import nlargest

from archipel.ontology.review import Outcome, Proposal
from archipel.parallel.partitions import INLINE, Workers
from archipel.progress import Progress, quiet
from archipel.reasoning.matching.anchors import Anchors
from archipel.reasoning.matching.candidates import Candidates
from archipel.reasoning.matching.evidence import Evidence, Profile
from archipel.reasoning.matching.headings import Heading
from archipel.reasoning.matching.lexicon import Lexicon
from archipel.reasoning.matching.measures import compare
from archipel.reasoning.matching.scores import inclusion, proposal, sameness
from archipel.reasoning.matching.selection import Pair, select
from archipel.reasoning.matching.translation import add_translations
from archipel.reasoning.matching.vocabulary import Vocabulary, untagged_language
from archipel.reasoning.matching.wordnet import WordNet

THRESHOLD = 0.5
CANDIDATE_THRESHOLD = 0.02
_ANCHOR = 0.6
_CONCEPTS_AT_ONCE = 250


class Alignment:
    """The comparison of two vocabularies. `evidence` holds each compared pair, by number."""

    def __init__(
        self,
        source: Sequence[Heading],
        target: Sequence[Heading],
        wordnet: WordNet | None = None,
        progress: Progress = quiet,
        *,
        translate: bool = True,
        workers: Workers = INLINE,
    ) -> None:
        progress("Indexing", 0, 0)
        self.source = Vocabulary(source, untagged_language(source, target))
        self.target = Vocabulary(target, untagged_language(target, source))
        self.evidence: dict[Pair, Evidence] = {}
        concepts = self.source.names + self.target.names
        uses = Counter(s for names in concepts for s in {s for n in names for s in n.stems})
        self._lexicon = Lexicon(uses.__getitem__, len(concepts), wordnet)
        self._lexicon.learn(concepts)
        if translate:
            add_translations(self.source.names, self.target.names)
        self._compare_wording(workers, progress)
        progress("Comparing hierarchies", 0, 0)
        self._compare_places()

    def best(self, threshold: float = THRESHOLD, *, hierarchy: bool = False) -> list[Proposal]:
        """Returns the best one-to-one equivalences.

        With `hierarchy`, a concept without one may get its likeliest broader on the other side.
        """
        same = self._select(threshold)
        found = [self._proposal(pair, Outcome.SAME) for pair in same]
        if hierarchy:
            found += self._nested(same, threshold)
        return sorted(found, key=lambda each: (each.source, each.target))

    def candidates(self, top: int, threshold: float = CANDIDATE_THRESHOLD) -> list[Proposal]:
        """Returns the `top` likeliest equivalents of each source, each with its best relation."""
        partners: list[list[Pair]] = [[] for _ in self.source.headings]
        for pair in sorted(self.evidence):
            partners[pair[0]].append(pair)
        found = []
        for pairs in partners:
            ranked = nlargest(len(pairs), pairs, key=lambda p: sameness(self.evidence[p]))
            proposals = (self._proposal(pair) for pair in ranked)
            found += [each for each in proposals if each.score >= threshold][:top]
        return found

    def _compare_wording(self, workers: Workers, progress: Progress) -> None:
        shared = Candidates(self.target, self._lexicon), self.target, self._lexicon
        count = len(self.source)
        starts = range(0, count, _CONCEPTS_AT_ONCE)
        parts = (
            {n: self.source.profile(n) for n in range(at, min(at + _CONCEPTS_AT_ONCE, count))}
            for at in starts
        )
        for at, found in zip(starts, workers.map(_compare_near, shared, parts), strict=True):
            progress("Comparing labels", at, count)
            self.evidence.update(found)

    def _compare_places(self) -> None:
        anchors = Anchors(self.source, self.target, self._select(_ANCHOR))
        for ours in range(len(self.source)):
            self._compare(ours, anchors.neighbours(ours))
        for (ours, theirs), evidence in self.evidence.items():
            anchors.place(ours, theirs, evidence)

    def _compare(self, ours: int, partners: Iterable[int]) -> None:
        for theirs in partners:
            if (ours, theirs) not in self.evidence:
                profiles = self.source.profile(ours), self.target.profile(theirs)
                self.evidence[ours, theirs] = compare(*profiles, self._lexicon)

    def _select(self, threshold: float) -> list[Pair]:
        scores = {pair: sameness(evidence) for pair, evidence in self.evidence.items()}
        return select(scores, self.source, self.target, threshold)

    def _nested(self, same: list[Pair], threshold: float) -> Iterator[Proposal]:
        placed = {(Outcome.NARROWER, ours) for ours, _ in same}
        placed |= {(Outcome.BROADER, theirs) for _, theirs in same}
        scores = {pair: inclusion(evidence) for pair, evidence in self.evidence.items()}
        eligible = (pair for pair, score in scores.items() if score and score >= threshold)
        for pair in sorted(eligible, key=lambda pair: (-scores[pair], pair)):
            direction = self.evidence[pair].direction
            lower = direction, pair[direction == Outcome.BROADER]
            if lower not in placed:
                placed.add(lower)
                yield self._proposal(pair, direction)

    def _proposal(self, pair: Pair, relation: Outcome | None = None) -> Proposal:
        source, target = self.source.headings[pair[0]], self.target.headings[pair[1]]
        return proposal(source.iri, target.iri, self.evidence[pair], relation)


def _compare_near(
    shared: tuple[Candidates, Vocabulary, Lexicon], sources: dict[int, Profile]
) -> dict[Pair, Evidence]:
    """Compares a partition of the source concepts, each with its candidates."""
    index, target, lexicon = shared
    return {
        (ours, theirs): compare(profile, target.profile(theirs), lexicon)
        for ours, profile in sources.items()
        for theirs in sorted(index.near(profile.names, profile.heading.links))
    }
