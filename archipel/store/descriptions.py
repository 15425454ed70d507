"""Reads all the quads of many subjects from Oxigraph, on two cores."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor

from pyoxigraph import NamedNode, Quad, QueryResultsFormat, QuerySolutions, Store
from pyoxigraph import parse_query_results as parse

_WORTH_A_THREAD = 200


def quads_of(store: Store, iris: Sequence[str]) -> set[Quad]:
    """Returns the subjects' quads. Half are read by a query, which releases Python's lock."""
    subjects = [NamedNode(iri) for iri in iris]
    if len(subjects) < _WORTH_A_THREAD:
        return _by_pattern(store, subjects)
    half = len(subjects) // 2
    with ThreadPoolExecutor(1) as thread:
        asked = thread.submit(_by_query, store, subjects[half:])
        found = _by_pattern(store, subjects[:half])
    rows = parse(asked.result(), QueryResultsFormat.JSON)
    assert isinstance(rows, QuerySolutions)
    return found | {Quad(row[0], row[1], row[2], row[3]) for row in rows}


def _by_pattern(store: Store, subjects: list[NamedNode]) -> set[Quad]:
    return {quad for subject in subjects for quad in store.quads_for_pattern(subject, None, None)}


def _by_query(store: Store, subjects: list[NamedNode]) -> bytes:
    # A NamedNode is a valid IRI, so nothing in it needs escaping.
    values = " ".join(map(str, subjects))
    pattern = "LATERAL { GRAPH ?g { ?s ?p ?o } }"
    rows = store.query(f"SELECT ?s ?p ?o ?g {{ VALUES ?s {{ {values} }} {pattern} }}")
    assert isinstance(rows, QuerySolutions)
    return rows.serialize(format=QueryResultsFormat.JSON) or b""
