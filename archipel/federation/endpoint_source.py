"""Fetches the SKOS concepts of a plain SPARQL endpoint, from its default and named graphs."""

from collections import defaultdict
from collections.abc import Callable, Collection

from msgspec import Struct, field

from archipel.converters.triples import IS_CONCEPT
from archipel.federation.client import PeerError
from archipel.federation.contact import Contact
from archipel.federation.node_source import Stock
from archipel.federation.offers import hanging_from
from archipel.loading.changes import batches
from archipel.loading.project.peer_digests import digest
from archipel.ontology.graph import Node
from archipel.ontology.namespaces import ARCHIPEL, RDF, SKOS
from archipel.ontology.terms import is_iri
from archipel.store.mirrors import Copy

PAGE = 10_000
MOST_ROWS = 5_000_000

_HIERARCHY = "{ ?s a skos:Concept } UNION { ?s skos:broader ?o } UNION { ?o skos:narrower ?s }"
# The hierarchy is written from the first query, and the rest of it is inferred here.
_LEFT_OUT = {SKOS + name for name in ("narrower", "broaderTransitive", "narrowerTransitive")}


class _Term(Struct, frozen=True):
    type: str
    value: object
    language: str = field(default="", name="xml:lang")
    datatype: str = ""


class _Bindings(Struct):
    bindings: list[dict[str, _Term]]


class _Table(Struct):
    results: _Bindings


class _Truth(Struct):
    boolean: bool


def greet(contact: Contact, url: str) -> None:
    contact.query(url, "ASK {}", _Truth)


def stock(
    contact: Contact,
    peer: str,
    url: str,
    others: Callable[[Collection[str]], dict[str, Node]],
    own_vocabulary: bool = False,
) -> Stock:
    """Fetches the concepts that hang from one here or, with `own_vocabulary`, all.

    `others` gives the concepts here that are not this peer's, of those at some IRIs.
    """
    parents: defaultdict[str, set[str]] = defaultdict(set)
    blank = 0
    for child, parent in _select(contact, url, ("s", "o"), _HIERARCHY):
        if child.startswith("<"):
            parents[child[1:-1]].update([parent[1:-1]] if parent.startswith("<") else [])
        else:
            blank += 1
    here = others(set(parents).union(*parents.values()))
    new = {iri: above for iri, above in parents.items() if iri not in here}
    hanging = hanging_from(here, new)
    lines = {
        iri: {IS_CONCEPT, *(f"<{SKOS}broader> <{parent}>" for parent in new[iri])}
        for iri in (new if own_vocabulary else hanging)
    }
    for batch in batches(sorted(lines), 200):
        values = "VALUES ?s { " + " ".join(f"<{iri}>" for iri in batch) + " }"
        rows = _select(contact, url, ("s", "p", "o"), f"{values} ?s ?p ?o FILTER(!isBlank(?o))")
        for subject, predicate, value in rows:
            if subject[1:-1] in lines and value and _is_taken(predicate, value):
                lines[subject[1:-1]].add(f"{predicate} {value}")
    texts = {
        iri: "".join(f"<{iri}> {rest} .\n" for rest in sorted(said)) for iri, said in lines.items()
    }
    concepts = {iri: Copy(peer, digest(text)) for iri, text in texts.items()}
    return Stock(
        digest(" ".join(sorted(copy.digest for copy in concepts.values()))),
        [peer],
        concepts,
        lambda iris: ("".join(texts[iri] for iri in batch) for batch in batches(iris)),
        passed_over=len(new) - len(lines) + blank,
        own_concepts=frozenset(lines.keys() - hanging),
    )


def _is_taken(predicate: str, value: str) -> bool:
    if predicate == f"<{RDF}type>":
        return not value.startswith(f"<{ARCHIPEL}")
    return predicate.startswith("<") and predicate[1:-1] not in _LEFT_OUT


def _select(
    contact: Contact, url: str, names: tuple[str, ...], pattern: str
) -> set[tuple[str, ...]]:
    """Returns all rows, paging until one is empty, as an endpoint may silently cut pages short."""
    variables = " ".join(f"?{name}" for name in names)
    query = (
        f"PREFIX skos: <{SKOS}> SELECT DISTINCT {variables}"
        f" WHERE {{ {{ {pattern} }} UNION {{ GRAPH ?g {{ {pattern} }} }} }}"
        f" ORDER BY {variables} LIMIT {PAGE} OFFSET "
    )
    rows: set[tuple[str, ...]] = set()
    offset, previous = 0, None
    while page := contact.query(url, f"{query}{offset}", _Table).results.bindings:
        if page == previous or any("s" not in row for row in page):
            raise PeerError("its answers do not fit the queries")
        if (offset := offset + len(page)) > MOST_ROWS:
            raise PeerError(f"it has more than {MOST_ROWS:,} concepts and links")
        rows.update(tuple(_spelled(row.get(name)) for name in names) for row in page)
        previous = page
    return rows


def _spelled(term: _Term | None) -> str:
    """Returns the term in N-Triples, or nothing if it is unbound, blank or a quoted triple."""
    from pyoxigraph import Literal, NamedNode

    if term is None or term.type in ("bnode", "triple"):
        return ""
    try:
        if not isinstance(term.value, str) or (term.type == "uri" and not is_iri(term.value)):
            raise ValueError
        if term.type == "uri":
            return f"<{term.value}>"
        datatype = NamedNode(term.datatype) if term.datatype and not term.language else None
        return str(Literal(term.value, language=term.language or None, datatype=datatype))
    except ValueError:
        raise PeerError(f"it holds the malformed term {str(term.value)[:100]!r}") from None
