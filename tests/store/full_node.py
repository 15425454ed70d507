"""A small node that uses every feature, and the questions that show it whole. All is invented."""

import io
import json
from hashlib import sha256

import msgspec
from PIL import Image

from archipel.accounts.roles import Role
from archipel.hosting.usage import Measure, Usage
from archipel.museum.books.model import Region
from archipel.museum.collections.criteria import Criteria
from archipel.museum.media.model import Variant
from archipel.store import settings
from tests.browser import running
from tests.logins import PASSWORD
from tests.networks import ART, EX, Site, concept, work
from tests.review.panel import BRONZE, CHURCH, MUSEUM, pair

RECORD = "https://archipel.example/archive/{}/record/{}".format

# Work types and materials below equal these labels, or differ from them only in number.
_BASE = (
    ART
    + concept("ivory", "skos:broader :art", 'skos:altLabel "Tusk"@en')
    + "".join(
        concept(name, "skos:broader :art") for name in ("goblets", "plaque", "pearls", "enamel")
    )
)
_MUSEUM = MUSEUM + concept("m-votive", "skos:broader :painting", label="Votive pictures")
_MUSEUM += ':horse-photo a vra:Image ; dcterms:title "Horse from the left" ; vra:imageOf :horse .\n'
_CHURCH = CHURCH + concept("c-votive", "skos:broader :painting", label="Votive pictures")
_TABLES = {
    "museum": """id,title,creator,date,work type,material,subject,culture
m1,Goblet of the Ferrymen,Orla Venn,1610,goblets,pearls,Ferries,US
m2,Plaque with a Kingfisher,Tam Brisco,1720,plaques,enamels,Kingfishers,
m3,Saint Brannock at the Weir,Ilse Marrow,1544,plaque,enamel,Low carving,
m4,The Eel Catcher,Tam Brisco,1731,goblet,pearl,Low carving,
""",
    "church": """id,title,creator,date,work type,material,subject
c1,Goblet of the Ferrymen,Orla Venn,1611,goblets,pearls,Ferries
c2,Plaque with a Kingfisher,Tam Brisco,1720,plaques,enamels,Plaques
c3,St Brannock at the Weir,Ilse Marrow,1544,plaque,enamel,Relief
""",
}
_SCANS = """uid,format(Droid:6.7),format(Exiftool:12.60),mimetype(Droid:6.7),mimetype(Jhove:1.28)
museum/i1.tif,Tagged Image File Format,TIFF EXIF,image/tiff,image/tiff
museum/i2.pdf,PDF/A,Portable Document Format,application/pdf,application/pdf
museum/i3.txt,Plain Text File,Plain Text File,text/plain,text/plain
"""
_ASKED = (
    *("art", "sculpture", "relief", "painting", "goblets", "plaque", "pearls", "enamel"),
    *("m-bronze", "c-bronze", "m-votive", "m-icon"),
)


def fill(site):
    """Adds the data to a site, and returns an API token of its administrator."""
    network = site.network
    network.accounts.add("keeper", PASSWORD, Role.ADMINISTRATOR)
    for name in ("r0", "r1"):
        network.accounts.add(name, PASSWORD, Role.REVIEWER)
    network.accounts.set_teacher("r0", True)
    settings.change(network.directory, "query_seconds", "7")
    for step in (_load, _review, _edit, _unite, _profile, _exhibit, _federate):
        step(site)
    (usage := Usage(network.directory)).count(Measure.VIEWS)
    usage.save()
    network.accounts.sessions.start("keeper", PASSWORD, "127.0.0.1")
    return network.accounts.tokens.add("keeper", "script")


def _table(site, name, text):
    (path := site.folder / name).write_text(text, "utf-8")
    return path


def _load(site):
    network = site.network
    site.load(_BASE)
    site.load(_MUSEUM, archive="museum")
    site.load(_CHURCH, archive="church")
    words = _table(site, "words.csv", "field,variant,standard\nculture,US,American\n")
    network.set_dictionary("museum", words)
    for archive, text in _TABLES.items():
        network.load(_table(site, f"{archive}.csv", text), archive=archive)
    network.archives("keeper").set("museum", full_name="Invented Museum")


def _review(site):
    """Leaves the bronzes accepted, and the votive pictures open with one answer of two."""
    network = site.network
    if network.review().quality().quorum != 2:
        network.review().set_quorum(2)
    for name in ("r0", "r1"):
        network.review(name).answer(BRONZE, "same", 5)
    network.review("r0").answer(pair("c-votive", "m-votive"), "same", 5, comment="Alike")
    review = network.review("keeper")
    review.settle(review.propose(EX + "c-panel", EX + "m-icon").pair, "related")


def _edit(site):
    corrections, desk = site.network.corrections("keeper"), site.network.cataloguing("keeper")
    corrections.change("set", EX + "horse", "title", ["Pferd, steigend"])
    corrections.tie("museum", "Low carving", EX + "relief")
    corrections.create("church", "Roof bosses", EX + "relief", id="bosses")
    desk.create("museum", {"title": "Scan of the goblet"}, kind="Image", id="i1")
    lent = desk.create("museum", {"title": "Lent lion", "subject": EX + "sculpture"}, id="lent")
    desk.withdraw(lent.iri, lent.version, reason="Returned")


def _unite(site):
    network = site.network
    network.cluster()
    review, composites = network.review("keeper"), network.composites("keeper")
    review.split(RECORD("church", "c2"))
    review.merge(EX + "saint", EX + "altarpiece")
    composites.set_rule("title", "longest")
    conflicts = composites.conflicts()
    conflicts.apply([conflicts.draft(RECORD("museum", "m1"), "date", prefer="church")])


def _profile(site):
    profile = site.network.profiles(collection="masters")
    profile.load(_table(site, "masters.csv", _SCANS), kind="reports", strict=True)
    review = site.network.review("keeper")
    profile.apply(review.suggest_rules().suggestions[0].rule)


def _exhibit(site):
    museum, goblet = site.network.museum("keeper"), RECORD("museum", "m1")
    drawing = Image.effect_mandelbrot((200, 150), (-1.6, -0.3, 0.6, 1.1), 30)
    drawing.save(picture := io.BytesIO(), "PNG")
    picture.seek(0)
    museum.media.add("goblet.png", picture, title="Goblet", record=goblet, public=True)
    bronzes = museum.collections.create("Bronzes", Criteria("kind=Work", (EX + "m-bronze",)))
    museum.collections.following.follow(bronzes.object.id)
    lesson = museum.scenarios.create("At the ferry", "An invented lesson.")
    page = museum.scenarios.add_page(lesson.id, "The goblet", "Who drank from it?")
    shown = museum.scenarios.add_resource(page.id, record=goblet)
    book = museum.books.create("Our ferry book", [lesson.id])
    museum.books.annotate(book.id, shown.id, "A pearl", Region(10, 10, 20, 20))


def _federate(site):
    """Syncs with a real peer and harvests it. The peer is gone afterwards."""
    peer = Site(site.folder / "harbour")
    peer.load(_BASE)
    peer.load(
        concept("h-prow", "skos:broader :sculpture") + work("mermaid", ":h-prow"), archive="harbour"
    )
    settings.change(peer.network.directory, "admin_email", "desk@harbour.example")
    with running("serve", "--data", peer.network.directory.path) as server:
        assert not site.network.peers.add("harbour", server.url).cause
        site.network.harvest(server.url.rstrip("/") + "/oai", archive="gleaned")


def answers(site):
    """What the node says, as JSON values. No peer is asked."""
    network = site.network
    museum, review = network.museum("keeper"), network.review()
    profile, composites = network.profiles(collection="masters"), network.composites()
    media = museum.media.of_record(RECORD("museum", "m1"))
    with network.directory.people() as people:
        usage = people.execute("SELECT day, measure, count FROM usage").fetchall()
    said = {
        "find": {name: network.find(EX + name, local=True) for name in _ASKED},
        "search": {q: network.search(q).records for q in ("steigend", "culture=American")},
        "why": network.why(EX + "c-panel", EX + "m-icon").relation,
        "pairs": {status: review.candidates(status) for status in ("accepted", "open")},
        "review": review.history(),
        "corrections": network.corrections().history(),
        "units": network.units().list(least=2),
        "date": composites.of(RECORD("museum", "m1")).text("date"),
        "composite acts": composites.history(),
        "unit rules": composites.conflicts().export(),
        "profile": profile.conflicts(),
        "profile rules": profile.export_rules(),
        "media": media,
        "files": [
            sha256(museum.media.file(medium.id, variant).path.read_bytes()).hexdigest()
            for medium in media
            for variant in Variant
        ],
        "collections": {
            each.title: museum.collections.members(each.id)
            for each in museum.collections.listed().items
        },
        "scenarios": [museum.scenarios.get(each.id) for each in museum.scenarios.all().items],
        "books": [museum.books.get(each.id) for each in museum.books.all().items],
        "accounts": network.accounts.listed(),
        "teachers": sorted(network.accounts.teachers()),
        "archive": network.archives().get("museum").institution,
        "dictionary": network.dictionary("museum"),
        "usage": usage,
        "peers": [(peer.name, peer.url, peer.trusted) for peer in network.peers.listed()],
        "query seconds": settings.read(network.directory).query_seconds,
    }
    return json.loads(msgspec.json.encode(said, order="deterministic"))
