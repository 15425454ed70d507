"""A full disk refuses a write clearly, and costs nothing that was stored."""

import json
import resource
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import archipel
from archipel.errors import DiskFullError
from archipel.store.directory import Write
from benchmarks import vocabulary
from tests.review.panel import BRONZE, Panel

# Only the new process sees the file system, which goes when that ends.
_MOUNTED = ["unshare", "-Urm", "sh", "-c", 'mount -t tmpfs -o size=32m none "$0" && exec "$@"']


@pytest.fixture(scope="module")
def outcomes(tmp_path_factory):
    folder = tmp_path_factory.mktemp("full")
    vocabulary.write(more := folder / "more.mab", 100)
    archipel.open(folder / "pristine").load(more)
    with more.open("a") as file:
        file.write("00000nM2.01200024      s001 new\x1e800sNew\x1e850s4000009-9\x1e\x1d")
    vocabulary.write(folder / "other.mab", 100, seed=2)
    (disk := folder / "disk").mkdir()
    # Under a limit on its size, Python would leave bytecode cut short for others to import.
    command = [sys.executable, "-B", "-m", "tests.store.filling", folder]
    trial = [*_MOUNTED, disk, "true"]
    if shutil.which("unshare") and not subprocess.run(trial, capture_output=True).returncode:
        command = [*_MOUNTED, disk, *command, "disk"]
    else:
        command.append("limit")
    ended = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, text=True)
    assert ended.returncode == 0, ended.stderr
    return json.loads(ended.stdout)


def test_a_load_without_room_says_so_and_leaves_the_state_before_it(outcomes):
    for outcome in outcomes:
        assert outcome["left"] == ("pristine" if outcome["error"] else outcome["wanted"]), outcome
        assert not outcome["error"] or "there is no room to write" in outcome["error"], outcome
    refused = {outcome["stage"] for outcome in outcomes if outcome["error"]}
    # In between, RocksDB may have reserved all the room that it needs.
    assert refused >= {"Starting", "Linking", "Committing"}


def test_a_load_without_room_gives_back_what_it_took(outcomes):
    assert [each for each in outcomes if each["error"] and each["debris"] > 0] == []


def test_the_next_load_works_once_there_is_room(outcomes):
    assert [each for each in outcomes if not each["recovered"]] == []


def test_an_answer_that_has_no_room_to_take_effect_waits_and_readers_go_on(tmp_path, monkeypatch):
    panel = Panel(tmp_path).fill()
    panel.answer(BRONZE, "same", 5)
    limits, publish = resource.getrlimit(resource.RLIMIT_FSIZE), Write.publish

    def publish_without_room(write):
        resource.setrlimit(resource.RLIMIT_FSIZE, (0, limits[1]))
        try:
            publish(write)
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, limits)

    with monkeypatch.context() as patch:
        patch.setattr(Write, "publish", publish_without_room)
        assert panel.as_("second").answer(BRONZE, "same", 5).pending
        assert panel.relation("m-bronze", "c-bronze") is None
    assert panel.relation("m-bronze", "c-bronze") == "same"


def test_an_answer_that_cannot_be_stored_is_refused(tmp_path):
    panel, limits = Panel(tmp_path).fill(), resource.getrlimit(resource.RLIMIT_FSIZE)
    with pytest.raises(DiskFullError, match="no room"):
        resource.setrlimit(resource.RLIMIT_FSIZE, (0, limits[1]))
        try:
            panel.answer(BRONZE, "same", 5)
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert not panel.review.pair(BRONZE).history
