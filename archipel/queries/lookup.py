"""Finding the concepts that a person means by an IRI, a label or an id."""

from archipel.errors import NotFoundError
from archipel.ontology.alphabets import loose
from archipel.ontology.graph import CONCEPT_KINDS, Kind, Node, Role
from archipel.ontology.model import Relation
from archipel.ontology.terms import clean, fold
from archipel.queries.full_text import having_all, words_of
from archipel.store.catalogue import Catalogue

_PRECEDENCE = (
    (Role.HEADING,),
    (Role.VARIANT, Role.SYNONYM),
    (Role.ID,),
    (Role.FORMER_ID,),
    (Role.IRI_TAIL,),
)


def concepts_named(catalogue: Catalogue, name: str) -> list[Node]:
    """All concepts that answer to the name equally well, with redirects followed."""
    name = clean(name.encode(errors="replace").decode())
    iri = name.removeprefix("<").removesuffix(">")
    node = catalogue.nodes_at([iri]).get(iri)
    if node and node.kind in (*CONCEPT_KINDS, Kind.OUTSIDE):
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


def matching(catalogue: Catalogue, index: str, text: str, limit: int) -> list[Node]:
    """The best nodes of a text index that have a word beginning with each word of the text."""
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
