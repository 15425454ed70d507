"""Refining and uploading in a real browser, against a server in its own process."""

import pytest

from tests.accessibility import serious_violations
from tests.browser import click, running
from tests.logins import PASSWORD
from tests.networks import EX, art_site, work


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """Shared, as the two tests change different things."""
    site = art_site(tmp_path_factory.mktemp("workbench"))
    site.network.accounts.add("curator-1", PASSWORD, "editor", ["museum"])
    site.load(work("urn", '"Bronzes"') + work("bell", '"Bronzes"'), archive="museum")
    return site


@pytest.fixture(scope="module")
def url(site):
    with running("serve", "--data", site.network.directory.path) as server:
        yield server.url


def log_in(tab, address):
    tab.goto(address)
    tab.get_by_label("Name").fill("curator-1")
    tab.get_by_label("Password").fill(PASSWORD)
    click(tab, "button", "Log in")


def test_an_editor_sees_a_look_alike_then_a_refusal_and_settles_a_term(site, url, tab):
    log_in(tab, f"{url}terms/term?archive=museum&term=Bronzes")
    assert serious_violations(tab) == []
    click(tab, "button", "Tie Bronze sculpture")
    assert "2 records" in tab.get_by_role("status").inner_text()
    assert {"urn", "bell"} < site.find("Bronze sculpture", direct=True).keys()

    tab.goto(f"{url}concept?iri={EX}bronze-bust")
    click(tab, "link", "Add a narrower concept for museum")
    tab.get_by_label("Label", exact=True).fill("Marble sculptures")
    click(tab, "button", "Check")
    alike = tab.get_by_role("region", name="Look-alikes").get_by_role("listitem").first
    assert "Marble sculpture" in alike.inner_text()
    assert "church" in alike.inner_text()
    assert serious_violations(tab) == []
    click(tab, "button", "Save the concept")
    assert tab.locator("h1").inner_text() == "Marble sculptures"

    tab.goto(f"{url}concept?iri={EX}bronze-bust")
    click(tab, "link", "Edit this concept")
    move = tab.get_by_role("region", name="Move")
    parent = move.locator("[name=value]").first
    assert parent.input_value() == "Bronze sculpture"
    move.get_by_label("Reason").fill("Tidying")
    parent.fill("Marble sculptures")
    parent.blur()
    click(tab, "button", "Move")
    assert "is in a cycle" in tab.get_by_role("alert").inner_text()
    assert tab.get_by_text("No concept may lie below itself").is_visible()
    assert parent.input_value() == "Marble sculptures"
    assert move.get_by_label("Reason").input_value() == "Tidying"
    assert serious_violations(tab) == []
    parent.fill("Relief")
    parent.blur()
    click(tab, "button", "Move")
    assert site.objects("bronze-bust", "skos:broader") == {"relief"}


def test_an_upload_is_previewed_and_loaded_and_its_record_is_found(site, url, tab):
    log_in(tab, f"{url}uploads")
    assert serious_violations(tab) == []
    made = site.file(work("lion", ":bronze-bust") + work("horse", ":relief"), "Neue Stücke.ttl")
    tab.get_by_label("Files", exact=True).set_input_files(made)
    click(tab, "button", "Upload and preview")
    tab.get_by_role("button", name="Load it").wait_for()
    tab.wait_for_load_state()
    assert "lion" in tab.get_by_role("region", name="Added").inner_text()
    assert '"Bronze sculpture" becomes "Relief"' in tab.locator(".change").inner_text()
    assert "lion" not in site.find("Bronze bust")
    assert serious_violations(tab) == []
    click(tab, "button", "Load it")
    tab.get_by_text("The load is finished.").wait_for()
    tab.goto(f"{url}?q=bronze+bust")
    click(tab, "link", "lion")
    assert "Neue Stücke.ttl" in tab.locator("main").inner_text()
    tab.goto(url)
    assert serious_violations(tab) == []
