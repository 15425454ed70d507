"""The forms of scenarios and books, sent as a browser without script sends them."""

import io
import wave
from urllib.parse import urljoin
from urllib.request import urlopen

import pytest
from lxml import html

from archipel import demo
from archipel.accounts import credentials
from archipel.server.app import create_app
from tests.logins import PASSWORD, QUICK_HASH, logged_in
from tests.networks import ART, Site
from tests.server.walking import page


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    network = Site(tmp_path_factory.mktemp("school")).start_with(ART).network
    with network, pytest.MonkeyPatch.context() as patch:
        patch.setattr(credentials, "METHOD", QUICK_HASH)
        for name in ("maker", "friend"):
            network.accounts.add(name, PASSWORD)
        app = create_app(network)
        yield network.museum("maker"), logged_in(app, "maker"), logged_in(app, "friend")


def send(client, shown, button, status=200, **fields):
    """Presses the first button with that name, and gives the page that follows."""
    pressed = shown.xpath("//button[normalize-space()=$name or @aria-label=$name]", name=button)[0]
    form = next(pressed.iterancestors("form"))
    data = dict(form.form_values()) | fields
    if pressed.get("name"):
        data[pressed.get("name")] = pressed.get("value")
    response = client.post(form.action, data=data, follow_redirects=True)
    assert response.status_code == status
    return html.fromstring(response.text)


def texts(shown, path):
    return [each.text_content().strip() for each in shown.xpath(path)]


def contents(shown):
    return texts(shown, "//ol[@class='contents']//a")


def scenario(museum, title, *pages):
    """Each page has one text, which is its title in capitals."""
    made = museum.scenarios.create(title)
    for name in pages:
        museum.scenarios.add_resource(museum.scenarios.add_page(made.id, name).id, "", name.upper())
    return made


def test_a_book_of_two_scenarios_is_arranged_and_leaves_them_as_they_were(site):
    museum, maker, _friend = site
    first, second = scenario(museum, "First", "a", "b"), scenario(museum, "Second", "c")
    shelf = page(maker, "/museum/books")
    book = send(maker, shelf, "Begin", title="Both", scenario=[first.id, second.id])
    assert contents(book) == ["a", "b", "c"]
    editor = page(maker, book.xpath("//a[.='Arrange and edit']/@href")[0])
    editor = send(maker, send(maker, editor, "Move up: c"), "Hide this page")
    editor = send(maker, editor, "Add a page", title="mine")
    editor = send(maker, editor, "Add the text", text="My words")
    assert contents(editor) == ["a", "c", "b", "mine"]
    book = page(maker, editor.xpath("//a[.='Read it']/@href")[0])
    assert contents(book) == ["c", "b", "mine"]
    assert texts(book, "//section/p[@class='prose']") == ["My words"]
    assert contents(send(maker, editor, "Take out: First")) == ["c", "mine"]
    assert contents(page(maker, "/museum/scenario", id=first.id)) == ["a", "b"]


def test_resources_move_within_a_page_and_to_another_and_are_removed(site):
    museum, maker, _friend = site
    made = scenario(museum, "Moves", "a", "b")
    editor = page(maker, "/museum/scenario/edit", id=made.id)
    editor = send(maker, send(maker, editor, "Add the text", text="Z"), "Move up: Z")
    assert texts(editor, "//section/p[@class='prose']") == ["Z", "A"]
    editor = send(maker, editor, "Move it")
    assert texts(editor, "//section/p[@class='prose']") == ["A"]
    editor = send(maker, editor, "Yes, remove it")
    assert contents(editor) == ["b"]
    assert texts(editor, "//section/p[@class='prose']") == ["B", "Z"]


def test_an_uploaded_sound_plays_for_its_owner_who_is_told_that_readers_miss_it(site):
    museum, maker, friend = site
    made = scenario(museum, "Bells", "a")
    with wave.open(file := io.BytesIO(), "wb") as sound:
        sound.setparams((1, 2, 8000, 0, "NONE", ""))
        sound.writeframes(bytes(1600))
    editor = page(maker, "/museum/scenario/edit", id=made.id)
    editor = send(maker, editor, "Upload it", file=(io.BytesIO(file.getvalue()), "peal.wav"))
    editor = send(maker, send(maker, editor, "Add: peal"), "Share", readers="friend")
    assert maker.get(editor.xpath("//audio/@src")[0], buffered=True).mimetype.startswith("audio/")
    assert "will not see “peal”" in editor.text_content()
    seen = page(friend, "/museum/scenario", id=made.id).text_content()
    assert "not shared with you" in seen
    assert "peal" not in seen
    assert friend.get(f"/museum/scenario/edit?id={made.id}").status_code == 403


def test_a_note_outlives_its_resource_and_a_stale_change_shows_both_texts(site):
    museum, maker, _friend = site
    made = scenario(museum, "Notes", "a")
    book = send(maker, page(maker, "/museum/scenario", id=made.id), "Make my book")
    form = page(maker, book.xpath("//a[starts-with(., 'Add a note')]/@href")[0])
    book = send(maker, form, "Save the note", text="One")
    form = page(maker, book.xpath("//ol[@class='notes']//a/@href")[0])
    send(maker, form, "Save the note", text="Two")
    refused = send(maker, form, "Save the note", 409, text="Three")
    assert texts(refused, "//*[@class='stored']/p[@class='prose'] | //textarea") == ["Two", "Three"]

    text = museum.scenarios.get(made.id).resources[0].about
    museum.scenarios.remove(text.id, text.version)
    book = page(maker, book.xpath("//ol[@class='contents']//a/@href")[0])
    assert texts(book, "//*[@class='margin']//li/p[@class='prose']") == ["Two"]
    form = page(maker, book.xpath("//ol[@class='notes']//a/@href")[0])
    assert not send(maker, form, "Yes, remove it").xpath("//ol[@class='notes']")


def test_the_example_shows_anyone_a_scenario_and_a_book_with_a_marked_picture(demo_server):
    def follow(address, path):
        with urlopen(urljoin(demo_server.url, address)) as response:
            return html.fromstring(response.read()).xpath(path)

    [lesson] = follow("/museum/scenarios", "//ul[@class='shelf']//a/@href")
    assert len(follow(lesson, "//ol[@class='contents']/li")) == len(demo.ARCHIVES)
    [book] = follow("/museum/books", "//ul[@class='shelf']//a/@href")
    assert follow(book, "//*[@class='picture']//rect")
