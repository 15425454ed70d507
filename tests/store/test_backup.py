import hashlib
import json
import signal
import sqlite3
import subprocess
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from archipel.errors import InputError, StoreError, UsageError
from archipel.server.app import create_app
from archipel.store import backup, settings
from archipel.store.backup_file import MANIFEST
from archipel.store.restore import EXTRAS
from tests.cli.processes import run
from tests.logins import PASSWORD
from tests.networks import ART, CHURCH, Site, art_site, concept

pytestmark = pytest.mark.usefixtures("quick_hashes")


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    site = art_site(tmp_path_factory.mktemp("original"))
    site.network.accounts.add("keeper", PASSWORD)
    review = site.network.review()
    review.settle(review.propose("Bronze bust", "Marble sculpture").pair, "related")
    site.network.backup(site.folder / "node.zip")
    return site


@pytest.fixture
def file(original):
    return original.folder / "node.zip"


@pytest.fixture
def other(tmp_path):
    site = Site(tmp_path / "other")
    site.load(concept("music"))
    site.network.accounts.add("successor", PASSWORD)
    return site


def state(site):
    names = [account.name for account in site.network.accounts.listed()]
    return names, site.network.review().history().total, site.quads()


def test_a_restore_brings_back_data_accounts_and_review(original, file, tmp_path):
    copy = Site(tmp_path)
    copy.network.restore(file)
    assert state(copy) == state(original)
    assert state(copy)[:2] == (["keeper"], 2)
    copy.load(concept("music"))
    assert copy.find("Relief") == {"frieze": "asked"}
    for private in (file, tmp_path / "data" / "people.sqlite"):
        assert private.stat().st_mode & 0o077 == 0


def test_existing_data_goes_only_when_asked(original, file, other):
    before = state(other)
    with pytest.raises(InputError, match="--replace"):
        other.network.restore(file)
    assert state(other) == before
    other.network.restore(file, replace=True)
    assert state(other) == state(original)


def test_a_setting_counts_as_data_and_an_empty_store_does_not(file, tmp_path):
    empty, configured = Site(tmp_path / "empty").network, Site(tmp_path / "set").network
    empty.directory.create()
    assert empty.restore(file).files > 3
    settings.change(configured.directory, "peer_seconds", "1")
    with pytest.raises(InputError, match="--replace"):
        configured.restore(file)


def test_a_server_sees_a_restore_although_both_stores_had_one_generation_number(other, tmp_path):
    twin = Site(tmp_path / "twin")
    twin.load(concept("dance"))
    twin.network.backup(tmp_path / "twin.zip")
    client = create_app(other.network).test_client()
    labels = {"query": "SELECT ?l { ?c skos:prefLabel ?l }"}
    assert "Music" in client.get("/sparql", query_string=labels).text
    with other.network.directory.snapshot() as before:
        other.network.restore(tmp_path / "twin.zip", replace=True)
        assert before.catalogue.column("SELECT label FROM node WHERE label != ''") == ["Music"]
    assert "Dance" in client.get("/sparql", query_string=labels).text
    assert client.get("/api/v1/find?concept=Dance").status_code == 200


@pytest.mark.parametrize("name", ["catalogue.sqlite", "people.sqlite"])
def test_a_restore_repairs_a_ruined_directory(original, file, other, name):
    (other.folder / "data" / name).write_bytes(b"ruined" * 1000)
    other.network.restore(file, replace=True)
    assert state(other) == state(original)


def repacked(file, target, added=(), **changes):
    """A backup with other members or manifest fields, whose checksums are right."""
    with zipfile.ZipFile(file) as source, zipfile.ZipFile(target, "w") as archive:
        members = {name: source.read(name) for name in source.namelist()} | dict(added)
        manifest = json.loads(members.pop(MANIFEST))
        for name, data in members.items():
            archive.writestr(name, data)
            manifest["files"][name] = {
                "size": len(data),
                "sha256": hashlib.sha256(data).hexdigest(),
            }
        archive.writestr(MANIFEST, json.dumps(manifest | changes))


def flipped(file, target):
    data = bytearray(file.read_bytes())
    with zipfile.ZipFile(file) as bag:
        largest = max(bag.infolist(), key=lambda member: member.compress_size)
    # A bit near either end of a member may be padding, or part of a header that nobody reads.
    data[largest.header_offset + largest.compress_size // 2] ^= 0xFF
    target.write_bytes(data)


def altered(name, *scripts, then=lambda data: data):
    """Spoils a backup by running SQL on one of its databases, and then changing its bytes."""

    def spoil(file, target):
        with zipfile.ZipFile(file) as source, TemporaryDirectory() as folder:
            path = source.extract(name, folder)
            for script in scripts:
                # A new connection reads the schema again.
                with closing(sqlite3.connect(path)) as database:
                    database.executescript(script)
            repacked(file, target, {name: then(Path(path).read_bytes())})

    return spoil


# SQLite 3.40 reports each of these sound rows as damaged, and by default stops at the hundredth.
CLUES = """
WITH RECURSIVE n (i) AS (VALUES (1) UNION ALL SELECT i + 1 FROM n WHERE i < 500)
INSERT INTO image_clue SELECT i, 'record', 'clue', 0 FROM n;
"""


def with_null(table, column, row):
    """Scripts that store a NULL which the schema forbids."""
    edit = f"UPDATE sqlite_master SET sql = replace(sql, '{{}}', '{{}}') WHERE name = '{table}';"
    strict, lax = f"{column} TEXT NOT NULL", f"{column} TEXT /**/"
    return (
        f"PRAGMA writable_schema = ON; {edit.format(strict, lax)}",
        f"INSERT INTO {table} VALUES ({row});",
        f"PRAGMA writable_schema = ON; {edit.format(lax, strict)}",
    )


def test_sound_rows_that_sqlite_reports_as_null_are_restored(file, tmp_path):
    altered("catalogue.sqlite", CLUES)(file, tmp_path / "clues.zip")
    backup.check(tmp_path / "clues.zip")
    (network := Site(tmp_path).network).restore(tmp_path / "clues.zip")
    with network.directory.snapshot() as snapshot:
        assert snapshot.catalogue.column("SELECT record FROM image_clue") == ["record"] * 500


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda file, to: to.write_bytes(file.read_bytes()[:-100]), "cut off"),
        (lambda file, to: to.write_bytes(b""), "no backup"),
        (lambda file, to: None, "cannot read"),
        (flipped, "damaged"),
        (lambda file, to: repacked(file, to, format=99), "later release"),
        (lambda file, to: repacked(file, to, layout=99, files=7), "later release"),
        (lambda file, to: repacked(file, to, files={}), "manifest"),
        (lambda file, to: repacked(file, to, {"../escaped": b"x"}), "no part"),
        (lambda file, to: repacked(file, to, {"example/../../escaped": b"x"}), "no part"),
        (lambda file, to: repacked(file, to, {str(to.parent / "escaped"): b"x"}), "no part"),
        (lambda file, to: repacked(file, to, {"people.sqlite": b"x" * 999}), "cannot be opened"),
        (lambda file, to: repacked(file, to, {"rdf/CURRENT": b"x"}), "cannot be opened"),
        (altered("people.sqlite", "PRAGMA user_version = 99"), "unknown format"),
        (altered("catalogue.sqlite", "UPDATE state SET reviewed = 99"), "behind its catalogue"),
        (
            altered(
                "catalogue.sqlite", CLUES, *with_null("image_clue", "record", "999, NULL, '', 0")
            ),
            r"catalogue.sqlite in the backup is damaged \(NULL value in image_clue.record",
        ),
        *(
            (
                altered("catalogue.sqlite", CLUES, *with_null(table, column, row)),
                f"{table}.{column}",
            )
            for table, column, row in [
                ("medium_published", "record", "'', NULL"),
                ("unit_ring", "labels", "1, NULL"),
            ]
        ),
        (
            altered("catalogue.sqlite", CLUES, then=lambda data: data[:-4096] + b"x" * 4096),
            "is damaged|malformed",
        ),
    ],
)
def test_a_faulty_backup_is_refused_and_changes_nothing(file, other, tmp_path, spoil, cause):
    spoil(file, tmp_path / "bad.zip")
    before = state(other), sorted(tmp_path.rglob("*"))
    with pytest.raises(InputError, match=cause):
        other.network.restore(tmp_path / "bad.zip", replace=True)
    with pytest.raises(InputError, match=cause):
        backup.check(tmp_path / "bad.zip")
    assert (state(other), sorted(tmp_path.rglob("*"))) == before


def test_a_check_without_a_temporary_folder_does_not_blame_the_backup(file, tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path / "missing"))
    with pytest.raises(StoreError, match="Set TMPDIR"):
        backup.check(file)


def test_an_old_sqlite_is_refused_by_version_before_anything_is_written(
    file, other, tmp_path, monkeypatch
):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 34, 1))
    new = Site(tmp_path / "new")
    for attempt in (
        lambda: new.load(ART),
        lambda: new.network.restore(file),
        lambda: backup.check(file),
        other.export,
        other.network.accounts.listed,
    ):
        with pytest.raises(StoreError, match=r"needs SQLite 3\.35 or later.* version 3\.34\.1"):
            attempt()
    assert not new.network.directory.path.exists()


KILLED = """
import os, signal, sys, archipel
from archipel.store import backup, restore
module, name, calls = globals()[sys.argv[1]], sys.argv[2], int(sys.argv[3])
step = getattr(module, name)
def dying(*arguments):
    global calls
    result = step(*arguments)
    if (calls := calls - 1) == 0:
        os.kill(os.getpid(), signal.SIGKILL)
    return result
setattr(module, name, dying)
archipel.open(sys.argv[4]).restore(sys.argv[5], replace=True)
"""


@pytest.mark.parametrize(
    ("after", "restored"),
    [
        ("backup _prepare 1", False),
        ("restore _overwrite 1", True),
        ("restore _overwrite 2", True),
    ],
)
def test_a_killed_restore_leaves_the_old_state_or_the_new(original, file, other, after, restored):
    expected = state(original if restored else other)
    command = [sys.executable, "-c", KILLED, *after.split(), other.folder / "data", file]
    assert subprocess.run(command).returncode == -signal.SIGKILL
    assert state(other) == expected
    other.network.restore(file, replace=True)
    assert state(other) == state(original)


def test_backups_beside_loads_and_review_are_each_consistent(tmp_path):
    site = Site(tmp_path / "busy")
    site.load(ART)

    def work():
        for number in range(6):
            site.load(concept(f"new-{number}", "skos:broader :art"))
            site.network.review().set_quorum(number + 3)

    with ThreadPoolExecutor() as pool:
        writing = pool.submit(work)
        for number in range(6):
            site.network.backup(tmp_path / f"{number}.zip")
        writing.result()
    for number in range(6):
        copy = Site(tmp_path / f"copy-{number}")
        copy.network.restore(tmp_path / f"{number}.zip")
        with closing(sqlite3.connect(copy.folder / "data" / "catalogue.sqlite")) as catalogue:
            labels = {row[0] for row in catalogue.execute("SELECT label FROM node")} - {""}
        assert labels == {o for _, p, o in copy.triples() if p == "skos:prefLabel"}


def test_a_further_folder_is_carried_once_it_is_listed(other, tmp_path, monkeypatch):
    for module in ("backup", "backup_file", "restore"):
        monkeypatch.setattr(f"archipel.store.{module}.EXTRAS", (*EXTRAS, "further"))
    picture = other.folder / "data" / "further" / "ab" / "Säule 1.jpg"
    picture.parent.mkdir(parents=True)
    picture.write_bytes(b"pixels")
    other.network.backup(tmp_path / "node.zip")
    picture.rename(picture.with_name("later.jpg"))
    other.network.restore(tmp_path / "node.zip", replace=True)
    assert [(p, p.read_bytes()) for p in picture.parent.iterdir()] == [(picture, b"pixels")]


def test_a_backup_may_not_overwrite_the_data(other):
    with pytest.raises(UsageError, match="inside the data directory"):
        other.network.backup(other.folder / "data" / "catalogue.sqlite")


def test_the_commands_move_a_node(tmp_path):
    site = Site(tmp_path)
    site.load(ART)
    site.load(CHURCH, archive="church")
    run(tmp_path, "backup", "node.zip", "--data", "data")
    assert "is whole" in run(tmp_path, "restore", "node.zip", "--check").stdout
    run(tmp_path, "restore", "node.zip", "--data", "moved/data")
    assert Site(tmp_path / "moved").quads() == site.quads()


def test_a_backup_replaces_an_earlier_backup_but_no_other_file(other, tmp_path):
    other.network.backup(tmp_path / "node.zip")
    other.network.backup(tmp_path / "node.zip")
    (letter := tmp_path / "letter.txt").write_text("Dear archivist")
    with pytest.raises(InputError, match="is no backup"):
        other.network.backup(letter)
    assert letter.read_text() == "Dear archivist"
