"""Mining substitutions, and answering one, beside clustering the same made records."""

import csv
from collections.abc import Callable, Iterator
from pathlib import Path
from random import Random

import archipel
from benchmarks import measuring
from benchmarks.figures import Figure
from benchmarks.national import Setting

ONCE = True
WORKS = 5000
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


def figures(setting: Setting) -> Iterator[Figure]:
    with setting.scratch() as folder, archipel.open(folder / "data") as network:
        for side in (0, 1):
            write_table(table := folder / f"{side}.csv", WORKS, side)
            network.load(table, archive=f"side-{side}")
        clustering = measuring.seconds(network.cluster)
        desk = network.composites()

        def answer() -> None:
            desk.answer(desk.substitutions().offers.items[0].id, "yes")

        steps: dict[str, Callable[[], object]] = {
            "Mining substitutions": desk.substitutions,
            "Answering yes": answer,
            "Mining every unit": network.composites(everything=True).substitutions,
        }
        for name, work in steps.items():
            yield Figure(name, measuring.seconds(work), peer="clustering", peer_seconds=clustering)
