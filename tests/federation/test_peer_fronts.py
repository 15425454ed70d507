import json
import time

from archipel.server.app import create_app
from archipel.store import settings
from tests.cli.processes import attempt
from tests.federation.syncing_nodes import nodes_in, under
from tests.logins import PASSWORD, logged_in, submit, with_token
from tests.networks import ART, MUSEUM, Site


def test_the_commands_and_the_background_sync_between_two_server_processes(tmp_path, serve):
    far, near = Site(tmp_path / "far"), Site(tmp_path / "near")
    far.load(ART)
    far.load(MUSEUM, archive="museum")
    server = serve(far.network.directory.path)

    def peer(*arguments):
        return attempt(tmp_path, "peer", *arguments, "--data", near.network.directory.path)

    added = peer("add", "far", server.url, "--no-trust")
    assert (added.returncode, "concepts added: 2" in added.stdout) == (0, True)
    settings.change(near.network.directory, "sync_seconds", "0.2")
    syncing = serve(near.network.directory.path)
    far.load(under("art", "crate"), archive="museum")
    for _ in range(300):
        if near.network.peers.listed()[0].concepts == 3:
            break
        time.sleep(0.1)
    assert near.objects("crate", "skos:broader") == {"art"}

    for each in (syncing, server):
        each.process.terminate()
        each.process.wait()
    failed = peer("sync")
    assert (failed.returncode, "far is not synced" in failed.stderr) == (1, True)
    [listed] = json.loads(peer("list", "--format", "json").stdout)
    assert (listed["state"], listed["trusted"], listed["concepts"]) == ("unreachable", False, 3)
    assert peer("remove", "far").returncode == 0
    down = peer("add", "far", server.url)
    assert (down.returncode, "no connection" in down.stderr) == (0, True)


def test_only_administrators_manage_peers_by_api_and_page(tmp_path, quick_hashes):
    with nodes_in(tmp_path) as node:
        far, network = node("far", ART, museum=MUSEUM), node("near").network
        for role in ("administrator", "reviewer"):
            network.accounts.add(role, PASSWORD, role)
        app, body = create_app(network), {"name": "far", "url": far.url}
        refused = with_token(app, network, "reviewer").post("/api/v1/peers/add", json=body)
        assert (refused.status_code, far.requests) == (403, [])
        api = with_token(app, network, "administrator")
        assert api.post("/api/v1/peers/add", json=body).json["added"] == 2
        assert api.post("/api/v1/peers/sync", json={}).json["reports"][0]["state"] == "synced"
        assert api.get("/api/v1/overview").json["archives"][0]["peer"] == "far"
        pages = logged_in(app, "administrator")
        assert "At the peer" in pages.get("/archive?name=museum").text
        submit(pages, "/peers/trust", name="far", no_trust="true")
        assert '<span class="tag">not trusted' in pages.get("/peers").text
        submit(pages, "/peers/remove", name="far")
        assert api.get("/api/v1/peers").json == {"peers": []}
