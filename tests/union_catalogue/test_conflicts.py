"""Conflict rules inside units, through Python, the commands and the pages. The data is made."""

import json
import shutil
from io import BytesIO
from urllib.parse import unquote

import pytest
from lxml import html
from typer.testing import CliRunner

from archipel.accounts.roles import Role
from archipel.cli import app as commands
from archipel.errors import DeniedError, UsageError
from archipel.reasoning.conflicts.syntax import parse_rules
from archipel.server.app import create_app
from archipel.union_catalogue.composites.conflict_rules import ConflictStep
from archipel.union_catalogue.composites.model import Observation, Observed
from archipel.union_catalogue.composites.rule_log import Scope
from tests.logins import PASSWORD, logged_in, submit, with_token
from tests.networks import EX, Site

TITLES = ("Harbour at dusk", "Mount <b>Etna</b>", "Winter orchard", "Blue kitchen")


def record(archive, n, date, creator="Guido Reni"):
    return (
        f':{archive}{n} a vra:Work ; dcterms:title "{TITLES[n]}" ; dcterms:creator "{creator}" ;'
        f' dcterms:created "{date}" ; owl:sameAs :work{n} .\n'
    )


def image(name, creator):
    said = f'dcterms:title "Detail" ; vra:imageOf :old0 ; dcterms:creator "{creator}"'
    return f":{name} a vra:Image ; {said} .\n"


def preferring(winner, loser):
    return (
        f'Rule "{winner} over {loser}" {{ trigger = [(date, *, "{winner}"), (date, *, "{loser}")],'
        f' action = REMOVE values [(date, *, "{loser}")] }}\n'
    )


@pytest.fixture(scope="module")
def clustered(tmp_path_factory):
    site = Site(tmp_path_factory.mktemp("unit-conflicts"))
    old = "".join(record("old", n, 1620 + n) for n in range(4))
    site.load(old + image("slide", "Studio Lux") + image("print", "Foto Nox"), archive="old")
    new = (record("new", n, date, "Reni, Guido") for n, date in enumerate((1624, 1625, "n.d.")))
    site.load(*new, archive="new")
    site.network.cluster()
    return site.folder


@pytest.fixture
def site(clustered, tmp_path):
    shutil.copytree(clustered / "data", tmp_path / "data")
    return Site(tmp_path)


def dates(site):
    return [site.network.composites().of(f"{EX}old{n}").text("date") for n in range(4)]


def composite_values(site):
    return {quad[2] for quad in site.quads() if quad[1] == "rdf:value"}


def test_preferring_an_archive_reaches_the_rdf_and_is_withdrawn_exactly(site):
    desk, before = site.network.composites().conflicts(), site.quads()
    own = site.quads(archive="old")
    rule = desk.draft(EX + "old0", "Date", prefer="new")
    trial = desk.preview([rule]).trial
    assert (trial.touched, trial.changed) == (2, 2)
    assert sorted(each.before + each.after for each in trial.samples) == [
        ["1620", "1624"],
        ["1621", "1625"],
    ]
    assert (site.quads(), desk.rules()) == (before, [])
    desk.apply([rule])
    assert dates(site) == ["1624", "1625", "1622", "1623"]
    assert composite_values(site) & {"1620", "1621", "1624", "1625"} == {"1624", "1625"}
    assert site.quads(archive="old") == own
    assert [each.field for each in desk.of(EX + "old0")] == ["creator", "view.creator"]
    assert desk.apply(desk.export()).known == 1
    desk.withdraw(rule.name)
    assert site.quads() == before


def test_a_trigger_on_another_field_narrows_a_mapping_also_in_the_rdf(site):
    site.network.composites().conflicts().apply(
        'Rule "Orchard" { trigger = [(title, "WINTER ORCHARD", *)],'
        ' action = MAP values [(date, *, "old")] TO "c. 1622" }'
    )
    assert dates(site) == ["1620", "1621", "c. 1622", "1623"]
    assert "c. 1622" in composite_values(site)
    [source] = site.network.composites().of(EX + "old2").values("date")[0].sources
    assert (source.text, source.note) == ("1622", "Orchard")


def test_views_and_agents_have_rules_of_their_own(site):
    composites = site.network.composites()
    desk = composites.conflicts()
    with site.network.directory.snapshot() as snapshot:
        [agent] = snapshot.catalogue.column("SELECT iri FROM unit WHERE kind='agent' AND size=2")
    loser = next(f for f in composites.of(EX + "old0").views[0].fields if f.field == "creator")
    wanted = loser.variants[0].text
    desk.apply([desk.draft(EX + "old0", "view.creator", keep=wanted.upper())])
    desk.apply([desk.draft(agent, "name", map_to="Reni, Guido (painter)")])
    work = composites.of(EX + "old0")
    assert (work.text("creator"), work.views[0].text("creator")) == ("Guido Reni", wanted)
    assert {wanted, "Reni, Guido (painter)"} <= composite_values(site)


def test_rules_hold_for_later_loads_and_are_held_back_where_they_would_harm(site):
    desk = site.network.composites().conflicts()
    ring = preferring("new", "old") + preferring("old", "third") + preferring("third", "new")
    assert desk.apply(ring).notes == ['No archive is named "third".']
    site.load(record("new", 3, 1627), archive="new")
    site.load(record("third", 0, 1620), archive="third")
    assert dates(site) == ["1620", "1625", "1622", "1627"]
    assert "1627" in composite_values(site)
    [held] = desk.preview().trial.held
    assert 'would remove every value of date, in "Harbour at dusk"' in held
    desk.withdraw("third over new")
    with pytest.raises(UsageError, match="Harbour at dusk"):
        desk.apply(ring)
    assert len(parse_rules(desk.export())) == 2


def test_an_archive_with_a_number_is_no_version_of_another():
    said = (Observation("date", str(n), str(n), a) for n, a in enumerate(("a", "b", "b 2")))
    settled = ConflictStep(parse_rules(preferring("a", "b")))(Observed("", Scope.WORK, tuple(said)))
    assert [each.set_aside for each in settled.observations] == [False, True, False]


def test_the_commands_draft_import_list_export_and_withdraw(site):
    def run(*words):
        data = str(site.folder / "data")
        return CliRunner().invoke(commands, ["composite", "conflicts", *words, "--data", data])

    assert "1624  (new)" in run("show", EX + "old0").stdout
    drafted = run("draft", EX + "old0", "date", "--keep", "1624", "--name", "Harbour")
    assert "1620 → 1624" in drafted.stderr
    file = site.folder / "rules.txt"
    file.write_text(drafted.stdout, "utf-16")
    assert json.loads(run("preview", str(file), "--format", "json").stdout)["names"] == ["Harbour"]
    assert "Applied 1 new rule." in run("import", str(file)).stdout
    assert dates(site)[:2] == ["1624", "1621"]
    assert run("export").stdout == drafted.stdout
    refused = run("draft", EX + "old0", "date", "--prefer", "old")
    assert (refused.exit_code, "every value of date" in refused.stderr) == (1, True)
    run("withdraw", "harbour")
    assert "withdrawn by" in run("list").stdout


def test_the_pages_lead_from_a_unit_to_a_rule_and_back(site, quick_hashes):
    site.network.accounts.add("keeper", PASSWORD, Role.ADMINISTRATOR)
    site.network.accounts.add("reader", PASSWORD, Role.REVIEWER)
    app = create_app(site.network)
    client = logged_in(app, "keeper")

    def press(page, label):
        button = next(b for b in page.iter("button") if b.text_content().startswith(label))
        form = next(button.iterancestors("form"))
        sent = dict(form.form_values())
        sent |= {button.get("name"): button.get("value")} if button.get("name") else {}
        how = {"data" if form.method == "POST" else "query_string": sent, "method": form.method}
        to = button.get("formaction", form.action)
        return html.fromstring(client.open(to, follow_redirects=True, **how).text)

    unit = client.get("/unit", query_string={"iri": EX + "old0"}, follow_redirects=True)
    [link] = html.fromstring(unit.text).xpath("//a[.='Settle a disagreement']/@href")
    page = press(html.fromstring(client.get(link).text), "Always prefer new: Date")
    assert "Mount <b>Etna</b>" in page.text_content()
    page = press(page, "Put in force")
    assert dates(site)[:2] == ["1624", "1625"]
    exported = unquote(page.xpath("//a[@download]/@href")[0].partition(",")[2])
    press(page, "Withdraw this rule")
    assert dates(site)[:2] == ["1620", "1621"]
    file = (BytesIO(exported.encode()), "rules.txt")
    press(
        html.fromstring(submit(client, "/composites/conflicts/upload", file=file).text), "Put in f"
    )
    assert dates(site)[:2] == ["1624", "1625"]
    broken = submit(client, "/composites/conflicts/preview", rules='Rule "<i>" {\n when')
    page = html.fromstring(broken.text)
    assert "line 2: expected trigger" in page.text_content()
    assert page.xpath("//textarea/text()") == ['Rule "<i>" {\n when']

    api, path = with_token(app, site.network, "reader"), "/api/v1/composites/conflicts"
    assert api.get(path).json["text"] == exported
    opposite = {"rules": preferring("old", "new")}
    assert "every value" in api.post(f"{path}/preview", json=opposite).json["trial"]["refusals"][0]
    assert api.post(f"{path}/apply", json=opposite).status_code == 403
    with pytest.raises(DeniedError):
        site.network.composites("reader").conflicts().withdraw("date: new over old")
