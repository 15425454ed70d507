"""Describes the concepts that this node offers its peers, and keeps a digest of each offer."""

from collections import defaultdict
from collections.abc import Collection
from hashlib import blake2b

from archipel.converters import triples
from archipel.loading.changes import Changes, batches
from archipel.ontology import iris
from archipel.ontology.graph import BASE, INVERSE, Edge, Force, Kind, Node
from archipel.ontology.model import Relation
from archipel.ontology.review import Status
from archipel.store.candidates import Candidates
from archipel.store.catalogue import EACH, Catalogue, many

DEFINED = f"kind IN ({Kind.CONCEPT}, {Kind.WITHDRAWN})"


def digest(text: str) -> str:
    return blake2b(text.encode(), digest_size=8).hexdigest()


def ntriples(catalogue: Catalogue, ids: Collection[int]) -> str:
    """Returns the owners' N-Triples about these nodes, with the placeholders that they cite."""
    lines, cited = _described(catalogue, catalogue.nodes(ids))
    said = [line for own in lines.values() for line in sorted(own)]
    said += [f"<{node.iri}> {rest} .\n" for node in cited for rest in triples.placeholder(node)]
    return "".join(said)


def refresh(changes: Changes) -> None:
    """Brings the digests of the touched concepts, terms and decisions up to date."""
    draft = changes.draft
    own = draft.own_archives()
    [total] = draft.column("SELECT offered FROM state")
    if not own and not int(total, 16) and not Candidates(draft).any():
        return
    combined = int(total, 16)
    for batch in batches(changes.touched):
        ids = many(batch)
        query = f"SELECT id FROM node WHERE id IN {EACH} AND +{DEFINED} AND +archive IN {EACH}"
        nodes = draft.nodes(draft.column(query, ids, many(own)))
        now = {
            node: digest(f"{nodes[node].archive}\n" + "".join(sorted(lines)))
            for node, lines in _described(draft, nodes)[0].items()
        }
        query = f"SELECT id, iri FROM node WHERE id IN {EACH} AND +kind = ? AND +archive IN {EACH}"
        now |= {node: digest(iri) for node, iri in draft.sql(query, (ids, Kind.TERM, many(own)))}
        for pair in Candidates(draft).of_nodes(batch):
            if pair.status in (Status.ACCEPTED, Status.DISTINCT) and not pair.peer:
                now[pair.node] = digest(f"{pair.source} {pair.outcome} {pair.target}")
        before = draft.column(f"DELETE FROM offer WHERE node IN {EACH} RETURNING digest", ids)
        draft.put_offers(now.items())
        for each in (*before, *now.values()):
            combined ^= int(each, 16)
    draft.sql("UPDATE state SET offered = ?", (f"{combined:x}",))


def _described(
    catalogue: Catalogue, nodes: dict[int, Node]
) -> tuple[dict[int, set[str]], set[Node]]:
    """Returns each node's self-contained N-Triples lines, and the placeholders that they cite."""
    lines: defaultdict[int, set[str]] = defaultdict(set)
    for node, item in catalogue.items(nodes).items():
        own = f"<{item.iri}>"
        lines[node] = {f"{own} {rest} .\n" for rest in triples.head(item)} | {
            f"{subject or own} {predicate} {value} .\n"
            for subject, predicate, value in triples.statements(item, item.iri, skolem=False)
            if not subject.startswith("<")
        }
    for node, predicate, value, graph in catalogue.mentions(nodes):
        if _is_owners(graph, nodes[node].archive) and not triples.is_skolem(value):
            lines[node].add(f"<{nodes[node].iri}> {predicate} {value} .\n")
    edges = {*catalogue.edges_from(nodes), *catalogue.edges_to(nodes)}
    ends = catalogue.nodes({end for e in edges for end in (e.source, e.target, e.owner)})
    cited = set()
    for edge in edges:
        if ends[edge.owner].kind != Kind.CANDIDATE and (link := _as_offered(edge, ends)):
            source, relation, target = link
            if source.id in nodes:
                lines[source.id].add(f"<{source.iri}> {triples.LINK[relation]} <{target.iri}> .\n")
                if target.kind == Kind.PLACEHOLDER and edge.authorised:
                    cited.add(target)
    return lines, cited


def _is_owners(graph: str, archive: str | None) -> bool:
    if not archive:
        return graph.startswith(iris.base_graph(""))
    return graph in (iris.concepts_graph(archive), iris.records_graph(archive))


def _as_offered(edge: Edge, ends: dict[int, Node]) -> tuple[Node, str, Node] | None:
    """Returns the link starting from its author's concept, or None if it is not offered."""
    source, relation, target = ends[edge.source], edge.relation, ends[edge.target]

    def is_own(node: Node) -> bool:
        return node.archive == edge.archive and node.kind in (Kind.CONCEPT, Kind.WITHDRAWN)

    if edge.force == Force.CLAIMED and (
        relation in (Relation.BROADER, Relation.NARROWER) or not target.is_local or is_own(target)
    ):
        return None
    if edge.archive == BASE and (source.is_local or target.is_local):
        return None
    is_backwards = relation == Relation.NARROWER or not is_own(source)
    if is_backwards and edge.force == Force.ACTIVE and is_own(target):
        return target, INVERSE[relation], source
    return (source, relation, target) if is_own(source) else None
