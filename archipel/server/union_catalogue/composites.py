"""The routes for composite records: field rules, substitutions, and their history."""

from enum import StrEnum

from archipel.accounts.roles import Account, Role
from archipel.api import Network
from archipel.server import parameters as p
from archipel.server.languages import N_, _
from archipel.server.operations import Action, View
from archipel.server.union_catalogue import conflicts
from archipel.union_catalogue.composites import trees
from archipel.union_catalogue.composites.rule_log import Condition, Reply, Scope
from archipel.union_catalogue.editing import views as v

CONDITIONS = (
    N_('the value has the word "%(name)s"'),
    N_('the value lacks the word "%(name)s"'),
    N_("the value comes from %(name)s"),
    N_("the value does not come from %(name)s"),
    N_("words before it: %(least)s or more"),
    N_("words before it: at most %(most)s"),
    N_("words after it: %(least)s or more"),
    N_("words after it: at most %(most)s"),
    N_("records with the shorter value: %(least)s or more"),
    N_("records with the shorter value: at most %(most)s"),
    N_("records with the longer value: %(least)s or more"),
    N_("records with the longer value: at most %(most)s"),
)
"""Marks the wording of `trees.QUESTIONS` for translation."""


class _Verdict(StrEnum):
    CORRECT = "correct"
    INCORRECT = "incorrect"


_SCOPE = p.Choice("scope", "What the composites describe; by default work.", Scope, False)
_ID = p.Words("substitution", "The substitution's id.")
_PAGE = (p.Count("limit", "The most to return.", default=20, most=1000), p.OFFSET)


def condition_words(condition: Condition) -> str:
    words, values = trees.wording(condition)
    return _(words, **values)


def _rules(network: Network, account: Account, scope: Scope | None, unit: str) -> v.FieldRules:
    return network.composites(account.name).rules(scope or Scope.WORK, unit=unit)


def _rule(
    network: Network,
    account: Account,
    field: str,
    rule: str,
    scope: Scope | None,
    archives: list[str],
) -> v.CompositeAct:
    composites = network.composites(account.name)
    return composites.set_rule(field, rule, scope=scope or Scope.WORK, archives=archives)


def _offers(network: Network, account: Account, status: str, **page: int) -> v.Offers:
    return network.composites(account.name).substitutions(status or "open", **page)


def _tagging(network: Network, account: Account, substitution: str, **page: int) -> v.Tagging:
    return network.composites(account.name).substitution(substitution, **page)


def _history(network: Network, account: Account, **page: int) -> v.CompositeHistory:
    return network.composites(account.name).history(**page)


def _answer(network: Network, account: Account, substitution: str, reply: str) -> v.CompositeAct:
    return network.composites(account.name).answer(substitution, reply)


def _tag(
    network: Network, account: Account, substitution: str, case: str, verdict: _Verdict
) -> v.CompositeAct:
    composites = network.composites(account.name)
    return composites.tag(substitution, case, correct=verdict is _Verdict.CORRECT)


def _adopt(network: Network, account: Account, substitution: str) -> v.CompositeAct:
    return network.composites(account.name).adopt(substitution)


def _undo(network: Network, account: Account, number: int) -> v.CompositeAct:
    return network.composites(account.name).undo(number)


def _told(made: v.CompositeAct) -> str:
    return _("Saved as act %(number)s. The history can undo it.", number=made.number)


OPERATIONS = (
    View(
        "composites",
        "The rule of each field of composite records.",
        Role.REVIEWER,
        _rules,
        v.FieldRules,
        (_SCOPE, p.Text("unit", "A unit's or a member's IRI, to see its composite record.")),
    ),
    View(
        "composites/substitutions",
        "Mined substitutions, the most frequent first, with sample units.",
        Role.REVIEWER,
        _offers,
        v.Offers,
        (p.Text("status", "open (the default), yes, no or maybe.", 20), *_PAGE),
    ),
    View(
        "composites/substitution",
        "One substitution with its cases, their tags, and its decision tree.",
        Role.REVIEWER,
        _tagging,
        v.Tagging,
        (p.Text("substitution", "Its id; else the most frequent open one.", 100), *_PAGE),
    ),
    View(
        "composites/history",
        "Every act on composite records, latest first.",
        Role.REVIEWER,
        _history,
        v.CompositeHistory,
        _PAGE,
    ),
    Action(
        "composites/rule",
        "Sets the rule of a field.",
        Role.ADMINISTRATOR,
        _rule,
        v.CompositeAct,
        (
            p.Words("field", "The name of a field, such as title or date."),
            p.Words("rule", "A rule, such as most-frequent, or default."),
            _SCOPE,
            p.Repeated("archives", "For trusted-archive; the most trusted first.", 200, False),
        ),
        done=_told,
    ),
    Action(
        "composites/answer",
        "Applies a substitution, discards it, or opens it to tagging.",
        Role.EDITOR,
        _answer,
        v.CompositeAct,
        (_ID, p.Choice("reply", "The answer.", Reply)),
        done=_told,
    ),
    Action(
        "composites/tag",
        "Says whether a substitution is right in one case.",
        Role.EDITOR,
        _tag,
        v.CompositeAct,
        (_ID, p.Words("case", "The case's id."), p.Choice("verdict", "The tag.", _Verdict)),
        done=_told,
    ),
    Action(
        "composites/adopt",
        "Lets the tree that the tags give decide a substitution's untagged cases.",
        Role.EDITOR,
        _adopt,
        v.CompositeAct,
        (_ID,),
        done=_told,
    ),
    Action(
        "composites/undo",
        "Takes an act back.",
        Role.EDITOR,
        _undo,
        v.CompositeAct,
        (p.Number("number", "The act's number.", 1, 10**9),),
        done=_told,
    ),
    *conflicts.OPERATIONS,
)
