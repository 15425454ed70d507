"""Stratified sampling: a few objects for each of the commonest tuples of values."""

import time
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import Literal

from archipel.profiles.analysis.model import Coverage, Sample, Stratum
from archipel.profiles.analysis.selection import Selection

Threshold = Literal["p_coverage", "t_coverage", "size", "empty"]


def sample(
    selection: Selection,
    properties: Sequence[str],
    size: int,
    p_coverage: float,
    t_coverage: float,
    seed: int,
) -> Sample:
    started = time.monotonic()
    tuples = _stratify(selection, properties)
    strata = selection.rows("SELECT objects, tuple FROM stratum ORDER BY rank LIMIT ?", size)
    table = list(coverage([objects for objects, _ in strata], selection.size, tuples, size))
    steps, stopped_by = _halt(table, p_coverage, t_coverage)
    reached = [0, *(row.size for row in table[:steps])]
    chosen = _draw(selection, [reached[n + 1] - reached[n] for n in range(steps)], seed)
    last = table[steps - 1] if steps else Coverage(0, 0, 0)
    return Sample(
        filter=selection.filter,
        properties=tuple(properties),
        seed=seed,
        population=selection.size,
        tuples=tuples,
        size=last.size,
        p_coverage=last.p_coverage,
        t_coverage=last.t_coverage,
        stopped_by=stopped_by,
        strata=tuple(
            Stratum({p: tuple(v for q, v in pairs if q == p) for p in properties}, objects, names)
            for (objects, pairs), names in zip(strata, chosen, strict=False)
        ),
        coverage=tuple(table),
        seconds=round(time.monotonic() - started, 3),
    )


def coverage(strata: Sequence[int], population: int, tuples: int, size: int) -> Iterator[Coverage]:
    """Yields the cumulative coverage after each stratum, largest first, up to the sample size.

    A stratum's share is rounded down, but not below one.
    """
    taken = 0
    for number, (objects, covered) in enumerate(zip(strata, accumulate(strata), strict=True), 1):
        taken += min(objects, max(1, size * objects // population))
        yield Coverage(taken, covered / population, number / tuples)
        if taken >= size:
            return


def _halt(table: list[Coverage], p_coverage: float, t_coverage: float) -> tuple[int, Threshold]:
    for steps, row in enumerate(table, 1):
        if row.p_coverage >= p_coverage:
            return steps, "p_coverage"
        if row.t_coverage >= t_coverage:
            return steps, "t_coverage"
    return len(table), "size" if table else "empty"


def _stratify(selection: Selection, properties: Sequence[str]) -> int:
    selection.rows(
        f"""CREATE OR REPLACE TEMP TABLE tupled AS
        SELECT object, coalesce(tuple, []) AS tuple FROM {selection.objects} LEFT JOIN (
            SELECT object, list_sort(list([property, value])) AS tuple FROM (
                SELECT DISTINCT object, property, value FROM {selection.observations}
                WHERE property IN (SELECT unnest(?))
            ) GROUP BY object
        ) USING (object)""",
        list(properties),
    )
    [(tuples,)] = selection.rows(
        """CREATE OR REPLACE TEMP TABLE stratum AS
        SELECT tuple, count(*) AS objects, row_number() OVER (ORDER BY objects DESC, tuple) AS rank
        FROM tupled GROUP BY tuple"""
    )
    return int(tuples)


def _draw(selection: Selection, shares: list[int], seed: int) -> list[tuple[str, ...]]:
    """Draws each stratum's share by a digest of seed and name, so load order does not matter."""
    rows = selection.rows(
        """SELECT list(object ORDER BY object) FROM (
            SELECT rank, object FROM tupled JOIN stratum USING (tuple)
            JOIN (SELECT unnest(?::INT[]) AS rank, unnest(?::INT[]) AS share) USING (rank)
            QUALIFY row_number() OVER (PARTITION BY rank ORDER BY md5(? || object)) <= share
        ) GROUP BY rank ORDER BY rank""",
        list(range(1, len(shares) + 1)),
        shares,
        f"{seed} ",
    )
    return [tuple(names) for (names,) in rows]
