"""What a node tells its peers. Only its own archives and decisions are told, and no records."""

from collections import defaultdict
from collections.abc import Collection, Container, Mapping
from dataclasses import dataclass

from archipel.loading import offering
from archipel.loading.offering import DEFINED, digest
from archipel.ontology.graph import BASE, DOWNWARD, INVERSE, Force, Kind, Role, Step
from archipel.ontology.iris import base_graph
from archipel.ontology.review import Correspondence
from archipel.store import mirrors
from archipel.store.candidates import Candidates
from archipel.store.catalogue import EACH, Catalogue, many
from archipel.store.directory import Directory
from archipel.store.identity import node_id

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


@dataclass(frozen=True, slots=True)
class Triples:
    ntriples: str
    next: int | None = None
    """The `after` of the following page, if there is one."""


def revision(catalogue: Catalogue) -> str:
    """Changes when this node's own archives, local concepts or decisions do, and only then."""
    return digest(
        "\n".join(catalogue.column("SELECT offered FROM state") + catalogue.own_archives())
    )


def synced_revision(catalogue: Catalogue, peer_name: str) -> str:
    """The revision of the peer that this catalogue holds; empty before the first sync."""
    return mirrors.synced(catalogue, peer_name).revision


def manifest(directory: Directory) -> Manifest:
    with directory.snapshot() as snapshot:
        archives, token = snapshot.catalogue.own_archives(), revision(snapshot.catalogue)
    return Manifest(node_id(directory), VERSION, archives, base_digest(directory), token)


def listing(catalogue: Catalogue) -> Listing:
    archives: dict[str, dict[str, str]] = {name: {} for name in catalogue.own_archives()}
    concepts, decided = {}, []
    for node, iri, kind, archive, value in catalogue.sql(
        "SELECT id, iri, kind, archive, digest FROM offer CROSS JOIN node ON id = offer.node"
    ):
        if kind == Kind.CANDIDATE:
            decided.append(node)
            continue
        archives[archive][iri] = value
        if kind == Kind.CONCEPT:
            concepts[node] = iri
    steps = catalogue.steps(concepts, Step.BROADER)
    above = catalogue.nodes({parent for _, parent in steps})
    parents: dict[str, list[str]] = {iri: [] for iri in concepts.values()}
    for child, parent in steps:
        parents[concepts[child]].append(above[parent].iri)
    anchored = hanging_from({node.iri for node in above.values() if node.is_base}, parents)
    decisions = [
        Correspondence(pair.source, pair.outcome, pair.target)
        for pair in Candidates(catalogue).of_nodes(decided)
        if pair.outcome
    ]
    borrowing = {iri: sorted(each) for iri, each in parents.items() if iri not in anchored}
    return Listing(revision(catalogue), archives, borrowing, decisions)


def hanging_from(anchors: Container[str], parents: Mapping[str, Collection[str]]) -> set[str]:
    """The keys of `parents` that have a path up to an anchor."""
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
    """The local concepts with these digests, which commas join. One that changed is left out."""
    query = f"SELECT node FROM offer WHERE digest IN {EACH}"
    ids = catalogue.column(query, many(digests.split(",")))
    return Triples(offering.ntriples(catalogue, ids))


def base(catalogue: Catalogue, after: int) -> Triples:
    """A page of the base vocabulary: concepts, and what it says of schemes and the like."""
    ids = catalogue.column(
        f"SELECT id FROM node WHERE id > ? AND (+{DEFINED} AND +archive = ? OR +kind = ?"
        " AND EXISTS (SELECT 1 FROM mention WHERE node = id AND instr(graph, ?) = 1))"
        " ORDER BY id LIMIT ?",
        *(after, BASE, Kind.OUTSIDE, base_graph(""), BASE_PAGE),
    )
    return Triples(offering.ntriples(catalogue, ids), ids[-1] if len(ids) == BASE_PAGE else None)


def base_digest(directory: Directory) -> str:
    """Covers concepts, labels and links, however they were loaded. Computed once for each load."""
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
