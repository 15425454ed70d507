import os
import shutil
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import pytest

from archipel.errors import LimitError, StoreError
from archipel.queries.sparql import BusyError, Limits, RefusedError, Request, Workers
from tests.queries.sparql.stores import TWO_GRAPHS, counting_endpoint, generation, rows

COUNT = Request("SELECT (COUNT(*) AS ?n) { ?s ?p ?o }", ("text/csv",))
PRODUCT = " ".join(f"VALUES ?{name} {{ 0 1 2 3 4 5 6 7 8 9 }}" for name in "abcdefghijkl")
ENDLESS = Request(f"SELECT (COUNT(*) AS ?n) {{ {PRODUCT} }}")

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc and RLIMIT_DATA")


@pytest.fixture
def store(tmp_path):
    return generation(tmp_path / "1", TWO_GRAPHS)


def workers_of(parent):
    """The ids of the live workers that a process has started."""
    found = set()
    for process in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            if f"sparql.worker\0{parent}\0".encode() in (process / "cmdline").read_bytes():
                found.add(int(process.name))
    return found


def eventually(condition):
    for _ in range(1500):
        if condition():
            return True
        time.sleep(0.02)
    return False


def test_a_cross_product_is_stopped_and_the_next_query_is_answered(store):
    with Workers(Limits(seconds=1, memory=None), size=1) as workers:
        with pytest.raises(LimitError, match="time limit of 1 s"):
            workers.run(store, ENDLESS)
        assert rows(workers.run(store, COUNT)) == [["2"]]


def test_others_are_answered_beside_an_endless_and_a_crashing_query(store):
    with ThreadPoolExecutor(6) as clients, Workers(Limits.unlimited(), size=3) as workers:
        endless = clients.submit(workers.run, store, ENDLESS)
        nested = clients.submit(workers.run, store, Request("ASK" + "{" * 20_000 + "}" * 20_000))
        answers = list(clients.map(lambda _: rows(workers.run(store, COUNT)), range(50)))
        assert answers == [[["2"]]] * 50
        with pytest.raises(LimitError, match="nested too deeply"):
            nested.result()
        assert not endless.done()
        workers.close()
        with pytest.raises(BusyError, match="shutting down"):
            endless.result()


@on_linux
def test_a_query_is_stopped_at_the_memory_limit(store):
    with Workers(Limits(memory=400 * 2**20)) as workers:
        with pytest.raises(LimitError, match="memory limit of 400 MiB"):
            workers.run(store, Request(f"SELECT * {{ {PRODUCT} }} ORDER BY ?a"))
        assert rows(workers.run(store, COUNT)) == [["2"]]


def test_a_long_query_is_refused(store):
    with Workers(Limits(query_length=5)) as workers, pytest.raises(LimitError, match="limit is 5"):
        workers.run(store, Request("ASK {}"))


def test_service_is_refused_before_any_request_goes_out(store):
    with counting_endpoint() as endpoint, Workers() as workers:
        with pytest.raises(RefusedError, match=endpoint.url):
            workers.run(store, Request(f"ASK {{ SERVICE SILENT <{endpoint.url}> {{}} }}"))
        assert endpoint.calls == 0


def test_each_query_reads_the_generation_it_names(store, tmp_path):
    later = generation(tmp_path / "2", TWO_GRAPHS + "<urn:g3> { <urn:c> a skos:Concept }")
    with Workers(size=1) as workers:
        counts = [rows(workers.run(path, COUNT)) for path in (store, later, store)]
        assert counts == [[["2"]], [["3"]], [["2"]]]
        with pytest.raises(StoreError, match="cannot be opened"):
            workers.run(tmp_path / "missing", COUNT)


@on_linux
def test_a_worker_starts_late_is_reused_and_is_replaced_when_it_dies(store):
    others = workers_of(os.getpid())
    with Workers() as workers:
        assert workers_of(os.getpid()) <= others  # Earlier tests' may be collected at any time.
        with ThreadPoolExecutor(1) as short_lived:
            short_lived.submit(workers.run, store, COUNT).result()
        (first,) = workers_of(os.getpid()) - others
        workers.run(store, COUNT)
        assert workers_of(os.getpid()) - others == {first}
        os.kill(first, signal.SIGKILL)
        os.waitid(os.P_PID, first, os.WEXITED | os.WNOWAIT)
        assert rows(workers.run(store, COUNT)) == [["2"]]
    assert workers_of(os.getpid()) <= others


@on_linux
@pytest.mark.skipif(os.uname().machine not in ("x86_64", "aarch64"), reason="no socket filter")
def test_a_worker_runs_under_one_more_system_call_filter_than_its_owner(store):
    def filters(process):
        status = Path(f"/proc/{process}/status").read_text()
        return int(status.partition("Seccomp_filters:")[2].split()[0])

    others = workers_of(os.getpid())
    with Workers() as workers:
        workers.run(store, COUNT)
        (worker,) = workers_of(os.getpid()) - others
        assert filters(worker) == filters("self") + 1


@on_linux
def test_an_idle_worker_lets_go_of_a_deleted_generation(store):
    others = workers_of(os.getpid())
    with Workers() as workers:
        workers.run(store, COUNT)
        (worker,) = workers_of(os.getpid()) - others

        def holds_files():
            with suppress(FileNotFoundError):
                files = Path(f"/proc/{worker}/fd").iterdir()
                return any(str(store) in str(file.readlink()) for file in files)
            return True

        assert holds_files()
        shutil.rmtree(store)
        assert eventually(lambda: not holds_files())


OWNER = """
import os, pathlib, sys, threading
from archipel.queries.sparql import Limits, Request, Workers
workers, store = Workers(Limits.unlimited()), pathlib.Path(sys.argv[1])
workers.run(store, Request("ASK {}"))
threading.Timer(0.3, print, ["running"], {"flush": True}).start()
workers.run(store, Request(sys.argv[2]))
"""


@on_linux
@pytest.mark.parametrize("text", [ENDLESS.text, f"ASK {{ {PRODUCT} FILTER(?a + ?l < 0) }}"])
def test_a_busy_worker_ends_when_its_owner_is_killed(store, text):
    command = [sys.executable, "-c", OWNER, store, text]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as owner:
        owner.stdout.readline()
        started = workers_of(owner.pid)
        owner.kill()
    ended = eventually(lambda: not workers_of(owner.pid))
    for survivor in workers_of(owner.pid):
        os.kill(survivor, signal.SIGKILL)
    assert started
    assert ended
