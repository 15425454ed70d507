"""The network query with ten peers that each take 200 ms, against the same with one.

Each peer is a stand-in on loopback that answers from a store of its own. It keeps its answer and
waits 200 ms, so that the peers do not compete for this machine's cores. The asking node is a server
process, and the time is that of `GET /api/v1/find`.
"""

import multiprocessing
import sys
import threading
import time
from collections.abc import Iterator
from functools import cache, partial
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from multiprocessing.connection import Connection
from pathlib import Path

import httpx
import msgspec

import archipel
from archipel.federation.inquiry import Inquiry, holdings
from archipel.store import settings
from benchmarks import measuring, serving
from benchmarks.figures import Figure
from benchmarks.national import Setting

ONCE = True
DELAY = 0.2
PEERS = 10
RECORDS = 1000
RUNS = 20

_PREFIXES = """@prefix : <https://example.org/> . @prefix dcterms: <http://purl.org/dc/terms/> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix vra: <http://purl.org/vra/> .
"""


def _build(folder: Path) -> None:
    """A made vocabulary of 51 concepts, and one archive with records under them."""
    base = ':top a skos:Concept ; skos:prefLabel "top" .\n' + "".join(
        f':c{n} a skos:Concept ; skos:prefLabel "c{n}" ; skos:broader :top .\n' for n in range(50)
    )
    records = "".join(
        f':{folder.name}-{n} a vra:Work ; dcterms:title "Work {n}" ; dcterms:subject :c{n % 50} .\n'
        for n in range(RECORDS)
    )
    folder.mkdir()
    with archipel.open(folder / "data") as network:
        for name, text, archive in (("base.ttl", base, None), ("own.ttl", records, folder.name)):
            (folder / name).write_text(_PREFIXES + text)
            network.load(folder / name, archive=archive)


def _serve_peers(root: Path, ports: Connection) -> None:
    @cache
    def answer(name: str, inquiry: bytes) -> bytes:
        with archipel.open(root / name / "data").directory.snapshot() as snapshot:
            asked = msgspec.json.decode(inquiry, type=Inquiry)
            return msgspec.json.encode(holdings(snapshot.catalogue, asked, None))

    class SlowPeer(BaseHTTPRequestHandler):
        protocol_version = "HTTP/1.1"
        disable_nagle_algorithm = True

        def do_POST(self) -> None:
            inquiry = self.rfile.read(int(self.headers["Content-Length"]))
            body = answer(self.path.split("/")[1], inquiry)
            time.sleep(DELAY)
            self.send_response(200)
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *_: object) -> None:
            pass

    servers = [ThreadingHTTPServer(("127.0.0.1", 0), SlowPeer) for _ in range(PEERS)]
    for server in servers:
        threading.Thread(target=server.serve_forever).start()
    ports.send([server.server_port for server in servers])
    threading.Event().wait()


def _ask(node: httpx.Client, peers: int) -> None:
    answer = node.get("api/v1/find?concept=top").raise_for_status().json()
    if answer["unreachable"] or answer["total"] != (peers + 1) * RECORDS:
        sys.exit(f"A wrong answer: {answer['total']} records, {answer['causes']}")


def figures(setting: Setting) -> Iterator[Figure]:
    medians = {}
    with setting.scratch() as root:
        for name in ("own", *(f"p{number}" for number in range(PEERS))):
            _build(root / name)
        ours, theirs = multiprocessing.Pipe()
        spawn = multiprocessing.get_context("spawn")
        spawn.Process(target=_serve_peers, args=(root, theirs), daemon=True).start()
        directory = archipel.open(root / "own/data").directory
        settings.change(directory, "log_requests", "0")
        with (
            serving.server(directory.path) as url,
            httpx.Client(base_url=url, trust_env=False, timeout=60) as node,
        ):
            for number, port in enumerate(ours.recv()):
                with directory.people() as people:
                    people.execute(
                        "INSERT INTO peer (name, url, protocol, trusted)"
                        " VALUES (?, ?, 'archipel', 1)",
                        (f"p{number}", f"http://127.0.0.1:{port}/p{number}/"),
                    )
                if (peers := number + 1) in (1, PEERS):
                    medians[peers] = measuring.seconds(partial(_ask, node, peers), RUNS)
    yield Figure(
        f"`find` with {PEERS} peers",
        medians[PEERS],
        peer="one peer",
        peer_seconds=medians[1],
        at_most=1.5,
    )
