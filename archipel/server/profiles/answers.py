"""Computes the answers of the profile routes, which the guided page also uses."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from archipel.accounts.roles import Account
from archipel.api import Network
from archipel.errors import UsageError
from archipel.ontology.observations import Claim
from archipel.profiles.analysis.model import Listing, ObjectValues, Overview, Sample
from archipel.profiles.analysis_service import ProfileAnalysis
from archipel.profiles.database.results import ConflictTable, RateStep, RuleEffect
from archipel.profiles.rdf.image_links import Ties
from archipel.reasoning.conflicts.syntax import write_rules
from archipel.server.failures import as_bad_request
from archipel.server.languages import _


@dataclass(frozen=True, slots=True)
class RuleText:
    name: str
    text: str


@dataclass(frozen=True, slots=True)
class RulesInForce:
    """The rules in force. `rates` has the conflict rate before any rule, and after each."""

    rules: list[RuleText]
    rates: list[RateStep]


@dataclass(frozen=True, slots=True)
class RuleTrial:
    """Rules in their text form, and what they would do."""

    text: str
    effect: RuleEffect


def analysis(network: Network, account: Account, collection: str) -> ProfileAnalysis:
    return network.profile_analysis(account.name, collection=collection)


def conflicts(network: Network, account: Account, collection: str, **asked: Any) -> ConflictTable:
    return network.profiles(account.name, collection).conflicts(**asked)


def histograms(
    network: Network, account: Account, collection: str, bars: int, **asked: Any
) -> Overview:
    return analysis(network, account, collection).overview(bars=bars or None, **asked)


def objects(network: Network, account: Account, collection: str, **asked: Any) -> Listing:
    return analysis(network, account, collection).objects(**asked)


def values(network: Network, account: Account, collection: str, object: str) -> ObjectValues:
    return analysis(network, account, collection).object(object)


def ties(network: Network, account: Account, collection: str) -> Ties:
    return analysis(network, account, collection).ties()


def sample(
    network: Network, account: Account, collection: str, strata: Sequence[str], **asked: Any
) -> Sample:
    return analysis(network, account, collection).sample(properties=strata, **asked)


def in_force(network: Network, account: Account, collection: str) -> RulesInForce:
    profile = network.profiles(account.name, collection)
    texts = [RuleText(rule.name, write_rules([rule])) for rule in profile.rules()]
    return RulesInForce(texts, profile.rates())


def draft(
    network: Network,
    account: Account,
    collection: str,
    object: str,
    property: str,
    keep: str,
    also: Sequence[str],
    merge: bool,
    rule_name: str,
) -> RuleTrial:
    profile = network.profiles(account.name, collection)
    kept = Claim(property, keep)
    rule = profile.rule_from(object, kept, also=also, name=rule_name or None, merge=merge)
    return RuleTrial(write_rules([rule]), profile.preview(rule))


def preview(network: Network, account: Account, collection: str, rules: str) -> RuleTrial:
    with as_bad_request():
        return RuleTrial(rules, network.profiles(account.name, collection).preview(_some(rules)))


def apply(network: Network, account: Account, collection: str, rules: str) -> RuleEffect:
    with as_bad_request():
        return network.profiles(account.name, collection).apply(_some(rules))


def withdraw(network: Network, account: Account, name: str) -> RuleText:
    rule = network.profiles(account.name).withdraw(name)
    return RuleText(rule.name, write_rules([rule]))


def _some(rules: str) -> str:
    if not rules:
        raise UsageError(_("There is no rule. Type one, or make one from an object."))
    return rules
