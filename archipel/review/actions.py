"""Checks each review action (answer, skip, settle, undo), and makes its journal event."""

import sqlite3
from dataclasses import dataclass, replace
from typing import Protocol

from archipel.accounts.roles import Account, Role
from archipel.errors import DeniedError, NotFoundError, UsageError
from archipel.loading.mappings.affected_pairs import ends
from archipel.loading.mappings.concept_hashes import versions
from archipel.ontology.graph import Kind, Node
from archipel.ontology.review import (
    ACT,
    CONCEPT,
    QUESTIONS,
    Action,
    Event,
    Outcome,
    Status,
    kind_of,
    pair_id,
)
from archipel.ontology.terms import clean
from archipel.queries.lookup import concepts_named
from archipel.reasoning import verdicts
from archipel.reasoning.verdicts import SCALE, Verdict, first_of_action
from archipel.store.candidates import Candidates
from archipel.store.catalogue import Catalogue
from archipel.store.journal import Journal

MOST_COMMENT = 5000


@dataclass(frozen=True, slots=True)
class ReviewContext:
    """The connections that review reads: the catalogue, and the journal, which may be ahead."""

    catalogue: Catalogue
    journal: Journal
    people: sqlite3.Connection


@dataclass(frozen=True, slots=True)
class Pair:
    id: str
    source: str
    target: str
    versions: tuple[str, str]
    archives: tuple[str | None, ...]
    events: list[Event]
    verdict: Verdict
    present: bool
    """Whether both are still here to be judged."""
    outcomes: tuple[Outcome, ...] = tuple(Outcome)
    common: bool = False
    """Whether it belongs to no archive, so that any editor may decide it."""
    automatic: bool = False
    """Whether it is a mapping that is in force although nobody has decided it."""

    @classmethod
    def of(cls, context: ReviewContext, source: str, target: str) -> "Pair":
        pair = pair_id(source, target)
        version_of = versions(context.catalogue, (source, target))
        now = (version_of[source], version_of[target])
        events = context.journal.of_pairs([pair]).get(pair, [])
        archives = tuple(n.archive for n in context.catalogue.nodes_at((source, target)).values())
        party = not set(archives).isdisjoint(context.catalogue.own_archives())
        verdict = verdicts.read(events, now, context.journal.quorums(), party=party)
        return cls(pair, source, target, now, archives, events, verdict, all(now))

    @classmethod
    def at(cls, context: ReviewContext, pair: str) -> "Pair":
        if candidate := Candidates(context.catalogue).of_pairs([pair]).get(pair):
            found = cls.of(context, candidate.source, candidate.target)
            return replace(found, automatic=candidate.automatic)
        if events := context.journal.of_pairs([pair]).get(pair):
            return cls.of(context, events[0].source, events[0].target)
        raise NotFoundError(f'No candidate has the id "{pair}".')

    def event(
        self,
        account: Account,
        action: Action,
        relation: str = "",
        value: int = 0,
        comment: str = "",
    ) -> Event:
        comment = checked_comment(comment)
        where = (self.id, self.source, self.target)
        return Event(0, "", account.name, action, *where, *self.versions, relation, value, comment)

    def require_editor(self, account: Account) -> None:
        account.require(Role.EDITOR)
        if not self.common and not account.edits_any(self.archives):
            raise DeniedError(f"{account.name} edits the archive of neither {kind_of(self.id)}.")


class PairSource(Protocol):
    """The pairs of one kind, with the methods that review actions need."""

    journal: Journal

    def at(self, pair: str) -> Pair: ...


def checked_comment(comment: str) -> str:
    comment = comment.encode(errors="replace").decode().strip()
    if len(comment) > MOST_COMMENT:
        raise UsageError(f"A comment may have {MOST_COMMENT:,} characters, not {len(comment):,}.")
    return comment


def answer(
    pairs: PairSource, account: Account, pair: str, question: str, value: int, comment: str
) -> Event:
    account.require(Role.REVIEWER)
    if isinstance(value, bool) or value not in SCALE:
        raise UsageError("An answer runs from 1 (strongly disagree) to 5 (strongly agree).")
    found = pairs.at(pair)
    if found.verdict.editor_decision:
        raise UsageError("An editor has settled this pair. It takes answers again once revoked.")
    if not found.present:
        what = "a concept " if kind_of(pair) == CONCEPT else ""
        raise UsageError(f"One of the two is no longer {what}here.")
    asked = _outcome(question, found.verdict.questions)
    return found.event(account, Action.ANSWER, asked, value, comment)


def skip(pairs: PairSource, account: Account, pair: str) -> Event:
    account.require(Role.REVIEWER)
    return pairs.at(pair).event(account, Action.SKIP)


def remark(pairs: PairSource, account: Account, pair: str, comment: str) -> Event:
    account.require(Role.REVIEWER)
    if not comment.strip():
        raise UsageError("The comment is empty.")
    return pairs.at(pair).event(account, Action.COMMENT, comment=comment)


def undoable(journal: Journal, account: Account) -> list[Event]:
    """Returns the events of the account's latest answer, skip, merge or split not yet undone."""
    # Another editor may have undone a merge or split.
    events = journal.by_actor(account.name) if journal.kind == CONCEPT else journal.after(0)
    own = [
        event
        for event in verdicts.standing(events)
        if event.actor == account.name
        and (event.action in (Action.ANSWER, Action.SKIP) or _is_regrouping(event))
    ]
    return [event for event in own if first_of_action(event) == first_of_action(own[-1])]


def _is_regrouping(event: Event) -> bool:
    return kind_of(event.pair) != CONCEPT and ACT in dict(event.provenance)


def undo(pairs: PairSource, account: Account) -> list[Event]:
    account.require(Role.REVIEWER)
    if not (last := undoable(pairs.journal, account)):
        raise UsageError(f"{account.name} has no answer or skip to undo.")
    if _is_regrouping(last[0]):
        account.require(Role.EDITOR)
    return verdicts.undoing(account.name, last)


def propose(
    context: ReviewContext, account: Account, concept: str, other: str, relation: str, comment: str
) -> Event:
    account.require(Role.EDITOR)
    outcome = _outcome(relation, QUESTIONS)
    ours, theirs = _one_concept(context, concept), _one_concept(context, other)
    if ours.id == theirs.id:
        raise UsageError("Name two different concepts.")
    found = Pair.of(context, *ends(ours.iri, theirs.iri))
    found.require_editor(account)
    if found.verdict.outcome:
        raise UsageError(
            f"Pair {found.id} was decided: {found.verdict.outcome}. Revoke that to ask again."
        )
    outcome = outcome if found.source == ours.iri else outcome.inverse
    return found.event(account, Action.PROPOSE, outcome, comment=comment)


def settle(pairs: PairSource, account: Account, pair: str, outcome: str, comment: str) -> Event:
    found = pairs.at(pair)
    found.require_editor(account)
    return found.event(account, Action.SETTLE, _outcome(outcome, found.outcomes), comment=comment)


def revoke(pairs: PairSource, account: Account, pair: str, comment: str) -> Event:
    found = pairs.at(pair)
    found.require_editor(account)
    if found.verdict.status == Status.OPEN and not found.automatic:
        raise UsageError("Nothing has been decided about this pair.")
    return found.event(account, Action.REVOKE, found.verdict.outcome or "", comment=comment)


def set_quorum(context: ReviewContext, account: Account, quorum: int) -> Event:
    account.require(Role.ADMINISTRATOR)
    if not 1 <= quorum <= 100:
        raise UsageError("The quorum is a number of reviewers from 1 to 100.")
    return Event(0, "", account.name, Action.QUORUM, value=quorum)


def _outcome(word: str, allowed: tuple[Outcome, ...]) -> Outcome:
    if word.lower() not in allowed:
        raise UsageError(f'"{clean(word)}" is none of: {", ".join(allowed)}.')
    return Outcome(word.lower())


def _one_concept(context: ReviewContext, name: str) -> Node:
    found = concepts_named(context.catalogue, name)
    if len(found) > 1:
        iris = ", ".join(node.iri for node in found[:5])
        raise UsageError(f'"{name}" names several concepts. Give one IRI: {iris}.')
    if found[0].kind not in (Kind.CONCEPT, Kind.TERM):
        raise UsageError(f'"{name}" has no record here, so nobody could judge it.')
    return found[0]
