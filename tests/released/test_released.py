"""A release's functions, commands and routes stay. More may come, if nothing new is required."""

from pathlib import Path

import pytest

import archipel
from tests.released.surface import promises


@pytest.mark.parametrize("release", ["0.1.0", "bda686d"])
def test_all_that_the_release_offered_is_still_offered(release, tmp_path):
    released = Path(__file__).with_name(f"{release}.txt").read_text().splitlines()
    with archipel.open(tmp_path) as network:
        network.directory.create()
        offered = set(promises(network))
    assert {line.split()[0] for line in released} >= {"def", "command", "route", "api"}
    assert [line for line in released if line not in offered] == []
