"""The operations that merge and split units, and learn a model from the answers."""

from enum import StrEnum

from archipel.accounts.roles import Account, Role
from archipel.api import Network
from archipel.api.review import Receipt, Regrouped
from archipel.server import parameters as p
from archipel.server.languages import _
from archipel.server.operations import Action, View
from archipel.server.review import effects
from archipel.server.review.views import COMMENT, review_of
from archipel.union_catalogue.review.training import MOST_DEPTH, MOST_SPLITS, Learnt, Method


class UnitKind(StrEnum):
    WORK = "work"
    AGENT = "agent"


_KIND = p.Choice("kind", "By default, work.", UnitKind, required=False)
_SPLITS = p.OptionalNumber(
    "splits", "How many split points the tree tries in a field.", 1, MOST_SPLITS
)
_DEPTH = p.OptionalNumber("depth", "The tree's maximum depth.", 1, MOST_DEPTH)


def _merge(network: Network, account: Account, unit: str, other: str, comment: str) -> Regrouped:
    return review_of(network, account).merge(unit, other, comment=comment)


def _split(network: Network, account: Account, member: list[str], comment: str) -> Regrouped:
    return review_of(network, account).split(member, comment=comment)


def _notice(done: str, answer: Regrouped) -> str:
    if answer.pending:
        done = _(effects.PENDING)
    elif answer.held:
        done = _("Stored, but not all of it is in force. The held pairs say why.")
    return f"{done} {_('It can be undone in the history of review.')}"


def _model(
    network: Network, account: Account, kind: UnitKind | None, splits: int | None, depth: int | None
) -> Learnt:
    return review_of(network, account).model(kind or UnitKind.WORK, splits=splits, depth=depth)


def _learn(
    network: Network,
    account: Account,
    kind: UnitKind | None,
    method: Method | None,
    splits: int | None,
    depth: int | None,
) -> Receipt:
    return review_of(network, account).learn(
        kind or UnitKind.WORK, method=method or Method.REGRESSION, splits=splits, depth=depth
    )


OPERATIONS = (
    Action(
        "review/merge",
        "Makes one unit of two. One must have a member of an archive that the caller edits.",
        Role.EDITOR,
        _merge,
        Regrouped,
        (
            p.Words("unit", "A unit, by its IRI or a member's."),
            p.Words("other", "The unit to merge it with, by its IRI or a member's."),
            COMMENT,
        ),
        done=lambda answer: _notice(_("The two units are merged."), answer),
    ),
    Action(
        "review/split",
        "Takes members out of their unit, and into one of their own.",
        Role.EDITOR,
        _split,
        Regrouped,
        (p.Repeated("member", "The IRI of a member that is to leave.", most=1000), COMMENT),
        done=lambda answer: _notice(_("The unit is split."), answer),
    ),
    View(
        "review/model",
        "The rules and figures that the answers yield, and the model in use.",
        Role.READER,
        _model,
        Learnt,
        (_KIND, _SPLITS, _DEPTH),
    ),
    Action(
        "review/learn",
        "Fits a model to the answers, and clusters again with its scores.",
        Role.ADMINISTRATOR,
        _learn,
        Receipt,
        (
            _KIND,
            p.Choice("method", "By default, regression.", Method, required=False),
            _SPLITS,
            _DEPTH,
        ),
        done=lambda answer: (
            _(effects.PENDING) if answer.pending else _("The units now follow these scores.")
        ),
    ),
)
