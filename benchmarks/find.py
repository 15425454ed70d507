"""The first page of `find`, with its total, for top concepts, beside property paths on Oxigraph.

Ours is `Network.find`, for 50 ranked and explained records, with the store kept open as a server
keeps it. The peer is pyoxigraph on the same RDF, also kept open, with no server or guard. It
counts, and gives any 50 records with their titles, unranked. Each way to write that is tried, also
those that use the closure which a load infers, and the quickest is kept. A way that gives another
total than `find` fails the benchmark. Left out are single paths with `*` that end in the records,
which Oxigraph plans so badly that they take a hundred times as long.

*Repeated* is the median over all top concepts, each asked once, after another concept. *First* is
the median of new processes, from opening the store to the answer, for the top concept of median
size. With libraries imported beforehand, it is also what a server's first query after a write
costs.
"""

import importlib
import multiprocessing
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from statistics import median, median_low

import pyoxigraph as ox

import archipel
from archipel.ontology.namespaces import PREFIXES
from archipel.queries.browse.references import PAGE_SIZE
from archipel.store import generations
from benchmarks import measuring, vocabulary
from benchmarks.figures import Figure
from benchmarks.national import Setting

_TOPS = 30
_FILED = "LATERAL { ?record dcterms:subject ?concept }"
_WAYS = {
    "stated links, then filings": f"?concept (skos:broader|skos:exactMatch)* $top . {_FILED}",
    "stated links downwards": f"$top (skos:narrower|skos:exactMatch)* ?concept . {_FILED}",
    "inferred closure, then filings": (
        f"?concept (skos:broaderTransitive|skos:exactMatch)? $top . {_FILED}"
    ),
    "one path of the inferred closure": (
        "$top (^skos:broaderTransitive|skos:exactMatch)?/^dcterms:subject ?record"
    ),
    "union of the inferred closure": (
        "{ $top (^skos:broaderTransitive|skos:exactMatch)/^dcterms:subject ?record }"
        " UNION { ?record dcterms:subject $top }"
    ),
}
_TOTAL = "SELECT (COUNT(DISTINCT ?record) AS ?total) { $way }"
_PAGE = (
    f"SELECT ?record ?title {{ {{ SELECT DISTINCT ?record {{ $way }} LIMIT {PAGE_SIZE} }}"
    " LATERAL { OPTIONAL { ?record dcterms:title ?title } } }"
)


def _ours(network: archipel.Network, top: str) -> int:
    return network.find(top, limit=PAGE_SIZE).total


def _peers(store: ox.Store, way: str, top: str) -> int:
    def rows(query: str) -> list[ox.QuerySolution]:
        text = query.replace("$way", _WAYS[way]).replace("$top", f"<{top}>")
        solutions = store.query(text, prefixes=PREFIXES, use_default_graph_as_union=True)
        assert isinstance(solutions, ox.QuerySolutions)
        return list(solutions)

    total = int(rows(_TOTAL)[0]["total"].value)
    assert len({row["record"] for row in rows(_PAGE)}) == min(total, PAGE_SIZE)
    return total


def _timed(ask: Callable[[str], int], top: str, total: int) -> float:
    started = time.perf_counter()
    if (found := ask(top)) != total:
        raise AssertionError(f"{ask} counts {found:,} records for {top}, and find {total:,}.")
    return time.perf_counter() - started


def _our_first(data: Path, top: str, libraries: tuple[str, ...]) -> float:
    for name in libraries:
        importlib.import_module(name)
    return measuring.seconds(lambda: _ours(archipel.open(data), top))


def _peers_first(rdf: Path, way: str, top: str) -> float:
    return measuring.seconds(lambda: _peers(generations.read(rdf), way, top))


def _in_new_processes(call: Callable[[], float]) -> float:
    context = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(1, context, max_tasks_per_child=1) as pool:
        return median(pool.submit(call).result() for _ in range(3))


def figures(setting: Setting) -> Iterator[Figure]:
    with (
        archipel.open(setting.store) as network,
        network.directory.kept_open(),
        network.directory.snapshot() as snapshot,
    ):
        found = [network.find(vocabulary.record_id(n), limit=0) for n in range(_TOPS)]
        totals = {each.asked[0].concept: each.total for each in found}
        typical = next(top for top in totals if totals[top] == median_low(totals.values()))
        largest = max(totals, key=totals.__getitem__)
        store = generations.read(snapshot.rdf)

        def trial(way: str) -> float:
            ask = partial(_peers, store, way)
            return min(_timed(ask, typical, totals[typical]) for _ in range(5))

        way = min(_WAYS, key=trial)
        peer = f"Oxigraph, {way}"
        ours = {top: _timed(partial(_ours, network), top, totals[top]) for top in totals}
        theirs = {top: _timed(partial(_peers, store, way), top, totals[top]) for top in totals}
        yield Figure(
            "Top concepts, repeated",
            median(ours.values()),
            peer=peer,
            peer_seconds=median(theirs.values()),
            at_most=0.1,
            note=f"{min(totals.values()):,} to {totals[largest]:,} records;"
            f" the quickest of {len(_WAYS)} queries",
        )
        yield Figure(
            "Largest top concept, repeated",
            ours[largest],
            peer=peer,
            peer_seconds=theirs[largest],
            note=f"{totals[largest]:,} records",
        )
        first = _in_new_processes(partial(_peers_first, snapshot.rdf, way, typical))
        for name, libraries in (("first", ("numpy",)), ("first, with importing NumPy", ())):
            yield Figure(
                f"Top concept, {name}",
                _in_new_processes(partial(_our_first, setting.store, typical, libraries)),
                peer=peer,
                peer_seconds=first,
                note=f"{totals[typical]:,} records",
            )
