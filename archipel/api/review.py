"""Lets one account review pairs: for the Python interface, the command line and the server."""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import IO, Concatenate, ParamSpec

from archipel.accounts.roles import Account, Role
from archipel.api import review_kinds
from archipel.converters import mappings as formats
from archipel.converters.arguments import File, named, opened
from archipel.errors import UsageError
from archipel.loading.pending import apply_pending
from archipel.ontology.review import CONCEPT, Event, Status
from archipel.ontology.suggestions import RULE
from archipel.profiles.suggestions import review
from archipel.queries.browse.references import Page
from archipel.review import actions, mappings, pair_details, quality
from archipel.review.actions import PairSource, ReviewContext
from archipel.review.concepts import Concepts
from archipel.review.pair_kind import PairKind
from archipel.review.quality import Quality
from archipel.review.queue import Asking, Listed
from archipel.store.directory import Directory
from archipel.store.journal import Journal
from archipel.store.units import Units
from archipel.union_catalogue.review import merge_split, training
from archipel.union_catalogue.review.training import Learnt
from archipel.union_catalogue.units import decisions

_P = ParamSpec("_P")


@dataclass(frozen=True, slots=True)
class Receipt:
    """Confirms that an action is stored. If `pending`, it takes effect when the load ends."""

    pair: str | None
    candidate: Listed | None
    pending: bool


@dataclass(frozen=True, slots=True)
class Regrouped:
    """Confirms that a merge or split is stored. `undo` takes it back by the number `act`."""

    act: int
    kind: str
    pairs: int
    """How many pairs of members it settled."""
    held: int
    """How many of those decisions are not in force."""
    units: list[str]
    """The IRIs of the units that the members are in now."""
    pending: bool


def _window(limit: int, offset: int) -> tuple[int, int]:
    if limit < 0 or offset < 0:
        raise UsageError("The limit and the offset cannot be negative.")
    # SQLite takes no larger number.
    return min(limit, sys.maxsize), min(offset, sys.maxsize)


class Review:
    """An account's review. `kind` is `concept`, `work`, `agent` or `rule`; `pair` is an id."""

    def __init__(self, directory: Directory, account: Account) -> None:
        self._directory = directory
        self._account = account

    def queue(self, *, kind: str = CONCEPT, limit: int = 50, offset: int = 0) -> Page[Asking]:
        """Returns a page of the questions that await this account, most useful first."""
        with self._pairs(kind) as pairs:
            return pairs.queue(self._account, *_window(limit, offset))

    def candidates(
        self, status: str = "open", *, kind: str = CONCEPT, limit: int = 50, offset: int = 0
    ) -> Page[Listed]:
        """Returns a page of the pairs that have a status, best score first."""
        if status not in list(Status):
            raise UsageError(f'"{status}" is none of: {", ".join(Status)}.')
        with self._pairs(kind) as pairs:
            return pairs.with_status(Status(status), *_window(limit, offset))

    def counts(self, *, kind: str = CONCEPT) -> dict[str, int]:
        """Returns how many pairs have each status."""
        with self._pairs(kind) as pairs:
            return pairs.counts()

    def undoable(self, *, kind: str = CONCEPT) -> Event | None:
        """Returns the first event of the action that `undo` would take back, if there is one."""
        with self._context(kind) as context:
            return next(iter(actions.undoable(context.journal, self._account)), None)

    def pair(self, pair: str) -> pair_details.Dossier:
        """Returns the details of a pair: both sides, evidence, answers and history."""
        kind, pair = review_kinds.of_pair(pair)
        with self._pairs(kind) as pairs:
            return pairs.dossier(self._account, pair)

    def history(
        self, *, kind: str = CONCEPT, limit: int = 50, offset: int = 0
    ) -> Page[pair_details.Happening]:
        """Returns a page of what all accounts did in review, latest first."""
        limit, offset = _window(limit, offset)
        with self._pairs(kind) as pairs:
            events = pairs.journal.latest(limit, offset)
            return Page(pairs.journal.count_actions(), offset, limit, pairs.happenings(events))

    def model(
        self, kind: str = "work", *, splits: int | None = None, depth: int | None = None
    ) -> Learnt:
        """Returns the rules and figures learnt from the answers on works or agents.

        `splits` and `depth` try out another decision tree. Nothing is stored.
        """
        with self._context(review_kinds.checked(kind, decisions.KINDS)) as context:
            return training.learnt(context, splits, depth)

    def quality(self) -> Quality:
        """Returns the matcher's precision and recall, and how far reviewers agree."""
        with self._context() as context:
            return quality.quality(context)

    def export(self, output: File | IO[bytes], *, to: str | None = None) -> int:
        """Writes the decisions as mappings, and returns how many the format cannot express."""
        syntax = formats.choose(to, named(output))
        with self._context() as context, opened(output) as stream:
            return formats.write(mappings.decided(context), stream, syntax)

    def answer(self, pair: str, question: str, value: int, *, comment: str = "") -> Receipt:
        """Answers whether the pair's source is `same`, `narrower` or `broader`: 1 (no) to 5."""
        return self._on_pair(actions.answer, pair, question, value, comment)

    def skip(self, pair: str) -> Receipt:
        """Moves the pair to the end of this account's queue."""
        return self._on_pair(actions.skip, pair)

    def undo(self, *, kind: str = CONCEPT, act: int | None = None) -> Receipt:
        """Takes back this account's latest answer, skip, merge or split of that kind.

        With `act`, it takes back that merge or split, whoever made it.
        """
        if act is not None:
            return self._store(lambda context: merge_split.undo(context, self._account, act))
        return self._store(lambda context: actions.undo(_of_kind(context), self._account), kind)

    def comment(self, pair: str, comment: str) -> Receipt:
        return self._on_pair(actions.remark, pair, comment)

    def propose(
        self, concept: str, other: str, *, relation: str = "same", comment: str = ""
    ) -> Receipt:
        """Puts two concepts, each named by IRI, label or id, up for review."""
        asked = (self._account, concept, other, relation, comment)
        return self._store(lambda context: [actions.propose(context, *asked)])

    def settle(self, pair: str, outcome: str, *, comment: str = "") -> Receipt:
        """Decides the pair as an editor, with an `outcome` such as `same` or `distinct`."""
        return self._on_pair(actions.settle, pair, outcome, comment)

    def revoke(self, pair: str, *, comment: str = "") -> Receipt:
        """Withdraws the decision and the answers behind it, so that the pair is asked afresh."""
        return self._on_pair(actions.revoke, pair, comment)

    def merge(self, unit: str, other: str, *, comment: str = "") -> Regrouped:
        """Merges two units, each named by its own IRI or by a member's."""
        return self._regroup(lambda d: merge_split.merge(d, self._account, unit, other, comment))

    def split(self, members: str | Sequence[str], *, comment: str = "") -> Regrouped:
        """Moves members, given by IRI, out of their unit and into a new one."""
        iris = [members] if isinstance(members, str) else members
        return self._regroup(
            lambda context: merge_split.split(context, self._account, iris, comment)
        )

    def suggest_rules(self) -> review.Suggestions:
        """Finds the rules that the profiles' conflicts suggest, and queues them for review."""
        self._account.require(Role.EDITOR)
        found = review.suggest(self._directory)
        review.enact(self._directory)
        return found

    def set_quorum(self, quorum: int) -> Receipt:
        """Sets how many reviewers must answer a question."""
        self._directory.create()
        receipt = self._store(lambda context: [actions.set_quorum(context, self._account, quorum)])
        review.enact(self._directory)
        return receipt

    def learn(
        self,
        kind: str = "work",
        *,
        method: str = "regression",
        splits: int | None = None,
        depth: int | None = None,
    ) -> Receipt:
        """Fits a `regression` or a `tree` to the answers, and clusters again with its scores.

        The method `none` goes back to untrained scores.
        """
        kind = review_kinds.checked(kind, decisions.KINDS)
        return self._store(lambda d: training.learn(d, self._account, method, splits, depth), kind)

    def _on_pair(
        self,
        check: Callable[Concatenate[PairSource, Account, str, _P], Event],
        pair: str,
        *args: _P.args,
        **options: _P.kwargs,
    ) -> Receipt:
        kind, pair = review_kinds.of_pair(pair)
        return self._store(
            lambda context: [check(_of_kind(context), self._account, pair, *args, **options)], kind
        )

    def _store(self, check: Callable[[ReviewContext], list[Event]], kind: str = CONCEPT) -> Receipt:
        with self._context(kind) as context:
            events = check(context)
            number = context.journal.add(events)
        pair = events[0].pair if events[0].source else None
        with self._pairs(review_kinds.of_pair(pair or "")[0]) as pairs:
            # Rules do not wait for a load.
            pending = kind != RULE and pairs.catalogue.reviewed() < number
            return Receipt(pair, pairs.brief(pair) if pair else None, pending)

    def _regroup(self, check: Callable[[ReviewContext], list[Event]]) -> Regrouped:
        with self._context() as context:
            events = check(context)
            number = context.journal.add(events)
        ends = dict.fromkeys(end for event in events for end in (event.source, event.target))
        with self._context() as context:
            units = Units(context.catalogue).of(ends)
            return Regrouped(
                act=number - len(events) + 1,
                kind=review_kinds.of_pair(events[0].pair)[0],
                pairs=len(events),
                held=sum(
                    (units.get(e.source) == units.get(e.target)) != (e.relation == "same")
                    for e in events
                ),
                units=[unit.iri for unit in sorted(set(units.values()), key=lambda u: u.id)],
                pending=context.catalogue.reviewed() < number,
            )

    @contextmanager
    def _context(self, kind: str = CONCEPT) -> Iterator[ReviewContext]:
        kind = review_kinds.checked(kind)
        apply_pending(self._directory)
        if kind == RULE:
            review.enact(self._directory)
        with self._directory.snapshot() as snapshot, self._directory.people() as people:
            yield ReviewContext(snapshot.catalogue, Journal(people, kind), people)

    @contextmanager
    def _pairs(self, kind: str) -> Iterator[Concepts | PairKind]:
        with self._context(kind) as context:
            yield _of_kind(context)


def _of_kind(context: ReviewContext) -> Concepts | PairKind:
    return review_kinds.KINDS[context.journal.kind](context)
