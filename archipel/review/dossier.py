"""All that a reviewer needs to judge one pair: both concepts, the evidence and the history."""

from collections.abc import Sequence
from dataclasses import dataclass

from archipel.accounts.roles import Account, Role
from archipel.ontology.graph import Kind, Node
from archipel.ontology.review import QUESTIONS, Action, Candidate, Event, Outcome, Part, Status
from archipel.queries import browse
from archipel.queries.browse.references import Page, Reference, reference
from archipel.queries.why import why
from archipel.reasoning.verdicts import SCALE
from archipel.review.acts import Desk, Pair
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


@dataclass(frozen=True, slots=True)
class Poll:
    """One of a pair's three questions, with the answers that count."""

    question: str
    text: str
    answers: dict[str, int]
    mean: float | None
    accepted: bool | None
    """Null while it is neither accepted nor rejected."""


@dataclass(frozen=True, slots=True)
class Dossier:
    candidate: Listed
    source: browse.ConceptView | None
    target: browse.ConceptView | None
    parts: list[Part]
    claims: list[str]
    polls: list[Poll]
    question: str | None
    """The one to put to this account next."""
    quorum: int
    settled_by: str | None
    reopened: bool
    """Whether earlier answers lapsed because a concept changed."""
    implied_by: str
    may_answer: bool
    may_edit: bool
    history: list[Happening]


def dossier(desk: Desk, account: Account, pair_id: str) -> Dossier:
    catalogue = desk.catalogue
    pair = Pair.at(desk, pair_id)
    verdict = pair.verdict
    candidate = Candidates(catalogue).of_pairs([pair.id]).get(pair.id)
    # The journal knows a pair that was proposed during a load, or whose concept was withdrawn.
    candidate = candidate or Candidate(0, pair.id, pair.source, pair.target)
    [brief] = listed(catalogue, [candidate])
    is_implied = candidate.status == Status.IMPLIED
    may_answer = account.has(Role.REVIEWER) and not verdict.ruling and all(pair.versions)
    question = verdict.next_question(account.name, candidate.relation)
    source, target = (
        browse.concept(catalogue, iri) if version else None
        for iri, version in zip((pair.source, pair.target), pair.versions, strict=True)
    )
    polls = [
        Poll(
            each.value,
            wording(brief.source, each, brief.target),
            {name: event.value for name, event in verdict.answers.get(each, {}).items()},
            verdict.mean(each),
            verdict.results.get(each),
        )
        for each in QUESTIONS
    ]
    return Dossier(
        candidate=brief,
        source=source,
        target=target,
        parts=list(candidate.parts),
        claims=list(candidate.claims),
        polls=polls,
        question=question.value if question and may_answer and not is_implied else None,
        quorum=desk.journal.quorums()[-1][1],
        settled_by=ruling.actor if (ruling := verdict.ruling or verdict.adopted) else None,
        reopened=verdict.reopened and verdict.status == Status.OPEN,
        implied_by=_implication(desk, candidate) if is_implied else "",
        may_answer=may_answer,
        may_edit=account.edits_any(pair.archives),
        history=_happenings(desk, pair.events),
    )


def history(desk: Desk, limit: int, offset: int) -> Page[Happening]:
    """Latest first."""
    events = desk.journal.latest(limit, offset)
    return Page(desk.journal.count_acts(), offset, limit, _happenings(desk, events))


def _implication(desk: Desk, candidate: Candidate) -> str:
    if candidate.outcome == Outcome.DISTINCT:
        return "Concepts that are the same as these were found to be distinct."
    return why(desk.catalogue, candidate.source, candidate.target).why


def _happenings(desk: Desk, events: Sequence[Event]) -> list[Happening]:
    nodes = desk.catalogue.nodes_at({iri for e in events for iri in (e.source, e.target)})

    def end(iri: str) -> Reference | None:
        node = nodes.get(iri) or Node(0, iri, Kind.OUTSIDE)
        return reference(desk.catalogue, node) if iri else None

    return [
        Happening(
            *(e.number, e.time, e.actor, e.action, _in_words(e), e.comment, e.pair or None),
            *(end(e.source), end(e.target), dict(e.provenance), e.relation, e.value),
        )
        for e in events
    ]


def _in_words(event: Event) -> str:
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
    }
    return texts[event.action]
