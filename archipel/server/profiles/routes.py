"""The operations on content profiles. Any account may read and try rules; editors change them."""

from dataclasses import dataclass

import flask
from flask.typing import ResponseReturnValue

from archipel.accounts.roles import Account, Role
from archipel.api import Network
from archipel.errors import DeniedError, NotFoundError, UsageError
from archipel.profiles.analysis.model import Listing, ObjectValues, Overview, Sample
from archipel.profiles.analysis_service import EXPORTS
from archipel.profiles.database.results import ConflictTable, ProfileLoad, RuleEffect
from archipel.profiles.rdf.image_links import Ties
from archipel.server import access
from archipel.server import parameters as p
from archipel.server.languages import _, percent
from archipel.server.operations import Action, View
from archipel.server.profiles import answers, guide, transfers
from archipel.server.profiles import parameters as q

_PAGE = View(
    "profile",
    "A content profile's four steps: rate, conflict table, analysis and rules.",
    Role.READER,
    guide.guide,
    guide.ProfileGuide,
    guide.PARAMETERS,
)


@dataclass(frozen=True, slots=True)
class _OnPage(Action):
    """An action answered by the guided page itself, as its result is too large for a cookie."""

    def submit(self, network: Network) -> ResponseReturnValue:
        access.required(self.role)
        answer, refusal = None, ""
        try:
            answer = self.run(network)
        except (UsageError, NotFoundError, DeniedError) as error:
            refusal = str(error)
        else:
            if self.leads_to:
                return self.lead_on(answer)
        page = flask.render_template(
            "profile.html", view=_PAGE.run(network), act=self.name, answer=answer, refusal=refusal
        )
        return page, 400 if refusal else 200


def _applied(effect: RuleEffect) -> str:
    if not effect.rules:
        return _("These rules are in force already.")
    before, after = percent(effect.rate_before, 1), percent(effect.rate_after, 1)
    return _(
        "Applied. The conflict rate was %(before)s, and is %(after)s.", before=before, after=after
    )


def _remove(network: Network, account: Account, name: str) -> dict[str, object]:
    gone = network.profiles(account.name, name).remove()
    return {"name": gone.name, "objects": gone.objects}


OPERATIONS = (
    _PAGE,
    View(
        "profile/conflicts",
        "The conflict rate, and the groups of conflicts with the most frequent first.",
        Role.READER,
        answers.conflicts,
        ConflictTable,
        (q.COLLECTION, q.TARGET, q.LIMIT, p.OFFSET),
        page=False,
    ),
    View(
        "profile/histograms",
        "Histograms of the objects that pass a filter.",
        Role.READER,
        answers.histograms,
        Overview,
        (q.COLLECTION, *q.SELECTION, q.PROPERTIES, q.BARS),
        page=False,
    ),
    View(
        "profile/objects",
        "The objects that pass a filter.",
        Role.READER,
        answers.objects,
        Listing,
        (q.COLLECTION, *q.SELECTION, q.PROPERTIES, q.LIMIT, p.OFFSET),
        page=False,
    ),
    View(
        "profile/object",
        "An object's values by tool.",
        Role.READER,
        answers.values,
        ObjectValues,
        (q.OBJECT, q.COLLECTION),
        page=False,
    ),
    View(
        "profile/ties",
        "How many objects are tied to image records, and how many are in the RDF.",
        Role.READER,
        answers.ties,
        Ties,
        (q.COLLECTION,),
        page=False,
    ),
    View(
        "profile/sample",
        "A stratified sample of the objects that pass a filter.",
        Role.READER,
        answers.sample,
        Sample,
        (q.COLLECTION, *q.SELECTION, q.size(10), *q.SAMPLING),
        page=False,
    ),
    View(
        "profile/export",
        "The objects that pass a filter, or a sample of them, as a file.",
        Role.READER,
        transfers.export,
        str,
        (
            q.COLLECTION,
            p.Choice("to", "The file's format; by default, csv.", q.Export, required=False),
            *q.SELECTION,
            q.size(0),
            *q.SAMPLING,
        ),
        page=False,
        files=tuple(EXPORTS.values()),
    ),
    View(
        "profile/rules",
        "The rules in force, and the conflict rate after each.",
        Role.READER,
        answers.in_force,
        answers.RulesInForce,
        (q.COLLECTION,),
        page=False,
    ),
    View(
        "profile/rules/export",
        "The rules in force as a text file.",
        Role.READER,
        transfers.export_rules,
        str,
        page=False,
        files=("text/plain",),
    ),
    View(
        "profile/draft",
        "A rule made from an object, and what it would do.",
        Role.READER,
        answers.draft,
        answers.RuleTrial,
        (q.OBJECT, q.PROPERTY, q.KEEP, q.COLLECTION, *q.DRAFTING),
        page=False,
    ),
    _OnPage(
        "profile/preview",
        "Says what rules would do, and changes nothing.",
        Role.READER,
        answers.preview,
        answers.RuleTrial,
        (q.RULES, q.COLLECTION),
    ),
    _OnPage(
        "profile/apply",
        "Puts rules in force for all collections, unless one is refused.",
        Role.EDITOR,
        answers.apply,
        RuleEffect,
        (q.RULES, q.COLLECTION),
        done=_applied,
        leads_to=lambda effect: guide.address("rules", "filter", "object", "offset", "size"),
    ),
    Action(
        "profile/withdraw",
        "Withdraws a rule, which brings back the values that it changed.",
        Role.EDITOR,
        answers.withdraw,
        answers.RuleText,
        (p.Words("name", "The rule's name."),),
        done=lambda rule: _('The rule "%(name)s" is withdrawn.', name=rule.name),
    ),
    _OnPage(
        "profile/load",
        "Loads reports of FITS, DROID, Siegfried, Fido or C3PO into a collection.",
        Role.EDITOR,
        transfers.load,
        ProfileLoad,
        (
            p.Files("file", "A report, packed or not.", 500),
            q.COLLECTION,
            p.Text("under", "The folder that relative paths in the reports start from.", 1000),
            p.Text("encoding", "The encoding, where detection gets it wrong.", 50),
            p.Flag("strict", "Refuse everything if a report is broken."),
        ),
    ),
    Action(
        "profile/remove",
        "Deletes a collection. The rules stay.",
        Role.EDITOR,
        _remove,
        dict,
        (p.Words("name", "The collection's name."),),
        done=lambda gone: _('The collection "%(name)s" is removed.', name=gone["name"]),
    ),
)
