"""Mining substitutions, and answering one, beside clustering the same made records.

python -m benchmarks.composites [WORKS]
"""

import csv
import sys
import time
from collections.abc import Callable
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import archipel

FORMS = (("St", "Saint"), ("Mt", "Mount"), ("nr", "near"), ("&", "and"))
SYLLABLES = [consonant + vowel for consonant in "bdfgklmnprstv" for vowel in "aeiou"]


def write_table(path: Path, works: int, side: int) -> None:
    """Both sides describe every work, and spell out different shares of the titles."""
    random = Random(1)
    with path.open("w", encoding="utf-8", newline="") as file:
        rows = csv.writer(file)
        rows.writerow(("id", "title", "creator", "date", "repository", "accession number"))
        for number in range(works):
            first, last, maker = ("".join(random.choices(SYLLABLES, k=4)).title() for _ in "abc")
            form = random.choice(FORMS)[random.random() < 0.2 + 0.5 * side]
            year = random.randint(1400, 1900)
            rows.writerow((number, f"{first} {form} {last}", maker, year, "Made Museum", number))


def seconds(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


def main(works: int) -> None:
    with TemporaryDirectory() as folder, archipel.open(Path(folder, "data")) as network:
        for side in (0, 1):
            write_table(table := Path(folder, f"{side}.csv"), works, side)
            network.load(table, archive=f"side-{side}")
        clustering = seconds(network.cluster)
        desk = network.composites()
        print(f"Clustering {2 * works:,} records: {clustering:.1f} s")

        def answer() -> None:
            desk.answer(desk.substitutions().offers.items[0].id, "yes")

        steps: dict[str, Callable[[], object]] = {
            "Mining": desk.substitutions,
            "Mining again": desk.substitutions,
            "Answering yes": answer,
            "Mining every unit": network.composites(everything=True).substitutions,
        }
        for name, work in steps.items():
            taken = seconds(work)
            print(f"{name}: {taken:.2f} s, {taken / clustering:.3f} of the clustering")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 20_000)
