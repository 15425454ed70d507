"""What browsing the made network costs over HTTP, beside a request that does nothing."""

import random
import statistics
import time
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import httpx

from archipel.ontology.graph import Kind
from archipel.store.directory import Directory
from benchmarks import serving
from benchmarks.figures import Figure
from benchmarks.national import Setting

_REQUESTS = 100

_HEALTH = "/health"
_TARGETS = ("Concept page", "Tree step", "Autocomplete")

Call = tuple[str, dict[str, str]]


def calls(data: Path, count: int) -> dict[str, list[Call]]:
    """Seeded requests of each kind, about concepts drawn from the whole store."""
    with Directory(data).snapshot() as snapshot:
        sql = snapshot.catalogue.sql
        nodes = f"SELECT iri, label FROM node WHERE kind = {Kind.CONCEPT}"
        having = f"{nodes} AND id IN (SELECT target FROM edge WHERE relation = ?) ORDER BY iri"
        concepts = sql(f"{nodes} ORDER BY iri").fetchall()
        parents, used = (sql(having, (each,)).fetchall() for each in ("broader", "subject"))
        busiest = sql(
            "SELECT iri FROM edge JOIN node ON id = target WHERE relation = 'subject'"
            " GROUP BY target ORDER BY count(*) DESC LIMIT 1"
        ).fetchall()
    rng = random.Random(1)

    def about(path: str, among: list[tuple[str, ...]]) -> list[Call]:
        return [(path, {"iri": row[0]}) for row in rng.choices(among, k=count)]

    labels = [label for _, label in rng.choices(concepts, k=count)]
    beginnings = [label[: rng.randint(1, 8)] for label in labels]
    slips = [label[:3] + label[4:5] + label[3:4] + label[5:10] for label in labels]
    return {
        _HEALTH: [("health", {})] * count,
        "Concept page": about("concept", concepts),
        "Tree step": about("tree", parents),
        "Autocomplete": [("api/v1/suggest", {"q": text}) for text in beginnings],
        "Autocomplete of a typo": [("api/v1/suggest", {"q": text}) for text in slips],
        "Page of a concept with records": about("concept", used),
        "Page of the concept with most records": about("concept", busiest)[: count // 10 + 1],
    }


def figures(setting: Setting) -> Iterator[Figure]:
    plan = calls(setting.compacted_store, _REQUESTS)
    times: defaultdict[str, list[float]] = defaultdict(list)
    with (
        serving.server(setting.compacted_store) as url,
        httpx.Client(base_url=url, trust_env=False, timeout=60) as client,
    ):
        # The kinds take turns, so other work slows them alike.
        for turn in range(_REQUESTS):
            for kind, requests in plan.items():
                for path, parameters in requests[turn : turn + 1]:
                    started = time.perf_counter()
                    client.get(path, params=parameters).raise_for_status()
                    times[kind].append(time.perf_counter() - started)
    health = statistics.median(times.pop(_HEALTH))
    for kind, taken in times.items():
        yield Figure(
            kind,
            statistics.median(taken),
            peer=f"`{_HEALTH}`",
            peer_seconds=health,
            at_most=25 if kind in _TARGETS else None,
            growth_at_most=2 if kind in _TARGETS else None,
        )
