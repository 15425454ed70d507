"""The union catalogue's pages, a unit's composite record, and the action that makes units."""

from collections.abc import Callable

import flask
from flask.typing import ResponseReturnValue

from archipel.accounts.roles import Account, Role
from archipel.api import Network
from archipel.ontology.review import ACT
from archipel.queries.browse.references import PAGE_SIZE, Page
from archipel.reasoning.verdicts import first_of_action
from archipel.server import access
from archipel.server.languages import _
from archipel.server.operations import Action
from archipel.server.request_values import twin_address
from archipel.server.review.views import review_of
from archipel.store.units import Units
from archipel.union_catalogue.queries import UnitReport, UnitView


def add_routes(network: Network, pages: flask.Blueprint, ask: Callable[[str], object]) -> None:
    def render(template: str, question: str, view: object, **more: object) -> str:
        twin = twin_address(question)
        return flask.render_template(f"units/{template}.html", view=view, twin=twin, **more)

    def unit() -> ResponseReturnValue:
        view = ask("unit")
        assert isinstance(view, UnitView)
        if view.redirected_from:
            # Not permanent: a split brings the unit back.
            return flask.redirect(flask.url_for("pages.unit", iri=view.unit.iri), 303)
        return render(
            "unit",
            "unit",
            view,
            composite=ask("unit/composite") if view.unit.size else None,
            undoable=_undoable(network, view),
        )

    def units() -> str:
        with network.directory.snapshot() as snapshot:
            archives = snapshot.catalogue.own_archives()
        return render("list", "units", ask("units"), archives=archives)

    def report() -> str:
        return render("report", "units/report", ask("units/report"))

    def has_units() -> bool:
        with network.directory.snapshot() as snapshot:
            return bool(Units(snapshot.catalogue).states())

    pages.add_url_rule("/unit", "unit", unit)
    pages.add_url_rule("/units", "units", units)
    pages.add_url_rule("/units/report", "units/report", report)
    pages.add_app_template_global(has_units)
    pages.add_app_template_global(_page_of, "page_of")


def _page_of(items: list[object], total: int, offset: int, limit: int = PAGE_SIZE) -> Page[object]:
    return Page(total, offset, limit, items)


def _undoable(network: Network, view: UnitView) -> int | None:
    """Returns the number of the editor's latest action, if that merged or split this unit."""
    account = access.current_account()
    if not account or not account.has(Role.EDITOR):
        return None
    last = review_of(network, account).undoable(kind=view.unit.kind)
    if not last or ACT not in dict(last.provenance):
        return None
    with network.directory.snapshot() as snapshot:
        current = Units(snapshot.catalogue).of([last.source, last.target]).values()
    return first_of_action(last) if any(each.iri == view.unit.iri for each in current) else None


def _cluster(network: Network, _account: Account) -> UnitReport:
    network.cluster()
    return network.units().report()


OPERATIONS = (
    Action(
        "units/cluster",
        "Makes work units and agents, and answers with the report on works when it has finished.",
        Role.ADMINISTRATOR,
        _cluster,
        UnitReport,
        done=lambda _report: _("The records are clustered. Every change now updates the units."),
    ),
)
