"""Scans the page in a real browser with axe-core."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import Page

_AXE = Axe()


def serious_violations(page: Page) -> list[str]:
    """A line for each element that breaks a rule of serious or critical impact.

    The page needs JavaScript enabled. The script goes in by the debugger, so the CSP stays on.
    """
    page.wait_for_load_state()
    # Preloading would fetch the style sheets again. The options become script, so 0 for false.
    results = _AXE.run(page, options={"resultTypes": ["violations"], "preload": 0}).response
    return [
        f"{rule['id']}: {node['html'][:200]}: {node['failureSummary']}"
        for rule in results["violations"]
        for node in rule["nodes"]
        if node["impact"] in ("serious", "critical")
    ]
