"""Subscriptions to collections: each subscriber's news, and the secret of their feed."""

import sqlite3
import time
from dataclasses import dataclass

from archipel.accounts import credentials, rows
from archipel.errors import DeniedError, NotFoundError
from archipel.museum.collections import arrivals
from archipel.museum.model import Kind, SimpleObject
from archipel.museum.transactions import VisitorService
from archipel.queries.browse.references import Reference, reference
from archipel.store.catalogue import EACH, many

MOST_ARRIVALS = 50
_NAMED_OF_AN_ARRIVAL = 10
_SECONDS_FOR_A_COUNT = 0.05
_FOLLOWED = "o.id IN (SELECT collection FROM collection_follower WHERE account = :visitor)"
_ONE = "(account, collection) = (?, ?)"
_UNREAD = """SELECT coalesce(sum(size), 0) FROM collection_follower JOIN collection_arrival
    USING (collection) WHERE account = ? AND number > seen"""


@dataclass(frozen=True, slots=True)
class Arrival:
    """Records that were found to have joined at one time. `records` names the first of them."""

    number: int
    time: str
    count: int
    records: list[Reference]


@dataclass(frozen=True, slots=True)
class Subscription:
    """One account's subscription: the last arrival `seen`, and how many records are `unread`."""

    seen: int
    unread: int
    has_secret: bool


@dataclass(frozen=True, slots=True)
class News:
    """A collection's arrivals, the latest first."""

    collection: SimpleObject
    subscription: Subscription | None
    arrivals: list[Arrival]


class Following(VisitorService):
    def follow(self, id: str) -> SimpleObject:
        """Subscribes to a collection. Its present members do not count as news."""
        name, found = self._name(), self._get(id)
        arrivals.look(self._directory, found)
        with self._writing() as objects:
            objects.people.execute(
                "INSERT OR IGNORE INTO collection_follower"
                " SELECT ?, collection, latest, NULL FROM collection_look WHERE collection = ?",
                (name, id),
            )
        return found

    def unfollow(self, id: str) -> SimpleObject:
        """Ends the subscription, and with it the feed's secret."""
        return self._change(id, "DELETE FROM collection_follower")

    def mark_read(self, id: str, through: int) -> SimpleObject:
        """Marks the arrivals up to the number `through` as read."""
        latest = "SELECT latest FROM collection_look WHERE collection = ?"
        change = f"UPDATE collection_follower SET seen = max(seen, min(?, ({latest})))"
        return self._change(id, change, through, id)

    def new_secret(self, id: str) -> str:
        """Subscribes, and returns a new feed secret. Only its digest is stored."""
        self.follow(id)
        secret = credentials.new_secret()
        change = "UPDATE collection_follower SET feed_digest = ?"
        self._change(id, change, credentials.digest(secret))
        return secret

    def revoke_secret(self, id: str) -> SimpleObject:
        return self._change(id, "UPDATE collection_follower SET feed_digest = NULL")

    def subscription(self, id: str) -> Subscription | None:
        with self._reading() as objects:
            objects.get(id, Kind.COLLECTION)
            return self._subscription(objects.people, id)

    def unread(self) -> int:
        """Counts the unread records. After a write, it may take a few calls to find all."""
        if not (followed := self._followed()):
            return 0
        deadline = time.monotonic() + _SECONDS_FOR_A_COUNT
        for each in arrivals.behind(self._directory, followed):
            arrivals.look(self._directory, each)
            if time.monotonic() > deadline:
                break
        with self._directory.people() as people:
            values = (self._name(), many(each.id for each in followed))
            return int(people.execute(f"{_UNREAD} AND collection IN {EACH}", values).fetchone()[0])

    def news(self, latest: int = 10) -> list[News]:
        """Returns the news of each subscription, those with unread records first."""
        found = [self._news(each, latest) for each in self._followed()]
        return sorted(found, key=lambda each: not (each.subscription and each.subscription.unread))

    def feed(self, id: str, secret: str = "") -> News:
        """Returns a collection's news. A secret reads it with its subscriber's present rights."""
        if not secret:
            return self._news(self._get(id), MOST_ARRIVALS)
        with self._directory.people() as people:
            holders = rows.select(
                people,
                "password_hash IS NOT NULL AND name = (SELECT account FROM collection_follower"
                " WHERE collection = ? AND feed_digest = ?)",
                id,
                credentials.digest(secret),
            )
        if not holders:
            raise NotFoundError("There is no such collection, or it is not shared with you.")
        return Following(self._directory, holders[0]).feed(id)

    def _news(self, collection: SimpleObject, latest: int) -> News:
        arrivals.look(self._directory, collection)
        id, found = collection.id, []
        with self._directory.people() as people, self._directory.snapshot() as snapshot:
            for number, when, size in people.execute(
                "SELECT number, time, size FROM collection_arrival"
                " WHERE collection = ? AND number > 0 ORDER BY number DESC LIMIT ?",
                (id, latest),
            ).fetchall():
                iris = arrivals.records(people, id, number)[:_NAMED_OF_AN_ARRIVAL]
                nodes = snapshot.catalogue.nodes_at(iris).values()
                named = [reference(snapshot.catalogue, node) for node in nodes]
                found.append(Arrival(number, when, size, named))
            return News(collection, self._subscription(people, id), found)

    def _subscription(self, people: sqlite3.Connection, id: str) -> Subscription | None:
        key = (self._account.name if self._account else "", id)
        query = f"SELECT seen, feed_digest FROM collection_follower WHERE {_ONE}"
        if not (row := people.execute(query, key).fetchone()):
            return None
        [unread] = people.execute(f"{_UNREAD} AND collection = ?", key).fetchone()
        return Subscription(row[0], unread, row[1] is not None)

    def _change(self, id: str, statement: str, *values: object) -> SimpleObject:
        with self._writing() as objects:
            found = objects.get(id, Kind.COLLECTION)
            objects.people.execute(f"{statement} WHERE {_ONE}", (*values, self._name(), id))
        return found

    def _followed(self) -> list[SimpleObject]:
        with self._reading() as objects:
            return objects.select(_FOLLOWED)

    def _get(self, id: str) -> SimpleObject:
        with self._reading() as objects:
            return objects.get(id, Kind.COLLECTION)

    def _name(self) -> str:
        if self._account is None:
            raise DeniedError("Log in to follow a collection.")
        return self._account.name
