"""Counts usage, and serves the activity log and the usage plots."""

from dataclasses import dataclass
from typing import Any

import flask
from flask import request

from archipel.accounts.roles import Account, Role
from archipel.api import Network
from archipel.hosting.activity import activity
from archipel.hosting.usage import Measure, Usage, UsageDay, as_csv
from archipel.queries.browse.references import Page
from archipel.server import parameters as p
from archipel.server.operations import View
from archipel.store.activity import Area, Deed

_SEARCHES = {"api.find", "api.search", "api.records", "skosmos./search", "skosmos./<vocid>/search"}
_SEARCH_PAGES = {"pages.home", "pages.search", "pages.records"}
_QUERIES = {"sparql.endpoint", "api.query"}
_DAYS = p.Count("days", "How many days, up to today.", default=30, most=3660)


@dataclass(frozen=True, slots=True)
class ActivityLog:
    deeds: Page[Deed]


@dataclass(frozen=True, slots=True)
class UsageByDay:
    days: list[UsageDay]


def install(app: flask.Flask, usage: Usage) -> None:
    @app.after_request
    def count(response: flask.Response) -> flask.Response:
        if measure := _measure(response):
            usage.count(measure)
            response.call_on_close(usage.save_if_due)
        return response


def _measure(response: flask.Response) -> Measure | None:
    """Returns what a response counts as: a query, download, search or view, in that order."""
    if response.status_code != 200 or request.method not in ("GET", "POST"):
        return None
    endpoint = request.endpoint
    if endpoint in _QUERIES or (endpoint == "pages.query" and _asks("query", "name")):
        return Measure.QUERIES
    if response.headers.get("Content-Disposition", "").startswith("attachment"):
        return Measure.DOWNLOADS
    if endpoint in _SEARCHES or (endpoint in _SEARCH_PAGES and _asks("q")):
        return Measure.SEARCHES
    return Measure.VIEWS if response.mimetype == "text/html" else None


def _asks(*names: str) -> bool:
    return any(request.args.get(name, "").strip() for name in names)


def _activity(network: Network, account: Account, **asked: Any) -> ActivityLog:
    return ActivityLog(activity(network.directory, account, **asked))


def _usage(network: Network, _account: Account, days: int) -> UsageByDay:
    return UsageByDay(network.usage.by_day(days))


def _export(network: Network, _account: Account, days: int) -> flask.Response:
    response = flask.Response(as_csv(network.usage.by_day(days)), mimetype="text/csv")
    response.headers.set("Content-Disposition", "attachment", filename="usage.csv")
    return response


OPERATIONS = (
    View(
        "administration/activity",
        "Who did what, the latest first.",
        Role.ADMINISTRATOR,
        _activity,
        ActivityLog,
        (
            p.Text("actor", "Only what this account did."),
            p.Choice("area", "Only this part of the log.", Area, required=False),
            p.Text("since", "The first day, such as 2025-01-31."),
            p.Text("until", "The last day."),
            p.Count("limit", "The most entries to return.", default=100, most=10_000),
            p.OFFSET,
        ),
    ),
    View(
        "administration/usage",
        "Views, searches, queries, downloads and things made, by day.",
        Role.ADMINISTRATOR,
        _usage,
        UsageByDay,
        (_DAYS,),
    ),
    View(
        "administration/usage/export",
        "The usage by day, as CSV.",
        Role.ADMINISTRATOR,
        _export,
        str,
        (_DAYS,),
        page=False,
        files=("text/csv",),
    ),
)
