import multiprocessing
import os
import shutil
import signal

import pytest

import archipel
from archipel.accounts.roles import Account, Role
from archipel.errors import DeniedError, InputError, NotFoundError, StoreError, UsageError
from archipel.ontology.observations import Claim
from archipel.profiles.database import connection as engine
from archipel.profiles.database import open_profile
from archipel.profiles.service import Profiles
from tests.profiles.database.sheet import rows, said, write

TORN = said("format", Droid="CSV", Jhove="Text")
AGREED = said("format", Droid="PNG", Jhove="PNG")
KEEP = Claim("format", "CSV")


@pytest.fixture(scope="module")
def loaded(tmp_path_factory):
    folder = tmp_path_factory.mktemp("loaded")
    with archipel.open(folder / "data") as network:
        network.profiles().load(write(folder / "first.csv", {"a": TORN, "b": AGREED}))
    return folder / "data"


@pytest.fixture
def network(loaded, tmp_path):
    with archipel.open(shutil.copytree(loaded, tmp_path / "it's [the] data*")) as network:
        yield network


def folders(network):
    return len(list((network.directory.path / "profiles").iterdir()))


def test_a_tool_s_new_report_replaces_only_its_own(network, tmp_path):
    later = {"a": said("format", JHOVE="CSV"), "b": said("format", JHOVE="PNG"), "c": []}
    network.profiles().load(write(tmp_path / "later.csv", later))
    again = network.profiles().load(tmp_path / "later.csv")
    assert (again.added, again.replaced, again.unchanged) == (0, 0, 3)
    assert (again.objects, again.observations, again.conflicted) == (3, 4, 0)
    assert rows(network)[:2] == [
        ("a", "format", "CSV", "Droid:1"),
        ("a", "format", "CSV", "JHOVE:1"),
    ]
    assert folders(network) == 1


def test_groups_come_by_size_and_an_object_is_settled_with_its_last(tmp_path):
    types = said("mimetype", Droid="text/csv", Jhove="text/plain")
    objects = {f"both{n}": TORN + types for n in range(2)}
    objects |= {f"format{n}": TORN for n in range(3)}
    objects |= {"version": said("format_version", Droid="1", Jhove="2")}
    objects |= {"size": said("size", Droid="1", Jhove="2"), "alone": said("format", Droid="PNG")}
    objects |= {"agreed": AGREED, "silent": []}
    with archipel.open(tmp_path / "data") as network:
        network.profiles().load(write(tmp_path / "made.csv", objects))
        table = network.profiles().conflicts(target=0.1)
        assert network.profiles().conflicts(offset=1, limit=1).groups == table.groups[1:2]
    assert (table.objects, table.conflicted, table.rate, table.groups_to_target) == (10, 6, 0.6, 2)
    assert [(group.property, group.objects, group.rate_after) for group in table.groups] == [
        ("format", 5, 0.3),
        ("mimetype", 2, 0.1),
        ("format_version", 1, 0),
    ]


def test_a_rule_holds_for_later_loads_and_outlives_a_collection(network, tmp_path):
    profiles, other = network.profiles(), network.profiles(collection="other")
    profiles.apply(profiles.rule_from("a", KEEP))
    assert profiles.remove().objects == 2
    assert other.load(write(tmp_path / "later.csv", {"z": TORN})).conflicted == 0
    assert [each.name for each in profiles.collections()] == ["other"]
    assert (profiles.conflicts().objects, other.conflicts().original_rate) == (0, 1)
    assert folders(network) == 1
    with pytest.raises(NotFoundError, match="The collections are: other"):
        network.profiles(collection="otter").conflicts()


def test_a_rule_that_would_harm_any_collection_is_refused_and_later_harm_is_held(network, tmp_path):
    rule = 'Rule "R" {trigger=[(format,"CSV"),(format,"Text")], action=REMOVE [(format,"Text")]}'
    mapping = 'Rule "M" {trigger=[(format,"Text"),(size,"9")], action=MAP [(format,"Text")] TO "T"}'
    profiles, other = network.profiles(), network.profiles(collection="other")
    profiles.apply(f"{rule}\n{mapping}")
    later = write(tmp_path / "later.csv", {"z": TORN + said("size", Jhove="9")})
    assert other.load(later).held_back == 1
    assert rows(network, "resolved", "other") == rows(network, "original", "other")
    (harm,) = other.conflicts().harms
    assert '"M" and "R"' in harm
    profiles.withdraw("M")
    with pytest.raises(InputError, match=r'Collection "other": .* contradictory ways, in z'):
        profiles.apply(mapping)
    assert [each.name for each in profiles.rules()] == ["R"]


def test_a_backup_brings_back_observations_and_rules(network, tmp_path):
    profiles = network.profiles()
    profiles.apply(profiles.rule_from("a", KEEP, name="Tables"))
    before = rows(network)
    network.backup(tmp_path / "backup.zip")
    profiles.withdraw("Tables")
    profiles.remove()
    network.restore(tmp_path / "backup.zip", replace=True)
    with archipel.open(tmp_path / "new") as new:
        new.restore(tmp_path / "backup.zip")
        assert rows(new) == rows(network) == before != rows(new, "original")


def test_a_reader_keeps_its_state_while_the_collection_goes(network):
    with open_profile.opened(network.directory) as connection:
        network.profiles().remove()
        assert folders(network) == 0
        assert connection.execute("SELECT count(*) FROM resolved").fetchall() == [(4,)]


def _load_and_die(data, report):
    """Dies with the new files written, just before the catalogue would name them."""
    from archipel.store.directory import Write

    Write.publish = lambda self: os.kill(os.getpid(), signal.SIGKILL)
    archipel.open(data).profiles().load(report)


def test_a_killed_load_changes_nothing_and_the_next_clears_up(network, tmp_path):
    before, later = rows(network), write(tmp_path / "later.csv", {"c": TORN})
    process = multiprocessing.get_context("forkserver").Process(
        target=_load_and_die, args=(network.directory.path, later)
    )
    process.start()
    process.join()
    assert (process.exitcode, rows(network)) == (-signal.SIGKILL, before)
    assert folders(network) > 1
    assert (network.profiles().load(later).added, folders(network)) == (1, 1)


def test_refusals_name_their_cause_and_change_nothing(network, tmp_path):
    profiles, before = network.profiles(), rows(network)
    broken = write(tmp_path / "broken.csv", {"c": TORN, "": TORN})
    with pytest.raises(InputError, match="no uid"):
        profiles.load(broken, strict=True)
    with pytest.raises(UsageError, match="cannot name a collection"):
        network.profiles(collection="../up").load(broken)
    with pytest.raises(NotFoundError, match="no object"):
        profiles.rule_from("a' OR 'x\udcff", KEEP)
    with pytest.raises(InputError, match="No rule was found"):
        profiles.apply("# empty")
    reviewer = Profiles(network.directory, Account("reviewer", Role.REVIEWER))
    for act in (lambda: reviewer.load(broken), reviewer.remove, lambda: reviewer.withdraw("R")):
        with pytest.raises(DeniedError):
            act()
    with pytest.raises(DeniedError):
        reviewer.apply(reviewer.rule_from("a", KEEP))
    assert (rows(network), folders(network)) == (before, 1)


def test_a_damaged_collection_says_so_and_can_be_removed(network):
    (file,) = (network.directory.path / "profiles").glob("*/objects.parquet")
    for damage in (lambda: file.write_bytes(b"not what it was"), file.unlink):
        damage()
        with pytest.raises(StoreError, match="estore a backup"):
            network.profiles().conflicts()
    assert network.profiles().remove().name == "default"


def test_duckdb_neither_fetches_nor_loads_extensions(tmp_path):
    with engine.connected(tmp_path) as connection:
        query = "SELECT value FROM duckdb_settings() WHERE name LIKE 'auto%_known_extensions'"
        assert connection.execute(query).fetchall() == [("false",), ("false",)]
