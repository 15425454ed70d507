"""The example's scenario, and a book that is made from it."""

from contextlib import suppress

from archipel.api import Network
from archipel.errors import NotFoundError
from archipel.museum.books.model import Region
from archipel.museum.model import EVERYONE, Kind
from archipel.museum.transactions import writing
from archipel.ontology.iris import Namespace

# Each page's title and text, the archive and id of its work, and the book's note with its place.
_PAGES = (
    (
        "At the cathedral",
        "Our walk begins outside the cathedral. Look up: this sculpture has a job to do."
        " What does the angel hold, and why would it be of no use at night?",
        ("cathedral-works", "cw_w02"),
        ("A sundial! The shadow of the pointer tells the time.", Region(38, 40, 24, 30)),
    ),
    (
        "In the museum",
        "Not every statue shows a saint or a king. This one shows somebody at work."
        " Can you tell the trade from the tools?",
        ("city-museum", "cm_w01"),
        ("The net spreads out over the ground.", Region(46, 50, 47, 43)),
    ),
    (
        "On the market square",
        "The walk ends at a fountain. Gods are known by what they carry."
        " Find the sign of the god of the sea.",
        ("photo-archive", "pa_w01"),
        ("Neptune's trident has three prongs.", Region(59, 6, 16, 20)),
    ),
)


def add_story(network: Network, curator: str) -> None:
    """Adds the scenario and the book, taking each work from its archive's peer if there is one."""
    museum = network.museum(curator)
    scenarios, books = museum.scenarios, museum.books
    if scenarios.all().total:
        return
    peers = {peer.name for peer in network.peers.listed()}
    walk = scenarios.create(
        "A walk among the statues of Varnhaven",
        "A made lesson about a made town, with one work from each of its three archives.",
    )
    book = books.create("What we saw on the walk", [walk.id], "A made book, with made notes.")
    for title, text, (archive, id), note in _PAGES:
        page = scenarios.add_page(walk.id, title, text)
        record, node = Namespace.of(None, archive).record(id), archive if archive in peers else ""
        # Whoever tries the example may have withdrawn the work, or removed its picture.
        with suppress(NotFoundError):
            shown = scenarios.add_resource(page.id, record=record, node=node)
            if shown.kind == Kind.IMAGE:
                books.annotate(book.id, shown.id, *note)
    with writing(network.directory, network.accounts.get(curator)) as objects:
        for made in (walk, book):
            objects.share(made.id, None, [EVERYONE], [])
