"""Turns a pair's Likert answers and editors' decisions into a verdict and the next question."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from statistics import fmean

from msgspec.structs import replace

from archipel.ontology.review import PART, QUESTIONS, Action, Event, Outcome, Status

SCALE = {
    1: "Strongly disagree",
    2: "Disagree",
    3: "Neither agree nor disagree",
    4: "Agree",
    5: "Strongly agree",
}
AGREES = 4
DISAGREES = 2


@dataclass(slots=True)
class Verdict:
    status: Status = Status.OPEN
    outcome: Outcome | None = None
    since: int = 0
    """The number of the event that decided it. Of two decisions in conflict, the earlier holds."""
    answers: dict[Outcome, dict[str, Event]] = field(default_factory=dict)
    """For each question, each reviewer's latest answer that still counts."""
    quorate: set[Outcome] = field(default_factory=set)
    """The questions that once reached the quorum, so that raising it undoes no decision."""
    results: dict[Outcome, bool] = field(default_factory=dict)
    """The questions that are accepted or rejected."""
    editor_decision: Event | None = None
    """An editor's decision, which overrides the answers."""
    adopted: Event | None = None
    """A peer's decision, which holds only while this node has none."""
    proposal: Event | None = None
    reopened: bool = False
    """Whether answers or an editor's decision lapsed because a concept changed."""
    questions: tuple[Outcome, ...] = QUESTIONS
    """The relations that reviewers are asked about. The pair is distinct once all are rejected."""

    def mean(self, question: Outcome) -> float | None:
        answers = self.answers.get(question)
        return fmean(answer.value for answer in answers.values()) if answers else None

    def supports(self, relation: Outcome) -> bool | None:
        """Returns whether the decision or the answers favour this relation; None if unclear."""
        if self.outcome:
            return self.outcome == relation
        mean = self.mean(relation)
        if self.status == Status.DISPUTED or mean is None or DISAGREES < mean < AGREES:
            return None
        return mean >= AGREES

    def next_question(self, reviewer: str, proposed: Outcome) -> Outcome | None:
        """Returns the reviewer's next question, the proposed relation first. Agreeing ends it."""
        if self.status != Status.OPEN:
            return None
        proposed = Outcome(self.proposal.relation) if self.proposal else proposed
        ordered = sorted(self.questions, key=lambda q: q != proposed)
        live = [q for q in ordered if q not in self.results]
        own = {
            q: self.answers[q][reviewer].value for q in live if reviewer in self.answers.get(q, ())
        }
        if any(value >= AGREES for value in own.values()):
            return None
        return next((question for question in live if question not in own), None)


def standing(events: Iterable[Event]) -> list[Event]:
    """Returns the events without the undo events and those that they undid."""
    events = list(events)
    undone = {event.value for event in events if event.action == Action.UNDO}
    return [e for e in events if e.action != Action.UNDO and e.number not in undone]


def first_of_action(event: Event) -> int:
    """Returns the number of the first of the events that were made together with this one."""
    return event.number - int(dict(event.provenance).get(PART, 0))


def undoing(actor: str, events: Sequence[Event]) -> list[Event]:
    """Returns the events that undo these."""
    return [
        replace(event, actor=actor, action=Action.UNDO, value=event.number, comment="")
        for event in events
    ]


def read(
    events: Iterable[Event],
    versions: tuple[str, str],
    quorums: Sequence[tuple[int, int]],
    *,
    party: bool = False,
    questions: tuple[Outcome, ...] = QUESTIONS,
) -> Verdict:
    """Returns a pair's verdict from its events, its concepts' versions and the quorum's history.

    Where one of our archives is `party` to the pair, untrusted peers' decisions count too.
    """
    verdict = Verdict(questions=questions)
    if not (actions := standing(events)):
        return verdict
    changes = [Event(number, "", "", Action.QUORUM, value=value) for number, value in quorums]
    quorum = 0
    for event in sorted(changes + actions, key=lambda event: event.number):
        if event.action == Action.QUORUM:
            quorum = event.value
        elif event.action == Action.REVOKE:
            verdict = Verdict(proposal=verdict.proposal, questions=questions)
        elif event.action == Action.PROPOSE:
            verdict.proposal = event
        elif event.action not in (Action.ANSWER, Action.SETTLE):
            continue
        elif not _is_current(event, versions):
            verdict.reopened = True
        elif event.action == Action.SETTLE:
            verdict.editor_decision = event
        else:
            verdict.answers.setdefault(Outcome(event.relation), {})[event.actor] = event
        _count(verdict, quorum)
        verdict.status, outcome = _conclusion(verdict)
        if outcome != verdict.outcome:
            verdict.outcome, verdict.since = outcome, event.number
    if verdict.status == Status.OPEN and (
        theirs := [e for e in _adopted(actions) if party or e.value]
    ):
        if len({event.relation for event in theirs}) > 1:
            verdict.status = Status.DISPUTED
        else:
            verdict.adopted = min(theirs, key=lambda event: event.actor)
            verdict.status, verdict.outcome = _decided(verdict.adopted)
            verdict.since = verdict.adopted.number
    return verdict


def _adopted(actions: Iterable[Event]) -> list[Event]:
    """Returns each peer's decision, unless an editor revoked it and it has not changed since."""
    latest: dict[str, Event] = {}
    revoked: set[str] = set()
    for event in actions:
        if event.action == Action.REVOKE:
            revoked = set(latest)
        elif event.action in (Action.ADOPT, Action.DROP):
            before = latest.pop(event.actor, None)
            if not before or before.relation != event.relation:
                revoked.discard(event.actor)
            if event.action == Action.ADOPT:
                latest[event.actor] = event
    return [event for actor, event in latest.items() if actor not in revoked]


def _decided(event: Event) -> tuple[Status, Outcome]:
    outcome = Outcome(event.relation)
    return Status.DISTINCT if outcome == Outcome.DISTINCT else Status.ACCEPTED, outcome


def _is_current(event: Event, versions: tuple[str, str]) -> bool:
    # A mapping file may name a concept before it is loaded, and then has no version of it.
    seen = (event.source_version, event.target_version)
    return all(then in ("", now) for then, now in zip(seen, versions, strict=True))


def _count(verdict: Verdict, quorum: int) -> None:
    for question, answers in verdict.answers.items():
        if len(answers) >= quorum:
            verdict.quorate.add(question)
        mean = fmean([answer.value for answer in answers.values()])
        if question in verdict.quorate and not DISAGREES < mean < AGREES:
            verdict.results[question] = mean >= AGREES
        else:
            verdict.results.pop(question, None)


def _conclusion(verdict: Verdict) -> tuple[Status, Outcome | None]:
    if verdict.editor_decision:
        return _decided(verdict.editor_decision)
    accepted = [question for question, result in verdict.results.items() if result]
    given = [{answer.value for answer in each.values()} for each in verdict.answers.values()]
    if len(accepted) > 1 or any({min(SCALE), max(SCALE)} <= values for values in given):
        return Status.DISPUTED, None
    if accepted:
        return Status.ACCEPTED, accepted[0]
    if len(verdict.results) == len(verdict.questions):
        return Status.DISTINCT, Outcome.DISTINCT
    return Status.OPEN, None
