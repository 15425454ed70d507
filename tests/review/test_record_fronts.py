"""The review of works by command, by API, and in a real browser."""

from typer.testing import CliRunner

from archipel.accounts.roles import Role
from archipel.cli import review
from archipel.server.app import create_app
from tests.accessibility import serious_violations
from tests.browser import click, press
from tests.federation.syncing_nodes import listening
from tests.logins import PASSWORD, logged_in, submit, with_token
from tests.networks import EX
from tests.review.works import SCENES, scene
from tests.server.test_review_browser import log_in, notice


def teach(works):
    for name, (_, same) in SCENES.items():
        works.review.settle(scene(name), "same" if same else "distinct")


def test_commands_ask_split_merge_and_learn(works):
    def run(*arguments, **options):
        data = ("--data", str(works.network.directory.path))
        return (
            CliRunner()
            .invoke(review.app, [*arguments, *data], catch_exceptions=False, **options)
            .stdout
        )

    assert "Tessaly Quarnby | Quarnby, T." in run("ask", "--kind", "agent", input="5\n")
    assert "0 questions" in run("list", "--kind", "agent")
    assert "undo --act 2`" in run("split", EX + "m-storm")
    assert works.with_("m-storm") == {"m-storm"}
    run("undo", "--act", "2")
    assert "undid a split" in run("history", "--kind", "work")
    teach(works)
    assert "If date distance <" in run("model", "--depth", "1")
    assert run("learn") == "In use: regression, learnt from 8 answers.\n"
    run("merge", EX + "m-lute", EX + "l-lute")
    assert works.with_("m-lute") == {"m-lute", "l-lute"}


def test_forms_and_the_api_split_and_merge(works, quick_hashes):
    works.network.accounts.add("editor", PASSWORD, Role.EDITOR, ["museum"])
    app = create_app(works.network)
    api, forms = with_token(app, works.network, "editor"), logged_in(app, "editor")
    assert api.get("/api/v1/review/queue").json["total"] == 0
    assert api.get("/api/v1/review/queue?kind=agent").json["total"] == 1
    split = api.post("/api/v1/review/split", json={"member": [EX + "m-storm"]}).json
    assert works.with_("m-storm") == {"m-storm"}
    unit, other = split["units"]
    assert submit(forms, "/review/merge", unit=unit, other=other).status_code == 303
    assert "The two units are merged." in forms.get("/review/pairs?kind=work").text
    assert len(works.with_("m-storm")) == 3
    assert api.post("/api/v1/review/undo", json={"kind": "work"}).status_code == 200
    assert works.with_("m-storm") == {"m-storm"}
    assert api.post("/api/v1/review/learn", json={}).status_code == 403


def test_a_reviewer_judges_works_by_keyboard_and_puts_the_model_to_use(works, quick_hashes, tab):
    works.network.accounts.add("keeper", PASSWORD, Role.ADMINISTRATOR)
    works.review.set_quorum(1)
    with listening(create_app(works.network)) as root:
        tab.goto(f"{root}review")
        log_in(tab, "keeper")
        click(tab, "link", f"Works {works.review.queue(kind='work').total}")
        question = tab.locator("h1").inner_text()
        assert tab.get_by_role("row", name="Date").locator("td bdi").all_inner_texts() == [
            "1889",
            "1880",
        ]
        assert serious_violations(tab) == []
        press(tab, "1")
        assert "are distinct" in notice(tab)
        assert tab.locator("h1").inner_text() != question
        press(tab, "u")
        assert tab.locator("h1").inner_text() == question

        teach(works)
        works.review.split(EX + "m-storm")
        click(tab, "link", "History")
        click(tab, "button", "Undo")
        assert len(works.with_("m-storm")) == 3
        click(tab, "link", "Model")
        assert "Date <" in tab.locator(".rules").inner_text()
        assert serious_violations(tab) == []
        click(tab, "button", "Use and cluster again")
        assert "Regression, learnt from 8 answers" in tab.locator(".standing").inner_text()
