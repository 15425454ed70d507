"""Syncs one peer: asks what it holds, fetches what differs, and stores all of it or nothing."""

import threading
from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace
from pathlib import Path

from archipel.errors import InputError
from archipel.federation import endpoint_source, node_source, offers, peers
from archipel.federation.client import PeerError
from archipel.federation.contact import Contact, read
from archipel.federation.detection import detect
from archipel.federation.mirror import Offer, PeerMirror
from archipel.federation.node_source import Stock
from archipel.federation.offers import Manifest
from archipel.federation.peer_decisions import adoptions
from archipel.federation.peers import Peer, Protocol, State
from archipel.federation.sync_report import SyncReport
from archipel.loading.load import load
from archipel.loading.pending import after_write
from archipel.ontology.graph import BASE, Node
from archipel.ontology.iris import Namespace, candidate_iri
from archipel.ontology.model import Concept, Entry, Problem, Severity, Withdrawal
from archipel.ontology.review import PEER_ACTOR, Action, Correspondence
from archipel.progress import Progress, quiet
from archipel.store import mirrors
from archipel.store.catalogue import Catalogue
from archipel.store.directory import Directory
from archipel.store.journal import Journal

__all__ = ["SyncReport", "sync"]

_turns: defaultdict[tuple[Path, str], threading.Lock] = defaultdict(threading.Lock)


def sync(
    directory: Directory,
    peer: Peer,
    *,
    seconds: float,
    wait: bool,
    base: bool = False,
    revision: str = "",
    progress: Progress = quiet,
) -> SyncReport:
    """Syncs the peer within `seconds`. A fault of the peer is reported, and never raised.

    Without `wait` it waits for no load, copies no base vocabulary, and does not try a refused
    revision again. If the caller knows the peer's `revision`, that last takes no request.
    """
    contact, turn = Contact(seconds), _turns[directory.path, peer.name]
    if not turn.acquire(timeout=min(seconds, threading.TIMEOUT_MAX)):
        return SyncReport(peer.name, State.POSTPONED, "another sync is running")
    try:
        return _Sync(directory, peer, contact, wait, progress).run(base, revision)
    finally:
        turn.release()
        after_write(directory)


def _its_own(catalogue: Catalogue, peer: str, rows: list[Correspondence]) -> list[Correspondence]:
    """Leaves out the mappings of terms and concepts that are somebody else's here."""
    its = {None, *mirrors.archive_names(catalogue, peer).values()}
    nodes = catalogue.nodes_at({row.source for row in rows})
    return [row for row in rows if row.source not in nodes or nodes[row.source].archive in its]


class _Postponed(Exception):
    pass


class _Sync:
    def __init__(
        self, directory: Directory, peer: Peer, contact: Contact, wait: bool, progress: Progress
    ) -> None:
        self._directory = directory
        self._peer = peer
        self._contact = contact
        self._wait = wait
        self._progress = progress
        self._report = SyncReport(peer.name, State.SYNCED)
        self._revision = ""

    def run(self, base: bool, revision: str) -> SyncReport:
        name = self._peer.name
        try:
            if known := self._known(revision):
                return known
            if manifest := self._greet():
                self._take_base(manifest, base)
                if known := self._known(manifest.revision):
                    return known
            if not manifest or not self._is_current(manifest.revision):
                self._take(self._stock())
            report = self._report
        except _Postponed as reason:
            return replace(self._report, state=State.POSTPONED, cause=str(reason))
        except PeerError as error:
            report = replace(self._report, state=State.UNREACHABLE, cause=str(error))
        except InputError as error:
            report = replace(self._report, state=State.REFUSED, cause=str(error))
        refused = self._revision if report.state == State.REFUSED else ""
        peers.note_sync(self._directory, name, report.state, report.cause, refused)
        return report

    def _known(self, revision: str) -> SyncReport | None:
        """Returns the report for a revision already synced or refused, if a query is waiting."""
        if self._wait or not revision:
            return None
        with self._directory.snapshot() as snapshot:
            if offers.synced_revision(snapshot.catalogue, self._peer.name) == revision:
                return self._report
        if cause := peers.refusal(self._directory, self._peer.name, revision):
            return replace(self._report, state=State.REFUSED, cause=cause)
        return None

    def _greet(self) -> Manifest | None:
        peer, manifest = self._peer, None
        if peer.protocol == Protocol.ARCHIPEL:
            manifest = node_source.manifest(self._contact, peer.url)
        elif peer.protocol == Protocol.UNKNOWN:
            url, manifest = detect(self._contact, peer.url)
            peer = replace(
                peer, url=url, protocol=Protocol.ARCHIPEL if manifest else Protocol.SPARQL
            )
        node, base = (manifest.node, manifest.base) if manifest else ("", "")
        if cause := peers.namesake(self._directory, peer, node):
            raise InputError(cause)
        peers.note_contact(self._directory, peer, node, base)
        self._peer = peer
        return manifest

    def _take_base(self, manifest: Manifest, wanted: bool) -> None:
        if not self._wait:
            return
        directory, peer = self._directory, self._peer
        ours = offers.base_digest(directory)
        self._report = replace(self._report, base_differs=manifest.base != ours)
        if manifest.base not in ("", ours) and (wanted or not ours):
            reading = node_source.base(
                self._contact, peer.name, peer.url, manifest.base, self._progress
            )
            done = load(
                directory,
                reading,
                BASE,
                Namespace(),
                strict=True,
                progress=self._progress,
                actor=PEER_ACTOR + peer.name,
            )
            self._report = replace(
                self._report,
                base_copied=done.concepts.added + done.concepts.replaced,
                base_differs=manifest.base != offers.base_digest(directory),
            )

    def _is_current(self, revision: str) -> bool:
        with self._directory.snapshot() as snapshot:
            return mirrors.synced(snapshot.catalogue, self._peer.name) == (revision, 0)

    def _others(self, iris: Collection[str]) -> dict[str, Node]:
        with self._directory.snapshot() as snapshot:
            its = set(mirrors.archive_names(snapshot.catalogue, self._peer.name).values())
            nodes = snapshot.catalogue.nodes_at(iris).items()
        return {i: n for i, n in nodes if (n.is_base or n.is_local) and n.archive not in its}

    def _stock(self) -> Stock:
        self._progress(f"Asking {self._peer.name}", 0, 0)
        if self._peer.protocol == Protocol.ARCHIPEL:
            return node_source.stock(self._contact, self._peer.url)
        peer = self._peer
        return endpoint_source.stock(
            self._contact, peer.name, peer.url, self._others, peer.own_vocabulary
        )

    def _take(self, stock: Stock) -> None:
        self._revision = stock.revision
        anchors = self._others({iri for above in stock.borrowing.values() for iri in above})
        waiting = stock.borrowing.keys() - offers.hanging_from(anchors, stock.borrowing)
        concepts = {iri: copy for iri, copy in stock.concepts.items() if iri not in waiting}
        passed_over = stock.passed_over + len(stock.concepts) - len(concepts)
        self._report = replace(self._report, passed_over=passed_over)
        with self._directory.snapshot() as snapshot:
            held = mirrors.copies(snapshot.catalogue, self._peer.name)
            is_same = offers.synced_revision(snapshot.catalogue, self._peer.name) == stock.revision
        if not is_same or held != concepts:
            due = [iri for iri, copy in concepts.items() if held.get(iri) != copy]
            own = {concepts[iri].archive for iri in stock.own_concepts}
            entries = self._entries(stock, due)
            is_plain = self._peer.protocol == Protocol.SPARQL and self._peer.own_vocabulary
            self._write(stock, Offer(stock.archives, concepts, entries, stock.terms, own, is_plain))

    def _entries(self, stock: Stock, due: list[str]) -> dict[str, Entry]:
        entries, wanted = {}, set(due)
        for found in read(self._peer.name, stock.pages(due)):
            if isinstance(found, Problem) and found.severity != Severity.NOTE:
                raise InputError(str(found))
            if isinstance(found, Entry):
                item = found.item
                is_marker = isinstance(item, Withdrawal) and not item.of_record
                if item.iri not in wanted or not (isinstance(item, Concept) or is_marker):
                    raise InputError(f"{found.place}: this is none of the concepts asked for.")
                if item.iri.startswith(candidate_iri("")):
                    raise InputError(f"{found.place}: such IRIs are kept for pairs under review.")
                entries[item.iri] = found
        if len(entries) < len(due):
            raise PeerError("it did not send all the concepts that it listed; they may be changing")
        return entries

    def _write(self, stock: Stock, offer: Offer) -> None:
        directory, name = self._directory, self._peer.name
        writing = (
            directory.write(self._progress) if self._wait else directory.write_unless_loading()
        )
        with writing as write, directory.people() as people:
            if write is None:
                raise _Postponed("a load is running")
            peer = next((each for each in peers.registered(directory) if each.name == name), None)
            if peer is None or peer.url != self._peer.url:
                raise _Postponed("it was removed meanwhile")
            held = mirrors.copies(write.draft, name)
            if any(held.get(i) != c and i not in offer.entries for i, c in offer.concepts.items()):
                raise _Postponed("another sync came between")
            journal = Journal(people)
            mappings = _its_own(write.draft, name, stock.mappings)
            events = adoptions(
                journal, name, stock.decisions, trusted=peer.trusted, mappings=mappings
            )
            done = PeerMirror(write, journal, name).run(offer, events, self._progress)
            dependent = len(stock.borrowing) + stock.passed_over + done.repeated
            mirrors.set_synced(write.draft, name, mirrors.Synced(stock.revision, dependent))
            write.publish()
        adopted = sum(event.action == Action.ADOPT for event in events)
        self._report = replace(
            self._report,
            added=done.added,
            replaced=done.replaced,
            removed=done.removed,
            passed_over=self._report.passed_over + done.repeated,
            adopted=adopted,
            dropped=len(events) - adopted,
            candidates=done.candidates,
            problems=done.problems,
        )
