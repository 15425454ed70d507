"""A collection goes from one node to another as a package."""

import hashlib
import json
import zipfile
from io import BytesIO

import pytest
from PIL import Image

from archipel.accounts import credentials
from archipel.accounts.roles import Role
from archipel.errors import DeniedError, InputError, NotFoundError
from archipel.museum.collections.criteria import Criteria
from archipel.museum.packages.model import Arrived
from archipel.server.app import create_app
from tests.cli.processes import run
from tests.logins import PASSWORD, QUICK_HASH, logged_in, submit, with_token
from tests.networks import EX, Site, concept, work

BASE = (
    concept("art")
    + concept("sculpture", "skos:broader :art", "skos:related :painting")
    + concept("painting", "skos:broader :art")
)
NORTH = (
    concept("bronze", "skos:broader :sculpture")
    + work("horse", ":bronze", said=["vra:creator :smith", 'vra:material [ vra:name "tin" ]'])
    + ':smith a vra:Person ; vra:name "A smith" .\n'
    + work("meadow", ":painting")
)


def picture(colour):
    Image.new("RGB", (60, 40), colour).save(file := BytesIO(), "PNG")
    return file.getvalue()


OPEN, MARKED, PRIVATE = picture("red"), picture("green"), picture("blue")


@pytest.fixture(scope="module", autouse=True)
def _quick_hashes():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(credentials, "METHOD", QUICK_HASH)
        yield


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    site = Site(tmp_path_factory.mktemp("home"))
    network = site.start_with(BASE, north=NORTH, south=work("bust", ":sculpture")).network
    network.accounts.add("curator", PASSWORD, Role.EDITOR, ["north"])
    network.accounts.add("pupil", PASSWORD)
    media, horse = network.museum("curator").media, EX + "horse"
    media.add("open.png", BytesIO(OPEN), record=horse, public=True)
    media.add("marked.png", BytesIO(MARKED), record=horse, public=True, watermark="North")
    media.add("private.png", BytesIO(PRIVATE), record=horse)
    criteria = Criteria(concepts=("Sculpture",))
    site.ids = {
        name: network.museum(name).collections.create("Statues", criteria).object.id
        for name in ("curator", "pupil")
    }
    return site


def exported(site, name):
    report = site.network.museum(name).packages.export(site.ids[name], file := BytesIO())
    return report, file.getvalue()


@pytest.fixture(scope="module")
def package(home):
    return exported(home, "curator")[1]


def files_of(package):
    with zipfile.ZipFile(BytesIO(package)) as bag:
        return {name.removeprefix("collection/"): bag.read(name) for name in bag.namelist()}


def zipped(files, *, seal=False):
    if seal:
        lines = [f"{hashlib.sha256(c).hexdigest()}  {n}\n" for n, c in files.items() if "/" in n]
        files = files | {"manifest-sha256.txt": "".join(lines), "tagmanifest-sha256.txt": None}
    with zipfile.ZipFile(file := BytesIO(), "w", zipfile.ZIP_DEFLATED) as bag:
        for name, content in files.items():
            if content is not None:
                bag.writestr(name, content)
    return file.getvalue()


def test_an_empty_node_gets_records_concepts_and_media_once(home, package, tmp_path):
    away = Site(tmp_path)
    done = away.network.museum().packages.receive(BytesIO(package))
    assert (done.records, done.concepts, done.media) == (Arrived(2), Arrived(3), Arrived(3))
    assert away.find("Art") == {"horse": "narrower", "bust": "narrower"}
    there, here = away.triples(), home.triples()
    assert {t for t in here if t[0] in ("horse", "smith", "bronze") or t[2] == "tin"} <= there
    assert not {"meadow", "painting"} & {term for triple in there for term in triple}
    media = away.network.museum().media.of_record(EX + "horse")
    assert [(m.name, m.public, m.watermark) for m in media] == [
        ("open.png", True, ""),
        ("marked.png", True, "North"),
        ("private.png", False, ""),
    ]

    again = away.network.museum().packages.receive(BytesIO(package))
    assert (again.collection, again.created, again.members) == (done.collection, False, 2)
    assert (again.records, again.media) == (Arrived(0, 2), Arrived(0, 3))
    assert away.triples() == there


def test_a_pupil_gets_no_private_medium_no_unmarked_original_and_no_private_collection(home):
    report, package = exported(home, "pupil")
    media = [content for name, content in files_of(package).items() if "/media/" in name]
    assert (report.media, report.previews, len(media)) == (2, 1, 2)
    assert OPEN in media
    assert not {MARKED, PRIVATE} & set(media)
    with pytest.raises(NotFoundError):
        home.network.museum("pupil").packages.export(home.ids["curator"], BytesIO())


def _medium(files):
    return next(name for name, content in files.items() if content == OPEN)


UPROOTED = f"<{EX}stray> a <http://www.w3.org/2004/02/skos/core#Concept> ."
SPOILED = {
    "cannot be unpacked": lambda f: zipped(f)[:-40],
    "no bagit.txt": lambda f: zipped(f | {"bagit.txt": None}),
    "checksum differs": lambda f: zipped(f | {_medium(f): MARKED}),
    "base.ttl is missing": lambda f: zipped(f | {"data/base.ttl": None}),
    "not in the manifest": lambda f: zipped(f | {"data/more": b"x"}),
    "leads out": lambda f: zipped(f | {"data/../../more": b"x"}, seal=True),
    "larger than 1 MiB": lambda f: zipped(f | {"data/more": bytes(2 << 20)}, seal=True),
    "version 2": lambda f: zipped(f | {"data/collection.json": b'{"package": 2}'}, seal=True),
    "not Turtle": lambda f: zipped(f | {"data/base.ttl": b"PK"}, seal=True),
    "stray": lambda f: zipped(f | {"data/archive-2.ttl": UPROOTED.encode()}, seal=True),
    "open.png": lambda f: zipped(f | {_medium(f): b"<html><p>Not a picture"}, seal=True),
}


@pytest.mark.parametrize("cause", SPOILED)
def test_a_spoiled_package_is_refused_whole(package, tmp_path, monkeypatch, cause):
    monkeypatch.setenv("ARCHIPEL_UPLOAD_MIB", "1")
    with pytest.raises(InputError, match=f"(?s){cause}.*Nothing was imported"):
        Site(tmp_path).network.museum().packages.receive(BytesIO(SPOILED[cause](files_of(package))))
    assert not (tmp_path / "data").exists()


def test_an_editor_imports_only_into_their_archive_and_overwrites_nothing(package, tmp_path):
    away = Site(tmp_path).start_with(BASE, west=work("horse", ":painting"), east=work("urn"))
    away.network.accounts.add("editor", PASSWORD, Role.EDITOR, ["east"])
    client = with_token(create_app(away.network), away.network, "editor")
    repacked = zipped(files_of(package) | {"__MACOSX/._data": b"x"})

    def send(**more):
        data = {"file": (BytesIO(repacked), "statues.zip")} | more
        return client.post("/api/v1/museum/packages/import", data=data)

    assert send().status_code == 403
    assert away.find("Sculpture") == {}
    done = send(archive="east").json
    assert done["records"] == {"added": 1, "present": 1}
    assert done["media"] == {"added": 0, "present": 0}
    assert sum("was left out" in note for note in done["notes"]) == 3
    assert "find 1 records here, and found 2" in done["notes"][-1]
    assert away.objects("horse", "dcterms:subject") == {"painting"}


def test_only_an_administrator_brings_base_concepts(package, tmp_path):
    away = Site(tmp_path).start_with(east=work("urn"))
    away.network.accounts.add("editor", PASSWORD, Role.EDITOR, ["east"])
    with pytest.raises(DeniedError, match="only an administrator"):
        away.network.museum("editor").packages.receive(BytesIO(package), archive="east")


def test_the_page_offers_a_download_and_reports_an_import(home):
    client = logged_in(create_app(home.network), "curator")
    link = f"/api/v1/museum/packages/export?id={home.ids['curator']}"
    page = client.get("/museum/packages").text
    assert link in page
    assert link in client.get(f"/museum/collection?id={home.ids['curator']}").text
    assert home.ids["pupil"] not in page
    with client.get(link) as download:
        file = (BytesIO(download.data), "statues.zip")
    answer = submit(client, "/museum/packages/import", file=file)
    assert "You had this collection already." in answer.text
    submit(client, "/museum/packages/import", file=(BytesIO(b"text"), "notes.zip"))
    assert "notes.zip: it cannot be unpacked" in client.get("/museum/packages").text


def test_the_commands_export_and_import(home, tmp_path):
    file, data = tmp_path / "statues.zip", ("--data", home.network.directory.path)
    packed = run(
        tmp_path, "museum", "export", home.ids["pupil"], "-o", file, "--as", "pupil", *data
    )
    assert packed.stdout == "Packed 2 records, 3 concepts and 2 media files.\n"
    done = json.loads(run(tmp_path, "museum", "import", file, "--format", "json", *data).stdout)
    assert done["media"] == {"added": 0, "present": 2}


def test_records_found_through_an_own_vocabulary_or_a_term_are_found_after_the_journey(tmp_path):
    home, away = Site(tmp_path / "home"), Site(tmp_path / "away")
    home.load(BASE)
    own = concept("things") + concept("figures", "skos:broader :things", label="sculptures")
    records = work("horse", ":figures") + work("view", said=['dcterms:type "paintings"'])
    home.load(own + records, archive="north", own_vocabulary=True)
    museum = home.network.museum()
    made = museum.collections.create("All", Criteria(concepts=("Art",)))
    museum.packages.export(made.object.id, file := BytesIO())
    away.network.museum().packages.receive(BytesIO(file.getvalue()))
    assert away.find("Art") == home.find("Art") == {"horse": "narrower", "view": "narrower"}
