"""What people have decided about pairs of works or of agents, and the model that they chose."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, NamedTuple

import msgspec

from archipel.ontology.review import Action, Event, Outcome, pair_id
from archipel.reasoning import verdicts
from archipel.reasoning.verdicts import Verdict
from archipel.store.catalogue import Catalogue
from archipel.store.journal import Journal

if TYPE_CHECKING:
    from archipel.curation.linkage.learning import Model

KINDS = ("work", "agent")
QUESTIONS = (Outcome.SAME,)


class Decisions(NamedTuple):
    """Pairs of members' IRIs, the earliest decision first."""

    same: list[tuple[str, str]]
    different: list[tuple[str, str]]


def record_pair_id(kind: str, one: str, other: str) -> str:
    return f"{kind}-{pair_id(one, other)}"


def verdict(events: Iterable[Event], quorums: Sequence[tuple[int, int]]) -> Verdict:
    """A description may be corrected and still describe the same thing, so nothing lapses."""
    return verdicts.read(events, ("", ""), quorums, questions=QUESTIONS)


def judged(journal: Journal, kind: str) -> dict[tuple[str, str], Verdict]:
    """Every pair that anybody has touched."""
    histories: dict[tuple[str, str], list[Event]] = {}
    for event in journal.about(kind).after(0):
        if event.source:
            histories.setdefault((event.source, event.target), []).append(event)
    quorums = journal.quorums()
    return {ends: verdict(events, quorums) for ends, events in histories.items()}


def decisions(journal: Journal, kind: str | None = None) -> Decisions:
    """Of one kind, or of both. A member that is named may have left the catalogue."""
    found = [each for k in ([kind] if kind else KINDS) for each in judged(journal, k).items()]
    found.sort(key=lambda each: each[1].since)
    return Decisions(
        [ends for ends, each in found if each.outcome == Outcome.SAME],
        [ends for ends, each in found if each.outcome == Outcome.DISTINCT],
    )


def reconsidered(journal: Journal, after: int) -> set[str]:
    """The members of the pairs whose outcome the events after that number have changed.

    `Journal.after` shows only concepts' events, so this is how clustering learns of its own.
    """
    quorums = journal.quorums()
    members = set()
    for own in map(journal.about, KINDS):
        recent = own.after(0 if quorums[-1][0] > after else after)
        for events in own.of_pairs({event.pair for event in recent if event.source}).values():
            before = verdict(
                (event for event in events if event.number <= after),
                [change for change in quorums if change[0] <= after],
            )
            if before.outcome != verdict(events, quorums).outcome:
                members |= {events[0].source, events[0].target}
    return members


def model_id(kind: str) -> str:
    """Stands in the place of a pair, in the events that choose a model."""
    return f"{kind}-model"


def chosen(journal: Journal, kind: str) -> Event | None:
    """The act that put the present model to use. Its value is the number of answers learnt from."""
    events = journal.about(kind).of_pairs([model_id(kind)]).get(model_id(kind), [])
    choices = [event for event in events if event.action == Action.LEARN]
    return choices[-1] if choices and choices[-1].value else None


def learnt(catalogue: Catalogue, journal: Journal, kind: str) -> "Model | None":
    """The model in use. It is read, not fitted, so an answer never changes it."""
    if not (event := chosen(journal, kind)):
        return None
    from archipel.curation.linkage.learning import Model

    return msgspec.json.decode(dict(event.provenance)["model"], type=Model)
