"""Offers pairs of concepts for review, with the methods that every kind of pair has."""

from collections.abc import Sequence

from archipel.accounts.roles import Account
from archipel.ontology.review import Event, Status
from archipel.queries.browse.references import Page
from archipel.review import pair_details, queue
from archipel.review.actions import Pair, ReviewContext
from archipel.review.pair_details import Dossier, Happening
from archipel.review.queue import Asking, Listed
from archipel.store.candidates import Candidates


class Concepts:
    def __init__(self, context: ReviewContext) -> None:
        self.catalogue, self.journal = context.catalogue, context.journal
        self._context = context
        self._table = Candidates(context.catalogue)

    def at(self, pair: str) -> Pair:
        return Pair.at(self._context, pair)

    def queue(self, account: Account, limit: int, offset: int) -> Page[Asking]:
        return queue.queue(self._context, account, limit, offset)

    def with_status(self, status: Status, limit: int, offset: int) -> Page[Listed]:
        found = queue.listed(self.catalogue, self._table.with_status(status, limit, offset))
        return Page(self.counts()[status], offset, limit, found)

    def counts(self) -> dict[str, int]:
        return self._table.counts()

    def brief(self, pair: str) -> Listed | None:
        found = list(self._table.of_pairs([pair]).values())
        return next(iter(queue.listed(self.catalogue, found)), None)

    def dossier(self, account: Account, pair_id: str) -> Dossier:
        return pair_details.dossier(self._context, account, pair_id)

    def happenings(self, events: Sequence[Event]) -> list[Happening]:
        return pair_details.of_concepts(self._context, events)
