"""Log-ins, outages and watching, against a small store that asks for Basic authentication."""

import json
import threading
import zipfile
from base64 import b64encode
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs

import pyoxigraph as ox
import pytest

import archipel
from archipel.hosting.external_store import difference, sync, watcher
from archipel.hosting.external_store.endpoint import PASSWORD, USER, ExternalStoreError
from archipel.hosting.external_store.sync import OutOfStepError
from archipel.server.app import create_app
from archipel.store import generations, settings, touched
from tests.cli.processes import run

SECRET = "open sésame"
BASE = "https://archipel.example/graph/base"
LABELS = "SELECT ?label { ?concept skos:prefLabel ?label }"


class Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"])).decode()
        status, reply, server = 200, b"", self.server
        if server.is_down:
            status = 503
        elif (
            self.headers["Authorization"] != "Basic " + b64encode(f"me:{SECRET}".encode()).decode()
        ):
            status = 401
        elif self.headers["Content-Type"] == "application/sparql-update":
            server.store.update(body)
        else:
            query = parse_qs(body)["query"][0]
            if "prefLabel" in query:
                server.on_query()
            reply = server.store.query(query).serialize(format=ox.QueryResultsFormat.JSON)
        self.send_response(status)
        self.send_header("WWW-Authenticate", 'Basic realm="store"')
        self.send_header("Content-Length", str(len(reply)))
        self.end_headers()
        self.wfile.write(reply)

    def log_message(self, *arguments):
        pass


@pytest.fixture
def server(monkeypatch, patience):
    monkeypatch.setenv(USER, "me")
    monkeypatch.setenv(PASSWORD, SECRET)
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.store, server.is_down, server.on_query = ox.Store(), False, lambda: None
        server.url = f"http://127.0.0.1:{server.server_port}/sparql"
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture
def network(tmp_path):
    with archipel.open(tmp_path / "data") as network:
        add(network, *"abcdefghijklmnop")
        yield network


def add(network, *names):
    file = network.directory.path.parent / "words.ttl"
    concept = "<http://x.example/{0}> a skos:Concept ; skos:prefLabel '{0}' ."
    prefix = "@prefix skos: <http://www.w3.org/2004/02/skos/core#> ."
    file.write_text(prefix + "".join(map(concept.format, names)))
    network.load(file)


def is_in_step(server, network):
    there = {q for q in server.store if not q.graph_name.value.endswith("/publication")}
    with network.directory.snapshot() as snapshot:
        return there == set(generations.read(snapshot.rdf))


def test_a_password_is_neither_shown_nor_kept(server, network, tmp_path):
    arguments = ("publish", server.url, "--data", "data", "--format", "json")
    refused = run(tmp_path, *arguments, status=1, **{PASSWORD: "hunter2"})
    assert "401" in refused.stderr and "hunter2" not in refused.stderr
    inline = run(
        tmp_path, "publish", server.url.replace("//", "//me:hunter2@"), "--data", "data", status=2
    )
    assert "hunter2" not in inline.stderr
    assert json.loads(run(tmp_path, *arguments).stdout)["added"] >= 16
    assert is_in_step(server, network)
    files = [file for file in network.directory.path.rglob("*") if file.is_file()]
    assert not [file for file in files if SECRET.encode() in file.read_bytes()]
    network.backup(tmp_path / "node.zip")
    assert not [n for n in zipfile.ZipFile(tmp_path / "node.zip").namelist() if "published" in n]


def test_writes_note_what_they_touch_and_a_restore_is_compared_whole(server, network, tmp_path):
    network.publish(server.url)
    network.backup(tmp_path / "node.zip")
    with network.directory.snapshot() as snapshot:
        published = touched.stamp(snapshot.rdf)
    add(network, "y")
    add(network, "z")
    with network.directory.snapshot() as snapshot:
        assert touched.since(published, snapshot.rdf) == {f"http://x.example/{n}" for n in "yz"}
    assert network.publish(server.url).added == 2
    network.restore(tmp_path / "node.zip", replace=True)
    assert network.publish(server.url).removed == 2
    assert is_in_step(server, network)


def test_a_graph_of_our_name_that_we_did_not_send_is_kept(server, network):
    server.store.update(f"INSERT DATA {{ GRAPH <{BASE}> {{ <urn:a> <urn:b> 1 }} }}")
    with pytest.raises(OutOfStepError, match="not sent from here"):
        network.publish(server.url)
    assert len(server.store) == 1


def test_graphs_are_read_in_blocks_and_large_ones_are_counted(server, network, monkeypatch):
    monkeypatch.setattr(difference, "_BLOCK_BYTES", 100)
    monkeypatch.setattr(sync, "_MOST_SUMMED", 0)
    add(network, *(f"word{number}" for number in range(100)))
    assert network.publish(server.url).resent == []
    assert is_in_step(server, network)
    server.store.update("DELETE WHERE { GRAPH ?g { <http://x.example/a> ?p ?o } }")
    with pytest.raises(OutOfStepError, match="changed by someone else"):
        network.publish(server.url)


def test_watching_outlasts_an_outage_and_follows_changes(server, network, monkeypatch):
    monkeypatch.setattr(watcher, "_LOOK_SECONDS", 0.01)
    monkeypatch.setattr(watcher, "_RETRY_SECONDS", 0.01)
    outcomes = watcher.watch(network.directory, lambda: network.publish(server.url))
    server.is_down = True
    assert isinstance(next(outcomes), ExternalStoreError)
    server.is_down = False
    assert next(outcomes).added >= 16
    add(network, "z")
    assert next(outcomes).added == 1
    assert is_in_step(server, network)


def test_the_node_answers_itself_while_the_store_is_behind_or_down(server, network):
    settings.change(network.directory, "query_store", server.url)
    client = create_app(network).test_client()

    def ask():
        answer = client.get("/sparql", query_string={"query": LABELS})
        return answer.headers["Archipel-Source"], len(answer.json["results"]["bindings"])

    network.publish(server.url)
    assert ask() == ("external", 16)
    add(network, "z")
    assert ask() == ("local; reason=behind", 17)
    network.publish(server.url)
    server.on_query = server.store.clear
    assert ask() == ("local; reason=behind", 17)
    server.is_down = True
    assert ask() == ("local; reason=down", 17)


def test_a_store_that_stalls_meets_the_time_limit(server, network):
    settings.change(network.directory, "query_store", server.url)
    settings.change(network.directory, "query_seconds", "0.5")
    network.publish(server.url)
    # The node has hung up when the store gets to answer.
    server.handle_error = lambda *request: None
    server.on_query = (released := threading.Event()).wait
    answer = create_app(network).test_client().get("/sparql", query_string={"query": LABELS})
    released.set()
    assert answer.status_code == 422 and "time limit of 0.5 s" in answer.text
