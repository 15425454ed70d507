"""Builds the labelled references by which pages point to nodes, singly and in paged lists."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Generic, Literal, TypeVar

from msgspec.structs import replace

from archipel.converters.literals import verbatim_text
from archipel.converters.names import tail
from archipel.errors import NotFoundError
from archipel.ontology.alphabets import primary
from archipel.ontology.graph import Kind, Node
from archipel.ontology.model import Text
from archipel.ontology.namespaces import DC, DCTERMS, RDF, RDFS, SKOS, SKOSXL, VRA
from archipel.store.catalogue import EACH, Catalogue, many
from archipel.store.labels import Use

PAGE_SIZE = 50
CONCEPT_PAGE_SIZE = 100

NAMING = (
    SKOS + "prefLabel",
    DCTERMS + "title",
    VRA + "name",
    RDFS + "label",
    DC + "title",
    SKOSXL + "literalForm",
    VRA + "value",
    RDF + "value",
)
"""The predicates that give something its name, best first."""

Standing = Literal[
    "base", "local", "placeholder", "withdrawn", "outside", "record", "withdrawn-record", "term"
]
_STANDINGS: dict[int, Standing] = {
    Kind.PLACEHOLDER: "placeholder",
    Kind.WITHDRAWN: "withdrawn",
    Kind.RECORD: "record",
    Kind.TERM: "term",
    Kind.WITHDRAWN_RECORD: "withdrawn-record",
}

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class Reference:
    """A concept, a term, a record or something outside the network. The label is never empty."""

    iri: str
    label: str
    kind: Standing
    archive: str | None


@dataclass(frozen=True, slots=True)
class Page(Generic[T]):
    """Part of a list. The total is null where more follows and was not counted."""

    total: int | None
    offset: int
    limit: int
    items: list[T]


def reference(catalogue: Catalogue, node: Node) -> Reference:
    if node.kind == Kind.CONCEPT:
        kind: Standing = "local" if node.archive else "base"
    else:
        kind = _STANDINGS.get(node.kind, "outside")
    label = node.label or cited_name(catalogue, node.id)
    label = label or (kind != "outside" and tail(node.iri)) or node.iri
    return Reference(node.iri, label, kind, node.archive or None)


def references(catalogue: Catalogue, ids: Sequence[int], language: str = "") -> list[Reference]:
    """Returns a reference to each node, labelled in the language if one is given."""
    nodes = catalogue.nodes(ids)
    if language:
        for node, text in headings(catalogue, ids, language).items():
            nodes[node] = replace(nodes[node], label=text.value)
    return [reference(catalogue, nodes[node]) for node in ids]


def headings(catalogue: Catalogue, ids: Collection[int], language: str) -> dict[int, Text]:
    """Returns each concept's preferred label: in the language, else untagged, English or any."""
    ranks = {"en": 3, "": 2, primary(language): 1}
    rows = catalogue.sql(
        f"SELECT node, label, language, alphabet FROM label WHERE node IN {EACH}"
        f" AND use = {Use.PREFERRED} ORDER BY node, number",
        (many(ids),),
    )
    best: dict[int, tuple[int, Text]] = {}
    for node, label, tag, spoken in rows:
        rank = 0 if tag == language.lower() else ranks.get(spoken, 4)
        if node not in best or rank < best[node][0]:
            best[node] = rank, Text(label, tag)
    return {node: text for node, (_, text) in best.items()}


def alphabetical(
    catalogue: Catalogue, ids: Collection[int], offset: int, limit: int
) -> Page[Reference]:
    sql = f"SELECT id FROM node WHERE id IN {EACH} ORDER BY label COLLATE NOCASE, iri"
    chosen = catalogue.column(f"{sql} LIMIT ? OFFSET ?", many(ids), limit, offset)
    return Page(len(ids), offset, limit, references(catalogue, chosen))


def node_at(catalogue: Catalogue, iri: str, kinds: Collection[int], noun: str) -> Node:
    node = catalogue.nodes_at([iri]).get(iri)
    if node is None or node.kind not in kinds:
        raise NotFoundError(f'No {noun} has the IRI "{iri}".')
    return node


def cited_name(catalogue: Catalogue, node: int, predicates: Sequence[str] = NAMING) -> str:
    """Returns the name that other items give a node, in English where there is a choice."""
    for predicate in predicates:
        terms = catalogue.column(
            "SELECT object FROM mention WHERE node = ? AND predicate = ? LIMIT 50",
            node,
            f"<{predicate}>",
        )
        if names := [verbatim_text(term) for term in terms if term.startswith('"')]:
            return min(names, key=lambda name: name.language[:2] not in ("en", "")).value
    return ""
