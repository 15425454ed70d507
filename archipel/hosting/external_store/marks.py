"""The mark that a publication leaves in the external store: whose it is, and how far it got."""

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
    """None in a store that was never published to, and two if `write` was interrupted."""
    rows = endpoint.rows(f"SELECT ?o {{ GRAPH <{GRAPH}> {{ ?s <{RDF}value> ?o }} }}", seconds)
    try:
        marks = [msgspec.json.decode(row["o"], type=Mark) for row in rows]
        if all(_is_ours(graph) for mark in marks for graph in mark.graphs):
            return marks
    except (msgspec.DecodeError, KeyError):
        pass
    raise ExternalStoreError(endpoint.address, f"its graph <{GRAPH}> is damaged. Drop that graph")


def write(endpoint: Endpoint, mark: Mark) -> None:
    """The new mark comes before the old one goes, so the store is never without."""
    subject, text = f"<{GRAPH}#{mark.token}>", json.dumps(msgspec.json.encode(mark).decode())
    said = f"GRAPH <{GRAPH}> {{ ?s ?p ?o }}"
    for update in (
        f"INSERT DATA {{ GRAPH <{GRAPH}> {{ {subject} <{RDF}value> {text} }} }}",
        f"DELETE {{ {said} }} WHERE {{ {said} FILTER (?s != {subject}) }}",
    ):
        endpoint.update(update.encode())


def _is_ours(graph: str) -> bool:
    return graph.startswith(_OURS) and not any(c <= " " or c in '<>"{}|^`\\' for c in graph)
