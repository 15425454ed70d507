"""Lists an archive's terms, and maps them or undoes that, as one editor."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import groupby

from archipel.accounts.roles import Account, Role
from archipel.editing.correction_drafts import CorrectionDrafts
from archipel.editing.permission import require_editor
from archipel.editing.term_list import Suggestion, TermList, suggestions, term_list
from archipel.editing.typed import typed_text
from archipel.errors import NotFoundError, UsageError
from archipel.loading.mappings.affected_pairs import ends
from archipel.loading.mappings.concept_hashes import versions
from archipel.loading.pending import apply_pending
from archipel.loading.terms.refresh import refresh
from archipel.loading.terms.share import Share
from archipel.ontology.archive_terms import TERM_FIELDS
from archipel.ontology.graph import BASE, Kind, Node
from archipel.ontology.review import ACT, PART, TERM_STEP, Action, Event, Outcome, pair_id
from archipel.ontology.search_keys import field_key
from archipel.ontology.terms import clean
from archipel.progress import Progress, quiet
from archipel.queries.shares import shares
from archipel.reasoning import verdicts
from archipel.reasoning.mappings import as_mapping
from archipel.reasoning.refinement import describe
from archipel.reasoning.verdicts import first_of_action, undoing
from archipel.store.catalogue import Catalogue
from archipel.store.directory import Directory
from archipel.store.journal import Journal

Decision = tuple[str, str, str]
"""A term's IRI, a concept, and `same`, `narrower` or `distinct`."""

_OUTCOMES = (Outcome.SAME, Outcome.NARROWER, Outcome.DISTINCT)
_SIGNS = {Outcome.SAME: "=", Outcome.DISTINCT: "≠"}
_EXAMPLES = 3
_MOST_STEPS = 50


@dataclass(frozen=True, slots=True)
class TermStep:
    """Decisions on terms that were made together, and are undone together."""

    number: int
    """0 if there was nothing to decide."""
    mappings: int
    examples: list[str]
    pending: bool
    """Whether it waits for a running load."""


class ArchiveTerms:
    def __init__(self, directory: Directory, account: Account) -> None:
        self._directory = directory
        self._account = account

    def accept(self, archive: str, *, above: float) -> TermStep:
        """Accepts each term's best suggestion above the score, unless tied in its vocabulary."""
        if not 0 <= above <= 1:
            raise UsageError(f"A score runs from 0 to 1, such as 0.7; {above} is none.")
        with self._editing(archive := clean(archive)) as (catalogue, _):
            held = catalogue.nodes(catalogue.held(archive, Kind.CONCEPT, Kind.TERM)).values()
            suggested = suggestions(catalogue, [node for node in held if node.own])
        decisions = [
            (term, best.concept, best.relation)
            for term, (best, *others) in sorted(suggested.items())
            if best.score > above and not any(_are_tied(best, other) for other in others)
        ]
        return self.decide(archive, decisions)

    def decide(self, archive: str, decisions: Sequence[Decision], *, reason: str = "") -> TermStep:
        """Maps terms or own concepts to concepts, as one step. `distinct` rejects a mapping."""
        reason = typed_text(reason, "reason", 5000)
        with self._editing(archive := clean(archive)) as (catalogue, journal):
            checked = [_checked(catalogue, archive, *decision) for decision in decisions]
            outcomes = {
                ends(term, concept): outcome if term < concept else outcome.inverse
                for term, concept, outcome in checked
            }
            version = versions(catalogue, {iri for pair in outcomes for iri in pair})
            act = (ACT, TERM_STEP + archive)
            events = [
                Event(
                    *(0, "", self._account.name, Action.SETTLE, pair_id(source, target)),
                    source=source,
                    target=target,
                    source_version=version[source],
                    target_version=version[target],
                    relation=outcome,
                    comment=reason,
                    provenance=(act, (PART, str(place))) if place else (act,),
                )
                for place, ((source, target), outcome) in enumerate(outcomes.items())
            ]
            last = journal.add(events) if events else 0
        return self._applied(last - len(events) + 1 if events else 0, events, last)

    def undo(self, archive: str, step: int | None = None) -> TermStep:
        """Takes back a step by its number, or else the archive's latest."""
        with self._editing(archive := clean(archive)) as (_, journal):
            steps = standing_steps(journal, archive)
            number = max(steps, default=0) if step is None else step
            if number not in steps:
                which = "no step" if step is None else f"no step {step}"
                raise NotFoundError(f"The terms of {archive} have {which} to undo.")
            last = journal.add(undoing(self._account.name, steps[number]))
        return self._applied(number, steps[number], last)

    def steps(self, archive: str) -> list[TermStep]:
        """Returns the latest steps that can be undone, latest first."""
        with self._editing(archive := clean(archive)) as (catalogue, journal):
            latest = sorted(standing_steps(journal, archive).items(), reverse=True)[:_MOST_STEPS]
            return [_step(catalogue, number, made, made[-1].number) for number, made in latest]

    def refresh(self, *, progress: Progress = quiet) -> list[Share]:
        """Finds and maps the terms of every archive that the account edits."""
        self._account.require(Role.EDITOR)
        with self._directory.snapshot() as snapshot:
            own = snapshot.catalogue.own_archives()
        archives = [archive for archive in own if self._account.edits_any([archive])]
        refresh(self._directory, archives, progress)
        return [share for share in self.shares() if share.archive in archives]

    def shares(self) -> list[Share]:
        """Returns, for each archive with records, how many of them the network can find."""
        apply_pending(self._directory)
        with self._directory.snapshot() as snapshot:
            return shares(snapshot)

    def list(
        self,
        archive: str,
        *,
        limit: int | None = 50,
        offset: int = 0,
        unmapped: bool = False,
        field: str | None = None,
        containing: str = "",
    ) -> TermList:
        """Lists the archive's terms and own concepts, most used first."""
        if offset < 0 or (limit or 0) < 0:
            raise UsageError("The limit and the offset cannot be negative.")
        if field and field_key(field) not in TERM_FIELDS:
            raise UsageError(f'"{field}" has no terms. Choose from: {", ".join(TERM_FIELDS)}.')
        page = slice(offset, None if limit is None else offset + limit)
        with self._editing(archive := clean(archive)) as (catalogue, _):
            chosen = field_key(field) if field else None
            return term_list(
                catalogue, archive, page, unmapped=unmapped, field=chosen, containing=containing
            )

    @contextmanager
    def _editing(self, archive: str) -> Iterator[tuple[Catalogue, Journal]]:
        apply_pending(self._directory)
        with self._directory.snapshot() as snapshot, self._directory.people() as people:
            require_editor(snapshot.catalogue, self._account, archive)
            yield snapshot.catalogue, Journal(people)

    def _applied(self, number: int, events: Sequence[Event], last: int) -> TermStep:
        apply_pending(self._directory)
        with self._directory.snapshot() as snapshot:
            return _step(snapshot.catalogue, number, events, last)


def standing_steps(journal: Journal, archive: str) -> dict[int, list[Event]]:
    """Returns the events of each step on the archive's terms that is not undone, by its number."""
    events = verdicts.standing(journal.of_action(TERM_STEP + archive))
    return {number: list(step) for number, step in groupby(events, first_of_action)}


def _are_tied(one: Suggestion, other: Suggestion) -> bool:
    return (one.score, one.vocabulary) == (other.score, other.vocabulary)


def _checked(
    catalogue: Catalogue, archive: str, iri: str, name: str, outcome: str
) -> tuple[str, str, Outcome]:
    """Returns a decision as (term, concept, outcome), or says what is wrong with it."""
    if outcome not in _OUTCOMES:
        raise UsageError(f'"{clean(outcome)}" is none of: {", ".join(_OUTCOMES)}.')
    term = catalogue.nodes_at([iri := typed_text(iri, "term")]).get(iri)
    if not term or not term.own or term.archive != archive:
        raise NotFoundError(f'"{iri}" is no term or own concept of {archive}.')
    concept = _target(catalogue, term, typed_text(name, "concept"))
    stated = {m.target for m in catalogue.mappings_from([term.id]) if m.archive == archive}
    if outcome == Outcome.DISTINCT and concept.id in stated:
        raise UsageError(
            f"The archive's own file maps {describe(term)} to {describe(concept)}."
            " Correct the concept, or the file."
        )
    return term.iri, concept.iri, Outcome(outcome)


def _target(catalogue: Catalogue, term: Node, name: str) -> Node:
    """Returns the concept named. By label, an own concept sees the base only."""
    archive = term.archive if term.kind == Kind.TERM else BASE
    iri = CorrectionDrafts(catalogue, archive or BASE, []).concept(name).iri
    concept = catalogue.nodes_at([iri])[iri]
    if concept.kind != Kind.CONCEPT:
        raise UsageError(f'"{name}" is only cited, and has no record here. Load that first.')
    if not as_mapping(term, concept):
        raise UsageError(f"An own concept is mapped to a base concept, not to {describe(concept)}.")
    return concept


def _step(catalogue: Catalogue, number: int, events: Sequence[Event], last: int) -> TermStep:
    shown = events[:_EXAMPLES]
    nodes = catalogue.nodes_at({iri for event in shown for iri in (event.source, event.target)})
    examples = []
    for event in shown:
        if (one := nodes.get(event.source)) and (other := nodes.get(event.target)):
            term, concept = as_mapping(one, other) or (one, other)
            examples.append(
                f"{term.label} {_SIGNS.get(Outcome(event.relation), '→')} {concept.label}"
            )
    return TermStep(number, len(events), examples, catalogue.reviewed() < last)
