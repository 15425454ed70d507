"""What is private reaches nobody else, and nobody else can change it, by any route.

The routes are those of the application's URL map. A new one is asked by itself, and fails a test
here if the arguments below do not get an answer from it.
"""

import io
import json
import socket
import sqlite3
import zipfile
from contextlib import closing, contextmanager
from types import SimpleNamespace

import pytest

from archipel.accounts import credentials
from archipel.accounts.roles import Role
from archipel.loading.pending import apply_pending
from archipel.museum.collections.criteria import Criteria
from archipel.museum.transactions import writing
from archipel.server.app import create_app
from archipel.server.operation_table import OPERATIONS
from archipel.server.parameters import takes_files
from archipel.store import media_files, settings
from tests.logins import PASSWORD, QUICK_HASH, with_token
from tests.museum.belongings import belongings, digest, files, share
from tests.museum.made_media import add, plain
from tests.networks import ART, EX, MUSEUM, Site

# Searches ask for the first word, and may repeat it. No request holds the second.
WORDS, CANARY = "zebra canary7", b"canary7"
HORSE = EX + "horse"
STRANGERS = ("passer-by", "pupil", "editor", "administrator")
EVERYTHING = "SELECT * { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } }"
MEDIA_GRAPH = "https://archipel.example/graph/media"
DECLARED = {operation.name: operation for operation in OPERATIONS}

# A route passes over the parameters that it does not take.
ARGUMENTS = {
    **dict.fromkeys(("iri", "record", "item", "unit"), HORSE),
    **dict.fromkeys(("concept", "uri", "broader"), EX + "bronze-sculpture"),
    **dict.fromkeys(("name", "archive", "vocid"), "museum"),
    **dict.fromkeys(("q", "prefix", "text"), "zebra"),
    "other": EX + "art",
    "label": "Bronze sculpture",
    "letter": "B",
    "field": "title",
    "query": EVERYTHING,
    "digests": "0123456789abcdef",
}
OTHER_ARGUMENTS = {
    "/": [{"q": "zebra"}, {"q": "Sculpture"}],
    "/search": [{"q": "zebra"}, {"q": "Sculpture"}],
    "/records": [{"q": "zebra"}, {"q": ""}],
    "/records/download": [{"q": "", "to": to} for to in ("csv", "vra", "turtle")],
    "/terms": [{"field": "subject"}],
    "/units": [{"query": ""}],
    "/query": [{"name": ""}, {"name": "archives"}],
    **dict.fromkeys(("/concept", "/tree", "/refine/concept"), ({"iri": EX + "bronze-bust"},)),
    "/vocabulary": [{"iri": "https://archipel.example/graph/base"}],
    "/groups": [{"iri": EX + "group"}],
    "/store": [{"default": ""}, {"graph": MEDIA_GRAPH}],
    "/oai": [{"verb": "ListRecords", "metadataPrefix": each} for each in ("oai_dc", "vra")],
    "/rest/v1/<vocid>/groupMembers": [{"uri": EX + "group"}],
    "/reconcile/preview": [{"id": EX + "art"}],
    "/media/<id>/<any(original, preview, thumbnail):variant>": [
        {"variant": variant} for variant in ("original", "preview", "thumbnail")
    ],
    "/museum/library": [{}, {"record": ""}],
    "/museum/exhibits": [{}, {"medium": ""}, {"medium": "", "record": ""}],
}
STRICT = ("/store", "/oai", "/api/v1/query")
"""These refuse what they do not take."""
LACKING = {
    *("/uploads/job", "/uploads/notes", "/review/pair", "/terms/term"),
    *("/composites/conflicts/draft", "/profile/object", "/profile/draft"),
}
"""These need something that this node does not have, so only their refusals are searched."""

# What a change is aimed at. Its other arguments come from `change_arguments`.
CHANGES = {
    "objects/create": {"whole": "scenario"},
    "objects/create-compound": {"simple": "collection"},
    "objects/put": {"id": "note"},
    "objects/purge": {"id": "collection"},
    "share": {"id": "book"},
    "scenarios/edit": {"id": "scenario"},
    "scenarios/purge": {"id": "unused"},
    "parts/add-page": {"whole": "book"},
    "parts/add-resource": {"page": "page"},
    **{f"parts/{name}": {"id": "text"} for name in ("edit", "move", "remove")},
    "books/create": {"scenario": "scenario"},
    **{f"books/{name}": {"id": "book"} for name in ("edit", "purge", "take-annotations")},
    "books/add-scenario": {"id": "book", "scenario": "unused"},
    "books/drop-scenario": {"id": "book", "scenario": "scenario"},
    **{f"books/{name}-page": {"id": "book", "page": "page"} for name in ("move", "hide")},
    "books/annotate": {"id": "book", "resource": "text"},
    **{f"notes/{name}": {"id": "note"} for name in ("edit", "remove")},
    **{f"media/{name}": {"id": "medium"} for name in ("change", "attach", "move")},
    "media/purge": {"id": "loose"},
    **{
        f"collection/{name}": {"id": "collection"}
        for name in ("change", "remove", "follow", "unfollow", "feed/renew", "feed/revoke")
    },
    "news/read": {"id": "collection"},
}
NAMING_NO_OBJECT = {"scenarios/create", "collection/create", "media/add", "packages/import"}


@pytest.fixture(scope="module")
def node(tmp_path_factory):
    """`kept` was never shared. `revoked` was, and others built on it meanwhile."""
    group = ':group a skos:Collection ; skos:prefLabel "Group"@en ; skos:member :bronze-bust .'
    site = Site(tmp_path_factory.mktemp("privacy")).start_with(ART, museum=MUSEUM + group)
    network = site.network
    with pytest.MonkeyPatch.context() as patch, network:
        patch.setattr(credentials, "METHOD", QUICK_HASH)
        patch.setattr(socket, "getaddrinfo", lambda *to, **_: pytest.fail(f"called {to}"))
        settings.change(network.directory, "local_requests_per_minute", "0")
        for name in ("owner", "editor"):
            network.accounts.add(name, PASSWORD, Role.EDITOR, ["museum"])
        network.accounts.add("pupil", PASSWORD)
        network.accounts.add("administrator", PASSWORD, Role.ADMINISTRATOR)
        network.cluster()
        network.profiles().load(site.file("uid,format(A:1)\na,PNG\n", "report.csv"))
        owner = network.museum("owner")
        kept, revoked = (belongings(owner, WORDS, HORSE, colour) for colour in ("teal", "navy"))
        kept.unused = revoked.unused = owner.scenarios.create(WORDS).id
        share(network, revoked, ["*"], ["pupil", "editor", "administrator"])
        built = build_on(network, revoked, kept)
        app = create_app(network)
        clients = {name: with_token(app, network, name) for name in ("owner", *STRANGERS[1:])}
        clients["passer-by"] = app.test_client()
        contents = [each for made in (kept, revoked) for each in files(owner, made.medium)]
        marks = [CANARY, *contents, *(digest(each).encode() for each in contents)]
        node = SimpleNamespace(site=site, network=network, app=app, clients=clients, marks=marks)
        node.kept, node.revoked, node.built = kept, revoked, built
        node.while_shared = {name: ask() for name, ask in public_doors(node).items()}
        share(network, revoked, [])
        with network.directory.kept_open():
            yield node


def build_on(network, revoked, kept):
    """Things that others may still read, and that lead to what is private."""
    owner, pupil, built = network.museum("owner"), network.museum("pupil"), SimpleNamespace()
    add(owner.media, record=HORSE, public=True)
    built.collection = owner.collections.create("Open", Criteria("kind=Work")).object.id
    built.scenario = owner.scenarios.create("Open").id
    page = owner.scenarios.add_page(built.scenario).id
    built.image = owner.scenarios.add_resource(page, medium=revoked.medium).id
    built.text = owner.scenarios.add_resource(page, record=HORSE).id
    built.book = pupil.books.create("Open", [revoked.scenario]).id
    built.note = pupil.books.annotate(built.book, revoked.image, "Open").id
    owner.books.add_scenario(kept.book, built.scenario)
    owner.books.annotate(kept.book, built.text, WORDS)
    with writing(network.directory, network.accounts.get("owner")) as objects:
        for id in (built.collection, built.scenario):
            objects.share(id, None, ["*"], [])
    pupil.books.add_scenario(built.book, built.scenario)
    with writing(network.directory, network.accounts.get("pupil")) as objects:
        objects.share(built.book, None, ["*"], [])
    built.secret = pupil.collections.following.new_secret(revoked.collection)
    return built


def public_doors(node):
    """Requests that carry no account, so that the owner cannot show that they would tell."""
    client, made = node.clients["passer-by"], node.revoked
    feed = {"id": made.collection, "secret": node.built.secret}
    medium = {"iri": f"https://archipel.example/medium/{made.medium}", "format": "turtle"}
    return {
        "sparql": lambda: client.post("/sparql", data={"query": EVERYTHING}),
        "graph": lambda: client.get("/store", query_string={"graph": MEDIA_GRAPH}, buffered=True),
        "resource": lambda: client.get("/resource", query_string=medium),
        "feed": lambda: client.get("/api/v1/museum/collection/feed", query_string=feed),
        "peer": lambda: client.get("/api/v1/museum/exhibits", query_string={"record": HORSE}),
        "book": lambda: client.get("/museum/book", query_string={"id": node.built.book}),
    }


def tells(node, response):
    parts = [response.data, str(response.headers).encode()]
    if zipfile.is_zipfile(io.BytesIO(response.data)):
        with zipfile.ZipFile(io.BytesIO(response.data)) as package:
            parts += map(package.read, package.namelist())
    return any(mark in part for mark in node.marks for part in parts)


def rules(node, *methods):
    found = node.app.url_map.iter_rules()
    return [rule for rule in found if rule.methods & set(methods) and rule.endpoint != "static"]


def name_of(rule):
    """The same for a page and its twin in the API."""
    return rule.rule.removeprefix("/api/v1")


def send(node, visitor, rule, arguments, method="GET", **body):
    path = rule.build({name: arguments[name] for name in rule.arguments})[1]
    query = arguments if method == "GET" else None
    response = node.clients[visitor].open(
        path, method=method, query_string=query, buffered=True, **body
    )
    assert response.status_code < 500, (visitor, path, arguments)
    return response


@pytest.fixture(scope="module")
def readings(node):
    """Each (rule, arguments, the owner's answer). A route that wants an id gets every one."""
    found = []
    for rule in rules(node, "GET"):
        for other in OTHER_ARGUMENTS.get(name_of(rule), [{}]):
            general = ARGUMENTS | {"id": node.kept.book, "medium": node.kept.medium}
            arguments = other if rule.rule in STRICT else general | other
            unknown = arguments if "id" in other or arguments is other else arguments | {"id": "0"}
            response = send(node, "owner", rule, unknown)
            if response.status_code != 404:
                found.append((rule, arguments, response))
                continue
            aimed = [] if name_of(rule) in LACKING else list(by_id(node, rule, arguments))
            found += aimed or [(rule, arguments, response)]
    return found


def by_id(node, rule, arguments):
    """Where the owner gets one kind of thing, the route is asked for all of that kind."""
    for kind in [name for name in vars(node.kept) if name not in ("loose", "unused")]:
        for made in (node.kept, node.revoked, node.built):
            if id := getattr(made, kind, None):
                aimed = arguments | {"id": id, "note": made.note}
                if (response := send(node, "owner", rule, aimed)).status_code != 200:
                    break
                yield rule, aimed, response


def test_every_route_that_reads_got_arguments_that_it_answers(node, readings):
    answered = {
        rule.rule
        for rule, arguments, response in readings
        if response.status_code == 200
        or send(node, "administrator", rule, arguments).status_code == 200
    }
    missed = {name_of(rule) for rule in rules(node, "GET") if rule.rule not in answered}
    assert missed == LACKING, f"Add to OTHER_ARGUMENTS: {missed ^ LACKING}"


def test_the_owner_gets_the_marks_by_these_requests(node, readings):
    telling = {rule.rule for rule, _, response in readings if tells(node, response)}
    museum = {
        rule.rule for rule, _, _ in readings if name_of(rule).startswith(("/museum", "/media"))
    }
    assert {rule.removeprefix("/api/v1") for rule in museum - telling} <= {"/museum/collection/new"}
    assert telling >= {"/record", "/api/v1/record/manifest"}


@pytest.mark.parametrize("visitor", STRANGERS)
def test_nobody_else_reads_them(node, readings, visitor):
    asked = [(rule, arguments) for rule, arguments, _ in readings]
    assert [(r.rule, a) for r, a in asked if tells(node, send(node, visitor, r, a))] == []


def test_what_was_shared_leaves_the_rdf_the_feed_the_peers_and_the_books_of_others(node):
    assert [name for name, answer in node.while_shared.items() if not tells(node, answer)] == []
    assert [name for name, ask in public_doors(node).items() if tells(node, ask())] == []
    assert CANARY not in node.site.export()


def test_a_medium_unshared_during_a_load_closes_at_once_and_leaves_the_rdf_after_it(node):
    media, client = node.network.museum("owner").media, node.clients["passer-by"]
    id = add(media, title="Brief", record=HORSE, public=True).id
    with node.network.directory.write():
        media.share(id, None, [])
        assert client.get(f"/media/{id}/preview").status_code == 404
        assert id not in client.get("/record", query_string={"iri": HORSE}).text
        assert id.encode() in node.site.export()
    apply_pending(node.network.directory)
    assert id.encode() not in node.site.export()


def test_a_withdrawn_record_takes_its_public_media_along_but_for_their_writers(node):
    owner, desk = node.network.museum("owner"), node.network.cataloguing("owner")
    record = desk.get(EX + "mayor")
    id = add(owner.media, plain("olive"), title="Mayor", record=record.iri, public=True).id
    listings = [f"/museum/library?record={record.iri}", "/api/v1/museum/library?q=mayor"]
    listings += ["/api/v1/museum/exhibits?q=mayor"]

    def seen_by(visitor):
        get = node.clients[visitor].get
        own = [get(a, buffered=True) for a in (f"/media/{id}/preview", f"/museum/medium?id={id}")]
        return {r.status_code == 200 for r in own} | {id in get(a).text for a in listings}

    desk.withdraw(record.iri, record.version)
    assert seen_by("passer-by") == seen_by("pupil") == {False}
    assert seen_by("owner") == seen_by("editor") == {True}
    desk.restore(record.iri)
    assert seen_by("passer-by") == {True}


def stored(node):
    """Every row that could belong to the museum, and its files."""
    with node.network.directory.people() as people:
        names = people.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall()
        starts = ("simple_", "compound_", "object_", "medium", "collection_follower")
        tables = [name for (name,) in names if name.startswith(starts)]
        rows = {name: set(people.execute(f"SELECT * FROM {name}")) for name in tables}
        return rows, media_files.named(node.network.directory.path, people)


@contextmanager
def undone(node):
    directory = node.network.directory
    with closing(sqlite3.connect(":memory:")) as before, media_files.held(directory.path):
        with directory.people() as people:
            people.backup(before)
        yield
        with directory.people() as people:
            before.backup(people)


def change_arguments(node, rule, made):
    """Valid for the owner, with the version that the object has."""
    aimed = CHANGES.get(name_of(rule).removeprefix("/museum/"), {"id": "book"})
    arguments = {name: getattr(made, thing) for name, thing in aimed.items()}
    id = next(iter(arguments.values()))
    arguments["version"] = node.network.museum().objects.get(id).simple.version
    arguments |= {"title": "Changed", "kind": "page", "position": 1, "through": 0}
    # A form that is refused comes back as this page.
    arguments |= {"public": "on", "back": f"/museum/book?id={made.book}"}
    return ARGUMENTS | {"q": "kind=Work"} | arguments


def post(node, visitor, rule, made, method="POST"):
    arguments = change_arguments(node, rule, made)
    if rule.endpoint == "inquiries.records":
        return send(node, visitor, rule, arguments, method, json={"concepts": [[EX + "sculptor"]]})
    if rule.rule in STRICT:
        arguments = OTHER_ARGUMENTS[rule.rule][0]
    if not (operation := DECLARED.get(name_of(rule)[1:])):
        return send(node, visitor, rule, arguments, method, data=arguments)
    taken = {each.name for each in operation.parameters}
    is_api = rule.rule.startswith("/api/")
    body = {
        n: value for n, value in arguments.items() if n in taken or (n == "back" and not is_api)
    }
    if not takes_files(operation.parameters):
        return send(node, visitor, rule, {}, method, **{"json" if is_api else "data": body})
    note = {"type": "Annotation", "bodyValue": "Changed"}
    note["target"] = f"http://localhost/api/v1/museum/content?id={made.text}"
    # The upload is the private picture's twin, of which its uploader must not be warned.
    content = plain("teal") if "media" in rule.rule else json.dumps(note).encode()
    body["file"] = (io.BytesIO(content), "sent.png")
    return send(node, visitor, rule, {}, method, data=body)


def changes(node):
    return [r for r in rules(node, "POST") if name_of(r).removeprefix("/museum/") in CHANGES]


def test_every_change_in_the_museum_has_its_aim(node):
    names = {name_of(rule) for rule in rules(node, "POST", "PUT", "PATCH", "DELETE")}
    own = {name.removeprefix("/museum/") for name in names if name.startswith("/museum/")}
    assert own == CHANGES.keys() | NAMING_NO_OBJECT, "Add to CHANGES."


@pytest.mark.parametrize("visitor", STRANGERS)
def test_nobody_else_changes_them_or_learns_that_they_exist(node, visitor):
    before = stored(node)
    for rule in changes(node):
        # A form and its twin in the API run the same function.
        is_api = rule.rule.startswith("/api/")
        for made in (node.kept, node.revoked) if is_api else (node.revoked,):
            response = post(node, visitor, rule, made)
            assert not tells(node, response), rule
            if is_api:
                lacks_role = visitor == "pupil" and rule.rule.endswith(("media/move", "attach"))
                refusal = 401 if visitor == "passer-by" else 403 if lacks_role else 404
                assert response.status_code == refusal, (rule, response.text)
    assert stored(node) == before


def test_the_owner_makes_the_same_changes(node):
    refused = []
    for rule in changes(node):
        with undone(node):
            response = post(node, "owner", rule, node.kept)
            with node.clients["owner"].session_transaction() as session:
                notices = [kind for kind, _ in session.pop("_flashes", [])]
            if response.status_code not in (200, 303) or "refused" in notices:
                refused.append((rule.rule, response.text[:200]))
    assert refused == []


@pytest.mark.parametrize("visitor", STRANGERS)
def test_no_other_route_that_writes_tells_or_touches_them(node, visitor):
    (rows, kept_files), aimed = stored(node), changes(node)
    for method in ("POST", "PUT", "PATCH", "DELETE"):
        for rule in rules(node, method):
            if rule not in aimed:
                assert not tells(node, post(node, visitor, rule, node.kept, method)), rule
    rows_after, files_after = stored(node)
    rows.pop("medium_change")
    assert [name for name in rows if not rows[name] <= rows_after[name]] == []
    assert kept_files.keys() <= files_after.keys()
    afterwards = node.clients[visitor].get("/api/v1/museum/objects/search?limit=1000")
    assert afterwards.status_code == 200 and not tells(node, afterwards)
