"""Simple and compound objects: the five operations, access, and the consistency of links."""

import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule, run_state_machine_as_test
from lxml import html

from archipel.accounts.roles import Account, Role
from archipel.errors import ArchipelError, ConflictError, DeniedError, NotFoundError, UsageError
from archipel.museum.books.contents import Binding
from archipel.museum.model import Kind, Link, LinkType
from archipel.museum.objects import Objects
from archipel.museum.outline import Outline, relink
from archipel.museum.scenarios import pages
from tests.logins import logged_in, submit
from tests.museum.school import titles


def test_the_five_operations_build_and_take_down_a_scenario_by_api(school):
    get, post, _ = school.api("teacher")
    whole = post("objects/create", kind="scenario", title="Masks").json["simple"]
    page = post("objects/create", kind="page", title="A", whole=whole["id"], attributes=["k=a=b"])
    placed = post("objects/create-compound", simple=page.json["simple"]["id"]).json["compound"]
    root = post("objects/create-compound", simple=whole["id"], links=[f"child={placed['id']}"])
    assert titles(school.teacher.scenarios.get(whole["id"])) == "A"
    found = get("objects/search", where=["k=a=b", "capacity=teacher"]).json
    assert (found["total"], found["items"][0]["compound"]) == (1, placed)
    assert get("objects/search", where=["k=a"]).json["total"] == 0
    changed = post("objects/put", id=placed["simple"], version=1, title="B").json["simple"]
    assert (changed["title"], changed["attributes"]) == ("B", {"k": "a=b"})

    def purge(id):
        present = get("objects/get", id=id).json
        side = "simple" if present["simple"]["id"] == id else "compound"
        return post("objects/purge", id=id, version=present[side]["version"]).status_code

    assert [purge(id) for id in (placed["id"], placed["simple"], whole["id"])] == [409] * 3
    assert [purge(id) for id in (root.json["compound"]["id"], whole["id"])] == [200] * 2
    assert get("objects/get", id=placed["id"]).status_code == 404


def test_what_is_private_is_answered_like_what_does_not_exist(school):
    id = school.pupil.books.create("Diary").id
    page = school.pupil.scenarios.add_page(id, "Diary").id
    text = school.pupil.scenarios.add_resource(page, text="Diary").id
    for client in (school.api("curator")[2], school.app.test_client()):
        for route, asked in (("objects/get", page), ("books/get", id), ("content", text)):
            hidden, absent = (client.get(f"/api/v1/museum/{route}?id={x}") for x in (asked, "0"))
            assert (hidden.status_code, hidden.json) == (404, absent.json)
        assert client.get("/api/v1/museum/objects/search?where=title=Diary").json["total"] == 0
    wrong = {"Authorization": "Bearer wrong"}
    assert client.get("/api/v1/museum/books/list", headers=wrong).status_code == 401


def test_a_reader_cannot_write_and_a_writer_cannot_purge_the_whole(school):
    id, (page,), _ = school.scenario("A")
    school.share(id, "pupil", writers=["curator"])
    with pytest.raises(DeniedError):
        school.pupil.scenarios.edit_part(page, school.version(page), "B")
    assert school.curator.scenarios.add_page(id, "B").capacity == "curator"
    with pytest.raises(DeniedError, match="Only teacher"):
        school.curator.scenarios.purge(id, school.version(id))


def test_links_that_would_break_the_tree_are_refused(school):
    held = school.teacher.objects
    ours, theirs = school.scenario("A", "B", "C"), school.scenario("X")
    a, b, c, x, text = (held.get(id).compound for id in (*ours[1], *theirs[1], ours[2][0]))
    for source, links, cause in (
        (c, [("successor", a)], "circle"),
        (c, [("successor", c)], "circle"),
        (c, [("successor", x)], "within one"),
        (a, [("successor", c)], "already has its place"),
        (a, [("successor", b), ("successor", c)], "at most 1"),
        (c, [("successor", text)], "from the kind page to the kind text"),
    ):
        with pytest.raises(UsageError, match=cause):
            held.put(source.id, source.version, links=[Link(LinkType(t), o.id) for t, o in links])
    school.share(ours[0])
    book = school.pupil.objects.get(school.pupil.books.create("Mine").id).compound
    origin = Link(LinkType.BOOK_ORIGIN, held.get(ours[0]).compound.id)
    with pytest.raises(NotFoundError):
        school.pupil.objects.put(book.id, book.version, links=[origin])


@pytest.mark.parametrize(
    "fields",
    [
        {"url": "javascript:alert(1)"},
        {"url": "https://name:secret@example.org/"},
        {"url": "https://example.org/a b"},
        {"title": "x" * 2001},
        {"description": "\ud800"},
        {"attributes": {"": "x"}},
        {"attributes": {"a": "x" * 200_000}},
    ],
    ids=range(7),
)
def test_unsafe_or_oversized_content_is_refused(school, fields):
    with pytest.raises(UsageError):
        school.pupil.objects.create(Kind.TEXT, **fields)


def test_of_two_who_save_one_version_at_once_one_is_told(school):
    id, (page,), (text,) = school.scenario("A")
    school.share(id, writers=["curator"])

    def edit(museum, words):
        museum.scenarios.add_resource(page, text=words)
        with suppress(ConflictError):
            return museum.scenarios.edit_part(text, 1, text=words).description

    with ThreadPoolExecutor() as threads:
        saved = list(threads.map(edit, (school.teacher, school.curator), ("one", "two")))
    first, *added = (r.about.description for r in school.teacher.scenarios.get(id).resources)
    assert (set(saved), sorted(added)) == ({first, None}, ["one", "two"])


def test_nobody_removes_a_page_or_scenario_with_a_change_that_they_have_not_seen(school):
    id, (page,), (text,) = school.scenario("A")
    seen = school.version(id), school.version(page)
    school.teacher.scenarios.edit_part(text, 1, text="New")
    with pytest.raises(ConflictError):
        school.teacher.scenarios.purge(id, seen[0])
    with pytest.raises(ConflictError):
        school.teacher.scenarios.remove(page, seen[1])


@pytest.mark.parametrize("back", ["/museum/scenario?id=gone", "/api/v1/account", "/logout"])
def test_a_long_text_comes_back_when_its_page_is_gone(school, back):
    client, typed = logged_in(school.app, "teacher"), "<b>Long</b> " * 1000
    response = submit(client, "/museum/parts/edit", id="gone", version=1, text=typed, back=back)
    page = html.fromstring(response.text)
    assert (response.status_code, page.xpath("//textarea/text()")) == (404, [typed])
    assert response.headers["Cache-Control"] == "no-store"


def test_a_stale_form_is_answered_with_its_own_page(school):
    id, client = school.scenario()[0], logged_in(school.app, "teacher")
    response = submit(client, "/museum/share", id=id, version=1, back="/search?x=ä")
    assert response.status_code == 409
    response = submit(client, "/museum/share", id=id, version=1, back="/?q=Sculpture")
    assert "has changed since" in response.text
    assert "frieze" in response.text


PICK = st.integers(0, 40)
ACCOUNT = Account("teacher", Role.READER, ())


class Linking(RuleBasedStateMachine):
    """Edits and raw links in any order, on a copy of the database in memory."""

    original: sqlite3.Connection

    def __init__(self):
        super().__init__()
        self.people = sqlite3.connect(":memory:", isolation_level=None)
        self.original.backup(self.people)
        self.people.execute("PRAGMA foreign_keys = ON")
        self.held = Objects(self.people, ACCOUNT)

    def teardown(self):
        self.people.close()

    def pick(self, number, where="1"):
        ids = self.column(f"SELECT id FROM simple_object WHERE {where} ORDER BY rowid")
        return ids[number % len(ids)] if ids else ""

    def column(self, query):
        return [row[0] for row in self.people.execute(query)]

    def attempt(self, act, *arguments):
        self.people.execute("BEGIN")
        try:
            act(*arguments)
        except ArchipelError:
            self.people.rollback()
            return False
        self.people.commit()
        return True

    @rule(whole=PICK, position=st.integers(1, 4))
    def add_page(self, whole, position):
        self.attempt(pages.add_page, self.held, self.pick(whole, "whole IS NULL"), "", "", position)

    @rule(part=PICK, position=st.integers(1, 4), page=st.none() | PICK)
    def move(self, part, position, page):
        page = None if page is None else self.pick(page, "kind = 'page'")
        self.attempt(pages.move, self.held, self.pick(part), None, position, page)

    @rule(part=PICK, whole=st.booleans())
    def remove(self, part, whole):
        self.attempt(Objects.discard if whole else pages.remove, self.held, self.pick(part), None)

    @rule(source=PICK, to=PICK, kind=st.sampled_from(["page", "text"]))
    def redirect(self, source, to, kind):
        """Tries successors in turn, until one is taken."""
        source, type = self.pick(source, f"kind = '{kind}'"), LinkType.SUCCESSOR

        def act(new):
            old = Outline.around(self.held, self.held.get(source)).targets(source, type)
            relink(self.held, source, type, next(iter(old), None), new)

        any(self.attempt(act, self.pick(to + n, f"kind = '{kind}'")) for n in range(5))

    @rule(part=PICK, steps=st.integers(0, 2))
    def cut_and_tie_back(self, part, steps):
        """Cuts a list off before a part, and tries to link a later part back to that one."""
        last = first = self.pick(part, "whole IS NOT NULL")
        if not first:
            return
        outline, type = Outline.around(self.held, self.held.get(first)), LinkType.SUCCESSOR
        if before := outline.before(first):
            self.attempt(relink, self.held, *before, first, None)
        for _ in range(steps):
            last = next(iter(outline.targets(last, type)), last)
        old = next(iter(outline.targets(last, type)), None)
        self.attempt(relink, self.held, last, type, old, first)

    @invariant()
    def consistent(self):
        self.structural_links_make_trees_within_wholes()
        self.a_book_shows_each_page_once_and_each_note_keeps_its_resource()

    def structural_links_make_trees_within_wholes(self):
        assert not self.column("PRAGMA foreign_key_check")
        wholes = dict(
            self.people.execute(
                "SELECT c.id, coalesce(whole, s.id) FROM compound_object c"
                " JOIN simple_object s ON s.id = simple"
            )
        )
        query = "SELECT target, compound FROM object_link WHERE type IN ('child', 'successor')"
        links = self.people.execute(query).fetchall()
        above = dict(links)
        assert len(above) == len(links)
        for id in above:
            assert wholes[id] == wholes[above[id]]
            for _ in links:
                id = above.get(id)
            assert id not in above

    def a_book_shows_each_page_once_and_each_note_keeps_its_resource(self):
        for id in self.column("SELECT id FROM simple_object WHERE kind = 'book'"):
            bound = Binding(self.held, id)
            assert len(set(bound.order)) == len(bound.pages())
            assert all(self.held.get(note.resource) for note in bound.notes())


def test_links_stay_consistent_whatever_is_done(school):
    id, _, texts = school.scenario("A", "B", "C")
    other = school.scenario("X", "Y")[0]
    book = school.teacher.books.create("Mine", [id]).id
    for text in texts[:2]:
        school.teacher.books.annotate(book, text, "Note")
    Linking.original = copy = sqlite3.connect(":memory:", isolation_level=None)
    with school.network.directory.people() as people:
        people.backup(copy)
    kept = (id, other, book)
    copy.execute("DELETE FROM simple_object WHERE coalesce(whole, id) NOT IN (?, ?, ?)", kept)
    for table, column, owner in (
        ("object_user", "object", "simple_object"),
        ("compound_object", "simple", "simple_object"),
        ("object_link", "compound", "compound_object"),
    ):
        copy.execute(f"DELETE FROM {table} WHERE {column} NOT IN (SELECT id FROM {owner})")
    run_state_machine_as_test(Linking, settings=settings(max_examples=20, stateful_step_count=20))
    copy.close()
