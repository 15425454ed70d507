"""The query page, and the named queries in the JSON API."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import flask
import msgspec
from flask import request
from flask.typing import ResponseReturnValue

from archipel.errors import NotFoundError, QueryError, UsageError
from archipel.queries import sparql, tables
from archipel.queries.arguments import resolved
from archipel.server import failures
from archipel.server import parameters as p
from archipel.store.directory import Directory

SPREADSHEET = "spreadsheet"
FORMATS = (*sparql.FORMATS, SPREADSHEET)
NAME = p.Words("name", "The name of a query, as /api/v1/queries lists it.")
FORMAT = p.Text("format", f"One of {', '.join(FORMATS)}; by default json.")

_NOT_ARGUMENTS = {"name", "format", "lang"}
_EXTENSIONS = {SPREADSHEET: "csv", "turtle": "ttl", "ntriples": "nt", "rdfxml": "rdf"}
_FIRST_QUERY = """SELECT ?concept ?note WHERE {
  ?concept a skos:Concept .
  OPTIONAL { ?concept skos:definition|skos:scopeNote ?note }
}
LIMIT 20"""


class QueryPage:
    def __init__(
        self, directory: Directory, run: Callable[[sparql.Request], sparql.Answer]
    ) -> None:
        self._directory = directory
        self._run = run
        self._library = sparql.named_queries()

    def add_routes(self, pages: flask.Blueprint, api: flask.Blueprint) -> None:
        pages.add_url_rule("/query", "query", self._page)
        api.add_url_rule("/queries", "queries", self._listing)
        api.add_url_rule("/query", "query", self._answer)

    def _listing(self) -> flask.Response:
        body = msgspec.json.encode(list(self._library.values()))
        return flask.Response(body, mimetype="application/json")

    def _answer(self) -> flask.Response:
        named = self._named(NAME.read())
        given = {name: p.Words(name, "").read() for name in _filled() - _NOT_ARGUMENTS}
        return self._formatted(self._request(named, given), FORMAT.read() or "json")

    def _page(self) -> ResponseReturnValue:
        # Browsers send each line end as two characters.
        text = request.args.get("query", "").replace("\r\n", "\n")
        view: dict[str, Any] = {"library": self._library, "text": text or _FIRST_QUERY}
        status = 200
        try:
            job = sparql.Request(text) if text.strip() else None
            if name := request.args.get("name"):
                view["named"] = named = self._named(name)
                view["text"] = text or named.text
                job = self._example(named, text)
            if job and (download := FORMAT.read()):
                response = self._formatted(job, download)
                file = f"{name or 'result'}.{_EXTENSIONS.get(download, download)}"
                response.headers.set("Content-Disposition", "attachment", filename=file)
                return response
            if job:
                answer = self._run(replace(job, accept=tables.ACCEPT))
                with self._directory.snapshot() as snapshot:
                    view["table"] = tables.first_rows(snapshot.catalogue, answer)
        except (QueryError, UsageError, NotFoundError) as error:
            view["refusal"], status = str(error), failures.status_of(error)
        return flask.render_template("query.html", **view), status

    def _example(self, named: sparql.NamedQuery, edited: str) -> sparql.Request | None:
        """Returns the request for a named query, or None if its parameters are not sent yet."""
        if (
            not edited
            and named.parameters
            and not any(each.name in request.args for each in named.parameters)
        ):
            return None
        given = {
            e.name: p.Words(e.name, f"It is {e.description}.").read() for e in named.parameters
        }
        return replace(self._request(named, given), text=edited or named.text)

    def _named(self, name: str) -> sparql.NamedQuery:
        if name not in self._library:
            known = ", ".join(self._library)
            raise NotFoundError(f'No query has the name "{name}". The queries are: {known}.')
        return self._library[name]

    def _request(self, named: sparql.NamedQuery, given: dict[str, str]) -> sparql.Request:
        with self._directory.snapshot() as snapshot:
            return named.request(resolved(snapshot.catalogue, named, given))

    def _formatted(self, job: sparql.Request, name: str) -> flask.Response:
        if name not in FORMATS:
            raise UsageError(f'"format" must be one of {", ".join(FORMATS)}, not "{name}".')
        if name == SPREADSHEET:
            answer = self._run(replace(job, accept=tables.ACCEPT))
            return flask.Response(tables.for_spreadsheets(answer), mimetype="text/csv")
        answer = self._run(replace(job, accept=(sparql.FORMATS[name],)))
        return flask.Response(answer.body, mimetype=answer.media_type)


def _filled() -> set[str]:
    return {name for name, value in request.args.items(multi=True) if value.strip()}
