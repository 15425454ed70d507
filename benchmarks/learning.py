"""F1 after 0, 25, 50 and 100 answers that are simulated from the true matches.

    python -m benchmarks.learning DATA [--seeds 5]

Fails unless, for the default method, uncertain pairs beat random ones at each number of answers.
"""

import argparse
import csv
import sys
from dataclasses import replace
from itertools import product
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from archipel.curation.linkage import engine
from archipel.curation.linkage.learning import METHODS, fit, uncertain
from archipel.curation.linkage.linking import one_to_one
from archipel.curation.linkage.model import THRESHOLD, EntityKind, Pairs
from archipel.loading.link_tables import read_table
from benchmarks.linking import CASES

STEPS = (0, 25, 50, 100)
BATCH = 5
"""The model is fitted again after so many answers."""
CHOICES = ("uncertain", "random")
COUNTINGS = ("answered left out", "answered as answered", "as answered, one to one")

Truth = NDArray[np.bool_]


def compared(data: Path, case: str) -> tuple[Pairs, Truth, int]:
    """The pairs, which of them are true, and how many true ones there are, found or not."""
    name, *files, matches, delimiter = CASES[case]
    folder, kind = data / "linking" / case, EntityKind(name)
    with (folder / matches).open(encoding="utf-8", newline="") as lines:
        true = {(a, b) for a, b in list(csv.reader(lines, delimiter=delimiter))[1:]}
    left, right = (read_table(folder / file, kind, {}).entities for file in files)
    entities = left + right
    pairs = engine.compare(entities, kind, split=len(left))
    ends = zip(pairs.left, pairs.right, strict=True)
    return pairs, np.array([(entities[a].id, entities[b].id) in true for a, b in ends]), len(true)


def f1(pairs: Pairs, truth: Truth, total: int, asked: list[int]) -> list[float]:
    """One figure for each of COUNTINGS."""
    scores = pairs.scores.copy()
    scores[asked] = truth[asked]
    found, given = scores >= THRESHOLD, truth[asked].sum()
    links = one_to_one(replace(pairs, scores=scores))
    true = set(zip(pairs.left[truth], pairs.right[truth], strict=True))
    return [
        2 * (truth[found].sum() - given) / (found.sum() + total - 2 * given),
        2 * truth[found].sum() / (found.sum() + total),
        2 * len(true & set(zip(links.left, links.right, strict=True))) / (len(links) + total),
    ]


def session(
    pairs: Pairs, truth: Truth, total: int, method: str, choice: str, seed: int
) -> list[list[float]]:
    """The seed shuffles the pairs: it decides the random choice, and ties in the uncertain one."""
    order = np.random.default_rng(seed).permutation(len(pairs))
    pairs, truth = pairs.take(order), truth[order]
    asked: list[int] = []
    current, figures = pairs, []
    for step in STEPS:
        while len(asked) < step:
            if choice == "uncertain":
                asked += uncertain(current, BATCH, asked).tolist()
            else:
                asked += range(len(asked), len(asked) + BATCH)
            rows = pairs.distances[asked], pairs.scores[asked], truth[asked]
            current = fit(pairs.fields, *rows, method=method).rescore(pairs)
        figures.append(f1(current, truth, total, asked))
    return figures


def main(data: Path, seeds: int) -> None:
    print(f"F1 after {', '.join(map(str, STEPS))} answers; the mean of {seeds} seeds\n")
    print(f"| Tables | Method | Choice | {' | '.join(COUNTINGS)} |\n{'|---' * 6}|")
    runs = list(product(METHODS, CHOICES))
    results = {}

    def show(case: str, run: tuple[str, str], figures: NDArray[np.float64]) -> None:
        cells = (" ".join(f"{value:.3f}" for value in column) for column in figures.T)
        print(f"| {' | '.join((case, *run, *cells))} |", flush=True)

    for case in CASES:
        problem = compared(data, case)
        for run in runs:
            results[case, run] = np.mean([session(*problem, *run, s) for s in range(seeds)], axis=0)
            show(case, run, results[case, run])
    means = {run: np.mean([results[case, run] for case in CASES], axis=0) for run in runs}
    for run in runs:
        show("mean", run, means[run])
    chosen, by_chance = (means[METHODS[0], choice][1:] for choice in CHOICES)
    if not (chosen > by_chance).all():
        sys.exit("Uncertain pairs did not beat random ones.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds linking/")
    parser.add_argument("--seeds", type=int, default=5)
    options = parser.parse_args()
    main(options.data, options.seeds)
