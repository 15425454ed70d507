"""Field rules, substitutions and undoing, on plain observations."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from archipel.union_catalogue.composites import trees
from archipel.union_catalogue.composites.model import Observation, Observed
from archipel.union_catalogue.composites.pipeline import compose, steps_of
from archipel.union_catalogue.composites.policy import policy_of
from archipel.union_catalogue.composites.rule_log import (
    AdoptTree,
    Answer,
    Branch,
    Logged,
    Reply,
    Rule,
    Scope,
    SetRule,
    Substitution,
    Tag,
    Undo,
)
from archipel.union_catalogue.composites.substitution_miner import mine


def unit(*records, iri="u", scope=Scope.WORK):
    """Record n, of archive an, is a title, or a dictionary of texts parted by bars."""
    observations = (
        Observation(field, text, f"r{n}", f"a{n}", n)
        for n, record in enumerate(records)
        for field, texts in (record if isinstance(record, dict) else {"title": record}).items()
        for text in texts.split("|")
    )
    return Observed(iri, scope, tuple(observations))


def policy(*acts):
    return policy_of([Logged(n, "", "", act) for n, act in enumerate(acts, 1)])


def chosen(rule, *texts, field="title", trusted=()):
    observed = unit(*({field: text} for text in texts))
    return compose(observed, policy(SetRule(Scope.WORK, field, rule, trusted))).fields[0]


def texts(values):
    return [value.text for value in values]


TITLES = ("Torso", "A youth with a sling", "David", "David", "Davide", "Davido", "Davidek")


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        (Rule.FREQUENT, ["David"]),
        (Rule.MAJORITY, []),
        (Rule.LONGEST, ["A youth with a sling"]),
        (Rule.FIRST, ["Torso"]),
        (Rule.TRUSTED, ["Davide"]),
        (Rule.ALL, ["David", "Torso", "A youth with a sling", "Davide", "Davido", "Davidek"]),
    ],
)
def test_each_rule_chooses_its_value_and_the_rest_are_variants(rule, expected):
    field = chosen(rule, *TITLES, trusted=("absent", "a4", "a0"))
    assert (texts(field.values), field.rule) == (expected, rule)
    assert set(texts(field.variants)) == set(TITLES) - set(expected)


def test_a_majority_is_more_than_half():
    assert texts(chosen(Rule.MAJORITY, "A", "B", "B").values) == ["B"]
    assert chosen(Rule.MAJORITY, "A", "A", "B", "B").values == ()


def test_the_most_central_value_has_the_highest_average_likeness():
    # The middle one shares three of four letters with each, and they share two with each other.
    field = chosen(Rule.CENTRAL, "aaaa", "aabb", "aaab")
    assert (texts(field.values), field.confidence) == (["aaab"], 0.75)
    assert chosen(Rule.CENTRAL, "aaaa", "aaaa", "bbbb").confidence == 0.5


@pytest.mark.parametrize(
    ("field", "given", "mean"),
    [
        ("height", ("170 cm", "1,72 m", "1740 mm", "life size"), "172 cm"),
        ("height", ("10", "10", "11"), "10.333"),
        ("weight", ("3 kg", "5 kg", "9 lb"), "4 kg"),
        ("date", ("1620", "1623-1624", "1626"), "1623"),
        ("date", ("1600-1610", "c. 1604-1620"), "c. 1602\u20131615"),
        ("date", ("356 BC", "354 BC"), "355 BC"),
        ("date", ("3 BC", "AD 2"), "1 BC"),
    ],
)
def test_an_average_is_taken_of_numbers_lengths_and_years(field, given, mean):
    assert texts(chosen(Rule.AVERAGE, *given, field=field).values) == [mean]


@pytest.mark.parametrize("rule", [Rule.AVERAGE, Rule.TRUSTED])
def test_a_rule_that_cannot_decide_says_so(rule):
    field = chosen(rule, "A", "B", "B", trusted=("absent",))
    assert (texts(field.values), field.rule, field.instead_of) == (["B"], Rule.FREQUENT, rule)


def test_spellings_are_one_value_and_each_source_keeps_its_own():
    [value] = chosen(Rule.FREQUENT, "CAFE.", "Café", "Café").values
    assert value.text == "Café"
    assert [(s.record, s.archive, s.text) for s in value.sources][:2] == [
        ("r0", "a0", "CAFE."),
        ("r1", "a1", "Café"),
    ]


def test_two_creators_of_one_work_stay_together():
    field = chosen(Rule.CENTRAL, "Rubens|Brueghel", "Rubens|Brueghel", "Rubens", field="creator")
    assert texts(field.values) == ["Rubens", "Brueghel"]


def test_unknown_does_not_outvote_a_date():
    field = chosen(Rule.FREQUENT, "[n.d.]", "[n.d.]", "1623", field="date")
    assert (texts(field.values), texts(field.variants)) == (["1623"], ["[n.d.]"])
    assert texts(chosen(Rule.FREQUENT, "n.d.", "n.d.", field="date").values) == ["n.d."]


def test_a_further_step_filters_observations_before_the_field_rule():
    def distrust(observed):
        kept = (replace(o, set_aside=o.archive != "a2") for o in observed.observations)
        return replace(observed, observations=tuple(kept))

    [field] = compose(unit("A", "A", "B"), policy(), [distrust, *steps_of(policy())]).fields
    assert (texts(field.values), texts(field.variants)) == (["B"], ["A"])


NAMES = ("Alexander of Macedon", "Alexander the Great", "Alexander III")
REIGNS = {
    "King of Macedonia": "336 \u2013 323 BC",
    "Basileus of Macedonia": "336 - 323 BC",
    "Hegemon of Hellenic League": "336 BC",
    "Pharaoh of Egypt": "332 \u2013 323 BC",
    "King of Persia": "330-323 BC",
}


def test_alexander_gets_one_name_and_keeps_his_titles_and_reigns():
    records = [{"name": name} for name in NAMES]
    records += [{"title": title, "date": reign} for title, reign in REIGNS.items()]
    alexander = unit(*records, scope=Scope.AGENT)
    rules = [SetRule(Scope.AGENT, field, Rule.ALL) for field in ("title", "date")]
    mined = {(s.shorter, s.longer): s for s in mine([alexander], policy(*rules))}
    assert list(mined) == [("iii", "of macedon"), ("iii", "the great")]
    golden = compose(alexander, policy(*rules, Answer(mined["iii", "the great"], Reply.YES)))
    [name] = golden.values("name")
    assert name.text == "Alexander the Great"
    assert [source.text for source in name.sources] == list(NAMES[1:])
    assert texts(golden.fields[0].variants) == ["Alexander of Macedon"]
    assert texts(golden.values("title")) == list(REIGNS)
    assert [len(reign.sources) for reign in golden.values("date")] == [2, 1, 1, 1]


SAINT = Substitution(Scope.WORK, "title", "st", "saint")


def test_a_substitution_needs_a_yes_and_a_unit_that_has_the_longer_value():
    both, yes = unit("St. Luke", "St Luke", "Saint Luke"), policy(Answer(SAINT, Reply.YES))
    assert compose(both, yes).label == "Saint Luke"
    assert compose(both, policy(Answer(SAINT, Reply.NO))).label == "St. Luke"
    assert compose(unit("St. Luke", "St. Luke"), yes).label == "St. Luke"


def test_a_tree_from_tags_decides_cases_that_nobody_tagged():
    def saints(names):
        return [unit(f"St {n}", f"Saint {n}", iri=n) for n in names.split()]

    def streets(names):
        return [unit(f"{n} St", f"{n} Saint", iri=n) for n in names.split()]

    found = mine(saints("Luke Mark Anne") + streets("High Mill"), policy())[SAINT]
    tags = [Tag(SAINT, c.id, c.unit, "", n < 3, c.features()) for n, c in enumerate(found)]
    tagged = [Answer(SAINT, Reply.MAYBE), *tags]
    untagged = saints("Paul") + streets("Fleet")
    assert [compose(each, policy(*tagged)).label for each in untagged] == ["St Paul", "Fleet St"]
    adopted = policy(*tagged, AdoptTree(SAINT, trees.fit(tags)))
    assert [compose(each, adopted).label for each in untagged] == ["Saint Paul", "Fleet St"]
    assert trees.fit(tags[:3]) == ()


VALUES = st.sampled_from(["St Luke", "Saint Luke", "S Luke", "st luke.", "Luke", "1600", "?"])
RECORDS = st.fixed_dictionaries({"title": VALUES}, optional={"creator": VALUES, "date": VALUES})
UNITS = st.lists(RECORDS, min_size=1, max_size=6).map(lambda records: unit(*records))
FIELD = st.sampled_from(["title", "creator", "date"])
CASES = [
    c for each in mine([unit("St Luke", "Saint Luke", "S Luke")], policy()).values() for c in each
]
ABOUT = st.sampled_from([case.substitution for case in CASES])
ACTS = st.one_of(
    st.builds(
        SetRule, st.just(Scope.WORK), FIELD, st.none() | st.sampled_from(Rule), st.just(("a1",))
    ),
    st.builds(Answer, ABOUT, st.sampled_from(Reply)),
    st.builds(
        lambda case, correct: Tag(case.substitution, case.id, "u", "", correct, {}),
        st.sampled_from(CASES),
        st.booleans(),
    ),
    st.builds(AdoptTree, ABOUT, st.booleans().map(lambda yes: (Branch((), yes, 0, 0),))),
)


@settings(max_examples=60, derandomize=True)
@given(UNITS, st.lists(ACTS, min_size=1, max_size=8), st.data())
def test_undoing_any_acts_is_as_if_they_had_never_been_made(observed, acts, data):
    numbers = data.draw(st.lists(st.integers(1, len(acts)), unique=True, min_size=1))
    log = [*acts, *map(Undo, numbers)]
    never = policy(*(act for number, act in enumerate(acts, 1) if number not in numbers))
    assert policy(*log) == never
    assert compose(observed, policy(*log)) == compose(observed, never)
    redone = policy(*log, *map(Undo, range(len(acts) + 1, len(log) + 1)))
    assert list(redone.replies) == list(policy(*acts).replies)
    assert redone == policy(*acts)


@settings(max_examples=60, derandomize=True)
@given(UNITS, st.lists(ACTS, max_size=6))
def test_no_value_is_lost_and_the_order_of_reading_does_not_matter(observed, acts):
    made = compose(observed, policy(*acts))
    shown = {
        (field.field, source.text, source.record, source.archive)
        for field in made.fields
        for value in (*field.values, *field.variants)
        for source in value.sources
    }
    assert shown == {(o.field, o.text, o.record, o.archive) for o in observed.observations}
    backwards = replace(observed, observations=observed.observations[::-1])
    assert compose(backwards, policy(*acts)) == made
