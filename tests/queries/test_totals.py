"""Totals from the packed links, on a tree whose sizes follow from its shape."""

import pytest

from archipel.queries.find import find
from archipel.store import packed
from tests.networks import EX, Site, concept, work

BRANCHES, LEAVES = 3, 100
TREE = concept("top") + "".join(
    concept(f"b{b}", "skos:broader :top")
    + "".join(concept(f"l{b}-{n}", f"skos:broader :b{b}") for n in range(LEAVES))
    for b in range(BRANCHES)
)
WORKS = work("first", ":top", ":l0-0") + "".join(
    work(f"w{b}-{n}", f":l{b}-{n}", f":l{b}-{(n + 1) % LEAVES}")
    for b in range(BRANCHES)
    for n in range(LEAVES)
)
ALL = 1 + BRANCHES * LEAVES


@pytest.fixture
def site(tmp_path):
    return Site(tmp_path).start_with(TREE, museum=WORKS)


def total(site):
    return site.network.find(EX + "top", limit=1).total


def test_the_total_follows_each_write(site):
    with site.network.directory.kept_open():
        assert total(site) == ALL
        site.load(concept("new", "skos:broader :l1-1") + work("x", ":new"), archive="church")
        assert total(site) == ALL + 1
        site.load(concept("b2"))
        assert total(site) == ALL + 1 - LEAVES
        site.load(work("w0-5", ":b2"), archive="museum")
        assert total(site) == ALL - LEAVES
        with site.network.directory.snapshot() as snapshot:
            assert packed.stamp(snapshot.catalogue)


def test_a_reader_keeps_its_total_beside_a_write(site):
    with site.network.directory.snapshot() as earlier:
        site.load(work("x", ":l0-0"), archive="museum")
        assert total(site) == ALL + 1
        assert find(earlier.catalogue, [EX + "top"], limit=1).total == ALL


def test_links_that_are_not_packed_yet_count_as_they_are(site):
    assert total(site) == ALL
    with site.network.directory.rehearsal() as draft:
        branch = draft.nodes_at([EX + "b1"])[EX + "b1"]
        draft.change_edges(draft.edges_from([branch.id]), [])
        assert find(draft, [EX + "top"], limit=1).total == ALL - LEAVES
    assert total(site) == ALL


def test_a_small_write_leaves_other_blocks_alone(site):
    with site.network.directory.write() as write:
        assert write.draft.column("SELECT number FROM edge_block") == [0, 1]
        last = write.draft.column("SELECT max(source) FROM edge")
        write.draft.change_edges(write.draft.edges_from(last), [])
        assert write.draft.column("SELECT number FROM edge_block WHERE records IS NULL") == [1]
