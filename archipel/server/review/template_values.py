"""Registers the values and functions that the review templates use."""

import flask

from archipel.api import Network, review_kinds
from archipel.ontology.iris import term_field
from archipel.ontology.review import CONCEPT
from archipel.reasoning.verdicts import SCALE
from archipel.server import access
from archipel.server.review.effects import RELATIONS, of_event
from archipel.server.review.views import review_of


def add_globals(app: flask.Flask, network: Network) -> None:
    app.jinja_env.globals.update(
        answer_words=SCALE,
        relation_words=RELATIONS,
        event_in_words=of_event,
        review_counts=lambda: review_of(network, access.required()).counts(kind=_kind() or CONCEPT),
        review_kind=_kind,
        review_kinds=tuple(review_kinds.KINDS),
        term_field=term_field,
    )


def _kind() -> str | None:
    """Returns the kind of pair that the page is about, or None for concepts, the default."""
    asked = flask.request.args
    kind = asked.get("kind", "").strip()
    if pair := asked.get("pair", "").strip():
        kind = review_kinds.of_pair(pair)[0]
    elif flask.request.endpoint == "pages.review/model":
        kind = kind or "work"
    return kind if kind in review_kinds.KINDS and kind != CONCEPT else None
