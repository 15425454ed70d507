"""The four steps of the content profile in a real browser, on the example's made profile."""

import archipel
from archipel import demo
from archipel.accounts.roles import Role
from tests.accessibility import serious_violations
from tests.browser import click
from tests.logins import PASSWORD
from tests.server.test_browser import words
from tests.server.test_review_browser import log_in, notice


def test_an_editor_goes_from_an_upload_to_a_lower_rate(tmp_path, quick_hashes, serve, tab):
    with archipel.open(tmp_path) as network:
        network.directory.create()
        network.accounts.add("keeper", PASSWORD, Role.ADMINISTRATOR)
    tab.set_viewport_size({"width": 360, "height": 800})
    tab.goto(f"{serve(tmp_path).url}profile")
    log_in(tab, "keeper")
    tab.get_by_label("Files").set_input_files(demo.PROFILE)
    click(tab, "button", "Upload and load")
    assert "100 added" in notice(tab)
    # The example's README lists the conflicts: 9, 5, 3, 1 and 1 files.
    assert words(tab.locator(".rate")) == "19.0%"
    assert words(tab.locator("#needed")) == "To reach 3.0%, settle the first 3 groups of 5."

    click(tab, "link", "1. format")
    history = tab.get_by_role("navigation", name="Drill-down history")
    assert "TIFF EXIF / Tagged Image File Format 9" in words(history)
    assert "image_width" in tab.locator("caption").all_inner_texts()
    tab.get_by_role("radio", name="Tagged Image File Format").check()
    click(tab, "button", "Draft the rule")
    assert "from 19.0% to 10.0%" in words(tab.locator("#effect"))
    assert serious_violations(tab) == []
    assert tab.evaluate("document.documentElement.scrollWidth") <= 360
    click(tab, "button", "Apply the rules")
    assert notice(tab) == "Applied. The conflict rate was 19.0%, and is 10.0%."
    before, after = (float(dot.get_attribute("cy")) for dot in tab.locator(".falling circle").all())
    assert after > before
    tab.locator(".rules summary").click()
    click(tab, "button", "Withdraw the rule")
    assert words(tab.locator(".rate")) == "19.0%"
