"""F1 after 0, 25, 50 and 100 answers that are simulated from the true matches."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from archipel.union_catalogue.linkage import engine
from archipel.union_catalogue.linkage.learning import METHODS, fit, uncertain
from archipel.union_catalogue.linkage.model import THRESHOLD, EntityKind, Pairs
from archipel.union_catalogue.linkage.table_links import one_to_one
from archipel.union_catalogue.table_linking.reader import read_table
from benchmarks.figures import Figure
from benchmarks.linking import CASES, true_pairs
from benchmarks.national import Setting

ONCE = True
SEEDS = 3
STEPS = (0, 25, 50, 100)
BATCH = 5
"""The model is fitted again after so many answers."""
CHOICES = ("uncertain", "random")
COUNTINGS = ("left out", "counted", "counted, one to one")
"""What becomes of the answered pairs."""

Truth = NDArray[np.bool_]


def compared(tables: Path, case: str) -> tuple[Pairs, Truth, int]:
    """The pairs, which of them are true, and how many true ones there are, found or not."""
    name, *files, matches, delimiter = CASES[case]
    folder, kind = tables / case, EntityKind(name)
    true = true_pairs(folder / matches, delimiter)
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


def figures(setting: Setting) -> Iterator[Figure]:
    problems = [compared(setting.real("linking"), case) for case in CASES]
    for method in METHODS[: None if setting.details else 1]:
        means = {
            choice: np.mean(
                [session(*each, method, choice, s) for each in problems for s in range(SEEDS)],
                axis=0,
            )
            for choice in CHOICES
        }
        for choice, mean in means.items():
            series = {
                counting: ", ".join(f"{value:.3f}" for value in column)
                for counting, column in zip(COUNTINGS, mean.T, strict=True)
            }
            yield Figure(
                f"{method.capitalize()}, {choice} pairs",
                accuracy=mean[-1, COUNTINGS.index("counted")],
                note="; ".join(
                    f"{counting}: {series[counting]}"
                    for counting in (COUNTINGS if setting.details else ["counted"])
                ),
            )
        if method == METHODS[0]:
            wins = means["uncertain"][1:] > means["random"][1:]
            yield Figure(
                "Uncertain pairs beat random ones",
                accuracy=wins.mean(),
                accuracy_at_least=1,
                note=f"in {wins.sum()} of {wins.size} comparisons",
            )
