"""Serves the node as linked data: its description, its graphs, and its IRIs as addresses."""

from collections.abc import Iterator
from urllib.parse import unquote, urlsplit

import flask
from flask import request
from werkzeug.exceptions import NotFound
from werkzeug.urls import uri_to_iri
from werkzeug.wrappers import Response

from archipel.errors import NotFoundError
from archipel.ontology import iris
from archipel.ontology.graph import CONCEPT_KINDS, Kind
from archipel.queries import graphs, self_description, tables
from archipel.server import parameters
from archipel.server.languages import _
from archipel.server.linked_data import graph_store, negotiation
from archipel.server.linked_data.negotiation import HTML, HTML_FIRST, RDF_FIRST
from archipel.store.directory import Directory, Snapshot
from archipel.store.units import Units

_RECORD_KINDS = (Kind.RECORD, Kind.WITHDRAWN_RECORD)


def blueprint(directory: Directory, public_url: str) -> flask.Blueprint:
    routes = flask.Blueprint("linked", __name__)
    linked = _LinkedData(directory, public_url)
    routes.add_url_rule("/.well-known/void", "void", linked.void)
    routes.add_url_rule("/resource", "resource", linked.resource)
    methods = ("GET", *graph_store.WRITING)
    routes.add_url_rule("/store", "store", linked.store.respond, methods=methods)
    routes.before_app_request(linked.negotiate)
    routes.add_app_template_global(_subject_of_page, "subject_of_page")

    @routes.after_app_request
    def vary(response: flask.Response) -> flask.Response:
        if _subject_of_page() or request.blueprint == "linked" or "negotiated" in flask.g:
            response.vary.add("Accept")
        return response

    return routes


class _LinkedData:
    def __init__(self, directory: Directory, public_url: str) -> None:
        self.store = graph_store.GraphStore(directory)
        self._directory = directory
        self._public_url = public_url

    def void(self) -> Response:
        syntax = negotiation.chosen(RDF_FIRST)
        with self._directory.snapshot() as snapshot:
            statements = self_description.void(snapshot, self._root())
            if syntax == HTML:
                return _page(snapshot, _("This node"), None, statements)
        return negotiation.described(statements, syntax)

    def resource(self) -> Response:
        iri = parameters.IRI.read()
        if (response := self._represent(iri)) is None:
            raise NotFoundError(_('This node says nothing about "%(iri)s".', iri=iri))
        return response

    def negotiate(self) -> Response | None:
        """Answers for addresses that have no route, and for routes that also have an RDF form."""
        if request.method not in ("GET", "HEAD"):
            return None
        if request.endpoint == "sparql.endpoint" and set(request.args) <= {"format", "lang"}:
            return self._service()
        if (iri := _subject_of_page()) and negotiation.preferred(HTML_FIRST) not in (HTML, None):
            return self._represent(iri)
        if isinstance(request.routing_exception, NotFound):
            flask.g.negotiated = True
            return next(filter(None, map(self._represent, self._meant())), None)
        return None

    def _root(self) -> str:
        return self._public_url or request.url_root

    def _service(self) -> Response | None:
        flask.g.negotiated = True
        if (syntax := negotiation.preferred(RDF_FIRST)) is None:
            return None
        if syntax == HTML:
            return flask.redirect(flask.url_for("pages.query"), 303)
        with self._directory.snapshot() as snapshot:
            return negotiation.described(self_description.service(snapshot, self._root()), syntax)

    def _meant(self) -> Iterator[str]:
        """Returns the stored IRIs for which the requested address may stand."""
        # The decoded path cannot tell a slash inside an id from one between segments.
        sent = request.environ.get("REQUEST_URI", request.path).partition("?")[0]
        sent = sent.encode("latin-1", "replace").decode(errors="replace")
        if not sent.startswith("/"):
            sent = urlsplit(sent).path
        path = sent.removeprefix(f"{request.script_root}/").removeprefix("/")
        minted = "/".join(iris.encode(unquote(segment)) for segment in path.split("/"))
        spellings = (path, minted, uri_to_iri(f"http://host/{path}").removeprefix("http://host/"))
        roots = filter(None, (self._public_url, request.url_root, iris.ROOT))
        return iter(dict.fromkeys(root + spelling for root in roots for spelling in spellings))

    def _represent(self, iri: str) -> Response | None:
        with self._directory.snapshot() as snapshot:
            if (unit := Units(snapshot.catalogue).at(iri)) and unit.iri != iri:
                # Not permanent: a split brings the unit back.
                return flask.redirect(flask.url_for("linked.resource", iri=unit.iri), 303)
            found = graphs.resource(snapshot, iri)
            if found is None:
                return None
            syntax = negotiation.chosen(RDF_FIRST)
            if syntax == HTML:
                if address := _own_page(snapshot, iri):
                    return flask.redirect(address, 303)
                if found.is_graph:
                    said = self_description.graph(snapshot, self._root(), iri)
                    return _page(snapshot, _("Named graph"), iri, said)
                return _page(snapshot, "", iri, found.statements)
        if found.is_graph:
            return self.store.graph(iri, syntax)
        return negotiation.described(found.statements, syntax)


def _subject_of_page() -> str | None:
    if request.endpoint in ("pages.concept", "pages.record", "pages.vocabulary"):
        return request.args.get("iri", "").strip() or None
    if request.endpoint == "pages.archive" and (name := request.args.get("name", "").strip()):
        return iris.archive_iri(name)
    return None


def _own_page(snapshot: Snapshot, iri: str) -> str | None:
    node = snapshot.catalogue.nodes_at([iri]).get(iri)
    if node and node.kind in (*CONCEPT_KINDS, *_RECORD_KINDS):
        page = "pages.record" if node.kind in _RECORD_KINDS else "pages.concept"
        return flask.url_for(page, iri=iri)
    if Units(snapshot.catalogue).at(iri):
        return flask.url_for("pages.unit", iri=iri)
    for name in snapshot.catalogue.archives():
        if iri == iris.archive_iri(name):
            return flask.url_for("pages.archive", name=name)
    return None


def _page(
    snapshot: Snapshot, title: str, iri: str | None, statements: list[graphs.Statement]
) -> Response:
    sections = tables.by_subject(snapshot.catalogue, statements)
    title = title or tables.name_in(statements) or _("Resource")
    page = flask.render_template("resource.html", title=title, iri=iri, sections=sections)
    return flask.Response(page)
