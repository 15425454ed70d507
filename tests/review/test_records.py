"""Pairs of works and agents in the queue, merging and splitting, and learning from it all."""

from io import BytesIO

import pytest

from archipel.accounts.roles import Role
from archipel.errors import DeniedError, NotFoundError, UsageError
from archipel.ontology.review import pair_id
from archipel.store.journal import Journal
from archipel.union_catalogue.units.decisions import answers
from tests.networks import EX
from tests.review.works import LIBRARY, SCENES, described, scene

STORMS = {"m-storm", "l-storm", "l-storm-2"}


def waiting(review, kind="work"):
    return [asking.candidate.id for asking in review.queue(kind=kind).items]


def taught(works):
    with works.network.directory.people() as people:
        return answers(Journal(people), "work")


def test_doubtful_pairs_are_asked_first_and_only_under_their_own_kind(works):
    asked = waiting(works.review)
    assert asked.index(scene("garden")) < asked.index(scene("quarry"))
    assert works.review.queue().total == 0
    [agent] = works.review.queue(kind="agent").items
    rows = {row.field: row for row in works.review.pair(agent.candidate.id).comparison}
    assert (rows["name"].source, rows["name"].target) == (["Tessaly Quarnby"], ["Quarnby, T."])
    assert rows["works"].target == ["Lute player"]
    rows = {row.field: row for row in works.review.pair(scene("mill")).comparison}
    assert (rows["date"].source, rows["date"].target) == (["1889"], ["1880"])
    assert rows["title"].distance == 0 < rows["date"].distance


def test_the_quorum_parts_a_pair_and_undoing_joins_it_again(works):
    pair, first = scene("ferry"), works.as_("r0")
    first.skip(pair)
    assert waiting(first)[-1] == pair
    works.answer(pair, "same", 1)
    assert pair not in waiting(first)
    assert waiting(works.as_("r1"))[0] == pair
    assert works.with_("m-ferry") == {"m-ferry", "l-ferry"}
    assert works.as_("r1").answer(pair, "same", 2).candidate.status == "distinct"
    assert works.with_("m-ferry") == {"m-ferry"}
    with pytest.raises(UsageError, match="no answer or skip"):
        first.undo()
    assert first.undo(kind="work").candidate.status == "open"
    assert works.with_("m-ferry") == {"m-ferry", "l-ferry"}


def test_an_editor_of_either_archive_settles_a_dispute_and_revokes_it(works):
    pair = scene("ferry")
    works.answer(pair, "same", 1, 5)
    assert [each.id for each in works.review.candidates("disputed", kind="work").items] == [pair]
    assert taught(works) == {}
    with pytest.raises(DeniedError):
        works.as_("stranger", Role.EDITOR, "church").settle(pair, "distinct")
    editor = works.as_("editor", Role.EDITOR, "library")
    editor.settle(pair, "distinct", comment="Two prints.")
    assert works.with_("m-ferry") == {"m-ferry"}
    editor.revoke(pair)
    assert pair in waiting(works.as_("r0"))
    assert works.with_("m-ferry") == {"m-ferry", "l-ferry"}
    history = works.review.history(kind="work")
    assert [each.action for each in history.items] == ["revoke", "settle", "answer", "answer"]


def test_decisions_survive_changed_records_and_full_runs(works):
    works.review.settle(scene("ferry"), "distinct")
    works.review.merge(EX + "m-lute", EX + "l-lute")
    works.load(LIBRARY.replace("Ferry crossing", "The ferry crossing"), archive="library")
    works.network.cluster(full=True)
    assert works.with_("m-ferry") == {"m-ferry"}
    assert works.with_("m-lute") == {"m-lute", "l-lute"}
    assert works.review.counts(kind="work")["held"] == 0


def test_no_decision_on_records_reaches_the_concepts(works):
    works.answer(scene("garden"), "same", 5, 5)
    works.review.merge(EX + "m-lute", EX + "l-lute")
    works.review.set_quorum(1)
    works.review.export(exported := BytesIO())
    assert EX.encode() not in exported.getvalue()
    assert not any(works.review.counts().values())
    assert works.review.quality().answers == {}
    assert [each.action for each in works.review.history().items] == ["quorum"]
    assert not {"skos:exactMatch", "owl:sameAs"} & {
        p for s, p, o in works.triples() if {s, o} == {"m-lute", "l-lute"}
    }
    with pytest.raises(NotFoundError):
        works.review.pair(pair_id(EX + "m-garden", EX + "l-garden"))


def test_a_merge_is_one_act_that_teaches_and_that_another_editor_can_undo(works):
    editor = works.as_("editor", Role.EDITOR, "museum")
    merged = editor.merge(EX + "m-storm", EX + "m-ferry", comment="One sheet.")
    assert works.with_("m-storm") == STORMS | {"m-ferry", "l-ferry"}
    assert (len(merged.units), merged.held) == (1, 0)
    assert works.review.model().same == merged.pairs == 4
    [act] = works.review.history(kind="work").items
    assert (act.act, act.regrouping, act.comment) == (merged.act, "merge", "One sheet.")
    with pytest.raises(DeniedError):
        works.as_("stranger", Role.EDITOR, "church").undo(act=merged.act)
    works.review.undo(act=merged.act)
    assert works.with_("m-storm") == STORMS
    assert taught(works) == {}
    assert [each.act for each in works.review.history(kind="work").items] == [0, 0]
    assert editor.undoable(kind="work") is None


def test_members_split_off_stay_together_and_a_merge_overrules_the_split(works):
    split = works.review.split([EX + "l-storm", EX + "l-storm-2"])
    assert (works.with_("m-storm"), works.with_("l-storm")) == ({"m-storm"}, STORMS - {"m-storm"})
    assert sorted(taught(works).values()) == [False, False, True]
    works.review.merge(*split.units)
    assert works.with_("m-storm") == STORMS
    works.review.undo(kind="work")
    assert works.with_("m-storm") == {"m-storm"}
    works.review.undo(kind="work")
    assert works.with_("m-storm") == STORMS


def test_a_decision_that_others_contradict_is_held_with_the_reason(works):
    works.review.split(EX + "m-storm")
    pair = works.review.candidates("distinct", kind="work").items[0]
    receipt = works.review.settle(pair.id, "same")
    [held] = works.review.candidates("held", kind="work").items
    assert receipt.pair == pair.id
    assert "keeps the two apart" in held.reason


def test_answers_change_other_scores_only_once_a_model_is_put_to_use(works):
    works.load(described("m-well", "Well in a courtyard", "1700"), archive="museum")
    works.load(described("l-well", "Well in a courtyard", "1709"), archive="library")

    def score():
        return works.review.pair(scene("well")).candidate.score

    untrained = score()
    for name, (_, same) in SCENES.items():
        works.as_("r0").answer(scene(name), "same", 5 if same else 1)
    learnt = works.review.model(depth=1)
    assert (learnt.in_use, learnt.same, learnt.different, score()) == ("none", 4, 4, untrained)
    rules = {(r.clauses[0].field, r.clauses[0].below, r.match) for r in learnt.rules}
    assert rules == {("date", True, True), ("date", False, False)}
    assert learnt.evaluations["tree"].f == 1
    with pytest.raises(DeniedError):
        works.as_("editor", Role.EDITOR, "museum").learn()
    works.review.learn(method="tree", depth=1)
    trained = score()
    assert trained < min(untrained, 0.25)
    assert works.with_("m-well") == {"m-well"}
    works.as_("r0").undo(kind="work")
    works.network.cluster(full=True)
    learnt = works.review.model()
    assert (learnt.in_use, learnt.in_use_answers, learnt.depth, score()) == ("tree", 8, 1, trained)
    works.review.learn(method="none")
    assert score() > trained


def test_what_cannot_be_done_is_refused_with_the_cause(works):
    review, storm = works.review, EX + "m-storm"
    [agent] = review.queue(kind="agent").items
    refusals = {
        "none of: concept, work, agent": lambda: review.queue(kind="works"),
        "none of: work, agent": lambda: review.model("concept"),
        "none of: same": lambda: review.answer(scene("mill"), "broader", 5),
        "none of: same, distinct": lambda: review.settle(scene("mill"), "close"),
        "No candidate": lambda: review.skip("work-model"),
        "two different units": lambda: review.merge(storm, EX + "l-storm"),
        "of one kind": lambda: review.merge(storm, agent.candidate.source.iri),
        "No unit has the IRI": lambda: review.merge(storm, "Storm"),
        "No unit has the member": lambda: review.split(["Storm"]),
        "a single unit": lambda: review.split([storm, EX + "m-mill"]),
        "Leave at least one": lambda: review.split([EX + name for name in STORMS]),
        "no merge or split": lambda: review.undo(act=1),
        "at least 3": review.learn,
        "depth of 1 to 10": lambda: review.model(depth=0),
    }
    for cause, act in refusals.items():
        with pytest.raises((UsageError, NotFoundError), match=cause):
            act()
    assert review.history(kind="work").total == 0
