"""Answers the search box: the records of the concepts named, and labels and titles that match."""

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from archipel.errors import NotFoundError, UsageError
from archipel.ontology.graph import Node, Step
from archipel.ontology.iris import term_field
from archipel.ontology.terms import clean
from archipel.queries.browse.chains import Result, as_page
from archipel.queries.browse.holdings import scheme_title
from archipel.queries.browse.reader_language import Reading
from archipel.queries.browse.references import PAGE_SIZE, Page, Reference, reference, references
from archipel.queries.field_facet import count_by_field
from archipel.queries.filings import Ranking
from archipel.queries.find import Found, Reach, checked_field
from archipel.queries.flags import Flag, flags
from archipel.queries.lookup import concepts_meant
from archipel.queries.records import tallies
from archipel.queries.records.evaluation import Evaluation
from archipel.queries.records.fields import searchable
from archipel.queries.records.syntax import Query, parse, uses_syntax
from archipel.queries.records.tallies import Facet
from archipel.queries.word_matches import concepts_with, exactly_named, titles_with
from archipel.reasoning.network import Rank
from archipel.store.catalogue import Catalogue

MOST_CHARACTERS = 2000
_FILED = ("asked", "equivalent", "narrower")
_NEARBY = ("lifted", "related")
_FURTHER_HITS_A_PAGE = 20


@dataclass(frozen=True, slots=True)
class Section:
    """One page of the hits with some kinds of match."""

    matches: tuple[str, ...]
    offset: int
    limit: int


@dataclass(frozen=True, slots=True)
class SearchRequest:
    """The parameters of `/api/v1/search`, which docs/developing/http.md describes."""

    query: str
    direct: bool = False
    related: bool = False
    collapse: bool = False
    mentions: bool = False
    apart: bool = False
    field: str = ""
    narrow: str = ""
    facets_up_to: int = 0
    language: str = "en"
    offset: int = 0
    nearby_offset: int = 0
    mention_offset: int = 0
    concept_offset: int = 0
    title_offset: int = 0

    def __post_init__(self) -> None:
        if (length := len(self.query)) > MOST_CHARACTERS:
            raise UsageError(f"A search may have {MOST_CHARACTERS:,} characters, not {length:,}.")

    def sections(self) -> dict[str, Section]:
        """Returns the lists of hits that are wanted, by their names in `Search`."""
        first = _FILED if self.apart else _FILED + _NEARBY
        sections = {"records": Section(first, self.offset, PAGE_SIZE)}
        if self.apart:
            sections["nearby"] = Section(_NEARBY, self.nearby_offset, _FURTHER_HITS_A_PAGE)
        if self.mentions:
            sections["mentioned"] = Section(
                ("mentioned",), self.mention_offset, _FURTHER_HITS_A_PAGE
            )
        return sections


@dataclass(frozen=True, slots=True)
class Candidate:
    """A concept or term, with what tells it from others of its name."""

    concept: Reference
    broader: list[str]
    vocabulary: str
    field: str = ""
    """The field of which a term is a value."""


@dataclass(frozen=True, slots=True)
class Search:
    """The `records` of the concepts `asked`, and the `concepts` and `titles` with the words."""

    query: str
    direct: bool
    related: bool
    asked: list[Candidate]
    records: Page[Result]
    concepts: Page[Candidate]
    titles: Page[Reference]
    candidates: list[Flag]
    """Unconfirmed links of the concepts asked, or else listed, and of those with records here."""
    nearby: Page[Result]
    """Lifted and related hits, if they were wanted apart from `records`."""
    mentioned: Page[Result]
    collapse: bool
    field: str
    clauses: list[str]
    """The parts of the record query that narrows the hits."""
    facets: list[Facet] | None
    """Of this node's hits in the first list that has any. Null if they were not counted."""
    fields: dict[str, int]
    """How many of those hits have the concept in each field."""
    unreachable: list[str] = dataclasses.field(default_factory=list)
    out_of_date: list[str] = dataclasses.field(default_factory=list)
    causes: dict[str, str] = dataclasses.field(default_factory=dict)
    """These three are as in the answer of `find`."""


def understood(catalogue: Catalogue, query: str, *, with_unmapped: bool = True) -> list[Node]:
    """Returns the concepts and terms that the query names.

    Text in the record search's syntax names a concept only if it is exactly that concept's label.
    """
    text = clean(query)
    if uses_syntax(text, searchable(catalogue)) and not exactly_named(catalogue, text):
        return []
    try:
        return concepts_meant(catalogue, text, with_unmapped=with_unmapped)
    except NotFoundError:
        return []


def search(catalogue: Catalogue, query: str, **options: Any) -> Search:
    """Searches this node alone. The options are those of `SearchRequest`."""
    return answer(catalogue, SearchRequest(query, **options))


def answer(
    catalogue: Catalogue, request: SearchRequest, found: Mapping[str, Found] | None = None
) -> Search:
    """Answers a request. `found` has the network's hits for each section, if peers were asked."""
    catalogue = Reading(catalogue, request.language)
    text = clean(request.query)
    asked = [node.id for node in understood(catalogue, text, with_unmapped=request.mentions)]
    named = _candidates(catalogue, asked)
    narrowing = parse(request.narrow, searchable(catalogue))
    own = _OwnHits(catalogue, request, narrowing)
    sections = request.sections()
    if found is None:
        found = {name: own.page(section) for name, section in sections.items() if asked}
    elif not asked and any(each.total for each in found.values()):
        outside = [Reference(a.concept, a.concept, "outside", None) for a in found["records"].asked]
        named = [Candidate(each, [], "") for each in outside]
    pages = {
        name: as_page(catalogue, hits, sections[name].offset, sections[name].limit)
        for name, hits in found.items()
    }
    none: Page[Result] = Page(0, 0, _FURTHER_HITS_A_PAGE, [])
    matching = concepts_with(catalogue, text, request.language, asked, request.concept_offset)
    others = _candidates(catalogue, matching.items)
    titles = titles_with(catalogue, text, request.title_offset)
    shown = [each.concept.iri for each in named or others]
    shown += [hit.path[-1].concept.iri for page in pages.values() for hit in page.items]

    facets: list[Facet] | None = []
    fields: dict[str, int] = {}
    counted = next((name for name in pages if found[name].total), None)
    if counted and found[counted].total > request.facets_up_to:
        facets = None
    elif counted and asked:
        facets, fields = own.facets(sections[counted])
    return Search(
        query=request.query,
        direct=request.direct,
        related=request.related,
        asked=named,
        records=pages.get("records", Page(0, request.offset, PAGE_SIZE, [])),
        concepts=Page(matching.total, matching.offset, matching.limit, others),
        titles=Page(titles.total, titles.offset, titles.limit, references(catalogue, titles.items)),
        candidates=flags(catalogue, shown),
        nearby=pages.get("nearby", none),
        mentioned=pages.get("mentioned", none),
        collapse=request.collapse,
        field=checked_field(request.field) or "",
        clauses=narrowing.clauses,
        facets=facets,
        fields=fields,
    )


class _OwnHits:
    """This node's hits. They are ranked once, when a section or the facets first need them."""

    def __init__(self, catalogue: Catalogue, request: SearchRequest, narrowing: Query) -> None:
        self._catalogue = catalogue
        self._request = request
        self._narrowing = narrowing

    @cached_property
    def _reach(self) -> Reach:
        request = self._request
        return Reach(
            self._catalogue,
            [request.query],
            direct=request.direct,
            related=request.related,
            mentions=request.mentions,
            field=request.field,
        )

    @cached_property
    def _ranking(self) -> Ranking[Rank]:
        among = None
        if self._narrowing.clauses:
            among = set(Evaluation(self._catalogue, literal=False).of(self._narrowing.condition))
        return self._reach.ranking(collapse=self._request.collapse, among=among)

    def page(self, section: Section) -> Found:
        return self._reach.answer(self._ranking, section.offset, section.limit, section.matches)

    def facets(self, section: Section) -> tuple[list[Facet], dict[str, int]]:
        """Returns the record search's facets for the section, and its counts by field."""
        tiers = self._ranking.tiers
        records = set[int]().union(
            *(tiers[rank] for rank in tiers if rank[0].name.lower() in section.matches)
        )
        by_field = count_by_field(self._catalogue, self._reach, section.matches, records)
        return tallies.facets(self._catalogue, records), by_field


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
            term_field(nodes[node].iri),
        )
        for node in ids
    ]
