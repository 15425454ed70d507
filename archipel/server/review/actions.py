"""The actions of reviewers, editors and administrators in review, by form or by API."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import flask

from archipel.accounts.roles import Account, Role
from archipel.api import Network
from archipel.api.review import Receipt, Review
from archipel.ontology.review import ACT, CONCEPT, Outcome
from archipel.reasoning.verdicts import SCALE
from archipel.review.actions import MOST_COMMENT
from archipel.review.queue import Listed
from archipel.server import parameters as p
from archipel.server.languages import _
from archipel.server.operations import Action
from archipel.server.review import effects
from archipel.server.review.views import COMMENT, KIND, PAIR, Question, review_of


class _Remark(p.Text):
    """A text that may not be left out. The action refuses an empty one."""

    def describe(self) -> dict[str, Any]:
        return super().describe() | {"required": True}


@dataclass(frozen=True, slots=True)
class Effect:
    """A stored action. If `pending`, a load is running, and `candidate` is as it was before."""

    pair: str | None
    candidate: Listed | None
    pending: bool
    text: str


def _effect(receipt: Receipt, text: str) -> Effect:
    text = f"{text} {_(effects.PENDING)}" if receipt.pending else text
    return Effect(receipt.pair, receipt.candidate, receipt.pending, text.strip())


def _decided(review: Review, receipt: Receipt, notice: str) -> Effect:
    if receipt.pending or not receipt.pair:
        return _effect(receipt, notice)
    return _effect(receipt, f"{notice} {effects.of_pair(review.pair(receipt.pair))}")


def _lead_to(endpoint: str, pair: str | None, question: str | None = None) -> None:
    """Redirects a form to a page that it could not name before the action was done."""

    @flask.after_this_request
    def redirect(response: flask.Response) -> flask.Response:
        if response.status_code == 303:
            response.location = flask.url_for(endpoint, pair=pair, question=question)
        return response


def _answer(
    network: Network, account: Account, pair: str, question: Question, value: int, comment: str
) -> Effect:
    review = review_of(network, account)
    receipt = review.answer(pair, question, value, comment=comment)
    effect = "" if receipt.pending else f" {effects.of_answer(review.pair(pair), question)}"
    return _effect(receipt, _("You answered “%(answer)s”.", answer=_(SCALE[value])) + effect)


def _skip(network: Network, account: Account, pair: str, comment: str) -> Effect:
    review = review_of(network, account)
    if comment:
        review.comment(pair, comment)
    return _effect(review.skip(pair), _("Skipped. That pair is now last in your queue."))


def _undo(network: Network, account: Account, kind: str | None, act: int | None) -> Effect:
    review, kind = review_of(network, account), kind or CONCEPT
    last = review.undoable(kind=kind)
    receipt = review.undo(kind=kind, act=act)
    if act or (last and ACT in dict(last.provenance)):
        return _effect(receipt, _("The merge or split is undone."))
    question = last.relation if last else ""
    _lead_to("pages.review", receipt.pair, question or None)
    undone = _("Your answer is undone.") if question else _("Your skip is undone.")
    return _decided(review, receipt, undone)


def _comment(network: Network, account: Account, pair: str, comment: str) -> Effect:
    return _effect(review_of(network, account).comment(pair, comment), _("Your comment is saved."))


def _propose(
    network: Network,
    account: Account,
    concept: str,
    other: str,
    relation: Question | None,
    comment: str,
) -> Effect:
    review = review_of(network, account)
    receipt = review.propose(concept, other, relation=relation or Question.SAME, comment=comment)
    _lead_to("pages.review/pair", receipt.pair)
    return _decided(review, receipt, _("Proposed."))


def _settle(
    network: Network, account: Account, pair: str, outcome: Outcome, comment: str
) -> Effect:
    review = review_of(network, account)
    return _decided(review, review.settle(pair, outcome, comment=comment), _("Settled."))


def _revoke(network: Network, account: Account, pair: str, comment: str) -> Effect:
    review = review_of(network, account)
    return _decided(review, review.revoke(pair, comment=comment), _("Revoked."))


def _set_quorum(network: Network, account: Account, quorum: int) -> Effect:
    return _effect(
        review_of(network, account).set_quorum(quorum), _("The quorum is %(n)s.", n=quorum)
    )


def _action(
    name: str, summary: str, role: Role, function: Callable[..., Effect], *parameters: p.Parameter
) -> Action:
    return Action(
        f"review/{name}", summary, role, function, Effect, parameters, done=lambda each: each.text
    )


OPERATIONS = (
    _action(
        "answer",
        "Answers one of a pair's questions, or changes the caller's answer.",
        Role.REVIEWER,
        _answer,
        PAIR,
        p.Choice("question", "How the pair's source may stand to its target.", Question),
        p.Number("value", "From 1 (strongly disagree) to 5 (strongly agree).", 1, 5),
        COMMENT,
    ),
    _action("skip", "Puts a pair last in the caller's queue.", Role.REVIEWER, _skip, PAIR, COMMENT),
    _action(
        "undo",
        "Takes back the caller's latest answer, skip, merge or split of one kind.",
        Role.REVIEWER,
        _undo,
        KIND,
        p.OptionalNumber("act", "A merge or split to take back instead, by its number.", 1, 10**15),
    ),
    _action(
        "comment",
        "Comments on a pair.",
        Role.REVIEWER,
        _comment,
        PAIR,
        _Remark("comment", "The remark to keep in the pair's history.", MOST_COMMENT),
    ),
    _action(
        "propose",
        "Puts two concepts up for review. One must be of an archive that the caller edits.",
        Role.EDITOR,
        _propose,
        p.CONCEPT,
        p.OTHER,
        p.Choice("relation", "How the first may stand to the other.", Question, required=False),
        COMMENT,
    ),
    _action(
        "settle",
        "Decides a pair, whatever its answers.",
        Role.EDITOR,
        _settle,
        PAIR,
        p.Choice("outcome", "How the pair's source stands to its target.", Outcome),
        COMMENT,
    ),
    _action(
        "revoke",
        "Withdraws a decision, its link and the answers behind it.",
        Role.EDITOR,
        _revoke,
        PAIR,
        COMMENT,
    ),
    _action(
        "quorum",
        "Sets how many reviewers must answer a question.",
        Role.ADMINISTRATOR,
        _set_quorum,
        p.Number("quorum", "A number of reviewers.", 1, 100),
    ),
)
