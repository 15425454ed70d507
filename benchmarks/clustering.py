"""Time, memory and accuracy of comparing and clustering made records, beside Splink.

Each run is a process that reads one table and writes a cluster for each record.
"""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from archipel.parallel.garbage_collector import collect_rarely
from archipel.union_catalogue.linkage import engine
from archipel.union_catalogue.linkage.clustering import cluster
from archipel.union_catalogue.linkage.model import EntityKind
from benchmarks import measuring, works
from benchmarks.figures import Figure
from benchmarks.national import Setting

Labels = NDArray[np.int64]
SPLINK_THRESHOLDS = ("0.999", "0.9", "0.99", "0.9999")
"""It is timed at the first. The details show how it does at the others."""
_RUN = "import sys; from benchmarks.clustering import run; run(*sys.argv[1:])"


def run(table: str, labels: str) -> None:
    collect_rarely()
    entities = works.read(Path(table))
    found = cluster(entities, engine.compare(entities, EntityKind.WORK))
    Path(labels).write_text("\n".join(map(str, found.labels.tolist())))


def pairs_within(labels: Labels) -> int:
    _, sizes = np.unique(labels, return_counts=True)
    return int((sizes * (sizes - 1) // 2).sum())


def accuracy(labels: Path, truth: Labels) -> tuple[float, float, float]:
    """F1, precision and recall over the pairs within clusters."""
    found = np.loadtxt(labels, np.int64)
    right, claimed, true = map(pairs_within, (found << 32 | truth, found, truth))
    return 2 * right / (claimed + true), right / max(claimed, 1), right / true


def _worded(f1: float, precision: float, recall: float) -> str:
    return f"F1 {f1:.3f}, precision {precision:.3f}, recall {recall:.3f}"


def figures(setting: Setting) -> Iterator[Figure]:
    with setting.scratch() as folder:
        table, labels = folder / "works.csv", folder / "labels"
        works.write(table, setting.records)
        truth = np.loadtxt(table, np.int64, delimiter=",", quotechar='"', skiprows=1, usecols=-1)
        ours, found = measuring.python("-c", _RUN, table, labels), accuracy(labels, truth)
        yield Figure(
            "Comparing and clustering",
            ours.seconds,
            ours.megabytes,
            growth_at_most=15,
            megabytes_at_most=4000,
            accuracy=found[0],
            note=_worded(*found),
        )
        script = ("-P", Path(__file__).with_name("clustering_splink.py"), table, labels)
        for threshold in SPLINK_THRESHOLDS[: None if setting.details else 1]:
            theirs = measuring.python(*script, threshold, interpreter=setting.peer("splink"))
            yield Figure(
                f"The same, beside Splink at {threshold}",
                ours.seconds,
                peer="Splink",
                peer_seconds=theirs.seconds,
                at_most=1,
                note=f"Splink: {theirs.megabytes:,} MB, {_worded(*accuracy(labels, truth))}",
            )
