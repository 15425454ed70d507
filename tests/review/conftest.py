import shutil

import pytest

from tests.review.panel import Panel
from tests.review.works import Works


@pytest.fixture(scope="session")
def filled(tmp_path_factory):
    return Panel(tmp_path_factory.mktemp("panel")).fill().folder


@pytest.fixture
def panel(filled, tmp_path):
    shutil.copytree(filled / "data", tmp_path / "data")
    panel = Panel(tmp_path)
    with panel.network:
        yield panel


@pytest.fixture(scope="session")
def clustered(tmp_path_factory):
    return Works(tmp_path_factory.mktemp("works")).fill().folder


@pytest.fixture
def works(clustered, tmp_path):
    shutil.copytree(clustered / "data", tmp_path / "data")
    works = Works(tmp_path)
    with works.network:
        yield works
