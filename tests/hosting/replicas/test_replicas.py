"""Snapshots, and read-only servers in processes of their own behind the manual's load balancer."""

import re
import shutil
import socket
import sqlite3
import subprocess
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

import httpx
import pytest

import archipel
from archipel.hosting.replicas import public_rows, snapshot_folder
from archipel.server.app import create_app
from archipel.server.operation_table import OPERATIONS
from archipel.server.operations import Visit
from archipel.store import generations
from tests.browser import running
from tests.cli.processes import run
from tests.hosting.replicas.origin import HORSE, made_origin
from tests.museum.made_media import add, plain
from tests.museum.test_privacy import ARGUMENTS, OTHER_ARGUMENTS, STRICT, name_of
from tests.networks import EX, art_site, work

MANUAL = Path(__file__).parents[3] / "docs/operating/large-networks.md"
FIND = "/api/v1/find?concept=Sculpture"
COUNT = "/sparql?query=SELECT (COUNT(*) AS ?n) { ?work a vra:Work }"
NOT_SHIPPED = """
    lookup held_correction match_key match_use match_backlog medium_published medium_followed
    profile profile_published profile_file image_clue unit_key unit_picture concept_word seal"""


@pytest.fixture(scope="module")
def origin(tmp_path_factory):
    made = made_origin(tmp_path_factory.mktemp("origin"))
    with made.network:
        made.snapshot = made.network.snapshot(tmp_path_factory.mktemp("snapshots")).path
        made.app = create_app(made.network)
        yield made


@pytest.fixture(scope="module")
def replica(origin):
    with (
        running("serve", "--read-only", origin.snapshot.parent) as server,
        httpx.Client(base_url=server.url, trust_env=False, timeout=60) as client,
    ):
        client.headers["Host"] = "localhost"
        yield client


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_no_byte_of_a_snapshot_is_private(origin):
    def found(folder):
        held = b"".join(contents(folder).values())
        return [b"canary" in held.lower(), *(secret in held for secret in origin.secrets)]

    assert all(found(origin.network.directory.path))
    assert not any(found(origin.snapshot))


def test_the_rdf_is_whole_and_shares_no_file_with_the_origin_which_remembers_deleted_text(origin):
    [shipped] = (origin.snapshot / "rdf").iterdir()
    with origin.network.directory.snapshot() as state:
        assert set(generations.read(shipped)) == set(generations.read(state.rdf))
        tables = {file.read_bytes() for file in state.rdf.glob("*.sst")}
    assert tables and tables.isdisjoint(contents(shipped).values())


def test_each_table_of_the_catalogue_is_shipped_or_known_to_be_needless(origin):
    with origin.network.directory.snapshot() as state:
        listed = state.catalogue.sql("PRAGMA main.table_list").fetchall()
    tables = {name for _, name, kind, *_ in listed if kind != "shadow" and "sqlite_" not in name}
    shipped = {table.split()[0] for table in public_rows.CATALOGUE}
    assert tables - shipped == set(NOT_SHIPPED.split()), (
        "Decide in hosting/replicas/public_rows.py."
    )


def public_requests(origin):
    closed = {each.name for each in OPERATIONS if not isinstance(each, Visit)}
    closed |= {"login", "review/export", "museum/collection/new"}
    for rule in origin.app.url_map.iter_rules():
        name = rule.endpoint.partition(".")[2]
        if "GET" not in rule.methods or not (name or rule.arguments >= {"id"}) or name in closed:
            continue
        others = OTHER_ARGUMENTS.get(name_of(rule), [{}])
        if name in ("record", "native", "unit", "unit/composite"):
            others = [{"iri": EX + each} for each in ("horse", "mayor", "lent", "bell")]
        elif rule.endpoint == "medium_file" or name == "museum/objects/get":
            others = [other | {"id": id} for other in others for id in origin.ids]
        elif name.startswith("museum/"):
            kind = re.search("medium|collection|scenario|book|$", name)[0] or "image"
            others = [other | {"id": getattr(origin.public, kind)} for other in others]
        for other in others:
            arguments = other if rule.rule in STRICT else ARGUMENTS | other
            yield rule.build({name: arguments[name] for name in rule.arguments})[1], arguments


def test_every_public_route_answers_as_the_origin_does(origin, replica):
    def steady(body):
        return re.sub(rb"<responseDate>[^<]*|\b[0-9.,]+ m?s\b", b"", body)

    before, client = contents(origin.snapshot), origin.app.test_client()
    differing, answered = [], 0
    for path, arguments in public_requests(origin):
        expected = client.get(path, query_string=arguments, buffered=True)
        if expected.status_code == 401 or "/login" in (expected.location or ""):
            continue
        got = replica.get(f"{path}?{expected.request.query_string.decode()}")
        if (got.status_code, steady(got.content)) != (expected.status_code, steady(expected.data)):
            differing.append((path, arguments.get("id"), expected.status_code, got.status_code))
        answered += got.status_code == 200
    assert differing == []
    assert answered > 120
    assert contents(origin.snapshot) == before


def test_logging_in_and_every_write_are_refused_with_the_reason(origin, replica):
    token = {"Authorization": "Bearer any"}
    refused = [replica.get("/login"), replica.post("/login"), replica.get("/review")]
    refused += [replica.get("/api/v1/museum/library", headers=token)]
    for each in OPERATIONS:
        if type(each).__name__ == "Action":
            refused.append(replica.post(f"/api/v1/{each.name}", headers=token, json={}))
    assert {(r.status_code, "read-only copy" in r.text) for r in refused} == {(403, True)}
    assert (
        "schreibgeschützte Kopie" in replica.get("/login", headers={"Accept-Language": "de"}).text
    )
    assert replica.post("/sparql", data={"query": "ASK { ?w a vra:Work }"}).json()["boolean"]
    assert replica.get("/health").json() == {"status": "ok", "snapshot": origin.snapshot.name}


def test_commands_read_a_snapshot_and_do_not_change_it(origin, tmp_path):
    before = contents(origin.snapshot)
    with archipel.open(origin.snapshot) as frozen:
        assert frozen.find("Sculpture") == origin.network.find("Sculpture")
        with pytest.raises(archipel.StoreError, match="never changed"):
            frozen.load(origin.site.file(work("new")), archive="museum")
        with pytest.raises(archipel.StoreError, match="never changed"):
            frozen.snapshot(tmp_path)
    assert contents(origin.snapshot) == before


@pytest.mark.parametrize("name", ["archipel-snapshot.json", "catalogue.sqlite", "rdf/*/*.sst"])
@pytest.mark.parametrize("arrived", [None, lambda data: data[:99], lambda data: bytes(len(data))])
def test_a_missing_short_or_altered_file_is_named(origin, tmp_path, name, arrived):
    file = next(shutil.copytree(origin.snapshot, tmp_path / "copy").glob(name))
    data = file.read_bytes()
    file.unlink()
    if arrived:
        file.write_bytes(arrived(data))
    with pytest.raises(archipel.StoreError, match=file.name):
        snapshot_folder.Inspector().check(tmp_path / "copy")


def test_wrong_folders_are_refused(origin, tmp_path):
    data = origin.network.directory.path
    assert "no whole snapshot" in run(tmp_path, "serve", "--read-only", data, status=1).stderr
    assert "inside" in run(tmp_path, "snapshot", data / "in", "--data", data, status=2).stderr


def test_old_snapshots_go_and_a_peers_password_stays_behind(tmp_path):
    site, folder = art_site(tmp_path / "site"), tmp_path / "out"
    add(site.network.museum().media, record=HORSE, public=True)
    with site.network.directory.people() as people:
        row = ("http://me:canary@127.0.0.1:1/", "sparql")
        people.execute("INSERT INTO peer (name, url, protocol, trusted) VALUES ('p', ?, ?, 1)", row)
    (folder / "notes").mkdir(parents=True)
    reports = [site.network.snapshot(folder, keep=2) for _ in range(3)]
    assert sorted(folder.iterdir()) == [reports[1].path, reports[2].path, folder / "notes"]
    assert {file.stat().st_nlink for file in reports[2].path.glob("media/*/*")} == {2}
    assert 'the peer "p"' in reports[2].warnings[0]
    assert not any(b"canary" in data for data in contents(folder).values())


def test_a_medium_closed_during_a_load_makes_the_snapshot_wait_for_that_load(tmp_path):
    network, waiting = art_site(tmp_path / "site").network, threading.Event()
    id = add(network.museum().media, plain(), title="canary", record=HORSE, public=True).id

    def progress(step, *_):
        if "Waiting" in step:
            waiting.set()

    with ThreadPoolExecutor(1) as pool, network.directory.write():
        network.museum().media.share(id, None, [])
        taken = pool.submit(network.snapshot, tmp_path / "out", progress=progress)
        assert waiting.wait(30)
    [rdf] = (taken.result().path / "rdf").iterdir()
    assert not any("canary" in str(quad) for quad in generations.read(rdf))
    with closing(sqlite3.connect(taken.result().path / "people.sqlite")) as people:
        assert people.execute("SELECT count(*) FROM medium").fetchone() == (0,)


@contextmanager
def balancer(folder, servers):
    text = re.search(r"```haproxy\n(.*?)```", MANUAL.read_text(), re.S)[1]
    with socket.create_server(("127.0.0.1", 0)) as listener:
        places = {"bind :80": f"bind fd@{listener.fileno()}"}
        for number, server in enumerate(servers, 11):
            places[f"10.0.0.{number}:8000"] = server.url.split("/")[2]
        for written, here in places.items():
            assert written in text
            text = text.replace(written, here)
        assert "10.0.0." not in text
        (file := folder / "haproxy.cfg").write_text(text)
        command = ["haproxy", "-db", "-n", "100", "-f", file]
        with subprocess.Popen(command, pass_fds=[listener.fileno()]) as process:
            try:
                yield f"http://127.0.0.1:{listener.getsockname()[1]}"
            finally:
                process.kill()


@pytest.mark.skipif(not shutil.which("haproxy"), reason="haproxy is not on the PATH")
def test_a_new_snapshot_fails_no_request_and_a_killed_server_only_those_it_had_begun(tmp_path):
    site, folders = art_site(tmp_path / "site"), [tmp_path / "web1", tmp_path / "web2"]
    old = site.network.snapshot(tmp_path / "out").path
    site.load(work("knight", ":relief"), archive="church")
    new = Path(run(tmp_path, "snapshot", "out", "--data", site.folder / "data").stdout.strip())
    # Five of the seven works are sculptures, and then comes the knight.
    right = {(old.name, FIND, 5), (old.name, COUNT, 7), (new.name, FIND, 6), (new.name, COUNT, 8)}
    seen, ended, killing, dead = [], threading.Event(), threading.Event(), threading.Event()

    def ask(address):
        while not ended.wait(0.02):
            was_dead = dead.is_set()
            with client.stream("GET", url + address) as answer:
                assert answer.status_code == 200, answer.read()
                try:
                    answer.read()
                except (httpx.RemoteProtocolError, httpx.ReadError):
                    # The balancer has passed on the head, and so cannot try the other server.
                    assert killing.is_set() and not was_dead
                    continue
            body = answer.json()
            total = (
                body["total"] if address == FIND else body["results"]["bindings"][0]["n"]["value"]
            )
            seen.append((answer.headers["Archipel-Snapshot"], address, int(total)))

    def until(condition):
        deadline = time.monotonic() + 60
        while not condition():
            assert not [each.result() for each in asking if each.done()]
            assert time.monotonic() < deadline
            time.sleep(0.02)

    def more_answers():
        start = len(seen)
        for address in (FIND, COUNT):
            until(lambda address=address: [each[1] for each in seen[start:]].count(address) >= 6)

    def served():
        return [client.get(server.url + "health").json()["snapshot"] for server in servers]

    with ExitStack() as stack:
        for folder in folders:
            shutil.copytree(old, folder / old.name)
        options = ("--proxy", "127.0.0.1", "--read-only")
        servers = [stack.enter_context(running("serve", *options, each)) for each in folders]
        url = stack.enter_context(balancer(tmp_path, servers))
        client = stack.enter_context(httpx.Client(trust_env=False, timeout=60))
        pool = stack.enter_context(ThreadPoolExecutor(2))
        stack.callback(ended.set)
        asking = [pool.submit(ask, address) for address in (FIND, COUNT)]
        more_answers()

        # The second copy has all its files at full size, but one is not filled yet.
        staged = shutil.copytree(tmp_path / new, tmp_path / "staged")
        data = (staged / "catalogue.sqlite").read_bytes()
        (staged / "catalogue.sqlite").chmod(0o644)
        (staged / "catalogue.sqlite").write_bytes(data[:-4096] + b"\xff" * 4096)
        staged.rename(folders[1] / new.name)
        shutil.copytree(tmp_path / new, folders[0] / new.name)
        until(lambda: served()[0] == new.name)
        time.sleep(0.7)
        assert served() == [new.name, old.name]
        (folders[1] / new.name / "catalogue.sqlite").write_bytes(data)
        until(lambda: served() == [new.name, new.name])

        killing.set()
        servers[0].process.kill()
        servers[0].process.wait()
        dead.set()
        more_answers()
        ended.set()
        assert [each.result() for each in asking] == [None, None]
    assert set(seen) == right
