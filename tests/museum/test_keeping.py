"""The museum outlasts a backup, and opens in a directory of the released format."""

import pytest

from archipel.accounts.roles import Role
from archipel.server.app import create_app
from tests.logins import PASSWORD, with_token
from tests.museum.belongings import belongings, files, marked_picture, share
from tests.networks import EX, Site, art_site
from tests.store.test_migrations import unpacked

pytestmark = pytest.mark.usefixtures("quick_hashes")

WORDS = "Made for keeping"


def assert_shown(network, made, record):
    client = with_token(create_app(network), network, "owner")
    for kind in ("medium", "collection", "scenario", "book"):
        assert WORDS in client.get(f"/museum/{kind}?id={getattr(made, kind)}").text
    assert made.medium in client.get("/record", query_string={"iri": record}).text
    original = client.get(f"/media/{made.medium}/original", buffered=True)
    assert original.data == marked_picture(WORDS, "teal")


def test_a_restore_brings_back_the_whole_museum(tmp_path):
    network = art_site(tmp_path / "first").network
    network.accounts.add("owner", PASSWORD, Role.EDITOR, ["museum"])
    network.accounts.add("teacher", PASSWORD)
    network.accounts.set_teacher("teacher", True)
    desk = network.cataloguing("owner")
    lion = desk.create("museum", {"title": "Lion", "subject": "Bronze sculpture"})
    made = belongings(network.museum("owner"), WORDS, lion.iri, "teal")
    share(network, made, ["teacher"])
    secret = network.museum("teacher").collections.following.new_secret(made.collection)
    desk.create("museum", {"title": "Later lion"})

    def state(network):
        museum = network.museum("teacher")
        return (
            network.cataloguing().get(lion.iri),
            files(museum, made.medium),
            museum.media.of_record(lion.iri),
            museum.collections.members(made.collection),
            museum.collections.following.news(),
            museum.scenarios.get(made.scenario),
            museum.books.get(made.book),
            museum.books.annotations(made.book, EX),
        )

    before = state(network)
    network.backup(tmp_path / "node.zip")
    restored = Site(tmp_path / "second").network
    restored.restore(tmp_path / "node.zip")

    assert state(restored) == before
    assert restored.accounts.teachers() == ["teacher"]
    assert [n.about.id for n in restored.museum("owner").books.get(made.book).notes] == [made.note]
    visitor = restored.museum(anonymous=True)
    [arrival] = visitor.collections.following.feed(made.collection, secret).arrivals
    assert [record.label for record in arrival.records] == ["Later lion"]
    assert visitor.books.all().total == visitor.media.search().total == 0
    assert_shown(restored, made, lion.iri)


def test_a_directory_of_format_1_opens_with_a_working_museum(tmp_path):
    network = Site(unpacked(tmp_path).parent).network
    assert create_app(network).test_client().get("/museum").status_code == 200
    network.accounts.add("owner", PASSWORD, Role.EDITOR, ["museum"])
    owner = network.museum("owner")
    made = belongings(owner, WORDS, EX + "horse", "teal")
    lion = network.cataloguing("owner").create("museum", {"title": "Lion"})
    assert {EX + "horse", lion.iri} <= set(owner.collections.members(made.collection))
    assert owner.collections.following.news()[0].subscription.unread == 1
    assert_shown(network, made, EX + "horse")
    assert network.museum("keeper").books.all().total == 0
    share(network, made, ["*"])
    assert network.museum("r0").books.get(made.book).notes[0].about.description == WORDS
    assert WORDS.encode() in network.query("SELECT ?o { ?s ?p ?o }")
