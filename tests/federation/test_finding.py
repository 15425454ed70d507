"""The network query beside peers that answer well, badly or not at all."""

import gzip
import json
import subprocess
import sys
import threading
import time
from base64 import b64encode
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import ExitStack
from hashlib import blake2b
from itertools import islice

import pytest
from lxml import html

from archipel import NotFoundError, UsageError
from archipel.federation import fan_out, peer_query
from archipel.server.app import create_app
from tests.browser import running
from tests.cli.processes import run
from tests.federation.stand_ins import register, stall, stand_in
from tests.networks import ART, CHURCH, EX, MUSEUM, Site, concept, short, work

pytestmark = pytest.mark.usefixtures("patience")

ROUTE = "/api/v1/network/records"
OWN = {"horse": "narrower", "mayor": "narrower"}


def site_of(folder, archive, text):
    site = Site(folder)
    site.load(ART)
    site.load(text, archive=archive)
    return site


@pytest.fixture(scope="module")
def loaded(tmp_path_factory):
    return site_of(tmp_path_factory.mktemp("museum"), "museum", MUSEUM)


@pytest.fixture
def museum(loaded):
    yield loaded
    with loaded.network.directory.people() as people:
        people.execute("DELETE FROM peer")


def filing(name="urn:x:vase", **changes):
    return {"record": name, "title": "Vase", "archive": "far", "concept": EX + "relief"} | changes


def holdings(*records, **changes):
    answer = {"total": len(records), "records": records, "digests": "", "revision": None}
    return json.dumps(answer | changes).encode()


def digests(*iris):
    return b64encode(b"".join(blake2b(i.encode(), digest_size=8).digest() for i in iris)).decode()


def saying(body, **options):
    return stand_in(lambda exchange: exchange.reply(body, **options))


NONSENSE = {
    "a page": b"<html>",
    "bad bytes": b'{"revision": "\xff"}',
    "deep nesting": b'{"x":' + b"[" * 100_000,
    "a wrong type": holdings(filing(title=7)),
    "a concept not asked": holdings(filing(concept=EX + "painting")),
    "a bad IRI": holdings(filing("no iri")),
    "a record twice": holdings(filing(), filing()),
    "a negative total": holdings(total=-1),
    "too low a total": holdings(filing(), total=0),
    "records held back": holdings(filing(), total=5),
    "no digests": holdings(filing(), filing("urn:x:b"), total=10**12),
    "others' digests": holdings(
        filing(), filing("urn:x:b"), total=3, digests=digests("urn:1", "urn:2", "urn:3")
    ),
}


@pytest.mark.parametrize("body", NONSENSE.values(), ids=NONSENSE)
def test_a_peer_that_talks_nonsense_is_named_and_the_others_answer(museum, body):
    with saying(body) as bad, saying(holdings(filing(title="A vase"))) as good:
        register(museum.network, "bad", bad.url)
        register(museum.network, "good", good.url)
        found = museum.network.find("Sculpture", limit=2)
    assert (found.total, found.unreachable, list(found.causes)) == (3, ["bad"], ["bad"])
    assert [(hit.title, hit.peer) for hit in found.results] == [("A vase", "good"), ("horse", None)]


def test_a_record_at_two_nodes_counts_once_even_off_the_page(museum):
    hashes = digests("urn:x:vase", EX + "mayor", "urn:x:other")
    with saying(holdings(filing(), total=3, digests=hashes)) as peer:
        register(museum.network, "far", peer.url)
        assert museum.network.find("Sculpture", limit=1).total == 4


def test_a_record_at_two_nodes_comes_under_its_best_match(museum):
    with saying(holdings(filing(EX + "mayor", concept=EX + "sculpture"))) as peer:
        register(museum.network, "far", peer.url)
        hits = museum.network.find("Sculpture").results
    assert [(short(hit.record), hit.match, hit.peer) for hit in hits] == [
        ("mayor", "asked", "far"),
        ("horse", "narrower", None),
    ]


def test_all_peers_are_asked_at_once(museum):
    together = threading.Barrier(10)

    def answer(exchange):
        exchange.reply(holdings(filing(f"urn:x:{together.wait(20)}")))

    with ExitStack() as stack:
        for number in range(10):
            register(museum.network, f"p{number}", stack.enter_context(stand_in(answer)).url)
        found = museum.network.find("Relief")
    assert (found.total, found.unreachable) == (10, [])


def test_a_local_query_asks_nobody_and_a_timeout_must_be_positive(museum):
    with stand_in(stall) as peer:
        register(museum.network, "far", peer.url)
        assert museum.find("Sculpture", local=True) == OWN
        for timeout in (0, -1, float("nan")):
            with pytest.raises(UsageError, match="above 0"):
                museum.find("Sculpture", timeout=timeout)
    assert peer.asked == []


def test_without_peers_no_http_library_is_loaded(museum):
    code = "import archipel, sys; archipel.open('data').find('Art'); print('httpx' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], cwd=museum.folder) == b"False\n"


def test_the_command_names_a_stalled_peer_and_exits(museum):
    with stand_in(stall) as peer:
        register(museum.network, "far", peer.url)
        done = run(museum.folder, "find", "Sculpture", "--data=data", "--timeout=0.3")
    assert "peer far are missing: it did not answer in time" in done.stderr
    assert "2 records." in done.stdout


def test_few_queries_wait_for_a_peer_that_has_stalled(museum, monkeypatch):
    monkeypatch.setattr(peer_query, "_stalled", set())
    with ThreadPoolExecutor(8) as threads, stand_in(stall) as peer:
        register(museum.network, "far", peer.url)
        museum.network.find("Sculpture", timeout=2)
        # The thread that asked gives up a moment after the query has.
        while peer_query._waiting[peer.url]:
            time.sleep(0.01)
        queries = [threads.submit(museum.network.find, "Sculpture") for _ in range(8)]
        for query in islice(as_completed(queries), 6):
            assert query.result().total == 2
            assert "has stopped answering" in query.result().causes["far"]


def test_a_query_does_not_wait_for_peers_when_too_many_do(museum, monkeypatch):
    monkeypatch.setattr(fan_out, "_places", threading.Semaphore(0))
    with stand_in(stall) as peer:
        register(museum.network, "far", peer.url)
        found = museum.network.find("Sculpture")
    assert (found.total, found.unreachable, peer.asked) == (2, ["far"], [])


def test_a_peer_that_cannot_be_synchronised_answers_and_is_named_as_out_of_date(museum):
    def answer(exchange):
        exchange.reply(holdings(filing(), revision="new"), 200 if exchange.path == ROUTE else 500)

    with stand_in(answer) as peer:
        register(museum.network, "far", peer.url)
        found = museum.network.find("Sculpture")
        museum.network.find("Sculpture")
    assert (found.total, found.unreachable, found.out_of_date) == (3, [], ["far"])
    assert len([each for each in peer.asked if each.path != ROUTE]) == 1


def test_the_search_page_links_to_a_peers_record_and_names_absent_peers(museum):
    body = holdings(filing(title="<b>Vase"), revision="new")
    with saying(body) as good, saying(b"", status=503) as bad:
        register(museum.network, "good", good.url.replace("//", "//me:secret@"))
        register(museum.network, "bad", bad.url)
        client = create_app(museum.network).test_client()
        response = client.get("/?q=Sculpture")
        asked = len(bad.asked)
        assert client.get(f"/concept?iri={EX}sculpture").status_code == 200
        assert client.get("/api/v1/find?concept=Sculpture&local=true").json["total"] == 2
        assert len(bad.asked) == asked
    page = html.fromstring(response.text)
    assert page.xpath("//a[.='<b>Vase']/@href") == [f"{good.url}record?iri=urn%3Ax%3Avase"]
    assert "peer bad are missing: it answered with HTTP status 503" in page.text_content()
    assert "secret" not in response.text


def test_a_peers_news_counts_without_a_sync_by_hand(tmp_path):
    museum = site_of(tmp_path / "museum", "museum", MUSEUM)
    church = site_of(tmp_path / "church", "church", CHURCH + work("bell", "<urn:x:outside>"))
    with running("serve", "--data", church.folder / "data") as server:
        register(museum.network, "church", server.url)
        assert museum.find("Bronze sculpture") == {
            "horse": "asked",
            "mayor": "narrower",
            "angel": "lifted",
            "torso": "lifted",
        }
        church.load(
            concept("boss", "skos:broader :relief") + work("rose", ":boss"), archive="church"
        )
        assert museum.find("Boss") == {"rose": "asked", "frieze": "lifted"}
        assert museum.find("urn:x:outside") == {"bell": "asked"}
        page = create_app(museum.network).test_client().get("/?q=urn:x:outside")
        assert ">bell</a>" in page.text
        for name in ("Nothing", "urn:x:nothing"):
            with pytest.raises(NotFoundError, match=name):
                museum.find(name)


def test_a_node_answers_a_compressed_inquiry_from_its_own_records_alone(museum):
    inquiry = {"concepts": [[EX + "bronze-bust"], [EX + "bronze-sculpture"]], "limit": 1}
    with stand_in(stall) as peer:
        register(museum.network, "far", peer.url)
        response = (
            create_app(museum.network)
            .test_client()
            .post(
                ROUTE,
                data=gzip.compress(json.dumps(inquiry).encode()),
                headers={"Content-Type": "application/json", "Content-Encoding": "gzip"},
            )
        )
    assert (response.json["total"], peer.asked) == (2, [])
    assert [each["title"] for each in response.json["records"]] == ["mayor"]
    both = (EX + "mayor", EX + "horse")
    assert response.json["digests"] in (digests(*both), digests(*both[::-1]))


@pytest.mark.parametrize(
    ("body", "encoding", "status"),
    [
        (b'{"concepts": ["flat"]}', "identity", 400),
        (b'{"concepts": [], "limit": -1}', "identity", 400),
        (b"plain", "gzip", 400),
        (b"{}", "br", 415),
        (gzip.compress(bytes(65 * 2**20), 1), "gzip", 413),
    ],
    ids=range(5),
)
def test_a_bad_inquiry_is_refused(museum, body, encoding, status):
    headers = {"Content-Type": "application/json", "Content-Encoding": encoding}
    response = create_app(museum.network).test_client().post(ROUTE, data=body, headers=headers)
    assert (response.status_code, response.json["status"]) == (status, status)


@pytest.mark.parametrize(("title", "total"), [("Venus", 1), ("David", 2)])
def test_archives_of_one_name_share_a_default_iri_but_not_its_record(tmp_path, title, total):
    iri = "https://archipel.example/archive/museum/record/w1"
    venus = f'\n<{iri}> a vra:Work ; dcterms:title "Venus" ; dcterms:subject :sculpture .'
    site = site_of(tmp_path, "museum", venus)
    with saying(holdings(filing(iri, concept=EX + "sculpture") | {"title": title})) as peer:
        register(site.network, "far", peer.url)
        found = site.network.find("Sculpture")
    assert found.total == len(found.results) == total
