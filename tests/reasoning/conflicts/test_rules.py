"""Making, refusing and applying conflict rules, and their log. The claims are made."""

import sqlite3
from contextlib import closing
from importlib.resources import files

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from archipel.errors import NotFoundError, UsageError
from archipel.ontology.observations import ANY, Claim, ConflictRule
from archipel.reasoning.conflicts.resolution import Harm, Held, conflicts, resolve
from archipel.reasoning.conflicts.rule_from_claims import free_name, rule_from, rule_preferring
from archipel.reasoning.conflicts.validation import refusals, refusals_on, unknown
from archipel.store.conflict_rules import ConflictLog

SCHEMA = (files("archipel.store") / "formats/2/people-conflicts.sql").read_text()


def said(text):
    """The text "a@x *@y" is the format a from the source x, and any format from y."""
    pairs = (each.replace("*", ANY).split("@") for each in text.split())
    return tuple(Claim("format", value, source) for value, source in pairs)


def rule(name, trigger, targets, canonical=None):
    return ConflictRule(name, said(trigger), said(targets), canonical)


def logged():
    people = sqlite3.connect(":memory:")
    people.executescript(SCHEMA)
    return closing(people)


@pytest.mark.parametrize(
    ("claims", "left"),
    [
        ("a@Droid:3 b@Jhove:1", "a@Droid:3"),
        ("a@DROID:3 b@jhove:2 b@Tika", "a@DROID:3 b@Tika"),
        ("a@Droid:4 b@Jhove:1", "a@Droid:4 b@Jhove:1"),
        ("b@Jhove:1 c@Droid:3", "b@Jhove:1 c@Droid:3"),
    ],
)
def test_a_rule_acts_only_where_its_whole_trigger_fits(claims, left):
    assert resolve(said(claims), [rule("r", "a@Droid:3 b@Jhove", "b@Jhove")]).claims == said(left)


def test_mappings_do_not_chain():
    rules = [rule("one", "a@*", "a@*", "b"), rule("two", "b@*", "b@*", "c")]
    assert resolve(said("a@x"), rules).claims == said("b@x")


def test_a_rule_made_from_an_object_settles_those_like_it():
    claims = (*said("a@Droid:3 b@Jhove:1"), Claim("puid", "fmt/1", "Droid:3"))
    later = said("a@Droid:6 b@Jhove:2")
    assert resolve(later, [rule_from(claims, "format", "a")]).claims == later
    assert resolve(later, [rule_from(claims, "format", "a", versions=False)]).claims == later[:1]
    narrow = rule_from(claims, "format", "c", mapping=True, also=["puid"])
    assert {claim.value for claim in resolve(claims, [narrow]).claims} == {"c", "fmt/1"}
    assert conflicts(resolve(claims[:2], [narrow]).claims) == {"format"}
    preferring = rule_preferring(said("a@x b@y"), "format", "y")
    assert resolve(said("c@x d@y"), [preferring]).claims == said("d@y")
    assert free_name("Ours", ["ours", "OURS  #2"]) == "Ours #3"


@pytest.mark.parametrize(
    ("claims", "property", "message"),
    [("b@x c@y", "format", 'one of "b", "c"'), ("a@x", "format", "no rule"), ("a@x", "id", '"id"')],
)
def test_no_rule_is_made_that_the_object_does_not_bear_out(claims, property, message):
    with pytest.raises(UsageError, match=message):
        rule_from(said(claims), property, "a")


@pytest.mark.parametrize(
    ("new", "message"),
    [
        (rule("new", "a@x b@y", "a@x"), '"new" and "old" together would remove every value'),
        (rule("new", "*@x *@y", "*@x"), "would remove every value"),
        (rule("new", "a@x b@y", "b@y", "a"), "contradictory"),
        (rule("new", "c@x c@y", "c@x", "d"), "would create a conflict"),
        (rule("new", "c@x", "*@*"), "would remove every value"),
        (rule(" OLD", "c@x d@y", "c@x"), "Another rule is named"),
        (rule("new", "", "c@x"), "empty trigger"),
        (rule("new", "c@x", ""), "acts on no value"),
        (rule("new", "c@x", "c@x", " "), "empty value"),
    ],
)
def test_a_harmful_rule_is_refused_without_any_data(new, message):
    [reason] = refusals([new], [rule("old", "a@x b@y", "b@y")])
    assert message in reason


def test_harm_that_only_an_object_shows_is_refused_there_or_held_back():
    ring = [rule(f"{a}>{b}", f"*@{a} *@{b}", f"*@{b}") for a, b in ("xy", "yz", "zx")]
    claims = said("a@x b@y c@z")
    assert refusals(ring) == []
    objects = [("one", claims), ("fine", claims[:2]), ("two", claims)]
    [reason] = refusals_on(objects, ring[2:], ring[:2])
    assert "every value of format, in one and 1 more" in reason
    after = resolve(claims, ring)
    assert after.claims == claims
    assert after.held == (Held("format", Harm.EMPTIED, ("x>y", "y>z", "z>x")),)


def test_a_rule_in_force_is_known_in_any_order_of_its_claims():
    old, other = rule("r", "a@x b@y", "b@y"), rule("s", "c@x d@y", "d@y")
    assert unknown([rule("R", "b@y a@x", "b@y"), other, other], [old]) == [other]


def test_the_log_keeps_scopes_apart_and_remembers_what_was_withdrawn():
    first = rule("First", "a@x b@y", "b@y")
    with logged() as people:
        log = ConflictLog(people, "units")
        log.add(first, "keeper")
        with pytest.raises(UsageError, match="is in force"):
            log.add(rule("first", "c@x", "c@x", "d"), "keeper")
        with pytest.raises(UsageError, match="not UTF-8"):
            log.add(rule("\udce9", "c@x", "c@x", "d"), "keeper")
        with pytest.raises(NotFoundError):
            ConflictLog(people, "profile").withdraw("First", "keeper")
        log.withdraw(" FIRST", "editor")
        log.add(first, "keeper")
        assert [log.in_force(after) for after in range(4)] == [[], [first], [], [first]]
        assert [each.withdrawn_by for each in log.entries()] == ["editor", ""]


def naively(claims, rules):
    """The manual's account of rules, with no index."""

    def means(pattern, claim):
        return (
            pattern.property == claim.property
            and pattern.value in (ANY, claim.value)
            and pattern.source in (ANY, claim.source)
        )

    firing = [r for r in rules if all(any(means(p, c) for c in claims) for p in r.trigger)]
    left = set()
    for name in "pq":
        own = {claim for claim in claims if claim.property == name}
        fates = {
            c: {r.canonical for r in firing if any(means(p, c) for p in r.targets)} or {c.value}
            for c in own
        }
        after = {Claim(name, to, c.source) for c in own for to in fates[c] if to}
        sound = all(len(each) == 1 for each in fates.values())
        sound &= 0 < len({c.value for c in after}) <= len({c.value for c in own})
        left |= after if sound else own
    return left


CLAIMS = [Claim(p, v, s) for p in "pq" for v in "abc" for s in "xy"]
PATTERNS = [Claim(p, v, s) for p in "pq" for v in ("a", "b", ANY) for s in ("x", "y", ANY)]
patterns = st.lists(st.sampled_from(PATTERNS), min_size=1, max_size=2).map(tuple)
bodies = st.tuples(patterns, patterns, st.sampled_from([None, None, "a", "b", "d"]))


@settings(max_examples=100)
@given(
    st.lists(st.sampled_from(CLAIMS), min_size=3, max_size=8, unique=True),
    st.lists(bodies, min_size=2, max_size=4),
    st.randoms(use_true_random=False),
)
def test_order_does_not_matter_and_a_withdrawal_is_exact(claims, parts, random):
    rules = [ConflictRule(str(number), *each) for number, each in enumerate(parts)]
    expected = resolve(claims, rules)
    assert set(expected.claims) == naively(claims, rules)
    assert conflicts(expected.claims) <= conflicts(claims)
    with logged() as people:
        log = ConflictLog(people, "profile")
        for each in random.sample(rules, len(rules)):
            log.add(each, "keeper")
        assert resolve(claims[::-1], log.in_force()) == expected
        while rules:
            log.withdraw(rules.pop().name, "keeper")
            assert set(resolve(claims, log.in_force()).claims) == naively(claims, rules)


@pytest.mark.parametrize(("versions", "loser"), [(True, "Jhove:1.5"), (False, "Jhove")])
def test_a_tool_can_be_preferred_without_naming_its_version(versions, loser):
    claims = [Claim("format", "SVG", "Droid:3.0"), Claim("format", "XML", "Jhove:1.5")]
    rule = rule_preferring(claims, "format", "droid", versions=versions)
    assert [claim.source for claim in rule.targets] == [loser]
