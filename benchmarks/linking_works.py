"""How well works are linked with no labels and the default setting.

python -m benchmarks.linking_works DATA
"""

import argparse
import csv
import gzip
from pathlib import Path

import numpy as np
from msgspec.structs import replace

import archipel
from archipel.curation.linkage import engine
from archipel.curation.linkage.clustering import cluster
from archipel.curation.linkage.model import Entity, EntityKind


def true_pairs(path: Path, delimiter: str = ",") -> set[tuple[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return {(left, right) for left, right in list(csv.reader(file, delimiter=delimiter))[1:]}


def linked(left: Path, right: Path, top: int | None = None) -> set[tuple[str, str]]:
    report = archipel.link(left, right, kind="work", top=top)
    return {(link.left.id, link.right.id) for link in report.links}


def publications(folder: Path) -> None:
    truth = true_pairs(folder / "gt.csv", "%")
    found = linked(folder / "dblp.csv", folder / "acm.csv")
    right = len(found & truth)
    print(
        f"{folder.name}: F1 {2 * right / (len(found) + len(truth)):.3f}, "
        f"precision {right / len(found):.3f}, recall {right / len(truth):.3f}"
    )


def van_gogh(folder: Path) -> None:
    truth = true_pairs(folder / "matches.csv")
    tables = folder / "left.csv", folder / "right.csv"
    among, links = len(linked(*tables, top=5) & truth), linked(*tables)
    known = {left for left, _ in truth}
    wrong = sum(left in known for left, _ in links - truth)
    print(
        f"{folder.name}: {among} of {len(truth)} among the top five ({among / len(truth):.3f}); "
        f"{len(links & truth)} linked rightly, {wrong} wrongly"
    )


def tate_works(path: Path) -> list[Entity]:
    with gzip.open(path, "rt", encoding="utf-8", newline="") as file:
        return [
            Entity(
                row["id"],
                "tate",
                tuple(filter(None, (row["title"], row["foreignTitle"]))),
                (row["all_artists"],),
                row["dateText"],
                type=row["classification"],
                material=row["medium"],
                dimensions=row["dimensions"],
                identifiers=(("Tate", row["acno"]),),
            )
            for row in csv.DictReader(file)
        ]


def tate(path: Path) -> None:
    numbered = tate_works(path)
    hidden = [replace(work, identifiers=()) for work in numbered]
    twins = len(hidden) - len({replace(work, id="") for work in hidden})
    print(f"Tate: {twins:,} works repeat another in every field but the accession number")
    for name, entities in (("with accession numbers", numbered), ("without", hidden)):
        labels = cluster(entities, engine.compare(entities, EntityKind.WORK)).labels.tolist()
        distinct = set(zip(labels, (work.identifiers for work in numbered), strict=True))
        sizes = np.bincount([label for label, _ in distinct])
        print(
            f"Tate, {name}: {(sizes - 1).sum():,} false merges; {sizes[sizes > 1].sum():,} of "
            f"{len(entities):,} works share a cluster, the largest with {sizes.max()}"
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    data = parser.parse_args().data
    publications(data / "linking/dblp_acm")
    for folder in sorted(data.glob("linking/works_vangogh_*")):
        van_gogh(folder)
    tate(data / "museums/tate/artworks.csv.gz")


if __name__ == "__main__":
    main()
