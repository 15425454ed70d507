"""Adds, lists, syncs and removes peers, for the Python interface, commands and server."""

import re
import sqlite3
from contextlib import suppress
from dataclasses import astuple, dataclass, replace
from urllib.parse import urlsplit

from archipel.errors import NotFoundError, UsageError
from archipel.federation import offers, peers
from archipel.federation.client import PeerError
from archipel.federation.contact import Contact
from archipel.federation.detection import detect
from archipel.federation.mirror import Offer, PeerMirror
from archipel.federation.peer_decisions import adoptions
from archipel.federation.peers import Peer, Protocol, State
from archipel.federation.sync import SyncReport, sync
from archipel.loading.pending import apply_pending
from archipel.ontology.terms import clean
from archipel.progress import Progress, quiet
from archipel.store import mirrors
from archipel.store.directory import Directory
from archipel.store.journal import Journal

SYNC_SECONDS = 3600.0
"""The most that all requests of one sync may take."""


@dataclass(frozen=True, slots=True)
class PeerStatus:
    name: str
    url: str
    """Without any password."""
    protocol: Protocol
    trusted: bool
    state: State
    cause: str
    tried: str
    synced: str
    """When the last sync was tried, and when one last succeeded, in UTC."""
    base_differs: bool
    archives: list[str]
    concepts: int


class Peers:
    def __init__(self, directory: Directory) -> None:
        self._directory = directory

    def add(
        self,
        name: str,
        url: str,
        *,
        base: bool = False,
        trusted: bool = True,
        own_vocabulary: bool = False,
        progress: Progress = quiet,
    ) -> SyncReport:
        """Registers a node or a SPARQL endpoint, even one that is down, and syncs it."""
        directory = self._directory
        peer = Peer(_peer_name(name), _address(url), Protocol.UNKNOWN, trusted, own_vocabulary)
        directory.create()
        if any(each.name == peer.name for each in peers.registered(directory)):
            raise UsageError(f'There is a peer "{peer.name}" already. Remove it first.')
        node, failure = "", ""
        try:
            url, manifest = detect(Contact(SYNC_SECONDS), peer.url)
            peer = replace(
                peer, url=url, protocol=Protocol.ARCHIPEL if manifest else Protocol.SPARQL
            )
            node = manifest.node if manifest else ""
        except PeerError as error:
            failure = str(error)
        if cause := peers.namesake(directory, peer, node):
            raise UsageError(f"{peer.name} was not added. {cause}")
        with directory.people() as people:
            try:
                people.execute(
                    "INSERT INTO peer (name, url, protocol, trusted, own_vocabulary)"
                    " VALUES (?, ?, ?, ?, ?)",
                    astuple(peer),
                )
            except sqlite3.IntegrityError:
                raise UsageError(f"{peer.name} was added by somebody else just now.") from None
        if failure:
            peers.note_sync(directory, peer.name, State.UNREACHABLE, failure, "")
            return SyncReport(peer.name, State.UNREACHABLE, failure)
        return self.sync(peer.name, base=base, progress=progress)[0]

    def sync(
        self, name: str | None = None, *, base: bool = False, progress: Progress = quiet
    ) -> list[SyncReport]:
        """Syncs one peer, or all. `base` also loads the base vocabulary of a peer."""
        chosen = peers.registered(self._directory) if name is None else [self._get(name)]
        if base and len(chosen) > 1:
            raise UsageError("Name the peer whose base vocabulary is to be copied.")
        reports = {peer.name: self._sync(peer, base, progress) for peer in chosen}
        if any(report.changed for report in reports.values()):
            for later in self._sync_dependants(progress):
                if earlier := reports.get(later.peer):
                    reports[later.peer] = _combined(earlier, later)
        return list(reports.values())

    def _sync(self, peer: Peer, base: bool, progress: Progress) -> SyncReport:
        return sync(
            self._directory, peer, seconds=SYNC_SECONDS, wait=True, base=base, progress=progress
        )

    def _sync_dependants(self, progress: Progress) -> list[SyncReport]:
        """Syncs again the peers whose concepts may hang from another peer's new ones."""
        reports: list[SyncReport] = []
        # Bounded, as a peer may change with every request.
        for _ in range(20):
            states = {each.name: each.state for each in self.listed()}
            with self._directory.snapshot() as snapshot:
                due = [
                    peer
                    for peer in peers.registered(self._directory)
                    if states.get(peer.name) == State.REFUSED
                    or (
                        states.get(peer.name) == State.SYNCED
                        and mirrors.synced(snapshot.catalogue, peer.name).dependent
                    )
                ]
            reports += (latest := [self._sync(peer, False, progress) for peer in due])
            if not any(report.changed for report in latest):
                break
        return reports

    def listed(self) -> list[PeerStatus]:
        with self._directory.people() as people:
            rows = people.execute(
                "SELECT name, url, protocol, trusted, state, cause, tried, synced, base"
                " FROM peer ORDER BY name"
            ).fetchall()
        ours = offers.base_digest(self._directory) if rows else ""
        with self._directory.snapshot() as snapshot:
            catalogue = snapshot.catalogue
            counts = dict(catalogue.sql("SELECT peer, count(*) FROM copy GROUP BY peer"))
            return [
                PeerStatus(
                    *(name, _without_password(url), Protocol(protocol), bool(trusted)),
                    *(State(state), cause, tried, synced),
                    base_differs=protocol == Protocol.ARCHIPEL and base not in (None, ours),
                    archives=sorted(mirrors.archive_names(catalogue, name).values()),
                    concepts=counts.get(name, 0),
                )
                for name, url, protocol, trusted, state, cause, tried, synced, base in rows
            ]

    def trust(self, name: str, trusted: bool, *, progress: Progress = quiet) -> PeerStatus:
        """Sets whether a peer's mappings count where none of our archives is party to them."""
        name = self._get(name).name
        # The lock keeps a sync from adopting with the former trust.
        with self._directory.write(progress), self._directory.people() as people:
            journal = Journal(people)
            journal.add(adoptions(journal, name, None, trusted=trusted))
            people.execute("UPDATE peer SET trusted = ? WHERE name = ?", (trusted, name))
        apply_pending(self._directory)
        return next(each for each in self.listed() if each.name == name)

    def remove(self, name: str, *, progress: Progress = quiet) -> SyncReport:
        """Removes a peer with its archives, concepts and decisions. A copied base stays."""
        name = self._get(name).name
        with self._directory.write(progress) as write, self._directory.people() as people:
            journal = Journal(people)
            events = adoptions(journal, name, (), trusted=False)
            done = PeerMirror(write, journal, name).run(Offer(), events, progress)
            mirrors.set_synced(write.draft, name, None)
            write.publish()
            people.execute("DELETE FROM peer WHERE name = ?", (name,))
        apply_pending(self._directory)
        if done.removed:
            self._sync_dependants(progress)
        return SyncReport(
            name, State.REMOVED, removed=done.removed, dropped=len(events), problems=done.problems
        )

    def _get(self, name: str) -> Peer:
        known = {peer.name: peer for peer in peers.registered(self._directory)}
        if clean(name) not in known:
            names = ", ".join(known) or "none yet"
            raise NotFoundError(f'There is no peer "{name}". The peers are: {names}.')
        return known[clean(name)]


def _combined(earlier: SyncReport, later: SyncReport) -> SyncReport:
    counts = ("base_copied", "added", "replaced", "removed", "adopted", "dropped", "candidates")
    sums = {name: getattr(earlier, name) + getattr(later, name) for name in counts}
    return replace(later, **sums, problems=tuple(dict.fromkeys(earlier.problems + later.problems)))


def _peer_name(text: str) -> str:
    name = clean(text)
    if not (name.isprintable() and len(name) <= 64 and name.strip(".") and "@" not in name):
        raise UsageError(f"{text!r} cannot name a peer. Use 1 to 64 printable characters, no @.")
    return name


def _address(text: str) -> str:
    url = text.strip().partition("#")[0]
    with suppress(ValueError):
        parts = urlsplit(url)
        is_web = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
        if is_web and url.isprintable() and " " not in url:
            return url
    raise UsageError(f"{text!r} is no address of a peer. Give one like https://example.org/.")


def _without_password(url: str) -> str:
    return re.sub(r"^(\w+://[^/?:]*):[^/?]*@", r"\1:…@", url)
