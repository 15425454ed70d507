"""The pages on which scenarios and books are read and edited. Their forms post to the actions."""

from functools import partial
from typing import Any

import flask

from archipel.api import Network
from archipel.errors import DeniedError, NotFoundError
from archipel.museum.books.model import Book
from archipel.museum.model import Kind
from archipel.museum.rules import MOST_PARTS
from archipel.museum.scenarios.model import Scenario
from archipel.museum.service import Museum
from archipel.server import access
from archipel.server import parameters as p
from archipel.server.languages import _
from archipel.server.museum.object_operations import museum_of
from archipel.server.museum.parameters import ID
from archipel.server.museum.scenario_api import OPEN_PAGE

_WORDS = p.Text("q", "Words to look for in the media and records of all nodes.")
_RESOURCE = p.Text("resource", "The id of the resource that gets a note.")
_NOTE = p.Text("note", "Or the id of the note to change.")


def add_routes(network: Network, pages: flask.Blueprint) -> None:
    for kind in (Kind.SCENARIO, Kind.BOOK):
        for name, page in ((f"{kind}s", _list), (kind, _reader), (f"{kind}/edit", _editor)):
            pages.add_url_rule(f"/museum/{name}", f"museum/{name}", partial(page, network, kind))
    pages.add_url_rule("/museum/book/note", "museum/book/note", partial(_note, network))


def _list(network: Network, kind: Kind) -> str:
    museum, offset = museum_of(network, access.optional()), p.OFFSET.read()
    view = (museum.books if kind == Kind.BOOK else museum.scenarios).all(offset=offset)
    twin = flask.url_for(f"api.museum/{kind}s/list", offset=offset or None)
    return _render("list", museum, kind, view=view, twin=twin)


def _reader(network: Network, kind: Kind) -> str:
    museum = museum_of(network, access.optional())
    return _render_open("reader", museum, _opened(museum, kind))


def _editor(network: Network, kind: Kind) -> str:
    museum = museum_of(network, access.required())
    view, words = _writable(_opened(museum, kind)), _WORDS.read()
    offers = museum.scenarios.offers(words)
    return _render_open("editor", museum, view, words=words, offers=offers, most_parts=MOST_PARTS)


def _note(network: Network) -> str:
    museum = museum_of(network, access.required())
    book = museum.books.get(ID.read(), OPEN_PAGE.read())
    _writable(book)
    note = next((each for each in book.notes if each.about.id == _NOTE.read()), None)
    wanted = note.resource if note else _RESOURCE.read()
    resource = next((each for each in book.resources if each.about.id == wanted), None)
    if not (note or resource):
        raise NotFoundError(_("This is no longer in the book."))
    return _render_open("note", museum, book, note=note, resource=resource)


def _opened(museum: Museum, kind: Kind) -> Scenario | Book:
    works = museum.books if kind == Kind.BOOK else museum.scenarios
    return works.get(ID.read(), OPEN_PAGE.read())


def _writable(view: Scenario | Book) -> Scenario | Book:
    if not view.about.writable:
        raise DeniedError(_("You may read this, and not change it."))
    return view


def _render_open(name: str, museum: Museum, view: Scenario | Book, **more: Any) -> str:
    kind, page = view.about.kind, view.page.about.id if view.page else None
    twin = flask.url_for(f"api.museum/{kind}s/get", id=view.about.id, page=page)
    return _render(name, museum, kind, view=view, twin=twin, **more)


def _render(name: str, museum: Museum, kind: Kind, **values: Any) -> str:
    return flask.render_template(f"museum/reading/{name}.html", museum=museum, kind=kind, **values)
