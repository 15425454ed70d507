"""Teachers and pupils at work on scenarios and books, in a real browser and over two nodes."""

import io
import json
import threading
from contextlib import ExitStack, contextmanager
from pathlib import Path

import pytest
from PIL import Image
from playwright.sync_api import expect
from werkzeug.serving import make_server

from archipel.accounts import credentials
from archipel.museum.model import EVERYONE
from archipel.museum.transactions import writing
from archipel.server.app import create_app
from tests.accessibility import serious_violations
from tests.logins import PASSWORD, QUICK_HASH
from tests.networks import ART, CHURCH, MUSEUM, Site

DESKTOP = {"viewport": {"width": 1280, "height": 900}}
PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "color_scheme": "dark"}
SIZES = pytest.mark.parametrize("device", [DESKTOP, PHONE], ids=["desktop", "phone"])


@contextmanager
def node(folder, archive, records, work, size):
    """A served network, one of whose works has a public picture of that size."""
    with Site(folder).start_with(ART, **{archive: records}).network as network:
        iri = next(h.record for h in network.find(["art"]).results if h.record.endswith(work))
        Image.new("RGB", size, "steelblue").save(file := io.BytesIO(), "PNG")
        file.seek(0)
        network.museum().media.add("view.png", file, record=iri, public=True)
        server = make_server("127.0.0.1", 0, create_app(network), threaded=True)
        threading.Thread(target=server.serve_forever, args=(0.02,)).start()
        try:
            yield network, f"http://127.0.0.1:{server.port}", iri
        finally:
            server.shutdown()


@pytest.fixture(scope="module")
def school(tmp_path_factory):
    """The museum's node, whose peer is the church."""
    folder = tmp_path_factory.mktemp("nodes")
    with (
        pytest.MonkeyPatch.context() as patch,
        node(folder / "museum", "museum", MUSEUM, "horse", (400, 300)) as home,
        node(folder / "church", "church", CHURCH, "angel", (300, 500)) as church,
    ):
        patch.setattr(credentials, "METHOD", QUICK_HASH)
        for name in ("teacher-a", "pupil-a", "pupil-b"):
            home[0].accounts.add(name, PASSWORD)
        home[0].accounts.set_teacher("teacher-a", True)
        home[0].peers.add("church", church[1])
        yield home


@pytest.fixture
def visit(school, browser):
    """Opens an address as an account. A script error or a breach of the CSP fails the test."""
    complaints = []

    def note(line):
        refused_form = line.location["url"].endswith("/parts/edit")
        if line.type == "error" and not refused_form:
            complaints.append(line.text)

    with ExitStack() as stack:

        def opened(name, address, **device):
            context = stack.enter_context(browser.new_context(base_url=school[1], **device))
            context.set_default_timeout(15_000)
            token = context.request.get("/login").text().split('name="csrf" value="')[1]
            form = {"name": name, "password": PASSWORD, "csrf": token.partition('"')[0]}
            assert context.request.post("/login", form=form, max_redirects=0).status == 303
            page = context.new_page()
            page.on("console", note)
            page.on("pageerror", lambda error: complaints.append(str(error)))
            page.goto(address)
            return page

        yield opened
    assert complaints == []


@pytest.fixture
def lesson(school):
    """A public scenario with a picture and a text on its first page. Pupil B may change it."""
    network, _root, horse = school
    scenarios = network.museum("teacher-a").scenarios
    made = scenarios.create("Animals")
    page = scenarios.add_page(made.id, "Horses")
    scenarios.add_page(made.id, "Birds")
    picture = scenarios.add_resource(page.id, record=horse)
    text = scenarios.add_resource(page.id, text="Count the legs.")
    with writing(network.directory, network.accounts.get("teacher-a")) as objects:
        objects.share(made.id, None, [EVERYONE], ["pupil-b"])
    return made, picture, text


def press(page, name):
    with page.expect_navigation():
        page.locator(f"main :is(a, button):visible:has-text('{name}')").first.click()


def unfold(page, name):
    page.locator(f"summary:has-text('{name}')").last.click()


def check(page):
    assert serious_violations(page) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]


def drag(page, start, end, touch):
    """Between two points of the picture, each given as shares of its width and height."""
    page.locator(".picture").scroll_into_view_if_needed()
    box = page.locator(".picture img").bounding_box()
    points = [
        {"x": box["x"] + x * box["width"], "y": box["y"] + y * box["height"]}
        for x, y in (start, end)
    ]
    if touch:
        screen = page.context.new_cdp_session(page)
        for kind, at in (("Start", points[:1]), ("Move", points[1:]), ("End", [])):
            screen.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": at})
    else:
        page.mouse.move(**points[0])
        page.mouse.down()
        page.mouse.move(**points[1])
        page.mouse.up()


def marked(page):
    """Where the first rectangle lies on the screen, in per cent of the picture."""
    picture = page.locator(".picture img").bounding_box()
    box = page.eval_on_selector(".region rect", "rect => rect.getBoundingClientRect().toJSON()")
    return pytest.approx(
        [
            100 * (box["x"] - picture["x"]) / picture["width"],
            100 * (box["y"] - picture["y"]) / picture["height"],
            100 * box["width"] / picture["width"],
            100 * box["height"] / picture["height"],
        ],
        abs=1,
    )


@SIZES
def test_a_teacher_builds_a_scenario_from_two_nodes(visit, device):
    page = visit("teacher-a", "/museum/scenarios", **device)
    if not page.is_visible("[name=title]"):
        unfold(page, "Make a scenario")
    page.fill("[name=title]", "Stone & <bronze>")
    press(page, "Begin")
    for title, work in (("Bronze", "horse"), ("Marble", "angel")):
        page.get_by_label("Title of a new page").fill(title)
        press(page, "Add a page")
        page.fill("#words", "sculpture")
        press(page, "Look")
        press(page, f"Add: {work}")
    unfold(page, "Write a text")
    page.get_by_label("Your text").fill("Look at the wings.")
    press(page, "Add the text")
    with page.expect_navigation():
        page.get_by_label("Move up: Marble").click()
    check(page)

    press(page, "Read it")
    expect(page.locator("h1")).to_have_text("Stone & <bronze>")
    expect(page.locator(".cover")).to_contain_text("teacher-a (teacher)")
    expect(page.locator(".leaf")).to_contain_text("Page 1 of 2")
    expect(page.locator(".resource")).to_contain_text(["at church", "Look at the wings."])
    expect(page.locator(".picture img")).to_have_js_property("naturalHeight", 500)
    press(page, "Next page")
    expect(page.locator(".leaf h2")).to_have_text("Bronze")
    expect(page.locator(".picture img")).to_have_js_property("naturalHeight", 300)


@SIZES
def test_a_pupil_makes_a_book_annotates_a_region_and_shares_it(visit, lesson, device):
    page = visit("pupil-a", f"/museum/scenario?id={lesson[0].id}", **device)
    press(page, "Make my book")
    book = page.url
    press(page, "Add a note")
    drag(page, (0.7, 0.6), (0.2, 0.1), device.get("has_touch"))
    page.get_by_label("Your note").fill("The <b>mane</b> is curly.")
    check(page)
    press(page, "Save the note")
    assert marked(page) == [20, 10, 50, 50]
    check(page)
    with page.expect_download() as download:
        page.get_by_text("Download the notes").click()
    [note] = json.loads(Path(download.value.path()).read_bytes())["first"]["items"]
    assert "xywh=percent:20,10,50,50" in json.dumps(note["target"])

    friend = visit("pupil-b", "/museum/books", **device)
    assert friend.request.get(book).status == 404
    unfold(page, "Sharing")
    page.get_by_label("May read", exact=True).fill("pupil-b")
    press(page, "Share")
    friend.reload()
    expect(friend.locator(".shelf li").first).to_contain_text("pupil-a (pupil)")
    check(friend)
    press(friend, "Animals")
    expect(friend.locator(".notes .prose")).to_have_text("The <b>mane</b> is curly.")
    expect(friend.get_by_text("Add a note")).to_have_count(0)


@pytest.mark.parametrize("script", [True, False], ids=["arrow keys", "no script"])
def test_a_region_can_be_marked_without_a_pointer(school, visit, lesson, script):
    book = school[0].museum("pupil-a").books.create("Mine", [lesson[0].id])
    address = f"/museum/book/note?id={book.id}&resource={lesson[1].id}"
    page = visit("pupil-a", address, java_script_enabled=script)
    if script:
        for key in ("ArrowUp", "ArrowLeft", "Shift+ArrowDown"):
            page.press(".picture", key)
    else:
        for name, value in {"x": "38", "y": "40", "width": "20", "height": "22"}.items():
            page.fill(f"[name={name}]", value)
    page.fill("[name=text]", "The saddle")
    press(page, "Save the note")
    assert marked(page) == [38, 40, 20, 22]


def test_the_second_of_two_editors_sees_both_texts_and_can_save(school, visit, lesson):
    scenarios, (made, _picture, text) = school[0].museum("teacher-a").scenarios, lesson
    page = visit("pupil-b", f"/museum/scenario/edit?id={made.id}")
    mine, place = "A long answer. " * 400 + "End.", page.locator(f"#resource-{text.id}")
    place.get_by_text("Change", exact=True).click()
    place.locator("textarea").fill(mine)
    scenarios.edit_part(text.id, text.version, text="Count the ears.")
    press(page, "Save")
    expect(place.locator(".stored")).to_contain_text("Count the ears.")
    expect(place.locator("textarea")).to_have_value(mine)
    press(page, "Save")
    saved = scenarios.get(made.id).resources[1].about
    assert saved.description == mine

    place.get_by_text("Change", exact=True).click()
    place.locator("textarea").fill("Second thoughts")
    scenarios.remove(text.id, saved.version)
    press(page, "Save")
    expect(page.locator(".stored textarea")).to_have_value("Second thoughts")
