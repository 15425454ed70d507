"""Schemathesis makes requests from the OpenAPI description, and none may end in a server error.

`ARCHIPEL_EXAMPLES=100 pytest tests/server/test_generated_requests.py` is the longer run.
"""

import os
import socket
from collections import Counter
from random import Random

import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode

from archipel.server.app import create_app
from archipel.store.settings import change
from tests.networks import EX
from tests.server.reviewed import PAIR, reviewed_site

EXAMPLES = int(os.environ.get("ARCHIPEL_EXAMPLES", "2"))
CONCEPTS = [EX + "bas-relief", EX + "bas-reliefs", EX + "sculpture", "Art"]
# Generated text names nothing, and would never get past 404.
KNOWN = {
    "iri": [EX + "bas-relief", EX + "plaque", EX + "art"],
    "item": [EX + "bas-relief", EX + "plaque"],
    "name": ["museum", "reader", "archives"],
    "archive": ["museum", "church"],
    "pair": [PAIR],
    "field": ["title", "prefLabel", "subject", "date"],
    "vocid": ["museum", "church"],
    "id": [EX + "bas-relief"],
    "queries": ['{"q0": {"query": "relief"}}', '{"q0": {"query": "", "limit": 1e300}}'],
    **dict.fromkeys(("concept", "other", "broader", "successor", "uri", "q"), CONCEPTS),
}
COUNTS = ("limit", "offset", "maxhits", "cursor")


def described_elsewhere(app):
    """Rough entries for the Skosmos and reconciliation routes, which follow their own standards."""
    names = {
        "skosmos": "uri lang query label scheme type parent group format limit offset maxhits",
        "reconciliation": "queries prefix cursor id",
    }
    paths = {}
    for rule in app.url_map.iter_rules():
        if query := names.get(rule.endpoint.partition(".")[0]):
            places = dict.fromkeys(query.split(), "query") | dict.fromkeys(rule.arguments, "path")
            parameters = [
                {"name": name, "in": place, "required": name in rule.arguments or name in KNOWN}
                | {"schema": {"type": "integer" if name in COUNTS else "string"}}
                for name, place in sorted(places.items())
            ]
            entry = {"parameters": parameters, "responses": {"default": {"description": "Any."}}}
            paths[rule.rule.replace("<", "{").replace(">", "}")] = {"get": entry}
    return paths


def contacts_an_address(operation):
    """Such operations are left out, so that no generated URL is ever called."""
    on_peers = operation.method.upper() == "POST" and "/peers/" in operation.path
    return on_peers or "harvest" in operation.path or "'url'" in str(operation.definition.raw)


def with_known_names(case, random):
    for values in (case.query, case.path_parameters, case.body):
        if isinstance(values, dict):
            for name in sorted(values.keys() & KNOWN.keys()):
                if random.random() < 0.8:
                    known = random.choice(KNOWN[name])
                    values[name] = [known] if isinstance(values[name], list) else known
    return case


def cases(operation):
    made = []

    @seed(operation.label)
    @settings(
        max_examples=EXAMPLES, phases=[Phase.generate], suppress_health_check=list(HealthCheck)
    )
    @given(st.one_of([operation.as_strategy(generation_mode=mode) for mode in GenerationMode]))
    def collect(case):
        made.append(case)

    collect()
    return made


def test_no_generated_request_ends_in_a_server_error(
    tmp_path, quick_hashes, monkeypatch, keep_open
):
    keep_open(network := reviewed_site(tmp_path).network)
    change(network.directory, "local_requests_per_minute", "0")
    token = {"Authorization": f"Bearer {network.accounts.tokens.add('keeper', 'generated')}"}
    monkeypatch.setattr(socket, "getaddrinfo", lambda *to, **_: pytest.fail(f"called {to}"))
    app = create_app(network)
    description = app.test_client().get("/api/v1/openapi.json").json
    description["paths"] |= described_elsewhere(app)
    schema = schemathesis.openapi.from_dict(description)
    schema.app = app
    schema.config.generation.update(with_security_parameters=False)
    operations = [each.ok() for each in schema.get_all_operations()]
    operations = [each for each in operations if not contacts_an_address(each)]
    random, statuses, failed = Random(0), Counter(), []
    for operation in operations:
        for case in cases(operation):
            response = with_known_names(case, random).call(headers=token)
            statuses[response.status_code] += 1
            if response.status_code >= 500:
                failed.append((operation.label, case.path_parameters, case.query, case.body))
    print(f"{len(operations)} operations, by status: {dict(statuses)}")
    assert failed == []
    assert statuses[200] > 40
    assert not statuses[401] and not statuses[429]
