"""The operations behind the pages for local concepts and unmatched terms."""

from dataclasses import dataclass

from archipel.accounts.roles import Account, Role
from archipel.api import Network
from archipel.editing import refining, ties
from archipel.editing.corrections import Logged
from archipel.editing.look_alikes import LookAlike, look_alikes
from archipel.editing.permission import require_editor
from archipel.editing.refining import LocalConcept, NewConcept
from archipel.editing.ties import SettledTerm, Tied, UnmatchedTerm
from archipel.editing.typed import typed_text
from archipel.ontology.corrections import Standing
from archipel.ontology.terms import clean
from archipel.queries.browse.references import Page
from archipel.server import parameters as p
from archipel.server.languages import _, ngettext
from archipel.server.operations import Action, View
from archipel.server.workbench import editing
from archipel.store.journal import Journal

_ARCHIVE = p.Words("archive", "The name of an archive.")
_PROPOSED = p.Text("label", "A label whose look-alikes are wanted.", 1000)
_TERM = p.Words("term", "A subject term, as the work list spells it.")


@dataclass(frozen=True, slots=True)
class ConceptBench:
    local: LocalConcept
    corrections: list[Logged]


@dataclass(frozen=True, slots=True)
class WorkList:
    """`settled` are the 50 terms that were tied last."""

    archive: str
    terms: Page[UnmatchedTerm]
    settled: list[SettledTerm]


@dataclass(frozen=True, slots=True)
class TermBench:
    archive: str
    term: UnmatchedTerm
    look_alikes: list[LookAlike]


def _new(
    network: Network, account: Account, archive: str, label: str, broader: list[str]
) -> NewConcept:
    with network.directory.snapshot() as snapshot:
        return refining.new_concept(snapshot.catalogue, account, clean(archive), label, broader)


def _concept(network: Network, account: Account, iri: str, label: str) -> ConceptBench:
    with network.directory.snapshot() as snapshot:
        local = refining.local_concept(snapshot.catalogue, account, iri, label)
    return ConceptBench(local, network.corrections(account.name).history(iri).items)


def _relabel(
    network: Network, account: Account, concept: str, label: str, drop_old: bool, **options: str
) -> Logged:
    return network.corrections(account.name).relabel(concept, label, keep=not drop_old, **options)


def _terms(network: Network, account: Account, archive: str, offset: int) -> WorkList:
    with network.directory.snapshot() as snapshot, network.directory.people() as people:
        require_editor(catalogue := snapshot.catalogue, account, archive := clean(archive))
        waiting = ties.unmatched(catalogue, archive, offset)
        return WorkList(archive, waiting, ties.settled(catalogue, Journal(people), archive))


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
        "refine/new",
        "The look-alikes of a planned local concept, and what its broader concepts' names mean.",
        Role.EDITOR,
        _new,
        NewConcept,
        (_ARCHIVE, _PROPOSED, p.Repeated("broader", "A broader concept.", 20, False)),
    ),
    View(
        "refine/concept",
        "A local concept as its editor sees it, with its corrections.",
        Role.EDITOR,
        _concept,
        ConceptBench,
        (p.IRI, _PROPOSED),
    ),
    Action(
        "corrections/relabel",
        "Sets a local concept's label, and keeps the old one as an alternative.",
        Role.EDITOR,
        _relabel,
        Logged,
        (
            p.CONCEPT,
            p.Words("label", "The new label."),
            editing.LANGUAGE,
            p.Flag("drop_old", "Do not keep the old label."),
            editing.REASON,
        ),
        done=editing.told,
    ),
    View(
        "terms",
        "An archive's subject terms that name no concept, most used first.",
        Role.EDITOR,
        _terms,
        WorkList,
        (_ARCHIVE, p.OFFSET),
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
        (_ARCHIVE, _TERM, p.CONCEPT, editing.REASON),
        done=_tied,
    ),
    Action(
        "terms/untie",
        "Takes a tie back, so that its records have the term again.",
        Role.EDITOR,
        _untie,
        Tied,
        (_ARCHIVE, _TERM, editing.REASON),
        done=_tied,
    ),
)
