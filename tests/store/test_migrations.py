"""What format 1 wrote stays readable. `format1/make.py` says how the fixtures were made."""

import hashlib
import json
import os
import shutil
import signal
import sqlite3
import subprocess
import sys
import tarfile
import tempfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest

from archipel.errors import StoreError
from archipel.server.app import create_app
from archipel.store import migrations, settings
from archipel.store.migrations import FORMAT
from tests.logins import PASSWORD
from tests.networks import EX, Site, concept

RELEASED = Path(__file__).parent / "format1"
ANSWERS = json.loads((RELEASED / "answers.json").read_text())
DATABASES = ("catalogue.sqlite", "people.sqlite")

pytestmark = pytest.mark.usefixtures("quick_hashes")


def unpacked(folder, released=RELEASED):
    with tarfile.open(released / "directory.tar.xz") as archive:
        archive.extraction_filter = getattr(tarfile, "data_filter", None)
        archive.extractall(folder)
    return folder / "data"


@pytest.fixture
def data(tmp_path):
    return unpacked(tmp_path)


@pytest.fixture
def site(data):
    return Site(data.parent)


def sql(file, statement):
    with closing(sqlite3.connect(file, isolation_level=None)) as connection:
        return connection.execute(statement).fetchall()


def versions(data):
    return [sql(data / name, "PRAGMA user_version")[0][0] for name in DATABASES]


def schema(data):
    return [sorted(sql(data / name, "SELECT name, sql FROM sqlite_master")) for name in DATABASES]


def assert_whole(site):
    network = site.network
    assert set(site.export().decode().splitlines()) >= set(ANSWERS["quads"])
    assert site.find(EX + "m-bronze") == ANSWERS["found"]
    assert [account.name for account in network.accounts.listed()] == ["keeper", "r0", "r1"]
    assert network.accounts.tokens.holder(ANSWERS["token"]).name == "keeper"
    assert network.review().history().total == ANSWERS["events"]
    assert network.why(EX + "c-panel", EX + "m-icon").relation == "related"
    assert network.corrections().history(EX + "horse").total == 1
    assert network.search("steigend").total == 1
    assert [row.standard for row in network.dictionary("museum")] == ["American"]
    assert settings.read(network.directory).query_seconds == 7
    assert [peer.name for peer in network.peers.listed()] == ["harbour"]
    assert versions(network.directory.path) == [FORMAT, FORMAT]


def test_the_scripts_of_format_1_never_change():
    scripts = Path(migrations.__file__).with_name("formats") / "1"
    assert {p.name: hashlib.sha256(p.read_bytes()).hexdigest() for p in scripts.iterdir()} == {
        "catalogue.sql": "aafc3093b8313ee59c631966557a2fc9e31ac4730232cb6c20cdaea12960223b",
        "people.sql": "ca0515449d5b8ab6af5c7a87ea516d5014ed9c7e1072c146dad771b6554b8520",
    }


def test_a_directory_opens_whole_and_work_goes_on(site, data):
    assert versions(data) == [1, 1]
    assert_whole(site)
    assert site.network.accounts.sessions.start("keeper", PASSWORD, "127.0.0.1")
    # One of the two answers that decide this pair was given before the upgrade.
    site.network.review("r1").answer(ANSWERS["waiting"], "same", 5)
    assert site.network.why(EX + "c-bell", EX + "m-bust").relation == "same"
    site.load(concept("fresco", "skos:broader :painting"))
    assert site.network.why("Fresco", "Art").relation == "narrower"


@pytest.mark.parametrize("released", ["format1", "format2"])
def test_every_row_is_kept_and_the_tables_are_those_of_a_new_store(released, tmp_path):
    data = unpacked(tmp_path, RELEASED.with_name(released))
    site = Site(tmp_path)
    before = {}
    for name in DATABASES:
        for (table,) in sql(data / name, "SELECT name FROM sqlite_master WHERE type = 'table'"):
            columns = ", ".join(
                f'"{c[1]}"' for c in sql(data / name, f"PRAGMA table_info({table})")
            )
            select = f"SELECT {columns} FROM {table}"
            before[name, select] = set(sql(data / name, select))
    site.network.directory.create()
    for (name, select), rows in before.items():
        assert set(sql(data / name, select)) >= rows, select
    Site(tmp_path / "new").network.directory.create()
    assert schema(data) == schema(tmp_path / "new" / "data")


def test_a_backup_is_restored_whole_under_a_running_server(tmp_path):
    site = Site(tmp_path)
    site.load(concept("music"))
    client = create_app(site.network).test_client()
    assert client.get("/api/v1/find?concept=Music").status_code == 200
    site.network.restore(RELEASED / "backup.zip", replace=True)
    assert versions(tmp_path / "data") == [FORMAT, FORMAT]
    assert "Pferd, steigend" in client.get("/record", query_string={"iri": EX + "horse"}).text
    assert_whole(site)


def test_a_backup_is_restored_over_a_directory_that_was_never_upgraded(site):
    site.network.restore(RELEASED / "backup.zip", replace=True)
    assert_whole(site)


def test_accounts_alone_are_never_read_in_an_earlier_format(site, data):
    assert site.network.accounts.get("keeper")
    assert versions(data) == [FORMAT, FORMAT]


# Dies as the catalogue's upgrade is about to run the given statement.
KILLED = """
import os, signal, sys
from pathlib import Path
from archipel.store import directory, migrations
upgrade = migrations.upgrade
def dying(connection, database):
    if database == "catalogue":
        connection.set_trace_callback(
            lambda sql: sql.strip().startswith(sys.argv[2]) and os.kill(os.getpid(), signal.SIGKILL)
        )
    upgrade(connection, database)
migrations.upgrade = dying
directory.Directory(Path(sys.argv[1])).create()
"""


@pytest.mark.parametrize("before", ["BEGIN", "COMMIT"])
def test_an_upgrade_that_was_killed_between_the_databases_is_resumed(site, data, before):
    tables = schema(data)[0]
    killed = subprocess.run([sys.executable, "-c", KILLED, data, before])
    assert killed.returncode == -signal.SIGKILL
    assert (versions(data), schema(data)[0]) == ([1, FORMAT], tables)
    assert_whole(site)


# Goes on to upgrade only when told to, after it has seen the earlier format.
RACING = """
import sys
from pathlib import Path
from archipel.store import directory, upgrade as module
upgrade = module.upgrade
def together(*arguments):
    print(flush=True)
    sys.stdin.read()
    upgrade(*arguments)
module.upgrade = together
directory.Directory(Path(sys.argv[1])).create()
"""


def test_two_processes_may_open_it_at_once(site, data):
    command = [sys.executable, "-c", RACING, data]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(command, **pipes) as one, subprocess.Popen(command, **pipes) as other:
        seen = [process.stdout.readline() for process in (one, other)]
        for process in (one, other):
            process.stdin.close()
    assert (seen, one.returncode, other.returncode) == ([b"\n", b"\n"], 0, 0)
    assert_whole(site)


@pytest.mark.parametrize("holding", ["write", "write_unless_loading", "rehearsal", "exclusively"])
def test_it_opens_while_this_process_holds_the_write_lock(site, data, holding):
    directory = site.network.directory

    def read():
        with directory.snapshot() as snapshot, directory.people():
            return snapshot.catalogue.last_id()

    with ThreadPoolExecutor() as pool, getattr(directory, holding)():
        assert pool.submit(read).result(60)
    assert versions(data) == [FORMAT, FORMAT]


READ_ONLY = """
import os, sys
from pathlib import Path
from archipel.errors import StoreError
from archipel.store.directory import Directory
if os.getuid() == 0:  # Permissions do not bind root.
    os.setuid(65534)
directory = Directory(Path(sys.argv[1]))
for opening in (directory.snapshot, directory.people, directory.write):
    try:
        with opening():
            print("opened")
    except StoreError as error:
        print(error)
"""


def test_a_read_only_directory_is_named_as_such_and_left_alone():
    # Another user could not reach tmp_path.
    with tempfile.TemporaryDirectory(dir="/tmp") as folder:
        data = unpacked(Path(folder))
        before = {name: (data / name).read_bytes() for name in DATABASES}
        for path in (folder, data, *data.rglob("*")):
            Path(path).chmod(0o555)
        said = subprocess.check_output([sys.executable, "-c", READ_ONLY, data], text=True)
        assert said.count("read-only for this user") == said.count("Allow writing") == 3, said
        assert {name: (data / name).read_bytes() for name in DATABASES} == before


@pytest.mark.parametrize("emptied", [False, True])
def test_a_lost_people_database_is_not_made_anew_and_may_be_put_back(site, data, emptied):
    away = shutil.move(data / "people.sqlite", data.parent)
    if emptied:
        (data / "people.sqlite").touch()
    for ask in (site.network.accounts.listed, site.export):
        with pytest.raises(StoreError, match=r"people\.sqlite is missing or empty\. Restore"):
            ask()
    assert [p.stat().st_size for p in data.glob("people.*")] == [0] * emptied
    os.renames(away, data / "people.sqlite")
    assert_whole(site)


def test_a_people_database_of_a_later_format_is_refused_before_any_upgrade(site, data):
    sql(data / "people.sqlite", f"PRAGMA user_version = {FORMAT + 1}")
    for ask in (site.network.accounts.listed, site.export):
        with pytest.raises(StoreError, match="Upgrade Archipel"):
            ask()
    assert versions(data) == [1, FORMAT + 1]
