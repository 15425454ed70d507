"""Scans the page in a real browser with axe-core."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import Page

_AXE = Axe()
# A rule's impact is that of all its findings. Preloading would fetch the style sheets again.
_SCAN = """async () => {
  const lesser = axe._audit.rules.filter((rule) => ["minor", "moderate"].includes(rule.impact));
  const rules = Object.fromEntries(lesser.map((rule) => [rule.id, { enabled: false }]));
  return (await axe.run({ rules, resultTypes: ["violations"], preload: false })).violations;
}"""


def serious_violations(page: Page) -> list[str]:
    """A line for each element that breaks a rule of serious or critical impact.

    The page needs JavaScript enabled. The script goes in by the debugger, so the CSP stays on.
    """
    page.wait_for_load_state()
    page.evaluate(_AXE.axe_script)
    return [
        f"{rule['id']}: {node['html'][:200]}: {node['failureSummary']}"
        for rule in page.evaluate(_SCAN)
        for node in rule["nodes"]
        if node["impact"] in ("serious", "critical")
    ]
