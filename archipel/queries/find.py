"""Runs the network query: finds the records of every archive for some concepts, best first."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field, replace

from msgspec import UNSET, UnsetType

from archipel.errors import UsageError
from archipel.ontology.archive_terms import SUBJECT, TERM_FIELDS
from archipel.ontology.graph import Kind, Node, Step
from archipel.ontology.iris import term_field
from archipel.ontology.search_keys import field_key
from archipel.ontology.terms import clean, fold
from archipel.queries import mentions as mention_search
from archipel.queries import totals
from archipel.queries.filings import Filing, Ranking
from archipel.queries.flags import Flag, flags
from archipel.queries.lookup import concepts_meant
from archipel.queries.mentions import Mentions
from archipel.queries.path_graph import PathGraph
from archipel.queries.why import in_words, quoted
from archipel.reasoning.explanation import Narrator
from archipel.reasoning.network import Expansion, Match, Rank
from archipel.store.catalogue import Catalogue
from archipel.store.units import Units

_MEANT = {Match.NARROWER: Step.DOWN, Match.RELATED: Step.RELATED}


@dataclass(frozen=True, slots=True)
class Hit:
    record: str
    title: str
    archive: str
    concept: str
    """The concept or term that the record has or mentions. Empty for a hit of the text search."""
    match: str
    """asked, equivalent, narrower, lifted, related or mentioned."""
    path: list[str]
    """From the concept asked to `concept`, each a stated link from the one before."""
    why: str
    """The path in words."""
    peer: str | None = None
    """The peer that holds the record; None for this node."""
    page: str | None = None
    """Where a peer's record can be seen."""
    unit: str | UnsetType = UNSET
    """The record's work unit. Left out before clustering, and for a peer's record."""
    field: str = SUBJECT
    """The record's field that has the concept or term, or that mentions it."""


@dataclass(frozen=True, slots=True)
class Asked:
    concept: str
    label: str
    archive: str | None
    """None for a base concept."""
    ambiguous: bool = False
    """Whether the name given for it stood for other concepts too."""
    placeholder: bool = False
    """Whether it is only cited, and has no record yet."""
    field: str | None = None
    """If it is one of an archive's terms, that term's field."""


@dataclass(frozen=True, slots=True)
class Found:
    total: int
    results: list[Hit]
    unreachable: list[str]
    """The peers whose records are missing."""
    asked: list[Asked]
    """The concepts that the names given stood for. One label may stand for several."""
    candidates: list[Flag]
    """Unconfirmed links of the concepts asked and of those on this page. They add no result."""
    out_of_date: list[str] = field(default_factory=list)
    """The peers that answered, but whose latest concepts and mappings are not known here."""
    causes: dict[str, str] = field(default_factory=dict)
    """Why, for each peer that is unreachable or out of date."""
    counts: dict[str, int] = field(default_factory=dict)
    """How many records have each kind of match."""


def find(
    catalogue: Catalogue,
    names: Sequence[str],
    *,
    direct: bool = False,
    related: bool = False,
    limit: int | None = None,
    offset: int = 0,
    collapse: bool = False,
    mentions: bool = False,
    field: str | None = None,
    among: set[int] | None = None,
    matches: Collection[str] | None = None,
) -> Found:
    """Finds this node's own records for the named concepts, optionally only `among` some.

    `matches` holds the total and the page to some kinds of match. The counts cover all kinds.
    """
    check(names, limit, offset)
    # Each of these options needs every record ranked, where a plain page needs only the best.
    is_plain = not (collapse or mentions or field or among is not None or matches is not None)
    wanted = offset + limit if limit is not None and is_plain else None
    reach = Reach(
        catalogue,
        names,
        direct=direct,
        related=related,
        wanted=wanted,
        mentions=mentions,
        field=field,
    )
    return reach.answer(reach.ranking(collapse=collapse, among=among), offset, limit, matches)


def check(names: Sequence[str], limit: int | None, offset: int) -> None:
    if not names:
        raise UsageError("Name at least one concept, by IRI or label.")
    if offset < 0 or (limit or 0) < 0:
        raise UsageError("The limit and the offset cannot be negative.")


def checked_field(name: str | None) -> str | None:
    """Returns the field's name as the hits spell it, or None for no name."""
    if name and field_key(name) not in (known := TERM_FIELDS + mention_search.FIELDS):
        raise UsageError(f'"{name}" is no field to search by. Choose from: {", ".join(known)}.')
    return field_key(name) if name else None


def count_by_match(sizes: Iterable[tuple[Match, int]]) -> dict[str, int]:
    """Adds up numbers of records, and gives a count for every kind of match."""
    counts = {match.name.lower(): 0 for match in Match}
    for match, size in sizes:
        counts[match.name.lower()] += size
    return counts


class Reach:
    """Expands names into ranked concepts, and explains why each one's records are found."""

    def __init__(
        self,
        catalogue: Catalogue,
        names: Sequence[str],
        *,
        direct: bool,
        related: bool,
        unknown: Sequence[str] = (),
        wanted: int | None = None,
        mentions: bool = False,
        field: str | None = None,
    ) -> None:
        """Expands the names. `unknown` are further IRIs, which only a peer may know.

        With `wanted`, concepts are ranked only as deep as so many of the best records need.
        """

        def enough(concepts: Collection[int]) -> bool:
            return wanted is not None and totals.filed_under(catalogue, concepts, wanted) >= wanted

        field = checked_field(field)
        meant = [concepts_meant(catalogue, name, with_unmapped=mentions) for name in names]
        nodes = {node.id: node for nodes in meant for node in nodes}
        namesakes = {node.id for nodes in meant if len(nodes) > 1 for node in nodes}
        lesser = {
            n.id for name, found in zip(names, meant, strict=True) for n in _lesser(name, found)
        }
        self._catalogue = catalogue
        self.unknown = list(dict.fromkeys(unknown))
        self.asked = [
            Asked(
                *(n.iri, n.label, n.archive or None, n.id in namesakes),
                *(n.kind == Kind.PLACEHOLDER, term_field(n.iri) or None),
            )
            for n in nodes.values()
        ] + [Asked(iri, "", None) for iri in self.unknown]
        self._expansion = Expansion(
            catalogue, nodes, direct=direct, related=related, enough=enough, namesakes=lesser
        )
        self._reasons = {iri: ("asked", [iri], "", f"“{iri}”") for iri in unknown}
        self._field = field
        self.ranks = self._expansion.ranks
        """The concepts and terms whose records are hits."""
        if field:
            iris = catalogue.iris(self.ranks).items()
            self.ranks = {node: self.ranks[node] for node, iri in iris if _field_of(iri) == field}
        self.unfinished = self._expansion.unfinished
        fields: tuple[str, ...] = mention_search.FIELDS if mentions and not field else ()
        fields = (field,) if field in mention_search.FIELDS else fields
        self.mentions = self._mentions(fields) if fields else None

    def _mentions(self, fields: tuple[str, ...]) -> Mentions:
        ranks = self._expansion.ranks
        near = [node for node, rank in ranks.items() if rank[0] <= Match.NARROWER]
        iris = self._catalogue.iris(near)
        near.sort(key=lambda node: (ranks[node], iris[node]))
        same = sum(ranks[node][0] < Match.NARROWER for node in near)
        return mention_search.labels_of(self._catalogue, near[:same], near[same:], fields)

    def ranking(self, *, collapse: bool = False, among: set[int] | None = None) -> Ranking[Rank]:
        """Ranks this node's records."""
        found = self.mentions.in_records(self._catalogue) if self.mentions else ()
        mentions = (
            ((Match.MENTIONED, place, ""), concept, field, record)
            for place, concept, field, record in found
        )
        return Ranking(self._catalogue, self.ranks, mentions, collapse=collapse, among=among)

    def answer(
        self,
        ranking: Ranking[Rank],
        offset: int,
        limit: int | None,
        matches: Collection[str] | None = None,
    ) -> Found:
        """Returns one page of the ranking, or of its hits with some kinds of match."""
        counts = count_by_match((rank[0], len(tier)) for rank, tier in ranking.tiers.items())
        if self.unfinished:
            counts |= self._deep_counts(counts)
        wanted = counts.keys() if matches is None else matches
        page = ranking.page(
            offset, limit, {r for r in ranking.tiers if r[0].name.lower() in wanted}
        )
        self.explain({filing.concept for filing in page})
        total = sum(count for match, count in counts.items() if match in wanted)
        return self.found(total, [self.hit(filing) for filing in page], counts)

    def _deep_counts(self, counts: dict[str, int]) -> dict[str, int]:
        """Counts the narrower, lifted and related matches, also below the ranked depth."""
        deep, better = {}, counts["asked"] + counts["equivalent"]
        present = {Match.NARROWER, *(rank[0] for rank in self.ranks.values())}
        for match in (Match.NARROWER, Match.LIFTED, Match.RELATED):
            if match in present:
                others = [node for node, rank in self.ranks.items() if rank[0] <= match]
                total = totals.total(self._catalogue, self.unfinished, others)
                deep[match.name.lower()], better = total - better, total
        return deep

    def tiers(self) -> dict[Rank, list[str]]:
        """Returns the concepts' IRIs by rank, best first."""
        by_rank: defaultdict[Rank, list[str]] = defaultdict(list)
        for concept, iri in self._catalogue.iris(self.ranks).items():
            by_rank[self.ranks[concept]].append(iri)
        for iri in self.unknown:
            if self._field in (None, _field_of(iri)):
                by_rank[Match.ASKED, 0, ""].append(iri)
        return {rank: sorted(by_rank[rank]) for rank in sorted(by_rank)}

    def hit(self, filing: Filing, peer: str | None = None, page: str | None = None) -> Hit:
        if filing.concept not in self._reasons:
            self.explain([filing.concept])
        match, path, chain, name = self._reasons[filing.concept]
        field = filing.mentioned_in or _field_of(filing.concept)
        if filing.mentioned_in:
            match, why = Match.MENTIONED.name.lower(), f"{chain} The {field} mentions {name}."
        elif term_field(filing.concept):
            why = f"{chain} The record has {name} as its {field.replace('_', ' ')}."
        else:
            why = chain or f"Filed under {name}."
        held = (filing.record, filing.title, filing.archive, filing.concept)
        return Hit(*held, match, path, why.lstrip(), peer, page, field=field)

    def found(self, total: int, hits: list[Hit], counts: dict[str, int]) -> Found:
        shown = [each.concept for each in self.asked] + [hit.concept for hit in hits]
        hits, flagged = with_units(self._catalogue, hits), flags(self._catalogue, shown)
        return Found(total, hits, [], self.asked, flagged, counts=counts)

    def explain(self, iris: Collection[str]) -> None:
        """Prepares the reasons of hits under these concepts, which is quicker for many at once."""
        concepts = self._catalogue.nodes_at(iris)
        paths = {iri: self._expansion.path(node.id) for iri, node in concepts.items()}
        nodes = self._catalogue.nodes({node for path in paths.values() for node in path})
        narrator = Narrator(PathGraph(self._catalogue), nodes)
        for iri, path in paths.items():
            match = self._expansion.ranks[concepts[iri].id][0]
            chain = in_words(nodes, narrator.chain(path, _MEANT.get(match, Step.UP)))
            iris = [nodes[node].iri for node in path]
            self._reasons[iri] = match.name.lower(), iris, chain, quoted(nodes[path[-1]])


def with_units(catalogue: Catalogue, hits: list[Hit]) -> list[Hit]:
    """Gives each of this node's hits its work unit, if it has one."""
    units = Units(catalogue).of([hit.record for hit in hits if hit.peer is None])
    return [replace(h, unit=units[h.record].iri) if h.record in units else h for h in hits]


def _lesser(name: str, meant: list[Node]) -> list[Node]:
    """Returns the terms and own concepts that merely resemble a name which the base also has."""
    shared = [node for node in meant if not node.own]
    exact = [n for n in meant if n.kind != Kind.TERM and fold(n.label) == fold(clean(name))]
    spared = exact if any(node in exact for node in shared) else []
    return [node for node in meant if node.own and node not in spared] if shared else []


def _field_of(iri: str) -> str:
    return term_field(iri) or SUBJECT
