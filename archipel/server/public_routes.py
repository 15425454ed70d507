"""The table of routes that need no account, from which pages, JSON API and OpenAPI are made."""

from collections.abc import Callable
from dataclasses import dataclass

from archipel.api import Network
from archipel.federation import offers
from archipel.federation.search import find
from archipel.federation.search_sections import search
from archipel.queries import browse, records
from archipel.queries.browse import groups, listings, tree
from archipel.queries.find import Found
from archipel.queries.glossary import Glossary, glossary
from archipel.queries.search import Search
from archipel.server import browser_parameters, record_search
from archipel.server import parameters as p
from archipel.server.editing.figures import Figures, figures
from archipel.server.glossary import TEXT, TEXT_LANGUAGE
from archipel.server.union_catalogue import parameters as u
from archipel.store.catalogue import Catalogue
from archipel.store.directory import Directory, Snapshot
from archipel.union_catalogue import queries as units
from archipel.union_catalogue.composites.model import Composite
from archipel.union_catalogue.editing.composite_record import composite_of


@dataclass(frozen=True, slots=True)
class Question:
    name: str
    summary: str
    function: Callable[..., object]
    """Takes what `reads` names, the `subjects` in order, and the `options` by name."""
    reads: type[Directory | Snapshot | Catalogue]
    answer: type
    subjects: tuple[p.Parameter, ...] = ()
    options: tuple[p.Parameter, ...] = ()

    def ask(self, network: Network, **fixed: object) -> object:
        """Answers the current request from the latest finished load. `fixed` overrides options."""
        subjects = [parameter.read() for parameter in self.subjects]
        options = {parameter.name: parameter.read() for parameter in self.options} | fixed
        if self.reads is Directory:
            return self.function(network.directory, *subjects, **options)
        with network.directory.snapshot() as snapshot:
            source = snapshot if self.reads is Snapshot else snapshot.catalogue
            return self.function(source, *subjects, **options)


_ALL = (
    Question(
        "find",
        "The network query: the records of all archives for some concepts, best first.",
        find,
        Directory,
        Found,
        (p.CONCEPTS,),
        (
            p.DIRECT,
            p.RELATED,
            p.LIMIT,
            p.OFFSET,
            p.LOCAL,
            p.TIMEOUT,
            u.COLLAPSE,
            p.MENTIONS,
            p.FIELD,
        ),
    ),
    Question(
        "search",
        "The records of the concept that a query names, and concepts and titles with its words.",
        search,
        Directory,
        Search,
        (p.QUERY,),
        (
            p.DIRECT,
            p.RELATED,
            p.OFFSET,
            p.CONCEPT_OFFSET,
            p.TITLE_OFFSET,
            p.LOCAL,
            p.TIMEOUT,
            browser_parameters.LANGUAGE,
            u.COLLAPSE,
            p.MENTIONS,
            p.FIELD,
            p.Flag("apart", "List lifted and related hits as `nearby`, and not in `records`."),
            p.Count("nearby_offset", "How many nearby hits to pass over."),
            p.Count("mention_offset", "How many mentions to pass over."),
            p.Text("narrow", "A record query that the hits must meet; no peer is asked.", 4000),
            p.Count("facets_up_to", "Count the facets, if there are at most so many hits."),
        ),
    ),
    Question(
        "overview",
        "The archives, and the vocabularies with their first top concepts.",
        browse.overview,
        Snapshot,
        browse.Overview,
        options=(p.OFFSET,),
    ),
    Question(
        "figures",
        "Field coverage, the counts of the vocabulary checks, and the review backlog.",
        figures,
        Directory,
        Figures,
    ),
    Question(
        "vocabulary",
        "A base vocabulary and its top concepts.",
        browse.vocabulary,
        Snapshot,
        browse.Vocabulary,
        (p.IRI,),
        (p.CONCEPT_OFFSET,),
    ),
    Question(
        "archive",
        "An archive, its local concepts and its records.",
        browse.archive,
        Snapshot,
        browse.ArchiveView,
        (p.NAME,),
        (p.OFFSET, p.CONCEPT_OFFSET),
    ),
    Question(
        "concept",
        "A concept with its labels, hierarchy, links and records.",
        browse.concept,
        Catalogue,
        browse.ConceptView,
        (p.IRI,),
        (p.OFFSET, p.CONCEPT_OFFSET, p.LINK_OFFSET, browser_parameters.LANGUAGE),
    ),
    Question(
        "suggest",
        "The concepts that some typed text may mean, best first.",
        browser_parameters.suggest,
        Catalogue,
        browser_parameters.Suggestions,
        options=(
            browser_parameters.TYPED,
            browser_parameters.LANGUAGE,
            browser_parameters.SUGGESTIONS,
            browser_parameters.PASSED,
            browser_parameters.ARCHIVE,
        ),
    ),
    Question(
        "glossary",
        "The vocabulary's terms in a text, each with its meanings.",
        glossary,
        Catalogue,
        Glossary,
        (TEXT,),
        (TEXT_LANGUAGE, browser_parameters.LANGUAGE),
    ),
    Question(
        "tree",
        "The concepts directly below a concept, or a vocabulary's top concepts.",
        tree.step,
        Snapshot,
        tree.TreeStep,
        (p.IRI,),
        (p.OFFSET, browser_parameters.LANGUAGE),
    ),
    Question(
        "index",
        "The concepts under one letter, in a language's own order.",
        listings.index,
        Catalogue,
        listings.Index,
        options=(*browser_parameters.LISTING, browser_parameters.LETTER),
    ),
    Question(
        "changes",
        "The new, changed or deprecated concepts, latest first.",
        listings.changes,
        Catalogue,
        listings.ChangeList,
        options=(*browser_parameters.LISTING, browser_parameters.EVENT),
    ),
    Question(
        "groups",
        "The groups of concepts, or the members of one.",
        groups.groups,
        Catalogue,
        groups.Groups,
        options=(browser_parameters.GROUP, browser_parameters.LANGUAGE, p.OFFSET, p.CONCEPT_OFFSET),
    ),
    Question(
        "record",
        "A record with its subjects, statements and source.",
        browse.record,
        Snapshot,
        browse.RecordView,
        (p.IRI,),
        (p.LINK_OFFSET,),
    ),
    Question(
        "records",
        "This node's records that meet a query, with facets.",
        records.search,
        Catalogue,
        records.RecordSearch,
        (record_search.QUERY,),
        record_search.SEARCH_OPTIONS,
    ),
    Question(
        "records/terms",
        "The values of one field of the records, each with its count.",
        records.terms,
        Catalogue,
        records.Terms,
        (record_search.FIELD,),
        record_search.TERM_OPTIONS,
    ),
    Question(
        "unit",
        "A work unit or an agent, with its members, its views, and why each member belongs.",
        units.unit,
        Catalogue,
        units.UnitView,
        (u.IRI,),
        (p.OFFSET, p.LINK_OFFSET),
    ),
    Question(
        "unit/composite",
        "A unit's composite record, with the source of each value and its variants.",
        composite_of,
        Directory,
        Composite,
        (u.IRI,),
    ),
    Question(
        "units",
        "The work units or the agents.",
        units.listing,
        Catalogue,
        units.UnitList,
        options=u.LISTING,
    ),
    Question(
        "units/report",
        "The sizes of units, those of low confidence, fields filled and distinct values.",
        units.report,
        Catalogue,
        units.UnitReport,
        options=(u.KIND, u.DOUBTFUL),
    ),
    Question(
        "why",
        "How one concept stands to another, and the stated links from which that follows.",
        browse.connection,
        Catalogue,
        browse.Connection,
        (p.CONCEPT, p.OTHER),
    ),
    Question(
        "network/manifest",
        "For peers: this node's id, its archives, and tokens for its base and what it offers.",
        offers.manifest,
        Directory,
        offers.Manifest,
    ),
    Question(
        "network/listing",
        "For peers: a digest of each of this node's own local concepts, and its own decisions.",
        offers.listing,
        Catalogue,
        offers.Listing,
    ),
    Question(
        "network/concepts",
        "For peers: local concepts as N-Triples.",
        offers.concepts,
        Catalogue,
        offers.Triples,
        (
            p.Text(
                "digests", "Digests from the listing, joined by commas.", 17 * offers.MOST_DIGESTS
            ),
        ),
    ),
    Question(
        "network/base",
        "For peers: a page of the base vocabulary as N-Triples.",
        offers.base,
        Catalogue,
        offers.Triples,
        (p.Count("after", "The `next` of the page before."),),
    ),
)
QUESTIONS = {question.name: question for question in _ALL}
