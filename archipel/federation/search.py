"""Runs the network query over this node and all its peers, and merges their answers."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import asdict, dataclass, replace
from typing import TYPE_CHECKING, TypeVar
from urllib.parse import urlencode, urlsplit

from archipel.errors import NotFoundError, UsageError
from archipel.federation.inquiry import Holdings, Inquiry, digest, digests, own_ranking
from archipel.federation.peers import Peer, registered
from archipel.queries import find as own
from archipel.queries import search as box
from archipel.queries.filings import Filing
from archipel.queries.find import Found, Reach
from archipel.queries.lookup import concepts_meant, concepts_named
from archipel.queries.mentions import PLACES
from archipel.reasoning.network import Match
from archipel.store import mirrors, settings
from archipel.store.catalogue import Catalogue
from archipel.store.directory import Directory

if TYPE_CHECKING:
    from archipel.federation.fan_out import Outcome
    from archipel.federation.peer_query import Letter

Answer = TypeVar("Answer", Found, box.Search)

_IRI = re.compile(r"<?((?:https?://|urn:)[^\s<>\ud800-\udfff]+)>?", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Question:
    """The arguments of `find`."""

    names: Sequence[str]
    direct: bool
    related: bool
    limit: int | None
    offset: int
    collapse: bool
    mentions: bool = False
    field: str | None = None
    matches: Collection[str] | None = None

    @property
    def end(self) -> int | None:
        return None if self.limit is None else self.offset + self.limit

    def wants(self, match: Match) -> bool:
        return self.matches is None or match.name.lower() in self.matches


def find(
    directory: Directory,
    names: Sequence[str],
    *,
    direct: bool = False,
    related: bool = False,
    limit: int | None = None,
    offset: int = 0,
    local: bool = False,
    timeout: float | None = None,
    collapse: bool = False,
    mentions: bool = False,
    field: str | None = None,
    matches: Collection[str] | None = None,
) -> Found:
    """Finds the records of this node and its peers.

    `local` asks no peer. `timeout`, in seconds, can lower the setting `peer_seconds`. With
    `mentions`, names of which none is a concept's give this node's text search. `matches` are
    kinds of match that follow each other in rank, to which the total and the page are held.
    """
    own.check(names, limit, offset)
    asked = Question(names, direct, related, limit, offset, collapse, mentions, field, matches)
    if not (peers := peers_to_ask(directory, local, timeout)):
        with directory.snapshot() as snapshot:
            try:
                return own.find(snapshot.catalogue, **asdict(asked))
            except NotFoundError as error:
                return _by_text(snapshot.catalogue, asked, error)
    with consulted(directory, peers, asked, timeout) as outcome:
        try:
            return merged(outcome, asked)
        except NotFoundError as error:
            if unheard := sorted(outcome.unreachable | outcome.out_of_date):
                note = "It may belong to a peer that is unreachable or out of date"
                error = NotFoundError(f"{error} {note}: {', '.join(unheard)}.")
            return with_absences(_by_text(outcome.catalogue, asked, error), outcome)


def _by_text(catalogue: Catalogue, asked: Question, error: NotFoundError) -> Found:
    """Gives the text search's results if the question allows that, and else raises the error."""

    def is_known(name: str) -> bool:
        with suppress(NotFoundError):
            return bool(concepts_meant(catalogue, name))
        return bool(_IRI.fullmatch(name.strip()))

    if not asked.mentions or any(map(is_known, asked.names)):
        raise error from None
    from archipel.queries.text_hits import text_hits

    return text_hits(
        catalogue,
        asked.names,
        limit=asked.limit,
        offset=asked.offset,
        collapse=asked.collapse,
        field=asked.field,
        matches=asked.matches,
    )


def peers_to_ask(directory: Directory, local: bool, timeout: float | None) -> list[Peer]:
    if timeout is not None and not timeout > 0:
        raise UsageError("The timeout must be a number of seconds above 0.")
    return [] if local else registered(directory)


@contextmanager
def consulted(
    directory: Directory, peers: list[Peer], asked: Question, timeout: float | None
) -> Iterator["Outcome"]:
    from archipel.federation.fan_out import Consultation

    def reason(catalogue: Catalogue) -> Reach:
        unknown = {name: iri for name in asked.names if (iri := _unknown_iri(catalogue, name))}
        return Reach(
            catalogue,
            [name for name in asked.names if name not in unknown],
            direct=asked.direct,
            related=asked.related,
            unknown=[*unknown.values()],
            mentions=asked.mentions,
            field=asked.field,
        )

    def inquire(reach: Reach) -> Inquiry:
        matches = _matches(reach) if asked.matches is not None else []
        start = next((rank for rank, match in enumerate(matches) if asked.wants(match)), 0)
        return Inquiry([*reach.tiers().values()], asked.end, reach.mentions, start)

    seconds = settings.read(directory).peer_seconds
    with ExitStack() as stack:
        consultation = Consultation(directory, peers, reason, inquire, stack)
        yield consultation.hold(min(seconds, timeout or seconds))


def _unknown_iri(catalogue: Catalogue, name: str) -> str | None:
    if spelled := _IRI.fullmatch(name.strip()):
        try:
            concepts_named(catalogue, name)
        except NotFoundError:
            return spelled[1]
    return None


def _matches(reach: Reach) -> list[Match]:
    """Returns the kind of match that each rank of an inquiry stands for."""
    return [rank[0] for rank in reach.tiers()] + [Match.MENTIONED] * PLACES


def merged(outcome: "Outcome", asked: Question) -> Found:
    """Merges the nodes' answers, each of which has its best records up to the page's end."""
    catalogue, reach, letter = outcome.catalogue, outcome.reach, outcome.letter
    if isinstance(reach, NotFoundError):
        raise reach
    matches = _matches(reach)
    wanted = {rank for rank, match in enumerate(matches) if asked.wants(match)}
    ranking = own_ranking(catalogue, letter.inquiry, collapse=asked.collapse)
    offered: list[tuple[Filing, Peer | None]] = [
        (filing, None) for filing in ranking.page(0, asked.end, wanted)
    ]
    best: dict[bytes, int] = {}
    for peer, answer in outcome.answers.items():
        here = mirrors.archive_names(catalogue, peer.name)
        offered += [
            (replace(filing, archive=here.get(filing.archive, filing.archive)), peer)
            for filing in answer.records
        ]
        _keep_best(best, _ranked_identities(answer, letter))
    if best:
        for rank, records in ranking.tiers.items():
            _keep_best(best, ((each, rank) for each in digests(catalogue, records)))
        sizes = Counter(best.values())
    else:
        sizes = Counter({rank: len(records) for rank, records in ranking.tiers.items()})

    def order(filing: Filing) -> tuple[object, ...]:
        return letter.rank(filing), filing.order, filing.concept, filing.archive

    # The sort is stable, so of equal copies this node's comes first.
    offered.sort(key=lambda offer: order(offer[0]))
    firsts: dict[bytes, tuple[Filing, Peer | None]] = {}
    for offer in offered:
        identity = digest(offer[0].record, offer[0].title)
        if best.get(identity, letter.rank(offer[0])) in wanted:
            firsts.setdefault(identity, offer)
    hits = [
        reach.hit(filing, holder.name, _page(holder, outcome.answers[holder], filing.record))
        if holder
        else reach.hit(filing)
        for filing, holder in list(firsts.values())[asked.offset : asked.end]
    ]
    if reach.unknown and not (sizes.total() or outcome.unreachable or outcome.out_of_date):
        raise NotFoundError(f'No concept has the IRI "{reach.unknown[0]}", here or at a peer.')
    counts = own.count_by_match((matches[rank], size) for rank, size in sizes.items())
    total = sum(size for rank, size in sizes.items() if rank in wanted)
    return with_absences(reach.found(total, hits, counts), outcome)


def _ranked_identities(answer: Holdings, letter: "Letter") -> Iterator[tuple[bytes, int]]:
    """Yields the digest and the rank of each of a peer's records.

    A peer of an earlier release tells only the ranks of those that it lists. The others are
    counted with the last of those.
    """
    listed = {digest(f.record, f.title): letter.rank(f) or 0 for f in answer.records}
    yield from listed.items()
    if len(listed) < answer.total:
        sizes = answer.sizes or [(max(listed.values(), default=0), answer.total)]
        ranks = (rank for rank, size in sizes for _ in range(size))
        for identity, rank in zip(answer.identities(), ranks, strict=True):
            if identity not in listed:
                yield identity, rank


def _keep_best(best: dict[bytes, int], ranked: Iterable[tuple[bytes, int]]) -> None:
    for identity, rank in ranked:
        if best.setdefault(identity, rank) > rank:
            best[identity] = rank


def _page(peer: Peer, answer: Holdings, record: str) -> str | None:
    return record_page(peer, record, plain=answer.revision is None)


def record_page(peer: Peer, record: str, *, plain: bool) -> str | None:
    if plain:
        # A plain endpoint has no pages, but its records' IRIs may lead to some.
        return record if record.lower().startswith(("http://", "https://")) else None
    root = urlsplit(peer.url)
    public = root._replace(netloc=root.netloc.rpartition("@")[2]).geturl()
    return f"{public.removesuffix('/')}/record?{urlencode({'iri': record})}"


def with_absences(answer: Answer, outcome: "Outcome") -> Answer:
    return replace(
        answer,
        unreachable=list(outcome.unreachable),
        out_of_date=list(outcome.out_of_date),
        causes=outcome.unreachable | outcome.out_of_date,
    )
