"""The routes for conflict rules inside units."""

from dataclasses import dataclass
from typing import IO

from flask import url_for

from archipel.accounts.roles import Account, Role
from archipel.api import Network
from archipel.errors import InputError, UsageError
from archipel.reasoning.conflicts.syntax import parse_rules
from archipel.server import parameters as p
from archipel.server.failures import as_bad_request
from archipel.server.languages import _
from archipel.server.operations import Action, View
from archipel.store.conflict_rules import LoggedRule
from archipel.union_catalogue.composites.dry_run import Trial
from archipel.union_catalogue.editing.conflicts import Disagreement, UnitRuleEffect

_MOST = 100_000
_RULES = p.Text("rules", "Rules in their text form.", _MOST)
_PREVIEW = "composites/conflicts/draft.html"


@dataclass(frozen=True, slots=True)
class UnitRules:
    """The rules in force, also as `text`, and the `disagreements` of the unit asked for."""

    rules: list[LoggedRule]
    text: str
    disagreements: list[Disagreement]


def _listed(network: Network, account: Account, unit: str) -> UnitRules:
    conflicts = network.composites(account.name).conflicts()
    return UnitRules(conflicts.rules(), conflicts.export(), conflicts.of(unit) if unit else [])


def _draft(network: Network, account: Account, also: list[str], **choice: str) -> UnitRuleEffect:
    conflicts = network.composites(account.name).conflicts()
    return conflicts.preview([conflicts.draft(also=also, **choice)])


def _preview(network: Network, account: Account, rules: str) -> UnitRuleEffect:
    """Previews rules. A syntax error counts as a refusal, so the page keeps what was typed."""
    try:
        return network.composites(account.name).conflicts().preview(rules)
    except InputError as error:
        return UnitRuleEffect(rules, [], 0, [], Trial(refusals=str(error).splitlines()))


def _upload(
    network: Network, account: Account, file: list[tuple[str, IO[bytes]]]
) -> UnitRuleEffect:
    [(name, stream)] = file
    if len(data := stream.read(_MOST + 1)) > _MOST:
        raise UsageError(f"{name} has over {_MOST:,} bytes. Import it on the command line.")
    with as_bad_request():
        return network.composites(account.name).conflicts().preview(parse_rules(data, name))


def _apply(network: Network, account: Account, rules: str) -> UnitRuleEffect:
    with as_bad_request():
        return network.composites(account.name).conflicts().apply(rules)


def _withdraw(network: Network, account: Account, name: str) -> LoggedRule:
    return network.composites(account.name).conflicts().withdraw(name)


def _applied(effect: UnitRuleEffect) -> str:
    counts = {"rules": len(effect.names), "units": effect.trial.touched}
    return _("New rules in force: %(rules)s. Units touched: %(units)s.", **counts)


OPERATIONS = (
    View(
        "composites/conflicts",
        "The conflict rules for units, and what one unit's records still disagree on.",
        Role.REVIEWER,
        _listed,
        UnitRules,
        (p.Text("unit", "A unit's or a member's IRI, to see its disagreements."),),
    ),
    View(
        "composites/conflicts/draft",
        "Makes a rule from a unit and previews it. Give one of keep, map_to and prefer.",
        Role.REVIEWER,
        _draft,
        UnitRuleEffect,
        (
            p.Words("unit", "A unit's or a member's IRI."),
            p.Words("field", "A field, such as date, agent.born or view.creator."),
            p.Text("keep", "The value that stays; the others are removed.", 20_000),
            p.Text("map_to", "The value to which the others are mapped.", 20_000),
            p.Text("prefer", "The archive whose value stays, whatever it is."),
            p.Repeated("also", "Further fields whose values join the trigger.", 50, False),
            p.Text("view", "The view's name, for a field of a view."),
            p.Text("name", "The rule's name."),
        ),
    ),
    Action(
        "composites/conflicts/preview",
        "Tells what rules would do, or why they would be refused. Changes nothing.",
        Role.REVIEWER,
        _preview,
        UnitRuleEffect,
        (_RULES,),
        shows=_PREVIEW,
    ),
    Action(
        "composites/conflicts/upload",
        "Previews a file of rules. Changes nothing.",
        Role.REVIEWER,
        _upload,
        UnitRuleEffect,
        (p.Files("file", "A text file of rules.", 1),),
        shows=_PREVIEW,
    ),
    Action(
        "composites/conflicts/apply",
        "Puts rules in force: all of them, or none.",
        Role.ADMINISTRATOR,
        _apply,
        UnitRuleEffect,
        (_RULES,),
        done=_applied,
        leads_to=lambda _effect: url_for("pages.composites/conflicts"),
    ),
    Action(
        "composites/conflicts/withdraw",
        "Takes a rule back.",
        Role.ADMINISTRATOR,
        _withdraw,
        LoggedRule,
        (p.Words("name", "The rule's name."),),
    ),
)
