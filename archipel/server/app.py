"""Builds the Flask application, with its routes and the headers of every response."""

import threading
import time
from collections.abc import Callable
from pathlib import Path

import flask

from archipel.api import Network
from archipel.federation.services import Services
from archipel.loading.pending import apply_pending
from archipel.queries import sparql as queries
from archipel.server import (
    access,
    api,
    failures,
    glossary,
    languages,
    oai,
    pages,
    reconciliation,
    record_search,
    request_limits,
    skosmos,
    sparql,
    usage,
)
from archipel.server.cataloguing import setup as cataloguing
from archipel.server.editing import setup
from archipel.server.federation import inquiries
from archipel.server.linked_data import routes as linked_data
from archipel.server.museum import iiif, media_files, news, reader_pages
from archipel.server.profiles import guide
from archipel.server.public_routes import QUESTIONS
from archipel.server.query_page import QueryPage
from archipel.server.review import template_values
from archipel.server.union_catalogue import composites, units
from archipel.store import settings

MOST_QUERIES = 32
"""SPARQL queries that may run or wait for a worker. Each holds one of the server's threads."""

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self';"
        " media-src 'self';"
        " connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    # Any answer may change with the next load.
    "Cache-Control": "no-cache",
}


def create_app(network: Network, workers: queries.Workers | None = None) -> flask.Flask:
    """Builds the application. Without `workers`, it starts its own pool for SPARQL queries."""
    app = flask.Flask(__name__)
    app.jinja_env.trim_blocks = app.jinja_env.lstrip_blocks = True
    languages.install(app)
    chosen = settings.read(network.directory)
    request_limits.install(app, chosen)
    pool = workers or queries.Workers.of(chosen)
    run: Callable[[Path, queries.Request, Services], queries.Answer] = pool.run
    if chosen.query_store:
        from archipel.hosting.external_store.answers import ExternalAnswers

        run = ExternalAnswers(network.directory, chosen, pool).run
    admitted = threading.Semaphore(MOST_QUERIES)

    def answer(request: queries.Request) -> queries.Answer:
        if not admitted.acquire(blocking=False):
            raise queries.BusyError("Too many queries are waiting. Try again in a moment.")
        try:
            with network.directory.snapshot() as snapshot:
                return run(snapshot.rdf, request, Services(network.directory, network.find))
        finally:
            admitted.release()

    @app.get("/health")
    def health() -> dict[str, str]:
        with network.directory.snapshot():
            return {"status": "ok"}

    next_look = 0.0

    @app.before_request
    def apply_stranded_answers() -> None:
        """Applies the review answers that were waiting for a load which was then killed."""
        nonlocal next_look
        if time.monotonic() >= next_look:
            next_look = time.monotonic() + 1
            apply_pending(network.directory)

    headers = dict(_HEADERS)
    app.jinja_env.globals["remote_images"] = bool(chosen.remote_images)
    if chosen.remote_images:
        policy = headers["Content-Security-Policy"]
        headers["Content-Security-Policy"] = policy.replace("img-src", "img-src http: https:")

    @app.after_request
    def secure(response: flask.Response) -> flask.Response:
        for name, value in headers.items():
            response.headers.setdefault(name, value)
        return response

    access.guard(app, network.accounts)
    template_values.add_globals(app, network)
    app.add_template_global(composites.condition_words)
    setup.install(app, network)
    guide.install(app)
    cataloguing.install(app)
    news.install(app, network)
    media_files.install(app, network)
    iiif.install(app, network)
    glossary.install(app, network.directory)
    usage.install(app, network.usage)
    app.register_blueprint(sparql.blueprint(answer, most_bytes=sparql.body_limit(chosen)))
    api_routes, page_routes = api.blueprint(network), pages.blueprint(network)
    QueryPage(network.directory, answer).add_routes(page_routes, api_routes)
    record_search.add_routes(network, page_routes, api_routes, lambda n: QUESTIONS[n].ask(network))
    units.add_routes(network, page_routes, lambda name: QUESTIONS[name].ask(network))
    reader_pages.add_routes(network, page_routes)
    app.register_blueprint(api_routes)
    app.register_blueprint(page_routes)
    app.register_blueprint(linked_data.blueprint(network.directory, chosen.public_url))
    app.register_blueprint(inquiries.blueprint(network))
    app.register_blueprint(oai.blueprint(network.directory, chosen))
    app.register_blueprint(skosmos.blueprint(network.directory))
    app.register_blueprint(reconciliation.blueprint(network.directory, chosen.public_url))
    app.register_error_handler(Exception, failures.respond)
    return app
