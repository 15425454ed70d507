"""Adds the example's collection, scenario and book to its museum."""

from archipel.api import Network
from archipel.demo.story import add_story
from archipel.museum.collections.criteria import Criteria
from archipel.museum.model import EVERYONE
from archipel.museum.transactions import writing


def furnish(network: Network, curator: str) -> None:
    """Adds what the museum lacks."""
    _add_collection(network, curator)
    add_story(network, curator)


def _add_collection(network: Network, curator: str) -> None:
    collections = network.museum(curator).collections
    if collections.listed(limit=0).total:
        return
    made = collections.create(
        "Sculpture in Varnhaven",
        Criteria("kind=Work", ("Sculpture",)),
        description="A made collection of every work that is filed under sculpture, in whatever"
        " words its archive uses. Catalogue another, and it joins by itself.",
    ).object
    with writing(network.directory, network.accounts.get(curator)) as objects:
        objects.share(made.id, made.version, [EVERYONE], [])
    collections.following.follow(made.id)
