import json
import shutil
import subprocess
import sysconfig
import time

import httpx
import pytest
from werkzeug.wrappers import Request, Response

from archipel.federation import endpoint_source
from benchmarks import ports
from tests.federation.syncing_nodes import listening, under
from tests.networks import ART, EX, HEADER, Site, concept, work


@pytest.fixture
def oxigraph():
    if not (program := shutil.which("oxigraph", path=sysconfig.get_path("scripts"))):
        pytest.skip("the oxigraph server is not installed")
    address = f"127.0.0.1:{ports.reserved()}"
    client = httpx.Client(base_url=f"http://{address}", trust_env=False, timeout=60)
    with subprocess.Popen([program, "serve", "--bind", address]) as process, client:
        try:
            for _ in range(400):
                try:
                    client.get("/")
                    break
                except httpx.TransportError:
                    time.sleep(0.05)
            yield client
        finally:
            process.kill()


def put(client, graph, text):
    headers = {"Content-Type": "text/turtle"}
    client.put(f"/store?{graph}", content=HEADER + text, headers=headers).raise_for_status()


def test_an_endpoints_concepts_that_hang_from_the_base_become_an_archive(
    tmp_path, oxigraph, monkeypatch
):
    monkeypatch.setattr(endpoint_source, "PAGE", 3)
    bronze = concept("bronze", "skos:broader :sculpture", label='Bronze \\"é\\"')
    relabelled = concept("art", label="Kunst")
    put(oxigraph, "default", relabelled + bronze + concept("stray") + work("horse", ":bronze"))
    put(oxigraph, f"graph={EX}g", concept("bust") + ":bronze skos:narrower :bust .")
    site = Site(tmp_path)
    site.load(ART)
    report = site.network.peers.add("depot", f"{oxigraph.base_url}/query")
    assert (report.state, report.added, report.passed_over) == ("synced", 2, 1)
    [peer] = site.network.peers.listed()
    assert (peer.protocol, peer.archives) == ("sparql", ["depot"])
    assert site.objects("bust", "skos:broaderTransitive") == {"bronze", "sculpture", "art"}
    assert site.objects("bronze", "skos:prefLabel") == {'Bronze "é"'}
    assert site.objects("art", "skos:prefLabel") == {"Art"}
    assert site.objects("horse", "rdf:type") == set()

    put(oxigraph, f"graph={EX}g", under("relief", "plaque"))
    [report] = site.network.peers.sync()
    assert (report.added, report.replaced, report.removed) == (1, 0, 1)
    assert not any("bust" in triple for triple in site.triples())


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([{"s": {"type": "uri", "value": EX + "again"}}], "do not fit"),
        ([{"s": {"type": "uri", "value": "a> } <b"}}], "malformed term"),
        ([{"other": {"type": "uri", "value": EX}}], "do not fit"),
        ("rows", "not a SPARQL result"),
    ],
)
def test_an_endpoint_that_talks_nonsense_is_unreachable(tmp_path, rows, cause):
    @Request.application
    def endpoint(request):
        return Response(json.dumps({"boolean": True, "results": {"bindings": rows}}))

    with listening(endpoint) as url:
        report = Site(tmp_path).network.peers.add("depot", url)
    assert report.state == "unreachable"
    assert cause in report.cause


def test_an_endpoints_own_vocabulary_is_taken_whole_and_mapped_here(tmp_path, oxigraph, patience):
    own = concept("things") + concept("panels", "skos:broader :things", label="reliefs")
    put(oxigraph, "default", own + work("door", ":panels") + work("box", ":things"))
    site = Site(tmp_path).start_with(ART)
    report = site.network.peers.add("depot", f"{oxigraph.base_url}/query", own_vocabulary=True)
    assert (report.state, report.added, report.passed_over) == ("synced", 2, 0)
    assert site.find("Sculpture") == {"door": "narrower"}
    assert site.find("Things").keys() == {"door", "box"}
