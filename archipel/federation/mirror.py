"""Updates our copy of a peer's archives to what the peer offers, in one write."""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from msgspec.structs import replace

from archipel.converters.findings import Findings
from archipel.loading.changes import Changes, batches
from archipel.loading.institution import archive_entry
from archipel.loading.link.edges import EdgeUpdate
from archipel.loading.link.refinement_check import enforce, place_of
from archipel.loading.mappings.decisions import MappingUpdate
from archipel.loading.project.rdf_update import RdfUpdate
from archipel.loading.removal import remove
from archipel.loading.stage.items import ItemStage
from archipel.loading.terms.uses import put_terms, remove_terms
from archipel.ontology.archive_terms import Term
from archipel.ontology.graph import Kind
from archipel.ontology.iris import Namespace, archive_iri
from archipel.ontology.model import Entry, Problem
from archipel.ontology.review import Event
from archipel.progress import Progress
from archipel.store import mirrors
from archipel.store.directory import Write
from archipel.store.journal import Journal
from archipel.store.mirrors import Copy, Origin


@dataclass(frozen=True, slots=True)
class Offer:
    """All that a peer holds. The empty offer is that of a peer which is removed."""

    archives: Collection[str] = ()
    concepts: Mapping[str, Copy] = field(default_factory=dict)
    entries: Mapping[str, Entry] = field(default_factory=dict)
    """By IRI, at least those concepts that differ from our copies."""
    terms: Mapping[str, Mapping[str, Term]] = field(default_factory=dict)
    """Each archive's terms, by their IRIs."""
    own_vocabularies: Collection[str] = ()
    """The archives whose concepts need no path to the base."""
    is_plain: bool = False
    """Whether it is a plain endpoint with an own vocabulary, which this node must map."""


@dataclass(frozen=True, slots=True)
class Mirrored:
    added: int
    replaced: int
    removed: int
    repeated: int
    """Concepts that somebody else owns here, and that the peer only repeats."""
    candidates: int
    problems: tuple[Problem, ...]


class PeerMirror:
    """Stages all of a peer's archives, then links them together. The caller commits."""

    def __init__(self, write: Write, journal: Journal, peer: str) -> None:
        self._draft = write.draft
        self._journal = journal
        self._peer = peer
        self._findings = Findings(strict=False)
        self._changes = Changes(write.draft)
        self._rdf_update = RdfUpdate(write, self._changes)
        self._mapping_update = MappingUpdate(self._changes, journal)
        self._stagings: dict[str, ItemStage] = {}
        self._due: defaultdict[str, list[Entry]] = defaultdict(list)
        self._renamed_own: list[str] = []
        """The new names of the renamed archives that have an own vocabulary."""

    def run(self, offer: Offer, decisions: list[Event], progress: Progress) -> Mirrored:
        draft, peer = self._draft, self._peer
        before = mirrors.copies(draft, peer)
        gone = [iri for iri in before if iri not in offer.concepts]
        fresh = {iri: copy for iri, copy in offer.concepts.items() if before.get(iri) != copy}
        moved = [i for i in fresh if i in before and before[i].archive != fresh[i].archive]
        self._remove([node.id for node in draft.nodes_at(gone + moved).values()])
        self._remove_repetitions()
        self._rename(offer.archives, fresh)
        names = mirrors.archive_names(draft, peer)
        for iri, copy in fresh.items():
            self._due[names[copy.archive]].append(offer.entries[iri])
        for archive, entries in sorted(self._due.items()):
            for batch in batches(entries):
                self._staging(archive).stage(batch)
        draft.sql("UPDATE archive SET is_plain = ? WHERE peer = ?", (offer.is_plain, peer))
        for archive, name in names.items():
            self._mirror_terms(name, offer.terms.get(archive, {}))
        own = [names[archive] for archive in offer.own_vocabularies] + self._renamed_own
        self._apply(set(names.values()), own, decisions, progress)
        nodes = draft.nodes_at(fresh)
        kept = {
            i: c for i, c in fresh.items() if i in nodes and nodes[i].archive == names[c.archive]
        }
        mirrors.change_copies(draft, peer, gone + moved, kept)
        replaced = len(kept.keys() & before.keys())
        problems = tuple(p for p in self._findings.problems if p.code != "unknown-withdrawal")
        counts = (len(kept) - replaced, replaced, len(gone), len(fresh) - len(kept))
        return Mirrored(*counts, self._mapping_update.raised, problems)

    def _staging(self, archive: str) -> ItemStage:
        if archive not in self._stagings:
            parts = (self._changes, self._rdf_update, self._findings)
            self._stagings[archive] = ItemStage(*parts, archive, Namespace())
        return self._stagings[archive]

    def _remove(self, ids: Collection[int]) -> None:
        owned = defaultdict(list)
        for node in self._draft.nodes(ids).values():
            owned[node.archive or ""].append(node.id)
        for archive, nodes in owned.items():
            remove(self._changes, self._staging(archive), self._mapping_update, nodes)

    def _mirror_terms(self, archive: str, offered: Mapping[str, Term]) -> None:
        """Makes the archive's terms those offered, but for IRIs that are somebody else's here."""
        draft = self._draft
        held = draft.iris(draft.held(archive, Kind.TERM))
        remove_terms(self._changes, [node for node, iri in held.items() if iri not in offered])
        taken = draft.nodes_at(offered)
        new = [
            (taken[iri].id if iri in taken else draft.new_id(), iri, archive, term)
            for iri, term in offered.items()
            if iri not in taken or taken[iri].kind == Kind.OUTSIDE
        ]
        put_terms(self._changes, new)

    def _remove_repetitions(self) -> None:
        """Removes the peer's descriptions of others' concepts, which each sync stages afresh."""
        for archive in mirrors.archive_names(self._draft, self._peer).values():
            items = self._draft.items(self._draft.held(archive, Kind.DESCRIPTION))
            self._remove([n for n, item in items.items() if item.iri != archive_iri(archive)])

    def _rename(self, archives: Collection[str], fresh: Collection[str]) -> None:
        """Adds and removes the peer's archives. A clash that comes or goes renames others too."""
        draft = self._draft
        before = {origin: name for name, origin in mirrors.origins(draft).items()}
        origins = {origin for origin in before if origin.peer != self._peer}
        origins |= {Origin(self._peer, archive) for archive in archives}
        plain = draft.column("SELECT peer FROM archive WHERE is_plain")
        after = _named(origins, draft.own_archives())
        for origin, name in before.items():
            if after.get(origin) != name:
                concepts = draft.held(name, Kind.CONCEPT, Kind.WITHDRAWN)
                terms = draft.nodes(draft.held(name, Kind.TERM))
                if origin not in after:
                    remove_terms(self._changes, terms)
                else:
                    draft.put_nodes(replace(term, archive=after[origin]) for term in terms.values())
                    self._changes.touched.update(terms)
                    if any(node.own for node in draft.nodes(concepts).values()):
                        self._renamed_own.append(after[origin])
                    self._due[after[origin]] += [
                        Entry(item, place_of(draft, node), draft.native(node))
                        for node, item in draft.items(concepts).items()
                        if origin.peer != self._peer or item.iri not in fresh
                    ]
                self._remove(concepts + draft.held(name, Kind.DESCRIPTION))
                draft.remove_archive(name)
        for origin, name in after.items():
            if before.get(origin) != name:
                draft.add_archive(name, origin.peer, origin.archive, origin.peer in plain)
                self._due[name].append(archive_entry(name))

    def _apply(
        self, archives: set[str], own: list[str], decisions: list[Event], progress: Progress
    ) -> None:
        changes, stagings = self._changes, list(self._stagings.values())
        for staging in stagings:
            staging.finish()
        edge_update = EdgeUpdate(changes, *archives, own_vocabularies=own)
        edge_update.run({node for staging in stagings for node in staging.written}, progress)
        redefined = changes.moved.union(*(staging.redefined for staging in stagings))
        affected = changes.take_affected()
        self._mapping_update.suspend(affected)
        enforce(changes, affected, stagings, edge_update)
        if decisions:
            self._journal.add(decisions)
        self._mapping_update.run(redefined, progress)
        self._rdf_update.finish(progress)
        for problem in self._mapping_update.held_back():
            self._findings.add(problem)
        left = self._draft.nodes(edge_update.notes)
        notes = ((node, note) for node in left for note in edge_update.notes[node])
        self._findings.add_notes(notes, lambda node: place_of(self._draft, node))


def _named(origins: Collection[Origin], own: Collection[str]) -> dict[Origin, str]:
    """Returns each peer archive's name here, with `@peer` added for all that share a name."""
    uses = Counter([*own, *(origin.archive for origin in origins)])
    names, taken = {}, set(uses)
    for origin in sorted(origins):
        name = origin.archive
        while uses[origin.archive] > 1 and name in taken:
            name += f"@{origin.peer}"
        names[origin] = name
        taken.add(name)
    return names
