"""The Skosmos REST API, under `/rest/v1`."""

from collections.abc import Callable
from functools import partial

import flask
import msgspec

from archipel.errors import NotFoundError, UsageError
from archipel.ontology.namespaces import SKOS
from archipel.queries import graphs
from archipel.queries.thesaurus import Thesaurus
from archipel.server import cross_origin
from archipel.server.linked_data import negotiation
from archipel.server.linked_data.graph_store import GraphStore
from archipel.server.skosmos import concepts, vocabularies
from archipel.server.skosmos.shapes import LANGUAGE, URI, Json
from archipel.store.directory import Directory

_CONTEXT = {"skos": SKOS, "uri": "@id", "type": "@type"} | {
    name: f"skos:{name}"
    for name in (
        "prefLabel",
        "altLabel",
        "hiddenLabel",
        "notation",
        "broader",
        "narrower",
        "related",
    )
}

ROUTES: dict[str, Callable[..., Json]] = {
    "/vocabularies": vocabularies.listed,
    "/search": concepts.search,
    "/label": concepts.label,
    "/types": vocabularies.types,
    "/<vocid>/": vocabularies.described,
    "/<vocid>/types": vocabularies.types,
    "/<vocid>/topConcepts": vocabularies.top_concepts,
    "/<vocid>/search": concepts.search,
    "/<vocid>/lookup": concepts.lookup,
    "/<vocid>/vocabularyStatistics": vocabularies.statistics,
    "/<vocid>/labelStatistics": vocabularies.label_statistics,
    "/<vocid>/index/": vocabularies.letters,
    "/<vocid>/index/<letter>": vocabularies.under_letter,
    "/<vocid>/label": concepts.label,
    "/<vocid>/broader": concepts.broader,
    "/<vocid>/broaderTransitive": concepts.all_broader,
    "/<vocid>/narrower": concepts.narrower,
    "/<vocid>/narrowerTransitive": concepts.all_narrower,
    "/<vocid>/related": concepts.related,
    "/<vocid>/children": concepts.narrower,
    "/<vocid>/groups": vocabularies.groups,
    "/<vocid>/groupMembers": vocabularies.group_members,
    "/<vocid>/new": partial(vocabularies.changes, event="new"),
    "/<vocid>/modified": partial(vocabularies.changes, event="changed"),
    "/<vocid>/hierarchy": concepts.hierarchy,
    "/<vocid>/mappings": concepts.mappings,
}
"""Each answer takes the thesaurus and the vocabulary in the address, if there is one."""


def blueprint(directory: Directory) -> flask.Blueprint:
    routes = flask.Blueprint("skosmos", __name__, url_prefix="/rest/v1")
    store = GraphStore(directory)

    def answer(
        function: Callable[..., Json], vocid: str | None = None, **rest: str
    ) -> flask.Response:
        with directory.snapshot() as snapshot:
            thesaurus = Thesaurus(snapshot, LANGUAGE.read())
            found = function(thesaurus, vocid and thesaurus.part(vocid), **rest)
        body = msgspec.json.encode({"@context": _CONTEXT, "uri": ""} | found)
        return flask.Response(body, mimetype="application/json")

    for path, function in ROUTES.items():
        routes.add_url_rule(path, path, partial(answer, function))

    @routes.get("/data")
    @routes.get("/<vocid>/data")
    def data(vocid: str | None = None) -> flask.Response:
        syntax = _syntax()
        with directory.snapshot() as snapshot:
            part = None if vocid is None else Thesaurus(snapshot, "").part(vocid)
            if part and not flask.request.args.get("uri"):
                return store.graph(part.graph, syntax)
            iri = URI.read()
            if not (found := graphs.resource(snapshot, iri)):
                raise NotFoundError(f'Nothing has the IRI "{iri}".')
        return negotiation.described(found.statements, syntax)

    routes.after_request(cross_origin.share)
    return routes


def _syntax() -> str:
    """Returns the RDF syntax asked for, which Skosmos names by its media type."""
    if not (asked := flask.request.args.get("format")):
        return negotiation.chosen(("rdfxml", "turtle", "jsonld", "ntriples"))
    names = {media: name for name, media in negotiation.MEDIA_TYPES.items()}
    # Clients often leave the plus sign of a media type unescaped.
    if syntax := (names | {"application/json": "jsonld"}).get(asked.replace(" ", "+")):
        return syntax
    raise UsageError(f'"format" must be one of {", ".join(names)}, not "{asked}".')
