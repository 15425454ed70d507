"""The conflict table of a made profile, beside a bare DuckDB group-by over its observations."""

import csv
import random
from collections.abc import Callable, Iterator
from functools import partial
from itertools import accumulate
from pathlib import Path

import archipel
from archipel.ontology.observations import IDENTIFYING
from archipel.profiles.database import connection as engine
from benchmarks import measuring
from benchmarks.figures import Figure
from benchmarks.national import Setting

IDENTIFIERS = ("Droid:3.0", "Jhove:1.5", "file utility:5.03", "Exiftool:7.74", "ffident:0.2")
DROID, JHOVE, _, EXIFTOOL, _ = IDENTIFIERS
SYSTEM = "OIS File Information:0.1"
COLUMNS = [
    *(f"{name}({tool})" for name in ("format", "mimetype") for tool in IDENTIFIERS),
    *(f"format_version({tool})" for tool in (DROID, JHOVE, EXIFTOOL)),
    f"puid({DROID})",
    *(f"{name}({JHOVE})" for name in ("valid", "wellformed", "size")),
    *(f"{name}({SYSTEM})" for name in ("size", "file_name", "file_extension", "checksum_md5")),
    f"lastmodified({EXIFTOOL})",
]
FORMATS, RULES, RUNS = 200, 20, 3
OBJECTS, MOST_MEGABYTES = 1_000_000, 4000


def rows(count: int) -> Iterator[dict[str, object]]:
    """A few formats are common and most are rare. So are the ways in which tools err."""
    chance = random.Random(0)
    weights = list(accumulate(rank**-1.5 for rank in range(1, FORMATS + 1)))
    knowing = [[t for t in IDENTIFIERS if t == DROID or chance.random() < 0.7] for _ in weights]
    for number in range(count):
        kind, mistaken = chance.choices(range(FORMATS), cum_weights=weights, k=2)
        version = min(int(chance.expovariate(0.7)), 6)
        size, name = int(chance.lognormvariate(11, 2)), f"{number:07}.x{kind}"
        row: dict[str, object] = {
            "uid": f"/made/{chance.randrange(1000):03}/{name}",
            f"format_version({DROID})": f"1.{version}",
            f"puid({DROID})": f"fmt/{kind * 7 + version}",
            f"size({SYSTEM})": size,
            f"file_name({SYSTEM})": name,
            f"file_extension({SYSTEM})": f"x{kind if chance.random() < 0.97 else mistaken}",
            f"checksum_md5({SYSTEM})": f"{chance.getrandbits(128):032x}",
        }
        tools = [tool for tool in knowing[kind] if tool == DROID or chance.random() < 0.99]
        for tool in tools:
            row[f"format({tool})"], row[f"mimetype({tool})"] = f"Format {kind}", f"made/x{kind}"
            if tool in (JHOVE, EXIFTOOL):
                row[f"format_version({tool})"] = f"1.{version}"
        if JHOVE in tools:
            row[f"size({JHOVE})"], row[f"wellformed({JHOVE})"] = size, "true"
            row[f"valid({JHOVE})"] = "true" if chance.random() < 0.8 else "false"
        if EXIFTOOL in tools:
            row[f"lastmodified({EXIFTOOL})"] = 900_000_000 + chance.randrange(400_000_000)
        fault, tool = chance.random(), tools[-1]
        if fault < 0.03:
            row[f"format({tool})"] = f"Format {mistaken}"
            row[f"mimetype({tool})"] = f"made/x{mistaken}"
        elif fault < 0.09:
            row[f"format({tool})"] = f"F{kind} file"
        elif fault < 0.13:
            row[f"mimetype({tool})"] = "text/plain"
        elif fault < 0.18:
            row[f"format_version({JHOVE})"] = f"1.{version + 1}"
        yield row


def timed(work: Callable[[], object]) -> float:
    return min(measuring.seconds(work) for _ in range(RUNS))


def group_by(folder: Path, query: str) -> None:
    (file,) = folder.glob("data/profiles/*/observations.parquet")
    with engine.connected(folder) as connection:
        source = f"{engine.parquet(file)} WHERE property IN {IDENTIFYING}"
        connection.execute(query.format(source)).fetchall()


PEER = """SELECT count(DISTINCT object) FROM (
    SELECT object FROM {} GROUP BY object, property HAVING min(value) != max(value))"""
"""Only counts the conflicted objects: no groups, no samples and no rules."""


def measure(count: int, folder: Path) -> Iterator[Figure]:
    report, data = folder / "made.csv", folder / "data"
    with report.open("w", newline="") as file:
        sheet = csv.DictWriter(file, ["uid", *COLUMNS])
        sheet.writeheader()
        sheet.writerows(rows(count))
    load = measuring.archipel("profile", "load", report, "--data", data)
    command = measuring.archipel("profile", "conflicts", "--format", "json", "--data", data)
    with archipel.open(data) as network:
        profiles = network.profiles()
        table = profiles.conflicts()
        size = f"{count:,} objects, {profiles.collections()[0].observations:,} observations"
        found = f"{table.rate:.1%} in conflict, {table.total_groups:,} groups"
        for name, cost, note in (("load", load, size), ("conflicts", command, found)):
            yield Figure(
                f"`profile {name}`",
                cost.seconds,
                cost.megabytes,
                megabytes_at_most=MOST_MEGABYTES,
                note=note,
            )
        peer = timed(lambda: group_by(folder, PEER))
        judged = partial(Figure, peer="group-by", peer_seconds=peer, at_most=3, growth_at_most=12)
        yield judged("Conflict table", timed(profiles.conflicts))
        profiles.apply(
            [
                profiles.rule_from(
                    group.samples[0],
                    next(claim for claim in group.claims() if claim.source == DROID),
                    also=["file_extension"] if number == 0 else [],
                    name=group.id,
                )
                for number, group in enumerate(table.groups[:RULES])
            ]
        )
        yield judged(f"The same under {RULES} rules", timed(profiles.conflicts))


def figures(setting: Setting) -> Iterator[Figure]:
    with setting.scratch() as folder:
        yield from measure(round(OBJECTS * setting.share), folder)
