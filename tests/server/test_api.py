"""The JSON API, its failures and its description."""

import re
import shutil
from pathlib import Path

import msgspec
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from archipel.queries.browse import holdings
from archipel.server.app import create_app
from archipel.server.public_routes import QUESTIONS
from tests.networks import BASE, EX, Site, art_site, heading

EXAMPLES = {
    "network/manifest": {},
    "network/listing": {},
    "network/concepts": {"digests": "0123456789abcdef"},
    "network/base": {},
    "find": {"concept": EX + "art"},
    "search": {"q": "bronze sculpture"},
    "overview": {},
    "figures": {},
    "vocabulary": {"iri": "https://archipel.example/graph/base"},
    "archive": {"name": "church"},
    "concept": {"iri": EX + "bronze-bust"},
    "record": {"iri": EX + "angel"},
    "records": {"q": "has:subject", "group": "subject"},
    "records/terms": {"field": "subject"},
    "suggest": {"q": "sculp"},
    "glossary": {"text": "A relief is a sculpture."},
    "tree": {"iri": EX + "sculpture"},
    "index": {"letter": "S"},
    "changes": {},
    "groups": {},
    "unit": {"iri": EX + "angel"},
    "unit/composite": {"iri": EX + "angel"},
    "units": {},
    "units/report": {},
    "why": {"concept": "Relief", "other": "Art"},
}


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    return create_app(art_site(tmp_path_factory.mktemp("api")).network).test_client()


@pytest.fixture(scope="module")
def clustered(tmp_path_factory):
    network = art_site(tmp_path_factory.mktemp("clustered")).network
    network.cluster()
    return create_app(network).test_client()


def found(client, query):
    answer = client.get(f"/api/v1/find?{query}").json
    return answer["total"], [hit["title"] for hit in answer["results"]]


def test_find_gives_each_record_with_its_path(client):
    answer = client.get(f"/api/v1/find?concept={EX}bronze-sculpture").json
    angel = next(hit for hit in answer["results"] if hit["title"] == "angel")
    assert (answer["total"], answer["unreachable"]) == (4, [])
    del angel["why"]
    assert angel == {
        "record": EX + "angel",
        "title": "angel",
        "archive": "church",
        "concept": EX + "marble-sculpture",
        "match": "lifted",
        "path": [EX + "bronze-sculpture", EX + "sculpture", EX + "marble-sculpture"],
        "peer": None,
        "page": None,
        "field": "subject",
    }


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        (f"concept={EX}relief&concept={EX}painting", (2, ["altarpiece", "frieze"])),
        ("concept=Sculpture&direct=true", (1, ["torso"])),
        ("concept=Sculpture&direct=true&related=true", (2, ["torso", "portrait"])),
        ("concept=Sculpture&direct=false&limit=2&offset=1", (5, ["angel", "frieze"])),
        ("concept=Sculpture&limit=0", (5, [])),
        ("concept=Sculpture&offset=99", (5, [])),
    ],
)
def test_find_obeys_its_parameters(client, query, expected):
    assert found(client, query) == expected


@pytest.mark.parametrize(
    ("address", "status", "named"),
    [
        ("find", 400, '"concept" is missing'),
        ("find?concept=Art&limit=-1", 400, '"limit"'),
        ("find?concept=Art&limit=10001", 400, "10,000"),
        ("find?concept=Art&limit=1&limit=2", 400, '"limit"'),
        ("find?concept=Art&offset=" + "9" * 30, 400, '"offset"'),
        ("find?concept=Art&direct=perhaps", 400, '"direct"'),
        ("find?concept=Art&concept=Nothing", 404, '"Nothing"'),
        (f"concept?iri={EX}angel", 404, "No concept"),
        (f"record?iri={EX}art", 404, "No record"),
        ("archive?name=nobody", 404, '"nobody"'),
        ("nowhere", 404, "Nothing is served"),
    ],
)
def test_a_bad_request_gets_json_that_names_the_fault(client, address, status, named):
    response = client.get(f"/api/v1/{address}")
    assert (response.status_code, response.json["status"]) == (status, status)
    assert named in response.json["error"]


def test_a_write_is_refused_with_the_methods_allowed(client):
    response = client.post("/api/v1/find")
    assert response.status_code == 405
    assert "GET" in response.allow


@pytest.mark.parametrize("name", QUESTIONS)
def test_an_answer_has_the_type_that_is_documented(clustered, name):
    response = clustered.get(f"/api/v1/{name}", query_string=EXAMPLES[name])
    typed = msgspec.json.decode(response.data, type=QUESTIONS[name].answer)
    assert msgspec.json.decode(msgspec.json.encode(typed)) == response.json


@settings(max_examples=150)
@given(st.sampled_from([n for n, q in QUESTIONS.items() if q.subjects + q.options]), st.data())
def test_no_parameter_value_causes_a_server_error(clustered, name, data):
    question = QUESTIONS[name]
    values = st.text() | st.sampled_from(['"', "a*", "NEAR(", "\0", "<>", "7", "true", "art"])
    parameter = data.draw(st.sampled_from(question.subjects + question.options))
    arguments = EXAMPLES[name] | {parameter.name: data.draw(values)}
    assert clustered.get(f"/api/v1/{name}", query_string=arguments).status_code in (200, 400, 404)


def path_of(rule):
    """As OpenAPI writes it."""
    return re.sub(r"<(?:[^>]*:)?(\w+)>", r"{\1}", rule.rule)


def test_every_route_and_parameter_is_documented(client):
    manual = (Path(__file__).parents[2] / "docs/developing/http.md").read_text("utf-8")
    document = client.get("/api/v1/openapi.json").json
    described = document["paths"]
    described_elsewhere = ("static", "skosmos.", "reconciliation.")
    rules = client.application.url_map.iter_rules()
    rules = [rule for rule in rules if not rule.endpoint.startswith(described_elsewhere)]
    assert set(described) == {path_of(r) for r in rules if not r.endpoint.startswith("pages.")}
    # A form's handler is described by its twin in the API.
    listed = [rule for rule in rules if "GET" in rule.methods or f"/api/v1{rule}" not in described]
    assert [rule.rule for rule in listed if f"`{path_of(rule)}`" not in manual] == []
    for path, operations in described.items():
        row = next(line for line in manual.splitlines() if line.startswith(f"| `{path}`"))
        if "get" in operations:
            names = [parameter["name"] for parameter in operations["get"]["parameters"]]
        else:
            body, *_ = operations["post"]["requestBody"]["content"].values()
            kind = body["schema"].get("$ref", "").rpartition("/")[2]
            names = document["components"]["schemas"].get(kind, body["schema"])["properties"]
        assert [name for name in names if f"`{name}`" not in row] == [], path


def test_the_native_download_has_the_bytes_of_the_file(tmp_path):
    site, record = Site(tmp_path), heading("7", "Kunstförderung").encode()
    (tmp_path / "one.mab").write_bytes(record)
    site.network.load(tmp_path / "one.mab")
    response = create_app(site.network).test_client().get(f"/api/v1/native?iri={BASE}7")
    # The line ends that part two records belong to neither.
    assert response.data + b"\n\n" == record
    assert response.headers["Content-Disposition"] == "attachment; filename=7.mab"


def test_health_fails_without_naming_a_path_when_the_data_is_gone(tmp_path):
    site = art_site(tmp_path)
    client = create_app(site.network).test_client()
    assert client.get("/health").status_code == 200
    shutil.rmtree(tmp_path / "data")
    for address in ("/health", "/"):
        response = client.get(address)
        assert response.status_code == 503
        assert str(tmp_path) not in response.text


def test_an_unforeseen_error_goes_to_the_log_and_not_to_the_client(client, monkeypatch, caplog):
    def fail(*_):
        raise ZeroDivisionError("inner workings")

    monkeypatch.setattr(holdings, "references", fail)
    for address in ("/", "/api/v1/overview"):
        response = client.get(address)
        assert response.status_code == 500
        assert "inner workings" not in response.text
    assert "inner workings" in caplog.text
