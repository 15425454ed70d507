"""The operations on books and their notes."""

from typing import IO

import flask
import msgspec

from archipel.accounts.roles import Account, Role
from archipel.api import Network
from archipel.museum import rules
from archipel.museum.books import web_annotations
from archipel.museum.books.model import Book, Region
from archipel.museum.books.service import Taken
from archipel.museum.model import SimpleObject
from archipel.queries.browse.references import Page
from archipel.server import parameters as p
from archipel.server.languages import _
from archipel.server.museum import onward
from archipel.server.museum.object_operations import TEXT, TITLE, calling, museum_of
from archipel.server.museum.parameters import ID, VERSION
from archipel.server.museum.scenario_api import NEW_TEXT, OPEN_PAGE
from archipel.server.operations import Action, Visit
from archipel.store import settings

_SCENARIO = p.Words("scenario", "The scenario's id.")
_BOX = tuple(
    p.Text(name, f"The rectangle's {what}, in per cent of the image.", 30)
    for name, what in (("x", "left"), ("y", "top"), ("width", "width"), ("height", "height"))
)


def _region(box: dict[str, str]) -> Region | None:
    return Region.parse(",".join(box[each.name] for each in _BOX)) if any(box.values()) else None


def _annotate(
    network: Network, account: Account, id: str, resource: str, text: str, **box: str
) -> SimpleObject:
    return museum_of(network, account).books.annotate(id, resource, text, _region(box))


def _edit_note(
    network: Network, account: Account, id: str, version: int, text: str, whole: bool, **box: str
) -> SimpleObject:
    return museum_of(network, account).books.edit_note(id, version, text, _region(box), whole=whole)


def _hide(
    network: Network, account: Account, id: str, version: int, page: str, hidden: bool
) -> SimpleObject:
    return museum_of(network, account).books.arrange(id, version, page, hidden=hidden)


def _give(network: Network, account: Account | None, id: str) -> flask.Response:
    root = settings.read(network.directory).public_url or flask.request.url_root
    document = museum_of(network, account).books.annotations(id, root)
    return flask.Response(msgspec.json.encode(document), content_type=web_annotations.MEDIA_TYPE)


def _take(network: Network, account: Account, id: str, file: list[tuple[str, IO[bytes]]]) -> Taken:
    return museum_of(network, account).books.take_annotations(id, file[0][1].read())


OPERATIONS = (
    Visit(
        "museum/books/list",
        "The books that you may read.",
        Role.READER,
        calling("books.all"),
        Page[SimpleObject],
        (p.OFFSET,),
        page=False,
    ),
    Visit(
        "museum/books/get",
        "A book's pages and notes, and the resources of one page.",
        Role.READER,
        calling("books.get"),
        Book,
        (ID, OPEN_PAGE),
        page=False,
    ),
    Action(
        "museum/books/create",
        "Makes a private book of some scenarios, or of none.",
        Role.READER,
        calling("books.create", scenario="scenarios"),
        SimpleObject,
        (TITLE, TEXT, p.Repeated("scenario", "A scenario's id.", rules.MOST_ORIGINS, False)),
        done=lambda _answer: _("Here is your book. Only you can see it, until you share it."),
        leads_to=onward.reader,
        keeps=True,
    ),
    Action(
        "museum/books/edit",
        "Changes a book's title and text.",
        Role.READER,
        calling("books.edit"),
        SimpleObject,
        (ID, VERSION, TITLE, NEW_TEXT),
        keeps=True,
    ),
    Action(
        "museum/books/purge",
        "Purges a book with its notes and its own pages.",
        Role.READER,
        calling("books.purge"),
        SimpleObject,
        (ID, VERSION),
        keeps=True,
    ),
    Action(
        "museum/books/add-scenario",
        "Adds a scenario's pages to a book.",
        Role.READER,
        calling("books.add_scenario"),
        SimpleObject,
        (ID, _SCENARIO),
        done=lambda _answer: _("The pages are now in the book."),
        leads_to=onward.reader,
        keeps=True,
    ),
    Action(
        "museum/books/drop-scenario",
        "Takes a scenario's pages out of a book. The notes stay.",
        Role.READER,
        calling("books.drop_scenario"),
        SimpleObject,
        (ID, VERSION, _SCENARIO),
        keeps=True,
    ),
    Action(
        "museum/books/move-page",
        "Gives a page another place in a book.",
        Role.READER,
        calling("books.arrange"),
        SimpleObject,
        (
            ID,
            VERSION,
            p.Words("page", "The page's id."),
            p.Number("position", "Its new place, from 1.", 1, 10**5),
        ),
        keeps=True,
    ),
    Action(
        "museum/books/hide-page",
        "Hides a page in a book, or shows it again.",
        Role.READER,
        _hide,
        SimpleObject,
        (ID, VERSION, p.Words("page", "The page's id."), p.Flag("hidden", "False shows it.")),
        keeps=True,
    ),
    Action(
        "museum/books/annotate",
        "Adds a note on a resource, or on a rectangle of an image.",
        Role.READER,
        _annotate,
        SimpleObject,
        (ID, p.Words("resource", "The resource's id."), TEXT, *_BOX),
        done=lambda _answer: _("Your note is saved."),
        keeps=True,
    ),
    Action(
        "museum/notes/edit",
        "Changes a note's text, and its rectangle if one is given.",
        Role.READER,
        _edit_note,
        SimpleObject,
        (ID, VERSION, TEXT, *_BOX, p.Flag("whole", "Takes the rectangle away.")),
        keeps=True,
    ),
    Action(
        "museum/notes/remove",
        "Removes a note.",
        Role.READER,
        calling("books.remove_note"),
        SimpleObject,
        (ID, VERSION),
        keeps=True,
    ),
    Visit(
        "museum/books/annotations",
        "A book's notes as a collection of W3C Web Annotations.",
        Role.READER,
        _give,
        dict,
        (ID,),
        page=False,
        files=("application/ld+json",),
    ),
    Action(
        "museum/books/take-annotations",
        "Adds W3C Web Annotations to a book as notes: all of them, or none.",
        Role.READER,
        _take,
        Taken,
        (ID, p.Files("file", "The annotations in JSON-LD.", 1)),
        done=lambda taken: _(
            "Notes added: %(added)s. Already there: %(known)s.",
            added=taken.added,
            known=taken.known,
        ),
        keeps=True,
    ),
)
