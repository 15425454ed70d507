"""Media over HTTP, and in a browser."""

import io
from urllib.parse import urlencode

import pytest

from archipel.server.app import create_app
from tests.accessibility import serious_violations
from tests.browser import follow, press
from tests.logins import PASSWORD, with_token
from tests.museum.made_media import BOWL, JUG, add, media_site, plain

SCRIPT = b"<script>localStorage.ran = 1</script>"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    return media_site(tmp_path_factory.mktemp("pages"))


@pytest.fixture(scope="module")
def app(site):
    return create_app(site.network)


def test_any_account_uploads_and_hears_of_each_refused_file(site, app):
    def form():
        return {"file": [(io.BytesIO(plain()), "a.png"), (io.BytesIO(SCRIPT), "b.png")]}

    route = "/api/v1/museum/media/add"
    assert app.test_client().post(route, data=form()).status_code == 401
    pupil = with_token(app, site.network, "pupil")
    answer = pupil.post(route, data=form()).json
    assert [each[:6] for each in answer["refused"]] == ["b.png:"]
    address = f"/media/{answer['added'][0]['id']}/original"
    with pupil.get(address, headers={"Range": "bytes=1-3"}) as part:
        assert (part.status_code, part.data) == (206, b"PNG")
        assert part.headers["Cache-Control"] == "no-store"
    assert pupil.get(address, headers={"Range": "bytes=9999-"}).status_code == 416
    assert app.test_client().get(address).status_code == 404
    assert with_token(app, site.network, "other").get(address).status_code == 404


def test_a_peer_lists_and_fetches_public_media_but_no_watermarked_original(site, app):
    media, peer = site.network.museum("editor").media, app.test_client()
    hidden = add(media, record=BOWL)
    marked = add(media, record=BOWL, public=True, watermark="North")
    listed = peer.get("/api/v1/museum/library", query_string={"record": BOWL}).json["items"]
    assert [(m["id"], m["variants"]) for m in listed] == [(marked.id, ["preview", "thumbnail"])]
    with peer.get(f"/media/{marked.id}/preview") as preview:
        assert preview.mimetype == "image/jpeg"
    assert peer.get(f"/media/{marked.id}/original").status_code == 403
    for page in (f"/record?iri={BOWL}", "/records?q=bowl", "/museum/library"):
        text = peer.get(page).text
        assert f"/media/{marked.id}/" in text and hidden.id not in text


def test_an_editor_uploads_and_orders_and_no_upload_runs_as_a_page(site, serve, tab):
    url = serve(site.network.directory.path).url
    record = "/record?" + urlencode({"iri": JUG})
    tab.goto(f"{url}login?{urlencode({'next': record})}")
    tab.fill("[name=name]", "editor")
    tab.fill("[name=password]", PASSWORD)
    press(tab, "Enter")
    sent = {
        "front.png": plain(),
        "both.gif": plain("blue", "GIF") + SCRIPT,
        "page.html": SCRIPT,
        "drawing.svg": b'<svg xmlns="http://www.w3.org/2000/svg">' + SCRIPT + b"</svg>",
    }
    tab.click("text=Add pictures, sound or video")
    files = [{"name": name, "mimeType": "text/html", "buffer": b} for name, b in sent.items()]
    tab.set_input_files("[name=file]", files)
    follow(tab.get_by_role("button", name="Upload media"))
    notice = tab.inner_text(".notice")
    assert "2 of 4" in notice and "drawing.svg: its content is HTML, SVG" in notice
    tab.click("text=Order, share or remove media")
    tab.get_by_role("button", name="Move up").click()
    tab.wait_for_url("**arranging=1#media")
    assert tab.inner_text("figcaption a") == "both"
    assert tab.evaluate("document.querySelector('img.medium').naturalWidth") == 60
    assert serious_violations(tab) == []

    original = url[:-1] + tab.get_attribute("img.medium", "src").replace("preview", "original")
    with tab.expect_download() as download:
        tab.evaluate("address => { location = address }", original)
    assert download.value.path().read_bytes() == sent["both.gif"]

    # Were it ever taken for a page, the response's policy would still stop it.
    def as_page(route):
        response = route.fetch()
        wrong = {"content-type": "text/html", "content-disposition": "inline"}
        route.fulfill(response=response, headers=response.headers | wrong)

    (other := tab.context.new_page()).route(original, as_page)
    other.goto(original)
    assert other.locator("script").count() == 1
    assert other.evaluate("origin") == "null"
    assert tab.evaluate("localStorage.ran") is None
