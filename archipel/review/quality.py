"""Measures the matcher's precision and recall, and how far reviewers agree."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

from archipel.ontology.review import QUESTIONS, Action, Candidate
from archipel.reasoning import agreement, calibration, verdicts
from archipel.review.actions import ReviewContext
from archipel.store.candidates import Candidates

_THRESHOLDS = (0.0, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9)


@dataclass(frozen=True, slots=True)
class Accuracy:
    """Precision and recall of the judged proposals from this score up. Null if there are none."""

    threshold: float
    proposed: int
    right: int
    precision: float | None
    recall: float | None


@dataclass(frozen=True, slots=True)
class Concord:
    """How far two reviewers agree, over the questions that both answered."""

    reviewers: tuple[str, str]
    questions: int
    same_side: float
    alpha: float | None


@dataclass(frozen=True, slots=True)
class Quality:
    statuses: dict[str, int]
    quorum: int
    judged: int
    """The matcher's proposals that reviewers have agreed or disagreed with."""
    true_links: int
    """Links between archives that reviewers agree with, whoever proposed them: recall's base."""
    matcher: list[Accuracy]
    learned: list[Accuracy]
    """The same for the learned scores, each learned without the pair's own answers."""
    answers: dict[str, int]
    """How many questions each reviewer has answered."""
    alpha: float | None
    concords: list[Concord]


def quality(context: ReviewContext) -> Quality:
    table = Candidates(context.catalogue)
    judged = table.judged()
    proposed = [index for index, candidate in enumerate(judged) if candidate.matched]
    true_links = sum(bool(c.right) or c.outcome in QUESTIONS for c in judged)
    learned = calibration.cross_validated(judged)
    answers = _latest_answers(context)
    return Quality(
        statuses=table.counts(),
        quorum=context.journal.quorums()[-1][1],
        judged=len(proposed),
        true_links=true_links,
        matcher=_accuracy([(judged[i], judged[i].score) for i in proposed], true_links),
        learned=_accuracy([(judged[i], learned[i]) for i in proposed], true_links),
        answers=dict(Counter(name for given in answers for name in given).most_common()),
        alpha=agreement.alpha([list(given.values()) for given in answers]),
        concords=_concords(answers),
    )


def _accuracy(scored: Sequence[tuple[Candidate, float]], true_links: int) -> list[Accuracy]:
    rows = []
    for threshold in _THRESHOLDS:
        kept = [candidate for candidate, score in scored if score >= threshold]
        right = sum(bool(candidate.right) for candidate in kept)
        precision = right / len(kept) if kept else None
        recall = right / true_links if true_links else None
        rows.append(Accuracy(threshold, len(kept), right, precision, recall))
    return rows


def _latest_answers(context: ReviewContext) -> list[dict[str, int]]:
    """Returns each reviewer's latest answer, for each question and version of its concepts."""
    answers: defaultdict[tuple[str, ...], dict[str, int]] = defaultdict(dict)
    for e in verdicts.standing(context.journal.after(0)):
        if e.action == Action.ANSWER:
            answers[e.pair, e.relation, e.source_version, e.target_version][e.actor] = e.value
    return list(answers.values())


def _concords(answers: list[dict[str, int]]) -> list[Concord]:
    shared: defaultdict[tuple[str, str], list[tuple[int, int]]] = defaultdict(list)
    for given in answers:
        for one, other in combinations(sorted(given), 2):
            shared[one, other].append((given[one], given[other]))
    return [
        Concord(
            reviewers,
            len(both),
            sum(agreement.same_side(*values) for values in both) / len(both),
            agreement.alpha(both),
        )
        for reviewers, both in sorted(shared.items())
    ]
