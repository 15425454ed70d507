import time

import pytest

from archipel.server.process import compaction as background
from archipel.store import compaction, generations, touched
from tests.networks import ART, Site, concept


@pytest.fixture
def site(tmp_path, monkeypatch):
    """As after a large load."""
    site = Site(tmp_path).start_with(ART)
    with monkeypatch.context() as patch:
        patch.setattr(generations, "_BULK_BYTES", 1)
        site.load(concept("music"))
    return site


def stamp(site):
    [generation] = (site.network.directory.path / "rdf").iterdir()
    return touched.stamp(generation)


def test_compacting_keeps_the_quads_and_their_stamp_until_the_next_write(site):
    before = site.quads(), stamp(site)
    assert compaction.is_due(site.network.directory)
    assert site.network.compact()
    assert not compaction.is_due(site.network.directory)
    assert (site.quads(), stamp(site)) == before
    site.load(concept("dance"))
    assert stamp(site) != before[1]


def test_a_write_during_compacting_goes_ahead_and_is_kept(site, monkeypatch):
    merge = generations.merge
    monkeypatch.setattr(
        generations, "merge", lambda path: (site.load(concept("dance")), merge(path))
    )
    assert not site.network.compact()
    assert site.objects("dance", "skos:prefLabel") == {"Dance"}
    assert compaction.is_due(site.network.directory)
    assert len(list((site.network.directory.path / "rdf").iterdir())) == 1


def test_a_server_compacts_by_itself(site, monkeypatch):
    monkeypatch.setattr(background, "_PAUSE_SECONDS", 0.01)
    directory, deadline = site.network.directory, time.monotonic() + 120
    with background.compacting_in_background(directory):
        while compaction.is_due(directory):
            assert time.monotonic() < deadline
            time.sleep(0.1)
