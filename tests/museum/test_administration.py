"""Teachers, the activity log and usage, as an administrator meets them."""

import csv
import json
import sqlite3
import time
from contextlib import closing
from datetime import UTC, datetime
from urllib.request import urlopen

import pytest

import archipel
from archipel.accounts.roles import Role
from archipel.hosting import usage
from archipel.museum.collections.criteria import Criteria
from archipel.server.app import create_app
from tests.cli.processes import run
from tests.logins import PASSWORD, logged_in, submit
from tests.networks import EX, Site, concept, work


@pytest.fixture
def site(tmp_path, quick_hashes):
    site = Site(tmp_path).start_with(concept("art"), north=work("horse", ":art"))
    site.network.accounts.add("admin", PASSWORD, Role.ADMINISTRATOR)
    site.network.accounts.add("ada", PASSWORD)
    return site


@pytest.fixture
def app(site):
    return create_app(site.network)


def collect(site, title="A secret"):
    return site.network.museum("ada").collections.create(title, Criteria()).object


def saved(site):
    with site.network.directory.people() as people:
        return dict(people.execute("SELECT measure, sum(count) FROM usage GROUP BY 1"))


def test_a_teacher_is_marked_by_page_and_unmarked_by_command(site, app):
    admin, data = logged_in(app, "admin"), ("--data", site.network.directory.path)
    submit(admin, "/accounts/teacher", name="Ada", teacher="true")
    submit(admin, "/accounts/change", name="ada", role="reviewer")
    assert admin.get("/api/v1/accounts").json["teachers"] == ["ada"]
    assert collect(site).capacity == "teacher"
    listed = json.loads(
        run(site.folder, "user", "list", "--teachers", "--format", "json", *data).stdout
    )
    assert listed == [{"name": "ada", "role": "reviewer", "archives": []}]
    run(site.folder, "user", "set", "ada", "--no-teacher", *data)
    assert collect(site).capacity == "pupil"


def test_the_log_merges_the_journals_and_shows_nothing_private(site, app):
    submit(app.test_client(), "/login", name="my password", password="x")
    ada, admin = logged_in(app, "ada"), logged_in(app, "admin")
    secret = collect(site)
    site.network.corrections("admin").change("set", EX + "horse", "title", ["Steed"])
    site.network.review("admin").set_quorum(3)
    site.network.composites("admin").set_rule("title", "longest")
    submit(admin, "/accounts/add", name="ben", role="reader", teacher="on")
    site.load(work("urn"), archive="north", dry_run=True)

    def log(**asked):
        page = admin.get("/api/v1/administration/activity", query_string=asked).json["deeds"]
        return [(d["actor"], d["area"], d["action"], d["subject"]) for d in page["items"]]

    assert sorted(log(actor="Admin")) == [
        ("admin", "account", "add", "ben: reader"),
        ("admin", "account", "teacher", "ben"),
        ("admin", "correction", "set", EX + "horse"),
        ("admin", "login", "log-in", ""),
        ("admin", "review", "quorum", ""),
        ("admin", "rule", "rule", "composites"),
    ]
    assert log(area="museum") == [("ada", "museum", "create", "collection")]
    assert log(area="load", limit=1) == [("operator", "load", "archive", "north")]
    assert log(area="load", offset=1) == [("operator", "load", "base", "")]
    assert log(until="2000-01-01") == log(since="9000-01-01") == []
    page = admin.get("/administration/activity").text
    assert "wrong-password" in page
    assert not [word for word in (secret.title, secret.id, "my password") if word in page]
    assert admin.get("/administration/activity?since=May").status_code == 400
    for path in ("activity", "usage", "usage/export"):
        assert ada.get(f"/api/v1/administration/{path}").status_code == 403


@pytest.fixture
def one_day():
    """Lets midnight pass, if it is near."""
    if (left := -time.time() % 86_400) < 15:
        time.sleep(left)


def test_usage_counts_each_answer_once_without_writing(one_day, site, app):
    admin = logged_in(app, "admin")
    collect(site)
    for path in (
        *("/", "/?q=art", "/api/v1/find?concept=art", "/sparql?query=ASK{}"),
        *("/api/v1/records/download?to=csv", "/health", "/static/icon.svg", "/nowhere"),
    ):
        admin.get(path).close()
    assert saved(site) == {}
    sheet = admin.get("/api/v1/administration/usage/export?days=2").text
    header, yesterday, today = csv.reader(sheet.splitlines())
    assert header == ["day", "views", "searches", "queries", "downloads", "made"]
    assert yesterday[1:] == ["0"] * 5
    assert today == [str(datetime.now(UTC).date()), "2", "2", "1", "1", "1"]
    assert admin.get("/administration/usage").text.count("<rect") == 5


def test_counts_that_cannot_be_written_fail_no_request_and_are_saved_later(site, monkeypatch):
    monkeypatch.setattr(usage, "SECONDS_BETWEEN_SAVES", 0)
    path = site.network.directory.path
    client = create_app(archipel.open(path)).test_client()
    with closing(sqlite3.connect(path / "people.sqlite", isolation_level=None)) as people:
        people.execute("CREATE TRIGGER no BEFORE INSERT ON usage BEGIN SELECT raise(FAIL, ''); END")
        assert client.get("/login", buffered=True).status_code == 200
        people.execute("DROP TRIGGER no")
    client.get("/login", buffered=True)
    assert saved(site) == {"views": 2}


def test_counts_survive_an_orderly_stop(site, serve):
    server = serve(site.network.directory.path)
    urlopen(server.url + "login").close()
    server.process.terminate()
    server.process.wait(20)
    assert saved(site) == {"views": 1}
