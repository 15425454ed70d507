import gc
import os
from contextlib import ExitStack
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers

from tests import compiling

pytest_plugins = ["tests.browser", "tests.logins"]

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")
compiling.only_when_needed()

# These go first, so that no worker is left alone with one at the end.
LONG = ("tests/server/", "tests/federation/", "tests/cli/", "tests/test_", "tests/store/")


# `make test` leaves out the tests that are marked slow, and `make test-all` adds them. They are
# those that need real files, a browser or an outside server,
SLOW_FIXTURES = {"real_data", "_chromium", "oxigraph"}
# and those in these files, which start many processes, go through every route, or build a
# store for each of many random cases.
SLOW_FILES = [
    "converters/mappings/test_sssom_validation",
    "editing/test_uploads",
    "federation/test_mapped_servers",
    "federation/test_plain_records",
    "federation/test_syncing",
    "federation/test_three_servers",
    "hosting/external_store/test_virtuoso",
    "hosting/replicas/test_replicas",
    "loading/test_histories",
    "museum/test_privacy",
    "parallel/test_dask",
    "queries/sparql/test_pool",
    "queries/test_find_mappings",
    "queries/test_find_random",
    "reasoning/matching/test_alignment",
    "reasoning/validation/test_consistency",
    "review/test_concurrency",
    "review/test_histories",
    "server/test_generated_requests",
    "server/test_running",
    "server/test_text_stays_text",
    "store/test_full_disk",
    "store/test_killed_loads",
    "store/test_killed_server",
    "store/test_round_trip",
    "test_installation",
    "test_manual",
    "union_catalogue/test_composite_editing",
    "union_catalogue/test_composites",
    "union_catalogue/test_units",
]


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    slow_files = {Path(__file__).parent / f"{name}.py" for name in SLOW_FILES}
    assert all(file.exists() for file in slow_files), "SLOW_FILES names a file that is gone"
    for item in items:
        if item.path in slow_files or not SLOW_FIXTURES.isdisjoint(item.fixturenames):
            item.add_marker(pytest.mark.slow)
    items.sort(key=lambda item: not item.nodeid.startswith(LONG))


def pytest_collection_finish():
    # Hypothesis draws on the literals of our modules that are imported. Its examples must not
    # depend on which tests a worker happened to get before.
    literals = providers._get_local_constants()
    providers._get_local_constants = lambda: literals
    # All that is imported by now stays, so the garbage collector need not walk it again.
    gc.freeze()


@pytest.fixture(scope="session")
def real_data():
    """Files from real institutions, which their licences keep out of the repository."""
    if not (named := os.environ.get("ARCHIPEL_REAL_FILES")):
        pytest.skip("ARCHIPEL_REAL_FILES names no folder of real files")
    assert Path(named).is_dir(), f"ARCHIPEL_REAL_FILES names {named}, which is no folder"
    return Path(named).resolve()


@pytest.fixture
def keep_open():
    """Makes a network use its connections again, as a server does. That speeds up a long test."""
    with ExitStack() as stack:
        yield lambda network: stack.enter_context(network.directory.kept_open())


@pytest.fixture
def patience(monkeypatch):
    """On a busy machine, a peer or a store that answers must not be taken for one that is down."""
    monkeypatch.setenv("ARCHIPEL_PEER_SECONDS", "25")
    monkeypatch.setattr("archipel.hosting.external_store.answers._MARK_SECONDS", 25)


def pytest_make_parametrize_id(val, argname):
    """Packed bytes hold the time of packing, and parallel workers must agree on each test's id."""
    return argname if isinstance(val, bytes) else None
