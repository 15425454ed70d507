"""Groups entities into clusters by their scored pairs: one for each work or agent."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from archipel.errors import UsageError
from archipel.union_catalogue.linkage.agglomeration import agglomerate
from archipel.union_catalogue.linkage.constraints import (
    ConstrainedPartition,
    Numbers,
    conflict,
    numbers_of,
)
from archipel.union_catalogue.linkage.model import THRESHOLD, Entity, Pairs, Rows, Scores
from archipel.union_catalogue.linkage.strategies import STRATEGIES

__all__ = ["STRATEGIES", "Clustering", "Contradiction", "cluster"]

Ends = NDArray[np.int64]
"""Pairs of rows, as two columns."""


@dataclass(frozen=True, slots=True)
class Contradiction:
    """A decision that two rows are the same, which goes against another one or identifiers."""

    left: int
    right: int
    against: Literal["different", "identifiers"]
    """`different`: "same" was not followed, as it would join records decided to be different.
    `identifiers`: "same" was followed, although it joins conflicting identifiers."""


@dataclass(frozen=True, slots=True)
class Clustering:
    labels: Rows
    """Each entity's cluster. Clusters are numbered from 0 in the order of their first rows."""
    confidence: Scores
    """For each cluster, the mean score within it, lowered by each match that it left outside."""
    contradictions: tuple[Contradiction, ...] = ()

    def __len__(self) -> int:
        return len(self.confidence)


def cluster(
    entities: Sequence[Entity],
    pairs: Pairs,
    *,
    same: Iterable[tuple[int, int]] = (),
    different: Iterable[tuple[int, int]] = (),
    strategy: str = "all",
) -> Clustering:
    """Cluster the entities. `same` and `different` are people's decisions, as pairs of rows.

    "Different" goes before "same", that before identifiers, and they before scores.
    Which entities come together does not depend on the order of any argument.
    """
    if strategy not in STRATEGIES:
        raise UsageError(f"There is no strategy {strategy!r}. Use one of: {', '.join(STRATEGIES)}.")
    setting, size = STRATEGIES[strategy], len(entities)
    joined, parted = _ends(same), _ends(different)
    compared = np.column_stack((pairs.left, pairs.right)).astype(np.int64)
    certain = np.vstack(
        (compared[pairs.decided > 0], _ends(_seeds(entities) if setting.seeded else ()))
    )
    ends, scores = _distinct(compared, setting.scores(pairs), size)
    confirmed = np.isin(_keys(ends, size), _keys(joined, size))
    scores[confirmed & (scores >= THRESHOLD)] = 1

    matches = ends[scores >= THRESHOLD]
    labels = _components(np.vstack((matches, joined, certain)), size)
    rows = _disputed(entities, labels, matches, parted, setting.seeded)
    # Only these rows are walked in Python, in an order that comes from the entities themselves.
    rows.sort(key=lambda row: (entities[row].id, entities[row].source))
    rows.sort(key=labels.tolist().__getitem__)
    places = np.full(size, -1, dtype=np.int32)
    places[rows] = np.arange(len(rows))

    def within(ends: Ends) -> NDArray[np.bool_]:
        return np.asarray((places[ends[:, 0]] >= 0) & (labels[ends[:, 0]] == labels[ends[:, 1]]))

    def placed(ends: Ends) -> list[list[int]]:
        return sorted(np.sort(places[ends[within(ends)]]).tolist())

    disputed = [entities[row] for row in rows]
    units = ConstrainedPartition(disputed, placed(parted), setting.seeded)
    contradictions = []
    for one, other in placed(joined):
        if units.parted_by_people(one, other):
            contradictions.append(Contradiction(rows[one], rows[other], "different"))
        elif units.force(one, other):
            contradictions.append(Contradiction(rows[one], rows[other], "identifiers"))
    for one, other in placed(certain):
        units.join(one, other)
    inside = within(ends)
    left, right = np.sort(places[ends[inside]]).T
    agglomerate(disputed, left, right, scores[inside], labels[rows].astype(np.int32), units)

    labels[rows] = size + np.array(units.roots(), dtype=np.int64)
    numbered = _renumber(labels)
    confidence = _confidence(numbered, ends, scores, joined, parted)
    return Clustering(numbered, confidence, tuple(contradictions))


def _ends(pairs: Iterable[tuple[int, int]]) -> Ends:
    ends = np.array(list(pairs), dtype=np.int64).reshape(-1, 2)
    return np.unique(np.sort(ends[ends[:, 0] != ends[:, 1]]), axis=0)


def _keys(ends: Ends, size: int) -> NDArray[np.int64]:
    return np.minimum(ends[:, 0], ends[:, 1]) * size + np.maximum(ends[:, 0], ends[:, 1])


def _distinct(ends: Ends, scores: Scores, size: int) -> tuple[Ends, Scores]:
    """Returns each pair of two rows once, with its best score."""
    keys, pair = np.unique(_keys(ends, size), return_inverse=True)
    best = np.zeros(len(keys), dtype=np.float32)
    np.maximum.at(best, pair, scores)
    low, high = np.divmod(keys, max(size, 1))
    return np.column_stack((low, high))[low != high], best[low != high]


def _seeds(entities: Sequence[Entity]) -> list[tuple[int, int]]:
    """Pairs each member of an archive's own group with the group's first member by id."""
    firsts: dict[tuple[str, str], int] = {}
    grouped = sorted((entity.id, row) for row, entity in enumerate(entities) if entity.group)
    return [
        (firsts.setdefault((entities[row].source, entities[row].group), row), row)
        for _, row in grouped
    ]


def _components(ends: Ends, size: int) -> NDArray[np.int64]:
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    graph = coo_array((np.ones(len(ends), dtype=bool), ends.T), shape=(size, size))
    return np.asarray(connected_components(graph, directed=False)[1], dtype=np.int64)


def _disputed(
    entities: Sequence[Entity], labels: NDArray[np.int64], matches: Ends, parted: Ends, seeded: bool
) -> list[int]:
    """Returns the rows of components in which some pair does not match, or may not be joined."""
    sizes = np.bincount(labels)
    disputed = np.bincount(labels[matches[:, 0]], minlength=len(sizes)) < sizes * (sizes - 1) // 2
    one, other = labels[parted].T
    disputed[one[one == other]] = True
    rows = np.flatnonzero((~disputed & (sizes > 1))[labels])
    rows = rows[np.argsort(labels[rows], kind="stable")]
    current = -1
    met: Numbers = {}
    for row, label in zip(rows.tolist(), labels[rows].tolist(), strict=True):
        entity = entities[row]
        if entity.identifiers or (seeded and entity.group):
            if label != current:
                current, met = label, {}
            numbers = numbers_of(entity, seeded)
            if conflict(met, numbers):
                disputed[label] = True
            for issuer, issued in numbers.items():
                met.setdefault(issuer, set()).update(issued)
    return [int(row) for row in np.flatnonzero(disputed[labels])]


def _renumber(labels: NDArray[np.int64]) -> Rows:
    _, firsts, inverse = np.unique(labels, return_index=True, return_inverse=True)
    return np.argsort(np.argsort(firsts))[inverse].astype(np.int32)


def _confidence(labels: Rows, ends: Ends, scores: Scores, joined: Ends, parted: Ends) -> Scores:
    size, count = len(labels), int(labels.max(initial=-1)) + 1
    open_ = ~np.isin(_keys(ends, size), _keys(np.vstack((joined, parted)), size))
    one, other = labels[np.vstack((ends[open_], joined))].T
    scores = np.concatenate((scores[open_], np.ones(len(joined), dtype=np.float32)))
    inside = one == other
    total = np.bincount(one[inside], scores[inside], count)
    compared = np.bincount(one[inside], minlength=count)
    refused = ~inside & (scores >= THRESHOLD)
    rivals = sum(np.bincount(side[refused], scores[refused], count) for side in (one, other))
    confidence = np.where(compared, total, 1) / (np.maximum(compared, 1) + rivals)
    return np.asarray(confidence, dtype=np.float32)
