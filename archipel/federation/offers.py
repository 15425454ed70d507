"""Builds what a node serves to syncing peers: its own concepts and decisions, and no records."""

from collections import defaultdict
from collections.abc import Collection, Container, Mapping
from dataclasses import dataclass, field

from archipel.loading.project import peer_digests
from archipel.loading.project.peer_digests import DEFINED, digest
from archipel.ontology.archive_terms import Term
from archipel.ontology.graph import BASE, DOWNWARD, INVERSE, Force, Kind, Role, Step
from archipel.ontology.iris import base_graph
from archipel.ontology.review import Correspondence
from archipel.reasoning.mappings import as_mapping
from archipel.store import mirrors
from archipel.store.candidates import Candidates
from archipel.store.catalogue import EACH, Catalogue, many
from archipel.store.directory import Directory
from archipel.store.identity import node_id
from archipel.store.terms import Terms

VERSION = 1
MOST_DIGESTS = 400
"""So many fit into a request line of 8 KiB, the usual limit of proxies."""
BASE_PAGE = 5000


@dataclass(frozen=True, slots=True)
class Manifest:
    node: str
    version: int
    archives: list[str]
    base: str
    """The digest of the base vocabulary; empty if there is none."""
    revision: str


@dataclass(frozen=True, slots=True)
class Listing:
    revision: str
    archives: dict[str, dict[str, str]]
    """For each archive, the digest of each local concept by its IRI."""
    borrowing: dict[str, list[str]]
    """The parents of each concept that reaches the base only through other nodes' concepts."""
    decisions: list[Correspondence]
    own_concepts: list[str] = field(default_factory=list)
    """The concepts of own vocabularies. They are in `borrowing` too, so that a node which does not
    know of own vocabularies passes them over."""
    terms: dict[str, dict[str, Term]] = field(default_factory=dict)
    """For each archive, its terms by their IRIs."""
    mappings: list[Correspondence] = field(default_factory=list)
    """The decisions on those terms and own concepts, each read from the archive's side."""


@dataclass(frozen=True, slots=True)
class Triples:
    ntriples: str
    next: int | None = None
    """The `after` of the following page, if there is one."""


def revision(catalogue: Catalogue) -> str:
    """Returns a digest of this node's own archives, concepts, terms and decisions."""
    return digest(
        "\n".join(catalogue.column("SELECT offered FROM state") + catalogue.own_archives())
    )


def synced_revision(catalogue: Catalogue, peer_name: str) -> str:
    """Returns the peer's revision that this catalogue holds; empty before the first sync."""
    return mirrors.synced(catalogue, peer_name).revision


def manifest(directory: Directory) -> Manifest:
    with directory.snapshot() as snapshot:
        archives, token = snapshot.catalogue.own_archives(), revision(snapshot.catalogue)
    return Manifest(node_id(directory), VERSION, archives, base_digest(directory), token)


def listing(catalogue: Catalogue) -> Listing:
    archives: dict[str, dict[str, str]] = {name: {} for name in catalogue.own_archives()}
    concepts, decided, own_concepts, term_nodes = {}, [], [], {}
    for node, iri, kind, archive, own, value in catalogue.sql(
        "SELECT id, iri, kind, archive, own, digest FROM offer CROSS JOIN node ON id = offer.node"
    ):
        if kind == Kind.CANDIDATE:
            decided.append(node)
        elif kind == Kind.TERM:
            term_nodes[node] = archive, iri
        else:
            archives[archive][iri] = value
        if kind == Kind.CONCEPT:
            concepts[node] = iri
            own_concepts += [iri] if own else []
    terms: dict[str, dict[str, Term]] = {}
    for node, stored in Terms(catalogue).of(term_nodes).items():
        archive, iri = term_nodes[node]
        terms.setdefault(archive, {})[iri] = stored.term
    steps = catalogue.steps(concepts, Step.BROADER)
    above = catalogue.nodes({parent for _, parent in steps})
    parents: dict[str, list[str]] = {iri: [] for iri in concepts.values()}
    for child, parent in steps:
        parents[concepts[child]].append(above[parent].iri)
    anchored = hanging_from({node.iri for node in above.values() if node.is_base}, parents)
    decisions, mappings = _decisions(catalogue, decided)
    borrowing = {iri: sorted(each) for iri, each in parents.items() if iri not in anchored}
    state = revision(catalogue)
    return Listing(state, archives, borrowing, decisions, own_concepts, terms, mappings)


def _decisions(
    catalogue: Catalogue, decided: Collection[int]
) -> tuple[list[Correspondence], list[Correspondence]]:
    """Returns the decisions that are no mappings of this node's archives, and those that are."""
    pairs, own = Candidates(catalogue).of_nodes(decided), set(catalogue.own_archives())
    nodes = catalogue.nodes_at({iri for pair in pairs for iri in (pair.source, pair.target)})
    decisions, mappings = [], []
    for pair in pairs:
        assert pair.outcome
        one, other = nodes.get(pair.source), nodes.get(pair.target)
        mapping = as_mapping(one, other) if one and other else None
        if not mapping or mapping[0].archive not in own:
            decisions.append(Correspondence(pair.source, pair.outcome, pair.target))
        elif mapping[0] is one:
            mappings.append(Correspondence(pair.source, pair.outcome, pair.target))
        else:
            mappings.append(Correspondence(pair.target, pair.outcome.inverse, pair.source))
    return decisions, mappings


def hanging_from(anchors: Container[str], parents: Mapping[str, Collection[str]]) -> set[str]:
    """Returns the keys of `parents` that have a path up to an anchor."""
    children = defaultdict(list)
    for child, above in parents.items():
        for parent in above:
            children[parent].append(child)
    found: set[str] = set()
    queue = [parent for parent in children if parent in anchors]
    for parent in queue:
        fresh = set(children.get(parent, ())) - found
        found |= fresh
        queue += fresh
    return found


def concepts(catalogue: Catalogue, digests: str) -> Triples:
    """Returns the local concepts with these comma-separated digests, less any that changed."""
    query = f"SELECT node FROM offer WHERE digest IN {EACH}"
    ids = catalogue.column(query, many(digests.split(",")))
    return Triples(peer_digests.ntriples(catalogue, ids))


def base(catalogue: Catalogue, after: int) -> Triples:
    """Returns a page of the base vocabulary: concepts, and statements on schemes and the like."""
    ids = catalogue.column(
        f"SELECT id FROM node WHERE id > ? AND (+{DEFINED} AND +archive = ? OR +kind = ?"
        " AND EXISTS (SELECT 1 FROM mention WHERE node = id AND instr(graph, ?) = 1))"
        " ORDER BY id LIMIT ?",
        *(after, BASE, Kind.OUTSIDE, base_graph(""), BASE_PAGE),
    )
    return Triples(
        peer_digests.ntriples(catalogue, ids), ids[-1] if len(ids) == BASE_PAGE else None
    )


def base_digest(directory: Directory) -> str:
    """Returns a digest of the base's concepts, labels and links, cached until the next load."""
    with directory.snapshot() as snapshot, directory.people() as people:
        [stamp] = snapshot.catalogue.column("SELECT base_stamp FROM state")
        known, value = people.execute("SELECT base_stamp, base_digest FROM identity").fetchone()
        if known != stamp:
            value = _base_digest(snapshot.catalogue)
            people.execute("UPDATE identity SET base_stamp = ?, base_digest = ?", (stamp, value))
        return str(value)


def _base_digest(catalogue: Catalogue) -> str:
    rows = catalogue.sql(f"SELECT id, iri, kind FROM node WHERE {DEFINED} AND archive = ?", (BASE,))
    names = {node: f"{iri} {kind}" for node, iri, kind in rows}
    facts = set(names.values())
    query = f"SELECT node, role = {Role.HEADING}, label FROM name WHERE role >= {Role.HEADING}"
    for node, is_heading, label in catalogue.sql(query):
        if node in names:
            facts.add(f"{names[node]} {is_heading} {label}")
    for source, relation, target in catalogue.sql(
        f"SELECT source, relation, target FROM edge WHERE archive = ? AND force = {Force.ACTIVE}"
        " AND owner NOT IN (SELECT node FROM candidate)",
        (BASE,),
    ):
        if source in names and target in names:
            one, other = names[source], names[target]
            if relation in DOWNWARD or (INVERSE[relation] == relation and one > other):
                one, relation, other = other, INVERSE[relation], one
            facts.add(f"{one} {relation} {other}")
    return digest("\n".join(sorted(facts))) if facts else ""
