"""Accounts for tests, and clients that use the server's forms as a browser does."""

import pytest
from lxml import html

from archipel.accounts import credentials

PASSWORD = "a password for tests"
QUICK_HASH = "scrypt:256:8:1"


@pytest.fixture
def quick_hashes(monkeypatch):
    monkeypatch.setattr(credentials, "METHOD", QUICK_HASH)


def csrf(client, **options):
    return html.fromstring(client.get("/login", **options).text).xpath("//*[@name='csrf']/@value")[
        0
    ]


def submit(client, path, **fields):
    return client.post(path, data={"csrf": csrf(client)} | fields)


def logged_in(app, name, password=PASSWORD):
    client = app.test_client()
    assert submit(client, "/login", name=name, password=password).status_code == 303
    return client


def with_token(app, network, name):
    token = network.accounts.tokens.add(name, f"test {len(network.accounts.tokens.listed())}")
    client = app.test_client()
    client.environ_base["HTTP_AUTHORIZATION"] = f"Bearer {token}"
    return client
