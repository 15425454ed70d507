"""Sixteen clients on the example network, on loopback: alone, and with loads beside them."""

import random
import statistics
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryFile

import httpx

import archipel
from archipel import demo
from benchmarks import measuring, vocabulary
from benchmarks.figures import Figure
from benchmarks.national import Setting

ONCE = True

_CLIENTS, _SECONDS, _CONCEPTS = 16, 6, 10_000
_LABELS = ("Sculpture", "Bronze sculpture", "Relief", "Art", "Altarpiece")
_SCULPTURE = "https://archipel.example/concept/4768182"
_QUERY = "SELECT ?c ?l {{ ?c skos:broaderTransitive ?b ; skos:prefLabel ?l . VALUES ?b {{<{}>}} }}"

Call = tuple[str, str, dict[str, str]]
"""The kind of request, its path and its parameters."""

_CALLS: tuple[Call, ...] = (
    *(("find", "api/v1/find", {"concept": label}) for label in _LABELS),
    ("sparql", "sparql", {"query": _QUERY.format(_SCULPTURE)}),
    ("sparql", "api/v1/query", {"name": "records-under", "concept": _SCULPTURE}),
    ("sparql", "api/v1/query", {"name": "records-per-archive", "concept": _SCULPTURE}),
    ("page", "", {}),
    ("page", "", {"q": "bronze sculpture"}),
    ("page", "concept", {"iri": _SCULPTURE}),
    ("page", "archive", {"name": "city-museum"}),
)


@dataclass(frozen=True, slots=True)
class Outcome:
    seconds: float
    fault: str


@contextmanager
def server(data: Path) -> Iterator[str]:
    command = [sys.executable, "-m", "archipel", "serve", "--port", "0", "--data", str(data)]
    with (
        TemporaryFile() as log,
        subprocess.Popen(command, stdout=subprocess.PIPE, stderr=log, text=True) as process,
    ):
        try:
            assert process.stdout
            if not (greeting := process.stdout.readline()):
                log.seek(0)
                sys.exit(log.read().decode(errors="replace"))
            yield greeting.split()[-1]
        finally:
            process.terminate()


def _client(url: str, seed: int, expected: list[bytes], stop: threading.Event) -> list[Outcome]:
    rng, outcomes = random.Random(seed), []
    with httpx.Client(base_url=url, trust_env=False, timeout=30) as client:
        while not stop.is_set():
            kind, path, parameters = _CALLS[number := rng.randrange(len(_CALLS))]
            started, fault = time.perf_counter(), ""
            try:
                body = client.get(path, params=parameters).raise_for_status().content
                # The loads add nothing under these concepts, but they do change the pages.
                # Sorted, as rows may come in any order.
                if kind != "page" and sorted(body) != sorted(expected[number]):
                    fault = f"/{path} gave another answer"
            except httpx.HTTPError as error:
                fault = repr(error)
            outcomes.append(Outcome(time.perf_counter() - started, fault))
    return outcomes


def _phase(title: str, url: str, clients: int, meanwhile: Callable[[], object]) -> Figure:
    with httpx.Client(base_url=url, trust_env=False, timeout=30) as first:
        expected = [first.get(path, params=given).content for _, path, given in _CALLS]
    stop, started = threading.Event(), time.perf_counter()
    with ThreadPoolExecutor(clients) as pool:
        running = [pool.submit(_client, url, seed, expected, stop) for seed in range(clients)]
        try:
            meanwhile()
        finally:
            stop.set()
    outcomes = [outcome for client in running for outcome in client.result()]
    seconds = time.perf_counter() - started
    faults = [outcome.fault for outcome in outcomes if outcome.fault]
    times = sorted(outcome.seconds for outcome in outcomes)
    return Figure(
        title,
        statistics.median(times),
        accuracy=1 - len(faults) / len(outcomes),
        accuracy_at_least=1,
        note=f"{len(outcomes) / seconds:.0f} requests a second, 95% within"
        f" {times[len(times) * 95 // 100] * 1000:.0f} ms; {len(faults)} of {len(outcomes):,} failed"
        + "".join(f": {fault}" for fault in faults[:1]),
    )


def figures(setting: Setting) -> Iterator[Figure]:
    with setting.scratch() as folder:
        data, made = folder / "data", folder / "made.mab"
        with archipel.open(data) as network:
            demo.build(network)
        vocabulary.write(made, _CONCEPTS)

        def load() -> None:
            end, loads = time.monotonic() + _SECONDS, 0
            while time.monotonic() < end:
                base = f"https://example.org/{(loads := loads + 1)}/"
                measuring.archipel("load", made, "--base-uri", base, "--data", data)

        with server(data) as url:
            yield _phase("1 client", url, 1, lambda: time.sleep(_SECONDS / 2))
            yield _phase(f"{_CLIENTS} clients", url, _CLIENTS, lambda: time.sleep(_SECONDS))
            yield _phase(f"{_CLIENTS} clients beside loads", url, _CLIENTS, load)
