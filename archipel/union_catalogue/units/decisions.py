"""Reads from the journal the decisions on pairs of works or agents, and the model in use."""

from typing import TYPE_CHECKING

import msgspec

from archipel.ontology.review import MODEL, PART, Event, Outcome, pair_id
from archipel.reasoning.verdicts import Verdict
from archipel.review.pair_verdicts import histories, verdict
from archipel.store.catalogue import Catalogue
from archipel.store.journal import Journal

if TYPE_CHECKING:
    from archipel.union_catalogue.linkage.learning import Model

KINDS = ("work", "agent")

MOST_FROM_ONE_ACT = 10
"""Of the pairs that one merge or split settles, so that a large unit drowns no other answers."""


def record_pair_id(kind: str, one: str, other: str) -> str:
    return f"{kind}-{pair_id(one, other)}"


def judged(journal: Journal, kind: str) -> dict[tuple[str, str], Verdict]:
    quorums = journal.quorums()
    return {
        (events[0].source, events[0].target): verdict(events, quorums)
        for events in histories(journal.about(kind)).values()
    }


def decided_since(journal: Journal, number: int) -> dict[tuple[str, str], Outcome | None]:
    """Returns the outcome of each pair that may have changed since event `number`."""
    quorums = journal.quorums()
    number = 0 if quorums[-1][0] > number else number
    found: dict[tuple[str, str], Outcome | None] = {}
    for of_kind in map(journal.about, KINDS):
        pairs = {event.pair for event in of_kind.after(number) if event.source}
        for events in of_kind.of_pairs(pairs).values():
            ends, outcome = (events[0].source, events[0].target), verdict(events, quorums).outcome
            found[ends] = outcome or found.get(ends)
    return found


def answers(journal: Journal, kind: str) -> dict[tuple[str, str], bool]:
    """Returns whether each pair is the same, as far as people agree, even below the quorum."""
    return {
        ends: same
        for ends, each in judged(journal, kind).items()
        if (same := each.supports(Outcome.SAME)) is not None
        and not (
            each.editor_decision
            and int(dict(each.editor_decision.provenance).get(PART, 0)) >= MOST_FROM_ONE_ACT
        )
    }


def model_id(kind: str) -> str:
    """Returns the id that the events which put a model to use have in place of a pair's."""
    return f"{kind}-model"


def chosen(journal: Journal, kind: str) -> Event | None:
    """Returns the latest event that put a model to use or turned it off."""
    return journal.about(kind).last_of_pair(model_id(kind))


def learnt(catalogue: Catalogue, journal: Journal, kind: str) -> "Model | None":
    """Returns the model in use. It is read, not fitted, so no answer or load changes it."""
    event = chosen(journal, kind)
    if not event or not (stored := dict(event.provenance).get(MODEL)):
        return None
    from archipel.union_catalogue.linkage.learning import Model

    return msgspec.json.decode(stored, type=Model)
