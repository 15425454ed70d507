"""Puts suggested rules before reviewers, and applies or withdraws them as they decide."""

import sqlite3
from collections import Counter
from dataclasses import dataclass

from msgspec.structs import replace

from archipel.errors import ArchipelError
from archipel.ontology.observations import Claim
from archipel.ontology.review import Outcome, Status
from archipel.ontology.suggestions import RULE, Suggestion
from archipel.profiles.database import open_profile, rules
from archipel.profiles.suggestions.previews import previewed
from archipel.profiles.suggestions.table import Offer, Offers
from archipel.reasoning.conflicts.resolution import RuleSet
from archipel.reasoning.verdicts import Verdict
from archipel.review import pair_verdicts
from archipel.store import profile_files
from archipel.store.conflict_rules import ConflictLog
from archipel.store.directory import Directory
from archipel.store.journal import Journal
from archipel.store.user_data import transaction

_EXAMPLES = 3


@dataclass(frozen=True, slots=True)
class Suggestions:
    """The undecided suggestions, widest effect first. `new` counts those never made before."""

    suggestions: list[Suggestion]
    new: int


def suggest(directory: Directory) -> Suggestions:
    """Renews the suggestions from all collections, since a rule holds for all of them."""
    with directory.snapshot() as snapshot:
        collections = profile_files.collections(snapshot.catalogue)
    in_force = open_profile.rules(directory)
    classes = [each for name in collections for each in rules.classes(directory, name, in_force)]
    objects = Counter[tuple[Claim, ...]]()
    for alike in classes:
        objects[alike.claims] += alike.objects
    with directory.people() as people:
        decided = {id for id, each in _verdicts(people).items() if each.outcome}
        found = previewed(objects, in_force, decided)
        offered, examples = RuleSet(each.rule for each in found), dict[str, list[str]]()
        for alike in classes:
            for rule in offered.triggered(alike.claims):
                examples.setdefault(rule.name, []).extend(alike.samples)
        found = [
            replace(each, examples=tuple(examples.get(each.rule.name, [])[:_EXAMPLES]))
            for each in found
        ]
        with transaction(people):
            known = Offers(people).all()
            Offers(people).renew(found, decided)
    return Suggestions(found, sum(each.id not in known for each in found))


def enact(directory: Directory) -> None:
    """Applies and withdraws rules as the journal decides. It is safe to repeat after a crash."""
    with directory.people() as people:
        while due := _due(people):
            offer, verdict = due
            if verdict.status == Status.ACCEPTED:
                _apply(directory, people, offer, verdict.since)
            else:
                _withdraw(people, offer.suggestion.id)


def _verdicts(people: sqlite3.Connection) -> dict[str, Verdict]:
    journal = Journal(people, RULE)
    quorums, histories = journal.quorums(), pair_verdicts.histories(journal)
    return {id: pair_verdicts.verdict(events, quorums) for id, events in histories.items()}


def _due(people: sqlite3.Connection) -> tuple[Offer, Verdict] | None:
    """Returns the next decision to carry out: withdrawals first, and then the earliest."""
    if not (verdicts := _verdicts(people)):
        return None
    offers, last = Offers(people).all(), ConflictLog(people, "profile").last_number()
    due = []
    for id in verdicts.keys() & offers.keys():
        offer, verdict = offers[id], verdicts[id]
        wanted = verdict.since if verdict.outcome == Outcome.SAME else 0
        if wanted and offer.rule:
            continue
        if offer.decision != wanted or (offer.refusal and offer.tried != last):
            due.append((wanted, id))
    return (offers[min(due)[1]], verdicts[min(due)[1]]) if due else None


def _apply(directory: Directory, people: sqlite3.Connection, offer: Offer, decision: int) -> None:
    id, rule, log = offer.suggestion.id, offer.suggestion.rule, ConflictLog(people, "profile")
    events = Journal(people, RULE).of_pairs([id])[id]
    # A lowered quorum decides too, and is no event of this suggestion.
    actor = [event.actor for event in events if event.number <= decision][-1]
    tried = log.last_number()
    try:
        rules.apply(directory, open_profile.DEFAULT, [rule], actor)
    except ArchipelError as error:
        Offers(people).note(
            id, decision=decision, tried=tried, refusal=" ".join(str(error).split())
        )
    else:
        named = [each.number for each in log.entries() if each.rule.name == rule.name]
        Offers(people).note(id, decision=decision, rule=max(named, default=0))


def _withdraw(people: sqlite3.Connection, id: str) -> None:
    log, offers = ConflictLog(people, "profile"), Offers(people)
    with transaction(people):
        number, last = offers.all()[id].rule, Journal(people, RULE).of_pairs([id])[id][-1]
        for each in log.entries():
            if each.number == number and not each.withdrawal:
                log.withdraw(each.rule.name, last.actor)
        offers.note(id)
