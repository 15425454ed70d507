"""The HTML pages. Each renders the answer that its JSON twin returns."""

import re
from functools import partial
from urllib.parse import urlencode

import flask
from flask.typing import ResponseReturnValue

from archipel.accounts.credentials import SHORTEST_PASSWORD
from archipel.accounts.roles import Role
from archipel.api import Network
from archipel.queries.browse.references import Reference
from archipel.server import neighbourhood_diagram, search_page
from archipel.server.accounts import login
from archipel.server.operation_table import OPERATIONS
from archipel.server.operations import Action, View, typed
from archipel.server.public_routes import QUESTIONS

_is_web_address = re.compile(r"https?://[^\s/]\S*", re.IGNORECASE).fullmatch


def blueprint(network: Network) -> flask.Blueprint:
    routes = flask.Blueprint("pages", __name__)

    def page(name: str) -> str:
        return _render(name, QUESTIONS[name].ask(network))

    def guarded_page(view: View) -> str:
        return _render(view.name, view.run(network))

    @routes.get("/")
    def home() -> ResponseReturnValue:
        is_search = flask.request.args.get("q", "").strip()
        return search_page.show(network) if is_search else page("overview")

    search_page.add_routes(network, routes)

    for name in ("vocabulary", "archive", "concept", "record", "why"):
        routes.add_url_rule(f"/{name}", name, partial(page, name))

    for name in ("tree", "index", "changes", "groups", "glossary"):
        routes.add_url_rule(f"/{name}", name, partial(page, name))
    routes.add_app_template_global(neighbourhood_diagram.draw)

    login.add_pages(routes, network.accounts)
    for each in OPERATIONS:
        if isinstance(each, Action):
            submit = partial(each.submit, network)
            routes.add_url_rule(f"/{each.name}", each.name, submit, methods=["POST"])
        elif isinstance(each, View) and each.page:
            routes.add_url_rule(f"/{each.name}", each.name, partial(guarded_page, each))

    routes.app_context_processor(lambda: {"roles": Role, "shortest_password": SHORTEST_PASSWORD})
    routes.add_app_template_global(typed)
    routes.add_app_template_global(has_page)
    routes.add_app_template_global(address)
    routes.add_app_template_global(turned)
    routes.add_app_template_test(lambda text: bool(_is_web_address(text)), "web_address")
    return routes


def _render(name: str, view: object) -> str:
    twin = _with_arguments(flask.url_for(f"api.{name}"))
    return flask.render_template(f"{name}.html", view=view, twin=twin)


def address(reference: Reference) -> str | None:
    """Returns a reference's URL. Only an http or https IRI may lead out of the network."""
    if reference.kind == "outside":
        return reference.iri if _is_web_address(reference.iri) else None
    if reference.kind.endswith("record"):
        return flask.url_for("pages.record", iri=reference.iri)
    language = flask.request.args.get("language") or None
    return flask.url_for("pages.concept", iri=reference.iri, language=language)


def has_page(name: str) -> bool:
    return f"pages.{name}" in flask.current_app.view_functions


def turned(parameter: str, offset: int) -> str:
    """Returns the address of this page with one of its lists at another offset."""
    request = flask.request
    return _with_arguments(request.script_root + request.path, **{parameter: str(offset or "")})


def _with_arguments(path: str, **changes: str) -> str:
    arguments = flask.request.args.to_dict(flat=False) | {n: [v] for n, v in changes.items()}
    query = urlencode([(name, each) for name, all in arguments.items() for each in all if each])
    return f"{path}?{query}" if query else path
