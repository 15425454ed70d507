"""Joins records whose pairs disagree, the surest pair first, by a vote that prevents chains."""

from collections.abc import Sequence

import numpy as np
from msgspec.structs import astuple

from archipel.curation.linkage.constraints import ConstrainedPartition, Partition
from archipel.curation.linkage.model import THRESHOLD, Entity, Rows, Scores

QUORUM = 2 / 3 + 1e-9
"""The share of the pairs between two clusters that must vote for joining them."""
FULLY_COMPARED = 12
"""Among more descriptions than this, blocking may have left true pairs uncompared."""
WITNESSES = 3
"""How many descriptions on each side must then match one on the other."""

Link = tuple[int, int, float]
"""Two descriptions and their vote: 1 if they match, else their score."""


def agglomerate(
    entities: Sequence[Entity], left: Rows, right: Rows, scores: Scores, units: ConstrainedPartition
) -> None:
    """Join in `units` what the pairs support. Ties go to the earlier rows.

    Votes are counted among clusters of their own, not among `units`, so that a merger made by
    a person or an identifier does not outvote the records that had matched either half.
    """
    order = np.lexsort((right, left, -scores))
    left, right, scores = left[order], right[order], scores[order]
    clusters = _copies(entities, left, right, scores, units)
    links = _between_descriptions(np.array(clusters.roots(), dtype=np.int64), left, right, scores)
    sizes = [1] * len(entities)
    links = _join_by_vote(links, clusters, sizes, units)
    while links:
        links = _join_large(links, clusters, sizes, units)


def _copies(
    entities: Sequence[Entity], left: Rows, right: Rows, scores: Scores, units: ConstrainedPartition
) -> Partition:
    """Matching records that say just the same are one description, and have one vote."""
    seen: dict[object, int] = {}
    wording = np.array(
        [
            seen.setdefault(astuple(entity)[2:] if entity.names else row, row)
            for row, entity in enumerate(entities)
        ]
    )
    equal = (wording[left] == wording[right]) & (scores >= THRESHOLD)
    copies = Partition(len(entities))
    for one, other in zip(left[equal].tolist(), right[equal].tolist(), strict=True):
        one, other = copies.root(one), copies.root(other)
        if one != other and units.join(one, other):
            copies.attach(max(one, other), min(one, other))
    return copies


def _between_descriptions(
    descriptions: np.ndarray, left: Rows, right: Rows, scores: Scores
) -> list[Link]:
    """One link for each two descriptions, the surest first. The pairs come in that order."""
    one, other = descriptions[left], descriptions[right]
    low, high = np.minimum(one, other), np.maximum(one, other)
    first = np.sort(np.unique(low * len(descriptions) + high, return_index=True)[1])
    first = first[low[first] != high[first]]
    votes = np.where(scores[first] >= THRESHOLD, 1, scores[first])
    return list(zip(low[first].tolist(), high[first].tolist(), votes.tolist(), strict=True))


def _join_by_vote(
    links: list[Link], clusters: Partition, sizes: list[int], units: ConstrainedPartition
) -> list[Link]:
    """Join clusters that have a quorum, an absent pair voting against. Return the links left."""
    votes: list[dict[int, float]] = [{} for _ in sizes]
    for one, other, vote in links:
        votes[one][other] = votes[other][one] = vote
    root = clusters.root
    joined = True
    while joined:
        joined, remaining = False, []
        for link in links:
            one, other = root(link[0]), root(link[1])
            if one == other:
                continue
            quorum = QUORUM * sizes[one] * sizes[other]
            if link[2] < 1 or votes[one][other] < quorum or not units.join(one, other):
                remaining.append(link)
                continue
            if len(votes[one]) < len(votes[other]):
                one, other = other, one
            clusters.attach(other, one)
            sizes[one] += sizes[other]
            _pool(votes, one, other)
            joined = True
        links = remaining
    return links


def _pool(votes: list[dict[int, float]], kept: int, gone: int) -> None:
    ours, theirs = votes[kept], votes[gone]
    del ours[gone], theirs[kept]
    for third, vote in theirs.items():
        ours[third] = votes[third][kept] = ours.get(third, 0) + vote
        del votes[third][gone]
    theirs.clear()


def _join_large(
    links: list[Link], clusters: Partition, sizes: list[int], units: ConstrainedPartition
) -> list[Link]:
    """One round in which only compared pairs vote. Return the links worth another round.

    Several descriptions on each side must match, so one vague record cannot bridge two works.
    """
    borders: dict[tuple[int, int], list[Link]] = {}
    for link in links:
        one, other = clusters.root(link[0]), clusters.root(link[1])
        if one != other and sizes[one] + sizes[other] > FULLY_COMPARED:
            borders.setdefault((min(one, other), max(one, other)), []).append(link)
    grown: set[int] = set()
    for (one, other), border in borders.items():
        if one in grown or other in grown:
            continue
        if sum(link[2] for link in border) < QUORUM * len(border):
            continue
        witnesses = {end for link in border if link[2] == 1 for end in link[:2]}
        ours = sum(clusters.root(witness) == one for witness in witnesses)
        if (
            ours >= min(sizes[one], WITNESSES)
            and len(witnesses) - ours >= min(sizes[other], WITNESSES)
            and units.join(one, other)
        ):
            clusters.attach(other, one)
            sizes[one] += sizes[other]
            grown |= {one, other}
    # A cluster that grew may next be joined through any of its neighbours' borders.
    return links if grown else []
