"""The network query and the search box over this node and all its peers."""

import re
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, TypeVar
from urllib.parse import urlencode, urlsplit

from archipel.errors import NotFoundError, UsageError
from archipel.federation.inquiry import Holdings, digest, digests
from archipel.federation.peers import Peer, registered
from archipel.queries import find as own
from archipel.queries import search as box
from archipel.queries.browse.references import PAGE_SIZE
from archipel.queries.filings import Filing, best
from archipel.queries.find import Found, Reach
from archipel.queries.lookup import concepts_named
from archipel.store import settings
from archipel.store.catalogue import Catalogue
from archipel.store.directory import Directory

if TYPE_CHECKING:
    from archipel.federation.rounds import Outcome

Answer = TypeVar("Answer", Found, box.Search)

_IRI = re.compile(r"<?((?:https?://|urn:)[^\s<>\ud800-\udfff]+)>?", re.IGNORECASE)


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
) -> Found:
    """`local` asks no peer. `timeout`, in seconds, can lower the setting `peer_seconds`."""
    own.check(names, limit, offset)
    if not (peers := _peers(directory, local, timeout)):
        with directory.snapshot() as snapshot:
            return own.find(
                snapshot.catalogue,
                names,
                direct=direct,
                related=related,
                limit=limit,
                offset=offset,
                collapse=collapse,
            )
    end = None if limit is None else offset + limit
    with _consulted(directory, peers, names, direct, related, end, timeout) as outcome:
        try:
            return _merged(outcome, offset, end, collapse)
        except NotFoundError as error:
            if not (unheard := sorted(outcome.unreachable | outcome.out_of_date)):
                raise
            note = "It may belong to a peer that is unreachable or out of date"
            raise NotFoundError(f"{error} {note}: {', '.join(unheard)}.") from None


def search(
    directory: Directory,
    query: str,
    *,
    direct: bool = False,
    related: bool = False,
    offset: int = 0,
    concept_offset: int = 0,
    title_offset: int = 0,
    language: str = "en",
    local: bool = False,
    timeout: float | None = None,
    collapse: bool = False,
) -> box.Search:
    """The records are the network's. The titles with the query's words are this node's."""
    box.check(query)
    run = partial(
        box.search,
        query=query,
        direct=direct,
        related=related,
        offset=offset,
        concept_offset=concept_offset,
        title_offset=title_offset,
        language=language,
        collapse=collapse,
    )
    if not (peers := _peers(directory, local, timeout)):
        with directory.snapshot() as snapshot:
            return run(snapshot.catalogue)
    end = offset + PAGE_SIZE
    with _consulted(directory, peers, [query], direct, related, end, timeout) as outcome:
        try:
            found = _merged(outcome, offset, end, collapse)
        except NotFoundError:
            found = None
        return _with_absences(run(outcome.catalogue, found=found), outcome)


def _peers(directory: Directory, local: bool, timeout: float | None) -> list[Peer]:
    if timeout is not None and not timeout > 0:
        raise UsageError("The timeout must be a number of seconds above 0.")
    return [] if local else registered(directory)


@contextmanager
def _consulted(
    directory: Directory,
    peers: list[Peer],
    names: Sequence[str],
    direct: bool,
    related: bool,
    end: int | None,
    timeout: float | None,
) -> Iterator["Outcome"]:
    from archipel.federation.rounds import Consultation

    def reason(catalogue: Catalogue) -> Reach:
        unknown = {name: iri for name in names if (iri := _unknown_iri(catalogue, name))}
        known = [name for name in names if name not in unknown]
        return Reach(catalogue, known, direct=direct, related=related, unknown=[*unknown.values()])

    seconds = settings.read(directory).peer_seconds
    with ExitStack() as stack:
        consultation = Consultation(directory, peers, reason, end, stack)
        yield consultation.hold(min(seconds, timeout or seconds))


def _unknown_iri(catalogue: Catalogue, name: str) -> str | None:
    if spelled := _IRI.fullmatch(name.strip()):
        try:
            concepts_named(catalogue, name)
        except NotFoundError:
            return spelled[1]
    return None


def _merged(outcome: "Outcome", offset: int, end: int | None, collapse: bool = False) -> Found:
    """Each node gave its best up to the page's end, so the network's best are among them."""
    catalogue, reach = outcome.catalogue, outcome.reach
    if isinstance(reach, NotFoundError):
        raise reach
    records, filings = best(catalogue, reach.ranks, 0, end, collapse)
    offered: list[tuple[Filing, Peer | None]] = [(filing, None) for filing in filings]
    identities: set[bytes] = set()
    for peer, answer in outcome.answers.items():
        query = "SELECT name_at_peer, name FROM archive WHERE peer = ?"
        here = dict(catalogue.sql(query, (peer.name,)))
        offered += [
            (replace(filing, archive=here.get(filing.archive, filing.archive)), peer)
            for filing in answer.records
        ]
        identities |= answer.identities()
    total = len(records)
    if identities:
        total = len(identities.union(digests(catalogue, records)))

    def order(filing: Filing) -> tuple[object, ...]:
        return outcome.ranks[filing.concept], filing.order, filing.concept, filing.archive

    # The sort is stable, so of equal copies this node's comes first.
    offered.sort(key=lambda offer: order(offer[0]))
    firsts: dict[bytes, tuple[Filing, Peer | None]] = {}
    for offer in offered:
        firsts.setdefault(digest(offer[0].record, offer[0].title), offer)
    hits = [
        reach.hit(filing, holder.name, _page(holder, outcome.answers[holder], filing.record))
        if holder
        else reach.hit(filing)
        for filing, holder in list(firsts.values())[offset:end]
    ]
    if reach.unknown and not (total or outcome.unreachable or outcome.out_of_date):
        raise NotFoundError(f'No concept has the IRI "{reach.unknown[0]}", here or at a peer.')
    return _with_absences(reach.found(total, hits), outcome)


def _page(peer: Peer, answer: Holdings, record: str) -> str | None:
    return record_page(peer, record, plain=answer.revision is None)


def record_page(peer: Peer, record: str, *, plain: bool) -> str | None:
    if plain:
        # A plain endpoint has no pages, but its records' IRIs may lead to some.
        return record if record.lower().startswith(("http://", "https://")) else None
    root = urlsplit(peer.url)
    public = root._replace(netloc=root.netloc.rpartition("@")[2]).geturl()
    return f"{public.removesuffix('/')}/record?{urlencode({'iri': record})}"


def _with_absences(answer: Answer, outcome: "Outcome") -> Answer:
    return replace(
        answer,
        unreachable=list(outcome.unreachable),
        out_of_date=list(outcome.out_of_date),
        causes=outcome.unreachable | outcome.out_of_date,
    )
