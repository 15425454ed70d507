"""Makes the SERVICE calls of one SPARQL query: to registered peers, and to the network query."""

import math
import threading
import time
from collections.abc import Callable
from concurrent.futures import wait
from functools import cached_property
from urllib.parse import urlsplit

import msgspec

from archipel.errors import NotFoundError, UsageError
from archipel.federation.client import Daemons, PeerError, fetch
from archipel.federation.peers import Peer, registered
from archipel.queries.find import Found
from archipel.queries.sparql import Limits, RefusedError
from archipel.queries.sparql.exchange import Call, Outcome, Records, Search, Wanted
from archipel.store import settings
from archipel.store.directory import Directory

_RESULTS = "application/sparql-results+json, application/sparql-results+xml;q=0.9"
_UNLIMITED = 2**40
_LATE = "The search did not end in time. Ask for fewer concepts, or add archipel:limit."


class Services:
    """Serves one query. Peers are foreign, so the node's limits hold even where a pool has none.

    The calls of a round run together, and share equally what is left of the limits on size.
    """

    def __init__(self, directory: Directory, find: Callable[..., Found]) -> None:
        self._directory = directory
        self._find = find
        self._bytes = self._records = 0

    def __call__(self, wanted: Wanted, seconds: float | None) -> dict[str, Outcome]:
        for address in wanted.addresses:
            if address not in self._peers:
                raise RefusedError(
                    f"SERVICE <{address}> is not allowed: this node calls only archipel:network "
                    "and the endpoints of its registered peers. That of an Archipel node is the "
                    "address it was registered with, followed by sparql."
                )
        chosen = settings.read(self._directory)
        limits = Limits.of(chosen)
        # Half, so that the query can still finish after a SILENT call that stalls.
        seconds = ((limits.seconds or math.inf) if seconds is None else seconds) / 2
        searches = {call.key: call.search for call in wanted.calls if call.search}
        queries = [call for call in wanted.calls if not call.search]
        most_bytes = ((limits.result_bytes or _UNLIMITED) - self._bytes) // (len(queries) or 1)
        most_records = (chosen.network_records or _UNLIMITED) - self._records
        most_records //= len(searches) or 1

        deadline, threads = time.monotonic() + seconds, Daemons()
        asking = {
            call.key: threads.submit(self._ask, call, seconds, most_bytes) for call in queries
        }
        searching = {
            key: threads.submit(self._search, search, seconds, most_records)
            for key, search in searches.items()
        }
        wait(searching.values(), min(deadline - time.monotonic(), threading.TIMEOUT_MAX))
        late = Outcome(failure=_LATE, overran=True)
        outcomes = {key: each.result() if each.done() else late for key, each in searching.items()}
        outcomes |= {key: each.result() for key, each in asking.items()}
        self._bytes += sum(len(each.body) for each in outcomes.values())
        self._records += sum(
            len(each.records.results) for each in outcomes.values() if each.records
        )
        return outcomes

    @cached_property
    def _peers(self) -> dict[str, Peer]:
        return {without_password(peer.endpoint): peer for peer in registered(self._directory)}

    def _ask(self, call: Call, seconds: float, most_bytes: int) -> Outcome:
        peer = self._peers[call.address]
        try:
            reply = fetch(
                peer.endpoint,
                seconds=seconds,
                most_bytes=most_bytes,
                query=call.query,
                accept=_RESULTS,
            )
        except PeerError as error:
            return Outcome(peer.name, failure=str(error))
        return Outcome(peer.name, reply.body)

    def _search(self, search: Search, seconds: float, most: int) -> Outcome:
        asked = _UNLIMITED if search.limit is None else search.limit
        try:
            found = self._find(
                search.name,
                direct=search.direct,
                related=search.related,
                mentions=search.mentions,
                field=search.field,
                limit=min(asked, most),
                offset=search.offset,
                # A stalled peer is then named, and the search itself ends in time.
                timeout=None if math.isinf(seconds) else seconds / 2,
            )
        except (NotFoundError, UsageError) as error:
            return Outcome(failure=str(error))
        if min(asked, found.total - search.offset) > most:
            return Outcome(
                failure=f'"{search.name}" finds {found.total:,} records, and the limit here is '
                f"{most:,}. Page with archipel:limit and archipel:offset.",
                overran=True,
            )
        return Outcome(records=msgspec.convert(found, Records, from_attributes=True))


def without_password(endpoint: str) -> str:
    """Returns the endpoint's address without credentials, which is how a query names it."""
    userinfo, at, _ = urlsplit(endpoint).netloc.rpartition("@")
    return endpoint.replace(userinfo + at, "", 1)
