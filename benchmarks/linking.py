"""F1 of `archipel link` on four pairs of tables, with no labels and the default setting."""

import csv
import time
from collections.abc import Iterator
from pathlib import Path

import archipel
from benchmarks.figures import Figure
from benchmarks.national import Setting

ONCE = True
CASES = {
    "artists_nga_moma": ("agent", "left.csv", "right.csv", "matches.csv", ","),
    "artists_nga_puam": ("agent", "left.csv", "right.csv", "matches.csv", ","),
    "artists_nga_zeri": ("agent", "left.csv", "right.csv", "matches.csv", ","),
    "dblp_acm": ("work", "dblp.csv", "acm.csv", "gt.csv", "%"),
}
_LEAST_F1 = dict(zip(CASES, (0.975, 0.97, 0.9, 0.96), strict=True))


def true_pairs(path: Path, delimiter: str = ",") -> set[tuple[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return {(left, right) for left, right in list(csv.reader(file, delimiter=delimiter))[1:]}


def measure(data: Path, case: str) -> tuple[float, float, float]:
    """Precision, recall and F1."""
    kind, left, right, matches, delimiter = CASES[case]
    folder = data / "linking" / case
    true = true_pairs(folder / matches, delimiter)
    report = archipel.link(folder / left, folder / right, kind=kind)
    found = {(link.left.id, link.right.id) for link in report.links}
    hits = len(found & true)
    return hits / len(found), hits / len(true), 2 * hits / (len(found) + len(true))


def figures(setting: Setting) -> Iterator[Figure]:
    data = setting.real("linking").parent
    for case, least in _LEAST_F1.items():
        started = time.perf_counter()
        precision, recall, f1 = measure(data, case)
        yield Figure(
            f"`{case}`",
            time.perf_counter() - started,
            accuracy=f1,
            accuracy_at_least=least,
            note=f"precision {precision:.3f}, recall {recall:.3f}",
        )
