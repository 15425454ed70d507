"""Scenarios from several nodes, and books that rest on them."""

import json
from io import BytesIO
from urllib.parse import parse_qs

import pyoxigraph as ox
import pytest
from PIL import Image

from archipel.errors import ConflictError, NotFoundError, UsageError
from archipel.museum.books.model import Region
from archipel.museum.scenarios import peer_media
from tests.federation.stand_ins import register, stand_in
from tests.federation.syncing_nodes import listening
from tests.museum.school import picture, titles
from tests.networks import EX, HEADER

MEDIUM = "0123456789abcdef"


@pytest.fixture(scope="module")
def image(school):
    return school.curator.media.add("horse.png", picture(), record=EX + "horse", public=True).id


@pytest.fixture
def peers(school):
    yield lambda *peer: register(school.network, *peer)
    with school.network.directory.people() as people:
        people.execute("DELETE FROM peer")


def test_pages_and_resources_keep_the_order_that_they_are_given(school):
    id, (a, b, c), (first, second, _) = school.scenario("A", "B", "C")
    scenarios = school.teacher.scenarios
    scenarios.add_page(id, "D", position=1)
    scenarios.move(a, school.version(a), 9)
    scenarios.move(first, school.version(first), 2, b)
    scenarios.remove(c, school.version(c))
    shown = school.passer_by.scenarios.get(id, b)
    assert (titles(shown), [each.about.id for each in shown.resources]) == ("DBA", [second, first])


def test_a_record_brings_its_image_which_then_cannot_be_purged(school, image):
    id, (page,), _ = school.scenario("A")
    school.teacher.scenarios.add_resource(page, record=EX + "horse")
    shown = school.passer_by.scenarios.get(id).resources[1]
    assert (shown.about.kind, shown.record.title, shown.medium.id) == ("image", "horse", image)
    with pytest.raises(ConflictError, match="in use"):
        school.curator.media.purge(image)
    with pytest.raises(NotFoundError, match="no record"):
        school.teacher.scenarios.add_resource(page, record=EX + "nothing")


def test_a_public_page_does_not_publish_a_private_medium(school):
    id, (page,), _ = school.scenario("A")
    medium = school.teacher.media.add("Secret.png", picture((90, 60))).id
    resource = school.teacher.scenarios.add_resource(page, medium=medium).id
    assert school.teacher.scenarios.get(id).resources[1].narrower
    get = school.api("pupil")[0]
    response = get("scenarios/get", id=id)
    assert response.json["resources"][1]["absence"] == "unavailable"
    assert "Secret" not in response.text + get("exhibits", q="").text
    assert get("content", id=resource).status_code == 404
    own = school.pupil.scenarios.add_page(school.pupil.books.create("Mine").id).id
    with pytest.raises(NotFoundError):
        school.pupil.scenarios.add_resource(own, medium=medium)


def test_a_peers_image_is_relayed_and_the_peer_is_named_when_it_is_down(school, image, peers):
    id, (page,), _ = school.scenario("A")
    scenarios, client = school.teacher.scenarios, school.app.test_client()
    # The node's own server will do for a peer, as it is asked without an account.
    with listening(school.app) as url:
        peers("twin", url)
        resource = scenarios.add_resource(page, record=EX + "horse", node="twin").id
        shown = school.passer_by.scenarios.get(id).resources[1]
        assert (shown.node, shown.medium.id, shown.record.archive) == ("twin", image, "museum")
        assert ("twin", image) in [(o.node, o.medium) for o in scenarios.offers("horse").items]
        address = f"/api/v1/museum/content?id={resource}"
        assert Image.open(BytesIO(client.get(address).data)).size == (200, 100)
        assert client.get(address, headers={"Range": "bytes=0-1"}).data == b"\xff\xd8"
        private = school.teacher.media.add("private.png", picture((70, 60))).id
        with pytest.raises(NotFoundError):
            scenarios.add_resource(page, medium=private, node="twin")
    shown = school.passer_by.scenarios.get(id)
    assert list(shown.unreachable) == ["twin"]
    assert [each.absence for each in shown.resources] == [None, "unreachable"]
    assert shown.resources[1].about.title == "horse"


def test_a_plain_endpoints_record_is_cited_by_its_title(school, peers):
    store, (id, (page,), _) = ox.Store(), school.scenario("A")
    store.load(HEADER + ':urn dcterms:subject :relief ; dcterms:title "Urn" .', ox.RdfFormat.TURTLE)

    def answer(exchange):
        (query,) = parse_qs(exchange.body.decode())["query"]
        exchange.reply(store.query(query).serialize(format=ox.QueryResultsFormat.JSON))

    with stand_in(answer) as peer:
        peers("library", peer.url, "sparql")
        school.teacher.scenarios.add_resource(page, record=EX + "urn", node="library")
        assert school.pupil.scenarios.get(id).resources[1].record.title == "Urn"


@pytest.mark.parametrize(
    ("type", "body", "cause"),
    [
        ("image/svg+xml", b"<svg/>", "is no image"),
        ("image/png", b"<html>", "is no image"),
        ("audio/flac", b"fLaC", "is no image"),
        ("image/jpeg", b"\xff\xd8\xff" + bytes(100), "larger than 100 bytes"),
    ],
)
def test_only_a_true_medium_of_bounded_size_is_relayed(
    school, peers, monkeypatch, type, body, cause
):
    monkeypatch.setattr(peer_media, "MOST_RELAYED_BYTES", 100)
    said = {"node": "odd", "medium": MEDIUM}
    id = school.pupil.objects.create("image", attributes=said).simple.id
    with stand_in(lambda exchange: exchange.reply(body, Content_Type=type)) as peer:
        peers("odd", peer.url)
        with pytest.raises(NotFoundError, match=cause):
            school.pupil.scenarios.content(id)


def test_attributes_cannot_name_another_address_or_path(school, peers):
    with stand_in(lambda exchange: exchange.reply(b"[]")) as peer:
        peers("odd", peer.url)
        for said in ({"node": peer.url, "medium": MEDIUM}, {"node": "odd", "medium": "../health"}):
            id = school.pupil.objects.create("image", url=peer.url, attributes=said).simple.id
            with pytest.raises(NotFoundError):
                school.pupil.scenarios.content(id)
        assert peer.asked == []


def test_a_book_keeps_its_arrangement_while_its_scenarios_change(school):
    (one, (a, b, c), _), (two, (x,), _) = school.scenario("A", "B", "C"), school.scenario("X")
    books = school.pupil.books
    id = books.create("", [one, two]).id
    school.pupil.scenarios.add_page(id, "O")
    books.arrange(id, school.version(id), x, position=1)
    books.arrange(id, school.version(id), a, position=4)
    books.arrange(id, school.version(id), c, hidden=True)
    school.share(id, "other")
    assert (titles(books.get(id)), titles(school.other.books.get(id))) == ("XBCAO", "XBAO")
    school.teacher.scenarios.add_page(one, "N", position=3)
    school.teacher.scenarios.remove(a, school.version(a))
    assert (titles(books.get(id)), titles(school.other.scenarios.get(one))) == ("XBNCO", "BNC")
    with pytest.raises(ConflictError):
        books.arrange(id, 1, b, position=1)


def test_a_scenario_under_a_book_can_be_closed_and_opened_but_not_purged(school):
    scenario, (a, _), (text, _) = school.scenario("A", "B")
    books = school.pupil.books
    id = books.create("Mine", [scenario]).id
    books.arrange(id, school.version(id), a, position=2)
    books.annotate(id, text, "Thought")
    school.share(id, "other")
    with pytest.raises(ConflictError, match="in use"):
        school.teacher.scenarios.purge(scenario, school.version(scenario))
    school.share(scenario, "pupil")
    assert books.get(id).narrower == [scenario]
    seen = school.api("other")[0]("books/get", id=id)
    assert (seen.json["pages"], seen.json["closed"]) == ([], [scenario])
    assert ("Made" in seen.text, "Thought" in seen.text) == (False, True)
    school.share(scenario)
    own = school.pupil.scenarios.add_page(id, "O").id
    books.arrange(id, school.version(id), own, position=1)
    school.share(scenario, "*")
    assert (titles(books.get(id)), books.get(id).notes[0].page) == ("BAO", a)
    books.purge(id, school.version(id))
    school.teacher.scenarios.purge(scenario, school.version(scenario))
    with pytest.raises(NotFoundError):
        school.teacher.objects.get(text)


def test_a_note_outlives_its_resource_whose_words_are_gone(school):
    scenario, (page,), (text,) = school.scenario("A")
    id = school.pupil.books.create("Mine", [scenario]).id
    school.pupil.books.annotate(id, text, "Thought")
    school.teacher.scenarios.remove(page, school.version(page))
    [note] = school.pupil.books.get(id).notes
    assert (note.about.description, note.page) == ("Thought", None)
    assert school.pupil.objects.get(text).simple.description == ""
    school.pupil.books.remove_note(note.about.id, note.about.version)
    assert school.pupil.books.get(id).notes == []


@pytest.fixture
def illustrated(school, image):
    scenario, (page,), (text,) = school.scenario("A")
    resource = school.teacher.scenarios.add_resource(page, medium=image).id
    return [school.pupil.books.create("Mine", [scenario]).id for _ in range(2)], resource, text


def test_notes_go_from_one_book_to_another_as_web_annotations(school, illustrated):
    (id, copy), resource, text = illustrated
    get, post, client = school.api("pupil")
    box = {"x": 10, "y": 20, "width": 30, "height": 40}
    assert post("books/annotate", id=id, resource=text, text="No", **box).status_code == 400
    post("books/annotate", id=id, resource=resource, text="Mane", **box)
    post("books/annotate", id=id, resource=text, text="Größe")
    given = get("books/annotations", id=id)
    assert given.content_type == 'application/ld+json; profile="http://www.w3.org/ns/anno.jsonld"'
    target = given.json["first"]["items"][0]["target"]
    assert target["selector"] == {
        "type": "FragmentSelector",
        "conformsTo": "http://www.w3.org/TR/media-frags/",
        "value": "xywh=percent:10,20,30,40",
    }
    with client.get(target["source"]) as source:
        assert source.mimetype == "image/jpeg"
    for expected in ({"added": 2, "known": 0}, {"added": 0, "known": 2}):
        form = {"id": copy, "file": (BytesIO(given.data), "notes.json")}
        assert client.post("/api/v1/museum/books/take-annotations", data=form).json == expected
    notes = [(n.about.description, n.region) for n in school.pupil.books.get(copy).notes]
    assert notes == [("Mane", Region(10, 20, 30, 40)), ("Größe", None)]


def annotation(resource, fragment="", **more):
    target = f"https://example.org/api/v1/museum/content?id={resource}{fragment}"
    return {"type": "Annotation", "bodyValue": "Words", "target": target} | more


def test_pixels_are_placed_on_the_image_and_given_back_as_they_came(school, illustrated):
    (id, _), resource, _ = illustrated
    books, body = school.pupil.books, {"value": "<p>A &amp; B</p>", "format": "text/html"}
    given = annotation(resource, "#xywh=1,10,100,50", body=body, bodyValue=None)
    books.take_annotations(id, json.dumps(given))
    [note] = books.get(id).notes
    assert (note.about.description, note.region) == ("A & B", Region(0.5, 10, 50, 50))

    def selector():
        return books.annotations(id, EX)["first"]["items"][0]["target"]["selector"]["value"]

    books.edit_note(note.about.id, 1, "Other words", note.region)
    assert selector() == "xywh=pixel:1,10,100,50"
    books.edit_note(note.about.id, 2, "Other words", Region(1, 2, 3, 4))
    assert selector() == "xywh=percent:1,2,3,4"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_notes_are_taken_however_their_file_was_saved(school, illustrated, encoding):
    (id, _), resource, _ = illustrated
    text = json.dumps(annotation(resource, bodyValue="Größe"), ensure_ascii=False)
    form = {"id": id, "file": (BytesIO(text.encode(encoding)), "notes.jsonld")}
    school.api("pupil")[2].post("/api/v1/museum/books/take-annotations", data=form)
    assert [note.about.description for note in school.pupil.books.get(id).notes] == ["Größe"]


def test_a_records_further_media_are_offered_with_it_and_cite_it(school, image):
    back = school.curator.media.add("rear.png", picture(), record=EX + "horse", public=True)
    for words in ("horse", "rear"):
        offered = [(o.record, o.medium) for o in school.teacher.scenarios.offers(words).items]
        assert (EX + "horse", back.id) in offered
    school.curator.media.purge(back.id)


def test_lists_to_choose_from_hold_more_than_a_page_of_the_shelf(school):
    made = [school.other.scenarios.create(f"Lesson {n:02}").id for n in range(51)]
    assert [each.id for each in school.other.scenarios.choices() if each.id in made] == made


def test_one_bad_annotation_is_named_and_none_is_added(school, illustrated):
    (id, _), resource, _ = illustrated
    good = annotation(resource)
    for bad in (
        annotation(resource, "#xywh=percent:90,0,20,20"),
        annotation(resource, "#xywh=0,0,201,10"),
        annotation(resource, "#t=3"),
        annotation(school.scenario("X")[2][0]),
        annotation(resource, bodyValue=" "),
        annotation(resource, body="https://example.org/words"),
        annotation(resource, target={"source": good["target"], "selector": {"type": "Svg"}}),
        annotation(resource, target=[7]),
        7,
    ):
        with pytest.raises(UsageError, match=r"^Annotation 2: "):
            school.pupil.books.take_annotations(id, json.dumps([good, bad]))
    with pytest.raises(UsageError, match="no JSON"):
        school.pupil.books.take_annotations(id, b"[" * 100_000)
    assert school.pupil.books.get(id).notes == []
