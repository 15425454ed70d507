"""Gives the addresses to which the forms of scenarios and books redirect."""

from urllib.parse import urlencode, urlsplit

import flask

from archipel.museum.model import SimpleObject
from archipel.server import access


def reader(whole: SimpleObject) -> str:
    return flask.url_for(f"pages.museum/{whole.kind}", id=whole.id)


def editor(whole: SimpleObject) -> str:
    return flask.url_for(f"pages.museum/{whole.kind}/edit", id=whole.id)


def new_page(page: SimpleObject) -> str:
    """Returns the new page's address in the scenario or book editor from which it was added."""
    return f"{urlsplit(access.here()).path}?{urlencode({'id': page.whole, 'page': page.id})}#page"
