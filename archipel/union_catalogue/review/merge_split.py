"""Merges and splits units. Each is one action, which decides several pairs of members."""

from collections.abc import Collection, Sequence
from itertools import product

from archipel.accounts.roles import Account, Role
from archipel.errors import DeniedError, NotFoundError, UsageError
from archipel.ontology.review import ACT, PART, Action, Event, Outcome
from archipel.ontology.terms import clean
from archipel.reasoning import verdicts
from archipel.reasoning.verdicts import first_of_action, undoing
from archipel.review.actions import ReviewContext, checked_comment
from archipel.store.units import Member, Unit, Units
from archipel.union_catalogue.units import decisions
from archipel.union_catalogue.units.blocking_index import UnitIndex

Decision = tuple[str, str, Outcome]


def merge(
    context: ReviewContext, account: Account, one: str, other: str, comment: str
) -> list[Event]:
    """Merges two units: ties each member to the other's first, and overrules contrary pairs."""
    account.require(Role.EDITOR)
    table = Units(context.catalogue)
    first, second = _unit(table, one), _unit(table, other)
    if first.id == second.id:
        raise UsageError(f"Both name the unit {first.iri}. Name two different units.")
    if first.kind != second.kind:
        raise UsageError("A work and an agent cannot be merged. Name two units of one kind.")
    members = table.members([first.id, second.id])
    _require_editor(account, members[first.id] + members[second.id])
    ours, theirs = _iris(context, members[first.id]), _iris(context, members[second.id])
    pairs = [*product(ours[:1], theirs), *product(ours[1:], theirs[:1])]
    known = [(pair.source, pair.target) for pair in table.pairs_touching(ours)]
    known += [(e.source, e.target) for e in context.journal.about(first.kind).touching(ours)]
    pairs += _across(known, set(ours), set(theirs))
    return _events(account, "merge", first.kind, [(*p, Outcome.SAME) for p in pairs], comment)


def split(
    context: ReviewContext, account: Account, named: Sequence[str], comment: str
) -> list[Event]:
    """Splits members off together, and decides that each differs from each that stays."""
    account.require(Role.EDITOR)
    table, wanted = Units(context.catalogue), {clean(iri).strip() for iri in named}
    units = table.of(wanted)
    if unknown := sorted(wanted - units.keys()):
        raise NotFoundError(f'No unit has the member "{unknown[0]}". Give a member\'s IRI.')
    if len(set(units.values())) != 1:
        raise UsageError("Name one or more members of a single unit.")
    [unit] = set(units.values())
    members = table.members([unit.id])[unit.id]
    _require_editor(account, members)
    free = _iris(context, members)
    leaving = [iri for iri in free if iri in wanted]
    staying = [iri for iri in free if iri not in wanted]
    if not leaving:
        raise UsageError("An image follows its work. Name the work, or correct the image's record.")
    if not staying:
        raise UsageError(f"These are all the members of {unit.iri}. Leave at least one in it.")
    # Those that stay may have been in the unit only through one that leaves.
    together = [(part[0], iri) for part in (leaving, staying) for iri in part[1:]]
    decided = [(*pair, Outcome.DISTINCT) for pair in product(leaving, staying)]
    decided += [(*pair, Outcome.SAME) for pair in together]
    return _events(account, "split", unit.kind, decided, comment)


def undo(context: ReviewContext, account: Account, act: int) -> list[Event]:
    """Takes back the merge or split with this number in the history, whoever made it."""
    account.require(Role.EDITOR)
    for journal in map(context.journal.about, decisions.KINDS):
        events = verdicts.standing(journal.after(0))
        if found := [e for e in events if ACT in dict(e.provenance) and first_of_action(e) == act]:
            ends = {end for event in found for end in (event.source, event.target)}
            _require_editor(account, Units(context.catalogue).members_at(ends).values())
            return undoing(account.name, found)
    raise NotFoundError(f"Act {act} is no merge or split that still stands. See the history.")


def _unit(table: Units, name: str) -> Unit:
    name = clean(name).strip()
    unit = table.at(name) or table.of([name]).get(name)
    if not unit or not unit.size:
        raise NotFoundError(f'No unit has the IRI or the member "{name}".')
    return unit


def _iris(context: ReviewContext, members: Sequence[Member]) -> list[str]:
    """Returns the members' IRIs, surrogates last, without images that just follow their work."""
    following = UnitIndex(context.catalogue).hosts([member.iri for member in members])
    ordered = sorted(members, key=lambda member: member.surrogate)
    return [member.iri for member in ordered if member.iri not in following]


def _across(
    pairs: Sequence[tuple[str, str]], ours: set[str], theirs: set[str]
) -> list[tuple[str, str]]:
    return [ends for ends in pairs if ours.intersection(ends) and theirs.intersection(ends)]


def _require_editor(account: Account, members: Collection[Member]) -> None:
    if not account.edits_any(member.archive for member in members):
        raise DeniedError(f"{account.name} edits the archive of none of the members.")


def _events(
    account: Account, act: str, kind: str, decided: Sequence[Decision], comment: str
) -> list[Event]:
    outcomes = {(min(one, other), max(one, other)): outcome for one, other, outcome in decided}
    comment = checked_comment(comment)
    return [
        Event(
            *(0, "", account.name, Action.SETTLE, decisions.record_pair_id(kind, *ends)),
            *ends,
            relation=outcome,
            comment="" if part else comment,
            provenance=((ACT, act), (PART, str(part))) if part else ((ACT, act),),
        )
        for part, (ends, outcome) in enumerate(outcomes.items())
    ]
