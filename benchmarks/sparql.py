"""`/sparql` beside the `oxigraph` server, on the same RDF, over loopback with kept connections.

`archipel serve` runs with its default limits and its log. Each query has a LIMIT, which is raised
until the bare engine takes the time that the case asks for, so the cases are alike at every size of
store. The two servers are then asked in turn, and must give the same results. Times are
medians, from sending the request to having the last byte.
"""

import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from http.client import HTTPConnection
from io import BytesIO
from pathlib import Path
from statistics import median
from urllib.parse import urlencode, urlsplit

import pyoxigraph as ox

from archipel.ontology.namespaces import PREFIXES
from archipel.queries.sparql import FORMATS
from archipel.store import generations
from archipel.store.directory import Directory
from benchmarks import measuring, serving
from benchmarks.figures import Figure, SkippedError
from benchmarks.national import Setting
from benchmarks.ports import reserved

_PROLOGUE = "".join(f"PREFIX {name}: <{PREFIXES[name]}> " for name in ("dcterms", "skos"))
_COUNT = "SELECT (COUNT(DISTINCT ?c) AS ?n) { SELECT ?c { ?r dcterms:subject ?c } LIMIT $rows }"
_TABLE = "SELECT ?record ?title { ?record dcterms:title ?title } LIMIT $rows"
_GRAPH = "CONSTRUCT WHERE { ?record dcterms:title ?title } LIMIT $rows"
_MOST_ROWS = 100_000
_SECONDS_A_CASE = 2


@dataclass(frozen=True, slots=True)
class Case:
    name: str
    query: str
    format: str
    engine_seconds: float


_CASES = (
    Case("One count, as JSON", _COUNT, "json", 0.01),
    Case("Short table, as JSON", _TABLE, "json", 0.01),
    Case("Short table, as CSV", _TABLE, "csv", 0.01),
    Case("Small graph, as Turtle", _GRAPH, "turtle", 0.01),
    Case("Long table, as JSON", _TABLE, "json", 0.2),
    Case("Long table, as XML", _TABLE, "xml", 0.2),
    Case("Long table, as TSV", _TABLE, "tsv", 0.2),
    Case("Large graph, as N-Triples", _GRAPH, "ntriples", 0.2),
)


@contextmanager
def _oxigraph(rdf: Path) -> Iterator[int]:
    if not (program := shutil.which("oxigraph", path=Path(sys.executable).parent)):
        raise SkippedError("The oxigraph server is not installed beside this Python.")
    port = reserved()
    options = ("--union-default-graph", "--location", rdf, "--bind", f"127.0.0.1:{port}")
    command = (program, "serve-read-only", *options)
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        try:
            assert process.stderr
            if "Listening" not in (said := process.stderr.readline()):
                raise AssertionError(f"The oxigraph server did not start: {said}")
            yield port
        finally:
            process.terminate()


def _sized(store: ox.Store, case: Case) -> tuple[str, float]:
    """The query, and the time of the engine alone."""

    def run() -> None:
        result, media_type = (
            store.query(text, use_default_graph_as_union=True),
            FORMATS[case.format],
        )
        if isinstance(result, ox.QueryTriples):
            result.serialize(BytesIO(), ox.RdfFormat.from_media_type(media_type))
        else:
            result.serialize(BytesIO(), ox.QueryResultsFormat.from_media_type(media_type))

    rows = 500
    while True:
        text = _PROLOGUE + case.query.replace("$rows", str(rows))
        # The least, so that a disturbance does not end the search early.
        seconds = min(measuring.seconds(run) for _ in range(3))
        if seconds >= case.engine_seconds or rows == _MOST_ROWS:
            return text, seconds
        rows = min(round(1.05 * rows * case.engine_seconds / seconds), _MOST_ROWS)


def _ask(server: HTTPConnection, path: str, text: str, media_type: str) -> tuple[float, bytes]:
    started = time.perf_counter()
    server.request("GET", f"{path}?{urlencode({'query': text})}", headers={"Accept": media_type})
    body = (response := server.getresponse()).read()
    if response.status != 200:
        raise AssertionError(f"{path} answered {response.status}: {body[:200]!r}")
    return time.perf_counter() - started, body


def _results(body: bytes, case: Case) -> list[str]:
    media_type = FORMATS[case.format]
    if case.format == "csv":
        return sorted(body.decode().splitlines())
    if case.query is _GRAPH:
        return sorted(map(str, ox.parse(body, ox.RdfFormat.from_media_type(media_type))))
    rows = ox.parse_query_results(body, ox.QueryResultsFormat.from_media_type(media_type))
    assert isinstance(rows, ox.QuerySolutions)
    return sorted(" ".join(map(str, row)) for row in rows)


def figures(setting: Setting) -> Iterator[Figure]:
    with (
        Directory(setting.compacted_store).snapshot() as snapshot,
        serving.server(setting.compacted_store) as url,
        _oxigraph(snapshot.rdf) as port,
    ):
        store = generations.read(snapshot.rdf)
        for case in _CASES:
            text, engine = _sized(store, case)
            asked = (text, FORMATS[case.format])
            with (
                closing(HTTPConnection(urlsplit(url).netloc)) as ours,
                closing(HTTPConnection("127.0.0.1", port)) as theirs,
            ):
                sides = ((ours, "/sparql"), (theirs, "/query"))
                body, expected = (_ask(*side, *asked)[1] for side in sides)
                if _results(body, case) != _results(expected, case):
                    raise AssertionError(f"{case.name}: the servers give different results.")
                turns = range(max(round(_SECONDS_A_CASE / 2 / engine), 5))
                times = [[_ask(*side, *asked)[0] for side in sides] for _ in turns]
            our_seconds, peer_seconds = map(median, zip(*times, strict=True))
            yield Figure(
                case.name,
                our_seconds,
                peer="oxigraph serve-read-only",
                peer_seconds=peer_seconds,
                at_most=1.5,
                note=f"Engine alone {engine * 1000:.0f} ms; {len(body):,} bytes",
            )
