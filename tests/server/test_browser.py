"""The pages in a real browser, on the example network."""

import pytest

from archipel import demo
from tests.browser import follow, press

CONCEPT = "https://archipel.example/archive/city-museum/concept/cabinet-bronze"
RECORD = "https://archipel.example/archive/cathedral-works/record/cw_w03"
PAGES = [
    "",
    "?q=bronze+sculpture",
    "?q=bronz",
    f"concept?iri={CONCEPT}",
    f"record?iri={RECORD}",
    "archive?name=city-museum",
    "why?concept=Relief&other=Art",
]

# WCAG 2's contrast ratio, for every element that holds text of its own.
LOWEST_CONTRAST = """() => {
  const channels = (colour) => colour.match(/[\\d.]+/g).map(Number);
  const luminance = (colour) => channels(colour).slice(0, 3)
    .map((c) => (c /= 255) <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4)
    .reduce((sum, c, i) => sum + c * [0.2126, 0.7152, 0.0722][i], 0);
  const ground = (element) => {
    const colour = getComputedStyle(element).backgroundColor;
    return channels(colour)[3] === 0 ? ground(element.parentElement) : colour;
  };
  return Math.min(...[...document.querySelectorAll("body *")]
    .filter((e) => [...e.childNodes].some((n) => n.nodeType === 3 && n.data.trim()))
    .map((e) => [getComputedStyle(e).color, ground(e)].map((c) => luminance(c) + 0.05))
    .map(([a, b]) => Math.max(a / b, b / a)));
}"""


def words(locator):
    return " ".join(locator.inner_text().split())


def test_bronze_sculpture_finds_another_archives_marble_and_says_why(demo_server, tab):
    tab.goto(demo_server.url)
    tab.get_by_role("combobox").fill("bronze sculpture")
    press(tab, "Enter")
    nearby = tab.locator("section:has(#nearby) li")
    row = nearby.filter(has=tab.get_by_text("Saint Barbara", exact=True))
    assert words(row.locator(".held")).startswith("cathedral-works")
    assert words(row.locator(".why")) == (
        "Subject: Marble sculpture, under Sculpture, which includes Bronze sculpture"
    )
    assert words(tab.locator(".hits .why").first) == "Subject: Bronze sculpture"
    follow(row.get_by_role("link", name="Marble sculpture"))
    assert words(tab.get_by_text("Local concept of")) == "Local concept of cathedral-works"
    follow(tab.get_by_role("link", name="Saint Barbara"))
    with tab.expect_download() as download:
        tab.get_by_role("link", name="Download").click()
    native = download.value.path().read_bytes()
    assert b"Saint Barbara" in native
    assert native in (demo.DATA / "cathedral-works" / "records.xml").read_bytes()


def test_the_suggestion_and_the_switches_work_without_javascript(demo_server, browser):
    with browser.new_context(java_script_enabled=False) as context:
        tab = context.new_page()
        tab.goto(demo_server.url)
        follow(tab.get_by_role("link", name="Bronze sculpture"))
        tab.get_by_label("Direct only").check()
        tab.get_by_role("button", name="Apply").click()
        tab.wait_for_url("**direct=true*")
        assert set(tab.locator(".record-results > div > .hits .why").all_inner_texts()) == {
            "Subject: Bronze sculpture"
        }
        assert tab.locator("#nearby").count() == 0
        assert tab.get_by_label("Direct only").is_checked()


def test_a_slash_moves_to_the_search_box(demo_server, tab):
    tab.goto(f"{demo_server.url}record?iri={RECORD}")
    tab.keyboard.type("/relief")
    assert tab.get_by_role("combobox").input_value() == "relief"


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_pages_fit_a_phone_and_have_aa_contrast(demo_server, tab, scheme):
    tab.set_viewport_size({"width": 320, "height": 640})
    tab.emulate_media(color_scheme=scheme)
    for page in PAGES:
        tab.goto(demo_server.url + page)
        assert tab.evaluate("document.documentElement.scrollWidth") <= 320, page
        assert tab.evaluate(LOWEST_CONTRAST) >= 4.5, page
