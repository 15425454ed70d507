"""Uploads by API, with real worker processes."""

import os
import shutil
import time
from dataclasses import replace
from io import BytesIO

import pytest

from archipel.editing.uploads.folder import Folder
from archipel.editing.uploads.job import Upload, UploadOptions, UploadState
from archipel.server.app import create_app
from tests.logins import PASSWORD, with_token
from tests.networks import HEADER, concept, work
from tests.union_samples import groups, records, unit_of

LION = {"lion.ttl": HEADER + work("lion", ":relief")}
ID = "0123456789abcdef"
TABLES = {"works.csv": "Id,Name id\n1,n1\n", "names.csv": "Key,Text\nn1,Lion\n"}
MAPPING = """describes = "works"
fields = {{ id = "Id", title = "name.Text" }}
join.name = {{ file = "{}", on = "Name id", key = "Key" }}
"""


@pytest.fixture
def client_of(site, quick_hashes):
    accounts = site.network.accounts
    accounts.add("museum-desk", PASSWORD, "editor", ["museum"])
    accounts.add("church-desk", PASSWORD, "editor", ["church"])
    accounts.add("reviewer-1", PASSWORD, "reviewer")
    accounts.add("keeper", PASSWORD, "administrator")
    return lambda name: with_token(create_app(site.network), site.network, name)


@pytest.fixture
def stranded(site):
    """What a load that was killed leaves behind."""
    folder = Folder(site.network.directory.path / "uploads" / ID)
    folder.store(0, BytesIO(LION["lion.ttl"].encode()))
    upload = Upload(ID, "museum-desk", "museum", "", ("lion.ttl",), "", UploadOptions())
    folder.write(replace(upload, state=UploadState.LOADING))
    return folder


def send(client, files, **fields):
    sent = [(BytesIO(text.encode()), name) for name, text in files.items()]
    return client.post(
        "/api/v1/uploads/add", data={"file": sent, **fields}, content_type="multipart/form-data"
    )


def ended(client, response):
    upload = response.json
    while upload["state"] in ("previewing", "loading"):
        time.sleep(0.05)
        upload = client.get("/api/v1/uploads/job", query_string={"id": upload["id"]}).json
    return upload


def post(client, name, id, **body):
    return client.post(f"/api/v1/uploads/{name}", json={"id": id, **body})


def test_only_an_archives_editors_reach_its_uploads(client_of, stranded):
    for name in ("reviewer-1", "church-desk"):
        client = client_of(name)
        assert send(client, LION, archive="museum").status_code == 403
        assert client.get(f"/api/v1/uploads/job?id={ID}").status_code == 403
        for action in ("confirm", "preview", "discard"):
            assert post(client, action, ID).status_code == 403
    assert client.get("/api/v1/uploads").json["uploads"] == []
    assert send(client, LION).status_code == 403
    assert send(client, LION, archive="new").status_code == 403
    assert post(client_of("keeper"), "discard", ID).status_code == 200
    assert not stranded.path.exists()


def test_an_administrator_loads_the_base_and_the_job_needs_no_server(site, client_of):
    client = client_of("keeper")
    files = {"more.ttl": HEADER + concept("fresco", "skos:broader :painting"), "odd.txt": "?"}
    upload = ended(client, send(client, files))
    assert upload["result"]["report"]["problems"][0]["place"][0] == "odd.txt"
    assert site.objects("fresco", "skos:broader") == set()
    folder = site.network.directory.path / "uploads" / upload["id"]
    with site.network.directory.exclusively():
        started = post(client, "confirm", upload["id"])
        restarted = client_of("keeper")
        assert post(restarted, "confirm", upload["id"]).status_code == 400
        page = restarted.get(f"/uploads/job?id={upload['id']}").text
        assert "<progress" in page
        assert 'http-equiv="refresh"' in page
    assert ended(restarted, started)["state"] == "loaded"
    assert site.objects("fresco", "skos:broader") == {"painting"}
    assert not (folder / "files").exists()


def test_a_job_without_its_process_is_interrupted_and_can_be_previewed_again(client_of, stranded):
    client = client_of("museum-desk")
    assert client.get("/api/v1/uploads").json["uploads"][0]["state"] == "interrupted"
    assert post(client, "confirm", ID).status_code == 400
    assert ended(client, post(client, "preview", ID))["result"]["totals"]["added"] == 1
    client.post("/api/v1/corrections/retire", json={"concept": "Bronze bust"})
    assert client.get(f"/api/v1/uploads/job?id={ID}").json["outdated"]


def test_an_uploaded_record_joins_its_unit_once_confirmed(site, client_of):
    site.load(records("ferry"), archive="church")
    site.network.cluster()
    unit, client = unit_of(site, "ferry"), client_of("museum-desk")
    upload = ended(client, send(client, {"a.ttl": HEADER + records("ferry-2")}, archive="museum"))
    assert ["ferry"] in groups(site)
    assert ended(client, post(client, "confirm", upload["id"]))["state"] == "loaded"
    assert unit_of(site, "ferry-2") == unit


def test_a_refusal_names_the_files_own_name(site, client_of):
    client = client_of("museum-desk")
    files = {"exports/Mine.ttl": HEADER + concept("loose")}
    upload = ended(client, send(client, files, archive="museum"))
    assert upload["state"] == "refused"
    assert "\n  Mine.ttl" in upload["error"]
    assert post(client, "confirm", upload["id"]).status_code == 400


def test_a_mapping_reads_the_uploaded_tables_and_no_others(client_of):
    def preview(related):
        mapping = MAPPING.format(related).encode()
        sent = send(client, TABLES, archive="museum", mapping_file=(BytesIO(mapping), "own.toml"))
        return ended(client, sent)

    client = client_of("museum-desk")
    [added] = preview("names.csv")["result"]["report"]["difference"]["added"]
    assert added["label"] == "Lion"
    assert preview("../names.csv")["error"].startswith('own.toml: the related table "../names')


def test_withdrawing_most_needs_its_own_confirmation(site, client_of):
    client = client_of("museum-desk")
    upload = ended(client, send(client, LION, archive="museum", withdraw_missing="true"))
    assert upload["result"]["totals"]["withdrawn"] == 3
    assert post(client, "confirm", upload["id"]).status_code == 400
    done = ended(client, post(client, "confirm", upload["id"], withdraw_most=True))
    assert done["result"]["report"]["withdrawn"] == 3


def test_an_upload_has_its_own_size_limit_and_bad_options_store_nothing(
    site, client_of, monkeypatch
):
    monkeypatch.setenv("ARCHIPEL_REQUEST_MIB", "1")
    monkeypatch.setenv("ARCHIPEL_UPLOAD_MIB", "2")
    client = client_of("museum-desk")
    assert send(client, {"a.ttl": " " * 2_200_000}, archive="museum").status_code == 413
    for wrong in ({"mapping": "own.toml"}, {"language": "?"}, {"languages": "de"}):
        refusal = send(client, {"a.ttl": " " * 1_200_000}, archive="museum", **wrong)
        assert refusal.status_code == 400
    assert send(client, {}, archive="museum").status_code == 400
    assert client.post("/api/v1/uploads/add", json={}).status_code == 415
    assert list(site.network.directory.path.glob("uploads/*/")) == []


def test_open_uploads_are_limited_and_old_ones_go(client_of, stranded):
    for number in range(4):
        shutil.copytree(stranded.path, stranded.path.with_name(f"{number:016}"))
    assert "5 open uploads" in send(client_of("museum-desk"), LION, archive="museum").json["error"]
    os.utime(stranded.path, (0, 0))
    client_of("keeper")
    assert len(list(stranded.path.parent.glob("*/"))) == 4


def test_a_preview_shows_losses_first_and_three_notes_of_a_kind_and_keeps_all(client_of):
    client = client_of("museum-desk")
    cited = "".join(
        concept(f"c{n}", f"skos:broader :relief; skos:related :x{n}") for n in range(250)
    )
    upload = ended(client, send(client, {"c.ttl": HEADER + cited, "e.csv": ""}, archive="museum"))
    assert [(k["heading"], k["count"], len(k["examples"])) for k in upload["result"]["kinds"]] == [
        ("Files that could not be read", 1, 1),
        ("Concepts that are cited but not loaded", 250, 3),
    ]
    page = client.get(f"/uploads/job?id={upload['id']}").text
    assert (
        page.index("the file is empty") < page.index("Load it") < page.index("placeholder stands")
    )
    assert page.count("placeholder stands") == 3
    assert client.get(f"/uploads/notes?id={upload['id']}").text.count("placeholder stands") == 250
    assert client_of("church-desk").get(f"/uploads/notes?id={upload['id']}").status_code == 403
