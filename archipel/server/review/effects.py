"""Says in a sentence what a review action did to its pair."""

from archipel.ontology.review import CONCEPT, Action, Outcome, Status, kind_of
from archipel.ontology.suggestions import RULE
from archipel.reasoning.verdicts import SCALE
from archipel.review.pair_details import Dossier, Happening
from archipel.review.queue import Listed
from archipel.server.languages import N_, _, decimal, translated

PENDING = N_("A load is running; this takes effect when it ends.")
RELATIONS: dict[str, str] = {
    Outcome.SAME: "the same as",
    Outcome.NARROWER: "narrower than",
    Outcome.BROADER: "broader than",
    Outcome.RELATED: "related to",
    Outcome.CLOSE: "close to",
    Outcome.DISTINCT: "distinct from",
}

_OF_RULES: dict[str, str] = {
    Status.OPEN: N_("The rule is open for review, and not in force."),
    Status.ACCEPTED: N_("The rule is in force: %(one)s gives way to %(other)s."),
    Status.DISTINCT: N_("The rule is rejected, and is not suggested again."),
    Status.DISPUTED: N_("Disputed: an editor must decide on the rule."),
}

# A notice is cut off at a few hundred bytes, and its end must survive long labels.
_LABEL_CHARACTERS = 60


def of_pair(details: Dossier) -> str:
    pair = details.candidate
    sentences: dict[str, str] = {
        Status.OPEN: N_("%(one)s and %(other)s are open for review."),
        Status.ACCEPTED: N_("Accepted: %(one)s is %(relation)s %(other)s. The link is in force."),
        Status.DISTINCT: N_("Decided: %(one)s and %(other)s are distinct."),
        Status.DISPUTED: N_("Disputed: an editor must settle %(one)s and %(other)s."),
        Status.HELD: N_("Held: the link of %(one)s and %(other)s is not in force. %(reason)s"),
        Status.IMPLIED: N_("Implied: other links already answer for %(one)s and %(other)s."),
    }
    if pair.kind != CONCEPT:
        sentences[Status.ACCEPTED] = N_("Accepted: %(one)s is %(relation)s %(other)s.")
        sentences[Status.HELD] = N_("Held: the decision is not in force. %(reason)s")
    if pair.kind == RULE:
        sentences |= _OF_RULES
    link = _link(pair, pair.outcome or pair.relation)
    return _(sentences[pair.status], reason=pair.reason, **link)


def of_answer(details: Dossier, question: str) -> str:
    if details.candidate.status != Status.OPEN:
        return of_pair(details)
    [poll] = [poll for poll in details.polls if poll.question == question]
    link, given = _link(details.candidate, question), len(poll.answers)
    if poll.accepted is False:
        return _("Rejected: %(one)s is not %(relation)s %(other)s.", **link)
    whether = _("whether %(one)s is %(relation)s %(other)s", **link)
    if details.suggestion:
        whether = _("whether %(one)s should give way to %(other)s", **link)
    if given < details.quorum:
        return _(
            "Waiting for the quorum: %(given)s of %(quorum)s answers on %(whether)s.",
            given=given,
            quorum=details.quorum,
            whether=whether,
        )
    return _(
        "Undecided: the mean answer on %(whether)s is %(mean)s, so it stays open.",
        whether=whether,
        mean=decimal(poll.mean or 0, 1),
    )


def of_event(event: Happening) -> str:
    """Returns the event's `text` in the visitor's language."""
    if event.regrouping and event.action == Action.UNDO:
        return _("undid a merge") if event.regrouping == "merge" else _("undid a split")
    if event.regrouping:
        return _("merged two units") if event.regrouping == "merge" else _("split a unit")
    file = event.provenance.get("file")
    phrases: dict[str, str] = {
        Action.ANSWER: N_("answered “%(answer)s” to “%(outcome)s”"),
        Action.SKIP: N_("skipped it"),
        Action.UNDO: N_("undid an answer to “%(outcome)s”")
        if event.relation
        else N_("undid a skip"),
        Action.COMMENT: N_("commented"),
        Action.PROPOSE: N_("proposed it as “%(outcome)s”"),
        Action.SETTLE: N_("settled it as “%(outcome)s”, from %(file)s")
        if file
        else N_("settled it as “%(outcome)s”"),
        Action.REVOKE: N_("revoked the decision"),
        Action.ADOPT: N_("decided it as “%(outcome)s”")
        if event.value
        else N_("decided it as “%(outcome)s” (not trusted)"),
        Action.DROP: N_("no longer stands by its decision"),
        Action.QUORUM: N_("set the quorum to %(value)s"),
        Action.LEARN: N_("put a model to use, learnt from %(value)s answers")
        if event.value
        else N_("went back to untrained scores"),
    }
    if kind_of(event.pair or "") == RULE:
        confirmed = event.relation == Outcome.SAME
        phrases[Action.ANSWER] = N_("answered “%(answer)s”")
        phrases[Action.SETTLE] = N_("confirmed it") if confirmed else N_("rejected it")
        phrases[Action.UNDO] = N_("undid an answer") if event.relation else N_("undid a skip")
    answer, outcome = _(SCALE.get(event.value, "")), translated(event.relation, "outcome")
    return _(phrases[event.action], answer=answer, outcome=outcome, file=file, value=event.value)


def _link(pair: Listed, relation: str) -> dict[str, str]:
    return {
        "one": _quoted(pair.source.label),
        "relation": translated(RELATIONS[relation], "relation"),
        "other": _quoted(pair.target.label),
    }


def _quoted(label: str) -> str:
    short = label[:_LABEL_CHARACTERS] + ("…" if label[_LABEL_CHARACTERS:] else "")
    return _("“%(text)s”", text=short)
