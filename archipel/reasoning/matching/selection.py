"""Chooses from scored pairs an alignment that is one-to-one and fits both hierarchies."""

from collections import defaultdict
from collections.abc import Mapping

from archipel.reasoning.matching.vocabulary import Vocabulary

Pair = tuple[int, int]


def select(
    scores: Mapping[Pair, float], source: Vocabulary, target: Vocabulary, threshold: float
) -> list[Pair]:
    """Takes pairs best first, but none whose concept is taken or that would invert a hierarchy."""
    forth: dict[int, int] = {}
    back: dict[int, int] = {}
    # For each source concept, the matches of the chosen concepts below it.
    below: defaultdict[int, set[int]] = defaultdict(set)
    eligible = (pair for pair, score in scores.items() if score >= threshold)
    for ours, theirs in sorted(eligible, key=lambda pair: (-scores[pair], pair)):
        if ours in forth or theirs in back:
            continue
        above = source.ancestors(ours)
        inverted = not below[ours].isdisjoint(target.ancestors(theirs)) or any(
            theirs in target.ancestors(forth[upper]) for upper in above if upper in forth
        )
        if not inverted:
            forth[ours], back[theirs] = theirs, ours
            for upper in above:
                below[upper].add(theirs)
    return list(forth.items())
