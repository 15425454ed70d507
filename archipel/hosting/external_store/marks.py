"""Reads and writes the mark in an external store that says which node's state it holds."""

import json
import secrets
from dataclasses import dataclass, field

import msgspec

from archipel.hosting.external_store.endpoint import Endpoint, ExternalStoreError
from archipel.ontology.iris import ROOT
from archipel.ontology.namespaces import RDF

_OURS = ROOT + "graph/"
GRAPH = _OURS + "publication"


@dataclass(frozen=True, slots=True)
class Mark:
    node: str
    graphs: tuple[str, ...]
    stamp: str = ""
    """Of the generation that the store holds; empty while it is being written to."""
    token: str = field(default_factory=lambda: secrets.token_hex(12))


def read(endpoint: Endpoint, seconds: float = 60) -> list[Mark]:
    """Returns the store's marks: none before the first publication, two if `write` was cut off."""
    rows = endpoint.rows(f"SELECT ?o {{ GRAPH <{GRAPH}> {{ ?s <{RDF}value> ?o }} }}", seconds)
    try:
        marks = [msgspec.json.decode(row["o"], type=Mark) for row in rows]
        if all(_is_ours(graph) for mark in marks for graph in mark.graphs):
            return marks
    except (msgspec.DecodeError, KeyError):
        pass
    raise ExternalStoreError(endpoint.address, f"its graph <{GRAPH}> is damaged. Drop that graph")


def write(endpoint: Endpoint, mark: Mark) -> None:
    """Inserts the new mark and then deletes the old, so that the store is never without one."""
    subject, text = f"<{GRAPH}#{mark.token}>", json.dumps(msgspec.json.encode(mark).decode())
    said = f"GRAPH <{GRAPH}> {{ ?s ?p ?o }}"
    for update in (
        f"INSERT DATA {{ GRAPH <{GRAPH}> {{ {subject} <{RDF}value> {text} }} }}",
        f"DELETE {{ {said} }} WHERE {{ {said} FILTER (?s != {subject}) }}",
    ):
        endpoint.update(update.encode())


def _is_ours(graph: str) -> bool:
    return graph.startswith(_OURS) and not any(c <= " " or c in '<>"{}|^`\\' for c in graph)
