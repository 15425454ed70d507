"""Builds the guided page of a content profile, which shows all four steps at once."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar

import flask
from flask import request

from archipel.accounts.roles import Account
from archipel.api import Network
from archipel.errors import NotFoundError, UsageError
from archipel.profiles.analysis.model import Listing, ObjectValues, Overview, Sample
from archipel.profiles.database.open_profile import DEFAULT
from archipel.profiles.database.results import ConflictTable
from archipel.server import parameters as p
from archipel.server.profiles import answers
from archipel.server.profiles import parameters as q

ROWS = 10
_T = TypeVar("_T")
_DRAFT = (q.optional(q.PROPERTY), q.optional(q.KEEP), *q.DRAFTING)
_SAMPLE = (q.size(0), *q.SAMPLING)
PARAMETERS = (
    q.COLLECTION,
    q.TARGET,
    p.Count("group_offset", "How many groups of the conflict table to pass over."),
    *q.SELECTION,
    q.PROPERTIES,
    q.BARS,
    p.OFFSET,
    *_SAMPLE,
    q.optional(q.OBJECT),
    *_DRAFT,
)


@dataclass(slots=True)
class ProfileGuide:
    """The guided page's data. `collections` gives each one's number of objects. A part is null
    if it was not asked for, or if `faults` has its name with the cause."""

    collection: str
    collections: dict[str, int]
    conflicts: ConflictTable | None = None
    overview: Overview | None = None
    listing: Listing | None = None
    sample: Sample | None = None
    object: ObjectValues | None = None
    draft: answers.RuleTrial | None = None
    in_force: answers.RulesInForce | None = None
    faults: dict[str, str] = field(default_factory=dict)


def guide(network: Network, account: Account, collection: str, **asked: Any) -> ProfileGuide:
    """Gathers the page's parts. A mistyped filter or name spoils only its own part."""
    known = {each.name: each.objects for each in network.profiles(account.name).collections()}
    if collection == DEFAULT and DEFAULT not in known:
        collection = next(iter(known), DEFAULT)
    found = ProfileGuide(collection, known)

    def part(
        name: str, function: Callable[..., _T], *taken: p.Parameter, **more: object
    ) -> _T | None:
        own = {each.name: asked[each.name] for each in taken}
        try:
            return function(network, account, collection, **own, **more)
        except (UsageError, NotFoundError) as error:
            found.faults[name] = str(error)
            return None

    if not known and collection == DEFAULT:
        return found
    found.conflicts = part(
        "conflicts", answers.conflicts, q.TARGET, limit=ROWS, offset=asked["group_offset"]
    )
    if not found.conflicts:
        return found
    found.overview = part("overview", answers.histograms, *q.SELECTION, q.PROPERTIES, q.BARS)
    if found.overview:
        found.listing = part("listing", answers.objects, *q.SELECTION, p.OFFSET, limit=ROWS)
    if found.overview and asked["size"]:
        found.sample = part("sample", answers.sample, *q.SELECTION, *_SAMPLE)
    if asked["object"]:
        found.object = part("object", answers.values, q.OBJECT)
    if found.object and asked["property"]:
        found.draft = part("draft", answers.draft, q.OBJECT, *_DRAFT)
    found.in_force = answers.in_force(network, account, collection)
    return found


def state(*dropped: str, **changes: object) -> dict[str, list[str]]:
    """Returns the parameters that the page's links and forms carry on, which omit a draft."""
    left_out = {*dropped, *(each.name for each in _DRAFT)}
    names = (each.name for each in PARAMETERS if each.name not in left_out)
    kept = {name: [value for value in request.values.getlist(name) if value] for name in names}
    kept |= {name: [str(value)] if value else [] for name, value in changes.items()}
    return {name: values for name, values in kept.items() if values}


def address(anchor: str, *dropped: str, **changes: object) -> str:
    arguments: dict[str, Any] = state(*dropped, **changes)
    return flask.url_for("pages.profile", _anchor=anchor or None, **arguments)


def install(app: flask.Flask) -> None:
    app.add_template_global(state, "profile_state")
    app.add_template_global(address, "profile_address")
    app.jinja_env.globals["profile_rows"] = ROWS
