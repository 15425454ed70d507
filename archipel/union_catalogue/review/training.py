"""Trains a model on reviewers' answers about works or agents, and puts it to use."""

from dataclasses import dataclass
from enum import StrEnum
from typing import TYPE_CHECKING

import msgspec

from archipel.accounts.roles import Account, Role
from archipel.errors import UsageError
from archipel.ontology.review import MODEL, Action, Event
from archipel.ontology.terms import clean
from archipel.review.actions import ReviewContext
from archipel.union_catalogue.review import training_data
from archipel.union_catalogue.units import decisions

if TYPE_CHECKING:
    from archipel.union_catalogue.linkage.learning import Model, Rule

MOST_SPLITS = 100
MOST_DEPTH = 10
_DEFAULTS = {"splits": "10", "depth": "3"}


class Method(StrEnum):
    REGRESSION = "regression"
    TREE = "tree"
    NONE = "none"


@dataclass(frozen=True, slots=True)
class Clause:
    """A test in the tree: the field's distance is `below` the split, or else at least that.

    If `missing`, a pair without the value meets it too. A split of 0 asks only about that.
    """

    field: str
    split: float
    below: bool
    missing: bool


@dataclass(frozen=True, slots=True)
class Leaf:
    """A rule of the tree, with the answers that meet its clauses."""

    text: str
    clauses: list[Clause]
    match: bool
    same: int
    different: int


@dataclass(frozen=True, slots=True)
class Confusion:
    """A confusion matrix and its figures. A figure is null where it would divide by 0."""

    true_positives: int
    false_positives: int
    false_negatives: int
    true_negatives: int
    precision: float | None
    recall: float | None
    f: float | None


@dataclass(frozen=True, slots=True)
class Learnt:
    kind: str
    in_use: Method
    """What gives the present scores. With `none`, they are untrained."""
    in_use_answers: int
    chosen_by: str | None
    chosen_at: str | None
    same: int
    different: int
    """The answers to learn from now. All that follows is fitted to them."""
    least: int
    """So many of each are needed before any model is used."""
    splits: int
    depth: int
    rules: list[Leaf]
    evaluations: dict[str, Confusion]
    """For each method, cross-validated. Empty without answers."""


def learnt(context: ReviewContext, splits: int | None, depth: int | None) -> Learnt:
    from archipel.union_catalogue.linkage.learning.model import LEAST_OF_EACH

    splits, depth = _options(context, splits, depth)
    model = _fitted(context, Method.REGRESSION, splits, depth)
    chosen = decisions.chosen(context.journal, context.journal.kind)
    return Learnt(
        context.journal.kind,
        in_use=Method(chosen.relation) if chosen else Method.NONE,
        in_use_answers=chosen.value if chosen else 0,
        chosen_by=chosen.actor if chosen else None,
        chosen_at=chosen.time if chosen else None,
        same=model.same if model else 0,
        different=model.different if model else 0,
        least=LEAST_OF_EACH,
        splits=splits,
        depth=depth,
        rules=[_leaf(rule) for rule in model.rules()] if model else [],
        evaluations=_evaluations(model) if model else {},
    )


def learn(
    context: ReviewContext, account: Account, method: str, splits: int | None, depth: int | None
) -> list[Event]:
    """Fits a model, and returns an event that holds it, so its scores can be reproduced."""
    from archipel.union_catalogue.linkage.learning.model import LEAST_OF_EACH

    account.require(Role.ADMINISTRATOR)
    if (method := method.lower()) not in list(Method):
        raise UsageError(f'"{clean(method)}" is none of: {", ".join(Method)}.')
    splits, depth = _options(context, splits, depth)
    act = (0, "", account.name, Action.LEARN, decisions.model_id(context.journal.kind))
    if method == Method.NONE:
        return [Event(*act, relation=method)]
    model = _fitted(context, method, splits, depth)
    if not model or not model.in_use:
        raise UsageError(
            f"Learning needs at least {LEAST_OF_EACH} pairs that are the same, and as many that"
            f" differ. Answer more questions about {context.journal.kind}s first."
        )
    kept = {"method": method, "splits": str(splits), "depth": str(depth)}
    kept[MODEL] = msgspec.json.encode(model).decode()
    answers = model.same + model.different
    return [Event(*act, relation=method, value=answers, provenance=tuple(kept.items()))]


def _fitted(context: ReviewContext, method: str, splits: int, depth: int) -> "Model | None":
    kind = context.journal.kind
    answers = decisions.answers(context.journal, kind)
    return training_data.fitted(context.catalogue, kind, answers, method, splits, depth)


def _options(context: ReviewContext, splits: int | None, depth: int | None) -> tuple[int, int]:
    """Validates the tree's options. Missing ones come from the model in use."""
    chosen = decisions.chosen(context.journal, context.journal.kind)
    present = _DEFAULTS | dict(chosen.provenance if chosen else ())
    splits = int(present["splits"]) if splits is None else splits
    depth = int(present["depth"]) if depth is None else depth
    if not 1 <= splits <= MOST_SPLITS or not 1 <= depth <= MOST_DEPTH:
        raise UsageError(
            f"A tree takes 1 to {MOST_SPLITS} split points, and a depth of 1 to {MOST_DEPTH}."
        )
    return splits, depth


def _leaf(rule: "Rule") -> Leaf:
    clauses = [Clause(c.field, c.split, c.below, c.missing) for c in rule.conditions]
    return Leaf(str(rule), clauses, rule.match, rule.same, rule.different)


def _evaluations(model: "Model") -> dict[str, Confusion]:
    found = {
        Method.NONE: model.untrained_evaluation,
        Method.REGRESSION: model.evaluation,
        Method.TREE: model.tree_evaluation,
    }
    return {
        method.value: msgspec.convert(each, Confusion, from_attributes=True)
        for method, each in found.items()
    }
