"""Subscriptions to collections: the news page, the header's count, and feeds."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import flask

from archipel.accounts.roles import Account, Role
from archipel.api import Network
from archipel.errors import StoreError
from archipel.museum.collections.subscriptions import Following, News
from archipel.museum.model import SimpleObject
from archipel.server import access
from archipel.server import parameters as p
from archipel.server.languages import _
from archipel.server.museum import feed
from archipel.server.museum.parameters import ID
from archipel.server.operations import Action, View, Visit
from archipel.store import settings


@dataclass(frozen=True, slots=True)
class AllNews:
    unread: int
    collections: list[News]


@dataclass(frozen=True, slots=True)
class SecretFeed:
    collection: str
    url: str


def install(app: flask.Flask, network: Network) -> None:
    @app.template_global()
    def unread_news() -> int:
        try:
            return Following(network.directory, access.current_account()).unread()
        except StoreError:
            # The page that tells of a damaged store has the header too.
            return 0


def _following(method: Callable[..., object]) -> Callable[..., object]:
    def call(network: Network, account: Account, **values: Any) -> object:
        return method(Following(network.directory, account), **values)

    return call


def _news(network: Network, account: Account) -> AllNews:
    news = Following(network.directory, account).news()
    return AllNews(sum(each.subscription.unread for each in news if each.subscription), news)


def _feed(network: Network, account: Account | None, id: str, secret: str) -> flask.Response:
    news = Following(network.directory, account).feed(id, secret)
    body = feed.atom(news, settings.read(network.directory).public_url, secret)
    headers = {"Cache-Control": "no-store"} if secret else {}
    return flask.Response(body, headers=headers, mimetype=feed.MEDIA_TYPE)


def _new_secret(network: Network, account: Account, id: str) -> SecretFeed:
    secret = Following(network.directory, account).new_secret(id)
    return SecretFeed(id, feed.own_address(settings.read(network.directory).public_url, id, secret))


OPERATIONS = (
    View("museum/news", "What joined the collections you follow.", Role.READER, _news, AllNews),
    Action(
        "museum/news/read",
        "Marks a collection's news as read.",
        Role.READER,
        _following(Following.mark_read),
        SimpleObject,
        (ID, p.Number("through", "The number of the latest arrival that you saw.", 0, 10**9)),
        done=lambda _read: _("Marked as read."),
    ),
    Action(
        "museum/collection/follow",
        "Makes records that join a collection your news.",
        Role.READER,
        _following(Following.follow),
        SimpleObject,
        (ID,),
        done=lambda _followed: _("You follow this collection."),
    ),
    Action(
        "museum/collection/unfollow",
        "Ends your news of a collection, and your feed's secret.",
        Role.READER,
        _following(Following.unfollow),
        SimpleObject,
        (ID,),
        done=lambda _left: _("You no longer follow this collection."),
    ),
    Visit(
        "museum/collection/feed",
        "A collection's latest arrivals in Atom.",
        Role.READER,
        _feed,
        bytes,
        (ID, p.Text("secret", "A follower's secret, in place of their log-in.", 200)),
        page=False,
        files=(feed.MEDIA_TYPE,),
    ),
    Action(
        "museum/collection/feed/renew",
        "Follows a collection, and gives once a secret address of its feed. An earlier one ends.",
        Role.READER,
        _new_secret,
        SecretFeed,
        (ID,),
        shows="museum/collection/secret.html",
    ),
    Action(
        "museum/collection/feed/revoke",
        "Ends your secret address of a collection's feed.",
        Role.READER,
        _following(Following.revoke_secret),
        SimpleObject,
        (ID,),
        done=lambda _revoked: _("The feed's secret address no longer works."),
    ),
)
