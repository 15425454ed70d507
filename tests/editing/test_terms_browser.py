"""From an upload, through the page of terms, to a search, in a real browser."""

import pytest

from tests.accessibility import serious_violations
from tests.browser import click, press
from tests.editing.test_workbench_browser import log_in
from tests.logins import PASSWORD
from tests.own_vocabularies import base_site, museum_files


@pytest.fixture
def site(tmp_path):
    site = base_site(tmp_path)
    site.network.accounts.add("curator-1", PASSWORD, "administrator")
    return site


@pytest.fixture
def url(site, serve):
    return serve(site.network.directory.path).url


def found(tab, url, words):
    """The text of a search's page, which another tab shows."""
    with tab.context.new_page() as other:
        other.goto(f"{url}?q={words}")
        return other.locator("main").inner_text()


def row_of(tab, term):
    return tab.get_by_role("row").filter(has=tab.get_by_role("link", name=term, exact=True))


def test_an_export_with_its_thesaurus_is_uploaded_and_mapped_by_key_and_then_found(site, url, tab):
    log_in(tab, f"{url}uploads")
    tab.get_by_label("Files", exact=True).set_input_files(museum_files(site.folder))
    tab.get_by_label("Archive", exact=True).fill("museum")
    click(tab, "button", "Upload and preview")
    tab.get_by_text("4 concepts have no path to the base").wait_for()
    assert serious_violations(tab) == []
    click(tab, "button", "Preview as an own vocabulary")
    tab.get_by_text("would find 20% of this archive’s records").wait_for()
    assert serious_violations(tab) == []
    click(tab, "button", "Load it")
    tab.get_by_text("The load is finished.").wait_for()
    assert "The empty seat" in found(tab, url, "furniture")
    assert "Grey pup on a rock" not in found(tab, url, "animal")

    click(tab, "link", "Map more terms")
    assert serious_violations(tab) == []
    seal = row_of(tab, "seal")
    assert "Grey pup on a rock" in seal.inner_text()
    press(
        tab,
        seal.get_by_role("listitem")
        .filter(has_text="under Animal")
        .locator("kbd")
        .first.inner_text(),
    )
    assert "Grey pup on a rock" in found(tab, url, "animal")
    assert "60%" in tab.locator(".share").inner_text()

    # The next unmapped term is "crane". Enter takes the best suggestion that is left.
    rejected = row_of(tab, "crane").get_by_role("listitem").first.inner_text()
    wrong, right = ("animal", "machine") if "Animal" in rejected else ("machine", "animal")
    press(tab, "x")
    press(tab, "Enter")
    assert "Harbour works" in found(tab, url, right)
    assert "Harbour works" not in found(tab, url, wrong)
    press(tab, "u")
    assert "Harbour works" not in found(tab, url, right)
    tab.keyboard.press("t")
    press(tab, "a")
    assert "Harbour works" in found(tab, url, right)

    for key in "jkm":
        tab.keyboard.press(key)
    tab.keyboard.type("pla")
    tab.get_by_role("option", name="Plant").wait_for()
    tab.keyboard.press("ArrowDown")
    tab.keyboard.press("Enter")
    press(tab, "Enter")
    assert "osier = Plant" in tab.get_by_role("status").inner_text()
    assert "Basket" in found(tab, url, "plant")


def test_the_page_of_terms_works_on_a_phone_without_javascript(site, url, browser):
    site.network.load(museum_files(site.folder), archive="museum", own_vocabulary=True)
    phone = {"width": 360, "height": 740}
    with browser.new_context(java_script_enabled=False, viewport=phone) as context:
        log_in(tab := context.new_page(), f"{url}terms?archive=museum")
        assert tab.evaluate("document.documentElement.scrollWidth") <= phone["width"]
        assert not tab.get_by_text("Tick all").is_visible()
        assert "automatic" in row_of(tab, "chairs").inner_text()
        click(tab, "button", "Reject chairs: Chair")
        assert site.find("Furniture") == {}
        for term in ("seal", "crane"):
            row_of(tab, term).get_by_role("checkbox").check()
        click(tab, "button", "Accept ticked")
        assert site.find("Animal", "Emblem", "Machine").keys() == {"w2", "w3", "w4"}
        click(tab, "button", "Undo")
        assert site.find("Animal", "Emblem", "Machine") == {}

        tab.get_by_label("Field").select_option("material")
        click(tab, "button", "Filter")
        tab.get_by_text("Choose a concept").click()
        tab.get_by_label("Concept", exact=True).fill("Plnt")
        click(tab, "button", "Map")
        assert "Plnt" in tab.get_by_role("alert").inner_text()
        tab.get_by_label("Concept", exact=True).fill("Plant")
        click(tab, "button", "Map")
        assert list(site.find("Plant")) == ["w5"]
