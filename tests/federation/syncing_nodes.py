"""Nodes to sync from: the real application on a loopback port, with a record of its requests."""

import json
import threading
from contextlib import ExitStack, contextmanager

from werkzeug.serving import WSGIRequestHandler, make_server
from werkzeug.wrappers import Request, Response

from archipel.federation import offers
from archipel.server.app import create_app
from tests.networks import EX, Site, concept


class _Silent(WSGIRequestHandler):
    def log(self, *_):
        pass


@contextmanager
def listening(application):
    server = make_server("127.0.0.1", 0, application, threaded=True, request_handler=_Silent)
    thread = threading.Thread(target=server.serve_forever, args=(0.01,))
    thread.start()
    try:
        yield f"http://127.0.0.1:{server.port}/"
    finally:
        server.shutdown()
        thread.join()


class Node(Site):
    """`forged` maps a route's last segment to a function that replaces its answer."""

    def __init__(self, folder, stack, base="", **archives):
        super().__init__(folder)
        self.name, self.peers = folder.name, self.network.peers
        self.requests, self.forged = [], {}
        self.start_with(base, **archives)
        self._app = None
        self.url = stack.enter_context(listening(self._respond))

    def _respond(self, environ, start):
        self._app = self._app or create_app(self.network)
        request = Request(environ)
        route = request.path.rpartition("/")[2]
        self.requests.append((route, request.args))
        response = Response.from_app(self._app, environ, buffered=True)
        if forge := self.forged.get(route) or self.forged.get("*"):
            answer = forge(response.json)
            response = answer if isinstance(answer, Response) else Response(json.dumps(answer))
        return response(environ, start)

    def add(self, *others, **options):
        return [self.peers.add(other.name, other.url, **options) for other in others][-1]

    def sync(self, **options):
        return self.peers.sync(**options)[0]

    def revision(self):
        return offers.manifest(self.network.directory).revision

    def decide(self, one, relation, other):
        """Settles a pair, read from the lesser IRI, which `one` must have."""
        assert one < other
        review = self.network.review()
        pair = self.pair(one, other) or review.propose(EX + one, EX + other).candidate
        return review.settle(pair.id, relation)

    def pair(self, one, other):
        review = self.network.review()
        listed = [pair for status in review.counts() for pair in review.candidates(status).items]
        ends = {EX + one, EX + other}
        return next((p for p in listed if {p.source.iri, p.target.iri} == ends), None)

    def facts(self):
        """All quads but those of the candidates, whose scores depend on what came before."""
        return {quad for quad in self.quads() if not quad[3].endswith("/candidates")}


@contextmanager
def nodes_in(folder):
    with ExitStack() as stack:

        def node(name, base="", **archives):
            return Node(folder / name, stack, base, **archives)

        yield node


def under(parent, *names):
    return "".join(concept(name, f"skos:broader :{parent}") for name in names)
