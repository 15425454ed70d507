"""Units in `find`, in lists and reports, on the command line and over HTTP."""

import json

import pytest
from typer.testing import CliRunner

from archipel import NotFoundError, UsageError
from archipel.cli import app
from archipel.server.app import create_app
from tests.federation.stand_ins import register, stand_in
from tests.federation.test_finding import digests, filing, holdings
from tests.networks import EX, short
from tests.union_samples import WORKS, union_site, unit_of


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    return union_site(tmp_path_factory.mktemp("union"))


@pytest.fixture(scope="module")
def client(site):
    return create_app(site.network).test_client()


def test_a_unit_says_why_each_member_belongs(site):
    view = site.network.units().show(EX + "beak")
    members = {short(member.iri): member for member in view.members}
    assert (view.unit.archives, view.unit.size) == (["museum", "slides"], 4)
    assert view.unit.image == "https://pictures.example/whole.jpg"
    assert [list(map(short, each.members)) for each in view.views] == [["whole"], ["beak"]]
    assert (members["beak"].why.ground, members["beak"].why.other) == ("depicts", EX + "heron")
    title = next(each for each in members["heron-2"].why.fields if each.field == "title")
    assert (title.own, title.other) == (WORKS["heron-2"][0], WORKS["heron"][0])
    assert [agent.label for agent in view.related] == ["Maarten Oosterhuis"]


def test_an_agent_has_the_works_of_all_its_names(site):
    units = site.network.units()
    [agent] = units.list("wendelb", kind="agent").units
    works = [unit.label for unit in units.show(agent.iri).related]
    assert works == [WORKS["ferry"][0], WORKS["forge"][0]]


@pytest.mark.parametrize(
    ("options", "sizes"),
    [
        ({}, [4, 2, 1, 1]),
        ({"least": 2, "most": 3}, [2]),
        ({"archive": "slides", "order": "label"}, [2, 4, 1]),
        ({"query": "frozen HER"}, [4]),
        ({"query": '"*'}, []),
        ({"limit": 2, "offset": 1}, [2, 1]),
    ],
)
def test_lists_are_filtered_ordered_and_paged(site, options, sizes):
    assert [unit.size for unit in site.network.units().list(**options).units] == sizes


def test_the_report_counts_sizes_and_fields(site):
    report = site.network.units().report()
    assert [(each.size, each.units) for each in report.sizes] == [(1, 2), (2, 1), (4, 1)]
    fields = {each.field: (each.records, each.units, each.distinct) for each in report.fields}
    assert (fields["creator"], fields["image_url"]) == ((6, 4, 5), (2, 1, 2))
    assert sum(each.records for each in report.filled) == report.members == 8
    [name] = site.network.units().report("agent").fields
    assert (name.records, name.units, name.distinct) == (5, 3, 5)


def test_wrong_questions_are_explained(site):
    with pytest.raises(NotFoundError, match="No unit"):
        site.network.units().show(EX + "painting")
    with pytest.raises(NotFoundError, match="museum, slides"):
        site.network.units().list(archive="attic")
    with pytest.raises(UsageError, match="size, confidence, label"):
        site.network.units().list(order="age")


def test_find_names_units_and_collapses_them_page_by_page(site, client):
    found = site.network.find("art")
    assert (found.total, len({hit.unit for hit in found.results})) == (8, 4)
    pages = [
        client.get(f"/api/v1/find?concept=art&collapse=true&limit=3&offset={offset}").json
        for offset in (0, 3)
    ]
    hits = [hit for page in pages for hit in page["results"]]
    assert [page["total"] for page in pages] == [4, 4]
    assert [short(hit["record"]) for hit in hits] == ["ferry", "heron", "forge", "saltworks"]
    assert hits[1]["unit"] == unit_of(site, "heron-2")


def test_a_peers_hits_stay_beside_the_collapsed_ones(tmp_path):
    site = union_site(tmp_path)
    answer = holdings(filing(), digests=digests("urn:x:vase"))
    with stand_in(lambda exchange: exchange.reply(answer)) as far:
        register(site.network, "far", far.url)
        found = site.network.find("art", collapse=True)
    assert (found.total, len(found.results)) == (5, 5)
    assert [hit.peer for hit in found.results if not hit.unit] == ["far"]


def test_units_are_not_taken_for_records(site, client):
    assert site.network.search().total == 8
    assert site.network.query("unfiled-records").count(b"\n") == 1
    assert site.network.query("shared-works").count(b"/unit/") == 2
    assert b"/unit/" not in client.get("/oai?verb=ListRecords&metadataPrefix=oai_dc").data
    assert "/unit/" not in repr(site.network.check())
    assert client.get(f"/api/v1/record?iri={EX}forge").json["backlinks"]["total"] == 0


def test_a_units_address_gives_its_rdf_or_leads_to_its_successor(tmp_path):
    site = union_site(tmp_path)
    forge, saltworks = unit_of(site, "forge"), unit_of(site, "saltworks")
    site.network.review().merge(forge, saltworks)
    response = (
        create_app(site.network)
        .test_client()
        .get(
            saltworks.removeprefix("https://archipel.example"),
            headers={"Accept": "application/n-triples"},
            follow_redirects=True,
        )
    )
    assert [step.status_code for step in response.history] == [303]
    assert f"<{forge}> <https://archipel.example/ns#member> <{EX}saltworks>" in response.text
    assert f"ns#givenBy> <{EX}forge>" in response.text


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["cluster"], "Works: 8 records, 2 of them images, in 4 units"),
        (["unit", "show", EX + "heron"], "creator, distance 0.00: Maarten Oosterhuis | Oosterhuis"),
        (["unit", "list", "--least", "2"], "2 units."),
        (["unit", "report"], "8 members in 4 units."),
        (["find", "art", "--collapse"], "4 works."),
    ],
)
def test_commands_print_text_and_json(site, arguments, expected):
    arguments = [*arguments, "--data", str(site.folder / "data")]
    assert expected in CliRunner().invoke(app, arguments).stdout
    assert json.loads(CliRunner().invoke(app, [*arguments, "--format", "json"]).stdout)
