"""The content profile's routes, and its page without a browser."""

import csv
import io
import shutil
import tempfile

import pytest
from lxml import html

import archipel
from archipel import demo
from archipel.accounts import credentials
from archipel.accounts.roles import Role
from archipel.server.app import create_app
from archipel.server.profiles.routes import OPERATIONS
from tests.logins import PASSWORD, QUICK_HASH, logged_in, submit, with_token
from tests.server.walking import page

# Made: four TIFFs and a PDF in conflict, four files without one, and one that no tool knows.
REPORT = "\n".join(
    [
        "uid,format(Droid:6),format(Exiftool:12),mimetype(Droid:6)",
        *(f"/scans/{n}.tif,TIFF,TIFF EXIF,image/tiff" for n in range(4)),
        "/scans/a.pdf,PDF/A,PDF,application/pdf",
        *(f"/scans/{n}.png,PNG,PNG,image/png" for n in range(4)),
        "/scans/b.dat,,,application/x-made",
    ]
)
RULE = """Rule "Exif" {
  trigger = [(format, "TIFF", *), (format, "TIFF EXIF", *)],
  action = REMOVE values [(format, "TIFF EXIF", *)]
}"""
HARMFUL = RULE.replace("REMOVE values [", 'REMOVE values [(format, "TIFF", *), ')
API = "/api/v1/profile"


def upload(text, name="report.csv"):
    return io.BytesIO(text.encode()), name


@pytest.fixture(scope="module")
def loaded(tmp_path_factory):
    folder = tmp_path_factory.mktemp("profile")
    (folder / "report.csv").write_text(REPORT)
    with pytest.MonkeyPatch.context() as patch, archipel.open(folder / "data") as network:
        patch.setattr(credentials, "METHOD", QUICK_HASH)
        network.profiles().load(folder / "report.csv")
        network.accounts.add("keeper", PASSWORD, Role.ADMINISTRATOR)
        network.accounts.add("guest", PASSWORD, Role.READER)
    return folder / "data"


@pytest.fixture(scope="module")
def reader(loaded):
    with archipel.open(loaded) as network:
        yield with_token(create_app(network), network, "guest")


@pytest.fixture(scope="module")
def keeper(loaded, tmp_path_factory):
    """With a session and a token, on a copy. Each test leaves it as it was."""
    copy = shutil.copytree(loaded, tmp_path_factory.mktemp("changed") / "data")
    with pytest.MonkeyPatch.context() as patch, archipel.open(copy) as network:
        patch.setattr(credentials, "METHOD", QUICK_HASH)
        app = create_app(network)
        browser = logged_in(app, "keeper")
        patch.undo()
        yield browser, with_token(app, network, "keeper")


def test_no_profile_route_answers_a_visitor_or_another_site(reader):
    visitor = reader.application.test_client()
    for each in OPERATIONS:
        method = "POST" if hasattr(each, "submit") else "GET"
        response = visitor.open(f"/api/v1/{each.name}", method=method)
        assert response.status_code == 401, each.name
        assert "Access-Control-Allow-Origin" not in response.headers
    assert visitor.get("/profile").location == "/login?next=/profile"


def test_a_reader_may_preview_a_rule_but_not_apply_it(reader):
    effect = reader.post(f"{API}/preview", json={"rules": RULE}).json["effect"]
    assert (effect["matched"], effect["rate_before"], effect["rate_after"]) == (4, 0.5, 0.1)
    assert reader.post(f"{API}/apply", json={"rules": RULE}).status_code == 403
    assert reader.get(f"{API}/rules").json["rules"] == []


@pytest.mark.parametrize(("target", "groups"), [("50", 0), ("10", 1), ("9,5 %", 2)])
def test_the_table_says_how_many_groups_reach_a_target_in_per_cent(reader, target, groups):
    table = reader.get(f"{API}/conflicts", query_string={"target": target}).json
    assert [group["objects"] for group in table["groups"]] == [4, 1]
    assert table["groups_to_target"] == groups


def test_a_bar_s_filter_selects_the_objects_that_it_counts(reader):
    [histogram] = reader.get(f"{API}/histograms?properties=format").json["histograms"]
    bars = {bar["kind"]: bar for bar in histogram["bars"]}
    assert [(kind, bar["objects"]) for kind, bar in bars.items()] == [
        ("value", 4),
        ("unknown", 1),
        ("conflicted", 5),
    ]
    listing = reader.get(f"{API}/objects", query_string={"filter": bars["unknown"]["filter"]}).json
    assert [each["object"] for each in listing["objects"]] == ["/scans/b.dat"]


def test_the_page_s_export_and_twin_give_the_sample_that_it_shows(reader):
    tree = page(reader, "/profile?size=4&seed=7&strata=format&strata=mimetype&p_coverage=80")
    shown = tree.xpath("//*[@aria-labelledby='sample']//a/bdi/text()")
    assert sorted(name[-3:] for name in shown) == ["png", "tif"]
    download = reader.get(tree.xpath("//a[text()='CSV']/@href")[-1], buffered=True)
    assert download.headers["Content-Disposition"] == "attachment; filename=sample.csv"
    rows = list(csv.reader(io.StringIO(download.text)))[1:]
    assert [row[0] for row in rows] == sorted(shown)
    twin = reader.get(tree.xpath("//link[@type='application/json']/@href")[0]).json
    assert twin["sample"]["properties"] == ["format", "mimetype"]


@pytest.mark.parametrize(
    ("address", "status", "cause"),
    [
        ("conflicts?target=101", 400, "a percentage from 0 to 100"),
        ("conflicts?collection=other", 404, "The collections are: default"),
        ("export?filter=format", 400, "no condition"),
        ("draft?object=/scans/0.tif&property=format&keep=GIF", 400, 'No source gives "GIF"'),
    ],
)
def test_a_wrong_request_is_refused_with_its_cause(reader, address, status, cause):
    response = reader.get(f"{API}/{address}")
    assert (response.status_code, cause in response.json["error"]) == (status, True)


def test_a_mistyped_filter_stays_in_its_field_beside_the_cause(reader):
    tree = page(reader, "/profile", filter="format TIFF")
    assert tree.xpath("//input[@name='filter'][not(@type)]/@value") == ["format TIFF"]
    assert "no condition" in tree.xpath("//*[@role='alert']/text()")[0]
    assert tree.xpath("//*[@class='rate']/text()") == ["50.0%"]


def test_a_drafted_rule_is_applied_exported_and_withdrawn(keeper):
    _, client = keeper
    asked = {"object": "/scans/a.pdf", "property": "format", "keep": "PDF/A", "rule_name": "A"}
    text = client.get(f"{API}/draft", query_string=asked).json["text"]
    assert client.post(f"{API}/apply", json={"rules": text}).json["resolved"] == 1
    assert [step["rate"] for step in client.get(f"{API}/rules").json["rates"]] == [0.5, 0.4]
    assert client.get(f"{API}/rules/export").text == text
    assert client.post(f"{API}/withdraw", json={"name": "A"}).json["text"] == text
    assert client.get(f"{API}/conflicts").json["rate"] == 0.5


def test_refused_rules_of_any_length_stay_in_the_form(keeper):
    browser, client = keeper
    long = "\n".join(RULE.replace("Exif", f"Exif {n}") for n in range(50)) + "\nRule {"
    response = submit(browser, "/profile/apply", rules=long, filter="format=PNG")
    tree = html.fromstring(response.text)
    assert (response.status_code, tree.xpath("//textarea/text()")) == (400, [long])
    assert tree.xpath("//form[@action='/review/suggest']/button")
    assert "line 201" in tree.xpath("//*[@role='alert']/text()")[0]
    assert tree.xpath("//input[@name='filter'][not(@type)]/@value") == ["format=PNG"]
    assert client.post(f"{API}/apply", json={"rules": HARMFUL}).status_code == 400
    assert client.get(f"{API}/rules/export").text == ""


def test_uploads_of_one_name_all_load_and_no_message_names_the_server_s_folder(keeper):
    _, client = keeper
    second = "uid,format(Fido)\n/more/c.gif,GIF\n0.png,PNG\n"
    beyond_other_requests = "Dear all" + "." * 2**20
    files = [upload(REPORT), upload(second), upload(beyond_other_requests, "../letter.txt")]
    done = client.post(f"{API}/load", data={"file": files, "collection": "new", "under": "/scans"})
    assert (done.json["added"], done.json["conflicted"]) == (11, 5)
    assert [problem["place"][0] for problem in done.json["problems"]] == ["letter.txt"]
    refused = client.post(f"{API}/load", data={"file": upload("Dear all", "letter.txt")})
    assert (refused.status_code, "letter.txt: no report" in refused.text) == (400, True)
    assert tempfile.gettempdir() not in done.text + refused.text
    assert client.get(f"{API}/ties?collection=new").json["published"] == 11
    assert client.post(f"{API}/remove", json={"name": "new"}).json["objects"] == 11
    assert client.get(f"{API}/conflicts?collection=new").status_code == 404


def test_the_example_s_profile_leads_to_its_image_records(tmp_path):
    with archipel.open(tmp_path) as network:
        network.load(demo.DATA / "photo-archive" / "negatives.xml", archive="photo-archive")
        demo.add_profile(network)
        found = network.profile_analysis(collection="scans")
        [record] = found.object("photo-archive/masters/pa_i01.tif").records
    assert record.endswith("/photo-archive/record/pa_i01")
