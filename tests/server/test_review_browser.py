"""Review in a real browser, against a server in its own process."""

import pytest

from tests.browser import click, press
from tests.logins import PASSWORD
from tests.server.reviewed import PAIR, QUESTION, reviewed_site
from tests.server.test_browser import LOWEST_CONTRAST, words


@pytest.fixture
def site(tmp_path, quick_hashes):
    return reviewed_site(tmp_path)


@pytest.fixture
def url(site, serve):
    return serve(site.network.directory.path).url


def log_in(tab, name):
    tab.get_by_label("Name").fill(name)
    tab.get_by_label("Password").fill(PASSWORD)
    press(tab, "Enter")


def notice(tab):
    return words(tab.get_by_role("status"))


def test_two_reviewers_confirm_a_flag_which_changes_the_search_until_it_is_revoked(url, tab):
    def search():
        tab.goto(f"{url}?q=bas+relief")
        return tab.locator(".hits .title").all_inner_texts()

    flags = tab.get_by_role("complementary", name="Unconfirmed links")
    assert search() == ["plaque"]
    assert flags.count() == 0
    click(tab, "link", "Log in")
    log_in(tab, "first")
    click(tab, "link", QUESTION)
    assert tab.url.endswith(f"/review/pair?pair={PAIR}")
    press(tab, "5")
    assert "Waiting for the quorum: 1 of 2" in notice(tab)

    assert search() == ["plaque"]
    tab.context.clear_cookies()
    click(tab, "link", "Review")
    log_in(tab, "second")
    assert words(tab.locator("h1")) == QUESTION
    press(tab, "4")
    assert "Accepted" in notice(tab)

    assert search() == ["plaque", "lintel"]
    assert words(tab.locator(".why").last) == "Subject: Bas reliefs, same as Bas relief"
    assert flags.count() == 0
    tab.context.clear_cookies()
    click(tab, "link", "Bas relief")
    click(tab, "link", "confirmed by review")
    log_in(tab, "editor")
    click(tab, "button", "Revoke")
    assert notice(tab).startswith("Revoked.")

    assert search() == ["plaque"]
    assert QUESTION in words(flags)


def test_keys_skip_undo_and_comment_but_not_while_typing(site, url, tab):
    tab.goto(f"{url}review")
    log_in(tab, "first")
    press(tab, "s")
    assert notice(tab).startswith("Skipped.")
    tab.keyboard.type("/5us")
    tab.keyboard.press("Escape")
    tab.keyboard.type("c5 cuts")
    tab.keyboard.press("Escape")
    press(tab, "2")
    assert words(tab.locator("h1")) == "Is “Bas relief” narrower than “Bas reliefs”?"
    press(tab, "u")
    assert words(tab.locator("h1")) == QUESTION
    history = site.network.review().pair(PAIR).history
    acts = [(each.action, each.comment) for each in history]
    assert acts == [("skip", ""), ("answer", "5 cuts"), ("undo", "")]


def test_the_queue_works_without_javascript(url, browser):
    with browser.new_context(java_script_enabled=False) as context:
        tab = context.new_page()
        tab.goto(f"{url}review")
        log_in(tab, "first")
        tab.locator("summary").click()
        tab.get_by_label("Comment").fill("Only the plural differs.")
        click(tab, "button", "Save without answering")
        assert tab.url.endswith(f"/review?pair={PAIR}&question=same")
        assert words(tab.locator("blockquote")) == "You wrote: Only the plural differs."
        click(tab, "button", "5 Strongly agree")
        assert words(tab.locator("h1")) == "No question awaits you"
        click(tab, "button", "U Undo")
        assert words(tab.locator("h1")) == QUESTION


def test_review_pages_fit_a_phone_and_have_aa_contrast(site, url, tab):
    for name, value in (("keeper", 2), ("first", 3)):
        site.network.review(name).answer(PAIR, "same", value, comment="A remark")
    tab.set_viewport_size({"width": 320, "height": 640})
    tab.goto(f"{url}login")
    log_in(tab, "keeper")
    for name in ("", "/pair", "/pairs", "/history", "/quality", "/proposal"):
        tab.goto(f"{url}review{name}?pair={PAIR}&concept=bas&other=art")
        assert tab.evaluate("document.documentElement.scrollWidth") <= 320, name
        for scheme in ("light", "dark"):
            tab.emulate_media(color_scheme=scheme)
            assert tab.evaluate(LOWEST_CONTRAST) >= 4.5, (name, scheme)
