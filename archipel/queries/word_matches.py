"""The concepts and titles that have the words of a search, or words that begin like them."""

from collections.abc import Collection

from archipel.ontology.alphabets import loose
from archipel.ontology.graph import CONCEPT_KINDS, Kind, Node, Role
from archipel.ontology.terms import fold
from archipel.queries.autocomplete import TYPO, WHOLE, suggest
from archipel.queries.browse.references import Page
from archipel.queries.full_text import term, words_of
from archipel.store.catalogue import EACH, Catalogue, many

_MATCHES_A_PAGE = 20


def exactly_named(catalogue: Catalogue, text: str) -> list[Node]:
    """Returns the concepts and records whose IRI, id or label is the text."""
    nodes = catalogue.nodes_at([text.removeprefix("<").removesuffix(">")]).values()
    return [*nodes, *(node for *_, node in catalogue.named([fold(text)]))]


def concepts_with(
    catalogue: Catalogue, text: str, language: str, left_out: Collection[int], offset: int
) -> Page[int]:
    # Withdrawn concepts, ids and notations are in no text index, and nor are typos.
    first = [node.id for node in exactly_named(catalogue, text) if node.kind in CONCEPT_KINDS]
    first += _placeholders(catalogue, text)
    first += _suggested(catalogue, text, language)
    return _matches(catalogue, "concept_text", text, first, left_out, offset)


def titles_with(catalogue: Catalogue, text: str, offset: int) -> Page[int]:
    kinds = (Kind.RECORD, Kind.WITHDRAWN_RECORD)
    first = [node.id for node in exactly_named(catalogue, text) if node.kind in kinds]
    return _matches(catalogue, "record_text", text, first, (), offset)


def _suggested(catalogue: Catalogue, text: str, language: str) -> list[int]:
    """Returns the suggestions that a search for the words would miss, or not put first."""
    iris = [
        each.concept.iri
        for each in suggest(catalogue, text, language=language, limit=_MATCHES_A_PAGE)
        if not TYPO < each.score <= WHOLE
        or (each.role in ("id", "notation") and not _is_short(text))
    ]
    nodes = catalogue.nodes_at(iris)
    return [nodes[iri].id for iri in iris]


def _placeholders(catalogue: Catalogue, text: str) -> list[int]:
    """Returns the placeholders whose heading begins with the text."""
    if _is_short(text):
        return []
    return catalogue.column(
        "SELECT node FROM name CROSS JOIN node ON node.id = name.node"
        f" WHERE key BETWEEN ?1 AND ?1 || char(1114111) AND role = {Role.HEADING}"
        f" AND kind = {Kind.PLACEHOLDER} ORDER BY key",
        fold(text),
    )


def _matches(
    catalogue: Catalogue,
    index: str,
    text: str,
    first: list[int],
    left_out: Collection[int],
    offset: int,
) -> Page[int]:
    """Returns a page: `first`, then the nodes with a word beginning with each of the text."""
    first = [node for node in dict.fromkeys(first) if node not in left_out]
    ids, total = first[offset : offset + _MATCHES_A_PAGE], len(first)
    if words := words_of(text):
        spelled = loose if index == "concept_text" else str
        pattern = " ".join(term(spelled(word), whole=_is_short(word)) for word in words)
        matching = f"FROM {index} WHERE {index} MATCH ? AND +rowid NOT IN {EACH}"
        values = (pattern, many([*left_out, *first]))
        total += catalogue.column(f"SELECT count(*) {matching}", *values)[0]
        ids += catalogue.column(
            f"SELECT rowid {matching} ORDER BY rank, rowid LIMIT ? OFFSET ?",
            *values,
            _MATCHES_A_PAGE - len(ids),
            max(offset - len(first), 0),
        )
    return Page(total, offset, _MATCHES_A_PAGE, ids)


def _is_short(word: str) -> bool:
    """Tells whether a word is too short to be a prefix, so that it must match whole."""
    return len(word) < 3 and word.isascii()
