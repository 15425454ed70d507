"""The search box: the network query for a concept's name, and whatever else has its words."""

from contextlib import suppress
from dataclasses import dataclass, field

from archipel.errors import NotFoundError, UsageError
from archipel.ontology.alphabets import loose
from archipel.ontology.graph import CONCEPT_KINDS, Kind, Node, Role, Step
from archipel.ontology.terms import clean, fold
from archipel.queries.browse.chains import Result, as_page, results
from archipel.queries.browse.holdings import scheme_title
from archipel.queries.browse.reading import Reading
from archipel.queries.browse.references import PAGE_SIZE, Page, Reference, reference, references
from archipel.queries.find import Found
from archipel.queries.flags import Flag, flags
from archipel.queries.full_text import term, words_of
from archipel.queries.lookup import concepts_named
from archipel.queries.suggesting import TYPO, WHOLE, suggest
from archipel.store.catalogue import EACH, Catalogue, many

MOST_CHARACTERS = 2000
_MATCHES_A_PAGE = 20


@dataclass(frozen=True, slots=True)
class Candidate:
    """A concept, with what tells it from others of its name."""

    concept: Reference
    broader: list[str]
    vocabulary: str


@dataclass(frozen=True, slots=True)
class Search:
    """`records` answer the concepts `asked`; `concepts` and `titles` merely have the words."""

    query: str
    direct: bool
    related: bool
    asked: list[Candidate]
    records: Page[Result]
    concepts: Page[Candidate]
    titles: Page[Reference]
    candidates: list[Flag]
    """Unconfirmed links of the concepts asked, or else listed, and of those with records here."""
    unreachable: list[str] = field(default_factory=list)
    out_of_date: list[str] = field(default_factory=list)
    causes: dict[str, str] = field(default_factory=dict)
    """These three are as in the answer of `find`."""
    collapse: bool = False


def check(query: str) -> None:
    if len(query) > MOST_CHARACTERS:
        raise UsageError(f"A search may have {MOST_CHARACTERS:,} characters, not {len(query):,}.")


def search(
    catalogue: Catalogue,
    query: str,
    *,
    direct: bool = False,
    related: bool = False,
    offset: int = 0,
    concept_offset: int = 0,
    title_offset: int = 0,
    language: str = "en",
    found: Found | None = None,
    collapse: bool = False,
) -> Search:
    """`found` is the network's page of records for the query, if peers were asked."""
    check(query)
    catalogue = Reading(catalogue, language)
    text = clean(query)
    exact = list(catalogue.nodes_at([text.removeprefix("<").removesuffix(">")]).values())
    exact += [node for *_, node in catalogue.named([fold(text)])]
    asked: list[Node] = []
    if exact:
        with suppress(NotFoundError):
            asked = concepts_named(catalogue, text)
    iris = [node.iri for node in asked]
    # Withdrawn concepts, ids and notations are in no text index, and nor are typos.
    concepts = [node.id for node in exact if node.kind in CONCEPT_KINDS]
    concepts += _placeholders(catalogue, text)
    concepts += _suggested(catalogue, text, language)
    records = [node.id for node in exact if node.kind in (Kind.RECORD, Kind.WITHDRAWN_RECORD)]
    answers: Page[Result] = Page(0, offset, PAGE_SIZE, [])
    if found:
        answers = as_page(catalogue, found, offset)
    elif asked:
        answers = results(
            catalogue, iris, offset, direct=direct, related=related, collapse=collapse
        )
    total, ids = _matches(catalogue, "concept_text", text, concepts, asked, concept_offset)
    others = Page(total, concept_offset, _MATCHES_A_PAGE, _candidates(catalogue, ids))
    total, ids = _matches(catalogue, "record_text", text, records, [], title_offset)
    titles = Page(total, title_offset, _MATCHES_A_PAGE, references(catalogue, ids))
    named = _candidates(catalogue, [node.id for node in asked])
    if found and found.total and not asked:
        outside = [Reference(a.concept, a.concept, "outside", None) for a in found.asked]
        named = [Candidate(each, [], "") for each in outside]
    shown = [each.concept.iri for each in named or others.items]
    shown += [result.path[-1].concept.iri for result in answers.items]
    flagged = flags(catalogue, shown)
    return Search(
        query, direct, related, named, answers, others, titles, flagged, collapse=collapse
    )


def _candidates(catalogue: Catalogue, ids: list[int]) -> list[Candidate]:
    steps = set(catalogue.steps(ids, Step.UP))
    nodes = catalogue.nodes([*ids, *(parent for _, parent in steps)])
    schemes = {nodes[node].scheme for node in ids} - {""}
    titles = {scheme: scheme_title(catalogue, scheme) for scheme in schemes}
    return [
        Candidate(
            reference(catalogue, nodes[node]),
            sorted({nodes[parent].label for child, parent in steps if child == node} - {""}),
            titles.get(nodes[node].scheme, ""),
        )
        for node in ids
    ]


def _suggested(catalogue: Catalogue, text: str, language: str) -> list[int]:
    """The suggestions that the words alone would miss, or not put first."""
    iris = [
        each.concept.iri
        for each in suggest(catalogue, text, language=language, limit=_MATCHES_A_PAGE)
        if not TYPO < each.score <= WHOLE
        or (each.role in ("id", "notation") and not _is_short(text))
    ]
    nodes = catalogue.nodes_at(iris)
    return [nodes[iri].id for iri in iris]


def _placeholders(catalogue: Catalogue, text: str) -> list[int]:
    """Those whose heading begins with the text."""
    if _is_short(text):
        return []
    return catalogue.column(
        "SELECT node FROM name CROSS JOIN node ON node.id = name.node"
        f" WHERE key BETWEEN ?1 AND ?1 || char(1114111) AND role = {Role.HEADING}"
        f" AND kind = {Kind.PLACEHOLDER} ORDER BY key",
        fold(text),
    )


def _matches(
    catalogue: Catalogue, index: str, text: str, first: list[int], asked: list[Node], offset: int
) -> tuple[int, list[int]]:
    """The total and a page: `first`, then the nodes with a word beginning with each of the text."""
    left_out = {node.id for node in asked}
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
    return total, ids


def _is_short(word: str) -> bool:
    """One or two letters begin too much of a vocabulary, so they must be a whole word."""
    return len(word) < 3 and word.isascii()
