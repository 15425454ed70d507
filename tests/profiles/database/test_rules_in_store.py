"""Whatever the rules and their order, the store gives what the engine gives object by object."""

import random
from functools import partial

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import archipel
from archipel.ontology.observations import ANY, Claim, ConflictRule
from archipel.profiles.database import rules as ruling
from archipel.reasoning.conflicts import validation
from archipel.reasoning.conflicts.resolution import RuleSet
from tests.profiles.database import sheet

# The store indexes the first two, and treats the others in another way.
PROPERTIES = ("format", "mimetype", "size", "creator")
TOOLS = ("A:1", "B:1", "C:2")
_chance = random.Random(1)
OBJECTS = {
    f"o{n}": [
        (name, _chance.choice("xxyz"), tool)
        for name in PROPERTIES
        for tool in TOOLS
        if _chance.random() < 0.7
    ]
    for n in range(50)
}
CLAIMS = {name: [Claim(*claim) for claim in claims] for name, claims in OBJECTS.items()}


@pytest.fixture(scope="module")
def network(tmp_path_factory):
    folder = tmp_path_factory.mktemp("ruled")
    with archipel.open(folder / "data") as network:
        network.profiles().load(sheet.write(folder / "made.csv", OBJECTS))
        yield network


def acceptable_rules(chance):
    rules = []
    while len(rules) < 4:
        name, (kept, lost) = chance.choice(PROPERTIES), chance.sample(TOOLS, 2)
        target = Claim(name, chance.choice(("x", "y", ANY)), chance.choice((lost, lost[0], ANY)))
        trigger = [target, Claim(name, chance.choice(("x", "z", ANY)), kept)]
        trigger += [Claim(chance.choice(PROPERTIES), "y")] * chance.randrange(2)
        to = chance.choice((None, None, "x", "new"))
        new = [ConflictRule(f"r{len(rules)}", tuple(trigger), (target,), to)]
        if not (
            validation.refusals(new, rules) or validation.refusals_on(CLAIMS.items(), new, rules)
        ):
            rules += new
    return rules


def expected(rules):
    resolve = RuleSet(rules).resolve
    return sorted(
        (name, claim.property, claim.value, claim.source)
        for name, claims in CLAIMS.items()
        for claim in resolve(claims).claims
    )


def conflicted(rows):
    values = {}
    for name, property, value, _ in rows:
        values.setdefault((name, property), set()).add(value)
    return len(
        {name for (name, p), seen in values.items() if seen - {min(seen)} and p in PROPERTIES[:2]}
    )


@settings(max_examples=3)
@given(st.integers(0, 10_000).map(random.Random))
def test_order_does_not_matter_and_withdrawing_undoes_exactly(network, chance):
    profiles, rules = network.profiles(), acceptable_rules(chance)
    # The facade would also rewrite the RDF at each step.
    apply = partial(ruling.apply, network.directory, "default", actor="test")
    withdraw = partial(ruling.withdraw, network.directory, actor="test")
    try:
        apply(rules)
        assert sheet.rows(network) == expected(rules) != expected([])
        steps = [conflicted(expected(rules[:count])) for count in range(len(rules) + 1)]
        assert [step.conflicted for step in profiles.rates()] == steps
        first, *others = chance.sample(rules, len(rules))
        withdraw(first.name)
        assert sheet.rows(network) == expected(others)
        for rule in others:
            withdraw(rule.name)
        assert apply(rules[::-1]).conflicted_after == steps[-1]
        assert sheet.rows(network) == expected(rules)
    finally:
        for rule in profiles.rules():
            withdraw(rule.name)
    assert sheet.rows(network) == sorted((n, *c) for n, claims in OBJECTS.items() for c in claims)
