"""The search page, which shows the records for a concept or the results of a record search."""

from itertools import zip_longest
from typing import Any, cast
from urllib.parse import urlencode

import flask
from flask import request
from flask.typing import ResponseReturnValue

from archipel.api import Network
from archipel.errors import NotFoundError, UsageError
from archipel.federation.peers import registered
from archipel.ontology.terms import fold
from archipel.queries import records, search
from archipel.queries.records import forms
from archipel.queries.records.fields import in_use, searchable
from archipel.queries.records.record_search import matching
from archipel.queries.records.syntax import parse, uses_syntax
from archipel.server import record_search
from archipel.server.public_routes import QUESTIONS
from archipel.store.catalogue import Catalogue

_PAGE_DEFAULTS = {"mentions": True, "apart": True, "facets_up_to": 50_000}
"""Where the page differs from `/api/v1/search`, unless its address says otherwise."""
_KEPT = ("q", "direct", "related", "collapse", "local", "timeout", "language", "field")


def add_routes(network: Network, pages: flask.Blueprint) -> None:
    pages.add_url_rule("/search", "search", lambda: show(network))
    pages.add_url_rule("/records", "records", lambda: show(network, words_only=True))
    for function in (forms.title_query, narrowed, searched):
        pages.add_app_template_global(function)


def show(network: Network, *, words_only: bool = False) -> ResponseReturnValue:
    """Renders the page for the current request. With `words_only`, no concept is looked for."""
    if "test" in request.args:
        return flask.redirect(flask.url_for("pages.records", q=_form_query() or None), 303)
    query = request.args.get("q", "").strip()
    with network.directory.snapshot() as snapshot:
        catalogue = snapshot.catalogue
        may_name = 0 < len(query) <= search.MOST_CHARACTERS
        concepts = search.understood(catalogue, query) if may_name else []
        # A name that is unknown here may be that of a peer's new concept.
        may_name = bool(concepts) or (may_name and not uses_syntax(query, searchable(catalogue)))
        if words_only or not may_name:
            return _record_search(network, catalogue, concepts=[c.iri for c in concepts])
    return _concept_search(network, query)


def _concept_search(network: Network, query: str) -> str:
    """Renders the concepts' records or, if the query names none, the records with its words."""
    defaults = {name: value for name, value in _PAGE_DEFAULTS.items() if not request.args.get(name)}
    view = cast(search.Search, QUESTIONS["search"].ask(network, **defaults | {"apart": True}))
    with network.directory.snapshot() as snapshot:
        catalogue = snapshot.catalogue
        words, error = _readable(catalogue, query)
        count = 0
        if view.asked and not _is_address(query):
            count = len(matching(catalogue, words, None, False))
        if not view.asked or _words_are_meant(view, count):
            by_words = _by_words(catalogue, words)
            twin = _twin("records", q=words)
            return _render(network, view=view, by_words=by_words, error=error, twin=twin)
    twin = _twin("search", **defaults | {"apart": True})
    return _render(network, view=view, word_query=words, word_count=count, twin=twin)


def _words_are_meant(view: search.Search, with_words: int) -> bool:
    """Tells whether the query only resembles a concept that has no records, like "turner"."""
    is_heading = fold(view.query) in {fold(each.concept.label) for each in view.asked}
    is_whole = not (view.direct or view.clauses or view.field or view.unreachable)
    is_empty = not (view.records.total or view.nearby.total)
    return is_whole and is_empty and not is_heading and with_words > (view.mentioned.total or 0)


def _record_search(
    network: Network, catalogue: Catalogue, *, concepts: list[str]
) -> ResponseReturnValue:
    try:
        by_words = _by_words(catalogue, record_search.QUERY.read())
    except (UsageError, NotFoundError) as error:
        page = _render(network, error=error, fields=in_use(catalogue))
        return page, 400 if isinstance(error, UsageError) else 404
    return _render(network, by_words=by_words, concepts=concepts, twin=_twin("records"))


def _by_words(catalogue: Catalogue, query: str) -> records.RecordSearch:
    options: dict[str, Any] = {each.name: each.read() for each in record_search.SEARCH_OPTIONS}
    return records.search(catalogue, query, **options)


def _readable(catalogue: Catalogue, text: str) -> tuple[str, records.SearchError | None]:
    """Returns the text as a record query, or else its bare words and what is wrong with it."""
    try:
        if not uses_syntax(text, searchable(catalogue)):
            parse(text, searchable(catalogue))
            return text, None
    except records.SearchError as error:
        return forms.word_query(text), None if _is_address(text) else error
    return forms.word_query(text), None


def _is_address(text: str) -> bool:
    return "://" in text or text.startswith(("urn:", "<urn:"))


def _render(network: Network, **values: object) -> str:
    has_peers = bool(registered(network.directory))
    return flask.render_template("search.html", has_peers=has_peers, **values)


def _twin(question: str, **changes: object) -> str:
    changed = {name: str(v).lower() if v is True else v for name, v in changes.items()}
    query = urlencode(request.args.to_dict() | changed)
    return flask.url_for(f"api.{question}") + (f"?{query}" if query else "")


def narrowed(clauses: list[str], **changes: object) -> str:
    """Returns the address of this concept search with other clauses, back on its first page."""
    return _address("search", (*_KEPT, *_PAGE_DEFAULTS), {"narrow": " ".join(clauses)} | changes)


def searched(clauses: list[str], **changes: object) -> str:
    """Returns the address of this record search with other clauses, back on its first page."""
    return _address("records", ("order", "group", "literal"), {"q": " ".join(clauses)} | changes)


def _address(page: str, kept: tuple[str, ...], changes: dict[str, object]) -> str:
    arguments: dict[str, Any] = {name: request.args.get(name) for name in kept} | changes
    return flask.url_for(f"pages.{page}", **{k: v for k, v in arguments.items() if v})


def _form_query() -> str:
    """Returns the query for the form's lines, after the one that they narrow."""
    lines = zip_longest(*map(request.args.getlist, ("field", "test", "value")), fillvalue="")
    conditions = [record_search.QUERY.read()]
    for field, test, value in lines:
        if test not in list(forms.Test):
            raise UsageError(f'"test" must be one of {", ".join(forms.Test)}, not "{test}".')
        conditions.append(forms.condition(field, forms.Test(test), value.strip()))
    return " ".join(filter(None, conditions))
