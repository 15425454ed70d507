"""Own vocabularies, terms and mappings across servers."""

from contextlib import ExitStack
from random import Random

import httpx
import msgspec
import pytest

from archipel.federation import search
from tests.browser import running
from tests.federation.stand_ins import register
from tests.federation.syncing_nodes import nodes_in
from tests.federation.test_three_servers import comparable
from tests.mapped_networks import ARCHIVES, random_plan
from tests.networks import ART, EX, Site, concept, work

pytestmark = pytest.mark.usefixtures("patience")

OWN = (
    concept("things")
    + concept("panels", "skos:broader :things", "skos:exactMatch :relief")
    + work("door", ":panels")
    + work("view", said=['dcterms:type "paintings"'])
    + work("bust", said=['dcterms:type "heads"'])
)
HEADS = "https://archipel.example/archive/museum/term/work_type/heads"


def test_every_server_answers_as_one_node_with_all_the_data(tmp_path):
    random = Random(5)
    plan, whole = random_plan(random), Site(tmp_path / "whole")
    sites = {name: Site(tmp_path / name) for name in ARCHIVES}
    for site in (whole, *sites.values()):
        site.load(plan.base())
    with ExitStack() as stack, httpx.Client(trust_env=False, timeout=60) as http:
        servers = {
            name: stack.enter_context(running("serve", "--data", site.folder / "data"))
            for name, site in sites.items()
        }
        for name, site in sites.items():
            for other in ARCHIVES:
                if other != name:
                    register(site.network, other, servers[other].url)
            plan.load(whole, name, Random(0))
            plan.load(site, name, Random(0))
        for name in plan.owners:
            options = {"mentions": random.random() < 0.7, "limit": random.choice([1, 4, 50])}
            options |= random.choice([{}, {"offset": 2}, {"field": "material"}, {"direct": True}])
            expected = msgspec.to_builtins(whole.network.find(name, **options))
            for server in servers.values():
                query = options | {"concept": name}
                answer = http.get(f"{server.url}api/v1/find", params=query).json()
                assert comparable(answer) == comparable(expected), query
                assert answer["counts"] == expected["counts"]
            for matches in (["lifted", "related"], ["mentioned"]):
                section = {"mentions": True, "matches": matches, "limit": 3, "offset": 1}
                one, many = (
                    msgspec.to_builtins(search.find(site.network.directory, [name], **section))
                    for site in (whole, sites["x"])
                )
                assert comparable(many) == comparable(one)


@pytest.fixture
def pair(tmp_path):
    with nodes_in(tmp_path) as node:
        ours, theirs = node("ours", ART), node("theirs", ART)
        theirs.load(OWN, archive="museum", own_vocabulary=True)
        yield ours, theirs


def test_an_untrusted_peer_still_maps_its_own_terms_and_takes_that_back(pair):
    ours, theirs = pair
    ours.add(theirs, trusted=False)
    assert ours.find("Art").keys() == {"door", "view"}
    theirs.network.terms().decide("museum", [(HEADS, "Sculpture", "narrower")])
    assert ours.find("Art").keys() == {"door", "view", "bust"}
    ours.peers.trust("theirs", True)
    ours.peers.trust("theirs", False)
    assert ours.find("Sculpture") == {"door": "narrower", "bust": "narrower"}
    theirs.network.terms().undo("museum")
    assert ours.find("Sculpture") == {"door": "narrower"}


def test_removing_a_peer_leaves_nothing_of_its_terms(pair):
    ours, theirs = pair
    before = ours.quads()
    ours.add(theirs)
    assert any("/term/" in quad[0] for quad in ours.quads())
    ours.peers.remove("theirs")
    assert ours.quads() == before


def test_a_peer_cannot_map_a_concept_that_it_does_not_list_as_its_own(pair):
    ours, theirs = pair
    forged = [{"source": EX + "painting", "relation": "narrower", "target": EX + "relief"}]
    theirs.forged["listing"] = lambda listing: listing | {"mappings": forged}
    assert "malformed" in ours.add(theirs).cause


def test_the_answer_of_a_peer_of_an_earlier_release_is_counted(pair):
    ours, theirs = pair
    ours.add(theirs)
    theirs.forged["records"] = lambda answer: {k: v for k, v in answer.items() if k != "sizes"}
    found = ours.network.find("Art", limit=1)
    assert (found.total, found.counts["narrower"], found.unreachable) == (2, 2, [])
