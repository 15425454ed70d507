"""The operations on an archive's terms: listing them, mapping them, and undoing that."""

import re
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from archipel.accounts.roles import Account, Role
from archipel.api import Network
from archipel.editing import ties
from archipel.editing.corrections import Logged
from archipel.editing.look_alikes import LookAlike, look_alikes
from archipel.editing.permission import require_editor
from archipel.editing.term_list import TermRow
from archipel.editing.terms import TermStep
from archipel.editing.ties import SettledTerm, Tied, UnmatchedTerm
from archipel.editing.typed import typed_text
from archipel.errors import UsageError
from archipel.loading.terms.share import Share
from archipel.ontology.archive_terms import TERM_FIELDS
from archipel.ontology.corrections import Standing
from archipel.ontology.terms import clean
from archipel.queries.browse.references import PAGE_SIZE, Page
from archipel.server import parameters as p
from archipel.server.editing import corrections
from archipel.server.languages import _, ngettext, number
from archipel.server.operations import Action, View
from archipel.store.journal import Journal

_ARCHIVE = p.Words("archive", "The name of an archive.")
_TERM = p.Words("term", "A subject term, as the archive's records spell it.")


class TermRelation(StrEnum):
    SAME = "same"
    NARROWER = "narrower"
    DISTINCT = "distinct"


@dataclass(frozen=True, slots=True)
class Score(p.Parameter):
    """A number from 0 to 1 that must be given."""

    def read(self) -> float:
        if not (value := self._single()):
            raise self._missing()
        if not re.fullmatch(r"[01]?\.?[0-9]+(e-[0-9]+)?", value) or float(value) > 1:
            raise self._wrong(value, _("a number from 0 to 1, such as 0.8"))
        return float(value)

    def describe(self) -> dict[str, Any]:
        schema = {"type": "number", "minimum": 0, "maximum": 1}
        return p.Parameter.describe(self) | {"required": True, "schema": schema}


@dataclass(frozen=True, slots=True)
class WorkList:
    """`rows` are the terms and own concepts that fit the filter, and `steps` what can be undone.

    `terms` are the subjects that lead to no concept, and `settled` the 50 that were tied last.
    """

    archive: str
    terms: Page[UnmatchedTerm]
    settled: list[SettledTerm]
    rows: Page[TermRow]
    share: Share | None
    steps: list[TermStep]
    unmapped: bool
    field: str
    containing: str
    fields: tuple[str, ...] = TERM_FIELDS


@dataclass(frozen=True, slots=True)
class TermBench:
    archive: str
    term: UnmatchedTerm
    look_alikes: list[LookAlike]


def _list(
    network: Network, account: Account, archive: str, limit: int, offset: int, **chosen: Any
) -> WorkList:
    terms = network.terms(account.name)
    found = terms.list(archive := clean(archive), limit=limit, offset=offset, **chosen)
    with network.directory.snapshot() as snapshot, network.directory.people() as people:
        unmatched = ties.unmatched(snapshot.catalogue, archive, offset)
        settled = ties.settled(snapshot.catalogue, Journal(people), archive)
    return WorkList(
        archive,
        unmatched,
        settled,
        Page(found.total, offset, limit, found.terms),
        next((share for share in terms.shares() if share.archive == archive), None),
        terms.steps(archive),
        **chosen,
    )


def _decide(
    network: Network, account: Account, archive: str, decision: list[str], reason: str
) -> TermStep:
    if not decision:
        raise UsageError(_("Nothing is ticked. Tick the terms whose best suggestion is right."))
    decisions = []
    for each in decision:
        if len(words := each.split(maxsplit=2)) < 3:
            raise UsageError(f'The decision "{each}" is not of the form "same TERM_IRI CONCEPT".')
        relation, term, concept = words
        decisions.append((term, concept, relation))
    return network.terms(account.name).decide(archive, decisions, reason=reason)


def _map(
    network: Network,
    account: Account,
    archive: str,
    term: str,
    concept: str,
    relation: TermRelation | None,
    reason: str,
) -> TermStep:
    decision = (term, concept, relation or TermRelation.SAME)
    return network.terms(account.name).decide(archive, [decision], reason=reason)


def _examples(step: TermStep) -> str:
    more = step.mappings - len(step.examples)
    rest = " " + _("and %(n)s more", n=number(more)) if more else ""
    return "; ".join(step.examples) + rest


def _saved(step: TermStep) -> str:
    if not step.mappings:
        return _("No suggestion has so high a score. Nothing is changed.")
    if step.pending:
        return _("Saved. It takes effect when the running load ends.")
    return _("Saved: %(decisions)s.", decisions=_examples(step))


def _undone(step: TermStep) -> str:
    if step.pending:
        return _("Saved. It takes effect when the running load ends.")
    return _("Undone: %(decisions)s.", decisions=_examples(step))


def _term(network: Network, account: Account, archive: str, term: str, offset: int) -> TermBench:
    with network.directory.snapshot() as snapshot:
        require_editor(catalogue := snapshot.catalogue, account, archive := clean(archive))
        found = ties.one_term(catalogue, archive, clean(term), offset)
        return TermBench(archive, found, look_alikes(catalogue, found.term))


def _tie(
    network: Network, account: Account, archive: str, term: str, concept: str, reason: str
) -> Tied:
    archive, term = clean(archive), typed_text(term, "term")
    return ties.tie(network.directory, account, archive, term, concept, reason)


def _untie(network: Network, account: Account, archive: str, term: str, reason: str) -> Tied:
    archive, term = clean(archive), typed_text(term, "term")
    return ties.untie(network.directory, account, archive, term) or _counted(
        network.corrections(account.name).untie(archive, term, reason=reason)
    )


def _counted(made: list[Logged]) -> Tied:
    records = len({each.correction.iri for each in made})
    return Tied(records, any(each.standing == Standing.PENDING for each in made))


def _tied(tied: Tied) -> str:
    if tied.pending:
        return _("Saved. It takes effect when the running load ends.")
    return ngettext("%(num)s record is changed.", "%(num)s records are changed.", tied.records)


OPERATIONS = (
    View(
        "terms",
        "An archive's terms and own concepts, most used first, with mappings and suggestions.",
        Role.EDITOR,
        _list,
        WorkList,
        (
            _ARCHIVE,
            p.Flag("unmapped", "Only those with no mapping in force."),
            p.Text("field", "Only the terms of this field, such as material.", 50),
            p.Text("containing", "Only those with these words.", 200),
            p.Count("limit", "The most rows to return.", default=PAGE_SIZE, most=500),
            p.OFFSET,
        ),
    ),
    Action(
        "terms/decide",
        "Accepts or rejects mappings of several terms, as one step.",
        Role.EDITOR,
        _decide,
        TermStep,
        (
            _ARCHIVE,
            p.Repeated(
                "decision",
                "same, narrower or distinct, the term's IRI and the concept, with spaces between.",
                500,
                required=False,
            ),
            corrections.REASON,
        ),
        done=_saved,
    ),
    Action(
        "terms/map",
        "Maps one term or own concept to a concept, or rejects that mapping.",
        Role.EDITOR,
        _map,
        TermStep,
        (
            _ARCHIVE,
            p.Words("term", "The IRI of a term or own concept."),
            p.CONCEPT,
            p.Choice("relation", "same unless given; distinct rejects.", TermRelation, False),
            corrections.REASON,
        ),
        done=_saved,
    ),
    Action(
        "terms/accept",
        "Puts each term's best suggestion above a score in force, as one step.",
        Role.EDITOR,
        lambda network, account, **sent: network.terms(account.name).accept(**sent),
        TermStep,
        (_ARCHIVE, Score("above", "The score that a suggestion must exceed.")),
        done=_saved,
    ),
    Action(
        "terms/undo",
        "Takes back a step on an archive's terms.",
        Role.EDITOR,
        lambda network, account, **sent: network.terms(account.name).undo(**sent),
        TermStep,
        (_ARCHIVE, p.OptionalNumber("step", "Its number; else the latest.", 1, 10**9)),
        done=_undone,
    ),
    View(
        "terms/term",
        "An unmatched term's records, and the concepts that it resembles.",
        Role.EDITOR,
        _term,
        TermBench,
        (_ARCHIVE, _TERM, p.OFFSET),
    ),
    Action(
        "terms/tie",
        "Files all of an archive's records that have an unmatched term under a concept instead.",
        Role.EDITOR,
        _tie,
        Tied,
        (_ARCHIVE, _TERM, p.CONCEPT, corrections.REASON),
        done=_tied,
    ),
    Action(
        "terms/untie",
        "Takes a tie back, so that its records have the term again.",
        Role.EDITOR,
        _untie,
        Tied,
        (_ARCHIVE, _TERM, corrections.REASON),
        done=_tied,
    ),
)
