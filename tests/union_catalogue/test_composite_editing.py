"""Composite records in a store, through Python, the commands and the pages. The data is made."""

import json
import shutil

import pytest
from lxml import html
from typer.testing import CliRunner

import archipel
from archipel.accounts.roles import Role
from archipel.cli import app as commands
from archipel.errors import DeniedError, NotFoundError, UsageError
from archipel.server.app import create_app
from archipel.server.union_catalogue.composites import CONDITIONS
from archipel.union_catalogue.composites import rule_log as log
from archipel.union_catalogue.composites import substitution_miner, trees
from archipel.union_catalogue.composites.effects import changed_since
from archipel.union_catalogue.composites.stored import composites
from tests.logins import PASSWORD, logged_in
from tests.networks import EX, Site

TITLES = [
    *((f"St {name}", f"Saint {name}") for name in ("Luke", "Mark", "Anne", "Paul")),
    *((f"{name} St", f"{name} Saint") for name in ("High", "Mill", "Fleet")),
    ("Mt <b>Etna</b>", "Mount <b>Etna</b>"),
]


def records(archive, side, creator, year):
    return "".join(
        f":{archive}{n} a vra:Work ; dcterms:title {json.dumps(titles[side])} ;"
        f' dcterms:creator "{creator}" ; dcterms:created "{year}" ; owl:sameAs :work{n} .\n'
        for n, titles in enumerate(TITLES)
    )


def image(name, creator):
    said = f'dcterms:title "Detail" ; vra:imageOf :old0 ; dcterms:creator "{creator}"'
    return f":{name} a vra:Image ; {said} .\n"


@pytest.fixture(scope="module")
def clustered(tmp_path_factory):
    site = Site(tmp_path_factory.mktemp("composites"))
    images = image("slide", "Studio Lux") + image("print", "Studio Lux")
    site.load(records("old", 0, "Guido Reni", 1620) + images, archive="old")
    site.load(records("new", 1, "Reni, Guido", 1624), archive="new")
    site.network.cluster()
    return site.folder


@pytest.fixture
def site(clustered, tmp_path):
    shutil.copytree(clustered / "data", tmp_path / "data")
    return Site(tmp_path)


def test_works_views_and_agents_each_have_a_composite(clustered):
    network = archipel.open(clustered / "data")
    work = network.composites().of(EX + "new0")
    [title] = work.values("title")
    assert (title.text, title.sources[0].record) == ("St Luke", EX + "old0")
    assert [s.archive for s in work.fields[0].variants[0].sources] == ["new"]
    [view] = work.views
    assert (work.text("creator"), view.text("creator")) == ("Guido Reni", "Studio Lux")
    with network.directory.snapshot() as snapshot:
        [iri] = snapshot.catalogue.column("SELECT iri FROM unit WHERE kind = 'agent' AND size = 2")
    [name] = network.composites().of(iri).fields
    assert [(v.text, v.sources[0].record) for v in (*name.values, *name.variants)] == [
        ("Guido Reni", EX + "old0"),
        ("Reni, Guido", EX + "new0"),
    ]


def test_acts_reach_the_rdf_leave_the_records_and_are_undone_exactly(site):
    desk, before, own = site.network.composites(), site.quads(), site.quads(archive="old")
    offers = desk.substitutions().offers.items
    assert [(o.substitution.longer, o.count, len(o.samples)) for o in offers] == [
        ("saint", 7, 3),
        ("mount", 1, 1),
    ]
    acts = [desk.answer(offers[0].id, "Yes"), desk.set_rule("Date", "average")]
    assert [desk.of(EX + "old1").text(f) for f in ("title", "date")] == ["Saint Mark", "1622"]
    assert "1622" in {quad[2] for quad in site.quads() - before}
    assert site.quads(archive="old") == own
    for act in acts:
        desk.undo(act.number)
    assert site.quads() == before
    assert [each.undone_by for each in desk.history().acts.items] == [None, None, 4, 3]
    with pytest.raises(UsageError, match="undo act 3"):
        desk.undo(1)


def test_exactly_the_units_that_an_act_changes_are_found(site):
    found = site.network.composites().substitution()
    about, case = found.offer.substitution, found.cases.items[0]
    acts = [
        log.Answer(about, log.Reply.MAYBE),
        log.Tag(about, case.case, case.unit, case.shorter, True, {}),
        log.Answer(about, log.Reply.YES),
        log.SetRule(log.Scope.VIEW, "creator", log.Rule.ALL),
        log.Undo(3),
    ]
    counts, directory = [], site.network.directory
    with directory.snapshot() as snapshot, directory.people() as people:
        ids = snapshot.catalogue.column("SELECT id FROM unit")
        for number, act in enumerate(acts):
            before = composites(snapshot.catalogue, people, ids)
            log.CompositeLog(people).add(act, "operator")
            after = composites(snapshot.catalogue, people, ids)
            changed = changed_since(snapshot.catalogue, people, number, ids)
            assert changed == {unit for unit in after if after[unit] != before[unit]}
            counts.append(len(changed))
    assert counts == [0, 1, 6, 1, 6]


def test_mining_follows_a_correction_and_says_when_it_samples(site, monkeypatch):
    desk = site.network.composites()
    assert desk.substitutions().offers.total == 2
    site.network.corrections().change("set", EX + "old7", "title", [TITLES[7][1]])
    assert desk.substitutions().offers.total == 1
    monkeypatch.setattr(substitution_miner, "MOST_RECORDS", 10)
    sampled, whole = desk.substitutions(), site.network.composites(everything=True).substitutions()
    assert 0 < sampled.units_read < sampled.units == whole.units_read


@pytest.mark.parametrize(
    ("arguments", "error", "named"),
    [
        (("titel", "longest"), UsageError, "title"),
        (("title", "best"), UsageError, "most-central"),
        (("title", "trusted-archive"), UsageError, "needs archives"),
        (("title", "trusted-archive", "lost"), NotFoundError, "new, old"),
        (("title", "longest", "old"), UsageError, "Leave them out"),
    ],
)
def test_a_wrong_rule_is_refused_with_the_remedy(clustered, arguments, error, named):
    desk = archipel.open(clustered / "data").composites()
    with pytest.raises(error, match=named):
        desk.set_rule(*arguments[:2], archives=arguments[2:])
    assert desk.history().acts.total == 0


def test_roles_limit_acts_and_their_undoing(site, quick_hashes):
    site.network.accounts.add("desk", PASSWORD, Role.EDITOR, ["old"])
    site.network.accounts.add("looker", PASSWORD, Role.REVIEWER)
    editor, reviewer = map(site.network.composites, ("desk", "looker"))
    rule = site.network.composites().set_rule("title", "trusted-archive", archives=["new"])
    offer = reviewer.substitution().offer
    for refused in (
        lambda: reviewer.answer(offer.id, "yes"),
        lambda: editor.set_rule("title", "longest"),
        lambda: editor.undo(rule.number),
    ):
        with pytest.raises(DeniedError):
            refused()
    assert editor.answer(offer.id, "no").actor == "desk"


def test_the_commands_lead_from_an_offer_to_a_composite(site):
    def run(*arguments):
        data = ["--data", str(site.folder / "data")]
        return (
            CliRunner()
            .invoke(commands, ["composite", *arguments, *data], catch_exceptions=False)
            .stdout
        )

    first = run("substitutions").split()[0]
    run("answer", first, "maybe")
    case = next(line.split()[0] for line in run("cases", first).splitlines() if "St Luke" in line)
    assert "Act 2" in run("tag", first, case, "correct")
    assert f'old {EX}old0 as "St Luke"' in run("show", EX + "old0")
    run("undo", "2")
    assert "variant: Saint Luke" in run("show", EX + "old0")
    assert "Act 2 (undone by 3)" in run("history")
    assert "most-central" in run("rules")


def test_the_pages_lead_from_maybe_through_tags_to_a_tree_and_back(site, quick_hashes):
    site.network.accounts.add("keeper", PASSWORD, Role.ADMINISTRATOR)
    client, desk = logged_in(create_app(site.network), "keeper"), site.network.composites()

    def press(page, label):
        button = next(b for b in page.iter("button") if b.text_content().startswith(label))
        form = next(button.iterancestors("form"))
        sent = dict(form.form_values()) | {button.get("name"): button.get("value")}
        return html.fromstring(client.post(form.action, data=sent, follow_redirects=True).text)

    page = html.fromstring(client.get("/composites/substitutions").text)
    assert "Mount <b>Etna</b>" in page.text_content()
    page = press(page, "Maybe")
    for title in ("St Luke", "St Mark", "High St", "Mill St"):
        page = press(page, f"{'Correct here' if title[0] == 'S' else 'Not correct'}: {title}")
    assert "in 4 of 7 cases" in page.text_content()
    assert "The tree in force" in press(page, "Adopt").text_content()
    assert [desk.of(f"{EX}old{n}").label for n in (3, 6)] == ["Saint Paul", "Fleet St"]
    press(html.fromstring(client.get("/composites/history").text), "Undo 6")
    page = html.fromstring(client.get("/composites", query_string={"unit": EX + "old3"}).text)
    title = page.find_class("composite")[0].find("dd")
    assert title.xpath("ul//bdi/text()") == ["St Paul", "old"]
    assert "Saint Paul" in title.find("details").text_content()
    link = title.xpath("details//a/@href")[0]
    assert "St Paul" in client.get(link, follow_redirects=True).text


def test_every_question_of_a_tree_is_marked_for_translation():
    assert set(CONDITIONS) == {words for pair in trees.QUESTIONS.values() for words in pair}
