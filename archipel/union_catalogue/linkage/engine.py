"""Finds and scores the pairs of entities that may be the same. It needs no training."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from archipel.parallel.partitions import Workers
from archipel.progress import Progress, quiet
from archipel.union_catalogue.linkage.agents import Agents
from archipel.union_catalogue.linkage.blocking import Keys, candidates
from archipel.union_catalogue.linkage.identifiers import Identifiers
from archipel.union_catalogue.linkage.model import (
    THRESHOLD,
    Entity,
    EntityKind,
    Pairs,
    Rings,
    Rows,
    Scores,
)
from archipel.union_catalogue.linkage.ragged import THREADS, Codes
from archipel.union_catalogue.linkage.works import Works

FLOOR = 0.02
"""A pair with a lower score is not worth keeping, nor asking about."""
_PAIRS_AT_ONCE = 100_000
Integer = TypeVar("Integer", bound=np.integer[Any])


def compare(
    entities: Sequence[Entity],
    kind: EntityKind,
    *,
    split: int | None = None,
    new: Iterable[int] | None = None,
    rings: Rings = (),
    population: int | None = None,
    workers: Workers = THREADS,
    progress: Progress = quiet,
) -> Pairs:
    """Returns likely pairs (`left < right`), and those that only identifiers keep apart.

    With `split`, only pairs across that position, as between two tables. With `new`, only pairs
    with one of those rows. `population` is the size of the whole, if `entities` is a part of it.
    """
    progress("Reading names", 0, 0)
    comparison = _Comparison(entities, kind, rings, population)
    rows = None if new is None else np.fromiter(new, np.int32)
    identified = candidates(comparison.identifiers.keys(), len(entities), split, rows)
    blocked = candidates(comparison.keys(), len(entities), split, rows)
    if len(identified):
        blocked = blocked[~np.isin(blocked, identified, assume_unique=True)]
    # Between two tables of works, a row's best candidates are wanted even where they are poor.
    floor = 0 if split is not None and kind == EntityKind.WORK else FLOOR
    parts = [comparison.exactly(*_unpacked(part)) for part in _partitions(identified)]
    scored = workers.map(_plausible, (comparison, floor), _partitions(blocked))
    for done, part in enumerate(scored):
        progress("Comparing", done * _PAIRS_AT_ONCE, len(blocked))
        parts.append(part)
    progress("Comparing", len(blocked), len(blocked))
    return _joined(parts)


def compare_rows(
    entities: Sequence[Entity],
    kind: EntityKind,
    left: Iterable[int],
    right: Iterable[int],
    *,
    rings: Rings = (),
    population: int | None = None,
) -> Pairs:
    """Scores exactly these pairs, in this order, however unlike they are."""
    comparison = _Comparison(entities, kind, rings, population)
    sides = (_partitions(np.fromiter(rows, np.int32)) for rows in (left, right))
    return _joined([comparison.exactly(*part) for part in zip(*sides, strict=True)])


def blocking_keys(
    entities: Sequence[Entity], kind: EntityKind, rings: Rings = ()
) -> list[list[int]]:
    """Returns each entity's blocking keys, of 63 bits. Only those that share one are compared."""
    comparison = _Comparison(entities, kind, rings, None)
    keys = Keys.joined(comparison.keys(), comparison.identifiers.keys())
    ordered = (keys.hashes >> np.uint64(1))[np.argsort(keys.rows, kind="stable")]
    ends = np.cumsum(np.bincount(keys.rows, minlength=len(entities))).tolist()
    return [sorted(set(ordered[a:b].tolist())) for a, b in pairwise([0, *ends])]


class _Comparison:
    """The entities prepared for comparison. It is immutable, so any process can score any part."""

    def __init__(
        self, entities: Sequence[Entity], kind: EntityKind, rings: Rings, population: int | None
    ) -> None:
        self.identifiers = Identifiers(entities)
        fields = Works if kind == EntityKind.WORK else Agents
        self._fields: Works | Agents = fields(entities, rings, max(population or 0, len(entities)))

    def keys(self) -> Keys:
        keys = self._fields.keys()
        return keys if isinstance(keys, Keys) else Keys.of(keys)

    def exactly(self, left: Rows, right: Rows) -> Pairs:
        if not len(left):
            distances = np.zeros((0, len(self._fields.FIELDS)), np.float32)
            return self._decided(left, right, np.zeros(0, np.float32), distances)
        return self._decided(left, right, *self._fields.compare(left, right))

    def plausible(self, left: Rows, right: Rows, floor: float) -> Pairs:
        if not len(left):
            return self.exactly(left, right)
        if isinstance(self._fields, Works):
            hopeful, scores, distances = self._fields.plausible(left, right, floor)
            left, right = left[hopeful], right[hopeful]
        else:
            scores, distances = self._fields.compare(left, right)
        pairs = self._decided(left, right, scores, distances)
        return pairs.take(scores >= np.where(pairs.decided < 0, THRESHOLD, floor))

    def _decided(self, left: Rows, right: Rows, scores: Scores, distances: Scores) -> Pairs:
        decided = self.identifiers.decide(left, right)
        scores = np.where(decided == 0, scores, decided > 0).astype(np.float32)
        return Pairs(left, right, scores, tuple(self._fields.FIELDS), distances, decided)


def _plausible(shared: tuple[_Comparison, float], packed: Codes) -> Pairs:
    comparison, floor = shared
    return comparison.plausible(*_unpacked(packed), floor)


def _partitions(values: NDArray[Integer]) -> list[NDArray[Integer]]:
    """Splits the values into batches. There is always at least one, which may be empty."""
    return [values[at : at + _PAIRS_AT_ONCE] for at in range(0, len(values) or 1, _PAIRS_AT_ONCE)]


def _unpacked(pairs: Codes) -> tuple[Rows, Rows]:
    return (pairs >> 32).astype(np.int32), (pairs & 0xFFFFFFFF).astype(np.int32)


def _joined(parts: list[Pairs]) -> Pairs:
    return Pairs(
        np.concatenate([part.left for part in parts]),
        np.concatenate([part.right for part in parts]),
        np.concatenate([part.scores for part in parts]),
        parts[0].fields,
        np.concatenate([part.distances for part in parts]),
        np.concatenate([part.decided for part in parts]),
    )
