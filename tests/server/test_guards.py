import pytest

from archipel.server.app import create_app
from archipel.server.request_limits import Allowances
from tests.networks import art_site


@pytest.fixture(scope="module")
def network(tmp_path_factory):
    return art_site(tmp_path_factory.mktemp("guards")).network


@pytest.fixture
def client(network, monkeypatch):
    monkeypatch.setenv("ARCHIPEL_REQUESTS_PER_MINUTE", "2")
    monkeypatch.setenv("ARCHIPEL_REQUEST_MIB", "1")
    return create_app(network).test_client()


def get(client, address, path="/api/v1/overview"):
    return client.get(path, environ_base={"REMOTE_ADDR": address})


@pytest.mark.parametrize(
    ("first", "same", "another"),
    [
        ("192.0.2.1", "::ffff:192.0.2.1", "192.0.2.2"),
        ("2001:db8::1", "2001:db8::2", "2001:db8:0:1::1"),
    ],
)
def test_an_address_over_its_rate_waits_and_others_do_not(client, first, same, another):
    assert [get(client, a).status_code for a in (first, same, first, another)] == [
        200,
        200,
        429,
        200,
    ]
    assert get(client, first, "/health").status_code == 200
    for path, kind in (("/", "html"), ("/sparql", "plain"), ("/api/v1/find", "json")):
        refusal = get(client, first, path)
        assert (refusal.status_code, refusal.mimetype.partition("/")[2]) == (429, kind)
        assert 1 <= int(refusal.headers["Retry-After"]) <= 30


@pytest.mark.parametrize("address", ["127.0.0.1", "::1"])
def test_this_machine_has_no_limit_by_default(client, address):
    assert {get(client, address).status_code for _ in range(5)} == {200}


def test_an_allowance_refills_and_few_addresses_are_remembered():
    allowances = Allowances(most_addresses=10)
    waits = [allowances.wait("a", 2, now) for now in (0, 0, 0, 15, 30, 9000, 9000, 9000)]
    assert waits == [0, 0, 30, 15, 0, 0, 0, 30]
    for number in range(100):
        allowances.wait(str(number), 2, 0)
    assert len(allowances) == 10


@pytest.mark.parametrize("path", ["/sparql", "/login", "/api/v1/review/answer"])
def test_a_body_over_the_limit_is_refused(client, path):
    response = client.post(path, data=b" " * (2**20 + 1))
    assert (response.status_code, "1 MiB" in response.text) == (413, True)


def test_other_sites_may_read_only_what_needs_no_account(client):
    paths = ["/api/v1/find", "/api/v1/queries", "/store", "/api/v1/account", "/login"]
    allowed = [client.options(path).headers.get("Access-Control-Allow-Origin") for path in paths]
    assert allowed == ["*", "*", "*", None, None]
