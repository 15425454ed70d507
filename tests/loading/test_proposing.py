import subprocess
import sys

import pytest

import archipel
from archipel.loading.mappings.proposals import assess, proposals
from archipel.progress import quiet
from archipel.store.match_index import MatchIndex
from tests.networks import EX, HEADER, concept, short


@pytest.fixture
def load(tmp_path):
    network = archipel.open(tmp_path / "data")

    def load(archive, *concepts):
        (tmp_path / "terms.ttl").write_text(HEADER + "".join(concepts), encoding="utf-8")
        network.load(tmp_path / "terms.ttl", archive=archive)
        return network

    load(None, concept("vault"), concept("bird"))
    return load


def local(name, label, *said, under="vault"):
    return concept(name, f"skos:broader :{under}", *said, label=label)


def ids(catalogue, *names):
    nodes = catalogue.nodes_at([EX + name for name in names])
    return [nodes[EX + name].id for name in names]


def proposed(network, *changed):
    with network.directory.write() as write:
        found = proposals(write.draft, ids(write.draft, *changed), quiet)
        write.publish()
    return [(short(p.source), p.relation, short(p.target)) for p in found if p.score > 0.3]


def test_a_changed_concept_is_paired_with_other_archives_concepts_only(load):
    network = load("north", local("n1", "Rib vault"), local("n2", "Rib vaults"))
    assert proposed(network, "n1", "n2") == []
    load("south", local("s1", "Vault, rib"), local("s2", "Painted rib vault"))
    proposed(network, "s1", "s2")
    assert proposed(network, "n1") == [("n1", "same", "s1"), ("n1", "broader", "s2")]


def test_a_pair_comes_once_though_both_concepts_changed(load):
    load("north", local("n", "Rib vault"))
    network = load("south", local("s", "Rib vault"))
    assert proposed(network, "n", "s") == [("n", "same", "s")]


def test_a_renamed_concept_is_found_by_its_new_label_alone(load):
    load("north", local("n", "Rib vault"))
    network = load("south", local("s", "Rib vault"), local("t", "Squinch"))
    proposed(network, "n", "s", "t")
    load("north", local("n", "Squinches"))
    assert proposed(network, "n") == [("n", "same", "t")]
    assert proposed(network, "s") == []
    with network.directory.snapshot() as snapshot:
        index = MatchIndex(snapshot.catalogue)
        assert (index.size(), index.uses(["w:rib"])) == (3, {"w:rib": 1})


def test_assessing_keeps_the_order_and_weighs_ancestors_and_outside_links(load):
    link = "skos:exactMatch <https://elsewhere.example/1>"
    load("north", local("n", "Crane"), local("ambo", "Ambo", link))
    network = load(
        "south",
        local("near", "Crane"),
        local("far", "Crane", under="bird"),
        local("pulpit", "Pulpit", link),
    )
    with network.directory.snapshot() as snapshot:
        n, near, far, ambo, pulpit = ids(snapshot.catalogue, "n", "near", "far", "ambo", "pulpit")
        found = assess(snapshot.catalogue, [(n, far), (n, near), (ambo, pulpit), (n, pulpit)])
    assert [short(p.target) for p in found] == ["far", "near", "pulpit", "pulpit"]
    assert found[0].score < found[1].score
    assert 'both lie under "Vault"' in [part.detail for part in found[1].parts]
    assert found[3].score < 0.1 < 0.5 < found[2].score


def test_a_lone_archive_does_not_load_the_matcher(load):
    network = load("north", local("n", "Rib vault"))
    script = """
import sys, archipel
from archipel.loading.mappings.proposals import proposals
with archipel.open(sys.argv[1]).directory.write() as write:
    print(proposals(write.draft, [write.draft.last_id()], print), "Stemmer" in sys.modules)
"""
    command = [sys.executable, "-c", script, network.directory.path]
    assert subprocess.check_output(command, text=True) == "[] False\n"
