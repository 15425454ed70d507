"""Writes a collection's news as an Atom feed (RFC 4287), with one entry for each arrival."""

from html import escape
from uuid import NAMESPACE_URL, uuid5

import flask
from lxml import etree

from archipel.converters.xml_builder import LANGUAGE, add
from archipel.museum.collections.subscriptions import Arrival, News
from archipel.server.languages import _, current_language, ngettext, number

MEDIA_TYPE = "application/atom+xml"

_ATOM = "http://www.w3.org/2005/Atom"


def address(root: str, endpoint: str, **arguments: str | None) -> str:
    """Returns an endpoint's absolute URL. `root` is the node's public address, if one is set."""
    request = flask.request
    path = flask.url_for(endpoint, **arguments)  # type: ignore[arg-type]
    return (root or request.url_root) + path.removeprefix(f"{request.script_root}/")


def own_address(root: str, id: str, secret: str) -> str:
    """Returns the feed's URL. The secret goes in the query string, which is not logged."""
    return address(root, "api.museum/collection/feed", id=id, secret=secret or None)


def atom(news: News, root: str, secret: str) -> bytes:
    collection = news.collection
    feed = etree.Element(f"{{{_ATOM}}}feed", {LANGUAGE: current_language()}, {None: _ATOM})
    add(feed, "id", _urn(collection.id, 0))
    add(feed, "title", collection.title)
    if collection.description:
        add(feed, "subtitle", collection.description)
    add(feed, "updated", max([collection.updated, *(each.time for each in news.arrivals)]))
    add(add(feed, "author"), "name", collection.creator)
    own = own_address(root, collection.id, secret)
    add(feed, "link", stated={"rel": "self", "type": MEDIA_TYPE, "href": own})
    page = address(root, "pages.museum/collection", id=collection.id)
    add(feed, "link", stated={"rel": "alternate", "href": page})
    for arrival in news.arrivals:
        entry, link = add(feed, "entry"), f"{page}&arrival={arrival.number}"
        add(entry, "id", _urn(collection.id, arrival.number))
        add(entry, "title", _title(arrival))
        add(entry, "updated", arrival.time)
        add(entry, "link", stated={"rel": "alternate", "href": link})
        add(entry, "content", _listing(arrival, root, link), {"type": "html"})
    return etree.tostring(feed, encoding="utf-8", xml_declaration=True)


def _urn(collection: str, arrival: int) -> str:
    """Returns an Atom id that stays the same when the node's address or the secret changes."""
    return uuid5(NAMESPACE_URL, f"https://archipel.example/museum/{collection}/{arrival}").urn


def _title(arrival: Arrival) -> str:
    if arrival.count == len(arrival.records) == 1:
        return arrival.records[0].label
    count = arrival.count
    return ngettext("%(n)s new record", "%(n)s new records", count, n=number(count))


def _listing(arrival: Arrival, root: str, page: str) -> str:
    links = [(address(root, "pages.record", iri=each.iri), each.label) for each in arrival.records]
    if more := arrival.count - len(links):
        links.append((page, _("and %(n)s more", n=number(more))))
    items = (f'<li><a href="{escape(href)}">{escape(text)}</a></li>' for href, text in links)
    return f"<ul>{''.join(items)}</ul>"
