"""Review as one account sees it, for the Python interface and both fronts."""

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
from archipel.loading.pending import catch_up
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
from archipel.union_catalogue.review import merge_split
from archipel.union_catalogue.review import training as model
from archipel.union_catalogue.review.training import Learnt
from archipel.union_catalogue.units import decisions

_P = ParamSpec("_P")


@dataclass(frozen=True, slots=True)
class Receipt:
    """An act is stored. `pending` says that a load is running, after which it takes effect."""

    pair: str | None
    candidate: Listed | None
    pending: bool


@dataclass(frozen=True, slots=True)
class Regrouped:
    """A merge or split is stored, and `undo` takes it back by the number `act`."""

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
    def __init__(self, directory: Directory, account: Account) -> None:
        self._directory = directory
        self._account = account

    def queue(self, *, kind: str = CONCEPT, limit: int = 50, offset: int = 0) -> Page[Asking]:
        """The questions that await this account, most useful first.

        Here and below, `kind` is `concept`, `work`, `agent` or `rule`. A pair's id tells its kind.
        """
        with self._pairs(kind) as pairs:
            return pairs.queue(self._account, *_window(limit, offset))

    def candidates(
        self, status: str = "open", *, kind: str = CONCEPT, limit: int = 50, offset: int = 0
    ) -> Page[Listed]:
        if status not in list(Status):
            raise UsageError(f'"{status}" is none of: {", ".join(Status)}.')
        with self._pairs(kind) as pairs:
            return pairs.with_status(Status(status), *_window(limit, offset))

    def counts(self, *, kind: str = CONCEPT) -> dict[str, int]:
        """How many pairs have each status."""
        with self._pairs(kind) as pairs:
            return pairs.counts()

    def undoable(self, *, kind: str = CONCEPT) -> Event | None:
        """The act that `undo` would take back."""
        with self._desk(kind) as desk:
            return next(iter(actions.undoable(desk.journal, self._account)), None)

    def pair(self, pair: str) -> pair_details.Dossier:
        kind, pair = review_kinds.of_pair(pair)
        with self._pairs(kind) as pairs:
            return pairs.dossier(self._account, pair)

    def history(
        self, *, kind: str = CONCEPT, limit: int = 50, offset: int = 0
    ) -> Page[pair_details.Happening]:
        """Latest first."""
        limit, offset = _window(limit, offset)
        with self._pairs(kind) as pairs:
            events = pairs.journal.latest(limit, offset)
            return Page(pairs.journal.count_acts(), offset, limit, pairs.happenings(events))

    def model(
        self, kind: str = "work", *, splits: int | None = None, depth: int | None = None
    ) -> Learnt:
        """What the answers teach. `splits` and `depth` try out another tree, and store nothing."""
        with self._desk(review_kinds.checked(kind, decisions.KINDS)) as desk:
            return model.learnt(desk, splits, depth)

    def quality(self) -> Quality:
        with self._desk() as desk:
            return quality.quality(desk)

    def export(self, output: File | IO[bytes], *, to: str | None = None) -> int:
        """Writes the decisions, and returns how many of them the format cannot express."""
        syntax = formats.choose(to, named(output))
        with self._desk() as desk, opened(output) as stream:
            return formats.write(mappings.decided(desk), stream, syntax)

    def answer(self, pair: str, question: str, value: int, *, comment: str = "") -> Receipt:
        """Is the pair's source `same`, `narrower` or `broader`? From 1 (no) to 5 (yes)."""
        return self._on_pair(actions.answer, pair, question, value, comment)

    def skip(self, pair: str) -> Receipt:
        return self._on_pair(actions.skip, pair)

    def undo(self, *, kind: str = CONCEPT, act: int | None = None) -> Receipt:
        """Takes back this account's latest answer, skip, merge or split of that kind.

        With `act`, it takes back that merge or split, whoever made it.
        """
        if act is not None:
            return self._act(lambda desk: merge_split.undo(desk, self._account, act))
        return self._act(lambda desk: actions.undo(_of_kind(desk), self._account), kind)

    def comment(self, pair: str, comment: str) -> Receipt:
        return self._on_pair(actions.remark, pair, comment)

    def propose(
        self, concept: str, other: str, *, relation: str = "same", comment: str = ""
    ) -> Receipt:
        asked = (self._account, concept, other, relation, comment)
        return self._act(lambda desk: [actions.propose(desk, *asked)])

    def settle(self, pair: str, outcome: str, *, comment: str = "") -> Receipt:
        return self._on_pair(actions.settle, pair, outcome, comment)

    def revoke(self, pair: str, *, comment: str = "") -> Receipt:
        """Withdraws the decision and the answers behind it, so that the pair is asked afresh."""
        return self._on_pair(actions.revoke, pair, comment)

    def merge(self, unit: str, other: str, *, comment: str = "") -> Regrouped:
        """Makes one unit of two, each named by its IRI or by a member's."""
        return self._regroup(lambda d: merge_split.merge(d, self._account, unit, other, comment))

    def split(self, members: str | Sequence[str], *, comment: str = "") -> Regrouped:
        """Takes members, by IRI, out of their unit and into one of their own."""
        iris = [members] if isinstance(members, str) else members
        return self._regroup(lambda desk: merge_split.split(desk, self._account, iris, comment))

    def suggest_rules(self) -> review.Suggestions:
        """Puts the rules that the profiles' conflicts suggest in the queue of the kind `rule`."""
        self._account.require(Role.EDITOR)
        found = review.suggest(self._directory)
        review.enact(self._directory)
        return found

    def set_quorum(self, quorum: int) -> Receipt:
        self._directory.create()
        receipt = self._act(lambda desk: [actions.set_quorum(desk, self._account, quorum)])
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
        return self._act(lambda d: model.learn(d, self._account, method, splits, depth), kind)

    def _on_pair(
        self,
        check: Callable[Concatenate[PairSource, Account, str, _P], Event],
        pair: str,
        *args: _P.args,
        **options: _P.kwargs,
    ) -> Receipt:
        kind, pair = review_kinds.of_pair(pair)
        return self._act(
            lambda desk: [check(_of_kind(desk), self._account, pair, *args, **options)], kind
        )

    def _act(self, check: Callable[[ReviewContext], list[Event]], kind: str = CONCEPT) -> Receipt:
        with self._desk(kind) as desk:
            events = check(desk)
            number = desk.journal.add(events)
        pair = events[0].pair if events[0].source else None
        with self._pairs(review_kinds.of_pair(pair or "")[0]) as pairs:
            # Rules do not wait for a load.
            pending = kind != RULE and pairs.catalogue.reviewed() < number
            return Receipt(pair, pairs.brief(pair) if pair else None, pending)

    def _regroup(self, check: Callable[[ReviewContext], list[Event]]) -> Regrouped:
        with self._desk() as desk:
            events = check(desk)
            number = desk.journal.add(events)
        ends = dict.fromkeys(end for event in events for end in (event.source, event.target))
        with self._desk() as desk:
            units = Units(desk.catalogue).of(ends)
            return Regrouped(
                act=number - len(events) + 1,
                kind=review_kinds.of_pair(events[0].pair)[0],
                pairs=len(events),
                held=sum(
                    (units.get(e.source) == units.get(e.target)) != (e.relation == "same")
                    for e in events
                ),
                units=[unit.iri for unit in sorted(set(units.values()), key=lambda u: u.id)],
                pending=desk.catalogue.reviewed() < number,
            )

    @contextmanager
    def _desk(self, kind: str = CONCEPT) -> Iterator[ReviewContext]:
        kind = review_kinds.checked(kind)
        catch_up(self._directory)
        if kind == RULE:
            review.enact(self._directory)
        with self._directory.snapshot() as snapshot, self._directory.people() as people:
            yield ReviewContext(snapshot.catalogue, Journal(people, kind), people)

    @contextmanager
    def _pairs(self, kind: str) -> Iterator[Concepts | PairKind]:
        with self._desk(kind) as desk:
            yield _of_kind(desk)


def _of_kind(desk: ReviewContext) -> Concepts | PairKind:
    return review_kinds.KINDS[desk.journal.kind](desk)
