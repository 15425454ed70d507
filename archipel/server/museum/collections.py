"""The operations on collections, and the museum's front page."""

from typing import Any

import flask

from archipel.accounts.roles import Account, Role
from archipel.api import Network
from archipel.museum.collections.contents import PAGE_SIZE, Contents, Layout
from archipel.museum.collections.criteria import Criteria
from archipel.museum.collections.front import Front, front
from archipel.museum.collections.service import Collection, Collections, ShownCollection
from archipel.museum.model import SimpleObject
from archipel.queries.browse.references import Page
from archipel.server import parameters as p
from archipel.server.languages import _
from archipel.server.museum.parameters import ID, VERSION
from archipel.server.operations import Action, Visit
from archipel.server.record_search import LITERAL, QUERY

_CRITERIA = (
    QUERY,
    p.Repeated("concept", "Members are found by one of these, by IRI or label.", 100, False),
    *(p.DIRECT, p.RELATED, LITERAL),
)
_DESCRIBED = (p.Text("title", "Its title.", 200), p.Text("description", "What it is for.", 10_000))
_PAGED = (p.Count("limit", "The most entries to return.", PAGE_SIZE, 500), p.OFFSET)


def _criteria(q: str, concept: list[str], **switches: bool) -> Criteria:
    return Criteria(q, tuple(concept), **switches)


def _front(network: Network, account: Account | None) -> Front:
    return front(network.directory, account)


def _listed(network: Network, account: Account | None, **page: int) -> Page[SimpleObject]:
    return Collections(network.directory, account).listed(**page)


def _show(
    network: Network, account: Account | None, id: str, layout: Layout | None, **part: int
) -> ShownCollection:
    return Collections(network.directory, account).show(id, layout or Layout.GALLERY, **part)


def _preview(network: Network, account: Account | None, **criteria: Any) -> Contents:
    return Collections(network.directory, account).preview(_criteria(**criteria))


def _create(
    network: Network, account: Account, title: str, description: str, follow: bool, **criteria: Any
) -> Collection:
    collections = Collections(network.directory, account)
    made = collections.create(title, _criteria(**criteria), description=description)
    if follow:
        collections.following.follow(made.object.id)
    return made


def _change(
    network: Network,
    account: Account,
    id: str,
    version: int,
    title: str,
    description: str,
    **criteria: Any,
) -> Collection:
    collections = Collections(network.directory, account)
    return collections.change(id, version, title, _criteria(**criteria), description=description)


def _remove(network: Network, account: Account, id: str, version: int) -> SimpleObject:
    return Collections(network.directory, account).remove(id, version)


def _page_of(collection: Collection) -> str:
    return flask.url_for("pages.museum/collection", id=collection.object.id)


OPERATIONS = (
    Visit("museum", "The latest collections, scenarios and books.", Role.READER, _front, Front),
    Visit(
        "museum/collections",
        "The collections that you may read.",
        Role.READER,
        _listed,
        Page[SimpleObject],
        _PAGED,
    ),
    Visit(
        "museum/collection",
        "A collection, with one page of its members.",
        Role.READER,
        _show,
        ShownCollection,
        (
            ID,
            p.Choice("layout", "Pictures first, or by date.", Layout, required=False),
            p.Count("arrival", "Only the records that joined with the arrival of this number."),
            *_PAGED,
        ),
    ),
    Visit(
        "museum/collection/new",
        "What a collection with these criteria would hold.",
        Role.READER,
        _preview,
        Contents,
        _CRITERIA,
    ),
    Action(
        "museum/collection/create",
        "Saves criteria as a private collection.",
        Role.READER,
        _create,
        Collection,
        (*_DESCRIBED, *_CRITERIA, p.Flag("follow", "Follow it at once.")),
        done=lambda _made: _("The collection is saved."),
        leads_to=_page_of,
        keeps=True,
    ),
    Action(
        "museum/collection/change",
        "Replaces a collection's title, description and criteria.",
        Role.READER,
        _change,
        Collection,
        (ID, VERSION, *_DESCRIBED, *_CRITERIA),
        done=lambda _changed: _("The collection is saved."),
        leads_to=_page_of,
        keeps=True,
    ),
    Action(
        "museum/collection/remove",
        "Removes a collection with its news and feeds. Its records stay.",
        Role.READER,
        _remove,
        SimpleObject,
        (ID, VERSION),
        done=lambda _removed: _("The collection is removed."),
        leads_to=lambda _removed: flask.url_for("pages.museum/collections"),
    ),
)
