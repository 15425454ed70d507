"""The operations on accounts, by API, by form and in a real browser."""

import re

import pytest
from lxml import html

from archipel.accounts.roles import Role
from archipel.errors import UsageError
from archipel.server import parameters as p
from archipel.server.app import create_app
from tests.browser import follow, press, running
from tests.logins import PASSWORD, logged_in, submit, with_token
from tests.networks import art_site
from tests.server.test_browser import LOWEST_CONTRAST


@pytest.fixture
def network(tmp_path, quick_hashes):
    network = art_site(tmp_path).network
    network.accounts.add("keeper", PASSWORD, Role.ADMINISTRATOR)
    return network


@pytest.fixture
def app(network):
    return create_app(network)


def test_an_administrator_takes_an_account_through_its_life_by_api(app, network):
    api = with_token(app, network, "keeper")

    def post(action, **members):
        return api.post(f"/api/v1/accounts/{action}", json={"name": "desk"} | members).json

    desk = logged_in(app, "desk", post("add", role="editor", archives=["church"])["password"])
    shown = desk.get("/api/v1/account").json["account"]
    assert shown == {"name": "desk", "role": "editor", "archives": ["church"]}
    post("change", role="administrator")
    assert desk.get("/accounts").status_code == 200
    renewed = logged_in(app, "desk", post("reset")["password"])
    assert desk.get("/api/v1/account").status_code == 401
    post("remove")
    assert renewed.get("/api/v1/account").status_code == 401
    assert [each["name"] for each in api.get("/api/v1/accounts").json["removed"]] == ["desk"]
    logged_in(app, "desk", post("restore")["password"])
    assert post("remove", name="KEEPER")["status"] == 403


def test_a_new_password_needs_the_old_one_and_ends_every_session(app):
    first, second, new = logged_in(app, "keeper"), logged_in(app, "keeper"), " spaces count too "
    submit(first, "/account/password", current="wrong", password=new, again=new)
    with first.session_transaction() as cookie:
        assert new not in str(cookie)
    assert "The current password is wrong." in first.get("/account").text
    submit(first, "/account/password", current=PASSWORD, password=new, again=new)
    assert "The password is changed." in first.get("/account", follow_redirects=True).text
    assert second.get("/api/v1/account").status_code == 401
    logged_in(app, "keeper", new)


def test_a_refused_form_comes_back_with_the_cause_and_what_was_typed(app):
    client = logged_in(app, "keeper")
    response = submit(client, "/accounts/add", name="<b>x", role="reviewer", back="/accounts")
    page = html.fromstring(client.get(response.location).text)
    assert "'<b>x' cannot name an account" in page.xpath("//*[@role='alert']")[0].text
    assert (page.forms[-1].fields["name"], page.forms[-1].fields["role"]) == ("<b>x", "reviewer")
    assert "cannot name" not in client.get("/accounts").text


@pytest.mark.parametrize(
    ("body", "status", "named"),
    [
        (b"", 400, '"name" is missing'),
        (b"{", 400, "not a JSON object"),
        (b"[" * 100_000, 400, "not a JSON object"),
        (b'{"name": "\xff"}', 400, "not a JSON object"),
        (b'{"name": "\\ud800"}', 400, "not a JSON object"),
        (b'{"name": "a", "role": "king"}', 400, "reader, reviewer, editor, administrator"),
        (b'{"name": "a", "role": "editor", "archive": "church"}', 400, '"archive"'),
        (b" " * 2_000_000, 413, "limit"),
    ],
    ids=range(8),
)
def test_a_bad_body_gets_json_that_names_the_fault(app, network, body, status, named):
    api = with_token(app, network, "keeper")
    response = api.post("/api/v1/accounts/add", data=body, content_type="application/json")
    assert (response.status_code, named in response.json["error"]) == (status, True)


def test_numbers_and_texts_keep_to_their_bounds(app):
    with app.test_request_context("/logout", method="POST", data={"n": "5", "t": "a\r\nb"}):
        assert (p.Number("n", "", 1, 5).read(), p.Text("t", "", 3).read()) == (5, "a\nb")
        for parameter in (p.Number("n", "", 1, 4), p.Number("m", "", 1, 5), p.Text("t", "", 2)):
            with pytest.raises(UsageError, match=f'"{parameter.name}"'):
                parameter.read()


def test_openapi_gives_an_actions_body_and_security(app):
    document = app.test_client().get("/api/v1/openapi.json").json
    entry = document["paths"]["/api/v1/accounts/add"]["post"]
    [[scheme]] = entry["security"]
    assert document["components"]["securitySchemes"][scheme]["scheme"] == "bearer"
    body = entry["requestBody"]["content"]["application/json"]["schema"]
    assert body["required"] == ["name", "role"]
    assert {"401", "403"} < set(entry["responses"])


def test_the_demos_log_in_leads_to_a_token_and_a_new_editor_in_a_browser(tab):
    with running("demo") as server:
        server.process.stdout.readline()
        printed = re.search(r"as (\S+) with the password (\S+)", server.process.stdout.readline())
        tab.set_viewport_size({"width": 320, "height": 640})
        tab.goto(server.url + "account")
        tab.get_by_label("Name").fill(printed[1])
        tab.get_by_label("Password").fill(printed[2])
        press(tab, "Enter")
        tab.get_by_label("Label of a new token").fill("script")
        follow(tab.get_by_role("button", name="Make token"))
        assert tab.locator(".secret").inner_text().startswith("archipel_")
        follow(tab.get_by_role("link", name="Back to your account"))
        follow(tab.get_by_role("button", name="Revoke script"))
        assert tab.get_by_role("status").inner_text() == "The token is revoked."
        follow(tab.get_by_role("link", name="Accounts"))
        tab.get_by_label("Name").fill("desk")
        tab.get_by_label("Role").select_option("editor")
        tab.get_by_label("city-museum").check()
        follow(tab.get_by_role("button", name="Add account"))
        follow(tab.get_by_role("link", name="Back to the accounts"))
        assert "desk editor city-museum" in tab.locator(".register").inner_text()
        for page in ("account", "accounts", "login"):
            tab.goto(server.url + page)
            assert tab.evaluate("document.documentElement.scrollWidth") <= 320, page
            assert tab.evaluate(LOWEST_CONTRAST) >= 4.5, page
        follow(tab.get_by_role("button", name="Log out"))
        assert tab.get_by_role("status").inner_text() == "You are logged out."
        tab.close()  # Or its icon may be asked of a server that has gone.
