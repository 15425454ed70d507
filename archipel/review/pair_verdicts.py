"""Reads the answers on pairs that raise one question, whether the two are the same."""

from collections.abc import Iterable, Sequence

from archipel.ontology.review import Event, Outcome
from archipel.reasoning import verdicts
from archipel.reasoning.verdicts import Verdict
from archipel.store.journal import Journal

QUESTIONS = (Outcome.SAME,)


def verdict(events: Iterable[Event], quorums: Sequence[tuple[int, int]]) -> Verdict:
    """Returns a pair's verdict. Answers never lapse, as a corrected item is still the same one."""
    return verdicts.read(events, ("", ""), quorums, questions=QUESTIONS)


def histories(journal: Journal) -> dict[str, list[Event]]:
    """Returns the events of every pair of the journal's kind, by pair id."""
    found: dict[str, list[Event]] = {}
    for event in journal.after(0):
        if event.source:
            found.setdefault(event.pair, []).append(event)
    return found
