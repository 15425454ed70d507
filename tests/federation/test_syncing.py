import threading
from pathlib import Path

import pytest
from werkzeug.wrappers import Response

import archipel.demo
from archipel.errors import InputError, UsageError
from archipel.federation import offers, peers
from archipel.federation.sync import sync
from tests.federation.syncing_nodes import nodes_in, under
from tests.networks import ART, EX, MUSEUM, cite, concept, heading, work
from tests.union_samples import groups, records

SKOS = "http://www.w3.org/2004/02/skos/core#"
A = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>"


@pytest.fixture
def node(tmp_path):
    with nodes_in(tmp_path) as make:
        yield make


def test_a_new_node_gets_what_a_load_gives_but_no_records(node):
    concepts = under("sculpture", "bronze") + concept(
        "bust", "skos:broader :bronze", 'skos:note [ rdf:value "cast" ]', "skos:related :unknown"
    )
    added = ':bust skos:altLabel "Büste"@de . :painting skos:related :bust .'
    far = node("far", ART, museum=concepts + work("horse", ":bronze"))
    alone = node("alone", ART, museum=concepts)
    for each in (far, alone):
        each.load(added, archive="museum")
    near = node("near")
    report = near.add(far)
    assert (report.state, report.base_copied, report.added) == ("synced", 5, 2)
    assert near.triples() == alone.triples()
    assert near.network.why("Büste", "Art").why == alone.network.why("Büste", "Art").why


def test_units_and_decisions_about_records_stay_at_their_node(node):
    held = under("sculpture", "bronze") + records("ferry", "ferry-2", "forge")
    far, near = node("far", ART, museum=held), node("near", ART, slides=records("ferry", "forge"))
    for each in (far, near):
        each.network.cluster()
    near.add(far)
    before, revision = near.quads(), far.revision()
    far.network.review().merge(EX + "ferry", EX + "forge")
    assert groups(far) == [["ferry", "ferry-2", "forge"]]
    near.sync()
    assert (far.revision(), near.quads()) == (revision, before)
    assert groups(near) == [["ferry"], ["forge"]]
    (new := node("new")).add(far)
    assert new.objects("bronze", "skos:broader") == {"sculpture"}
    assert not [quad for quad in new.quads() if "/unit" in str(quad) or "forge" in quad]
    assert not any(new.network.review().counts(kind="work").values())


def test_a_copy_of_a_mab_base_has_its_digest_and_triples(node, monkeypatch):
    monkeypatch.setattr(offers, "BASE_PAGE", 60)
    far, near = node("far"), node("near")
    far.network.load(Path(archipel.demo.__file__).parent / "data" / "vocabulary.mab")
    far.load(heading("x1", "Anvil", "830sBlock", cite("850", "nowhere", "Tool")))
    far.load(heading("x2", "Block") + heading("x3", "Gone"))
    far.load(heading("x3", "Gone", status="d"))
    assert not near.add(far).base_differs
    assert near.triples() == far.triples()
    assert [route for route, _ in far.requests].count("base") == 4


def test_a_differing_base_is_reported_and_copied_only_on_request(node):
    far = node("far", ART + under("art", "drawing"), museum=MUSEUM)
    near = node("near", ART)
    report = near.add(far)
    assert (report.state, report.base_differs, report.added) == ("synced", True, 2)
    assert near.peers.listed()[0].base_differs
    assert near.objects("drawing", "skos:broader") == set()
    assert not near.sync(base=True).base_differs
    assert near.objects("drawing", "skos:broader") == {"art"}
    assert not near.peers.listed()[0].base_differs


def test_only_what_changed_is_fetched(node):
    far = node("far", ART, museum=under("sculpture", *(f"kind-{n}" for n in range(450))))
    near = node("near", ART)
    assert near.add(far).added == 450
    far.requests.clear()
    near.sync()
    assert [route for route, _ in far.requests] == ["manifest"]
    far.load(concept("kind-7", "skos:broader :relief"), archive="museum")
    assert near.sync().replaced == 1
    [asked] = [args["digests"] for route, args in far.requests if route == "concepts"]
    assert "," not in asked
    assert near.objects("kind-7", "skos:broader") == {"relief"}


def test_the_revision_follows_own_concepts_and_decisions_only(node):
    far = node("far", ART, a=under("art", "a1"), b=under("art", "b1"))
    first = far.revision()
    far.load(work("horse", ":a1"), archive="a")
    far.load(under("art", "drawing"))
    far.add(node("third", ART, c=under("art", "c1")))
    assert far.revision() == first
    pair = far.decide("a1", "same", "b1").pair
    assert far.revision() != first
    far.network.review().revoke(pair)
    assert far.revision() == first
    far.load(':a1 skos:altLabel "Other" .', archive="a")
    assert far.revision() != first


def test_nothing_is_relayed(node):
    first = node("first", ART, a=under("art", "a1"), b=under("art", "b1"))
    first.decide("a1", "same", "b1")
    second, third = node("second", ART), node("third", ART)
    second.add(first)
    before = third.quads()
    third.add(second)
    assert (third.quads(), third.network.review().history().total) == (before, 0)


def test_a_removed_peer_leaves_no_trace(node):
    noted = concept(
        "cast", "skos:broader :relief", 'skos:note [ rdf:value "x" ]', "skos:related :x"
    )
    far = node("far", ART, museum=MUSEUM + noted, depot=under("sculpture", "bronzes"))
    far.decide("bronze-sculpture", "same", "bronzes")
    near = node("near", ART, own=concept("mine", "skos:broader :sculpture", label="Bronze bust"))
    before = near.quads()
    assert near.add(far).candidates > 0
    assert near.pair("bronze-bust", "mine").status == "open"
    assert near.peers.remove("far").removed == 4
    assert near.quads() == before
    assert (near.peers.listed(), sum(near.network.review().counts().values())) == ([], 0)
    with pytest.raises(archipel.NotFoundError):
        near.find("Cast")
    near.load(MUSEUM, archive="museum")


def test_a_concept_that_vanishes_goes_and_our_child_of_it_returns_with_it(node):
    far, near = node("far", ART, museum=MUSEUM), node("near", ART)
    near.add(far)
    near.load(under("bronze-bust", "herm"), archive="own")
    before = near.facts()

    def without_bust(listing):
        del listing["archives"]["museum"][EX + "bronze-bust"]
        return listing | {"revision": "later"}

    far.forged = {"listing": without_bust, "manifest": lambda m: m | {"revision": "later"}}
    assert near.sync().removed == 1
    assert near.objects("bronze-bust", "skos:prefLabel") == set()
    assert near.objects("herm", "skos:broaderTransitive") == {"bronze-bust"}
    far.forged = {}
    assert near.sync().added == 1
    assert near.facts() == before


def test_the_order_of_peers_does_not_matter(node):
    one = node("one", ART, museum=under("art", "a1"))
    two = node("two", ART, museum=under("art", "b1"))
    one.add(two)
    one.load(under("b1", "a2"), archive="museum")
    two.add(one)
    two.load(under("a2", "b2"), archive="museum")
    forth, back, single = node("forth"), node("back"), node("single")
    forth.add(one, two)
    back.add(two, one)
    assert forth.facts() == back.facts()
    assert forth.objects("b2", "skos:broaderTransitive") == {"a2", "b1", "art"}
    assert [peer.archives for peer in forth.peers.listed()] == [["museum@one"], ["museum@two"]]
    assert single.add(one).passed_over == 1
    forth.peers.remove("two")
    assert forth.facts() == single.facts()
    assert forth.peers.listed()[0].archives == ["museum"]


def test_a_peers_archive_takes_no_load_and_yields_its_name_to_ours(node):
    far = node("far", ART, museum=MUSEUM, depot=under("art", "crate"))
    near = node("near", ART, museum=under("art", "mine"))
    near.add(far)
    assert near.peers.listed()[0].archives == ["depot", "museum@far"]
    with pytest.raises(InputError, match="belongs to the peer far"):
        near.load(under("art", "box"), archive="depot")


def test_a_node_adds_neither_itself_nor_a_peer_twice(node):
    far, near = node("far", ART), node("near", ART)
    for url in (near.url, near.url + "sparql"):
        with pytest.raises(UsageError, match="itself"):
            near.peers.add("me", url)
    near.peers.add("far", far.url.rstrip("/"))
    with pytest.raises(UsageError, match='the peer "far"'):
        near.peers.add("again", far.url)
    with pytest.raises(UsageError, match="already"):
        near.peers.add("far", far.url)
    assert [peer.url for peer in near.peers.listed()] == [far.url]


@pytest.mark.parametrize("url", ["", "museum", "file:///a", "http://", "http://127.0.0.1:x/"])
def test_what_is_no_web_address_is_refused(tmp_path, url):
    with pytest.raises(UsageError, match="no address"):
        archipel.open(tmp_path).peers.add("far", url)


def test_a_peer_that_is_down_is_registered_and_detected_later(node):
    far, near = node("far", ART, museum=MUSEUM), node("near")
    far.forged = {"*": lambda _: Response(status=503)}
    assert near.add(far).state == "unreachable"
    assert near.peers.listed()[0].protocol == "unknown"
    far.forged = {}
    assert near.sync().added == 2
    assert (near.peers.listed()[0].protocol, near.peers.listed()[0].cause) == ("archipel", "")


def test_a_sync_slows_down_at_a_peers_rate_limit(node):
    far, answers = node("far", ART, museum=MUSEUM), [Response(status=429)]
    far.forged = {"concepts": lambda page: answers.pop() if answers else page}
    assert (node("near").add(far).added, answers) == (2, [])


@pytest.fixture(scope="module")
def one_step_behind(tmp_path_factory):
    with nodes_in(tmp_path_factory.mktemp("nodes")) as node:
        far, near = node("far", ART, museum=MUSEUM), node("near")
        near.add(far)
        far.load(under("relief", "cast"), archive="museum")
        far.load(under("art", "crate"), archive="depot")
        yield far, near, near.quads()


def more(line):
    return {"concepts": lambda page: {"ntriples": page["ntriples"] + line + " .\n"}}


def listing_with(**changes):
    return {"listing": lambda listing: listing | changes}


@pytest.mark.parametrize(
    ("forged", "state", "cause"),
    [
        ({"*": lambda _: Response("<html>")}, "unreachable", "not that of an Archipel node"),
        ({"manifest": lambda m: m | {"version": 9}}, "unreachable", "version 9"),
        (listing_with(archives={"\0": {}}), "unreachable", "malformed"),
        (
            listing_with(decisions=[{"source": "a> <b", "relation": "same", "target": EX}]),
            "unreachable",
            "malformed",
        ),
        ({"concepts": lambda _: {"ntriples": ""}}, "unreachable", "did not send"),
        (more("<a b"), "unreachable", "RDF"),
        (more(f"<{EX}w> {A} <http://purl.org/vra/Work>"), "refused", "none of the concepts"),
        (more(f'<{EX}art> <{SKOS}prefLabel> "Junk"'), "refused", "none of the concepts"),
        (more(f"<{EX}cast> <{SKOS}narrower> <{EX}art>"), "refused", "above the base concept"),
        (more(f"<{EX}cast> <{SKOS}broader> <{EX}cast>"), "refused", "cycle"),
    ],
)
def test_a_faulty_peer_changes_nothing(one_step_behind, forged, state, cause):
    far, near, before = one_step_behind
    far.forged = forged
    report = near.sync()
    assert report.state == near.peers.listed()[0].state == state
    assert cause in report.cause
    assert near.quads() == before


def test_a_peer_may_repeat_anothers_concept_but_not_redefine_it(node):
    far = node("far", ART, museum=under("art", "shared", "its"))
    near = node("near", ART, own=under("art", "shared"))
    report = near.add(far)
    assert (report.added, report.passed_over) == (1, 1)
    far.load(concept("shared", "skos:broader :art", label="Other"), archive="museum")
    assert "relabels own's concept" in near.sync().cause
    assert near.objects("shared", "skos:prefLabel") == {"Shared"}


def test_a_query_does_not_try_a_refused_revision_again(node):
    far = node("far", ART + under("art", "drawing"), museum=under("drawing", "sketch"))
    near = node("near", ART)
    assert "no skos:broader path" in near.add(far).cause
    far.requests.clear()
    [peer] = peers.registered(directory := near.network.directory)
    assert sync(directory, peer, seconds=5, wait=False, revision=far.revision()).state == "refused"
    assert far.requests == []
    near.load(under("art", "drawing"))
    assert near.sync().added == 1


def test_a_query_waits_neither_for_a_load_nor_for_a_stalled_peer(node):
    far, near = node("far", ART, museum=MUSEUM), node("near", ART)
    near.add(far)
    far.load(under("art", "crate"), archive="museum")
    [peer] = peers.registered(directory := near.network.directory)
    with directory.write():
        assert sync(directory, peer, seconds=20, wait=False).state == "postponed"
    released = threading.Event()
    far.forged = {"listing": lambda listing: released.wait(20) and listing}
    assert "time" in sync(directory, peer, seconds=0.2, wait=False).cause
    released.set()
    assert sync(directory, peer, seconds=20, wait=False).added == 1
    with directory.snapshot() as snapshot:
        assert offers.synced_revision(snapshot.catalogue, "far") == far.revision()
