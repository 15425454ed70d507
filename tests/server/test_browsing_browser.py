"""Browsing and searching the vocabulary in a real browser."""

import pytest
from playwright.sync_api import expect

from tests.accessibility import serious_violations
from tests.browser import follow, running
from tests.networks import EX, art_site, concept

MARKUP = "<img src=x> 'Zinc'"


@pytest.fixture(scope="module")
def url(tmp_path_factory):
    site = art_site(tmp_path_factory.mktemp("browsing"))
    site.load(
        concept("aesthetics", 'skos:prefLabel "Ästhetik"@de', "skos:broader :sculpture")
        + concept("zinc", "skos:broader :aesthetics", label=MARKUP)
        + concept("hen", "skos:broader :egg, :zinc")
        + concept("egg", "skos:broader :hen")
        + concept("wide")
        + "".join(concept(f"n{n:03}", "skos:broader :wide") for n in range(260))
    )
    with running("serve", "--data", site.network.directory.path) as server:
        yield server.url


def test_a_mistyped_word_is_completed_and_the_tree_is_walked_by_keyboard(url, tab):
    tab.goto(url + "index?lang=de")
    tab.get_by_role("combobox").fill("Aesthetki")
    expect(tab.get_by_role("option")).to_have_text(["Ästhetik (Sculpture)"])
    assert serious_violations(tab) == []
    tab.keyboard.press("ArrowDown")
    tab.keyboard.press("Enter")
    expect(tab.get_by_role("heading", level=1)).to_have_text("Ästhetik")
    tab.wait_for_load_state()
    tree = tab.locator(".tree")
    tree.locator("[aria-current] a").focus()
    for label, below in ((MARKUP, "Hen"), ("Hen", "Egg"), ("Egg", "cycle")):
        tab.keyboard.press("ArrowDown")
        expect(tab.locator(":focus")).to_have_text(label)
        tab.keyboard.press("ArrowRight")
        expect(tree).to_contain_text("Zyklus" if below == "cycle" else below)
    assert serious_violations(tab) == []
    tab.keyboard.press("ArrowLeft")
    expect(tree.get_by_text("Zyklus")).to_be_hidden()
    tab.locator("svg").get_by_role("link", name="Zinc").click()
    expect(tab.get_by_role("heading", level=1)).to_have_text(MARKUP)


def test_the_gaps_among_many_siblings_fill_in_order(url, tab):
    tab.goto(f"{url}concept?iri={EX}n130")
    for name in ("118 more", "18 more", "118 more", "18 more"):
        tab.get_by_role("link", name=f"{name}…", exact=True).first.click()
        expect(tab.locator("[aria-busy]")).to_have_count(0)
    expect(tab.locator(".tree ul a")).to_have_text([f"N{n:03}" for n in range(260)])
    tab.get_by_role("link", name="All top concepts").click()
    expect(tab.locator(".tree > li > .twig").first).to_have_text("Art")
    expect(tab.locator(".tree").get_by_role("link", name="Wide")).to_have_count(1)


def test_the_tree_and_the_index_are_plain_links_without_javascript(url, browser):
    with browser.new_context(java_script_enabled=False) as context:
        tab = context.new_page()
        tab.goto(f"{url}concept?iri={EX}sculpture")
        follow(tab.get_by_role("link", name="Below Aesthetics"))
        assert tab.locator(".tree .twig").all_inner_texts() == [MARKUP]
        follow(tab.get_by_role("link", name="A\N{EN DASH}Z"))
        follow(tab.get_by_role("link", name="de", exact=True))
        assert tab.locator(".columns li").all_inner_texts() == ["Ästhetik"]
