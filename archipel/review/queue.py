"""Orders the questions that await a reviewer, most useful first, and lists candidates."""

from collections.abc import Sequence
from dataclasses import dataclass

from archipel.accounts.roles import Account
from archipel.ontology.graph import Kind, Node
from archipel.ontology.review import CONCEPT, Action, Candidate, Event, Outcome, Status
from archipel.queries.browse.references import Page, Reference, reference
from archipel.reasoning import calibration, verdicts
from archipel.reasoning.mappings import as_mapping
from archipel.review.actions import ReviewContext
from archipel.store.candidates import Candidates
from archipel.store.catalogue import Catalogue

_WORDS = {
    Outcome.SAME: "the same as",
    Outcome.NARROWER: "narrower than",
    Outcome.BROADER: "broader than",
}


@dataclass(frozen=True, slots=True)
class Listed:
    """A candidate in brief. `relation` and `outcome` are read from the source."""

    id: str
    source: Reference
    target: Reference
    relation: str
    score: float
    records: int
    status: str
    outcome: str | None
    reason: str
    kind: str = CONCEPT
    property: str = ""
    """The property that a suggested rule acts on."""
    automatic: bool = False
    """Whether it is a mapping that is in force although nobody has decided it."""
    is_backwards: bool = False
    """Whether it is a mapping whose term or own concept is the target. The pages put that first."""


@dataclass(frozen=True, slots=True)
class Asking:
    candidate: Listed
    question: str
    """same, narrower or broader."""
    text: str
    probability: float
    """The matcher's score, corrected by what the answers so far have taught."""


def wording(pair: Listed, question: Outcome) -> str:
    source, target = pair.source.label, pair.target.label
    if pair.property:
        return f"Should the {pair.property} “{source}” give way to “{target}”?"
    return f"Is “{source}” {_WORDS[question]} “{target}”?"


def listed(catalogue: Catalogue, candidates: Sequence[Candidate]) -> list[Listed]:
    nodes = catalogue.nodes_at({iri for each in candidates for iri in (each.source, each.target)})

    def end(iri: str) -> Reference:
        return reference(catalogue, nodes.get(iri) or Node(0, iri, Kind.OUTSIDE))

    def is_backwards(pair: Candidate) -> bool:
        one, other = nodes.get(pair.source), nodes.get(pair.target)
        return bool(one and other and as_mapping(one, other) == (other, one))

    return [
        Listed(
            *(each.pair, end(each.source), end(each.target), each.relation.value),
            *(round(each.score, 3), each.records, each.status.value),
            *(each.outcome and each.outcome.value, each.reason),
            automatic=each.automatic,
            is_backwards=is_backwards(each),
        )
        for each in candidates
    ]


def skipped(events: Sequence[Event], account: Account) -> int:
    """Returns the event number of the account's skip, or 0 if it has none or answered since."""
    own = [
        e for e in events if e.actor == account.name and e.action in (Action.ANSWER, Action.SKIP)
    ]
    return own[-1].number if own and own[-1].action == Action.SKIP else 0


def queue(context: ReviewContext, account: Account, limit: int, offset: int) -> Page[Asking]:
    """Returns one question for each open pair: first those the reviewer began, last the skipped."""
    table = Candidates(context.catalogue)
    undecided = table.with_status(Status.OPEN)
    history = context.journal.of_pairs([candidate.pair for candidate in undecided])
    quorums = context.journal.quorums()
    waiting = []
    for candidate, probability in zip(
        undecided, calibration.probabilities(table.judged(), undecided), strict=True
    ):
        events = verdicts.standing(history.get(candidate.pair, ()))
        verdict = verdicts.read(events, candidate.versions, quorums)
        if question := verdict.next_question(account.name, candidate.relation):
            begun = any(account.name in answers for answers in verdict.answers.values())
            urgency = calibration.urgency(probability, candidate.records)
            rank = (skipped(events, account), not begun, -urgency)
            waiting.append((rank, candidate, question, probability))
    page = sorted(waiting, key=lambda each: each[0])[offset : offset + limit]
    briefs = listed(context.catalogue, [candidate for _, candidate, _, _ in page])
    items = [
        Asking(brief, question.value, wording(brief, question), round(p, 3))
        for brief, (_, _, question, p) in zip(briefs, page, strict=True)
    ]
    return Page(len(waiting), offset, limit, items)
