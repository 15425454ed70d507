"""Collects what a reviewer needs to judge one pair: both concepts, evidence and history."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from archipel.accounts.roles import Account, Role
from archipel.ontology.graph import Kind, Node
from archipel.ontology.review import (
    ACT,
    CONCEPT,
    MODEL,
    PART,
    Action,
    Candidate,
    Event,
    Outcome,
    Part,
    Status,
    kind_of,
)
from archipel.ontology.suggestions import RULE
from archipel.queries import browse
from archipel.queries.browse.references import Reference, reference
from archipel.queries.why import why
from archipel.reasoning.verdicts import SCALE, Verdict, first_of_action
from archipel.review.actions import Pair, ReviewContext
from archipel.review.queue import Listed, listed, wording
from archipel.store.candidates import Candidates


@dataclass(frozen=True, slots=True)
class Happening:
    """An event of the journal. `text` says in words what the actor did."""

    number: int
    time: str
    actor: str
    action: str
    text: str
    comment: str
    pair: str | None
    source: Reference | None
    target: Reference | None
    provenance: dict[str, str]
    relation: str
    value: int
    regrouping: str = ""
    """merge or split, if the event belongs to one or to its undoing."""
    act: int = 0
    """The number under which the merge or split can be undone, while it stands."""


@dataclass(frozen=True, slots=True)
class Poll:
    """One of a pair's questions, with the answers that count."""

    question: str
    text: str
    answers: dict[str, int]
    mean: float | None
    accepted: bool | None
    """Null while it is neither accepted nor rejected."""


@dataclass(frozen=True, slots=True)
class Compared:
    """One field of two descriptions. The distance runs from 0 (alike) to 1, if it was measured."""

    field: str
    source: list[str]
    target: list[str]
    distance: float | None


@dataclass(frozen=True, slots=True)
class Suggested:
    """A rule in its text form. Of the objects that it changes, `settled` keep one value."""

    text: str
    ground: str
    reason: str
    settled: int
    examples: list[str]


@dataclass(frozen=True, slots=True)
class Dossier:
    """A pair's details. Concepts have `source`, `target` and `parts`; a rule has `suggestion`;
    other kinds have `comparison`."""

    candidate: Listed
    source: browse.ConceptView | None
    target: browse.ConceptView | None
    parts: list[Part]
    claims: list[str]
    polls: list[Poll]
    question: str | None
    """The question to put to this account next."""
    quorum: int
    settled_by: str | None
    reopened: bool
    """Whether earlier answers lapsed because a concept changed."""
    implied_by: str
    may_answer: bool
    may_edit: bool
    history: list[Happening]
    comparison: list[Compared] = field(default_factory=list)
    suggestion: Suggested | None = None


def dossier(context: ReviewContext, account: Account, pair_id: str) -> Dossier:
    catalogue = context.catalogue
    pair = Pair.at(context, pair_id)
    verdict = pair.verdict
    candidate = Candidates(catalogue).of_pairs([pair.id]).get(pair.id)
    # The journal knows a pair that was proposed during a load, or whose concept was withdrawn.
    candidate = candidate or Candidate(0, pair.id, pair.source, pair.target)
    [brief] = listed(catalogue, [candidate])
    is_implied = candidate.status == Status.IMPLIED
    may_answer = account.has(Role.REVIEWER) and not verdict.editor_decision and all(pair.versions)
    question = verdict.next_question(account.name, candidate.relation)
    source, target = (
        browse.concept(catalogue, iri) if version else None
        for iri, version in zip((pair.source, pair.target), pair.versions, strict=True)
    )
    return Dossier(
        candidate=brief,
        source=source,
        target=target,
        parts=list(candidate.parts),
        claims=list(candidate.claims),
        polls=polls(brief, verdict),
        question=question.value if question and may_answer and not is_implied else None,
        quorum=context.journal.quorums()[-1][1],
        settled_by=editor_decision.actor
        if (editor_decision := verdict.editor_decision or verdict.adopted)
        else None,
        reopened=verdict.reopened and verdict.status == Status.OPEN,
        implied_by=_implication(context, candidate) if is_implied else "",
        may_answer=may_answer,
        may_edit=account.edits_any(pair.archives),
        history=of_concepts(context, pair.events),
    )


def polls(brief: Listed, verdict: Verdict) -> list[Poll]:
    return [
        Poll(
            each.value,
            wording(brief, each),
            {name: event.value for name, event in verdict.answers.get(each, {}).items()},
            verdict.mean(each),
            verdict.results.get(each),
        )
        for each in verdict.questions
    ]


def _implication(context: ReviewContext, candidate: Candidate) -> str:
    if candidate.outcome == Outcome.DISTINCT:
        return "Concepts that are the same as these were found to be distinct."
    return why(context.catalogue, candidate.source, candidate.target).why


def of_concepts(context: ReviewContext, events: Sequence[Event]) -> list[Happening]:
    iris = {iri for e in events for iri in (e.source, e.target) if iri}
    nodes = context.catalogue.nodes_at(iris)
    ends = {iri: nodes.get(iri) or Node(0, iri, Kind.OUTSIDE) for iri in iris}
    return happenings(events, {iri: reference(context.catalogue, end) for iri, end in ends.items()})


def happenings(events: Sequence[Event], named: Mapping[str, Reference]) -> list[Happening]:
    found = []
    for e in events:
        act = "" if kind_of(e.pair) == CONCEPT else dict(e.provenance).get(ACT, "")
        found.append(
            Happening(
                *(e.number, e.time, e.actor, e.action, _in_words(e, act), e.comment),
                *(e.pair if e.source else None, named.get(e.source), named.get(e.target)),
                *(
                    {} if act else {k: v for k, v in e.provenance if k not in (MODEL, ACT, PART)},
                    e.relation,
                    e.value,
                ),
                regrouping=act,
                act=first_of_action(e) if act and e.action == Action.SETTLE else 0,
            )
        )
    return found


def _in_words(event: Event, regrouping: str) -> str:
    if regrouping and event.action == Action.UNDO:
        return f"undid a {regrouping}"
    if regrouping:
        done = "merged two units" if regrouping == "merge" else "split a unit"
        return f"{done} (act {first_of_action(event)})"
    file = dict(event.provenance).get("file")
    texts: dict[str, str] = {
        Action.ANSWER: f"answered “{SCALE.get(event.value)}” to “{event.relation}”",
        Action.SKIP: "skipped it",
        Action.UNDO: f"undid an answer to “{event.relation}”" if event.relation else "undid a skip",
        Action.COMMENT: "commented",
        Action.PROPOSE: f"proposed it as “{event.relation}”",
        Action.SETTLE: f"settled it as “{event.relation}”" + (f", from {file}" if file else ""),
        Action.REVOKE: "revoked the decision",
        Action.ADOPT: f"decided it as “{event.relation}”"
        + ("" if event.value else " (not trusted)"),
        Action.DROP: "no longer stands by its decision",
        Action.QUORUM: f"set the quorum to {event.value}",
        Action.LEARN: f"put a {event.relation} to use, learnt from {event.value} answers"
        if event.value
        else "went back to untrained scores",
    }
    if kind_of(event.pair) == RULE:
        texts[Action.ANSWER] = f"answered “{SCALE.get(event.value)}”"
        texts[Action.UNDO] = "undid an answer" if event.relation else "undid a skip"
        texts[Action.SETTLE] = "confirmed it" if event.relation == Outcome.SAME else "rejected it"
    return texts[event.action]
