"""The operation that suggests conflict rules."""

import flask

from archipel.accounts.roles import Account, Role
from archipel.api import Network
from archipel.ontology.suggestions import RULE
from archipel.profiles.suggestions.review import Suggestions
from archipel.server.languages import _
from archipel.server.operations import Action
from archipel.server.review.views import review_of


def _suggest(network: Network, account: Account) -> Suggestions:
    return review_of(network, account).suggest_rules()


def _notice(found: Suggestions) -> str:
    if not found.suggestions:
        return _("The conflicts suggest no rule.")
    return _(
        "Suggested rules: %(n)s, of which new: %(new)s.", n=len(found.suggestions), new=found.new
    )


OPERATIONS = (
    Action(
        "review/suggest",
        "Looks for rules that the profiles' conflicts suggest, and puts them up for review.",
        Role.EDITOR,
        _suggest,
        Suggestions,
        done=_notice,
        leads_to=lambda _found: flask.url_for("pages.review", kind=RULE),
    ),
)
