"""The cataloguing form and its API: without JavaScript, and in a real browser."""

from io import BytesIO

import pytest
from lxml import html
from PIL import Image
from werkzeug.datastructures import MultiDict

from archipel.server.app import create_app
from tests.accessibility import serious_violations
from tests.browser import click, running
from tests.editing.test_workbench_browser import log_in
from tests.logins import PASSWORD, logged_in, with_token
from tests.networks import EX, art_site, concept


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """Shared, as the tests change different records."""
    site = art_site(tmp_path_factory.mktemp("cataloguing"))
    site.load(concept("oak", 'skos:prefLabel "Eiche"@de'))
    site.network.accounts.add("curator-1", PASSWORD, "editor", ["museum"])
    made = {"title": "Urn", "creator": {"text": "Meister, Anna", "born": "1801"}}
    site.network.cataloguing().create("museum", made)
    return site


@pytest.fixture(scope="module")
def app(site):
    return create_app(site.network)


@pytest.fixture(scope="module")
def client(app):
    return logged_in(app, "curator-1")


@pytest.fixture(scope="module")
def url(site):
    with running("serve", "--data", site.network.directory.path) as server:
        yield server.url


def send(client, page, action=None, **typed):
    """Sends the page's form as a browser would. `title_0` is the text of the first title."""
    form = html.fromstring(page.text).get_element_by_id("sheet")
    sent = MultiDict(form.form_values())
    for name, text in typed.items():
        field, _, number = name.rpartition("_")
        sent[f"f.{field}.{number}.text" if number.isdigit() else name] = text
    return client.post(action or form.action, data=sent)


def test_a_clash_gives_back_all_that_was_typed_beside_the_other_value(site, client):
    desk, long = site.network.cataloguing(), "<b>very</b> long " * 500 + "end"
    page = client.get(f"/cataloguing?iri={EX}horse")
    desk.edit(EX + "horse", desk.get(EX + "horse").version, {"title": "Mare", "date": "1900"})
    refused = send(client, page, title_0="Stallion", description_0=long)
    assert refused.status_code == 409
    shown = html.fromstring(refused.text)
    assert "Saved meanwhile: Mare" in shown.get_element_by_id("box-title").text_content()
    assert shown.xpath("//textarea")[0].value == long
    assert send(client, refused).status_code == 303
    saved = {field: rows[0]["text"] for field, rows in desk.get(EX + "horse").fields.items()}
    assert saved == {
        "title": "Stallion",
        "description": long,
        "date": "1900",
        "subject": "Bronze sculpture",
    }


def test_without_script_the_form_grows_and_sent_twice_makes_one_record(site, client):
    page = client.get("/cataloguing?archive=museum&lang=de")
    assert "Woraus es besteht" in page.text
    client.get("/?lang=en")
    page = send(client, page, "/cataloguing/preview", title_0="Bell", more="date", show="date")
    assert {"f.date.0.text", "f.date.1.text"} <= set(html.fromstring(page.text).xpath("//@name"))
    assert [send(client, page).status_code for _ in range(2)] == [303, 409]
    assert site.network.search("title=Bell").total == 1


def test_the_api_makes_edits_and_withdraws_a_record_that_harvesters_see(site, app):
    api = with_token(app, site.network, "curator-1")

    def post(name, **body):
        return api.post(f"/api/v1/cataloguing/{name}", json=body)

    def harvested():
        asked = {"verb": "ListRecords", "metadataPrefix": "oai_dc"}
        return api.get("/oai", query_string=asked).text

    made = post("create", archive="museum", fields={"title": [{"text": "Font"}]}).json
    seen = {"iri": made["iri"], "version": made["version"]}
    assert post("edit", **seen, fields={"title": 7}).status_code == 400
    edited = post("edit", **seen, fields={"title": "Baptismal font"}).json
    assert post("edit", **seen, fields={"title": "Basin"}).status_code == 409
    assert "Baptismal font" in harvested()
    assert post("withdraw", iri=made["iri"], version=edited["version"]).json["withdrawn"]
    assert 'status="deleted"' in harvested()
    assert "Baptismal" not in harvested() + api.get(f"/record?iri={made['iri']}").text


def choose(tab, field, typed, option):
    tab.get_by_role("combobox", name=field, exact=True).fill(typed)
    tab.get_by_role("option", name=option).first.click()


@pytest.mark.parametrize(("name", "width"), [("Desktop lion", 1280), ("Phone lion", 375)])
def test_a_curator_catalogues_a_work_with_an_image(site, url, tab, name, width):
    tab.set_viewport_size({"width": width, "height": 800})
    log_in(tab, f"{url}cataloguing?archive=museum")
    tab.get_by_label("Title 1", exact=True).fill(name)
    tab.get_by_label("Title 2", exact=True).fill("Löwe")
    choose(tab, "Creator 1", "ann", "Meister, Anna")
    assert tab.get_by_label("Born").input_value() == "1801"
    choose(tab, "Material 1", "oa", "Oak")
    assert tab.get_by_label("Material 2", exact=True).input_value() == "Eiche"
    tab.get_by_role("button", name="Another value: Subject").click()
    choose(tab, "Subject 2", "reli", "Relief")
    tab.get_by_text("Places and owners").click()
    tab.get_by_role("checkbox", name="Repository", exact=True).check()
    repository = tab.get_by_label("Repository 1", exact=True)
    number = tab.get_by_label("Accession number 1", exact=True)
    repository.wait_for()
    assert number.is_hidden()
    repository.fill("Town hall")
    number.fill("A 17")
    click(tab, "button", "Preview")
    assert "A 17" in tab.get_by_role("region", name="Preview").inner_text()
    assert serious_violations(tab) == []
    assert tab.evaluate("document.documentElement.scrollWidth") <= width
    click(tab, "button", "Save")
    assert tab.locator("h1").inner_text() == name
    assert name in [hit.title for hit in site.network.find("Relief").results]

    Image.new("RGB", (width, 300), "peru").save(picture := BytesIO(), "PNG")
    tab.get_by_text("Add pictures, sound or video").click()
    tab.get_by_label("Media files").set_input_files(
        {"name": "lion.png", "mimeType": "image/png", "buffer": picture.getvalue()}
    )
    record = tab.url
    click(tab, "button", "Upload media")
    tab.goto(record)
    assert tab.locator("#media img.medium").evaluate("image => image.naturalWidth") > 0
    click(tab, "link", "History and withdrawal")
    assert "curator-1" in tab.locator(".revisions").inner_text()
    click(tab, "button", "Withdraw the record")
    assert name not in [hit.title for hit in site.network.find("Relief").results]
