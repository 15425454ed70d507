"""The reading half of the SPARQL 1.1 Graph Store Protocol."""

import threading
from contextlib import ExitStack, closing
from itertools import chain, islice

import flask
from flask import request
from werkzeug.exceptions import MethodNotAllowed, ServiceUnavailable

from archipel.errors import UsageError
from archipel.queries import graphs
from archipel.server.linked_data import negotiation
from archipel.store.directory import Directory

MOST_DOWNLOADS = 4
"""How many large graphs may be downloaded at once. Each holds one of the server's threads."""
READING = ("GET", "HEAD", "OPTIONS")
WRITING = ("POST", "PUT", "PATCH", "DELETE")


class GraphStore:
    def __init__(self, directory: Directory) -> None:
        self._directory = directory
        self._downloads = threading.Semaphore(MOST_DOWNLOADS)

    def respond(self) -> flask.Response:
        if request.method in WRITING:
            raise MethodNotAllowed(
                READING,
                "The graph store is read-only, as a write here would bypass the refinement rule."
                " Load files with `archipel load`, and propose links through the write API,"
                f" which {flask.url_for('api.description')} describes.",
            )
        named = request.args.getlist("graph")
        if len(named) + ("default" in request.args) != 1:
            raise UsageError(
                "Ask for one graph with ?graph=IRI, or for the union of all with ?default."
                f" {flask.url_for('linked.void')} lists the graphs."
            )
        return self.graph(named[0] if named else None, negotiation.chosen(negotiation.RDF))

    def graph(self, iri: str | None, syntax: str) -> flask.Response:
        with ExitStack() as stack:
            snapshot = stack.enter_context(self._directory.snapshot())
            pieces = stack.enter_context(closing(graphs.streamed(snapshot, iri, syntax)))
            # Read ahead, so that a fault in a small graph still gets its status.
            start = list(islice(pieces, 3))
            if len(start) < 3:
                return negotiation.rdf_response(b"".join(start), syntax)
            if request.method == "HEAD":
                return negotiation.rdf_response(iter(()), syntax)
            if not self._downloads.acquire(blocking=False):
                raise ServiceUnavailable("Too many graphs are being downloaded.", retry_after=10)
            stack.callback(self._downloads.release)
            response = negotiation.rdf_response(chain(start, pieces), syntax)
            response.call_on_close(stack.pop_all().close)
            return response
