"""One of each thing that a person can keep in the museum, all marked with the same words."""

import hashlib
from types import SimpleNamespace

from PIL import Image
from PIL.PngImagePlugin import PngInfo

from archipel.museum.books.model import Region
from archipel.museum.collections.criteria import Criteria
from archipel.museum.transactions import writing
from tests.museum.made_media import add, saved

WHOLES = ("medium", "loose", "collection", "scenario", "book")


def marked_picture(words, colour):
    (info := PngInfo()).add_text("Comment", words)
    return saved(Image.new("RGB", (60, 40), colour), pnginfo=info)


def belongings(museum, words, record, colour):
    """Their ids by name. `medium` is on the record and on a page, and `loose` is on neither."""
    scenarios, books, made = museum.scenarios, museum.books, SimpleNamespace()
    said = {"title": words, "description": words}
    content = marked_picture(words, colour)
    made.medium = add(museum.media, content, f"{words}.png", record=record, **said).id
    made.loose = add(museum.media, content, f"{words}.png", **said).id
    made.collection = museum.collections.create(words, Criteria("kind=Work"), description=words)
    made.collection = made.collection.object.id
    museum.collections.following.follow(made.collection)
    made.scenario = scenarios.create(words, words).id
    made.page = scenarios.add_page(made.scenario, words, words).id
    made.image = scenarios.add_resource(made.page, words, words, medium=made.medium).id
    made.text = scenarios.add_resource(made.page, words, words).id
    made.book = books.create(words, [made.scenario], words).id
    made.note = books.annotate(made.book, made.image, words, Region(10, 20, 30, 40)).id
    return made


def share(network, made, readers, writers=()):
    with writing(network.directory, network.accounts.get("owner")) as objects:
        for name in WHOLES:
            objects.share(getattr(made, name), None, readers, writers)


def files(museum, medium):
    variants = ("original", "preview", "thumbnail")
    return [museum.media.file(medium, variant).path.read_bytes() for variant in variants]


def digest(content):
    return hashlib.sha256(content).hexdigest()
