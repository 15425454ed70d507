"""Review by API and by form, without a browser."""

import msgspec
import pytest
from lxml import html

from archipel.ontology.review import pair_id
from archipel.server.app import create_app
from archipel.server.review import views
from tests.logins import logged_in, submit, with_token
from tests.networks import EX, concept
from tests.server.reviewed import PAIR, QUESTION, reviewed_site
from tests.server.test_pages import MARKUP, page

SAME = {"pair": PAIR, "question": "same"}


@pytest.fixture
def site(tmp_path, quick_hashes):
    return reviewed_site(tmp_path)


@pytest.fixture
def app(site):
    return create_app(site.network)


@pytest.fixture
def act(app, site):
    def post(account, action, **members):
        client = with_token(app, site.network, account)
        return client.post(f"/api/v1/review/{action}", json=members).json

    return post


def text(tree, path="//main"):
    return " ".join(" ".join(each.text_content() for each in tree.xpath(path)).split())


def test_each_view_needs_a_log_in_and_has_its_documented_type_and_a_twin(app, act):
    act("first", "answer", **SAME, value=4)
    client, visitor = logged_in(app, "editor"), app.test_client()
    for view in views.OPERATIONS:
        answer = client.get(f"/api/v1/{view.name}?pair={PAIR}&concept=bas")
        typed = msgspec.json.decode(answer.data, type=view.answer)
        assert msgspec.json.encode(typed) == answer.data
        assert visitor.get(f"/api/v1/{view.name}").status_code == 401
        if view.page:
            tree = page(client, f"/{view.name}", pair=PAIR, concept="bas")
            assert client.get(tree.xpath("//link[@rel='alternate']/@href")[0]).data == answer.data
            assert visitor.get(f"/{view.name}").location.startswith("/login?next=")


def test_a_refused_act_names_its_cause_and_stores_nothing(act, site):
    refusals = [
        ("reader", "answer", SAME | {"value": 5}, 403, "role reviewer"),
        ("first", "settle", {"pair": PAIR, "outcome": "same"}, 403, "role editor"),
        ("outsider", "settle", {"pair": PAIR, "outcome": "same"}, 403, "neither concept"),
        ("outsider", "revoke", {"pair": PAIR}, 403, "neither concept"),
        ("outsider", "propose", {"concept": "Bas relief", "other": "Art"}, 403, "neither concept"),
        ("editor", "quorum", {"quorum": 1}, 403, "role administrator"),
        ("keeper", "quorum", {"quorum": 0}, 400, "from 1 to 100"),
        ("first", "answer", SAME | {"value": 6}, 400, "from 1 to 5"),
        ("first", "answer", SAME | {"value": True}, 400, "from 1 to 5"),
        ("first", "answer", SAME | {"value": 5, "question": "close"}, 400, "same, narrower"),
        ("first", "answer", SAME | {"value": 5, "pair": "nowhere"}, 404, '"nowhere"'),
        ("first", "skip", {"pair": PAIR, "comment": "x" * 5001}, 400, "5,000"),
        ("first", "comment", {"pair": PAIR, "comment": " "}, 400, "empty"),
        ("first", "undo", {}, 400, "no answer or skip"),
        ("editor", "revoke", {"pair": PAIR}, 400, "Nothing has been decided"),
        ("editor", "propose", {"concept": "Bas relief", "other": "Unheard"}, 404, "Unheard"),
    ]
    for account, action, members, status, named in refusals:
        failure = act(account, action, **members)
        assert (failure["status"], named in failure["error"]) == (status, True), failure
    assert site.network.review().history().total == 0


@pytest.mark.parametrize(
    ("values", "said"),
    [
        ((4,), "Waiting for the quorum: 1 of 2"),
        ((4, 5), "Accepted: “Bas relief” is the same as “Bas reliefs”."),
        ((2, 1), "Rejected: “Bas relief” is not the same as “Bas reliefs”."),
        ((3, 4), "is 3.5, so it stays open"),
        ((1, 5), "Disputed"),
    ],
)
def test_an_answer_says_what_it_did(act, values, said):
    for account, value in zip(("first", "second"), values, strict=False):
        effect = act(account, "answer", **SAME, value=value)
    assert said in effect["text"]


def test_a_decision_that_would_close_a_cycle_is_held_with_its_reason(app, act):
    pair = act("editor", "propose", concept="Bas relief", other="Art")["pair"]
    effect = act("editor", "settle", pair=pair, outcome="narrower")
    reason = effect["candidate"]["reason"]
    assert reason
    assert effect["text"].startswith("Settled. Held")
    assert reason in effect["text"]
    client = logged_in(app, "reader")
    assert reason in text(page(client, "/review/pair", pair=pair))
    assert reason in text(page(client, "/review/pairs", status="held"))


def test_an_act_during_a_load_says_that_it_waits(app, act, site):
    client = logged_in(app, "editor")
    with site.network.directory.write():
        effect = act("editor", "settle", pair=PAIR, outcome="same")
        assert (effect["pending"], "A load is running" in effect["text"]) == (True, True)
        proposed = submit(client, "/review/propose", concept="Bas relief", other="Miniature")
        assert "A load is running" in text(page(client, proposed.location))
    assert site.find("Bas relief")["lintel"] == "equivalent"


def test_the_queue_shows_nothing_that_others_said(app, act):
    act("first", "answer", **SAME, value=5, comment="Plainly one thing")
    client = logged_in(app, "second")
    assert text(page(client, "/review"), "//h1") == QUESTION
    for address in ("/review", "/api/v1/review", "/api/v1/review/queue"):
        shown = client.get(address).text
        assert "Plainly" not in shown
        assert '"first"' not in shown
        assert ">first<" not in shown
    folded = text(page(client, "/review/pair", pair=PAIR), "//details[not(@open)]")
    assert "first: strongly agree" in folded
    assert "Plainly one thing" in folded


def test_undo_brings_back_the_very_question_even_where_an_earlier_answer_stands(app):
    client = logged_in(app, "first")
    for value in (2, 5):
        submit(client, "/review/answer", pair=PAIR, question="broader", value=value)
    tree = page(client, submit(client, "/review/undo").location)
    assert text(tree, "//h1") == "Is “Bas relief” broader than “Bas reliefs”?"
    assert tree.xpath("//button[@aria-current]/@value") == ["2"]


def test_a_dispute_is_named_on_every_review_page_and_stays_flagged(app, act):
    act("first", "answer", **SAME, value=5)
    act("second", "answer", **SAME, value=1)
    client = logged_in(app, "reader")
    [address] = page(client, "/review/quality").xpath("//a[.='1 disputed']/@href")
    assert page(client, address).xpath("//tbody//a/@href") == [f"/review/pair?pair={PAIR}"]
    assert "disputed" in text(page(logged_in(app, "first"), "/", q="Bas relief"), "//aside")
    assert page(client, "/", q="Bas relief").xpath("//aside") == []
    assert page(client, "/review/pair", pair=PAIR).xpath("//main//form") == []


@pytest.mark.parametrize(
    ("outcome", "forwards", "backwards"),
    [("same", "Equivalent", "Equivalent"), ("narrower", "Broader match", "Narrower match")],
)
def test_a_flag_becomes_one_confirmed_link_on_both_concepts(app, act, outcome, forwards, backwards):
    visitor = app.test_client()
    before = page(visitor, "/concept", iri=EX + "bas-relief")
    assert QUESTION in text(before, "//aside")
    assert "confirmed by review" not in text(before)
    act("editor", "settle", pair=PAIR, outcome=outcome)
    for name, link in [
        ("bas-relief", f"{forwards} Bas reliefs church"),
        ("bas-reliefs", f"{backwards} Bas relief museum"),
    ]:
        tree = page(visitor, "/concept", iri=EX + name)
        assert (
            text(tree, "//h2[@id='links']/following-sibling::dl") == f"{link} confirmed by review"
        )
        assert tree.xpath("//aside[@class='flags']") == []


def test_a_changed_concept_is_explained_as_reopened(app, act, site):
    act("editor", "settle", pair=PAIR, outcome="same")
    changed = concept("bas-relief", "skos:broader :relief", 'skos:definition "Shallow."')
    site.load(changed, archive="museum")
    client = logged_in(app, "first")
    for address in ("/review", "/review/pair"):
        assert "Reopened" in text(page(client, address, pair=PAIR))


def test_markup_in_labels_and_comments_stays_text(app, act, site):
    site.load(concept("odd", "skos:broader :art", label=MARKUP), archive="museum")
    pair = act("editor", "propose", concept=EX + "odd", other="Miniature", comment=MARKUP)["pair"]
    client = logged_in(app, "editor")
    submit(client, "/review/answer", pair=pair, question="same", value=3, comment=MARKUP)
    for address in (
        f"/review?pair={pair}",
        f"/review/pair?pair={pair}",
        "/review/pairs",
        "/review/history",
        f"/review/proposal?concept={EX}odd&other=art",
        "/?q=miniature",
        f"/concept?iri={EX}miniature",
    ):
        tree = page(client, address)
        assert MARKUP in text(tree), address
        assert tree.xpath("//*[@onerror]") == [], address
    assert text(page(client, "/review/history"), "//blockquote") == f"{MARKUP} {MARKUP}"


def test_an_editor_proposes_from_a_concept_page_and_lands_on_the_pair(app):
    client = logged_in(app, "editor")
    tree = page(client, "/concept", iri=EX + "bas-relief")
    [address] = tree.xpath("//a[.='Propose a link']/@href")
    form = page(client, f"{address}&other=minia").forms[-1]
    response = client.post(form.action, data=dict(form.form_values()))
    assert response.location == f"/review/pair?pair={pair_id(EX + 'bas-relief', EX + 'miniature')}"
    assert "No current concept matches" in text(page(client, f"{address}&other=unheard"))


def test_the_quorum_form_decides_what_has_enough_answers_and_quality_counts_it(app, act):
    act("first", "answer", **SAME, value=5)
    client = logged_in(app, "keeper")
    form = page(client, "/review/quality").forms[-1]
    sent = dict(form.form_values()) | {"quorum": "1"}
    tree = html.fromstring(client.post(form.action, data=sent, follow_redirects=True).text)
    assert tree.xpath("(//table)[1]/tbody/tr[1]/td/text()") == ["1", "1", "100%", "100%"]
    assert client.get("/api/v1/review/pairs").json["counts"]["accepted"] == 1


def test_the_download_has_the_decisions_and_counts_what_it_leaves_out(app, act):
    act("editor", "settle", pair=PAIR, outcome="same")
    other = act("editor", "propose", concept="Bas relief", other="Miniature")["pair"]
    act("editor", "settle", pair=other, outcome="distinct")
    client = logged_in(app, "reader")
    addresses = page(client, "/review/pairs").xpath("//a[contains(@href, 'export')]/@href")
    files = [client.get(address) for address in addresses]
    assert [each.headers["Archipel-Left-Out"] for each in files] == ["0", "1", "1"]
    for file, mark in zip(files, ("subject_id", "entity1", "exactMatch"), strict=True):
        assert mark in file.text
        assert "bas-reliefs" in file.text
    assert client.get("/api/v1/review/export?to=pdf").status_code == 400
    assert app.test_client().get(addresses[0]).status_code == 401
