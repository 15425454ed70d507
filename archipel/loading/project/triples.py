"""Projects catalogue nodes into N-Quads, a subject at a time, so no triple is in two graphs."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from functools import lru_cache
from itertools import islice

from archipel.converters import triples
from archipel.converters.triples import LINK, SKOLEM, A
from archipel.ontology import iris
from archipel.ontology.graph import INVERSE, Edge, Force, Kind, Node, Step
from archipel.ontology.model import Item, Relation
from archipel.ontology.namespaces import ARCHIPEL, SKOS
from archipel.reasoning.closure import Ancestry, walk
from archipel.store.candidates import Candidates
from archipel.store.catalogue import Catalogue
from archipel.store.terms import Terms

MOST_INFERRED = 250
"""The most ancestors or equivalents written for one concept, as closures grow quadratically."""

_ANCESTOR = f"<{SKOS}broaderTransitive>"
_CLAIM = f"<{ARCHIPEL}claimedMatch>"
_IS_LOCAL = f"{A} <{ARCHIPEL}LocalConcept>"
_IS_OWN = f"{A} <{ARCHIPEL}OwnConcept>"
_TERM = f"<{ARCHIPEL}term>"


def graph_of(node: Node) -> str:
    """Returns the named graph for this node's statements, or for a candidate's decision."""
    if node.kind == Kind.CANDIDATE:
        return iris.MAPPINGS_GRAPH
    return _graph(node.archive, node.scheme, node.kind in (Kind.CONCEPT, Kind.WITHDRAWN))


@lru_cache(4096)
def _graph(archive: str | None, scheme: str, of_concepts: bool) -> str:
    if not archive:
        return iris.base_graph(scheme)
    return iris.concepts_graph(archive) if of_concepts else iris.records_graph(archive)


@lru_cache(4096)
def _held_by(archive: str) -> str:
    return f"<{ARCHIPEL}heldBy> <{iris.archive_iri(archive)}>"


class Projection:
    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._ancestry = Ancestry(catalogue)
        self._closures: dict[int, tuple[int, ...]] = {}
        self._iris: dict[int, str] = {}
        self.cut_short: set[int] = set()

    def nquads(self, ids: Collection[int], described: Collection[int] = ()) -> str:
        """Returns all quads about these nodes, less the own statements of those `described`."""
        nodes = self._catalogue.nodes(ids)
        graphs: defaultdict[int, dict[str, str]] = defaultdict(dict)
        mentions = self._catalogue.mentions(ids)
        due = {node for node in nodes if node not in described} | {row[0] for row in mentions}
        items = self._catalogue.items(due)
        lines = _describe([(nodes[node], item) for node, item in items.items()], graphs)
        for owner, term in self._catalogue.terms(nodes):
            graphs[owner][triples.subject_text(term)] = graph_of(nodes[owner])
        for cited in (node for node in nodes.values() if node.kind == Kind.PLACEHOLDER):
            graphs[cited.id] = dict.fromkeys(triples.placeholder(cited), iris.PLACEHOLDERS_GRAPH)
        self._add_terms(nodes, graphs)
        under_review = [node.id for node in nodes.values() if node.kind == Kind.CANDIDATE]
        for candidate in Candidates(self._catalogue).of_nodes(under_review):
            graphs[candidate.node] = dict.fromkeys(
                triples.candidate(candidate), iris.CANDIDATES_GRAPH
            )
        links = self._stated_links(nodes)
        links += self._inferred_links(nodes, links)
        ancestors = self._ancestors([n.id for n in nodes.values() if n.kind != Kind.RECORD])
        iri_of = self._iris
        iri_of.update((node.id, node.iri) for node in nodes.values() if node.kind != Kind.RECORD)
        targets = {link[2] for link in links}.union(*ancestors.values())
        iri_of |= self._catalogue.iris([target for target in targets if target not in iri_of])
        for source, predicate, target, graph in links:
            graphs[source].setdefault(f"{predicate} <{iri_of[target]}>", graph)
        # A third of all quads. Nobody else may state them, so they need no duplicate check.
        for node, above in ancestors.items():
            start, end = f"<{iri_of[node]}> {_ANCESTOR} <", f"> <{iris.INFERENCES_GRAPH}> .\n"
            lines.append(start + (end + start).join([iri_of[other] for other in above]) + end)
        for node, predicate, value, graph in mentions:
            graphs[node].setdefault(f"{predicate} {value}", graph)
        return "".join(lines + _lines(nodes, graphs))

    def _add_terms(self, nodes: dict[int, Node], graphs: dict[int, dict[str, str]]) -> None:
        """Adds what describes terms, marks own concepts, and leads from records to their terms."""
        terms = Terms(self._catalogue)
        for node in nodes.values():
            if node.own:
                said = triples.term(node) if node.kind == Kind.TERM else [_IS_OWN]
                graphs[node.id].update(dict.fromkeys(said, iris.TERMS_GRAPH))
        links, iri_of = terms.uses(nodes) + terms.parts(nodes), self._iris
        iri_of |= self._catalogue.iris({term for term, _ in links if term not in iri_of})
        for term, holder in links:
            graphs[holder][f"{_TERM} <{iri_of[term]}>"] = iris.TERMS_GRAPH

    def _stated_links(self, nodes: dict[int, Node]) -> list[tuple[int, str, int, str]]:
        edges = self._catalogue.edges_from(nodes)
        others = self._catalogue.nodes({edge.owner for edge in edges if edge.owner not in nodes})
        graphs = {node.id: graph_of(node) for node in (nodes | others).values()}
        # An automatic mapping is derived, so an export that is loaded again must not decide it.
        mapping = {edge.owner for edge in edges if edge.force == Force.MAPPED}
        pairs = Candidates(self._catalogue).of_nodes(mapping) if mapping else ()
        graphs |= {pair.node: iris.TERMS_GRAPH for pair in pairs if pair.automatic}
        if others:
            # Where two state one link, its graph must not depend on who loaded first.
            edges.sort(key=lambda edge: (edge.owner != edge.source, graphs[edge.owner]))
        return [(edge.source, _predicate(edge), edge.target, graphs[edge.owner]) for edge in edges]

    def _inferred_links(
        self, nodes: dict[int, Node], stated: list[tuple[int, str, int, str]]
    ) -> list[tuple[int, str, int, str]]:
        graph = iris.INFERENCES_GRAPH
        concepts = [node.id for node in nodes.values() if node.kind != Kind.RECORD]
        links = [
            (edge.target, LINK[INVERSE[edge.relation]], edge.source, graph)
            for edge in self._catalogue.edges_to(concepts)
            if edge.force == Force.ACTIVE
        ]
        same_as, exact_match = LINK[Relation.SAME_AS], LINK[Relation.EXACT_MATCH]
        for node in {link[0] for link in stated + links if link[1] == same_as}:
            identical = walk(self._catalogue, [node], (Step.IDENTICAL,)).distance
            links += [
                (node, same_as, other, graph) for other in islice(identical, 1, MOST_INFERRED)
            ]
        self._ancestry.cover(concepts)
        for node in self._ancestry.twins.keys() & concepts:
            twins = self._nearest(node, self._ancestry.equivalents(node))
            links += [(node, exact_match, other, graph) for other in twins]
        return links

    def _ancestors(self, nodes: Collection[int]) -> dict[int, tuple[int, ...]]:
        """Returns each node's ancestors, reusing its parents' closures where they are known."""
        ancestry, known = self._ancestry, self._closures
        for node in nodes:
            parents = ancestry.parents.get(node, [])
            closure = None
            if node not in ancestry.twins and all(
                parent in known and parent not in ancestry.twins for parent in parents
            ):
                closure = tuple({*parents}.union(*[known[parent] for parent in parents]))
            if closure is None or len(closure) >= MOST_INFERRED:
                closure = self._nearest(node, ancestry.ancestors(node))
            known[node] = closure
        return {node: known[node] for node in nodes if known[node]}

    def _nearest(self, node: int, closure: Iterator[int]) -> tuple[int, ...]:
        nearest = tuple(islice(closure, MOST_INFERRED))
        if next(closure, None) is not None:
            self.cut_short.add(node)
        return nearest


def own_nquads(items: list[tuple[Node, Item]]) -> str:
    """Returns the items' quads about their own nodes, which no link or other item affects."""
    graphs: dict[int, dict[str, str]] = {}
    lines = _describe(items, graphs)
    return "".join(lines + _lines({node.id: node for node, _ in items}, graphs))


def _describe(items: list[tuple[Node, Item]], graphs: dict[int, dict[str, str]]) -> list[str]:
    """Fills in what each item says of its node, and returns its blank nodes' quads."""
    lines = []
    for node, item in items:
        graph = graph_of(node)
        said = triples.head(item)
        for subject, predicate, value in triples.statements(item, node.iri, skolem=True):
            if not subject:
                said.append(f"{predicate} {value}")
            elif subject.startswith(SKOLEM):
                lines.append(f"{subject} {predicate} {value} <{graph}> .\n")
        if node.archive:
            said.append(_held_by(node.archive))
            if node.kind == Kind.CONCEPT:
                said.append(_IS_LOCAL)
        if node.kind != Kind.DESCRIPTION:
            graphs[node.id] = dict.fromkeys(said, graph)
    return lines


def _lines(nodes: dict[int, Node], graphs: dict[int, dict[str, str]]) -> list[str]:
    return [
        f"<{subject}> {rest} <{graph}> .\n"
        for node, said in graphs.items()
        for subject in [nodes[node].iri]
        for rest, graph in said.items()
    ]


def _predicate(edge: Edge) -> str:
    return _CLAIM if edge.force == Force.CLAIMED else LINK[edge.relation]
