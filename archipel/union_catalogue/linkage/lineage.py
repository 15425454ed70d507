"""Carries the identity of units from one clustering to the next."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from archipel.union_catalogue.linkage.model import Rows


@dataclass(frozen=True, slots=True)
class Lineage:
    units: list[int | None]
    """For each cluster, the old unit that it continues, or None if it needs a new one."""
    redirects: dict[int, int]
    """From each old unit that was merged to the old unit that now has most of its members.
    A unit of which no member is left appears nowhere."""


def inherit(
    labels: Rows | Sequence[int],
    previous: Sequence[int | None],
    arrivals: Sequence[int] | None = None,
) -> Lineage:
    """Give each old unit to the cluster that has most of its members.

    Each argument has an item for each entity: its cluster, its old unit (None for a newcomer;
    a lower number is an older unit) and its place in order of arrival (by default, its row).
    Ties go to the older unit, and then to the cluster with that unit's earliest member.
    """
    clusters: list[int] = np.asarray(labels).tolist()
    order = (
        range(len(clusters)) if arrivals is None else np.argsort(arrivals, kind="stable").tolist()
    )
    shared = Counter((unit, clusters[row]) for row in order if (unit := previous[row]) is not None)
    units: list[int | None] = [None] * (max(clusters, default=-1) + 1)
    continued: set[int] = set()
    redirects: dict[int, int] = {}
    # The sort is stable, and the counter is in order of arrival.
    for unit, label in sorted(shared, key=lambda claim: (-shared[claim], claim[0])):
        if unit in continued:
            continue
        if (holder := units[label]) is None:
            units[label] = unit
            continued.add(unit)
            redirects.pop(unit, None)
        else:
            redirects.setdefault(unit, holder)
    return Lineage(units, redirects)
