"""Time, memory and accuracy of comparing and clustering made records, beside Splink.

    python -m benchmarks.clustering --splink PYTHON_WITH_SPLINK [--records 715000]

Each run is a process that reads one table and writes a cluster for each record.
"""

import argparse
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from numpy.typing import NDArray

from archipel.cli.files import collect_rarely
from archipel.curation.linkage import engine
from archipel.curation.linkage.clustering import cluster
from archipel.curation.linkage.model import EntityKind
from benchmarks import works
from benchmarks.measuring import Cost, python

Labels = NDArray[np.int64]
SPLINK_THRESHOLDS = ("0.9", "0.99", "0.999", "0.9999")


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


def measure(size: int, splink: str | None, folder: Path) -> tuple[Cost, Cost | None]:
    table, labels = folder / "works.csv", folder / "labels"
    python("-m", "benchmarks.works", str(size), table)
    truth = np.loadtxt(table, np.int64, delimiter=",", quotechar='"', skiprows=1, usecols=-1)
    ours = python("-m", "benchmarks.clustering", "--run", table, labels)
    figures = "F1 {:.3f}, precision {:.3f}, recall {:.3f}".format
    print(f"{size:,} records, Archipel: {ours}; {figures(*accuracy(labels, truth))}", flush=True)
    if not splink:
        return ours, None
    # An untimed run finds the best of four thresholds by the truth. It is timed with that one.
    script = ("-P", Path(__file__).with_name("clustering_splink.py"), table, labels)
    python(*script, *SPLINK_THRESHOLDS, interpreter=splink)
    best = max((accuracy(Path(f"{labels}{n}"), truth), t) for n, t in enumerate(SPLINK_THRESHOLDS))
    theirs = python(*script, best[1], interpreter=splink)
    print(f"{size:,} records, Splink: {theirs}; {figures(*best[0])} at {best[1]}", flush=True)
    return ours, theirs


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--records", type=int, default=715_000)
    parser.add_argument("--splink", help="a Python interpreter that has Splink 5")
    parser.add_argument("--run", nargs=2, help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.run:
        return run(*options.run)
    with TemporaryDirectory() as folder:
        tenth, _ = measure(options.records // 10, None, Path(folder))
        whole, peer = measure(options.records, options.splink, Path(folder))
    limits = [
        ("Memory in GB", whole.megabytes / 1000, 4),
        ("Time against a tenth", whole.seconds / tenth.seconds, 15),
    ]
    if peer:
        limits.append(("Time against Splink", whole.seconds / peer.seconds, 1))
    for name, figure, limit in limits:
        print(f"{name}: {figure:.2f} (at most {limit})")
    sys.exit(any(figure > limit for _, figure, limit in limits))


if __name__ == "__main__":
    main()
