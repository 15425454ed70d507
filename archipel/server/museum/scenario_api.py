"""The operations on scenarios, and on the pages and resources of scenarios and books."""

import flask

from archipel.accounts.roles import Account, Role
from archipel.api import Network
from archipel.museum import rules
from archipel.museum.model import SimpleObject
from archipel.museum.scenarios.model import Exhibit, Offers, Scenario
from archipel.museum.scenarios.peer_media import EXHIBITS
from archipel.queries.browse.references import Page
from archipel.server import parameters as p
from archipel.server.languages import _
from archipel.server.museum import onward
from archipel.server.museum.object_operations import POSITION, TEXT, TITLE, calling, museum_of
from archipel.server.museum.parameters import ID, VERSION
from archipel.server.operations import Action, View, Visit

OPEN_PAGE = p.Text("page", "The id of the page to open; by default the first.")
NEW_TITLE = p.Clearable("title", "The new title, if it changes.", rules.MOST_TITLE)
NEW_TEXT = p.Clearable("text", "The new text, if it changes.", rules.MOST_TEXT)


def _content(network: Network, account: Account | None, id: str) -> flask.Response:
    content = museum_of(network, account).scenarios.content(id)
    response = flask.send_file(content.stream, content.media_type, conditional=False)
    response.content_length = content.size
    response.headers["Content-Security-Policy"] = "default-src 'none'; sandbox"
    try:
        response.make_conditional(flask.request, accept_ranges=True, complete_length=content.size)
    except BaseException:
        content.stream.close()
        raise
    return response


OPERATIONS = (
    Visit(
        "museum/scenarios/list",
        "The scenarios that you may read.",
        Role.READER,
        calling("scenarios.all"),
        Page[SimpleObject],
        (p.OFFSET,),
        page=False,
    ),
    Visit(
        "museum/scenarios/get",
        "A scenario's pages, and the resources of one of them.",
        Role.READER,
        calling("scenarios.get"),
        Scenario,
        (ID, OPEN_PAGE),
        page=False,
    ),
    Action(
        "museum/scenarios/create",
        "Makes a private scenario.",
        Role.READER,
        calling("scenarios.create"),
        SimpleObject,
        (TITLE, TEXT),
        done=lambda _answer: _("Your scenario is ready for its first page."),
        leads_to=onward.editor,
        keeps=True,
    ),
    Action(
        "museum/scenarios/edit",
        "Changes a scenario's title and text.",
        Role.READER,
        calling("scenarios.edit"),
        SimpleObject,
        (ID, VERSION, TITLE, NEW_TEXT),
        keeps=True,
    ),
    Action(
        "museum/scenarios/purge",
        "Purges a scenario with its pages, unless a book uses it.",
        Role.READER,
        calling("scenarios.purge"),
        SimpleObject,
        (ID, VERSION),
        keeps=True,
    ),
    Action(
        "museum/parts/add-page",
        "Adds a page to a scenario or book.",
        Role.READER,
        calling("scenarios.add_page"),
        SimpleObject,
        (p.Words("whole", "The id of the scenario or book."), TITLE, TEXT, POSITION),
        done=lambda _answer: _("The page is added."),
        leads_to=onward.new_page,
        keeps=True,
    ),
    Action(
        "museum/parts/add-resource",
        "Adds a text, a record or a medium to a page.",
        Role.READER,
        calling("scenarios.add_resource"),
        SimpleObject,
        (
            p.Words("page", "The page's id."),
            TITLE,
            TEXT,
            p.Text("record", "A record's IRI. It brings its first medium, unless one is named."),
            p.Text("medium", "A medium's id."),
            p.Text("node", "The peer that holds them; by default this node."),
            POSITION,
        ),
        done=lambda _answer: _("It is now on the page."),
        keeps=True,
    ),
    Action(
        "museum/parts/edit",
        "Changes the title and text of a page or resource.",
        Role.READER,
        calling("scenarios.edit_part"),
        SimpleObject,
        (ID, VERSION, NEW_TITLE, NEW_TEXT),
        keeps=True,
    ),
    Action(
        "museum/parts/move",
        "Moves a scenario's page, or a resource.",
        Role.READER,
        calling("scenarios.move"),
        SimpleObject,
        (
            ID,
            VERSION,
            p.Number("position", "Its new place, from 1.", 1, rules.MOST_PARTS),
            p.Text("page", "For a resource, the id of another page."),
        ),
        keeps=True,
    ),
    Action(
        "museum/parts/remove",
        "Removes a resource, or a page with its resources.",
        Role.READER,
        calling("scenarios.remove"),
        SimpleObject,
        (ID, VERSION),
        keeps=True,
    ),
    View(
        "museum/offers",
        "Media and records of this node and its peers, to put on a page.",
        Role.READER,
        calling("scenarios.offers", q="query"),
        Offers,
        (p.QUERY,),
        page=False,
    ),
    Visit(
        EXHIBITS,
        "This node's media in brief, as peers ask for them.",
        Role.READER,
        calling("scenarios.exhibits"),
        list[Exhibit],
        (
            p.Text("medium", "The id of one."),
            p.Text("record", "Or a record's IRI."),
            p.Text("q", "Or words to look for."),
        ),
        page=False,
    ),
    Visit(
        "museum/content",
        "A resource's text, or its medium's preview from whichever node holds it.",
        Role.READER,
        _content,
        bytes,
        (ID,),
        page=False,
        files=("text/plain", "image/*", "audio/*", "video/*"),
    ),
)
