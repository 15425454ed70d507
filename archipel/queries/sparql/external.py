"""Checks in a worker a query that an external store is to answer, and reads the store's reply."""

import json
import re
from collections.abc import Callable, Sequence
from dataclasses import replace

import pyoxigraph as ox

from archipel.ontology.iris import ROOT
from archipel.ontology.namespaces import PREFIXES
from archipel.queries.sparql import guard, portable, tables
from archipel.queries.sparql.exchange import EXTERNAL, Answer, Call, Job, Reply, Wanted

Result = ox.QuerySolutions | ox.QueryBoolean | ox.QueryTriples

# Virtuoso writes a stored boolean as a digit.
_DIGIT = re.compile(rb'(XMLSchema#boolean", "value": ")([01])"')


def reply(text: str, job: Job, serialise: Callable[[Result], Answer]) -> Reply | str:
    """Returns the call to make, or the store's answer, or else the reason to answer locally."""
    # A faulty query gets the same message as ever, and reaches no store.
    empty = ox.Store().query(text, base_iri=ROOT, prefixes=PREFIXES)
    columns = [*map(str, empty.variables)] if isinstance(empty, ox.QuerySolutions) else []
    if not (query := portable.spelling(text, job.request, columns)) or not _is_valid(query.text):
        return "query"
    if not (outcome := job.outcomes.get(EXTERNAL)):
        return Reply(wanted=Wanted([], [Call(EXTERNAL, "", query.text)]))
    if outcome.failure:
        return outcome.failure
    body = _DIGIT.sub(lambda m: m[1] + (b'true"' if m[2] == b"1" else b'false"'), outcome.body)
    try:
        body = _unpacked(body, query.packed) if query.packed else body
        result: Result = ox.parse_query_results(body, ox.QueryResultsFormat.JSON)
        if query.template is not None and isinstance(result, ox.QuerySolutions):
            rows = tables.Table.of(result, [each.value for each in result.variables])
            guard.admit(graph := f"CONSTRUCT {query.template} WHERE {tables.values(rows)}")
            result = ox.Store().query(graph)
        return Reply(replace(serialise(result), source="external"))
    except (SyntaxError, ValueError, KeyError, TypeError):
        return "failed"


def _unpacked(body: bytes, columns: Sequence[str]) -> bytes:
    document = json.loads(body)
    for row in document["results"]["bindings"]:
        for name in columns:
            if name in row and (term := portable.unpacked(row.pop(name)["value"])):
                row[name] = term
    return json.dumps(document, ensure_ascii=False).encode()


def _is_valid(text: str) -> bool:
    guard.admit(text)
    try:
        ox.Store().query(text)
    except SyntaxError:
        return False
    return True
