"""Reads concepts from the catalogue for the matcher, and adds evidence from the hierarchy."""

from collections.abc import Collection
from functools import cache

from archipel.converters.names import shown
from archipel.ontology.graph import EQUATING, Force, Step
from archipel.ontology.model import Concept, Relation, Text
from archipel.ontology.review import Outcome, Proposal
from archipel.reasoning.closure import Ancestry, walk
from archipel.reasoning.matching import hierarchy, scores, wordnet
from archipel.reasoning.matching.evidence import Evidence, Measure, Profile
from archipel.reasoning.matching.headings import heading_of
from archipel.reasoning.matching.keys import WORD
from archipel.reasoning.matching.lexicon import Lexicon
from archipel.reasoning.matching.measures import compare
from archipel.reasoning.matching.names import name_of, names_of, stems_of
from archipel.store.catalogue import Catalogue
from archipel.store.match_index import MatchIndex

_UNINFORMATIVE = 1000
"""A concept that subsumes this many says nothing of two below it, so counting stops there."""
_STRIDE = 100
_EQUAL_ELSEWHERE = (*EQUATING, Relation.CLOSE_MATCH)


class Comparison:
    """Scores pairs of concepts. Call `fetch` on the concepts first."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._ancestry = Ancestry(catalogue)
        self._above: dict[int, dict[int, str]] = {}
        self._information = cache(self._count_information)
        self._vast: set[int] = set()
        """Concepts above an uninformative one, whose descendants need not be counted."""
        self.profiles: dict[int, Profile] = {}
        index = MatchIndex(catalogue)
        self.lexicon = Lexicon(
            lambda stem: index.uses([WORD + stem]).get(WORD + stem, 0),
            index.size(),
            wordnet.installed(),
        )

    def fetch(self, ids: Collection[int]) -> None:
        ids = [node for node in ids if node not in self.profiles]
        self._ancestry.cover(ids)
        above = {
            node: [*self._ancestry.ancestors(node)][: hierarchy.MOST_ANCESTORS] for node in ids
        }
        links = [
            (edge.source, edge.target)
            for edge in self._catalogue.edges_from(ids)
            if edge.relation in _EQUAL_ELSEWHERE and edge.force != Force.CLAIMED
        ]
        parents = {node: self._ancestry.parents.get(node, []) for node in ids}
        nodes = self._catalogue.nodes(
            {*ids, *(target for _, target in links)}.union(*above.values(), *parents.values())
        )
        linked: dict[int, list[str]] = {}
        for source, target in links:
            linked.setdefault(source, []).append(nodes[target].iri)
        items = self._catalogue.items(ids)
        for node in ids:
            if not isinstance(item := items.get(node), Concept):
                item = Concept(nodes[node].iri, (Text(nodes[node].label, nodes[node].language),))
            heading = heading_of(item, (nodes[p].iri for p in parents[node]), linked.get(node, ()))
            self._above[node] = {upper: nodes[upper].label for upper in above[node]}
            stems = frozenset(stems_of(" ".join(self._above[node].values()), "en"))
            self.profiles[node] = Profile(heading, names_of(heading), above=stems)

    def proposal(self, one: int, other: int) -> Proposal:
        ours, theirs = self.profiles[one], self.profiles[other]
        evidence = compare(ours, theirs, self.lexicon)
        self._place(one, other, evidence)
        return scores.proposal(ours.heading.iri, theirs.heading.iri, evidence)

    def _place(self, one: int, other: int, evidence: Evidence) -> None:
        ours, theirs = self._above[one], self._above[other]
        if shared := [(self._information(node), ours[node]) for node in ours if node in theirs]:
            information, label = max(shared)
            evidence.offer(Measure.RESNIK, information, f'both lie under "{label}"')
        elif ours and theirs and one not in theirs and other not in ours:
            evidence.offer(Measure.CONFLICT, 0.3, "they have no broader concept in common")
        parents = [set(self.profiles[node].heading.parents) for node in (one, other)]
        # A shared parent is no evidence if one label refines the other: archives file both there.
        nested = evidence.value(Measure.INCLUSION) and not evidence.value(Measure.LABEL)
        if not nested and (common := parents[0] & parents[1]):
            share = len(common) / max(map(len, parents))
            evidence.offer(Measure.NEIGHBOURS, 0.6 * share, "they have the same parent")
        for direction, low, high in ((Outcome.NARROWER, one, other), (Outcome.BROADER, other, one)):
            heading = self.profiles[high].heading
            names = {name.plain for name in self.profiles[high].names}
            if high in self._above[low] or any(
                name_of(label).plain in names
                for node, label in self._above[low].items()
                if node not in self._above[high]
            ):
                evidence.include(direction, 0.9, f'one lies under "{shown(heading.labels)}"')

    def _count_information(self, node: int) -> float:
        if node in self._vast:
            return hierarchy.information(_UNINFORMATIVE, _UNINFORMATIVE)
        subsumed, frontier = {node}, {node}
        while frontier and len(subsumed) < _UNINFORMATIVE:
            # A whole level may hold many times what is needed.
            some = [frontier.pop() for _ in range(min(len(frontier), _STRIDE))]
            lower = {lower for _, lower in self._catalogue.steps(some, Step.DOWN)} - subsumed
            frontier |= lower
            subsumed |= lower
        if len(subsumed) >= _UNINFORMATIVE:
            self._vast.update(walk(self._catalogue, [node], (Step.UP,)).distance)
        return hierarchy.information(len(subsumed), _UNINFORMATIVE)
