"""Markup, quotes and a leading `=` stay text on every page and in every download."""

import csv
import io
import json
from urllib.parse import urlencode, urlsplit
from xml.sax.saxutils import escape

import pytest
from lxml import etree, html
from pyoxigraph import RdfFormat, parse

from archipel.accounts import credentials
from archipel.accounts.roles import Role
from archipel.ontology.review import pair_id
from archipel.server.app import create_app
from tests.logins import PASSWORD, logged_in, submit
from tests.museum.made_media import add
from tests.networks import EX, Site
from tests.server.walking import walk

TEXT = """=A1 " planted="1' planted='1 </title></textarea><planted/> &amp; %(n)s {{7*7}}"""
TERM = TEXT.replace("A1", "A3")
ARCHIVE = """=A2 " planted="1' planted='1 <planted>"""
VRA = f"""<vra xmlns="http://www.vraweb.org/vracore4.htm"><work id="w1">
<subjectSet><subject><term>{escape(TERM)}</term></subject></subjectSet>
<titleSet><title>{escape(TEXT)}</title></titleSet></work></vra>"""
PAIR, OPEN_PAIR = pair_id(EX + "ours", EX + "theirs"), pair_id(EX + "ours", EX + "third")
# A route passes over the parameters that it does not take.
ARGUMENTS = {
    "iri": EX + "ours",
    "uri": EX + "ours",
    "id": EX + "ours",
    "concept": EX + "ours",
    "other": EX + "top",
    "broader": EX + "top",
    "name": ARCHIVE,
    "archive": ARCHIVE,
    "pair": PAIR,
    "term": TERM,
    "label": TEXT,
    "query": "SELECT * { ?s ?p ?o FILTER(CONTAINS(STR(?o), 'planted')) }",
    "prefix": "planted",
    "object": TEXT,
    "property": "format",
    "keep": TERM,
}
RECORD = {"iri": EX + "work"}
DRAFT = {"unit": EX + "work", "field": "title", "map_to": TERM}
OTHER_ARGUMENTS = {
    "/": [{}, {"q": TEXT}, {"q": "planted"}, {"offset": TEXT}],
    "/query": [{"query": ARGUMENTS["query"]}, {"query": TEXT}],
    "/review": [{"pair": OPEN_PAIR, "question": "same"}],
    "/review/proposal": [{"concept": "planted", "other": TEXT}, {"concept": "A1", "other": "A1"}],
    "/record": [RECORD],
    "/profile": [ARGUMENTS | {"size": 1}, {"filter": TEXT}],
    "/composites/conflicts/draft": [DRAFT],
    "/api/v1/composites/conflicts/draft": [DRAFT],
    "/unit": [RECORD],
    "/units": [{}, {"query": TEXT}, {"kind": "agent"}],
    "/api/v1/unit": [RECORD],
    "/api/v1/units": [{}],
    "/api/v1/unit/composite": [RECORD],
    "/search": [{}, {"q": TEXT}, {"q": "planted"}],
    "/records": [{}, {"q": TEXT}, {"group": "title"}],
    "/records/terms": [{"field": "title"}],
    "/store": [{"default": "1"}],
    "/oai": [{"verb": "ListSets"}]
    + [{"verb": "ListRecords", "metadataPrefix": each} for each in ("oai_dc", "vra")],
    "/rest/v1/other/groupMembers": [{"uri": EX + "group"}],
    "/api/v1/query": [{"name": "archives", "format": "spreadsheet"}],
    "/api/v1/record": [RECORD],
    "/api/v1/record/manifest": [RECORD],
    **{
        prefix + route: arguments
        for prefix in ("", "/api/v1")
        for route, arguments in {
            "/cataloguing": [RECORD, {"archive": ARCHIVE, "like": EX + "work"}],
            "/cataloguing/history": [RECORD],
            "/glossary": [{"text": TEXT}],
            "/museum/library": [{}, {"q": TEXT}],
            "/museum/collection/new": [{"q": "planted"}, {"q": TEXT}],
        }.items()
    },
    "/api/v1/cataloguing/values": [{"archive": ARCHIVE, "field": "title", "q": "planted"}],
    "/api/v1/record/vra": [RECORD],
    "/api/v1/records/download": [{"to": each} for each in ("csv", "vra", "turtle")],
    "/api/v1/search": [{"q": "planted"}],
}


def said(name, kind, *statements):
    return f":{name} a {kind} ; {' ; '.join(statements)} .\n".replace("TEXT", json.dumps(TEXT))


def concept(name, parent=None):
    labels = ["skos:prefLabel TEXT@en", "skos:altLabel TEXT@de", "skos:definition TEXT"]
    place = f"skos:broader :{parent}" if parent else "skos:inScheme :scheme"
    return said(name, "skos:Concept", *labels, "skos:notation TEXT", place)


@pytest.fixture(scope="module")
def planted(tmp_path_factory):
    """The application, and what an administrator got from each of its routes."""
    site = Site(tmp_path_factory.mktemp("planted"))
    scheme = said("scheme", "skos:ConceptScheme", "dcterms:title TEXT")
    group = said("group", "skos:Collection", "skos:prefLabel TEXT@en", "skos:member :third")
    site.load(scheme + concept("top"))
    fields = [f"dcterms:{name} TEXT" for name in ("title", "creator", "description", "subject")]
    work = said("work", "vra:Work", *fields, "dcterms:subject :ours")
    site.load(concept("ours", "top") + work, archive=ARCHIVE)
    site.network.load(site.file(VRA, "work.xml"), archive=ARCHIVE)
    site.load(concept("theirs", "top") + concept("third", "top") + group, archive="other")
    site.network.archives().set(ARCHIVE, full_name=TEXT, contact=TEXT, terms=TEXT)
    site.network.cluster()
    rows = [("uid", "format(A:1)", "format(<planted>:1)"), (TEXT, TERM, ARCHIVE)]
    csv.writer(report := io.StringIO()).writerows(rows)
    site.network.profiles().load(site.file(report.getvalue(), "report.csv"))
    app = create_app(site.network)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(credentials, "METHOD", "scrypt:256:8:1")
        site.network.accounts.add("keeper", PASSWORD, Role.ADMINISTRATOR)
        client = logged_in(app, "keeper")
    site.network.accounts.tokens.add("keeper", TEXT)
    for other in ("theirs", "third"):
        submit(client, "/review/propose", concept=EX + "ours", other=EX + other, comment=TEXT)
    submit(client, "/review/settle", pair=PAIR, outcome="close", comment=TEXT)
    sent = submit(client, "/uploads/add", archive=ARCHIVE, file=(io.BytesIO(b"x"), "<planted>.ttl"))
    made = submit(client, "/museum/collection/create", title=TEXT, description=TEXT, follow="on")
    site.load(said("later", "vra:Work", "dcterms:title TEXT"), archive="other")
    shown = ("/museum/collection", "/api/v1/museum/collection", "/api/v1/museum/collection/feed")
    shown += ("/api/v1/museum/packages/export", "/api/v1/museum/objects/get")
    museum = site.network.museum("keeper")
    said_of_it = {"title": TEXT, "description": TEXT, "watermark": TEXT, "record": EX + "work"}
    medium = add(museum.media, name=f"{ARCHIVE}.png", **said_of_it).id
    app.config["PLANTED_MEDIUM"] = medium
    starts = [f"{route}?{urlsplit(made.location).query}" for route in shown]
    starts += [
        f"{route}?{urlencode(arguments)}"
        for route in routes(app)
        for arguments in OTHER_ARGUMENTS.get(route, [ARGUMENTS])
    ]
    starts += [f"{prefix}/museum/medium?id={medium}" for prefix in ("", "/api/v1")]
    starts += [f"{api}/uploads/notes?{urlsplit(sent.location).query}" for api in ("", "/api/v1")]
    starts += story(museum, medium)
    client.get("/login?lang=de")
    with site.network.directory.kept_open():
        return app, walk(client, starts)


def story(museum, medium):
    """The addresses of a scenario, and of a book with a note."""
    scenario = museum.scenarios.create(TEXT, TEXT).id
    page = museum.scenarios.add_page(scenario, TEXT, TEXT).id
    resource = museum.scenarios.add_resource(page, TEXT, TEXT, record=EX + "work").id
    museum.scenarios.add_resource(page, medium=medium)
    book = museum.books.create(TEXT, [scenario], TEXT).id
    note = museum.books.annotate(book, resource, TEXT).id
    return [
        f"/museum/scenario?id={scenario}",
        f"/museum/scenario/edit?id={scenario}&q=planted",
        f"/museum/book?id={book}",
        f"/museum/book/edit?id={book}",
        f"/museum/book/note?id={book}&note={note}",
        f"/api/v1/museum/scenarios/get?id={scenario}",
        f"/api/v1/museum/books/get?id={book}",
        f"/api/v1/museum/books/annotations?id={book}",
        f"/api/v1/museum/content?id={resource}",
        "/api/v1/museum/offers?q=planted",
    ]


def routes(app):
    in_path = {"id": app.config["PLANTED_MEDIUM"], "variant": "original"}
    rules = [rule for rule in app.url_map.iter_rules() if rule.endpoint != "static"]
    return [
        rule.build({name: in_path.get(name, "other") for name in rule.arguments})[1]
        for rule in rules
        if "GET" in rule.methods
    ]


def answers(planted, *media_types):
    found = [(a, r) for a, r in planted[1] if r.mimetype.endswith(media_types)]
    assert any(b"planted" in response.data for _, response in found)
    return found


def has_planted_markup(tree):
    return tree.xpath("//*[local-name() = 'planted' or @planted]")


def test_the_walk_got_an_answer_from_every_route(planted):
    app, visited = planted
    answered = {urlsplit(address).path for address, r in visited if r.status_code == 200}
    assert not (missed := set(routes(app)) - answered), f"Add to OTHER_ARGUMENTS: {missed}"
    assert [address for address, response in visited if response.status_code >= 500] == []


def test_pages_escape_it_once(planted):
    pages = {a: html.fromstring(r.text) for a, r in answers(planted, "/html")}
    assert [address for address, page in pages.items() if has_planted_markup(page)] == []
    assert [address for address, page in pages.items() if "&lt;planted" in shown(page)] == []
    showing = {urlsplit(address).path for address, page in pages.items() if TEXT in shown(page)}
    assert showing >= {"/", "/concept", "/record", "/archive", "/query", "/review/pair", "/account"}
    in_museum = ("collection", "collections", "library", "medium", "news", "packages", "scenario")
    in_museum += ("scenarios", "scenario/edit", "book", "books", "book/edit", "book/note")
    assert showing >= {"/museum", "/cataloguing", *(f"/museum/{name}" for name in in_museum)}


def shown(page):
    """But for `pre`, which may rightly hold escaped XML."""
    return "".join(page.xpath("//text()[not(ancestor::pre)]"))


def test_xml_gains_no_element(planted):
    found = answers(planted, "xml")
    assert [a for a, response in found if has_planted_markup(etree.fromstring(response.data))] == []


def test_rdf_and_json_can_be_read_and_rdf_has_it_whole(planted):
    for _, response in answers(planted, "json"):
        json.loads(response.data)
    values = {
        triple.object.value
        for _, response in answers(planted, "/turtle", "/n-triples", "/rdf+xml", "/ld+json")
        if "@context" not in response.text
        for triple in parse(response.data, RdfFormat.from_media_type(response.mimetype))
    }
    assert {value for value in values if value.startswith("=A1")} == {TEXT}


def test_no_cell_of_a_table_is_a_formula(planted):
    """But in plain CSV and TSV query results, whose content the SPARQL standard prescribes."""
    formulas = [
        (address, cell)
        for address, response in answers(planted, "/csv", "/tab-separated-values")
        if not address.endswith(("format=csv", "format=tsv"))
        for row in csv.reader(
            io.StringIO(response.text), "excel" if "csv" in response.mimetype else "excel-tab"
        )
        for cell in row
        if cell.startswith("=")
    ]
    assert formulas == []
