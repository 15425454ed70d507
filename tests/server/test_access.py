"""The guard before every route, and logging in and out."""

import httpx
import pytest
from lxml import html

from archipel.accounts.roles import Role
from archipel.server.app import create_app
from archipel.server.operation_table import OPERATIONS
from archipel.server.operations import Action
from tests.browser import running
from tests.logins import PASSWORD, csrf, logged_in, submit, with_token
from tests.networks import Site


@pytest.fixture
def network(tmp_path, quick_hashes):
    network = Site(tmp_path).network
    network.accounts.add("keeper", PASSWORD, Role.ADMINISTRATOR)
    network.accounts.add("desk", PASSWORD)
    return network


@pytest.fixture
def app(network):
    app = create_app(network)
    app.add_url_rule("/careless", "careless", lambda: "written", methods=["POST", "DELETE"])
    return app


def writes(app):
    """Queries and harvests come by POST, and change nothing. The graph store refuses all."""
    found = [
        (method, rule.rule)
        for rule in app.url_map.iter_rules()
        for method in rule.methods - {"GET", "HEAD", "OPTIONS"}
        if rule.rule
        not in ("/sparql", "/oai", "/store", "/api/v1/network/records", "/reconcile", "/reconcile/")
    ]
    assert {("DELETE", "/careless"), ("POST", "/api/v1/accounts/add")} < set(found)
    return found


def test_no_route_takes_an_anonymous_write(app):
    client = app.test_client()
    for method, path in writes(app):
        response = client.open(path, method=method, data={"csrf": csrf(client)})
        if path.startswith("/api/"):
            assert (response.status_code, response.www_authenticate.type) == (401, "bearer"), path
        elif path != "/login":
            assert (response.status_code, response.location) == (303, "/login?next=/"), path


def test_no_route_takes_a_write_by_cookie_without_its_own_csrf_token(app):
    client = logged_in(app, "keeper")
    for data in ({}, {"csrf": "é"}, {"csrf": csrf(logged_in(app, "keeper"))}):
        for method, path in writes(app):
            response = client.open(path, method=method, data=data)
            assert (response.status_code, "CSRF" in response.text) == (403, True), path
    headers = {"X-CSRF-Token": csrf(client)}
    assert client.post("/careless", headers=headers).text == "written"
    foreign = headers | {"Sec-Fetch-Site": "same-site"}
    assert client.post("/careless", headers=foreign).status_code == 403


@pytest.mark.parametrize("headers", [{}, {"Authorization": "Bearer x"}])
def test_logging_in_needs_a_csrf_token(app, headers):
    data = {"name": "desk", "password": PASSWORD}
    assert app.test_client().post("/login", data=data, headers=headers).status_code == 403


def test_a_wrong_token_does_not_fall_back_on_the_cookie(app):
    client, headers = logged_in(app, "desk"), {"Authorization": "Bearer wrong"}
    assert (
        client.post("/api/v1/tokens/add", json={"label": "a"}, headers=headers).status_code == 401
    )


def test_each_operation_refuses_a_role_below_its_own(app, network):
    client = with_token(app, network, "desk")
    for each in OPERATIONS:
        if each.role != Role.READER:
            method = "POST" if isinstance(each, Action) else "GET"
            assert client.open(f"/api/v1/{each.name}", method=method).status_code == 403
    assert submit(logged_in(app, "desk"), "/accounts/remove", name="keeper").status_code == 403


def test_a_visitor_is_sent_to_the_log_in_and_back(app):
    client = app.test_client()
    form = html.fromstring(client.get("/account?a=b%26c", follow_redirects=True).text).forms[-1]
    data = dict(form.fields) | {"name": "desk", "password": PASSWORD}
    assert client.post(form.action, data=data).location == "/account?a=b%26c"


@pytest.mark.parametrize(
    "target", ["https://example.net", "//example.net", "/\\example.net", "/\t/example.net", "a:b"]
)
def test_next_never_leads_off_the_site(app, target):
    client = app.test_client()
    assert submit(client, "/login", name="desk", password=PASSWORD, next=target).location == "/"
    assert submit(client, "/tokens/revoke", label="none", back=target).location == "/"


def test_a_refused_log_in_does_not_tell_whether_the_name_exists(app):
    client = app.test_client()

    def answers(name):
        responses = [submit(client, "/login", name=name, password="no") for _ in range(6)]
        assert 0 < int(responses[-1].headers["Retry-After"]) <= 900
        return [(each.status_code, each.text.replace(name, "")) for each in responses]

    known = answers("keeper")
    assert known == answers("nobody")
    assert [status for status, _ in known] == [403] * 5 + [429]


def test_the_cookie_changes_at_log_in_and_a_copy_is_useless_after_log_out(app):
    client = app.test_client()
    csrf(client)
    before = client.get_cookie("archipel-session").value
    submit(client, "/login", name="desk", password=PASSWORD)
    cookie = client.get_cookie("archipel-session")
    assert (cookie.value != before, cookie.http_only, cookie.same_site) == (True, True, "Lax")
    submit(client, "/logout")
    client.set_cookie(cookie.key, cookie.value)
    assert client.get("/api/v1/account").status_code == 401


def test_only_anonymous_answers_may_be_stored(app, network):
    for client in (logged_in(app, "desk"), with_token(app, network, "desk")):
        for path in ("/", "/account", "/api/v1/account", "/accounts", "/nowhere"):
            assert client.get(path).headers["Cache-Control"] == "no-store"
    headers = app.test_client().get("/").headers
    assert (headers["Cache-Control"], headers.get("Set-Cookie")) == ("no-cache", None)


@pytest.mark.parametrize(("options", "secure"), [((), False), (("--proxy", "127.0.0.1"), True)])
def test_only_a_named_proxy_is_believed_about_https(tmp_path, options, secure):
    with running("serve", "--data", tmp_path / "data", *options) as server:
        headers = {"X-Forwarded-Proto": "https"}
        response = httpx.get(server.url + "login", headers=headers, trust_env=False)
    cookie = response.headers["Set-Cookie"]
    assert ("; Secure" in cookie, cookie.startswith("__Host-")) == (secure, secure)
