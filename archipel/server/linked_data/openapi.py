"""The OpenAPI entries of the routes that answer in RDF or in SPARQL's result formats."""

from collections.abc import Iterable
from typing import Any

from archipel.queries import sparql
from archipel.server import parameters as p
from archipel.server import query_page
from archipel.server.linked_data.negotiation import MEDIA_TYPES

_SYNTAX = p.Text("format", f"One of {', '.join(MEDIA_TYPES)}, in place of the Accept header.")
_GRAPH = p.Text("graph", "The IRI of a named graph.")
_DEFAULT = p.Text("default", "Present in place of graph: the union of all graphs.")


def paths() -> dict[str, Any]:
    rdf = MEDIA_TYPES.values()
    names = {each.name for query in sparql.named_queries().values() for each in query.parameters}
    arguments = [p.Text(name, "For the queries that take it.") for name in sorted(names)]
    return {
        "/api/v1/queries": _get("queries", "The named queries.", [], ["application/json"]),
        "/api/v1/query": _get(
            "query",
            "The result of a named query.",
            [query_page.NAME, query_page.FORMAT, *arguments],
            ["application/sparql-results+json", "application/sparql-results+xml", "text/csv"],
        ),
        "/.well-known/void": _get("void", "The node's data, described in VoID.", [_SYNTAX], rdf),
        "/resource": _get("resource", "What the node says about an IRI.", [p.IRI, _SYNTAX], rdf),
        "/store": _get(
            "store", "A graph, by the Graph Store Protocol.", [_GRAPH, _DEFAULT, _SYNTAX], rdf
        ),
    }


def _get(
    name: str, summary: str, parameters: Iterable[p.Parameter], media_types: Iterable[str]
) -> dict[str, Any]:
    responses = {
        "200": {"description": "The answer.", "content": {each: {} for each in media_types}},
        "default": {"description": "The cause of a refusal."},
    }
    described = [parameter.describe() for parameter in parameters]
    operation = {"operationId": name, "summary": summary, "parameters": described}
    return {"get": operation | {"responses": responses}}
