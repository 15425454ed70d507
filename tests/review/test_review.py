"""The queue, the roles and the figures of quality."""

import pytest

from archipel.accounts.roles import Role
from archipel.errors import DeniedError, NotFoundError, UsageError
from tests.networks import ART, EX, concept, work
from tests.review.panel import BRONZE, Panel, pair

WORDS = ["Altar", "Bell", "Crypt", "Dome"]
TWINS = [pair(f"x{n}", f"y{n}") for n in range(4)]


@pytest.fixture
def twins(tmp_path):
    """Four pairs with equal labels, of which each has far more records than the one before."""
    panel = Panel(tmp_path)
    panel.load(ART)
    for archive in "xy":
        text = ""
        for n, word in enumerate(WORDS):
            text += concept(f"{archive}{n}", "skos:broader :art", label=word)
            text += "".join(work(f"{archive}{n}-{k}", f":{archive}{n}") for k in range(4**n))
        panel.load(text, archive=archive)
    return panel


def test_most_records_come_first_but_a_begun_pair_leads_and_a_skipped_one_trails(twins):
    def order(name="r0"):
        return [TWINS.index(each) for each in twins.waiting(name) if each in TWINS]

    first = twins.review.queue(limit=1).items[0]
    assert (first.text, first.candidate.records) == ("Is “Dome” the same as “Dome”?", 128)
    assert order() == [3, 2, 1, 0]
    reviewer = twins.as_("r0")
    reviewer.skip(TWINS[3])
    reviewer.skip(TWINS[2])
    assert (order(), order("r1")) == ([1, 0, 3, 2], [3, 2, 1, 0])
    reviewer.answer(TWINS[0], "same", 3)
    assert order() == [0, 1, 3, 2]
    assert reviewer.queue().items[0].question == "narrower"
    for _ in range(3):
        reviewer.undo()
    assert order() == [3, 2, 1, 0]
    with pytest.raises(UsageError, match="no answer or skip"):
        reviewer.undo()


def test_answers_move_the_probability_of_like_pairs(twins):
    def probability():
        return next(a.probability for a in twins.review.queue().items if a.candidate.id == TWINS[0])

    before = probability()
    for each in TWINS[1:]:
        twins.answer(each, "same", 1)
    assert probability() < before - 0.1


def test_precision_recall_and_agreement_are_those_worked_out_by_hand(twins):
    for each, values in zip(TWINS, [(5, 5), (4, 5), (2, 1), (4, 2)], strict=True):
        twins.answer(each, "same", *values)
    twins.load(concept("x9", "skos:broader :sculptor", label="Mason"), archive="x")
    twins.decide("x9", "same", "y2")
    quality = twins.review.quality()
    # Of three judged proposals two are right, and people found a third link themselves.
    overall = quality.matcher[0]
    assert (overall.precision, overall.recall) == pytest.approx((2 / 3, 2 / 3))
    # Observed disagreement is 12 / 8, and expected 2 * 18 / 7.
    assert quality.alpha == pytest.approx(1 - 1.5 / (36 / 7))
    [concord] = quality.concords
    assert (concord.reviewers, concord.questions, concord.same_side) == (("r0", "r1"), 4, 0.75)


def test_the_records_of_a_pair_follow_the_links_below_it(panel):
    assert panel.review.pair(BRONZE).candidate.records == 4
    below = panel.decide("c-panel", "narrower", "m-bust")
    assert panel.review.pair(BRONZE).candidate.records == 5
    panel.review.revoke(below.id)
    assert panel.review.pair(BRONZE).candidate.records == 4


def test_each_role_may_do_just_its_share(panel):
    acts = {
        "answer": lambda review: review.answer(BRONZE, "same", 3),
        "skip": lambda review: review.skip(BRONZE),
        "undo": lambda review: review.undo(),
        "comment": lambda review: review.comment(BRONZE, "See the doors."),
        "propose": lambda review: review.propose(EX + "m-icon", EX + "c-panel"),
        "revoke": lambda review: review.revoke(decided),
        "settle": lambda review: review.settle(decided, "distinct"),
        "quorum": lambda review: review.set_quorum(3),
    }
    decided = panel.decide("m-icon", "distinct", "c-bell").id
    for role, archives, share in [
        (Role.READER, [], 0),
        (Role.REVIEWER, [], 4),
        (Role.EDITOR, ["library"], 4),
        (Role.EDITOR, ["church"], 7),
        (Role.ADMINISTRATOR, [], 8),
    ]:
        review, before = panel.as_("someone", role, *archives), panel.review.history().total
        for act in list(acts.values())[:share]:
            act(review)
        for act in list(acts.values())[share:]:
            with pytest.raises(DeniedError):
                act(review)
        assert panel.review.history().total == before + share


def test_an_editor_settles_a_dispute_and_no_answer_overturns_that(panel):
    panel.answer(BRONZE, "same", 1, 5)
    assert [each.id for each in panel.review.candidates("disputed").items] == [BRONZE]
    panel.as_("curator", Role.EDITOR, "museum").settle(BRONZE, "same", comment="Both are cast.")
    assert panel.relation("m-bronze", "c-bronze") == "same"
    with pytest.raises(UsageError, match="settled"):
        panel.answer(BRONZE, "same", 1)
    latest = panel.review.history().items[0]
    assert (latest.actor, latest.comment) == ("curator", "Both are cast.")
    assert b"curator" not in panel.export()
    assert b"Both are cast" not in panel.export()
    assert b'"r0"' not in panel.export()


def test_lowering_the_quorum_puts_waiting_answers_in_force(panel):
    panel.answer(BRONZE, "same", 5)
    panel.review.set_quorum(1)
    panel.review.set_quorum(3)
    assert panel.relation("m-bronze", "c-bronze") == "same"


def test_a_wrong_act_is_explained_and_stores_nothing(panel):
    review = panel.review
    for act, error, message in [
        (lambda: review.answer(BRONZE, "same", 6), UsageError, "from 1"),
        (lambda: review.answer(BRONZE, "distinct", 5), UsageError, "none of"),
        (lambda: review.answer("\udcff", "same", 5), NotFoundError, "No candidate"),
        (lambda: review.comment(BRONZE, " "), UsageError, "empty"),
        (lambda: review.comment(BRONZE, "x" * 5001), UsageError, "5,000"),
        (lambda: review.propose("Icon", "Icon"), UsageError, "different"),
        (lambda: review.propose("Bronzes", "Icon"), UsageError, "several"),
        (lambda: review.revoke(BRONZE), UsageError, "Nothing"),
        (lambda: review.set_quorum(0), UsageError, "quorum"),
        (lambda: review.candidates("done"), UsageError, "none of"),
        (lambda: review.queue(limit=-1), UsageError, "negative"),
    ]:
        with pytest.raises(error, match=message):
            act()
    assert review.history(limit=10**30).items == []
