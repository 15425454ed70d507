"""SIGKILL of the server loses no answer that it has acknowledged."""

import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from itertools import count

import httpx

from archipel.accounts.roles import Role
from archipel.store.journal import Journal
from tests.browser import running
from tests.logins import PASSWORD
from tests.networks import concept
from tests.review.panel import BRONZE, Panel


def answer_until_killed(url, token, name, acknowledged):
    """Each answer makes the link or ends it, and so writes the RDF too."""
    headers = {"Authorization": f"Bearer {token}"}
    client = httpx.Client(base_url=url, headers=headers, timeout=60, trust_env=False)
    with client, suppress(httpx.TransportError):
        for number in count():
            said = {"value": (5, 1)[number % 2], "comment": f"{name} {number}"}
            said |= {"pair": BRONZE, "question": "same"}
            client.post("api/v1/review/answer", json=said).raise_for_status()
            acknowledged.append(said["comment"])


def test_acknowledged_answers_outlast_the_server(tmp_path, quick_hashes):
    panel = Panel(tmp_path).fill()
    network, data = panel.network, panel.network.directory.path
    panel.review.set_quorum(1)
    network.accounts.add("reviewer", PASSWORD, Role.REVIEWER)
    token = network.accounts.tokens.add("reviewer", "test")
    for share in (0.1, 0.5, 0.85):
        acknowledged, times = [], []
        with ThreadPoolExecutor(1) as pool, running("serve", "--data", data) as server:
            client = pool.submit(answer_until_killed, server.url, token, share, acknowledged)
            for wanted in (1, 2):
                while len(acknowledged) < wanted and not client.done():
                    time.sleep(0.002)
                times.append(time.monotonic())
            # So far into the next answer, however fast the machine is.
            time.sleep(share * (times[1] - times[0]))
            server.process.kill()
            client.result()
        with network.directory.people() as people:
            events = Journal(people).of_pairs([BRONZE])[BRONZE]
        assert len(acknowledged) >= 2
        assert set(acknowledged) <= {event.comment for event in events}
        is_linked = events[-1].value == 5
        assert (panel.relation("m-bronze", "c-bronze") == "same") == is_linked
        assert panel.objects("m-bronze", "owl:sameAs") == ({"c-bronze"} if is_linked else set())
    assert panel.load(concept("music")).concepts.added == 1
    assert len(list((data / "rdf").iterdir())) == 1
