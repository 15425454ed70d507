"""Checks the store, by reading its catalogue as statements."""

from collections.abc import Collection, Iterator
from functools import cache

from archipel.converters import triples
from archipel.ontology.graph import Force, Kind, Node
from archipel.ontology.iris import archive_iri
from archipel.ontology.model import Place
from archipel.ontology.terms import fold
from archipel.progress import Progress, quiet
from archipel.reasoning import refinement
from archipel.reasoning.validation import rules
from archipel.reasoning.validation.item_statements import describe
from archipel.reasoning.validation.report import CheckReport, placed, report
from archipel.reasoning.validation.rules.codes import Fault
from archipel.reasoning.validation.rules.statements import Statements
from archipel.reasoning.validation.rules.vocabulary import HELD_BY, Vocabulary
from archipel.store.catalogue import Catalogue
from archipel.store.directory import Snapshot
from archipel.store.terms import Terms

_BATCH = 5000


def check_store(catalogue: Catalogue, *, owl: bool, progress: Progress) -> CheckReport:
    nodes = [Node(*row) for row in catalogue.sql("SELECT * FROM node")]
    vocabulary = Vocabulary(_statements(catalogue, nodes, nodes, progress))
    progress("Checking", 0, 0)
    faults = [*rules.faults(vocabulary), *_refinement(catalogue, nodes)]
    if owl:
        from archipel.reasoning.validation import consistency

        faults += consistency.faults(vocabulary, progress)
    wanted = {term for fault in faults for term in (fault.subject, *fault.others[:1])}
    rows = catalogue.sql("SELECT iri, file, position FROM node JOIN item ON item.node = node.id")
    # The RDF reader gives the IRI as the position, and a finding has that anyway.
    places = {
        f"<{iri}>": Place(file, "" if position == iri else position)
        for iri, file, position in rows
        if f"<{iri}>" in wanted
    }
    return report(vocabulary, placed(faults, places.get))


def surroundings(catalogue: Catalogue, archive: str, renewed: Collection[str]) -> Statements:
    """Returns the store's statements, less its records and the archive's `renewed` concepts."""
    nodes = [Node(*row) for row in catalogue.sql("SELECT * FROM node")]
    kept = [
        node
        for node in nodes
        if node.kind not in (Kind.RECORD, Kind.WITHDRAWN_RECORD)
        and not (node.archive in (archive, None) and f"<{node.iri}>" in renewed)
    ]
    return _statements(catalogue, nodes, kept, quiet)


class Counts:
    """The number of findings by code, computed once for each committed state of the store."""

    def __init__(self) -> None:
        self._known: tuple[object, dict[str, int]] = (None, {})

    def of(self, snapshot: Snapshot) -> dict[str, int]:
        # A restore may bring a generation's number back, but not its folder.
        state = snapshot.rdf, snapshot.rdf.stat().st_mtime_ns
        known, counts = self._known
        if known != state:
            counts = check_store(snapshot.catalogue, owl=False, progress=quiet).counts
            self._known = state, counts
        return dict(counts)


def _statements(
    catalogue: Catalogue, nodes: list[Node], owners: list[Node], progress: Progress
) -> Statements:
    """Returns the owners' items and links as statements, without inferences, claims or mappings."""
    statements, mapped = Statements(), cache(Terms(catalogue).mapped_subjects)
    for start in range(0, len(owners), _BATCH):
        progress("Reading the store", start, len(owners))
        batch = {node.id: node for node in owners[start : start + _BATCH]}
        for number, item in catalogue.items(batch).items():
            describe(statements, item, batch[number].iri)
        for number, term in catalogue.terms(batch):
            if fold(term.value) in mapped(batch[number].archive or ""):
                continue
            statements.describe(f"<{batch[number].iri}>", [triples.subject_text(term)])
    for node in owners:
        if node.kind == Kind.PLACEHOLDER:
            statements.describe(f"<{node.iri}>", triples.placeholder(node))
        elif node.archive and node.kind in (Kind.CONCEPT, Kind.RECORD):
            statements.add(f"<{node.iri}>", HELD_BY, f"<{archive_iri(node.archive)}>")
    terms, speaking = {node.id: f"<{node.iri}>" for node in nodes}, {node.id for node in owners}
    query = "SELECT source, relation, target, owner FROM edge WHERE force IN (?, ?)"
    for source, relation, target, owner in catalogue.sql(query, (Force.ACTIVE, Force.KEPT)):
        if owner in speaking:
            statements.add(terms[source], triples.LINK[relation], terms[target])
    return statements


def _refinement(catalogue: Catalogue, nodes: list[Node]) -> Iterator[Fault]:
    """Yields breaches of the refinement rule, which a change of the base vocabulary can cause."""
    local = {node.id: node.iri for node in nodes if node.is_local}
    for violation in refinement.violations(catalogue, local):
        if violation.node in local:
            yield Fault("refinement", f"<{local[violation.node]}>", violation.message)
