"""The network query: the records of every archive that some concepts lead to, best first."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace

from msgspec import UNSET, UnsetType

from archipel.errors import UsageError
from archipel.ontology.graph import Kind, Step
from archipel.queries import counting
from archipel.queries.along import Along
from archipel.queries.filings import Filing, best
from archipel.queries.flags import Flag, flags
from archipel.queries.lookup import concepts_named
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
    """The concept that the record is filed under."""
    match: str
    """asked, equivalent, narrower, lifted or related."""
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


def find(
    catalogue: Catalogue,
    names: Sequence[str],
    *,
    direct: bool = False,
    related: bool = False,
    limit: int | None = None,
    offset: int = 0,
    collapse: bool = False,
) -> Found:
    """Among this node's own records."""
    check(names, limit, offset)
    # Which records stand for their units is known only once all are ranked.
    wanted = None if limit is None or collapse else offset + limit
    reach = Reach(catalogue, names, direct=direct, related=related, wanted=wanted)
    records, page = best(catalogue, reach.ranks, offset, limit, collapse)
    reach.explain({filing.concept for filing in page})
    total = len(records)
    if reach.unfinished:
        total = counting.total(catalogue, reach.unfinished, reach.ranks)
    return reach.found(total, [reach.hit(filing) for filing in page])


def check(names: Sequence[str], limit: int | None, offset: int) -> None:
    if not names:
        raise UsageError("Name at least one concept, by IRI or label.")
    if offset < 0 or (limit or 0) < 0:
        raise UsageError("The limit and the offset cannot be negative.")


class Reach:
    """The concepts that some names lead to, and why a record under one of them is found."""

    def __init__(
        self,
        catalogue: Catalogue,
        names: Sequence[str],
        *,
        direct: bool,
        related: bool,
        unknown: Sequence[str] = (),
        wanted: int | None = None,
    ) -> None:
        """`unknown` are further IRIs, which this node does not know and another may.

        With `wanted`, concepts are ranked only as deep as so many of the best records need.
        """

        def enough(concepts: Collection[int]) -> bool:
            return (
                wanted is not None and counting.filed_under(catalogue, concepts, wanted) >= wanted
            )

        meant = [concepts_named(catalogue, name) for name in names]
        nodes = {node.id: node for nodes in meant for node in nodes}
        namesakes = {node.id for nodes in meant if len(nodes) > 1 for node in nodes}
        self._catalogue = catalogue
        self.unknown = list(dict.fromkeys(unknown))
        self._asked = [
            Asked(n.iri, n.label, n.archive or None, n.id in namesakes, n.kind == Kind.PLACEHOLDER)
            for n in nodes.values()
        ] + [Asked(iri, "", None) for iri in self.unknown]
        self._expansion = Expansion(catalogue, nodes, direct=direct, related=related, enough=enough)
        self._reasons = {iri: ("asked", [iri], f"Filed under “{iri}”.") for iri in unknown}
        self.ranks = self._expansion.ranks
        self.unfinished = self._expansion.unfinished

    def tiers(self) -> list[list[str]]:
        """The concepts' IRIs, in one list for each rank, best first."""
        by_rank: defaultdict[Rank, list[str]] = defaultdict(list)
        for concept, iri in self._catalogue.iris(self.ranks).items():
            by_rank[self.ranks[concept]].append(iri)
        for iri in self.unknown:
            by_rank[Match.ASKED, 0, ""].append(iri)
        return [sorted(by_rank[rank]) for rank in sorted(by_rank)]

    def hit(self, filing: Filing, peer: str | None = None, page: str | None = None) -> Hit:
        if filing.concept not in self._reasons:
            self.explain([filing.concept])
        held = (filing.record, filing.title, filing.archive, filing.concept)
        return Hit(*held, *self._reasons[filing.concept], peer, page)

    def found(self, total: int, hits: list[Hit]) -> Found:
        if units := Units(self._catalogue).of([hit.record for hit in hits if hit.peer is None]):
            hits = [
                replace(hit, unit=units[hit.record].iri) if hit.record in units else hit
                for hit in hits
            ]
        shown = [each.concept for each in self._asked] + [hit.concept for hit in hits]
        return Found(total, hits, [], self._asked, flags(self._catalogue, shown))

    def explain(self, iris: Collection[str]) -> None:
        """Prepares the reasons of hits under these concepts, which is quicker for many at once."""
        concepts = self._catalogue.nodes_at(iris)
        paths = {iri: self._expansion.path(node.id) for iri, node in concepts.items()}
        nodes = self._catalogue.nodes({node for path in paths.values() for node in path})
        narrator = Narrator(Along(self._catalogue), nodes)
        for iri, path in paths.items():
            match = self.ranks[concepts[iri].id][0]
            chain = narrator.chain(path, _MEANT.get(match, Step.UP))
            why = in_words(nodes, chain) or f"Filed under {quoted(nodes[path[0]])}."
            self._reasons[iri] = match.name.lower(), [nodes[node].iri for node in path], why
