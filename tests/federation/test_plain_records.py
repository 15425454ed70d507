"""A plain SPARQL endpoint as a peer of the network query."""

import json
import shutil
import subprocess
import sysconfig
import time

import httpx
import pytest

from archipel.federation import plain_records
from benchmarks import ports
from tests.federation.stand_ins import register, stand_in
from tests.networks import EX, HEADER, art_site, short

DATA = """
:urn dcterms:subject :sculpture, :relief ; dcterms:title "Urn", "Vase" .
:untitled dcterms:subject :relief .
:canvas dcterms:subject :painting ; dcterms:title "Canvas" .
[] dcterms:subject :relief .
:g { :keystone dcterms:subject :bronze-bust . :horse dcterms:subject :bronze-bust }
:h { :keystone dcterms:title "Keystone" }
"""


@pytest.fixture(scope="module")
def endpoint():
    if not (command := shutil.which("oxigraph", path=sysconfig.get_path("scripts"))):
        pytest.skip("the oxigraph server is not installed; it is in the dev extra")
    address = f"127.0.0.1:{ports.reserved()}"
    serve = [command, "serve", "--bind", address]
    with subprocess.Popen(serve) as server, httpx.Client(trust_env=False, timeout=60) as client:
        try:
            for _ in range(400):
                try:
                    headers = {"Content-Type": "application/trig"}
                    client.post(f"http://{address}/store", content=HEADER + DATA, headers=headers)
                    break
                except httpx.ConnectError:
                    time.sleep(0.05)
            yield f"http://{address}/query"
        finally:
            server.kill()


@pytest.mark.parametrize("protocol", ["sparql", "unknown"])
def test_an_endpoints_records_are_ranked_among_ours(tmp_path, endpoint, monkeypatch, protocol):
    monkeypatch.setattr(plain_records, "CONCEPTS_A_QUERY", 2)
    network = art_site(tmp_path).network
    register(network, "library", endpoint, protocol)
    found = network.find("Sculpture")
    assert (found.total, found.unreachable) == (8, [])
    assert [(short(hit.record), hit.title, hit.archive) for hit in found.results] == [
        ("torso", "torso", "church"),
        ("urn", "Urn", "library"),
        ("untitled", "", "library"),
        ("angel", "angel", "church"),
        ("frieze", "frieze", "church"),
        ("horse", "horse", "museum"),
        ("keystone", "Keystone", "library"),
        ("mayor", "mayor", "museum"),
    ]
    assert network.find("Sculpture", offset=1, limit=2).results == found.results[1:3]
    assert found.results[1].page == EX + "urn"


def result(*rows):
    head = {"vars": ["rows", "record", "concept", "title"]}
    return json.dumps({"head": head, "results": {"bindings": rows}}).encode()


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (result({"rows": {"type": "literal", "value": "3"}}), "cut its result short"),
        (result({"rows": {"type": "literal", "value": "many"}}), "no SPARQL result"),
        (result({"record": {"type": "uri", "value": "no iri"}}), "no SPARQL result"),
        (result(), "no SPARQL result"),
        (b'{"head": {}, "boolean": true}', "no SPARQL result"),
        (b"<html>", "no SPARQL result"),
    ],
    ids=range(6),
)
def test_an_endpoint_with_a_short_or_senseless_result_is_named(tmp_path, body, cause):
    network = art_site(tmp_path).network
    with stand_in(lambda exchange: exchange.reply(body)) as peer:
        register(network, "library", peer.url, "sparql")
        found = network.find("Sculpture")
    assert (found.total, found.unreachable) == (5, ["library"])
    assert cause in found.causes["library"]
