"""Defines the base class for pairs that raise one question: are the two the same?

A further kind is a subclass of `PairKind`, and a line in `api/review_kinds.py`. Code that applies
its decisions reads them from `Journal.about(kind)`.
"""

from abc import ABC, abstractmethod
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from archipel.accounts.roles import Account, Role
from archipel.errors import NotFoundError
from archipel.ontology.review import Event, Outcome, Status
from archipel.queries.browse.references import Page, Reference
from archipel.reasoning import verdicts
from archipel.reasoning.verdicts import Verdict
from archipel.review import pair_details, pair_verdicts, queue
from archipel.review.actions import Pair, ReviewContext
from archipel.review.pair_details import Compared, Dossier, Happening
from archipel.review.queue import Asking, Listed


@dataclass(frozen=True, slots=True)
class Case:
    """A pair of `source` and `target`, in that order. `id` begins with the kind and a dash."""

    id: str
    source: str
    target: str
    score: float = 0


class PairKind(ABC):
    """The pairs of one kind. Their status is read from the journal, and stored nowhere."""

    def __init__(self, context: ReviewContext) -> None:
        self.catalogue, self.journal = context.catalogue, context.journal
        self._quorums = self.journal.quorums()

    @abstractmethod
    def asked(self, touched: Collection[str]) -> list[Case]:
        """Returns the cases to put to reviewers, most useful first, except the `touched` ids."""

    @abstractmethod
    def cases(self, ids: Collection[str]) -> dict[str, Case]:
        """Returns the cases with these ids that are still proposed."""

    @abstractmethod
    def references(self, ends: Collection[str]) -> dict[str, Reference]:
        """Returns the label and archive of each end that still exists."""

    @abstractmethod
    def comparison(self, case: Case) -> list[Compared]:
        """Returns the two ends' values side by side, field by field."""

    @abstractmethod
    def affected(self, case: Case) -> int:
        """Returns how many records the answer concerns."""

    def obstacles(self, decided: Sequence[tuple[Case, Outcome]]) -> dict[str, str]:
        """Returns, by case id, why each decision that is not in force is held back."""
        return {}

    def at(self, pair: str) -> Pair:
        case, events = self._case(pair)
        ends = self.references((case.source, case.target))
        return Pair(
            *(case.id, case.source, case.target, ("", "")),
            archives=tuple(end.archive for end in ends.values()),
            events=events,
            verdict=self._verdict(events),
            present=len(ends) == 2,
            outcomes=(Outcome.SAME, Outcome.DISTINCT),
        )

    def queue(self, account: Account, limit: int, offset: int) -> Page[Asking]:
        """Returns the account's questions: first those that others have begun, last the skipped."""
        waiting = []
        for case in self._by_status[Status.OPEN]:
            events = self._histories.get(case.id, [])
            verdict = self._verdict(events)
            if verdict.next_question(account.name, Outcome.SAME):
                skipped = queue.skipped(verdicts.standing(events), account)
                waiting.append(((skipped, not verdict.answers), case))
        page = sorted(waiting, key=lambda each: each[0])[offset : offset + limit]
        items = [
            Asking(
                each,
                Outcome.SAME.value,
                queue.wording(each, Outcome.SAME),
                each.score,
            )
            for each in self._listed([case for _, case in page])
        ]
        return Page(len(waiting), offset, limit, items)

    def with_status(self, status: Status, limit: int, offset: int) -> Page[Listed]:
        found = self._by_status[status]
        return Page(len(found), offset, limit, self._listed(found[offset : offset + limit]))

    def counts(self) -> dict[str, int]:
        found = self._by_status
        return {status.value: len(found[status]) for status in Status if status != Status.IMPLIED}

    def brief(self, pair: str) -> Listed | None:
        return self._listed([self._case(pair)[0]])[0]

    def dossier(self, account: Account, pair_id: str) -> Dossier:
        pair, (case, _) = self.at(pair_id), self._case(pair_id)
        verdict, [brief] = pair.verdict, self._listed([case])
        may_answer = account.has(Role.REVIEWER) and not verdict.editor_decision and pair.present
        question = verdict.next_question(account.name, Outcome.SAME)
        return Dossier(
            candidate=brief,
            source=None,
            target=None,
            parts=[],
            claims=[],
            polls=pair_details.polls(brief, verdict),
            question=question.value if question and may_answer else None,
            quorum=self._quorums[-1][1],
            settled_by=verdict.editor_decision.actor if verdict.editor_decision else None,
            reopened=False,
            implied_by="",
            may_answer=may_answer,
            may_edit=account.edits_any(pair.archives),
            history=self.happenings(pair.events),
            comparison=self.comparison(case),
        )

    def happenings(self, events: Sequence[Event]) -> list[Happening]:
        named = self._named({end for e in events for end in (e.source, e.target) if end})
        histories = self.journal.of_pairs({event.pair for event in events}).values()
        standing = {event.number for each in histories for event in verdicts.standing(each)}
        return [
            each if each.number in standing else replace(each, act=0)
            for each in pair_details.happenings(events, named)
        ]

    def _case(self, pair: str) -> tuple[Case, list[Event]]:
        events = self.journal.of_pairs([pair]).get(pair, [])
        if case := self.cases([pair]).get(pair):
            return case, events
        if events and events[0].source:
            return Case(pair, events[0].source, events[0].target), events
        raise NotFoundError(f'No candidate has the id "{pair}".')

    def _verdict(self, events: Sequence[Event]) -> Verdict:
        return pair_verdicts.verdict(events, self._quorums)

    @cached_property
    def _histories(self) -> dict[str, list[Event]]:
        return pair_verdicts.histories(self.journal)

    @cached_property
    def _by_status(self) -> dict[Status, list[Case]]:
        """Groups the cases by status. One no longer proposed is open only with answers and ends."""
        found: dict[Status, list[Case]] = {status: [] for status in Status}
        read = {id: self._verdict(events) for id, events in self._histories.items()}
        touched = [id for id, each in read.items() if each.answers or each.editor_decision]
        raised = self.cases(touched)
        cases = [
            raised.get(id) or Case(id, self._histories[id][0].source, self._histories[id][0].target)
            for id in reversed(touched)
        ]
        held = self._held(cases, read)
        undecided = [case for case in cases if read[case.id].status == Status.OPEN]
        here = self.references({end for case in undecided for end in (case.source, case.target)})
        for case in cases:
            status = Status.HELD if case.id in held else read[case.id].status
            if status != Status.OPEN or {case.source, case.target} <= here.keys():
                found[status].append(case)
        found[Status.OPEN] += self.asked(touched)
        return found

    def _held(self, cases: Sequence[Case], read: dict[str, Verdict]) -> dict[str, str]:
        return self.obstacles([(c, outcome) for c in cases if (outcome := read[c.id].outcome)])

    def _named(self, ends: Collection[str]) -> dict[str, Reference]:
        gone = {end: Reference(end, end, "outside", None) for end in ends}
        return gone | self.references(ends)

    def _listed(self, cases: Sequence[Case]) -> list[Listed]:
        histories = self.journal.of_pairs([case.id for case in cases])
        read = {case.id: self._verdict(histories.get(case.id, [])) for case in cases}
        named = self._named({end for case in cases for end in (case.source, case.target)})
        held = self._held(cases, read)
        return [
            Listed(
                *(case.id, named[case.source], named[case.target], Outcome.SAME.value),
                score=round(case.score, 3),
                records=self.affected(case),
                status=(Status.HELD if case.id in held else read[case.id].status).value,
                outcome=outcome.value if (outcome := read[case.id].outcome) else None,
                reason=held.get(case.id, ""),
                kind=self.journal.kind,
            )
            for case in cases
        ]
