"""The example network, with every feature that it lacks, comes back whole from a backup."""

import sqlite3
from contextlib import closing

import pytest

from archipel import demo
from tests.cli.processes import run
from tests.networks import Site
from tests.store import full_node

pytestmark = pytest.mark.usefixtures("quick_hashes")


def rows(site):
    """Every table's rows, but for the sessions and the generation, which a restore changes."""
    found = {}
    for name in ("catalogue.sqlite", "people.sqlite"):
        with closing(sqlite3.connect(site.folder / "data" / name)) as database:
            tables = database.execute(
                "SELECT name FROM sqlite_master"
                " WHERE type = 'table' AND name NOT IN ('session', 'state')"
            )
            for (table,) in tables.fetchall():
                found[name, table] = database.execute(f"SELECT * FROM {table}").fetchall()
    return found


def test_a_node_that_uses_every_feature_is_checked_and_restored(tmp_path):
    site, copy = Site(tmp_path / "original"), Site(tmp_path / "copy")
    network = site.network
    demo.build(network)
    demo.add_profile(network)
    demo.add_pictures(network)
    demo.renew_log_in(network)
    demo.add_museum(network)
    token = full_node.fill(site)
    said, stored = full_node.answers(site), rows(site)
    assert [question for question, answer in said.items() if not answer] == []
    assert stored["catalogue.sqlite", "image_clue"]

    run(tmp_path, "backup", "node.zip", "--data", "original/data")
    assert "is whole" in run(tmp_path, "restore", "node.zip", "--check").stdout
    run(tmp_path, "restore", "node.zip", "--data", "copy/data")

    assert rows(copy) == stored
    assert sorted(copy.export().splitlines()) == sorted(site.export().splitlines())
    assert full_node.answers(copy) == said
    assert copy.network.accounts.tokens.holder(token).name == "keeper"
