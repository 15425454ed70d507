"""Gathers all that the network knows of one concept, for its page."""

from dataclasses import dataclass
from datetime import datetime

from archipel.ontology.graph import (
    CONCEPT_KINDS,
    DOWNWARD,
    INVERSE,
    UPWARD,
    Force,
    Kind,
    Node,
)
from archipel.ontology.iris import base_graph
from archipel.ontology.model import Concept, Item, Relation, Text, Withdrawal
from archipel.ontology.review import ASSERTS, Status
from archipel.queries.browse.chains import Result, results
from archipel.queries.browse.corrected import Corrected, corrected
from archipel.queries.browse.groups import Group, groups_of
from archipel.queries.browse.hierarchy import Inference, Lineage, inferences, lineages
from archipel.queries.browse.holdings import scheme_title
from archipel.queries.browse.listings import history
from archipel.queries.browse.neighbourhood import Nearby, Neighbourhood, neighbourhood
from archipel.queries.browse.origin import Origin, origin
from archipel.queries.browse.properties import Property, properties
from archipel.queries.browse.reader_language import Reading
from archipel.queries.browse.references import (
    CONCEPT_PAGE_SIZE,
    Page,
    Reference,
    node_at,
    reference,
)
from archipel.queries.browse.tree import Branch, opened
from archipel.queries.browse.usage import Usage, usage
from archipel.queries.flags import Flag, flags
from archipel.store.candidates import Candidates
from archipel.store.catalogue import EACH, Catalogue, many
from archipel.store.labels import Event


@dataclass(frozen=True, slots=True)
class Label:
    """A label of a concept. Its role is preferred, alternative or hidden."""

    text: str
    language: str
    role: str


@dataclass(frozen=True, slots=True)
class Neighbour:
    """A stated link, read from this concept. A claimed one has no effect until it is reviewed."""

    relation: str
    concept: Reference
    claimed: bool
    pair: str | None = None
    """The reviewed pair that confirms it."""


@dataclass(frozen=True, slots=True)
class ConceptView:
    """The data of a concept's page. `records` are those filed under it or an equivalent.

    `tree` is opened to the concept, and `history` says when it came and changed at this node.
    """

    concept: Reference
    heading_kind: str
    vocabulary: Reference | None
    ids: list[str]
    former_ids: list[str]
    labels: list[Label]
    properties: list[Property]
    paths: list[Lineage]
    more_paths: bool
    narrower: Page[Reference]
    links: Page[Neighbour]
    candidates: list[Flag]
    inferred: list[Inference]
    more_inferred: bool
    records: Page[Result]
    origin: Origin | None
    corrections: list[Corrected]
    tree: Branch
    tree_vocabulary: str | None
    """The vocabulary of the tree's first top concept."""
    usage: list[Usage]
    narrower_counted: bool
    neighbourhood: Neighbourhood
    groups: list[Group]
    history: dict[Event, datetime]


def concept(
    catalogue: Catalogue,
    iri: str,
    *,
    offset: int = 0,
    concept_offset: int = 0,
    link_offset: int = 0,
    language: str = "en",
) -> ConceptView:
    catalogue = Reading(catalogue, language)
    node = node_at(catalogue, iri, (*CONCEPT_KINDS, Kind.OUTSIDE, Kind.TERM), "concept")
    item = catalogue.items([node.id]).get(node.id)
    children = catalogue.narrower(node.id)
    shown = [reference(catalogue, child) for child in children[concept_offset:][:CONCEPT_PAGE_SIZE]]
    links = _links(catalogue, node, link_offset)
    in_force = [Nearby(link.relation, link.concept) for link in links.items if not link.claimed]
    used, narrower_counted = usage(catalogue, node.id)
    paths, more_paths = lineages(catalogue, node.id)
    inferred, more_inferred = inferences(catalogue, node.id)
    tree = opened(catalogue, node, paths)
    [top] = catalogue.nodes_at([tree.twigs[0].concept.iri]).values()
    return ConceptView(
        concept=reference(catalogue, node),
        heading_kind=node.heading_kind,
        vocabulary=_vocabulary(catalogue, node),
        ids=list(item.ids) if isinstance(item, Concept | Withdrawal) else [],
        former_ids=list(item.former_ids) if isinstance(item, Concept) else [],
        labels=_labels(node, item),
        properties=properties(catalogue, node, item),
        paths=paths,
        more_paths=more_paths,
        narrower=Page(len(children), concept_offset, CONCEPT_PAGE_SIZE, shown),
        links=links,
        candidates=flags(catalogue, [node.iri]),
        inferred=inferred,
        more_inferred=more_inferred,
        records=results(catalogue, [iri], offset, direct=True),
        origin=origin(catalogue, node.id),
        corrections=corrected(catalogue, node.iri),
        tree=tree,
        tree_vocabulary=base_graph(top.scheme)
        if top.is_base and top.kind == Kind.CONCEPT
        else None,
        usage=used,
        narrower_counted=narrower_counted,
        neighbourhood=neighbourhood(catalogue, node, in_force),
        groups=groups_of(catalogue, node.iri),
        history=history(catalogue, node.id),
    )


def _vocabulary(catalogue: Catalogue, node: Node) -> Reference | None:
    if node.kind != Kind.CONCEPT or node.archive:
        return None
    return Reference(base_graph(node.scheme), scheme_title(catalogue, node.scheme), "base", None)


def _labels(node: Node, item: Item | None) -> list[Label]:
    roles: dict[str, tuple[Text, ...]] = {}
    if isinstance(item, Concept | Withdrawal):
        roles["preferred"] = item.labels
    elif node.label:
        roles["preferred"] = (Text(node.label, node.language),)
    if isinstance(item, Concept):
        roles["alternative"] = item.alt_labels + item.synonyms
        roles["hidden"] = item.hidden_labels
    return [
        Label(text.value, text.language, role)
        for role, texts in roles.items()
        for text in dict.fromkeys(texts)
    ]


def _confirmed(catalogue: Catalogue, iri: str) -> dict[tuple[str, int], str]:
    """Returns the id of the accepted pair for each (relation, other concept)."""
    pairs = {}
    for each in Candidates(catalogue).touching([iri]):
        if each.status == Status.ACCEPTED and each.outcome:
            forwards = each.source == iri
            outcome = each.outcome if forwards else each.outcome.inverse
            pairs[str(ASSERTS[outcome][0]), each.target if forwards else each.source] = each.pair
    nodes = catalogue.nodes_at({other for _, other in pairs})
    return {
        (relation, nodes[other].id): pair
        for (relation, other), pair in pairs.items()
        if other in nodes
    }


def _links(catalogue: Catalogue, node: Node, offset: int) -> Page[Neighbour]:
    """Returns a page of the concept's links, without filings and the hierarchy from files."""
    hierarchy = many(UPWARD + DOWNWARD)
    rows = catalogue.sql(
        f"SELECT relation, target, force, 1 FROM edge WHERE source = ?"
        f" AND (force != {Force.ACTIVE} OR relation NOT IN {EACH}) UNION"
        f" SELECT relation, source, force, 0 FROM edge WHERE target = ? AND relation IN {EACH}"
        f" AND (force != {Force.ACTIVE} OR relation NOT IN {EACH})",
        (node.id, hierarchy, node.id, many([*INVERSE, Relation.REPLACED_BY]), hierarchy),
    )
    links = {
        (
            relation if forwards else str(INVERSE.get(relation, "replaces")),
            other,
            force == Force.CLAIMED,
        )
        for relation, other, force, forwards in rows
    }
    confirmed = _confirmed(catalogue, node.iri)
    links -= {(relation, other, True) for relation, other in confirmed}
    links |= {(relation, other, False) for relation, other in confirmed}
    # An exactMatch and its sameAs twin are one link to a reader.
    equivalents = [link[1:] for link in links if link[0] == Relation.EXACT_MATCH]
    links -= {
        (Relation.SAME_AS, other, c) for other, claimed in equivalents for c in (claimed, True)
    }
    nodes = catalogue.nodes({other for _, other, _ in links})
    ordered = sorted(
        links,
        key=lambda link: (link[2], link[0], nodes[link[1]].label.casefold(), nodes[link[1]].iri),
    )
    items = [
        Neighbour(
            relation, reference(catalogue, nodes[other]), claimed, confirmed.get((relation, other))
        )
        for relation, other, claimed in ordered[offset : offset + CONCEPT_PAGE_SIZE]
    ]
    return Page(len(links), offset, CONCEPT_PAGE_SIZE, items)
