"""Lists the subject terms that are mapped to nothing, and ties one, by its text, to a concept.

A tie is a mapping. One that was made in format 1 or 2 is two corrections on each record, and can
still be listed and taken back.
"""

from dataclasses import dataclass

from archipel.accounts.roles import Account
from archipel.editing.permission import require_editor
from archipel.editing.terms import ArchiveTerms, standing_steps
from archipel.errors import NotFoundError
from archipel.loading.pending import apply_pending
from archipel.loading.terms.refresh import refresh
from archipel.ontology.archive_terms import SUBJECT
from archipel.ontology.corrections import Correction, Operation
from archipel.ontology.graph import Kind
from archipel.ontology.iris import term_field, term_iri
from archipel.ontology.review import Event, Outcome
from archipel.ontology.terms import fold
from archipel.progress import quiet
from archipel.queries.browse.references import PAGE_SIZE, Page, Reference, alphabetical
from archipel.reasoning.verdicts import undoing
from archipel.store.catalogue import EACH, Catalogue, many
from archipel.store.corrections import Overlays
from archipel.store.directory import Directory
from archipel.store.journal import Journal
from archipel.store.terms import Terms

_SAMPLE = 3
_LANGUAGE = "iif(min(term.language) = max(term.language), min(term.language), '')"
_USES = f"term CROSS JOIN node ON node.id = owner WHERE kind = {Kind.RECORD} AND archive = ?"


@dataclass(frozen=True, slots=True)
class UnmatchedTerm:
    """`language` is empty unless all its records give the same."""

    term: str
    language: str
    records: Page[Reference]


@dataclass(frozen=True, slots=True)
class SettledTerm:
    """`concepts` are the labels of those that it is tied to."""

    term: str
    records: int
    concepts: list[str]


@dataclass(frozen=True, slots=True)
class Tied:
    """How many records a tie concerns, and whether it waits for a running load."""

    records: int
    pending: bool


def unmatched(catalogue: Catalogue, archive: str, offset: int) -> Page[UnmatchedTerm]:
    """Lists the subjects that lead to no concept, most used first, with their first records."""
    mapped = Terms(catalogue).mapped_subjects(archive)
    texts = catalogue.column(
        f"SELECT term.label FROM {_USES} GROUP BY 1"
        " ORDER BY count(DISTINCT owner) DESC, term.label COLLATE NOCASE, 1",
        archive,
    )
    texts = [text for text in texts if fold(text) not in mapped]
    shown = texts[offset : offset + PAGE_SIZE]
    uses = _uses(catalogue, archive, shown)
    terms = [
        UnmatchedTerm(text, uses[text][0], alphabetical(catalogue, uses[text][1], 0, _SAMPLE))
        for text in shown
    ]
    return Page(len(texts), offset, PAGE_SIZE, terms)


def one_term(catalogue: Catalogue, archive: str, term: str, offset: int) -> UnmatchedTerm:
    uses = _uses(catalogue, archive, [term])
    if not uses or fold(term) in Terms(catalogue).mapped_subjects(archive):
        raise _not_unmatched(archive, term)
    language, owners = uses[term]
    return UnmatchedTerm(term, language, alphabetical(catalogue, owners, offset, PAGE_SIZE))


def tie(
    directory: Directory, account: Account, archive: str, term: str, concept: str, reason: str = ""
) -> Tied:
    """Maps an unmatched subject term to a concept, for present and later records."""
    apply_pending(directory)
    with directory.snapshot() as snapshot:
        require_editor(snapshot.catalogue, account, archive)
        lacks_terms = archive in Terms(snapshot.catalogue).backlog()
    if lacks_terms:
        refresh(directory, [archive], quiet)
    with directory.snapshot() as snapshot:
        catalogue = snapshot.catalogue
        records = _subject_terms(catalogue, archive, term)
        if not lacks_terms:
            for mapping in catalogue.mappings_from(records):
                records.pop(mapping.source, None)
        if not records:
            raise _not_unmatched(archive, term)
        decisions = [(iri, concept, Outcome.SAME) for iri in catalogue.iris(records).values()]
    step = ArchiveTerms(directory, account).decide(archive, decisions, reason=reason)
    return Tied(sum(records.values()), step.pending)


def untie(directory: Directory, account: Account, archive: str, term: str) -> Tied | None:
    """Undoes the editors' mappings of a subject term. Returns None if it has none."""
    apply_pending(directory)
    with directory.snapshot() as snapshot, directory.people() as people:
        catalogue, journal = snapshot.catalogue, Journal(people)
        require_editor(catalogue, account, archive)
        records = _subject_terms(catalogue, archive, term)
        ties = _ties(journal, archive)
        events = [event for iri in catalogue.iris(records).values() for event in ties.get(iri, ())]
        if not events:
            return None
        last = journal.add(undoing(account.name, events))
    apply_pending(directory)
    with directory.snapshot() as snapshot:
        return Tied(sum(records.values()), snapshot.catalogue.reviewed() < last)


def tied_by_corrections(catalogue: Catalogue, archive: str) -> dict[str, list[Correction]]:
    """Returns each term that corrections took from records, with those and their replacements."""
    overlays = Overlays(catalogue)
    found: dict[str, list[Correction]] = {}
    for iri in sorted(overlays.iris(archive)):
        made = {c.number: c for c in overlays.of(iri).corrections if c.field == "subject"}
        for each in made.values():
            terms = {value.text or value.id for value in each.values if not value.iri}
            if each.operation == Operation.REMOVE and len(terms) == 1:
                # A tie stored its two halves together, so their numbers follow each other.
                then = made.get(each.number + 1)
                halves = [each, then] if then and then.operation == Operation.ADD else [each]
                found.setdefault(terms.pop(), []).extend(halves)
    return found


def settled(catalogue: Catalogue, journal: Journal, archive: str) -> list[SettledTerm]:
    """Lists the subject terms that editors have tied, latest first."""
    ties = sorted(_ties(journal, archive).items(), key=lambda tie: -tie[1][-1].number)[:PAGE_SIZE]
    nodes = catalogue.nodes_at({i for _, made in ties for e in made for i in (e.source, e.target)})
    stored = Terms(catalogue).of([node.id for node in nodes.values()])
    found = []
    for iri, made in ties:
        if iri in nodes and (term := stored.get(nodes[iri].id)):
            concepts = {end for e in made for end in (e.source, e.target) if end != iri}
            labels = sorted(nodes[end].label for end in concepts if end in nodes)
            found.append(SettledTerm(term.term.text, term.records, labels))
    corrected = tied_by_corrections(catalogue, archive).items()
    found += [
        SettledTerm(
            term,
            len({each.iri for each in made}),
            sorted({v.text for c in made if c.operation == Operation.ADD for v in c.values}),
        )
        for term, made in sorted(corrected, key=lambda tie: -max(c.number for c in tie[1]))
    ]
    return found[:PAGE_SIZE]


def _ties(journal: Journal, archive: str) -> dict[str, list[Event]]:
    """Returns the standing events that map each subject term, by the term's IRI."""
    found: dict[str, list[Event]] = {}
    for step in standing_steps(journal, archive).values():
        for event in step:
            for iri in (event.source, event.target):
                if term_field(iri) == SUBJECT and event.relation != Outcome.DISTINCT:
                    found.setdefault(iri, []).append(event)
    return found


def _subject_terms(catalogue: Catalogue, archive: str, text: str) -> dict[int, int]:
    """Returns the archive's subject terms with this text, each with its number of records."""
    # A term that the file calls a name, or cites by an id, has a further segment in its IRI.
    stem = term_iri(archive, SUBJECT, text, "any").rpartition("/")[0]
    ids = catalogue.column("SELECT id FROM node WHERE iri BETWEEN ?1 AND ?1 || '0'", stem)
    stored = Terms(catalogue).of(ids).values()
    return {each.node: each.records for each in stored if fold(each.term.text) == fold(text)}


def _uses(catalogue: Catalogue, archive: str, texts: list[str]) -> dict[str, tuple[str, list[int]]]:
    rows = catalogue.sql(
        f"SELECT term.label, {_LANGUAGE}, group_concat(DISTINCT owner) FROM {_USES}"
        f" AND term.label IN {EACH} GROUP BY 1",
        (archive, many(texts)),
    )
    return {text: (tag, sorted(map(int, owners.split(",")))) for text, tag, owners in rows}


def _not_unmatched(archive: str, term: str) -> NotFoundError:
    return NotFoundError(f'No record of {archive} has the unmatched term "{term}".')
