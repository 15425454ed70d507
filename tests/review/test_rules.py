"""Suggested rules in the review queue, on a made profile."""

import shutil

import pytest
from lxml import html
from typer.testing import CliRunner

import archipel
from archipel import cli
from archipel.accounts.roles import Account, Role
from archipel.api.review import Review
from archipel.errors import DeniedError
from archipel.profiles.database import rules
from archipel.server.app import create_app
from tests.logins import PASSWORD, logged_in, submit, with_token

MADE = """uid,format(Droid:3.0),format(Jhove:1.5)
/a.svg,Scalable Vector Graphics,XML
/b.svg,Scalable Vector Graphics,XML
/<i>c.png,Portable Network Graphics,PNG
/d.gif,GIF,Bitmap
"""
OPPOSITE = """Rule "XML wins" {
  trigger = [(format, "XML", *), (format, "Scalable Vector Graphics", *)],
  action = REMOVE values [(format, "Scalable Vector Graphics", *)] }"""


@pytest.fixture(scope="module")
def suggested(tmp_path_factory):
    folder = tmp_path_factory.mktemp("suggested")
    (folder / "made.csv").write_text(MADE)
    with archipel.open(folder / "data") as network:
        network.profiles().load(folder / "made.csv")
        return folder / "data", network.review().suggest_rules().suggestions


@pytest.fixture
def network(suggested, tmp_path):
    with archipel.open(shutil.copytree(suggested[0], tmp_path / "data")) as network:
        yield network


@pytest.fixture
def svg(suggested):
    return suggested[1][0]


def reviewer(network, name):
    return Review(network.directory, Account(name, Role.REVIEWER, ()))


def test_a_suggestion_waits_for_the_quorum_and_goes_with_an_undone_answer(network, svg):
    assert (svg.objects, svg.examples) == (2, ("/a.svg", "/b.svg"))
    assert [each.text for each in network.review().queue(kind="rule").items] == [
        "Should the format “XML” give way to “Scalable Vector Graphics”?",
        "Should the format “PNG” give way to “Portable Network Graphics”?",
    ]
    reviewer(network, "one").answer(svg.id, "same", 5)
    assert network.profiles().rules() == []
    assert reviewer(network, "two").answer(svg.id, "same", 4).candidate.status == "accepted"
    assert network.profiles().conflicts().conflicted == 2
    reviewer(network, "two").undo(kind="rule")
    assert network.profiles().conflicts().conflicted == 4
    network.review().set_quorum(1)
    assert network.profiles().rules() == [svg.rule]


def test_a_rejected_rule_is_not_suggested_again_until_that_is_revoked(network, svg):
    review = network.review()
    review.settle(svg.id, "distinct")
    again = review.suggest_rules()
    assert ([each.kept for each in again.suggestions], again.new) == (
        ["Portable Network Graphics"],
        0,
    )
    assert review.queue(kind="rule").total == 1
    review.revoke(svg.id)
    assert review.queue(kind="rule").total == 2


def test_a_refused_rule_is_held_until_its_obstacle_goes(network, svg):
    network.profiles().apply(OPPOSITE)
    held = network.review().settle(svg.id, "same").candidate
    assert held.status == "held"
    assert "would remove every value" in held.reason
    network.profiles().withdraw("XML wins")
    assert network.review().pair(svg.id).candidate.status == "accepted"
    assert network.profiles().rules() == [svg.rule]


def test_a_confirmed_rule_that_is_withdrawn_stays_out(network, svg):
    review = network.review()
    review.settle(svg.id, "same")
    network.profiles().withdraw(svg.rule.name)
    assert svg.id not in [each.id for each in review.suggest_rules().suggestions]
    assert "withdrew the rule" in review.pair(svg.id).candidate.reason
    assert network.profiles().rules() == []


def test_a_decision_that_was_interrupted_is_carried_out_at_the_next_look(network, svg, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(rules, "apply", interrupt)
        network.review().settle(svg.id, "same")
    assert network.review().counts(kind="rule")["accepted"] == 1
    assert network.profiles().rules() == [svg.rule]


def test_a_reviewer_may_neither_search_nor_settle(network, svg):
    with pytest.raises(DeniedError):
        reviewer(network, "one").suggest_rules()
    with pytest.raises(DeniedError):
        reviewer(network, "one").settle(svg.id, "same")


def test_commands_suggest_show_confirm_and_revoke(network, svg):
    def run(*arguments):
        data = ("--data", str(network.directory.path))
        return CliRunner().invoke(cli.app, [*arguments, *data], catch_exceptions=False).stdout

    assert "2 suggestions, 0 new" in run("profile", "suggest")
    assert "It changes 2 objects, and leaves 2 with one value" in run("review", "show", svg.id)
    assert "accepted  format: Scalable Vector Graphics over XML" in run(
        "review", "settle", svg.id, "same"
    )
    run("review", "revoke", svg.id)
    assert network.profiles().rules() == []


def test_pages_and_the_api_show_the_effect_and_decide(network, suggested, quick_hashes):
    network.accounts.add("keeper", PASSWORD, Role.ADMINISTRATOR)
    app, (svg, png) = create_app(network), suggested[1]
    api, forms = with_token(app, network, "keeper"), logged_in(app, "keeper")

    def page(path):
        response = forms.get(path)
        assert response.status_code == 200
        return " ".join(html.fromstring(response.text).text_content().split())

    assert len(api.post("/api/v1/review/suggest", json={}).json["suggestions"]) == 2
    assert api.get("/api/v1/review?kind=rule").json["ballot"]["suggestion"]["settled"] == 2
    asked = page(submit(forms, "/review/suggest").location)
    assert "Should the format “XML” give way to “Scalable Vector Graphics”?" in asked
    assert "Objects changed: 2. Left with one value: 2." in asked
    submit(forms, "/review/settle", pair=svg.id, outcome="same")
    assert "The rule is in force" in page("/review/pairs?kind=rule&status=accepted")
    assert network.profiles().rules() == [svg.rule]
    api.post("/api/v1/review/settle", json={"pair": png.id, "outcome": "distinct"})
    rejected = page(f"/review/pair?pair={png.id}")
    assert "keeper rejected it" in rejected
    assert "/<i>c.png" in rejected
    assert "Look for rules to suggest" in page("/review?kind=rule")
