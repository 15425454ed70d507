"""Lists an archive's terms and own concepts, each with its mappings and suggestions."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass

from archipel.ontology.archive_terms import SUBJECT
from archipel.ontology.graph import Force, Kind, Node, Step
from archipel.ontology.iris import term_field
from archipel.ontology.model import Relation
from archipel.ontology.review import OUTCOMES, Candidate, Outcome, Status
from archipel.ontology.search_keys import key_of
from archipel.queries.browse.references import Reference, reference, references
from archipel.store.candidates import Candidates
from archipel.store.catalogue import FILINGS, Catalogue, many

_SAMPLES = 3
_IS_MAPPED = f"EXISTS (SELECT 1 FROM edge WHERE source = id AND +force = {Force.MAPPED})"
_LISTED = f"""
    SELECT id, iri, label, records, {_IS_MAPPED} AS mapped
    FROM node CROSS JOIN archive_term ON archive_term.node = id
    WHERE kind = {Kind.TERM} AND archive = ?1
    AND (mapped OR NOT EXISTS (SELECT 1 FROM term_part WHERE whole = id))
    UNION ALL SELECT id, iri, label, (
        SELECT count(*) FROM edge
        WHERE target = id AND relation = '{Relation.SUBJECT}' AND force = {Force.ACTIVE}
    ), {_IS_MAPPED}
    FROM node INDEXED BY node_own WHERE own AND kind = {Kind.CONCEPT} AND archive = ?1"""
"""A compound value is listed as its parts."""


@dataclass(frozen=True, slots=True)
class Suggestion:
    """A concept that the term may be the `same` as, or `narrower` than."""

    concept: str
    relation: str
    score: float
    label: str
    broader: list[str]
    """The labels of the concept's parents."""
    reason: str
    pair: str
    """The id under which it is reviewed."""
    vocabulary: str
    """The IRI of the concept's scheme, or the name of the archive that it belongs to."""


@dataclass(frozen=True, slots=True)
class Mapping:
    """A mapping in force."""

    concept: str
    relation: str
    label: str
    automatic: bool
    pair: str | None
    """None where the archive's own file states the mapping."""


@dataclass(frozen=True, slots=True)
class TermRow:
    term: str
    field: str
    records: int
    concepts: list[str]
    """The IRIs of the concepts that it is mapped to."""
    suggestions: list[Suggestion]
    """Best first."""
    iri: str
    own_concept: bool
    mappings: list[Mapping]
    samples: list[Reference]
    broader: list[str]
    """The labels of an own concept's parents."""


@dataclass(frozen=True, slots=True)
class TermList:
    total: int
    terms: list[TermRow]


def term_list(
    catalogue: Catalogue,
    archive: str,
    page: slice,
    *,
    unmapped: bool,
    field: str | None,
    containing: str,
) -> TermList:
    """Lists the archive's terms and own concepts, most used first."""
    words = key_of(containing).split()
    rows = sorted(
        (-records, label.casefold(), iri, node)
        for node, iri, label, records, is_mapped in catalogue.sql(_LISTED, (archive,))
        if not (unmapped and is_mapped)
        and field in (None, term_field(iri) or SUBJECT)
        and all(word in key_of(label) for word in words)
    )
    records = {node: -count for count, _, _, node in rows[page]}
    nodes = catalogue.nodes(records)
    suggested, mapped = suggestions(catalogue, nodes.values()), _mappings(catalogue, nodes)
    broader = _parents(catalogue, nodes)
    listed = [
        TermRow(
            term=reference(catalogue, node).label,
            field=term_field(node.iri) or SUBJECT,
            records=records[node.id],
            concepts=[each.concept for each in mapped[node.id]],
            suggestions=suggested.get(node.iri, []),
            iri=node.iri,
            own_concept=node.kind == Kind.CONCEPT,
            mappings=mapped[node.id],
            samples=_samples(catalogue, node.id),
            broader=broader[node.id],
        )
        for node in (nodes[each] for each in records)
    ]
    return TermList(len(rows), listed)


def suggestions(catalogue: Catalogue, terms: Collection[Node]) -> dict[str, list[Suggestion]]:
    """Returns each term's open, unrefuted suggestions into further vocabularies, best first."""
    by_iri = {term.iri: term for term in terms}
    pairs = [
        pair
        for pair in Candidates(catalogue).touching(by_iri)
        if pair.status == Status.OPEN and not pair.between_archives and not pair.refuted
    ]
    ends = catalogue.nodes_at({iri for pair in pairs for iri in (pair.source, pair.target)})
    in_force = catalogue.mappings_from([term.id for term in terms])
    targets = catalogue.nodes({mapping.target for mapping in in_force})
    settled = {(m.source, targets[m.target].archive, targets[m.target].scheme) for m in in_force}
    # A term that is in the base needs no way there through its archive's own concepts.
    in_base = {mapping.source for mapping in in_force if targets[mapping.target].is_base}
    broader = _parents(catalogue, [node.id for node in ends.values()])
    found: dict[str, list[Suggestion]] = {}
    for pair in sorted(pairs, key=lambda pair: (-pair.score, pair.source, pair.target)):
        term, concept = sorted((ends[pair.source], ends[pair.target]), key=_side)
        relation = pair.relation if term.iri == pair.source else pair.relation.inverse
        is_open = (term.id, concept.archive, concept.scheme) not in settled
        is_open = is_open and (concept.is_base or term.id not in in_base)
        if term.iri in by_iri and is_open and relation != Outcome.BROADER:
            suggestion = Suggestion(
                *(concept.iri, relation.value, round(pair.score, 3)),
                *(reference(catalogue, concept).label, broader[concept.id]),
                *("; ".join(part.detail for part in pair.parts if part.detail), pair.pair),
                vocabulary=concept.archive or concept.scheme,
            )
            found.setdefault(term.iri, []).append(suggestion)
    return found


def _side(node: Node) -> tuple[bool, bool]:
    """Sorts the end that is mapped before its target."""
    return node.kind != Kind.TERM, not node.own


def _mappings(catalogue: Catalogue, ids: Collection[int]) -> defaultdict[int, list[Mapping]]:
    edges = list(catalogue.mappings_from(ids))
    targets = catalogue.nodes({edge.target for edge in edges})
    pairs: dict[int, Candidate] = {
        pair.node: pair for pair in Candidates(catalogue).of_nodes({edge.owner for edge in edges})
    }
    found: dict[tuple[int, str], Mapping] = {}
    # Where a file states what a pair also decides, the file's word is shown.
    for edge in sorted(edges, key=lambda edge: edge.owner not in pairs):
        target, pair = reference(catalogue, targets[edge.target]), pairs.get(edge.owner)
        found[edge.source, target.iri] = Mapping(
            *(target.iri, OUTCOMES[edge.relation].value, target.label),
            *(bool(pair and pair.automatic), pair.pair if pair else None),
        )
    by_term: defaultdict[int, list[Mapping]] = defaultdict(list)
    for (term, _), mapping in sorted(found.items()):
        by_term[term].append(mapping)
    return by_term


def _parents(catalogue: Catalogue, ids: Collection[int]) -> defaultdict[int, list[str]]:
    steps = set(catalogue.steps(ids, Step.BROADER))
    parents = catalogue.nodes({parent for _, parent in steps})
    labels: defaultdict[int, list[str]] = defaultdict(list)
    for label, child in sorted((parents[parent].label, child) for child, parent in steps):
        labels[child] += [label] if label else []
    return labels


def _samples(catalogue: Catalogue, term: int) -> list[Reference]:
    query = f"SELECT DISTINCT record FROM ({FILINGS}) LIMIT {_SAMPLES}"
    return references(catalogue, catalogue.column(query, many([term])))
