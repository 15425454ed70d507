"""Three server processes against one node that holds all the data."""

import re
import signal
import subprocess
from contextlib import ExitStack, contextmanager
from random import Random

import httpx
import msgspec
import pytest

from archipel.federation.peers import registered
from archipel.federation.sync import sync
from tests.browser import ARCHIPEL, running
from tests.federation.stand_ins import register
from tests.networks import EX, concept, random_plan
from tests.review.panel import Panel

ARCHIVES = ("x", "y", "z")
# Ties, both letter cases, and letters whose case SQLite does not fold.
TITLES = ("apse", "Apse", "Bell", "_draft", "Éire", "éire", "zinc", "鐘")
WORDS = {"up": "skos:broader", "same": "skos:exactMatch", "related": "skos:related"}

pytestmark = pytest.mark.usefixtures("patience")


@pytest.fixture(scope="module")
def http():
    with httpx.Client(trust_env=False, timeout=60) as client:
        yield client


def concepts(plan, owner):
    names = [name for name in plan.owners if plan.owners[name] == owner]
    links = [f":{a} {WORDS[kind]} :{b} .\n" for a, kind, b in plan.links if a in names]
    return "".join([*map(concept, names), *links])


def records(plan, archive, random):
    return "".join(
        f':{name} a vra:Work ; dcterms:title "{random.choice(TITLES)}" ;'
        f" dcterms:subject {', '.join(f':{each}' for each in under)} .\n"
        for name, (holder, under) in plan.records.items()
        if holder == archive
    )


def synchronise(site):
    for peer in registered(site.network.directory):
        sync(site.network.directory, peer, seconds=60, wait=True)


@contextmanager
def three_servers(folder, random):
    """The plan, the node with all of it, and the servers. These have yet to hear the last news."""
    while "z" not in (plan := random_plan(random)).owners.values():
        pass
    whole, sites = Panel(folder / "whole"), {name: Panel(folder / name) for name in ARCHIVES}
    for site in (whole, *sites.values()):
        site.load(concepts(plan, ""))
    with ExitStack() as stack:
        servers = {
            name: stack.enter_context(running("serve", "--data", site.folder / "data"))
            for name, site in sites.items()
        }
        for name, site in sites.items():
            for other in ARCHIVES:
                if other != name:
                    register(site.network, other, servers[other].url)
            # Its concepts may hang from those of the archives before it.
            synchronise(site)
            for each in (whole, site):
                each.load(concepts(plan, name), archive=name)
        for name, site in sites.items():
            text = records(plan, name, random)
            for each in (whole, site):
                each.load(text, archive=name)
        confirm_mappings(plan, whole, sites, random)
        yield plan, whole, servers


def confirm_mappings(plan, whole, sites, random):
    """Two that are in force, each decided at a node whose archive is party to it."""
    local = [name for name, owner in plan.owners.items() if owner]
    pairs = [(a, b) for a in local for b in local if plan.owners[a] > plan.owners[b]]
    confirmed = 0
    for one, other in random.sample(pairs, len(pairs)):
        if confirmed < 2 and whole.relation(one, other) is None:
            outcome = random.choice(["same", "narrower", "broader"])
            for site in (whole, sites[plan.owners[one]]):
                site.decide(one, outcome, other)
            confirmed += whole.relation(one, other) is not None
    assert confirmed


def comparable(answer):
    hits = [hit | {"peer": None, "page": None} for hit in answer["results"]]
    return answer["total"], hits, answer["unreachable"], answer["out_of_date"]


@pytest.mark.parametrize("seed", range(2))
def test_every_server_answers_as_one_node_with_all_the_data(tmp_path, http, seed):
    random = Random(seed)
    with three_servers(tmp_path, random) as (plan, whole, servers):
        names = list(plan.owners)[::-1]
        for asked in [[name] for name in names] + [random.sample(names, 3) for _ in range(3)]:
            iris = [EX + name for name in asked]
            paged = {"limit": random.choice([0, 1, 4]), "offset": random.randint(0, 8)}
            for options in ({"related": True}, paged | {"direct": random.random() < 0.3}):
                expected = comparable(msgspec.to_builtins(whole.network.find(iris, **options)))
                for name, server in servers.items():
                    query = options | {"concept": iris}
                    answer = http.get(f"{server.url}api/v1/find", params=query).json()
                    assert comparable(answer) == expected, (name, query)
                    assert all((h["peer"] or name) == h["archive"] for h in answer["results"])


def test_a_stalled_or_killed_server_is_named_and_the_others_answer(tmp_path, http):
    with three_servers(tmp_path, Random(3)) as (plan, whole, servers):
        iris = [EX + name for name in plan.owners]
        everything = [(hit.record, hit.archive) for hit in whole.network.find(iris).results]
        rest = [each for each in everything if each[1] != "z"]
        assert 0 < len(rest) < len(everything)

        def ask(**options):
            query = options | {"concept": iris}
            answer = http.get(f"{servers['x'].url}api/v1/find", params=query).json()
            assert answer["total"] == len(answer["results"])
            return [(h["record"], h["archive"]) for h in answer["results"]], answer["causes"]

        assert ask() == (everything, {})
        victim = servers["z"].process
        victim.send_signal(signal.SIGSTOP)
        try:
            assert ask(timeout=3) == (rest, {"z": "it did not answer in time"})
        finally:
            victim.send_signal(signal.SIGCONT)
        assert ask() == (everything, {})
        victim.kill()
        victim.wait()
        assert ask() == (rest, {"z": "no connection could be made"})


def test_the_demo_starts_three_peered_nodes_and_none_outlives_it(tmp_path, http):
    command = [*ARCHIPEL, "demo", "--network", "--port=0", f"--data={tmp_path}"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    with subprocess.Popen(command, text=True, **pipes) as demo:
        try:
            printed = ""
            while "Ctrl+C" not in printed and (line := demo.stdout.readline()):
                printed += line
            urls = sorted(set(re.findall(r"http://[0-9.:]+/", printed)))
            assert (len(urls), printed.count("password")) == (3, 3), printed
            answers = [http.get(f"{url}api/v1/find?concept=sculpture").json() for url in urls]
            assert len({hit["archive"] for hit in answers[0]["results"]}) == 3
            assert [comparable(answer) for answer in answers] == [comparable(answers[0])] * 3
            page = next(hit["page"] for hit in answers[0]["results"] if hit["peer"])
            assert http.get(page).status_code == 200
        finally:
            demo.kill()
        # The nodes share the pipe, so it ends when the last of them has.
        assert "Traceback" not in demo.communicate(timeout=30)[0]
