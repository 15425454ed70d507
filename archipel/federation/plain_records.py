"""Queries a plain SPARQL endpoint for records, and returns them as an Archipel node would."""

import time
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from importlib.resources import files
from string import Template

from pyoxigraph import Literal, NamedNode, QueryResultsFormat, QuerySolutions, parse_query_results

from archipel.federation.client import PeerError, fetch
from archipel.federation.inquiry import MOST_BYTES, Holdings
from archipel.federation.peers import Peer
from archipel.ontology.terms import clean
from archipel.queries.filings import Filing

CONCEPTS_A_QUERY = 1000

_QUERY = Template(files(__package__).joinpath("filed-under.rq").read_text("utf-8"))
_ACCEPT = "application/sparql-results+json, application/sparql-results+xml;q=0.9"
_VARIABLES = ("rows", "record", "concept", "title")
_NO_RESULT = "its answer is no SPARQL result for the query"


@dataclass(frozen=True, slots=True)
class _Row:
    record: str | None
    """None for a blank node, which has no name outside its endpoint."""
    concept: str
    title: str


def holdings(peer: Peer, ranks: Mapping[str, int], deadline: float) -> Holdings:
    """Returns all records under the concepts, since an endpoint cannot be asked to rank."""
    terms = []
    for iri in ranks:
        with suppress(ValueError):
            terms.append(str(NamedNode(iri)))
    concepts: dict[str, tuple[int, str]] = {}
    titles: dict[str, str] = {}
    for start in range(0, len(terms), CONCEPTS_A_QUERY):
        for row in _rows(peer, "concept", terms[start : start + CONCEPTS_A_QUERY], deadline):
            if row.concept not in ranks:
                raise PeerError(_NO_RESULT)
            if row.record:
                ranked = (ranks[row.concept], row.concept)
                concepts[row.record] = min(concepts.get(row.record, ranked), ranked)
                titles[row.record] = min(titles.get(row.record) or row.title, row.title)
    records = [Filing(iri, titles[iri], peer.name, under) for iri, (_, under) in concepts.items()]
    return Holdings(len(records), records, b"", None)


def title(peer: Peer, record: str, deadline: float) -> str | None:
    """Returns a record's title: empty if it has none, and None if there is no such record."""
    try:
        term = str(NamedNode(record))
    except ValueError:
        return None
    rows = _rows(peer, "record", [term], deadline)
    return min((row.title for row in rows), default=None)


def _rows(peer: Peer, variable: str, terms: list[str], deadline: float) -> list[_Row]:
    query = _QUERY.substitute(variable=variable, terms=" ".join(terms))
    seconds = deadline - time.monotonic()
    reply = fetch(
        peer.endpoint, seconds=seconds, most_bytes=MOST_BYTES, query=query, accept=_ACCEPT
    )
    try:
        counts, rows = _parsed(reply.body, xml=reply.media_type.endswith("xml"))
    except (SyntaxError, ValueError, OSError):
        raise PeerError(_NO_RESULT) from None
    if counts != [len(rows)]:
        raise PeerError("it cut its result short" if rows or counts else _NO_RESULT)
    return rows


def _parsed(body: bytes, *, xml: bool) -> tuple[list[int], list[_Row]]:
    counts, rows = [], []
    for count, record, concept, title in _table(body, xml):
        if isinstance(count, Literal):
            counts.append(int(count.value))
        elif record is None or not isinstance(concept, NamedNode):
            raise PeerError(_NO_RESULT)
        else:
            iri = record.value if isinstance(record, NamedNode) else None
            text = clean(title.value) if isinstance(title, Literal) else ""
            rows.append(_Row(iri, concept.value, text))
    return counts, rows


def _table(body: bytes, xml: bool) -> list[list[object]]:
    syntax = QueryResultsFormat.XML if xml else QueryResultsFormat.JSON
    solutions = parse_query_results(body, syntax)
    try:
        if not isinstance(solutions, QuerySolutions):
            raise PeerError(_NO_RESULT)
        table = []
        for each in solutions:
            table.append([each[name] for name in _VARIABLES])
        return table
    finally:
        # It belongs to this thread. A traceback, or a comprehension's, would carry it to another.
        del solutions
