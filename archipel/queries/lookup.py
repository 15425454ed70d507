"""Finds the concepts that a person means by an IRI, a label or an id."""

from archipel.errors import NotFoundError
from archipel.ontology.alphabets import loose
from archipel.ontology.graph import CONCEPT_KINDS, Kind, Node, Role
from archipel.ontology.model import Relation
from archipel.ontology.review import Status
from archipel.ontology.terms import clean, fold
from archipel.queries.full_text import having_all, words_of
from archipel.store import label_keys
from archipel.store.candidates import Candidates
from archipel.store.catalogue import Catalogue

_PRECEDENCE = (
    (Role.HEADING,),
    (Role.VARIANT, Role.SYNONYM),
    (Role.ID,),
    (Role.FORMER_ID,),
    (Role.IRI_TAIL,),
)


def concepts_named(catalogue: Catalogue, name: str) -> list[Node]:
    """Returns the concepts that match the name best, with redirects followed."""
    name = _typed(name)
    iri = name.removeprefix("<").removesuffix(">")
    node = catalogue.nodes_at([iri]).get(iri)
    if node and node.kind in (*CONCEPT_KINDS, Kind.OUTSIDE, Kind.TERM):
        return [_current(catalogue, node)]
    named = [
        (role, _current(catalogue, node)) for _, role, _, node in catalogue.named([fold(name)])
    ]
    for roles in _PRECEDENCE:
        found = {n.iri: n for role, n in named if role in roles and n.kind != Kind.WITHDRAWN}
        if found:
            return [found[iri] for iri in sorted(found)]
    if named:
        raise NotFoundError(f'The concept "{name}" was withdrawn. Its IRI is {named[0][1].iri}.')
    similar = [f'"{node.label}"' for node in matching(catalogue, "concept_text", loose(name), 5)]
    hint = f" Did you mean {', '.join(dict.fromkeys(similar))}?" if similar else ""
    raise NotFoundError(f'No concept has the IRI, label or id "{name}".{hint}')


def concepts_meant(catalogue: Catalogue, name: str, *, with_unmapped: bool = False) -> list[Node]:
    """Returns the concepts and terms that a search for the name asks for.

    A concept of the base, or one that hangs from it, with exactly that name settles it. Otherwise
    the label may differ in inflection, word order and qualifier, and failing such a concept, the
    archives' terms count too. `with_unmapped` adds in any case the terms of that label that are
    mapped to nothing, unless they were found to mean something else.
    """
    try:
        exact = concepts_named(catalogue, name)
    except NotFoundError:
        if not (alike := label_keys.named(catalogue, _typed(name))):
            raise
        exact = []
    else:
        if any(node.iri == _typed(name).strip("<>") for node in exact):
            return exact
        is_settled = not all(node.own for node in exact)
        alike = label_keys.named(catalogue, _typed(name)) if with_unmapped or not is_settled else []
        alike = [node for node in alike if not is_settled or node.kind == Kind.TERM]
    found = {node.iri: node for node in sorted(exact + alike, key=lambda node: node.iri)}.values()
    concepts = [node for node in found if node.kind != Kind.TERM]
    terms = [node for node in found if node.kind == Kind.TERM]
    if all(node.own for node in concepts):
        return concepts + terms
    return concepts + (_undecided(catalogue, terms, concepts) if with_unmapped else [])


def _undecided(catalogue: Catalogue, terms: list[Node], concepts: list[Node]) -> list[Node]:
    """Returns the terms that are neither mapped nor found to differ from one of the concepts."""
    mapped = {mapping.source for mapping in catalogue.mappings_from([term.id for term in terms])}
    named = {concept.iri for concept in concepts}
    apart = {
        iri
        for pair in Candidates(catalogue).touching([term.iri for term in terms])
        if (pair.refuted or pair.status == Status.DISTINCT) and {pair.source, pair.target} & named
        for iri in (pair.source, pair.target)
    }
    return [term for term in terms if term.id not in mapped and term.iri not in apart]


def _typed(name: str) -> str:
    return clean(name.encode(errors="replace").decode())


def matching(catalogue: Catalogue, index: str, text: str, limit: int) -> list[Node]:
    """Returns the best nodes of a text index that have a word beginning with each typed word."""
    words = words_of(clean(text))
    if not words:
        return []
    sql = f"SELECT rowid FROM {index} WHERE {index} MATCH ? ORDER BY rank LIMIT ?"
    ids = catalogue.column(sql, having_all(words), limit)
    nodes = catalogue.nodes(ids)
    return [nodes[node] for node in ids]


def _current(catalogue: Catalogue, node: Node) -> Node:
    seen = set()
    while node.kind == Kind.WITHDRAWN and node.id not in seen:
        seen.add(node.id)
        for edge in catalogue.edges_from([node.id]):
            if edge.relation == Relation.REPLACED_BY:
                node = catalogue.nodes([edge.target])[edge.target]
    return node
