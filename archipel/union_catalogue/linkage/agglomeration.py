"""Joins clusters by a vote of their pairs, the surest first, which prevents chains of matches."""

from collections.abc import Sequence
from operator import attrgetter

import numpy as np
from numpy.typing import NDArray

from archipel.union_catalogue.linkage.blocking import SMALL_BLOCK
from archipel.union_catalogue.linkage.constraints import ConstrainedPartition, Partition
from archipel.union_catalogue.linkage.model import THRESHOLD, Entity, Rows, Scores

QUORUM = 2 / 3 + 1e-9
"""The share of the pairs between two clusters that must vote for joining them."""
WITNESSES = 3
"""Where pairs may be uncompared, so many descriptions on each side must match the other."""

SURE = 0.9
"""A match with this score needs no further witness where pairs are known to be uncompared."""

Link = tuple[int, int, float, bool]
"""Two descriptions, their vote (1 if they match, else their score), and whether that suffices."""

_wording = attrgetter(
    *(
        name
        for name in Entity.__struct_fields__
        if name not in {"id", "source", "identifiers", "group"}
    )
)


def agglomerate(
    entities: Sequence[Entity],
    left: Rows,
    right: Rows,
    scores: Scores,
    components: Rows,
    units: ConstrainedPartition,
) -> None:
    """Join in `units` what the pairs support. Ties go to the earlier rows.

    `components` labels the entities that matches connect.
    Votes are counted among clusters of their own, not among `units`, so that a merger made by
    a person or an identifier does not outvote the records that had matched either half.
    """
    # Component by component, for the sake of the processor's cache.
    order = np.lexsort((right, left, -scores, components[left]))
    left, right, scores = left[order], right[order], scores[order]
    clusters = _copies(entities, left, right, scores, units)
    links = _between_descriptions(np.array(clusters.roots(), dtype=np.int64), left, right, scores)
    sizes = [1] * len(entities)
    links = _join_by_vote(links, clusters, sizes, units)
    crowded = (np.bincount(components)[components] > SMALL_BLOCK).tolist()
    links = [link for link in links if crowded[link[0]]]
    while links:
        links = _join_large(links, clusters, sizes, units)


def _copies(
    entities: Sequence[Entity], left: Rows, right: Rows, scores: Scores, units: ConstrainedPartition
) -> Partition:
    """Groups matching records with identical wording as one description, which has one vote."""
    seen: dict[object, int] = {}
    wording = np.array(
        [
            seen.setdefault(_wording(entity) if entity.names else row, row)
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
    descriptions: NDArray[np.int64], left: Rows, right: Rows, scores: Scores
) -> list[Link]:
    """Returns one link for each two descriptions, the surest first, as the pairs come."""
    one, other = descriptions[left], descriptions[right]
    low, high = np.minimum(one, other), np.maximum(one, other)
    _, first, counts = np.unique(low * len(descriptions) + high, True, return_counts=True)
    order = np.argsort(first)
    first, counts = first[order], counts[order]
    low, high, scores = low[first], high[first], scores[first]
    # Copies score alike. If only some of their pairs are here, blocking compared only a sample.
    copies = np.bincount(descriptions)
    possible = np.where(
        low == high, copies[low] * (copies[low] - 1) // 2, copies[low] * copies[high]
    )
    partial = (counts < possible) & (scores >= THRESHOLD)
    sampled = np.zeros(len(descriptions), dtype=bool)
    sampled[low[partial]] = sampled[high[partial]] = True
    suffices = (sampled[low] | sampled[high]) & (scores >= SURE)
    columns = low, high, np.where(scores >= THRESHOLD, 1, scores), suffices
    return list(zip(*(column[low != high].tolist() for column in columns), strict=True))


def _join_by_vote(
    links: list[Link], clusters: Partition, sizes: list[int], units: ConstrainedPartition
) -> list[Link]:
    """Join clusters that have a quorum, an absent pair voting against. Return the links left."""
    votes: list[dict[int, float]] = [{} for _ in sizes]
    for one, other, vote, _ in links:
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
    """Joins large clusters by a vote of the compared pairs only. Returns the links to try again.

    Several descriptions on each side must match, so one vague record cannot bridge two works.
    """
    borders: dict[tuple[int, int], list[Link]] = {}
    for link in links:
        one, other = clusters.root(link[0]), clusters.root(link[1])
        if one != other:
            borders.setdefault((min(one, other), max(one, other)), []).append(link)
    grown: set[int] = set()
    for (one, other), border in borders.items():
        if one in grown or other in grown:
            continue
        if sum(link[2] for link in border) < QUORUM * len(border):
            continue
        witnesses = {end for link in border if link[2] == 1 for end in link[:2]}
        ours = sum(clusters.root(witness) == one for witness in witnesses)
        theirs = len(witnesses) - ours
        witnessed = ours >= min(sizes[one], WITNESSES) and theirs >= min(sizes[other], WITNESSES)
        if (witnessed or any(link[3] for link in border)) and units.join(one, other):
            clusters.attach(other, one)
            sizes[one] += sizes[other]
            grown |= {one, other}
    return [link for border in borders.values() for link in border] if grown else []
