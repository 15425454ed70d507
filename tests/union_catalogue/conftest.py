import pytest

from tests.networks import art_site


@pytest.fixture
def site(tmp_path):
    return art_site(tmp_path)
