"""Work on a real Dask cluster gives what a local run gives. The last tests wreck the cluster."""

import csv
import io
import operator
import shutil
import signal
import socket
import sqlite3
import sys
import threading
from contextlib import closing
from random import Random

import pytest
from typer.testing import CliRunner

import archipel
from archipel.cli import app
from archipel.errors import UsageError, WorkerError
from archipel.parallel import dask_client, partitions
from archipel.reasoning.matching import alignment
from archipel.union_catalogue.linkage import engine
from archipel.union_catalogue.units import pair_scores
from benchmarks import vocabulary, works
from tests.converters import partitioned
from tests.networks import ART, Site
from tests.union_samples import record


@pytest.fixture(scope="module")
def started(tmp_path_factory):
    from tests.clusters import Cluster  # Only the process that runs these tests pays for Dask.

    folder = tmp_path_factory.mktemp("workers")
    with closing(Cluster(folder, hidden=tmp_path_factory.getbasetemp())) as cluster:
        yield cluster


@pytest.fixture
def cluster(started):
    started.staff(2)
    started.partitions_begun()
    return started


@pytest.fixture(autouse=True)
def small_partitions(monkeypatch):
    monkeypatch.setattr(alignment, "_CONCEPTS_AT_ONCE", 10)
    monkeypatch.setattr(engine, "_PAIRS_AT_ONCE", 500)
    monkeypatch.setattr(pair_scores, "_BATCH", 50)
    partitioned.cut_small(monkeypatch, 4000)


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    """Made vocabularies, tables and a store, in each of which many things are there twice."""
    folder = tmp_path_factory.mktemp("files")
    random = Random(0)
    words = [vocabulary.word(random) for _ in range(40)]
    labels = [" ".join(random.sample(words, 2)) for _ in range(120)]
    for side, (ending, own) in {"ours": ("", "sofa"), "theirs": ("s", "couch")}.items():
        lines = [
            f'<https://{side}.example/{n}> a s:Concept ; s:prefLabel "{label}"@en ;'
            f" s:broader <https://{side}.example/{n // 5}> ."
            for n, label in enumerate([own, *(label + ending for label in labels)], 1)
        ]
        prefix = "@prefix s: <http://www.w3.org/2004/02/skos/core#> ."
        (folder / f"{side}.ttl").write_text("\n".join([prefix, *lines]), encoding="utf-8")
    made = [work for work, _ in works.generate(200)]
    rows = [(work.id, work.names[0], "".join(work.creators), work.date) for work in made]
    for side, half in (("left", rows[::2]), ("right", rows[1::2])):
        with (folder / f"{side}.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([("id", "title", "creator", "date"), *half])
    site = Site(folder / "site")
    site.load(ART)
    site.load("".join(record(f"w{n}", *row[1:]) for n, row in enumerate(rows)), archive="museum")
    site.network.directory.path.rename(folder / "store")
    partitioned.write_all(folder / "formats", ("commented.xml", "latin.mrc", "band.mab"))
    return folder


def converted(files, address):
    report, text = partitioned.converted(files / "formats", cluster=address)
    assert report.concepts > 150 and report.records and b"<https://beside.example/1>" in text
    return report, text


def matched(files, address):
    output = io.BytesIO()
    report = archipel.match(files / "ours.ttl", files / "theirs.ttl", output, cluster=address)
    assert len(report.proposals) > 100
    return report, output.getvalue()


def linked(files, address):
    output, tables = io.BytesIO(), (files / "left.csv", files / "right.csv")
    report = archipel.link(*tables, output, kind="work", top=3, explain=True, cluster=address)
    assert len(report.links) > 10
    return report.links, output.getvalue()


def clustered(files, address):
    shutil.rmtree(copy := files / "copy", ignore_errors=True)
    with archipel.open(shutil.copytree(files / "store", copy)) as network:
        report = network.cluster(cluster=address)
    assert all(kind.shared > 10 for kind in report.kinds)
    with closing(sqlite3.connect(copy / "catalogue.sqlite")) as catalogue:
        queries = (
            "SELECT * FROM unit_pair",
            "SELECT * FROM unit_key",
            "SELECT unit, iri FROM unit_member",
        )
        return report, [sorted(catalogue.execute(query)) for query in queries]


@pytest.mark.parametrize("work", [converted, matched, linked, clustered])
def test_two_workers_share_the_work_and_give_the_local_result(cluster, files, work):
    assert work(files, cluster.address) == work(files, None)
    first, second = cluster.partitions_begun()
    assert first and second


def test_the_commands_take_the_address(cluster, files, monkeypatch):
    monkeypatch.chdir(files)
    shutil.copytree("store", "by-command")
    for command in (
        ("convert", "left.csv"),
        ("match", "ours.ttl", "theirs.ttl"),
        ("link", "left.csv", "right.csv", "--kind", "work"),
        ("cluster", "--data", "by-command", "--kind", "agent"),
    ):
        assert CliRunner().invoke(app, [*command, "--cluster", cluster.address]).exit_code == 0
        assert sum(cluster.partitions_begun())


def test_a_workers_error_reaches_the_caller_as_itself(cluster):
    with partitions.workers(cluster.address) as workers, pytest.raises(ZeroDivisionError):
        list(workers.map(operator.truediv, 1, [1, 0]))


def test_a_worker_with_another_archipel_is_named(cluster):
    worker = min(cluster.client.nthreads())
    change = (
        "import archipel.parallel.dask_client as s; s.own, s.release = s.release, lambda: '0.0.1'"
    )
    cluster.client.run(exec, change, {}, workers=[worker])
    try:
        message = f"The worker {worker} has Archipel 0.0.1, and this is"
        with pytest.raises(WorkerError, match=message), partitions.workers(cluster.address):
            pass
    finally:
        undo = "import archipel.parallel.dask_client as s; s.release = s.own"
        cluster.client.run(exec, undo, {}, workers=[worker])


@pytest.mark.parametrize("work", [converted, matched, clustered])
def test_the_result_is_the_same_when_a_worker_is_killed_over_a_partition(cluster, files, work):
    doomed = cluster.doom_one()
    assert work(files, cluster.address) == work(files, None)
    doomed.join(60)
    assert doomed.exitcode == -signal.SIGKILL


def test_shared_data_outlasts_the_only_worker_that_had_it(started, files):
    started.staff(1)
    doomed = started.doom_one()
    relief = threading.Thread(target=lambda: (doomed.join(60), started.add_worker()))
    relief.start()
    assert matched(files, started.address) == matched(files, None)
    relief.join()
    assert doomed.exitcode == -signal.SIGKILL


def test_losing_all_workers_and_then_the_scheduler_ends_the_work(started, monkeypatch):
    monkeypatch.setattr(dask_client, "_SECONDS_WITHOUT_WORKERS", 0)
    monkeypatch.setattr(dask_client, "_SECONDS_BETWEEN_LOOKS", 0.05)
    monkeypatch.setattr(dask_client, "_SECONDS_TO_CONNECT", 1)
    started.staff(1)
    with partitions.workers(started.address) as workers:
        first, second = (workers.map(operator.add, 1, range(9)) for _ in range(2))
        started.staff(0)
        with pytest.raises(WorkerError, match="lost all its workers"):
            list(first)
        none = pytest.raises(WorkerError, match="has no workers")
        with none, partitions.workers(started.address):
            pass
        started.kill_scheduler()
        with pytest.raises(WorkerError, match="Check that the scheduler still runs"):
            list(second)


def test_an_unreachable_scheduler_is_reported_and_no_output_is_left(files, monkeypatch):
    monkeypatch.setattr(dask_client, "_SECONDS_TO_CONNECT", 0.1)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        with pytest.raises(WorkerError, match=f"No Dask scheduler answers at {address}"):
            archipel.match(files / "ours.ttl", files / "ours.ttl", files / "o.tsv", cluster=address)
    assert not (files / "o.tsv").exists()


@pytest.mark.parametrize("address", ["", "8786", "tcp://127.0.0.1", "127.0.0.1:99999"])
def test_an_address_needs_a_host_and_a_port(address):
    with pytest.raises(UsageError, match="tcp://HOST:PORT"), partitions.workers(address):
        pass


def test_without_dask_the_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(UsageError, match=r"archipel\[cluster\]"), partitions.workers(""):
        pass
