"""F1 of `archipel link` on four pairs of tables, with no labels and the default setting.

python -m benchmarks.linking DATA
"""

import argparse
import csv
from pathlib import Path

import archipel

CASES = {
    "artists_nga_moma": ("agent", "left.csv", "right.csv", "matches.csv", ","),
    "artists_nga_puam": ("agent", "left.csv", "right.csv", "matches.csv", ","),
    "artists_nga_zeri": ("agent", "left.csv", "right.csv", "matches.csv", ","),
    "dblp_acm": ("work", "dblp.csv", "acm.csv", "gt.csv", "%"),
}


def measure(data: Path, case: str) -> tuple[float, float, float]:
    """Precision, recall and F1."""
    kind, left, right, matches, delimiter = CASES[case]
    folder = data / "linking" / case
    with (folder / matches).open(encoding="utf-8", newline="") as lines:
        true = {(a, b) for a, b in list(csv.reader(lines, delimiter=delimiter))[1:]}
    report = archipel.link(folder / left, folder / right, kind=kind)
    found = {(link.left.id, link.right.id) for link in report.links}
    hits = len(found & true)
    return hits / len(found), hits / len(true), 2 * hits / (len(found) + len(true))


def main(data: Path) -> None:
    print("| Tables | Precision | Recall | F1 |\n|---|---|---|---|")
    for case in CASES:
        print(f"| `{case}` | {' | '.join(f'{value:.3f}' for value in measure(data, case))} |")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds linking/")
    main(parser.parse_args().data)
