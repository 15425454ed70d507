"""Computes what the review pages show, which their JSON routes also return."""

from dataclasses import dataclass
from enum import StrEnum

from archipel.accounts.roles import Account, Role
from archipel.api import Network
from archipel.api import review_kinds as kinds
from archipel.api.review import Review
from archipel.ontology.review import CONCEPT, Part, Status
from archipel.queries import search
from archipel.queries.browse import ConceptView
from archipel.queries.browse.references import PAGE_SIZE, Page
from archipel.review.actions import MOST_COMMENT
from archipel.review.pair_details import Compared, Dossier, Happening, Suggested
from archipel.review.quality import Quality
from archipel.review.queue import Asking, Listed
from archipel.server import parameters as p
from archipel.server.operations import View

_MOST_CHOICES = 12


class Question(StrEnum):
    SAME = "same"
    NARROWER = "narrower"
    BROADER = "broader"


_PairKind = StrEnum("_PairKind", list(kinds.KINDS))  # type: ignore[misc]

KIND = p.Choice("kind", "The kind of pair. By default, concept.", _PairKind, required=False)
COMMENT = p.Text("comment", "A remark, kept in the pair's history.", MOST_COMMENT)
PAIR = p.Words("pair", "The id of a candidate pair.")
_LIMIT = p.Count("limit", "The most entries to return.", default=PAGE_SIZE, most=1000)


@dataclass(frozen=True, slots=True)
class Ballot:
    """One question with its evidence. It holds nothing that another reviewer said."""

    candidate: Listed
    question: str
    text: str
    source: ConceptView | None
    target: ConceptView | None
    parts: list[Part]
    claims: list[str]
    reopened: bool
    own_answer: int | None
    own_comments: list[str]
    comparison: list[Compared]
    suggestion: Suggested | None


@dataclass(frozen=True, slots=True)
class Turn:
    """The next question, or null if none waits. `last_pair` is what an undo would touch."""

    ballot: Ballot | None
    waiting: int
    may_answer: bool
    last_pair: str | None
    kind: str
    kinds: dict[str, int]
    """How many questions of each kind await the caller."""


@dataclass(frozen=True, slots=True)
class Pairs:
    status: str
    counts: dict[str, int]
    pairs: Page[Listed]
    kind: str
    kinds: dict[str, int]
    """How many pairs of each kind have the status."""


@dataclass(frozen=True, slots=True)
class Choices:
    """The concepts that some words may mean, and whether others were left out."""

    words: str
    concepts: list[search.Candidate]
    more: bool


@dataclass(frozen=True, slots=True)
class Proposing:
    concept: Choices
    other: Choices


def review_of(network: Network, account: Account) -> Review:
    return Review(network.directory, account)


def _turn(
    network: Network, account: Account, pair: str, question: Question | None, kind: str | None
) -> Turn:
    review = review_of(network, account)
    kind = kinds.of_pair(pair)[0] if pair else str(kind or CONCEPT)
    queues = {each: review.queue(kind=each, limit=int(each == kind)) for each in kinds.KINDS}
    ballot = _ballot(review.pair(pair), account, question) if pair else None
    if not ballot and queues[kind].items:
        first = queues[kind].items[0]
        ballot = _ballot(review.pair(first.candidate.id), account, first.question)
    last = review.undoable(kind=kind)
    waiting = {each: queue.total or 0 for each, queue in queues.items()}
    may_answer = account.has(Role.REVIEWER)
    return Turn(ballot, waiting[kind], may_answer, last.pair if last else None, kind, waiting)


def _ballot(details: Dossier, account: Account, question: str | None) -> Ballot | None:
    question = question or details.question
    if not question or details.settled_by:
        return None
    if not (poll := next((each for each in details.polls if each.question == question), None)):
        return None
    own = [each for each in details.history if each.actor == account.name]
    return Ballot(
        candidate=details.candidate,
        question=poll.question,
        text=poll.text,
        source=details.source,
        target=details.target,
        parts=details.parts,
        claims=details.claims,
        reopened=details.reopened,
        own_answer=poll.answers.get(account.name),
        own_comments=[each.comment for each in own if each.comment],
        comparison=details.comparison,
        suggestion=details.suggestion,
    )


def _queue(
    network: Network, account: Account, kind: str | None, limit: int, offset: int
) -> Page[Asking]:
    return review_of(network, account).queue(kind=kind or CONCEPT, limit=limit, offset=offset)


def _pair(network: Network, account: Account, pair: str) -> Dossier:
    return review_of(network, account).pair(pair)


def _pairs(
    network: Network,
    account: Account,
    status: Status | None,
    kind: str | None,
    limit: int,
    offset: int,
) -> Pairs:
    review, status = review_of(network, account), status or Status.OPEN
    kind = str(kind or CONCEPT)
    counts = {each: review.counts(kind=each) for each in kinds.KINDS}
    found = review.candidates(status, kind=kind, limit=limit, offset=offset)
    alike = {each: own.get(status, 0) for each, own in counts.items()}
    return Pairs(status, counts[kind], found, kind, alike)


def _history(
    network: Network, account: Account, kind: str | None, limit: int, offset: int
) -> Page[Happening]:
    return review_of(network, account).history(kind=kind or CONCEPT, limit=limit, offset=offset)


def _quality(network: Network, account: Account) -> Quality:
    return review_of(network, account).quality()


def _proposing(network: Network, account: Account, concept: str, other: str) -> Proposing:
    return Proposing(_choices(network, concept), _choices(network, other))


def _choices(network: Network, words: str) -> Choices:
    if not words:
        return Choices(words, [], more=False)
    with network.directory.snapshot() as snapshot:
        found = search.search(snapshot.catalogue, words, direct=True)
    matches = found.asked + found.concepts.items
    concepts = [each for each in matches if each.concept.kind in ("base", "local")]
    unseen = (found.concepts.total or 0) > len(found.concepts.items)
    return Choices(words, concepts[:_MOST_CHOICES], unseen or len(concepts) > _MOST_CHOICES)


OPERATIONS = (
    View(
        "review",
        "The caller's next question, with its evidence and without others' answers.",
        Role.READER,
        _turn,
        Turn,
        (
            p.Text("pair", "A pair to ask about before the queue's first."),
            p.Choice("question", "Which of that pair's questions.", Question, required=False),
            KIND,
        ),
    ),
    View(
        "review/queue",
        "The questions that await the caller, most useful first.",
        Role.READER,
        _queue,
        Page[Asking],
        (KIND, _LIMIT, p.OFFSET),
        page=False,
    ),
    View(
        "review/pair",
        "One pair: its two sides, evidence, answers and history.",
        Role.READER,
        _pair,
        Dossier,
        (PAIR,),
    ),
    View(
        "review/pairs",
        "The pairs of one status, best score first, and how many each status has.",
        Role.READER,
        _pairs,
        Pairs,
        (p.Choice("status", "By default, open.", Status, required=False), KIND, _LIMIT, p.OFFSET),
    ),
    View(
        "review/history",
        "Every act of review, latest first.",
        Role.READER,
        _history,
        Page[Happening],
        (KIND, _LIMIT, p.OFFSET),
    ),
    View(
        "review/quality",
        "Precision, recall and agreement between reviewers.",
        Role.READER,
        _quality,
        Quality,
    ),
    View(
        "review/proposal",
        "The concepts that two names may mean, from which to propose a pair.",
        Role.EDITOR,
        _proposing,
        Proposing,
        (
            p.Text("concept", "Words of the first concept's label, or its id or IRI."),
            p.Text("other", "The same for the second concept."),
        ),
    ),
)
