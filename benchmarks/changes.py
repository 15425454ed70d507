"""Reloads and small writes.

A reload is a whole command, beside the first load of the same file into the same store. A hundredth
of the records, drawn at random, differ: in the authority file half of them have another heading and
half another parent, and in an archive's table half have another title and half other subjects.

Small writes go through the Python interface to a copy of the whole network, where two archives have
one local concept for every hundred of the base. The store is compacted first, as a server does
after a load, and that is a figure of its own. The others are the means of a series. A new concept
has a namesake in the other archive, and so raises a pair. The first answer leaves that open, and
the second decides a link.
"""

import csv
import os
import shutil
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from random import Random
from statistics import mean, median
from tempfile import TemporaryDirectory

import archipel
from archipel.accounts.roles import Role
from archipel.ontology.iris import Namespace
from benchmarks import measuring, vocabulary
from benchmarks.figures import Figure
from benchmarks.national import Setting

_WRITES = 30
_REVIEWERS = ("first", "second")


def figures(setting: Setting) -> Iterator[Figure]:
    for measure in (reloads, small_writes):
        setting.folder.mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(dir=setting.folder) as folder:
            yield from measure(setting, Path(folder))


def reloads(setting: Setting, folder: Path) -> Iterator[Figure]:
    archive, table = next(iter(setting.tables.items()))
    for name, file, change, options in (
        ("the authority file", setting.authority_file, changed_authority_file, ()),
        ("an archive's table", table, changed_table, ("--archive", archive)),
    ):
        change(file, changed := folder / file.name)
        first, again = (
            measuring.archipel("load", *options, each, "--data", folder / "data")
            for each in (file, changed)
        )
        yield Figure(
            f"Reload {name}, 1% changed",
            again.seconds,
            again.megabytes,
            peer="its first load",
            peer_seconds=first.seconds,
            at_most=0.25,
        )


def changed_authority_file(original: Path, output: Path) -> None:
    random = Random(2)
    records = [record.split("\x1e") for record in original.read_text("utf-8").split("\x1d")]
    for turn, number in enumerate(random.sample(range(2, len(records) - 1), len(records) // 100)):
        fields = records[number]
        if turn % 2:
            fields[2] += f" {vocabulary.word(random)}"
        else:
            parent = random.randrange(number // 2)
            heading = records[parent][2].removeprefix("800s")
            link = f"850s{vocabulary.record_id(parent):20}{heading}"
            fields[:] = [*(field for field in fields[:-1] if field[:3] != "850"), link, ""]
    output.write_text("\x1d".join("\x1e".join(fields) for fields in records), "utf-8")


def changed_table(original: Path, output: Path) -> None:
    random = Random(3)
    with original.open(encoding="utf-8", newline="") as file:
        header, *rows = csv.reader(file)
    title, subjects = header.index("title"), header.index("subject ids")
    for turn, row in enumerate(random.sample(rows, len(rows) // 100)):
        if turn % 2:
            row[title] += f" {vocabulary.word(random)}"
        else:
            row[subjects] = random.choice(rows)[subjects]
    with output.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([header, *rows])


def small_writes(setting: Setting, folder: Path) -> Iterator[Figure]:
    shutil.copytree(setting.store, folder / "data", copy_function=_link_or_copy)
    with archipel.open(folder / "data") as network:
        ours, theirs = list(setting.tables)[:2]
        _refine(network, setting, ours, folder)
        namesakes = _refine(network, setting, theirs, folder)[:_WRITES]
        for name in _REVIEWERS:
            network.accounts.add(name, "a made password", Role.REVIEWER)
        started = time.perf_counter()
        network.compact()
        yield Figure("Compact after loading", time.perf_counter() - started, note="once")
        create = network.corrections().create
        yield _series("Add a local concept", [partial(create, ours, *each) for each in namesakes])
        pairs = [each.id for each in network.review().candidates(limit=len(namesakes)).items]
        for name, act in zip(_REVIEWERS, ("Give an answer", "Decide a link"), strict=True):
            answer = network.review(name).answer
            yield _series(act, [partial(answer, pair, "same", 5) for pair in pairs])
        if (decided := network.review().counts()["accepted"]) != len(namesakes):
            raise RuntimeError(f"{decided} of {len(namesakes)} pairs were decided.")


def _link_or_copy(source: str, target: str) -> None:
    (os.link if source.endswith(".sst") else shutil.copy)(source, target)


def _refine(
    network: archipel.Network, setting: Setting, archive: str, folder: Path
) -> list[tuple[str, str]]:
    """Loads an archive's local concepts, and returns each one's label and parent."""
    random, base = Random(archive), Namespace()
    concepts = [
        (
            f"{vocabulary.word(random)} {vocabulary.word(random)}",
            base.concept(vocabulary.record_id(random.randrange(setting.concepts))),
        )
        for _ in range(setting.concepts // 100)
    ]
    lines = ["@prefix skos: <http://www.w3.org/2004/02/skos/core#> ."]
    lines += [
        f"<https://example.org/{archive}/{number}> a skos:Concept ;"
        f' skos:prefLabel "{label}" ; skos:broader <{parent}> .'
        for number, (label, parent) in enumerate(concepts)
    ]
    (file := folder / f"{archive}.ttl").write_text("\n".join(lines), "utf-8")
    network.load(file, archive=archive)
    return concepts


def _series(name: str, writes: list[Callable[[], object]]) -> Figure:
    seconds = []
    for write in writes:
        started = time.perf_counter()
        write()
        seconds.append(time.perf_counter() - started)
    note = f"median {median(seconds) * 1000:.0f} ms, worst {max(seconds) * 1000:.0f} ms"
    return Figure(name, mean(seconds), growth_at_most=2, note=note)
