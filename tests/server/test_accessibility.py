"""axe-core over every kind of page of the example network, in both languages."""

from urllib.parse import urlsplit

import pytest

import archipel
from archipel import demo
from archipel.server.app import create_app
from tests.accessibility import serious_violations
from tests.federation.syncing_nodes import listening
from tests.logins import logged_in
from tests.server.walking import walk

LOCAL = "https://archipel.example/archive/city-museum/concept/cabinet-bronze"
# The walk does not reach these.
ASKED = [
    "/?q=bronze+sculpture",
    "/query?name=archives",
    "/review/proposal?concept=relief&other=sculpture",
    "/why?concept=Relief&other=Art",
    f"/reconcile/preview?id={LOCAL}",
    f"/refine/concept?iri={LOCAL}",
    "/.well-known/void",
    "/no-such-page",
]


@pytest.fixture
def example(tmp_path, quick_hashes):
    """Its root, its administrator's password, and one address for each kind of page."""
    with archipel.open(tmp_path) as network, network.directory.kept_open():
        demo.build(network)
        password = demo.renew_log_in(network)
        app = create_app(network)
        visited = walk(logged_in(app, demo.ADMINISTRATOR, password), ["/"], 1, downloads=False)
        pages = [address for address, response in visited if response.mimetype == "text/html"]
        with listening(app) as root:
            yield root.removesuffix("/"), password, pages + ASKED


def test_no_page_has_a_serious_violation(example, browser):
    root, password, addresses = example
    paths = {urlsplit(address).path for address in addresses}
    assert paths >= {"/concept", "/record", "/archive", "/review/pair", "/accounts", "/peers"}
    found = {}
    # Between them, the two passes also cover both colour schemes and a phone.
    for locale, scheme, width in (("en-GB", "light", 1280), ("de-DE", "dark", 360)):
        size = {"width": width, "height": 800}
        with browser.new_context(locale=locale, color_scheme=scheme, viewport=size) as context:
            page = context.new_page()
            for address in ["/login", *addresses]:
                assert page.goto(root + address).ok or address == "/no-such-page"
                assert page.get_attribute("html", "lang") == locale[:2]
                found[locale, address] = serious_violations(page)
                if page.evaluate("document.documentElement.scrollWidth") > width:
                    found[locale, address].append("wider than the screen")
                if address == "/login":
                    page.fill("main [name=name]", demo.ADMINISTRATOR)
                    page.fill("main [name=password]", password)
                    page.click("main button")
                    page.wait_for_url(f"{root}/")
            page.evaluate("document.body.append(document.createElement('button'))")
            assert serious_violations(page)[0].startswith("button-name"), "the scan sees nothing"
    assert {place: lines for place, lines in found.items() if lines} == {}
