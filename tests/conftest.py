import gc
from pathlib import Path

import pytest
from hypothesis import settings

from tests import compiling

pytest_plugins = ["tests.browser", "tests.logins"]

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
compiling.only_when_needed()

# These go first, so that no worker is left alone with one at the end.
SLOW = ("tests/server/", "tests/federation/", "tests/cli/", "tests/test_", "tests/store/")


def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: not item.nodeid.startswith(SLOW))


def pytest_collection_finish():
    """All that is imported by now stays, so the garbage collector need not walk it again."""
    gc.freeze()


@pytest.fixture(scope="session")
def real_data():
    """Files from real institutions, which their licences keep out of the repository."""
    folder = Path(__file__).resolve().parents[2] / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("the real files are not beside this checkout, in ../shared/data")
    return folder


def pytest_make_parametrize_id(val, argname):
    """Packed bytes hold the time of packing, and parallel workers must agree on each test's id."""
    return argname if isinstance(val, bytes) else None
