"""How well works of art are linked with no labels and the default setting."""

import csv
import gzip
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from msgspec.structs import replace

import archipel
from archipel.union_catalogue.linkage import engine
from archipel.union_catalogue.linkage.clustering import cluster
from archipel.union_catalogue.linkage.model import Entity, EntityKind
from benchmarks.figures import Figure
from benchmarks.linking import true_pairs
from benchmarks.national import Setting

ONCE = True


def linked(left: Path, right: Path, top: int | None = None) -> set[tuple[str, str]]:
    report = archipel.link(left, right, kind="work", top=top)
    return {(link.left.id, link.right.id) for link in report.links}


def van_gogh(folder: Path) -> Figure:
    truth = true_pairs(folder / "matches.csv")
    tables = folder / "left.csv", folder / "right.csv"
    among, links = len(linked(*tables, top=5) & truth), linked(*tables)
    known = {left for left, _ in truth}
    wrong = sum(left in known for left, _ in links - truth)
    return Figure(
        f"`{folder.name}`",
        accuracy=among / len(truth),
        note=f"{among} of {len(truth)} among the top five; {len(links & truth)} linked rightly,"
        f" {wrong} wrongly",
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


def tate(path: Path) -> Iterator[Figure]:
    numbered = tate_works(path)
    hidden = [replace(work, identifiers=()) for work in numbered]
    for name, entities in (("Tate", numbered), ("Tate without accession numbers", hidden)):
        labels = cluster(entities, engine.compare(entities, EntityKind.WORK)).labels.tolist()
        distinct = set(zip(labels, (work.identifiers for work in numbered), strict=True))
        sizes = np.bincount([label for label, _ in distinct])
        merged = sizes[sizes > 1].sum()
        yield Figure(
            name,
            accuracy=1 - merged / len(entities),
            note=f"{(sizes - 1).sum():,} false merges, in {merged:,} of {len(entities):,} works",
        )


def figures(setting: Setting) -> Iterator[Figure]:
    yield from map(van_gogh, sorted(setting.real("linking").glob("works_vangogh_*")))
    yield from tate(setting.real("museums/tate/artworks.csv.gz"))
